// Decorated intervals, which record whether the function that made them was defined and continuous.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>
#include <veriroot/interval/literal.hpp>

namespace veriroot {

/// What is known of a function on a box, weakest first: not an interval; nothing; defined; defined and continuous when
/// restricted to the box; and besides continuous at each point, with everything bounded.
enum class decoration { ill, trv, def, dac, com };

template <interval_number T>
class decorated;

namespace detail {

inline constexpr std::array<std::string_view, 5> decoration_names = {"ill", "trv", "def", "dac", "com"};

/// The result of an operation whose own decoration on the operands is `local`.
template <class T, class... Operands>
[[nodiscard]] decorated<T> decorate(const interval<T>& value, decoration local, const Operands&... operands) {
  return decorated<T>(value, std::min({local, operands.decoration_part()...}));
}

/// The decoration of a function that is continuous wherever it is defined.
[[nodiscard]] constexpr decoration if_defined(bool defined) { return defined ? decoration::com : decoration::trv; }

}  // namespace detail

/// An interval with a decoration. Where an interval's constructor would throw, this becomes "not an interval" (NaI),
/// and so does every result that depends on it.
template <interval_number T>
class decorated {
 public:
  /// [0, 0].
  decorated() = default;

  /// The decoration is weakened to what x allows: trv if it is empty, and dac if it is unbounded.
  decorated(const interval<T>& x, decoration d = decoration::com)  // NOLINT(*-explicit-*)
      : interval_(d == decoration::ill ? interval<T>::empty() : x), decoration_(std::min(d, strongest(x))) {}

  template <detail::scalar_for<T> S>
  decorated(const S& x) : decorated(x, x) {}  // NOLINT(*-explicit-*)

  template <detail::scalar_for<T> L, detail::scalar_for<T> U>
  decorated(const L& lower, const U& upper) {
    try {
      *this = decorated(interval<T>(lower, upper));
    } catch (const std::invalid_argument&) {
      *this = nai();
    }
  }

  [[nodiscard]] static decorated nai() { return {interval<T>::empty(), decoration::ill}; }

  /// That of NaI is empty.
  [[nodiscard]] const interval<T>& interval_part() const { return interval_; }
  [[nodiscard]] decoration decoration_part() const { return decoration_; }
  [[nodiscard]] bool is_nai() const { return decoration_ == decoration::ill; }

  /// Equality of the intervals. NaI equals nothing.
  friend bool operator==(const decorated& a, const decorated& b) {
    return !a.is_nai() && !b.is_nai() && a.interval_ == b.interval_;
  }

  friend decorated operator+(const decorated& a) { return a; }
  friend decorated operator-(const decorated& a) { return {-a.interval_, a.decoration_}; }
  friend decorated operator+(const decorated& a, const decorated& b) {
    return detail::decorate(a.interval_ + b.interval_, decoration::com, a, b);
  }
  friend decorated operator-(const decorated& a, const decorated& b) { return a + -b; }
  friend decorated operator*(const decorated& a, const decorated& b) {
    return detail::decorate(a.interval_ * b.interval_, decoration::com, a, b);
  }
  friend decorated operator/(const decorated& a, const decorated& b) {
    return detail::decorate(a.interval_ / b.interval_, detail::if_defined(!detail::holds_zero(b.interval_)), a, b);
  }

  decorated& operator+=(const decorated& b) { return *this = *this + b; }
  decorated& operator-=(const decorated& b) { return *this = *this - b; }
  decorated& operator*=(const decorated& b) { return *this = *this * b; }
  decorated& operator/=(const decorated& b) { return *this = *this / b; }

  friend condition<decorated> operator<(const decorated& a, const decorated& b) { return {a - b, true}; }
  friend condition<decorated> operator<=(const decorated& a, const decorated& b) { return {a - b, false}; }
  friend condition<decorated> operator>(const decorated& a, const decorated& b) { return b < a; }
  friend condition<decorated> operator>=(const decorated& a, const decorated& b) { return b <= a; }

 private:
  static decoration strongest(const interval<T>& x) {
    if (x.is_empty()) return decoration::trv;
    return x.is_bounded() ? decoration::com : decoration::dac;
  }

  interval<T> interval_;
  decoration decoration_ = decoration::com;
};

/// Reads an interval literal with an optional decoration, such as "[1, 2]_def". Any other text gives NaI.
template <interval_number T>
[[nodiscard]] decorated<T> parse_decorated(std::string_view text) {
  const std::string lower_case = detail::in_lower_case(detail::trimmed(text));
  const std::size_t mark = lower_case.find('_');
  const auto body = detail::literal_reader<T>::read(std::string_view(lower_case).substr(0, mark));
  if (!body) return decorated<T>::nai();
  if (mark == std::string::npos) return body->value;
  const auto& names = detail::decoration_names;
  const auto name = std::find(names.begin(), names.end(), std::string_view(lower_case).substr(mark + 1));
  if (name == names.end()) return decorated<T>::nai();
  const auto claimed = static_cast<decoration>(name - names.begin());
  const bool impossible =
      (body->value.is_empty() && claimed > decoration::trv) || (!body->bounded && claimed == decoration::com);
  return impossible ? decorated<T>::nai() : decorated<T>(body->value, claimed);
}

/// Writes "[1, 2]_com" or "[nai]", rounded outward to the stream's precision.
template <class Traits, interval_number T>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const decorated<T>& x) {
  if (x.is_nai()) return out << "[nai]";
  std::string text = detail::spell_interval(x.interval_part(), static_cast<int>(out.precision()));
  return out
         << text.append("_").append(detail::decoration_names[static_cast<std::size_t>(x.decoration_part())]).c_str();
}

}  // namespace veriroot

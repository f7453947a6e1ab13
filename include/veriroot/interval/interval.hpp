// The interval type: a closed, connected set of real numbers.
#pragma once

#include <concepts>
#include <stdexcept>
#include <type_traits>
#include <utility>
#include <veriroot/number/condition.hpp>
#include <veriroot/number/constant.hpp>
#include <veriroot/number/convert.hpp>

namespace veriroot {
namespace detail {

/// An expression template of Boost.Multiprecision that evaluates to T, or something that an exact T holds exactly.
template <class S, class T>
concept evaluates_to =
    std::is_class_v<S> && std::is_class_v<T> && !interval_number<S> &&
    (std::same_as<typename S::result_type, T> || (is_exact_v<T> && std::is_convertible_v<const S&, T>));

/// What stands for one real number beside an interval<T>.
template <class S, class T>
concept scalar_for = std::is_arithmetic_v<S> || std::same_as<S, constant> || interval_number<S> || evaluates_to<S, T>;

struct interval_access;

// These are defined in arithmetic.hpp.
template <class T>
inline interval<T> negation(const interval<T>& a);
template <class T>
inline interval<T> sum(const interval<T>& a, const interval<T>& b);
template <class T>
inline interval<T> product(const interval<T>& a, const interval<T>& b);
template <class T>
inline interval<T> ratio(const interval<T>& a, const interval<T>& b);

[[noreturn, gnu::cold, gnu::noinline]] inline void reject_argument(const char* message) {
  throw std::invalid_argument(message);
}

}  // namespace detail

/// A closed interval of real numbers, which may be empty or unbounded. Every operation returns an interval that holds
/// its value at each point of the operands where it is defined.
template <interval_number T>
class interval {
  using ops = detail::ends<T>;
  using end = detail::end_t<T>;

 public:
  using value_type = T;

  /// [0, 0].
  interval() : lower_(ops::of(0)), upper_(ops::of(0)) {}

  /// An enclosure of x. Throws std::invalid_argument if x is NaN or infinite.
  template <detail::scalar_for<T> S>
  interval(const S& x) : interval(enclose(x)) {}  // NOLINT(*-explicit-*)

  /// An enclosure of [lower, upper]. Throws std::invalid_argument for a NaN, or if that holds no real number.
  template <detail::scalar_for<T> L, detail::scalar_for<T> U>
  interval(const L& lower, const U& upper) : lower_(bound(lower, rounding::down)), upper_(bound(upper, rounding::up)) {
    detail::check_environment<T>();
    bool reversed = upper_ < lower_;
    if constexpr (std::same_as<L, U> && std::is_arithmetic_v<L>) reversed = upper < lower;
    if (reversed) detail::reject_argument("veriroot: the lower end of an interval is above its upper end");
    if (lower_ == upper_ && ops::is_infinite(lower_)) reject_infinite_point();
  }

  [[nodiscard]] static interval empty() { return {unchecked{}, ops::infinity(1), ops::infinity(-1)}; }
  [[nodiscard]] static interval entire() { return {unchecked{}, ops::infinity(-1), ops::infinity(1)}; }
  [[nodiscard]] static interval at_least(const T& x) { return half_line(bound(x, rounding::down), ops::infinity(1)); }
  [[nodiscard]] static interval at_most(const T& x) { return half_line(ops::infinity(-1), bound(x, rounding::up)); }

  /// The ends; those of the empty set are +inf and -inf. Throws std::domain_error for an infinite end if T has none.
  [[nodiscard]] T lower() const { return ops::copy(lower_); }
  [[nodiscard]] T upper() const { return ops::copy(upper_); }

  [[nodiscard]] bool is_empty() const {
    if constexpr (std::floating_point<T>) {
      return upper_ < lower_;
    } else {
      return ops::is_infinite(lower_) && ops::sign(lower_) > 0;
    }
  }
  /// The empty set is bounded.
  [[nodiscard]] bool is_bounded() const { return is_bounded_below() && is_bounded_above(); }
  [[nodiscard]] bool is_bounded_below() const { return !ops::is_infinite(lower_) || ops::sign(lower_) > 0; }
  [[nodiscard]] bool is_bounded_above() const { return !ops::is_infinite(upper_) || ops::sign(upper_) < 0; }

  /// Equality as sets.
  friend bool operator==(const interval& a, const interval& b) {
    detail::check_environment<T>();
    return a.lower_ == b.lower_ && a.upper_ == b.upper_;
  }

  friend interval operator+(const interval& a) { return a; }
  friend interval operator-(const interval& a) { return detail::negation(a); }
  friend interval operator+(const interval& a, const interval& b) { return detail::sum(a, b); }
  friend interval operator-(const interval& a, const interval& b) { return detail::sum(a, detail::negation(b)); }
  friend interval operator*(const interval& a, const interval& b) { return detail::product(a, b); }
  friend interval operator/(const interval& a, const interval& b) { return detail::ratio(a, b); }

  interval& operator+=(const interval& b) { return *this = *this + b; }
  interval& operator-=(const interval& b) { return *this = *this - b; }
  interval& operator*=(const interval& b) { return *this = *this * b; }
  interval& operator/=(const interval& b) { return *this = *this / b; }

  friend condition<interval> operator<(const interval& a, const interval& b) { return {a - b, true}; }
  friend condition<interval> operator<=(const interval& a, const interval& b) { return {a - b, false}; }
  friend condition<interval> operator>(const interval& a, const interval& b) { return {b - a, true}; }
  friend condition<interval> operator>=(const interval& a, const interval& b) { return {b - a, false}; }

 private:
  friend struct detail::interval_access;
  struct unchecked {};

  interval(unchecked /*tag*/, end lower, end upper) : lower_(std::move(lower)), upper_(std::move(upper)) {}

  [[noreturn]] static void reject_infinite_point() {
    detail::reject_argument("veriroot: an interval holds real numbers, so it cannot lie at infinity");
  }

  template <class S>
  static end bound(const S& x, rounding direction) {
    if constexpr (std::integral<S>) {
      return detail::convert_integer<T>(x, direction);
    } else if constexpr (std::same_as<S, constant>) {
      interval enclosure = x.template enclose<T>();
      return std::move(direction == rounding::down ? enclosure.lower_ : enclosure.upper_);
    } else if constexpr (interval_number<S>) {
      if constexpr (detail::has_infinity_v<S>) {
        // NOLINTNEXTLINE(misc-redundant-expression)
        if (!(x == x)) detail::reject_argument("veriroot: an end of an interval is NaN");
      }
      return detail::convert_end<T, S>(x, direction);
    } else {
      return bound(T(x), direction);
    }
  }

  template <class S>
  static interval enclose(const S& x) {
    if constexpr (std::same_as<S, constant>) {
      return x.template enclose<T>();
    } else {
      interval result(unchecked{}, bound(x, rounding::down), bound(x, rounding::up));
      if (ops::is_infinite(result.lower_) && result.lower_ == result.upper_) reject_infinite_point();
      return result;
    }
  }

  static interval half_line(end lower, end upper) {
    if (lower == upper) reject_infinite_point();
    return {unchecked{}, std::move(lower), std::move(upper)};
  }

  end lower_;
  end upper_;
};

namespace detail {

struct interval_access {
  template <class T>
  static interval<T> make(end_t<T> lower, end_t<T> upper) {
    return {typename interval<T>::unchecked{}, std::move(lower), std::move(upper)};
  }
  template <class T>
  static const end_t<T>& lower(const interval<T>& x) {
    return x.lower_;
  }
  template <class T>
  static const end_t<T>& upper(const interval<T>& x) {
    return x.upper_;
  }
};

/// Requires ends that hold a real number between them, or those of the empty set.
template <class T>
[[nodiscard]] inline interval<T> from_ends(end_t<T> lower, end_t<T> upper) {
  return interval_access::make<T>(std::move(lower), std::move(upper));
}

/// Requires the same.
template <interval_number T>
[[nodiscard]] inline interval<T> unchecked_interval(T lower, T upper) {
  return from_ends<T>(std::move(lower), std::move(upper));
}

template <class T>
[[nodiscard]] inline const end_t<T>& low(const interval<T>& x) {
  return interval_access::lower(x);
}

template <class T>
[[nodiscard]] inline const end_t<T>& high(const interval<T>& x) {
  return interval_access::upper(x);
}

/// The start of every operation: checks the floating-point state, and tells whether an operand is empty.
template <class T, class... Rest>
[[nodiscard, gnu::always_inline]] inline bool any_empty(const interval<T>& first, const Rest&... rest) {
  check_environment<T>();
  return (first.is_empty() || ... || rest.is_empty());
}

/// The interval type of two operands, of which one may be a number.
template <class A, class B>
struct common_interval {};
template <class T>
struct common_interval<interval<T>, interval<T>> : std::type_identity<interval<T>> {};
template <class T, scalar_for<T> S>
struct common_interval<interval<T>, S> : std::type_identity<interval<T>> {};
template <class T, scalar_for<T> S>
struct common_interval<S, interval<T>> : std::type_identity<interval<T>> {};
template <class A, class B>
using common_interval_t = typename common_interval<A, B>::type;

/// One is an interval, and the other a number.
template <class A, class B>
concept interval_and_scalar = !std::same_as<A, B> && requires {
  typename common_interval<A, B>::type;
};

}  // namespace detail
}  // namespace veriroot

// Decimal text in and out, rounded outward.
#pragma once

#include <iosfwd>
#include <string>
#include <string_view>
#include <veriroot/interval/sets.hpp>
#include <veriroot/number/decimal.hpp>

namespace veriroot {
namespace detail {

/// The tightest interval around a decimal number. Throws std::invalid_argument for any other text.
template <interval_number T>
[[nodiscard]] interval<T> from_decimal(std::string_view text) {
  const scientific x = parse_decimal(text);
  return from_ends<T>(round_decimal<T>(x, rounding::down), round_decimal<T>(x, rounding::up));
}

template <interval_number T>
[[nodiscard]] std::string spell_interval(const interval<T>& x, int digits) {
  if (any_empty(x)) return "[empty]";
  return std::string("[")
      .append(x.is_bounded_below() ? to_decimal(x.lower(), digits, rounding::down) : "-inf")
      .append(", ")
      .append(x.is_bounded_above() ? to_decimal(x.upper(), digits, rounding::up) : "inf")
      .append("]");
}

#ifdef VERIROOT_COMPILED
extern template std::string spell_interval(const interval<double>&, int);
#endif

}  // namespace detail

/// Writes "[lower, upper]" or "[empty]", rounded outward to the stream's precision in significant digits.
template <class Traits, interval_number T>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const interval<T>& x) {
  return out << detail::spell_interval(x, static_cast<int>(out.precision())).c_str();
}

}  // namespace veriroot

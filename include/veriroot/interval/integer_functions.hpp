// Rounding to integers: floor, ceil, trunc and the two ways of rounding to nearest.
#pragma once

#include <algorithm>
#include <cstdint>
#include <veriroot/interval/sets.hpp>

namespace veriroot {
namespace detail {

enum class integer_rule { floor, ceil, trunc, ties_to_even, ties_to_away };

struct rounded_integer {
  fraction value;
  /// Whether the rule jumps at the argument.
  bool at_jump;
};

[[nodiscard]] inline rounded_integer round_by_rule(fraction x, integer_rule rule) {
  const int sign = x.numerator.sign();
  const bool nearest = rule == integer_rule::ties_to_even || rule == integer_rule::ties_to_away;
  if (sign == 0) return {x, !nearest && rule != integer_rule::trunc};
  if (x.denominator == 1 && x.exponent >= 0) return {x, !nearest};
  // All numbers below 1/4 round alike, and this keeps the shift short.
  if (x.order() < -2) x = {sign, 8, 0};
  const big_integer divisor = x.denominator << std::max<std::int64_t>(0, -x.exponent);
  const auto [whole, rest] = divide(x.numerator << std::max<std::int64_t>(0, x.exponent), divisor);
  if (rest.is_zero()) return {{whole}, !nearest};
  const int past_half = ((abs(rest) << 1) - divisor).sign();
  const bool tie_goes_away = rule == integer_rule::ties_to_away || (whole.low_bits() & 1) != 0;
  const bool away = nearest ? past_half > 0 || (past_half == 0 && tie_goes_away)
                            : rule == (sign > 0 ? integer_rule::ceil : integer_rule::floor);
  return {{away ? whole + sign : whole}, nearest && past_half == 0};
}

/// Every rule is monotone.
template <class T>
[[nodiscard]] interval<T> round_interval(const interval<T>& x, integer_rule rule) {
  const auto at = [rule](const end_t<T>& t, rounding direction) -> end_t<T> {
    if (ends<T>::is_infinite(t)) return t;
    return codec<T>::write(round_by_rule(codec<T>::read(ends<T>::number(t), direction), rule).value, direction);
  };
  return from_ends<T>(at(low(x), rounding::down), at(high(x), rounding::up));
}

/// The hull of the integers in x.
template <class T>
[[nodiscard]] interval<T> integers_in(const interval<T>& x) {
  if (any_empty(x)) return x;
  return between<T>(low(round_interval(x, integer_rule::ceil)), high(round_interval(x, integer_rule::floor)));
}

}  // namespace detail

template <interval_number T>
[[nodiscard]] interval<T> floor(const interval<T>& x) {
  return detail::round_interval(x, detail::integer_rule::floor);
}

template <interval_number T>
[[nodiscard]] interval<T> ceil(const interval<T>& x) {
  return detail::round_interval(x, detail::integer_rule::ceil);
}

template <interval_number T>
[[nodiscard]] interval<T> trunc(const interval<T>& x) {
  return detail::round_interval(x, detail::integer_rule::trunc);
}

/// To the nearest integer, with ties away from zero.
template <interval_number T>
[[nodiscard]] interval<T> round(const interval<T>& x) {
  return detail::round_interval(x, detail::integer_rule::ties_to_away);
}

/// To the nearest integer, with ties to the even one.
template <interval_number T>
[[nodiscard]] interval<T> roundeven(const interval<T>& x) {
  return detail::round_interval(x, detail::integer_rule::ties_to_even);
}

}  // namespace veriroot

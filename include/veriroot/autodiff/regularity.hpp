// How regular each operation is on given intervals: what a proof may assume of it there.
#pragma once

#include <cstdint>
#include <veriroot/interval.hpp>

namespace veriroot {

/// What is proven of a function on a whole box. Each level implies those before it, and a composition has the least
/// level of its parts. `smooth` means analytic on a neighbourhood, so it also covers proofs that need two derivatives.
enum class regularity : std::uint8_t { unknown, defined, continuous, smooth };

namespace detail {

using veriroot::regularity;

[[nodiscard]] constexpr regularity weakest(regularity a, regularity b) { return a < b ? a : b; }

namespace regularity_of {

template <class T>
[[nodiscard]] bool avoids_zero(const interval<T>& x) {
  return disjoint(x, interval<T>());
}

/// An operation that is smooth off 0, and only `at_zero` on an interval that holds 0.
template <class T>
[[nodiscard]] regularity off_zero(const interval<T>& x, regularity at_zero) {
  return avoids_zero(x) ? regularity::smooth : at_zero;
}

/// An operation that is smooth above `edge`, undefined below it, and `at_edge` on an interval that starts there.
template <class T>
[[nodiscard]] regularity above(const interval<T>& x, int edge, regularity at_edge) {
  if (disjoint(x, interval<T>::at_most(T(edge)))) return regularity::smooth;
  return subset(x, interval<T>::at_least(T(edge))) ? at_edge : regularity::unknown;
}

/// An operation that is smooth on (-1, 1), undefined outside [-1, 1], and `at_edge` on an interval that reaches an end.
template <class T>
[[nodiscard]] regularity within_unit(const interval<T>& x, regularity at_edge) {
  const interval<T> unit(-1, 1);
  if (interior(x, unit)) return regularity::smooth;
  return subset(x, unit) ? at_edge : regularity::unknown;
}

/// x^y is smooth for x > 0, and extends continuously to x = 0 where y > 0.
template <class T>
[[nodiscard]] regularity real_power(const interval<T>& x, const interval<T>& y) {
  const bool positive_exponent = disjoint(y, interval<T>::at_most(T(0)));
  return above(x, 0, positive_exponent ? regularity::continuous : regularity::unknown);
}

/// The k-th root is defined on both sides of 0 for odd k, and at 0 for positive k.
template <class T>
[[nodiscard]] regularity kth_root(const interval<T>& x, int k) {
  if (k == 0) return regularity::unknown;
  if (k == 1) return regularity::smooth;
  const regularity at_zero = k > 0 ? regularity::continuous : regularity::unknown;
  return k % 2 == 0 ? above(x, 0, at_zero) : off_zero(x, at_zero);
}

/// atan2(y, x) is undefined at the origin and jumps across the negative x axis.
template <class T>
[[nodiscard]] regularity angle(const interval<T>& y, const interval<T>& x) {
  if (avoids_zero(y) || disjoint(x, interval<T>::at_most(T(0)))) return regularity::smooth;
  return avoids_zero(x) ? regularity::defined : regularity::unknown;
}

}  // namespace regularity_of
}  // namespace detail
}  // namespace veriroot

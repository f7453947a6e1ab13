// The range of a monotone function, from its enclosures at two points.
#pragma once

#include <veriroot/interval/sets.hpp>

namespace veriroot::detail {

// `at` encloses the function at an end of x. Where the end is infinite or outside an open domain it gives the limit,
// which may be `limit_at_infinity`.

/// Not a valid interval: both ends are the infinity of the given sign.
template <class T>
[[nodiscard]] inline interval<T> limit_at_infinity(int sign) {
  return from_ends<T>(ends<T>::infinity(sign), ends<T>::infinity(sign));
}

template <class T, class At>
[[nodiscard]] inline interval<T> monotone(const interval<T>& x, bool rising, const At& at) {
  if (any_empty(x)) return x;
  const interval<T> least = at(rising ? low(x) : high(x));
  if (low(x) == high(x)) return between<T>(low(least), high(least));
  return from_ends<T>(low(least), high(at(rising ? high(x) : low(x))));
}

/// The part of x from `least` up.
template <class T>
[[nodiscard]] inline interval<T> not_below(const interval<T>& x, int least) {
  return intersect(x, from_ends<T>(ends<T>::of(least), ends<T>::infinity()));
}

/// The part of x in [-1, 1].
template <class T>
[[nodiscard]] inline interval<T> within_unit(const interval<T>& x) {
  return intersect(x, from_ends<T>(ends<T>::of(-1), ends<T>::of(1)));
}

}  // namespace veriroot::detail

// Points of an interval, and its enclosure over double. A proof may rely on all that these promise.
#pragma once

#include <type_traits>
#include <veriroot/interval.hpp>

namespace veriroot::detail {

template <interval_number T>
[[nodiscard]] interval<T> point_interval(const T& x) {
  return unchecked_interval(x, x);
}

template <interval_number T>
[[nodiscard]] bool is_bounded(const interval<T>* sides, std::size_t count) {
  while (count > 0 && sides[count - 1].is_bounded()) --count;
  return count == 0;
}

/// x over double, rounded outward.
template <interval_number T>
[[nodiscard]] interval<double> in_double(const interval<T>& x) {
  if constexpr (std::is_same_v<T, double>) {
    return x;
  } else {
    return interval_cast<double>(x);
  }
}

/// A number near x that is cheap to compute with.
template <interval_number T>
[[nodiscard]] T shortened(const T& x) {
  if constexpr (is_exact_v<T>) {
    return shorten(interval<T>(x)).lower();
  } else {
    return x;
  }
}

/// A point of x near its centre. Requires that x is not empty.
template <interval_number T>
[[nodiscard]] T centre_of(const interval<T>& x) {
  if constexpr (std::is_same_v<T, double>) {
    const double half = 0.5 * x.lower() + 0.5 * x.upper();
    return half > x.lower() && half < x.upper() ? half : mid(x);
  } else {
    const T exact = mid(x);
    const T brief = shortened(exact);
    return contains(x, brief) ? brief : exact;
  }
}

/// The centre of x, or its finite end if it is a half-line, or 0. Requires that x is not empty.
template <interval_number T>
[[nodiscard]] T anchor_of(const interval<T>& x) {
  if (x.is_bounded()) return centre_of(x);
  if (x.is_bounded_below()) return x.lower();
  return x.is_bounded_above() ? x.upper() : T(0);
}

}  // namespace veriroot::detail

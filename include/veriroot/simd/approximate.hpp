// Rough numbers that steer the search. Proofs rely only on `rough` rounding outward, and on a centre lying in its side.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <type_traits>
#include <veriroot/interval.hpp>

namespace veriroot::detail {

/// A number near x that is cheap to compute with.
template <interval_number T>
[[nodiscard]] T shortened(const T& x) {
  if constexpr (is_exact_v<T>) {
    return shorten(interval<T>(x)).lower();
  } else {
    return x;
  }
}

// Arithmetic with some rounding. Boost's own operators would change a precision that all threads share.

/// a b + c.
template <interval_number T>
[[nodiscard]] T near_multiply_add(const T& a, const T& b, const T& c) {
  if constexpr (std::floating_point<T>) {
    return a * b + c;
  } else {
    return shortened(number_traits<T>::add(number_traits<T>::multiply(a, b, rounding::up), c, rounding::down));
  }
}

template <interval_number T>
[[nodiscard]] T near_product(const T& a, const T& b) {
  if constexpr (std::floating_point<T>) {
    return a * b;
  } else {
    return shortened(number_traits<T>::multiply(a, b, rounding::up));
  }
}

template <interval_number T>
[[nodiscard]] T near_inverse(const T& a) {
  if constexpr (std::floating_point<T>) {
    return 1 / a;
  } else {
    return shortened(number_traits<T>::divide(T(1), a, rounding::up));
  }
}

/// x over double, rounded outward.
template <interval_number T>
[[nodiscard]] interval<double> rough(const interval<T>& x) {
  if constexpr (std::is_same_v<T, double>) {
    return x;
  } else {
    return interval_cast<double>(x);
  }
}

/// About the width of x up to 2^1019, or 0 if it is empty. It is finite, and smaller for a half-line than for the line.
template <interval_number T>
[[nodiscard]] double extent_of(const interval<T>& x) {
  constexpr double huge = 0x1p1020;
  if constexpr (std::is_same_v<T, double>) {
    const double width = x.upper() - x.lower();
    if (width < huge / 2) return std::max(0.0, width);
    return std::max(huge / 2, std::min(x.upper(), huge) + std::min(-x.lower(), huge));
  } else {
    if (x.is_empty()) return 0;
    if (!x.is_bounded()) return extent_of(rough(x));
    return std::min(rough(x - x).upper(), huge);
  }
}

/// The largest magnitude in x, which may be infinite.
template <interval_number T>
[[nodiscard]] double magnitude_of(const interval<T>& x) {
  const interval<double> outer = rough(x);
  return std::max(outer.upper(), -outer.lower());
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

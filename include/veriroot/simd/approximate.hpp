// Policy: rough numbers, which steer a search or make a preconditioner.
#pragma once

#include <algorithm>
#include <type_traits>
#include <veriroot/interval/points.hpp>

namespace veriroot::detail {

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
    if (!x.is_bounded()) return extent_of(in_double(x));
    return std::min(in_double(x - x).upper(), huge);
  }
}

/// The largest magnitude in x, which may be infinite.
template <interval_number T>
[[nodiscard]] double magnitude_of(const interval<T>& x) {
  const interval<double> outer = in_double(x);
  return std::max(outer.upper(), -outer.lower());
}

}  // namespace veriroot::detail

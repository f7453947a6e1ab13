// How a requested radius turns into a working precision.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <stdexcept>
#include <veriroot/linalg/enclosures.hpp>

namespace veriroot::detail {

/// log2(x), to within 2. Requires a finite x > 0.
template <class T>
[[nodiscard]] std::int64_t binary_order(const T& x) {
  return codec<T>::read(x, rounding::down).order();
}

/// A count of bits as an argument of precision_scope. The cap leaves room to double it in an int.
[[nodiscard]] inline int as_precision(std::int64_t bits) {
  return static_cast<int>(std::min<std::int64_t>(bits, std::numeric_limits<int>::max() / 4));
}

/// Whether precision_scope<T> has any effect.
template <class T>
[[nodiscard]] bool has_variable_precision() {
  const int bits = working_precision<T>();
  const precision_scope<T> more(2 * bits);
  return working_precision<T>() != bits;
}

/// The radius to work towards near numbers of the given size. That is the one asked for, except that a radius of 0,
/// which only an exact zero attains, stands for twice the working precision. Throws if it is negative, NaN or infinite.
template <class T>
[[nodiscard]] T attainable_radius(const T& asked, const T& size) {
  if (!is_finite_number(asked) || asked < T(0)) {
    throw std::invalid_argument("veriroot: a radius must be finite and not negative");
  }
  if (asked > T(0)) return asked;
  const interval<T> unit(size > T(0) ? size : T(1));
  return (unit * interval<T>(power_of_two<T>(-2 * std::int64_t{working_precision<T>()}))).upper();
}

}  // namespace veriroot::detail

// Policy: approximate arithmetic over any number type, for the steps of a method that need no guarantee.
#pragma once

#include <concepts>
#include <cstddef>
#include <optional>
#include <utility>
#include <veriroot/linalg/enclosures.hpp>
#include <veriroot/number/interruption.hpp>

namespace veriroot::detail {

/// A number of the working precision near the middle of x. Requires that x is not empty.
template <class T>
[[nodiscard]] T nearby(const interval<T>& x) {
  return mid(abridged(interval<T>(mid(x))));
}

// Types other than the built-in ones go through intervals, which keep to the working precision of this thread. Their
// own operators may not exist, or may change a precision that all threads share.

/// About a b.
template <class T>
[[nodiscard]] T times(const T& a, const T& b) {
  if constexpr (std::floating_point<T>) {
    return a * b;
  } else {
    return nearby(interval<T>(a) * interval<T>(b));
  }
}

/// About a - b c.
template <class T>
[[nodiscard]] T minus_product(const T& a, const T& b, const T& c) {
  if constexpr (std::floating_point<T>) {
    return a - b * c;
  } else {
    return nearby(interval<T>(a) - interval<T>(b) * interval<T>(c));
  }
}

/// About a / b. Requires b != 0.
template <class T>
[[nodiscard]] T quotient(const T& a, const T& b) {
  if constexpr (std::floating_point<T>) {
    return a / b;
  } else {
    return nearby(interval<T>(a) / interval<T>(b));
  }
}

/// The midpoints of the entries, if all are bounded and none is empty.
template <class T>
[[nodiscard]] std::optional<matrix<T>> midpoints(const matrix<interval<T>>& a) {
  matrix<T> result(a.rows(), a.cols());
  for (std::size_t i = 0; i < a.rows() * a.cols(); ++i) {
    if (!is_proper(a.data()[i])) return std::nullopt;
    result.data()[i] = nearby(a.data()[i]);
  }
  return result;
}

/// The row, from k on, with the largest entry in column k.
template <class T>
[[nodiscard]] std::size_t pivot_row(const matrix<T>& a, std::size_t k) {
  std::size_t best = k;
  for (std::size_t i = k + 1; i < a.rows(); ++i) {
    if (magnitude(a(i, k)) > magnitude(a(best, k))) best = i;
  }
  return best;
}

/// Row `to` of a loses `factor` times row `from`, from column `first` on.
template <class T>
void subtract_row(matrix<T>& a, std::size_t to, std::size_t from, const T factor, std::size_t first) {
  heed_limits(a.cols());
  for (std::size_t j = first; j < a.cols(); ++j) {
    if (std::floating_point<T> || a(from, j) != T(0)) a(to, j) = minus_product(a(to, j), factor, a(from, j));
  }
}

/// An approximate solution X of A X = B by Gauss-Jordan elimination, or nothing if a pivot vanishes or X overflows.
template <class T>
[[nodiscard]] std::optional<matrix<T>> approximate_solution(matrix<T> a, matrix<T> b) {
  const std::size_t n = a.rows();
  for (std::size_t k = 0; k < n; ++k) {
    const std::size_t row = pivot_row(a, k);
    const T pivot = a(row, k);
    if (pivot == T(0)) return std::nullopt;
    for (matrix<T>* side : {&a, &b}) {
      for (std::size_t j = 0; j < side->cols(); ++j) {
        if (row != k) std::swap((*side)(k, j), (*side)(row, j));
        (*side)(k, j) = quotient((*side)(k, j), pivot);
      }
    }
    for (std::size_t i = 0; i < n; ++i) {
      if (i == k || a(i, k) == T(0)) continue;
      subtract_row(b, i, k, a(i, k), 0);
      subtract_row(a, i, k, a(i, k), k + 1);
    }
  }
  if (!all_finite(b)) return std::nullopt;
  return b;
}

template <class T>
[[nodiscard]] std::optional<matrix<T>> approximate_inverse(const matrix<T>& a) {
  return approximate_solution(a, matrix<T>::identity(a.rows()));
}

/// An approximate inverse of the midpoint matrix.
template <class T>
[[nodiscard]] std::optional<matrix<T>> approximate_inverse(const matrix<interval<T>>& a) {
  const std::optional<matrix<T>> centre = midpoints(a);
  return centre ? approximate_inverse(*centre) : std::nullopt;
}

}  // namespace veriroot::detail

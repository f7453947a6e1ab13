// Positive definiteness of symmetric matrices: estimated for numbers, proven for intervals.
#pragma once

#include <cstddef>
#include <optional>
#include <veriroot/linalg/approximate.hpp>

namespace veriroot::detail {

/// A unit lower triangular C for which C A C^T is about diagonal, if elimination meets only positive pivots.
template <class T>
[[nodiscard]] std::optional<matrix<T>> positive_congruence(matrix<T> a) {
  matrix<T> c = matrix<T>::identity(a.rows());
  for (std::size_t k = 0; k < a.rows(); ++k) {
    if (!(a(k, k) > T(0))) return std::nullopt;
    for (std::size_t i = k + 1; i < a.rows(); ++i) {
      const T factor = quotient(a(i, k), a(k, k));
      subtract_row(a, i, k, factor, k + 1);
      subtract_row(c, i, k, factor, 0);
    }
  }
  if (!all_finite(c)) return std::nullopt;
  return c;
}

template <class Entry>
[[nodiscard]] matrix<Entry> transposed(const matrix<Entry>& a) {
  matrix<Entry> result(a.cols(), a.rows());
  for (std::size_t i = 0; i < a.rows(); ++i) {
    for (std::size_t j = 0; j < a.cols(); ++j) result(j, i) = a(i, j);
  }
  return result;
}

/// Whether every symmetric matrix in A is proven positive definite.
template <class T>
[[nodiscard]] bool is_positive_definite(const matrix<interval<T>>& a) {
  const std::optional<matrix<T>> centre = midpoints(a);
  const std::optional<matrix<T>> c = centre ? positive_congruence(*centre) : std::nullopt;
  if (!c) return false;
  // A symmetric S in A is positive definite if C S C^T is, for then C is regular. That holds if all the pivots of its
  // elimination are positive, and the interval elimination encloses them. It loses little, since B is nearly diagonal.
  matrix<interval<T>> b = product(*c, transposed(product(*c, a)));
  for (std::size_t k = 0; k < b.rows(); ++k) {
    if (!is_proper(b(k, k)) || !(b(k, k).lower() > T(0))) return false;
    for (std::size_t i = k + 1; i < b.rows(); ++i) {
      heed_limits(i - k);
      const interval<T> factor = abridged(b(i, k) / b(k, k));
      for (std::size_t j = k + 1; j <= i; ++j) b(i, j) = abridged(b(i, j) - factor * b(j, k));
    }
  }
  return true;
}

}  // namespace veriroot::detail

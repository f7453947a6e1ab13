// Policy: approximate elimination on a band matrix.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>
#include <veriroot/linalg/approximate.hpp>
#include <veriroot/linalg/sparse_matrix.hpp>
#include <veriroot/simd/approximate.hpp>

namespace veriroot::detail {

/// Elimination with partial pivoting, in place, which needs room for `before` more columns on the right. Step k swaps
/// rows k and swaps[k]. It leaves the pivots' inverses on the diagonal, and minus the entries of L and U beside it.
template <interval_number T>
[[nodiscard]] bool factor_approximately(band_matrix<T>& a, index_list& swaps) {
  const auto size = [](const T& x) -> T { return x < T(0) ? negated(x) : x; };
  swaps.resize(a.size());
  for (std::size_t k = 0; k < a.size(); ++k) {
    heed_limits((a.rows_end(k) - k) * (a.columns_end(k) - k));
    std::size_t best = k;
    for (std::size_t i = k + 1; i < a.rows_end(k); ++i) best = size(a[i][k]) > size(a[best][k]) ? i : best;
    if (!(size(a[best][k]) > T(0))) return false;
    swaps[k] = static_cast<std::uint32_t>(best);
    T* const pivot_row = a[k];
    const std::size_t end = a.columns_end(k);
    if (best != k) std::swap_ranges(pivot_row + k, pivot_row + end, a[best] + k);
    pivot_row[k] = near_inverse(pivot_row[k]);
    for (std::size_t i = k + 1; i < a.rows_end(k); ++i) {
      T* const row = a[i];
      if (row[k] == T(0)) continue;
      const T multiplier = row[k] = near_product(negated(row[k]), pivot_row[k]);
      for (std::size_t j = k + 1; j < end; ++j) row[j] = near_multiply_add(multiplier, pivot_row[j], row[j]);
    }
    for (std::size_t j = k + 1; j < end; ++j) pivot_row[j] = negated(pivot_row[j]);
  }
  return true;
}

/// Replaces b by about the solution of A x = b, and uses up `a`, of which it reads only the upper triangle. False if a
/// pivot is not positive.
template <class Real>
[[nodiscard]] bool solve_positive(band_matrix<Real>& a, std::vector<Real>& b) {
  for (std::size_t k = 0; k < a.size(); ++k) {
    const Real* const pivot_row = a[k];
    if (!(pivot_row[k] > 0)) return false;
    const std::size_t end = a.columns_end(k);
    heed_limits((end - k) * (end - k));
    for (std::size_t i = k + 1; i < end; ++i) {
      if (pivot_row[i] == 0) continue;
      Real* const row = a[i];
      const Real multiplier = pivot_row[i] / pivot_row[k];
      for (std::size_t j = i; j < end; ++j) row[j] -= multiplier * pivot_row[j];
      b[i] -= multiplier * b[k];
    }
  }
  for (std::size_t k = a.size(); k-- > 0;) {
    for (std::size_t j = k + 1; j < a.columns_end(k); ++j) b[k] -= a[k][j] * b[j];
    b[k] /= a[k][k];
  }
  return true;
}

/// Approximate LU factors of the midpoint of a sparse matrix. No proof depends on their accuracy.
template <class T>
class band_factors {
 public:
  /// Nothing if the matrix seems singular, or has an entry that is unbounded or empty.
  [[nodiscard]] static std::optional<band_factors> of(const sparse_matrix<T>& a) {
    if (a.order.row.empty()) return std::nullopt;
    for (const interval<T>& entry : a.entries) {
      if (!is_proper(entry)) return std::nullopt;
    }
    band_factors result;
    result.order_ = a.order;
    result.lu_ = a.template band<T>([](const interval<T>& entry) { return nearby(entry); }, a.order.before);
    if (!factor_approximately(result.lu_, result.swaps_)) return std::nullopt;
    return result;
  }

  /// About the solution of A x = b for b_i = part(right_i), as a box of points, unless it overflows.
  template <class Part>
  [[nodiscard]] std::optional<box<T>> solve(const box<T>& right, const Part& part) const {
    if (!is_proper(right)) return std::nullopt;
    std::vector<T> b;
    for (const std::uint32_t row : order_.row) b.push_back(part(right[row]));
    substitute(b);
    if (!all_finite(b)) return std::nullopt;
    box<T> x(b.size());
    for (std::size_t k = 0; k < b.size(); ++k) x[order_.column[k]] = interval<T>(b[k]);
    return x;
  }

  [[nodiscard]] std::optional<box<T>> solve(const box<T>& right) const {
    return solve(right, [](const interval<T>& side) { return nearby(side); });
  }

 private:
  void substitute(std::vector<T>& b) const {
    for (std::size_t k = 0; k < b.size(); ++k) {
      heed_limits(lu_.span());
      std::swap(b[k], b[swaps_[k]]);
      for (std::size_t i = k + 1; i < lu_.rows_end(k); ++i) b[i] = near_multiply_add(lu_[i][k], b[k], b[i]);
    }
    for (std::size_t k = b.size(); k-- > 0;) {
      for (std::size_t j = k + 1; j < lu_.columns_end(k); ++j) b[k] = near_multiply_add(lu_[k][j], b[j], b[k]);
      b[k] = near_product(b[k], lu_[k][k]);
    }
  }

  band_order order_;
  band_matrix<T> lu_;
  index_list swaps_;
};

}  // namespace veriroot::detail

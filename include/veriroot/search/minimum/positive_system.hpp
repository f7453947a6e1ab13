// Approximate solutions of symmetric band systems that should be positive definite.
#pragma once

#include <cstddef>
#include <vector>
#include <veriroot/linalg/band_matrix.hpp>

namespace veriroot::detail {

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

}  // namespace veriroot::detail

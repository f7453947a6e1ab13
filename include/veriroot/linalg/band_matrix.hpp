// A band matrix, and Gaussian elimination on one of intervals.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>
#include <veriroot/interval/points.hpp>
#include <veriroot/linalg/sparse_pattern.hpp>
#include <veriroot/number/interruption.hpp>

namespace veriroot::detail {

/// Row i has the columns from i - before to i + after. A band as wide as the matrix takes no more room than that.
template <class Entry>
class band_matrix {
 public:
  void reset(std::size_t size, std::size_t before, std::size_t after) {
    size_ = size;
    before_ = before;
    after_ = after;
    stride_ = std::min(size, before + after + 1);
    entries_.assign(size * stride_, Entry(0));
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  /// Row i, indexed by column.
  [[nodiscard]] Entry* operator[](std::size_t i) { return entries_.data() + (i * stride_ - first_column(i)); }
  [[nodiscard]] const Entry* operator[](std::size_t i) const {
    return entries_.data() + (i * stride_ - first_column(i));
  }
  /// One past the last row of column k, and one past the last column of row k.
  [[nodiscard]] std::size_t rows_end(std::size_t k) const { return std::min(size_, k + before_ + 1); }
  [[nodiscard]] std::size_t columns_end(std::size_t k) const { return std::min(size_, k + after_ + 1); }
  [[nodiscard]] std::size_t first_column(std::size_t i) const { return i - std::min(i, before_); }
  /// The largest distance between two columns of one row.
  [[nodiscard]] std::size_t span() const { return stride_ - 1; }

 private:
  std::vector<Entry> entries_;
  std::size_t size_ = 0;
  std::size_t before_ = 0;
  std::size_t after_ = 0;
  std::size_t stride_ = 0;
};

/// Replaces b by an enclosure of the solutions of A x = b for every A in `a`, which is used up. If it succeeds, no
/// pivot of any A is 0, so every A is regular.
template <interval_number T>
[[nodiscard]] bool eliminate(band_matrix<interval<T>>& a, std::vector<interval<T>>& b) {
  const interval<T> zero;
  for (std::size_t k = 0; k < a.size(); ++k) {
    heed_limits((a.rows_end(k) - k) * (a.columns_end(k) - k));
    if (contains(a[k][k], T(0))) return false;
    for (std::size_t i = k + 1; i < a.rows_end(k); ++i) {
      if (a[i][k] == zero) continue;
      const interval<T> multiplier = shorten(a[i][k] / a[k][k]);
      for (std::size_t j = k + 1; j < a.columns_end(k); ++j) a[i][j] = shorten(a[i][j] - multiplier * a[k][j]);
      b[i] = shorten(b[i] - multiplier * b[k]);
    }
  }
  for (std::size_t k = a.size(); k-- > 0;) {
    for (std::size_t j = k + 1; j < a.columns_end(k); ++j) b[k] -= a[k][j] * b[j];
    b[k] = shorten(b[k] / a[k][k]);
  }
  return true;
}

}  // namespace veriroot::detail

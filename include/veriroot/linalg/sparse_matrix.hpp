// A sparse square matrix of intervals, ordered into a band.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>
#include <veriroot/linalg/band_matrix.hpp>
#include <veriroot/linalg/enclosures.hpp>

namespace veriroot::detail {

/// Up to this size a dense inverse costs a few thousand operations, which is not worth saving.
inline constexpr std::size_t most_direct_unknowns = 16;
/// Up to this size a dense inverse takes a million operations, which is worth a try where the band has given no proof.
inline constexpr std::size_t most_retried_unknowns = 100;

/// An absent entry is exactly 0.
template <class T>
struct sparse_matrix {
  sparse_pattern pattern;
  std::vector<interval<T>> entries;
  band_order order;  ///< `narrow_band(pattern)`.

  [[nodiscard]] std::size_t size() const { return pattern.columns; }

  /// Whether work along the band costs less than a dense inverse. The factor covers the fill of its factors.
  [[nodiscard]] bool is_banded() const {
    return size() > most_direct_unknowns && 3 * (order.before + order.after) < size();
  }

  /// Calls `visit(i, j, entry)` for each entry.
  template <class Visit>
  void for_each(const Visit& visit) const {
    for (std::size_t i = 0; i < size(); ++i) {
      heed_limits(pattern.row_start[i + 1] - pattern.row_start[i]);
      for (std::size_t k = pattern.row_start[i]; k < pattern.row_start[i + 1]; ++k) {
        visit(i, std::size_t{pattern.column[k]}, entries[k]);
      }
    }
  }

  /// The matrix in its order, with each entry converted, and `room` more columns on the right. Requires an order.
  template <class Entry, class Convert>
  [[nodiscard]] band_matrix<Entry> band(const Convert& convert, std::size_t room = 0) const {
    band_matrix<Entry> result;
    result.reset(size(), order.before, order.after + room);
    std::vector<std::size_t> row_place(size());
    for (std::size_t k = 0; k < size(); ++k) row_place[order.row[k]] = k;
    for_each([&](std::size_t i, std::size_t j, const interval<T>& entry) {
      result[row_place[i]][order.place[j]] = convert(entry);
    });
    return result;
  }
};

/// The entries of a square matrix of numbers or of intervals that are not 0.
template <class T, class Entry>
[[nodiscard]] sparse_matrix<T> sparse_form(const matrix<Entry>& a) {
  const Entry zero(0);
  sparse_matrix<T> result{{a.cols(), {0}, {}}, {}, {}};
  for (std::size_t i = 0; i < a.rows(); ++i) {
    heed_limits(a.cols());
    for (std::size_t j = 0; j < a.cols(); ++j) {
      if (a(i, j) == zero) continue;
      result.pattern.column.push_back(static_cast<std::uint32_t>(j));
      result.entries.emplace_back(a(i, j));
    }
    result.pattern.end_row();
  }
  result.order = narrow_band(result.pattern);
  return result;
}

/// b - A x.
template <class T>
[[nodiscard]] box<T> residual(const sparse_matrix<T>& a, const box<T>& x, box<T> b) {
  a.for_each([&](std::size_t i, std::size_t j, const interval<T>& entry) { b[i] -= entry * x[j]; });
  return abridged(std::move(b));
}

}  // namespace veriroot::detail

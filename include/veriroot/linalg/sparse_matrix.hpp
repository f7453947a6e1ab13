// A sparse square matrix of intervals, ordered into a band, and approximate solutions of systems with it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>
#include <veriroot/linalg/band_factors.hpp>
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

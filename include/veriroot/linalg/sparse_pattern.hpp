// Where a sparse matrix has entries, and an order of its rows and columns that brings them near the diagonal.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>
#include <veriroot/linalg/buffer.hpp>
#include <veriroot/linalg/index.hpp>
#include <veriroot/number/interruption.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// Entries are numbered row by row.
struct sparse_pattern {
  std::size_t columns = 0;
  index_list row_start{0};
  index_list column;  ///< By entry.

  [[nodiscard]] std::size_t rows() const { return row_start.size() - 1; }
  [[nodiscard]] std::span<const std::uint32_t> columns_of(std::size_t row) const {
    return {column.data() + row_start[row], row_start[row + 1] - row_start[row]};
  }
  void end_row() { row_start.push_back(to_index(column.size())); }
};

/// For each column a row of its own with an entry there, or `no_index`, in a largest such matching.
[[nodiscard]] inline index_list matched_rows(const sparse_pattern& pattern) {
  index_list row_of(pattern.columns, no_index);
  index_list column_of(pattern.rows(), no_index);
  const bool square = pattern.rows() == pattern.columns;
  for (std::uint32_t row = 0; square && row < pattern.rows(); ++row) {
    for (std::uint32_t k = pattern.row_start[row]; k < pattern.row_start[row + 1]; ++k) {
      if (pattern.column[k] == row) row_of[row] = column_of[row] = row;
    }
  }
  // A breadth-first search for an augmenting path from each row that is still free.
  index_list reached_from(pattern.columns, no_index);
  index_list search_of(pattern.columns, no_index);
  index_list queue;
  for (std::uint32_t start = 0; start < pattern.rows(); ++start) {
    queue.assign(column_of[start] == no_index ? 1 : 0, start);
    std::uint32_t end = no_index;
    for (std::size_t at = 0; at < queue.size() && end == no_index; ++at) {
      heed_limits(pattern.row_start[queue[at] + 1] - pattern.row_start[queue[at]]);
      for (std::uint32_t k = pattern.row_start[queue[at]]; k < pattern.row_start[queue[at] + 1]; ++k) {
        const std::uint32_t column = pattern.column[k];
        if (search_of[column] == start) continue;
        search_of[column] = start;
        reached_from[column] = queue[at];
        if (row_of[column] == no_index) end = column;
        queue.push_back(row_of[column]);
      }
    }
    while (end != no_index) {
      row_of[end] = reached_from[end];
      std::swap(end, column_of[row_of[end]]);
    }
  }
  return row_of;
}

/// An order of a square pattern. Row `row[k]` and column `column[k]` come k-th.
struct band_order {
  index_list row;
  index_list column;
  index_list place;        ///< The inverse of `column`.
  std::size_t before = 0;  ///< How far entries lie to the left of the diagonal, and to its right.
  std::size_t after = 0;

  band_order() = default;
  band_order(const sparse_pattern& pattern, const index_list& row_of, index_list columns)
      : row(columns.size()), column(std::move(columns)), place(column.size()) {
    for (std::uint32_t k = 0; k < column.size(); ++k) place[column[k]] = k;
    for (std::size_t k = 0; k < column.size(); ++k) {
      row[k] = row_of[column[k]];
      for (std::uint32_t entry = pattern.row_start[row[k]]; entry < pattern.row_start[row[k] + 1]; ++entry) {
        const std::size_t at = place[pattern.column[entry]];
        before = std::max(before, k - std::min(k, at));
        after = std::max(after, at - std::min(k, at));
      }
    }
  }
};

/// The given order or a breadth-first one (after Cuthill and McKee), whichever has the narrower band. Its lists are
/// empty if every matrix with this pattern is singular.
[[nodiscard]] inline band_order narrow_band(const sparse_pattern& pattern) {
  const std::size_t n = pattern.columns;
  const index_list row_of = matched_rows(pattern);
  if (pattern.rows() != n || std::find(row_of.begin(), row_of.end(), no_index) != row_of.end()) return {};
  index_list order(n);
  std::iota(order.begin(), order.end(), 0U);
  band_order given(pattern, row_of, order);
  if ((given.before + given.after + 1) * n <= 2 * pattern.column.size()) return given;

  buffer<index_list> neighbours(n);
  for (std::uint32_t j = 0; j < n; ++j) {
    for (std::uint32_t k = pattern.row_start[row_of[j]]; k < pattern.row_start[row_of[j] + 1]; ++k) {
      neighbours[j].push_back(pattern.column[k]);
      neighbours[pattern.column[k]].push_back(j);
    }
  }
  // The second pass starts each component where the first one ended, which is far out.
  for (int pass = 0; pass < 2; ++pass) {
    index_list next;
    std::vector<char> seen(n, 0);
    const auto reach = [&](std::uint32_t j) {
      if (seen[j] == 0) next.push_back(j);
      seen[j] = 1;
    };
    for (std::size_t left = n, at = 0; left-- > 0;) {
      for (reach(order[left]); at < next.size(); ++at) {
        for (const std::uint32_t j : neighbours[next[at]]) reach(j);
      }
    }
    order = std::move(next);
  }
  band_order found(pattern, row_of, order);
  return found.before + found.after < given.before + given.after ? found : given;
}

}  // namespace veriroot::detail
VERIROOT_LEAN_END

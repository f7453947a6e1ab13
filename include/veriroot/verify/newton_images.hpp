// The two ways to take an interval Newton step. They require `rounding_upward`.
#pragma once

#include <vector>
#include <veriroot/linalg/band_matrix.hpp>
#include <veriroot/simd/pack.hpp>
#include <veriroot/verify/linearization.hpp>
#include <veriroot/verify/newton_step.hpp>

namespace veriroot::detail {

/// Starts a step on the region of `at`, as one that claims nothing. False if `at` is no bounded mean-value form,
/// or the system has no order, which only a square one has.
template <interval_number T>
[[nodiscard]] bool begin_step(const band_order& order, const linearization<T>& at, newton_step<T>& step) {
  step.region = at.region;
  step.strength = newton_strength::none;
  return !order.column.empty() && at.level == validity::lipschitz && at.is_bounded();
}

/// N = c - J \ f(c), by Gaussian elimination. If that succeeds, every A in J is regular, so there is at most one zero.
/// If N lies in the box, so does c - A(x) \ f(c) for each x in it, and a fixed point of that map (Kakutani) is a zero.
template <interval_number T>
class elimination_image {
 public:
  void take(const sparse_pattern& pattern, const band_order& order, const linearization<T>& at, newton_step<T>& step) {
    if (!begin_step(order, at, step)) return;
    const std::size_t n = pattern.columns;
    band_.reset(n, order.before, order.after);
    solution_.resize(n);
    for (std::size_t k = 0; k < n; ++k) {
      const std::uint32_t row = order.row[k];
      solution_[k] = at.value[row];
      for (std::size_t entry = pattern.row_start[row]; entry < pattern.row_start[row + 1]; ++entry) {
        band_[k][order.place[pattern.column[entry]]] = at.jacobian[entry];
      }
    }
    if (!eliminate(band_, solution_)) return;
    for (std::size_t j = 0; j < n; ++j) step.image[j] = at.centre[j] - solution_[order.place[j]];
    step.strength = newton_strength::injective;
  }

 private:
  band_matrix<interval<T>> band_;
  std::vector<interval<T>> solution_;
};

/// The operator of Hansen and Sengupta, which is at least as sharp as Krawczyk's. For any real matrix R, the step
/// d = x - c to a zero solves R J d + R f(c) = 0, and each row is solved for its own unknown.
///
/// If no diagonal entry holds 0 and the image lies in the interior of the box, then component i of R f has opposite
/// signs on the two faces across i, so R f has a zero (Miranda); and comparing radii shows R J to be an H-matrix, so R
/// and every A in J are regular, and that zero is one of f and the only one.
template <interval_number T>
class preconditioned_image {
 public:
  /// J by columns in the band's order, then f(c) as one more.
  index_list column_start;
  index_list row;
  std::vector<interval<T>> entries;

  /// False if there can be no image. Otherwise each row of R J d + R f(c) is unknown until `multiply` gives it.
  [[nodiscard]] bool load(const sparse_pattern& pattern, const band_order& order, const linearization<T>& at,
                          newton_step<T>& step) {
    if (!begin_step(order, at, step)) return false;
    if (rows_.empty()) transpose(pattern, order);
    for (std::size_t k = 0; k < source_.size(); ++k) entries[k] = at.jacobian[source_[k]];
    for (std::size_t k = 0; k < rows_.size(); ++k) {
      const std::uint32_t j = order.column[k];
      entries[source_.size() + k] = at.value[order.row[k]];
      rows_[k] = {j, at.centre[j], at.region[j] - at.centre[j], interval<T>::entire(), interval<T>::entire()};
    }
    return true;
  }

  /// Takes a row of R in each lane, from row `first` on, so that R is never stored. What is not finite counts as 0.
  template <class Lanes>
  VERIROOT_LANE_CODE void multiply(std::size_t first, typename Lanes::point* r) {
    const std::size_t n = rows_.size();
    for (std::size_t k = 0; k < n; ++k) r[k] = r[k].tamed();
    const interval<T> zero = point_interval(T(0));
    Lanes rest(zero);
    for (std::size_t j = 0; j <= n; ++j) {
      Lanes sum(zero);
      for (std::size_t k = column_start[j]; k < column_start[j + 1]; ++k) sum = sum + r[row[k]] * Lanes(entries[k]);
      if (j < n && j - first < Lanes::width) {
        rows_[j].diagonal = Lanes(sum).get(j - first);
        sum = sum.cleared(j - first);
      }
      rest = rest + (j < n ? sum * Lanes(rows_[j].offset) : sum);
    }
    for (std::size_t k = first; k < std::min(n, first + Lanes::width); ++k) rows_[k].rest = rest.get(k - first);
  }

  /// Completes the step that was given to `load`.
  void conclude(newton_step<T>& step) const {
    step.strength = newton_strength::regular;
    for (const equation& each : rows_) {
      interval<T>& side = step.image[each.unknown];
      if (!holds_zero(each.diagonal)) {
        side = each.centre + shorten(-each.rest / each.diagonal);
        continue;
      }
      step.strength = newton_strength::encloses;
      side = holds_zero(each.rest) ? step.region[each.unknown]
                                   : each.centre + shorten(mul_rev(each.diagonal, -each.rest, each.offset));
    }
  }

 private:
  /// diagonal d + rest = 0, where d is the unknown less its centre, and lies in `offset`.
  struct equation {
    std::uint32_t unknown = 0;
    interval<T> centre, offset, diagonal, rest;
  };

  void transpose(const sparse_pattern& pattern, const band_order& order) {
    const std::size_t n = pattern.columns;
    const std::size_t count = pattern.column.size();
    index_list next(n + 2, 0);
    for (const std::uint32_t j : pattern.column) ++next[order.place[j] + 1];
    next[n + 1] = to_index(n);
    for (std::size_t j = 0; j <= n; ++j) next[j + 1] += next[j];
    column_start = next;
    row.resize(count + n);
    source_.resize(count);
    for (std::uint32_t k = 0; k < n; ++k) {
      for (std::uint32_t entry = pattern.row_start[order.row[k]]; entry < pattern.row_start[order.row[k] + 1];
           ++entry) {
        const std::uint32_t at = next[order.place[pattern.column[entry]]]++;
        row[at] = k;
        source_[at] = entry;
      }
      row[count + k] = k;
    }
    entries.resize(count + n);
    rows_.resize(n);
  }

  index_list source_;  ///< For each entry of J by columns, its number in the pattern.
  buffer<equation> rows_;
};

}  // namespace veriroot::detail

// The search for pieces of curves. Each piece takes the variable along which its curve runs as the parameter.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>
#include <veriroot/curves/plan.hpp>
#include <veriroot/zeros/giving_up.hpp>
#include <veriroot/zeros/piece_explorer.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

class curve_explorer final : public piece_explorer<double> {
 public:
  curve_explorer(const curve_plan& plan, piece_cover<double>& found, double tolerance)
      : piece_explorer(plan.search, found), plan_(plan), quitter_(plan.search, plan.outer, tolerance) {}

  void finish() override {
    piece_explorer::finish();
    quitter_.start_a_new_cover();
  }

 private:
  /// Pieces reach beyond their cells by this share, so that they overlap. It is no round number, so that their ends
  /// miss the points that matter.
  static constexpr double overhang = 0.0613;
  /// The splits of tiny cells in a row, for each unknown.
  static constexpr std::size_t patience = 150;

  void hold(const interval<double>* cell) override { zeros_.held = {{axis_, cell[axis_]}}; }

  void aim(const interval<double>* cell) override {
    axis_ = steepest(cell);
    const interval<double>& side = cell[axis_];
    const double more = overhang * extent_of(side) + 0x1p-42 * magnitude_of(side) + 1e-200;
    zeros_.held = {{axis_, side.is_bounded() ? side + interval<double>(-more, more) : side}};
  }

  /// The variable that elimination with complete pivoting leaves over, in units of the cell's widths.
  [[nodiscard]] std::uint32_t steepest(const interval<double>* cell) {
    const sparse_pattern& pattern = plan_.search.pattern;
    const auto scale = [&](std::size_t j) {
      return std::min(extent_of(plan_.outer[j]), std::max(1.0, magnitude_of(cell[j]))) + 1e-300;
    };
    double size = 0;
    for (std::size_t j = 0; j < n_; ++j) size = std::max(size, extent_of(cell[j]) / scale(j));
    if (pattern.rows() != n_ || !newton_.form().is_bounded() || !is_bounded(cell, n_)) return axis_;
    rows_.assign(n_ * n_, 0);
    for (std::size_t i = 1; i < n_; ++i) {
      for (std::size_t k = pattern.row_start[i]; k < pattern.row_start[i + 1]; ++k) {
        const std::size_t j = pattern.column[k];
        rows_[i * n_ + j] =
            centre_of(newton_.form().jacobian[k]) * (extent_of(cell[j]) + (size / 64 + 1e-15) * scale(j));
      }
    }
    std::vector<char> is_taken(n_, 0);
    for (std::size_t i = 1; i < n_; ++i) {
      heed_limits(n_ * n_);
      const double* const row = &rows_[i * n_];
      const auto pivot = static_cast<std::size_t>(
          std::max_element(row, row + n_, [](double a, double b) { return std::abs(a) < std::abs(b); }) - row);
      if (row[pivot] == 0) return axis_;
      is_taken[pivot] = 1;
      for (double* other = &rows_[i * n_] + n_; other != rows_.data() + rows_.size(); other += n_) {
        const double share = other[pivot] / row[pivot];
        for (std::size_t j = 0; j < n_ && share != 0; ++j) other[j] -= share * row[j];
        other[pivot] = 0;
      }
    }
    return to_index(static_cast<std::size_t>(std::find(is_taken.begin(), is_taken.end(), 0) - is_taken.begin()));
  }

  [[nodiscard]] bool gives_up(const interval<double>* cell, bool can_split) override {
    const course next = quitter_.advise(cell, newton_.form(), can_split);
    if (next == course::split) splits_left_ = patience * n_;
    if (next == course::split || (next == course::search_briefly && splits_left_ > 0 && splits_left_-- > 0))
      return false;
    const undecided_box<double> open{std::vector(cell, cell + n_), quitter_.reason(cell, newton_.form())};
    put_in(cover_, quitter_.patch_for(open), open);
    return true;
  }

  const curve_plan& plan_;
  quitter<double> quitter_;
  std::uint32_t axis_ = 0;
  std::size_t splits_left_ = patience * n_;
  std::vector<double> rows_;
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

// Policy: where to split a box.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>
#include <veriroot/search/cell_stack.hpp>
#include <veriroot/search/clusters.hpp>
#include <veriroot/verify/linearization.hpp>

namespace veriroot::detail {

template <interval_number T>
class splitter {
 public:
  explicit splitter(const sparse_pattern& pattern)
      : pattern_(&pattern), extents_(pattern.columns), scores_(pattern.columns) {}

  /// The variable with the largest sum of shares in the equations' widths (the relative smear), counting most the part
  /// that is not linear. Nothing if every side is as narrow as T allows. `at` may be from a somewhat larger box.
  /// The rows before `first_row` do not count.
  [[nodiscard]] std::optional<cut<T>> choose(const interval<T>* cell, const linearization<T>& at,
                                             std::size_t first_row = 0) {
    for (std::size_t j = 0; j < extents_.size(); ++j) {
      extents_[j] = extent_of(cell[j]);
      // The first term decides where no equation does.
      scores_[j] = 1e-6 * extents_[j] / std::max(1.0, std::min(magnitude_of(cell[j]), 0x1p1020));
    }
    for (std::size_t i = first_row; i < pattern_->rows(); ++i) add_shares(i, at);
    for (std::size_t j = 0; j < extents_.size(); ++j) {
      if (extents_[j] < small_size * std::max(1.0, magnitude_of(cell[j]))) scores_[j] /= 4;
      if (!cell[j].is_bounded()) scores_[j] += 1e6 / std::max(1.0, compressed(mig(in_double(cell[j]))));
    }
    for (;;) {
      const auto best = static_cast<std::size_t>(std::max_element(scores_.begin(), scores_.end()) - scores_.begin());
      if (scores_[best] < 0) return std::nullopt;
      if (const std::optional<T> point = point_in(cell[best])) return cut<T>{best, *point, *point < T(0)};
      scores_[best] = -1;
    }
  }

 private:
  /// The weights of a slope's size beside its width, in a share and in the whole. Linear terms need little splitting,
  /// because the relaxation solves them. The best of a coarse grid, which is flat near it.
  static constexpr double linear_in_share = 0.3;
  static constexpr double linear_in_whole = 3;
  /// A side with ends further apart than this factor is cut by exponents.
  static constexpr double vast = 1e12;

  void add_shares(std::size_t i, const linearization<T>& at) {
    const std::size_t first = pattern_->row_start[i];
    const std::size_t count = pattern_->row_start[i + 1] - first;
    smears_.resize(std::max(smears_.size(), count));
    // Rounding errors have their share too, so that a variable whose effect is below them is left alone.
    const bool is_smooth = at.level == validity::lipschitz;
    double total = 1e-300 + (is_smooth && at.value[i].is_bounded() ? 64 * std::min(extent_of(at.value[i]), 1e300) : 0);
    for (std::size_t k = 0; k < count; ++k) {
      const interval<T>& slope = at.jacobian[first + k];
      const double extent = std::min(extents_[pattern_->column[first + k]], 1e150);
      const bool is_usable = is_smooth || slope.is_bounded();
      const double size = is_usable ? std::min(magnitude_of(slope), 1e150) : 1;
      smears_[k] = extent * ((is_usable ? std::min(extent_of(slope), 1e150) : 1) + linear_in_share * size);
      total += smears_[k] + linear_in_whole * extent * size;
    }
    for (std::size_t k = 0; k < count; ++k) scores_[pattern_->column[first + k]] += smears_[k] / total;
  }

  /// A little off centre, where zeros are rarer. Far out and very near 0 it doubles or bisects the exponent.
  /// Requires that the upper end is the larger in size.
  [[nodiscard]] static double target_in(double lower, double upper) {
    const double least = std::max(lower, 0.0);
    const double from = std::max(least, 1.0);
    if (upper > vast * from)
      return lower < -1 ? 0.0119 : std::min(7.3 * from * from, std::sqrt(from) * std::sqrt(upper));
    if (upper < small_size && upper > 1e4 * least) {
      return lower < 0 ? 0 : std::max(upper * upper, std::sqrt(least) * std::sqrt(upper));
    }
    return 0.51 * lower + 0.49 * upper;
  }

  [[nodiscard]] std::optional<T> point_in(const interval<T>& side) const {
    const interval<double> outer = in_double(side);
    if (outer.is_bounded() && !(extent_of(side) > finest_ * magnitude_of(side) + 1e-300)) return std::nullopt;
    const double target = outer.upper() < -outer.lower() ? -target_in(-outer.upper(), -outer.lower())
                                                         : target_in(outer.lower(), outer.upper());
    const auto is_inside = [&](const interval<T>& point) { return point.is_bounded() && interior(point, side); };
    if (std::abs(target) < 1e308 && is_inside(interval<T>(target))) return interval<T>(target).lower();
    const T centre = centre_of(side);
    return is_inside(interval<T>(centre)) ? std::optional<T>(centre) : std::nullopt;
  }

  const sparse_pattern* pattern_;
  std::vector<double> extents_;
  std::vector<double> scores_;
  std::vector<double> smears_;
  double finest_ = std::ldexp(1.0, 6 - working_precision<T>());
};

}  // namespace veriroot::detail

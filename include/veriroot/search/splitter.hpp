// The choice of where to split a box. It affects only the speed.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>
#include <veriroot/expression/knob.hpp>
#include <veriroot/search/clusters.hpp>
#include <veriroot/search/stack.hpp>
#include <veriroot/verify/linearization.hpp>

namespace veriroot::detail {

template <interval_number T>
class splitter {
 public:
  explicit splitter(const sparse_pattern& pattern)
      : pattern_(&pattern), extents_(pattern.columns), scores_(pattern.columns) {}

  /// The variable with the largest sum of shares in the equations' widths (the relative smear). Nothing if every side
  /// is as narrow as T allows. `at` may be from a somewhat larger box.
  template <class Shaver>
  [[nodiscard]] std::optional<cut<T>> choose(const interval<T>* cell, const linearization<T>& at,
                                             const Shaver* shaver) {
    for (std::size_t j = 0; j < extents_.size(); ++j) {
      extents_[j] = extent_of(cell[j]);
      // The first term decides where no equation does.
      scores_[j] = 1e-6 * extents_[j] / std::max(1.0, std::min(magnitude_of(cell[j]), 0x1p1020));
    }
    for (std::size_t i = 0; i < pattern_->rows(); ++i) add_shares(i, at);
    for (std::size_t j = 0; j < extents_.size(); ++j) {
      if (KNOB(LOOK, 0) != 0 && shaver) scores_[j] *= std::pow(shaver->slices_share(j) + 0.01, -KNOB(LOOK, 0));
      if (extents_[j] < small_size * std::max(1.0, magnitude_of(cell[j]))) scores_[j] /= 4;
      if (!cell[j].is_bounded()) scores_[j] += 1e6 / std::max(1.0, compressed(mig(rough(cell[j]))));
    }
    for (;;) {
      const auto best = static_cast<std::size_t>(std::max_element(scores_.begin(), scores_.end()) - scores_.begin());
      if (scores_[best] < 0) return std::nullopt;
      if (const std::optional<T> point = point_in(cell[best])) return cut<T>{best, *point, *point < T(0)};
      scores_[best] = -1;
    }
  }

 private:
  void add_shares(std::size_t i, const linearization<T>& at) {
    const std::size_t first = pattern_->row_start[i];
    const std::size_t count = pattern_->row_start[i + 1] - first;
    smears_.resize(std::max(smears_.size(), count));
    // Rounding errors have their share too, so that a variable whose effect is below them is left alone.
    const double noise = at.level == validity::lipschitz && at.value[i].is_bounded() ? 16 * extent_of(at.value[i]) : 0;
    double total = 1e-300;
    for (std::size_t k = 0; k < count; ++k) {
      const double extent = std::min(extents_[pattern_->column[first + k]], 1e150);
      const double slope = magnitude_of(at.jacobian[first + k]);
      total += smears_[k] = extent * (at.level == validity::lipschitz || slope < 1e150 ? std::min(slope, 1e150) : 1.0);
    }
    const double weight = 1 / (total + std::min(noise, 1e300));
    for (std::size_t k = 0; k < count; ++k) scores_[pattern_->column[first + k]] += smears_[k] * weight;
  }

  /// A little off centre, where zeros are rarer; or in the middle of the exponents, if those span a wide range.
  [[nodiscard]] static double target_in(double lower, double upper) {
    if (upper < -lower) return -target_in(-upper, -lower);  // NOLINT(misc-no-recursion)
    const double least = std::max(lower, 0.0);
    if (upper > KNOB(HUGE, 1e12) * std::max(least, 1.0)) {
      if (lower < -1) return 0.0119;
      return std::min(std::max(least * least, 1.0) * 7.3, std::sqrt(std::max(least, 1.0)) * std::sqrt(upper));
    }
    if (upper < small_size && upper > 1e4 * least) {
      return lower < 0 ? 0 : std::max(upper * upper, std::sqrt(least) * std::sqrt(upper));
    }
    if (KNOB(GEO, 0) != 0 && compressed(upper) - compressed(lower) > KNOB(GEO, 0))
      return expanded(0.51 * compressed(lower) + 0.49 * compressed(upper));
    if (KNOB(ZERO, 0) != 0 && lower < -KNOB(ZERO, 0) * upper) return 0;
    return lower * (1 - KNOB(OFF, 0.49)) + upper * KNOB(OFF, 0.49);
  }

  [[nodiscard]] std::optional<T> point_in(const interval<T>& side) const {
    const interval<double> outer = rough(side);
    const double size = magnitude_of(side);
    if (side.is_bounded() && size < 1e300 && !(extent_of(side) > finest_ * size + 1e-300)) return std::nullopt;
    const double target = target_in(outer.lower(), outer.upper());
    const auto is_inside = [&](const interval<T>& point) { return point.is_bounded() && interior(point, side); };
    if (std::abs(target) < 1e308 && is_inside(interval<T>(target))) return interval<T>(target).lower();
    const T centre = centre_of(side);
    const bool is_worthwhile =
        !side.is_bounded() || interior(side * interval<T>(1 - 1e-13, 1 + 1e-13), side + (side - side)) || size < 1e300;
    return is_worthwhile && is_inside(interval<T>(centre)) ? std::optional<T>(centre) : std::nullopt;
  }

  const sparse_pattern* pattern_;
  std::vector<double> extents_;
  std::vector<double> scores_;
  std::vector<double> smears_;
  double finest_ = std::ldexp(1.0, 6 - working_precision<T>());
};

}  // namespace veriroot::detail

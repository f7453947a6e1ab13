// Policy: estimates of the multipliers of active side conditions, and points just inside those.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <vector>
#include <veriroot/linalg/band_factors.hpp>
#include <veriroot/linalg/buffer.hpp>
#include <veriroot/minimum/first_order.hpp>
#include <veriroot/minimum/sampler.hpp>

namespace veriroot::detail {

/// Both are least-squares problems, in units of the cell's widths. It requires `rounding_upward`.
template <std::floating_point T>
class active_set {
 public:
  active_set(const minimum_plan<T>& plan, sampler<T>& points)
      : plan_(plan), points_(points), n_(plan.unknowns), probe_(plan), point_(n_), width_(n_) {}

  /// Multipliers of at least 0, by side condition, with which the gradients of f and of the conditions nearly cancel.
  [[nodiscard]] const std::vector<double>& estimate(const first_order<T>& on, const interval<T>* cell) {
    members_.clear();
    multipliers_.assign(plan_.side_count(), 0);
    for (std::size_t i = 0; i < plan_.side_count(); ++i) {
      if (on.is_active(i)) members_.push_back(i);
    }
    for (std::size_t j = 0; j < n_; ++j) width_[j] = std::min(extent_of(cell[j]), 1e50);
    const linearization<T>& at = on.last();
    for (int round = 0; round < most_rounds && !members_.empty(); ++round) {
      load(at);
      for (std::size_t a = 0; a < members_.size(); ++a) {
        for (std::size_t j = 0; j < n_; ++j) weights_[a] -= rows_[a * n_ + j] * width_[j] * centre_of(at.jacobian[j]);
      }
      if (!solve_positive(normal_, weights_)) break;
      const auto worst = std::min_element(weights_.begin(), weights_.end());
      if (*worst < 0) {
        members_.erase(members_.begin() + (worst - weights_.begin()));
        continue;
      }
      for (std::size_t a = 0; a < members_.size(); ++a) multipliers_[members_[a]] = weights_[a] * norms_[a];
      break;
    }
    return multipliers_;
  }

  /// Samples a point near `start` at which the conditions that had a multiplier, and those that fail, only just hold.
  void project(const std::vector<interval<T>>& start) {
    point_ = start;
    members_.erase_if([&](std::size_t i) { return !(multipliers_[i] > 0); });
    for (int round = 0; round < most_rounds; ++round) {
      points_.confine(point_.data());
      probe_.measure(point_.data());
      const linearization<T>& at = probe_.last();
      if (!probe_.is_lipschitz() || !at.is_bounded()) return;
      if (!probe_.has_active()) {
        const double record = points_.record();
        // A point that is no record yet will not become one by much smaller steps.
        if (round > 0 && points_.sample(point_.data()) >= record) return;
      } else if (round > 1 && at.value[0].lower() > points_.record() + std::abs(at.value[0].lower() - last_height_)) {
        return;
      }
      last_height_ = at.value[0].lower();
      for (std::size_t i = 0; i < plan_.side_count(); ++i) {
        if (probe_.is_active(i) && std::count(members_.begin(), members_.end(), i) == 0) members_.push_back(i);
      }
      if (members_.empty() || !step(at, round)) return;
    }
  }

 private:
  /// Newton steps reach the boundary in three or four, and each round can change the set of conditions.
  static constexpr int most_rounds = 10;

  /// Sets the members' gradients, scaled to length 1, and their inner products.
  void load(const linearization<T>& at) {
    const sparse_pattern& pattern = plan_.slope_pattern;
    const std::size_t count = members_.size();
    rows_.assign(count * n_, 0);
    norms_.assign(count, 0);
    weights_.assign(count, 0);
    normal_.reset(count, 0, count);
    for (std::size_t a = 0; a < count; ++a) {
      double* const row = &rows_[a * n_];
      double square = 1e-300;
      for (std::size_t k = pattern.row_start[1 + members_[a]]; k < pattern.row_start[2 + members_[a]]; ++k) {
        const double entry = row[pattern.column[k]] = centre_of(at.jacobian[k]) * width_[pattern.column[k]];
        square += entry * entry;
      }
      heed_limits(a * n_);
      norms_[a] = 1 / std::sqrt(square);
      for (std::size_t j = 0; j < n_; ++j) row[j] *= norms_[a];
      for (std::size_t b = 0; b <= a; ++b) {
        for (std::size_t j = 0; j < n_; ++j) normal_[b][a] += row[j] * rows_[b * n_ + j];
      }
      normal_[a][a] += 1e-12;  // The gradients may be dependent.
    }
  }

  /// The shortest step that takes each member a few rounding errors below 0.
  [[nodiscard]] bool step(const linearization<T>& at, int round) {
    const sparse_pattern& pattern = plan_.slope_pattern;
    load(at);
    for (std::size_t a = 0; a < members_.size(); ++a) {
      const std::size_t row = 1 + members_[a];
      double noise = extent_of(at.value[row]) + 1e-300;
      for (std::size_t k = pattern.row_start[row]; k < pattern.row_start[row + 1]; ++k) {
        noise += 0x1p-52 * magnitude_of(at.jacobian[k]) * magnitude_of(point_[pattern.column[k]]);
      }
      weights_[a] = -(at.value[row].upper() + (1 + round) * noise) * norms_[a];
    }
    if (!solve_positive(normal_, weights_)) return false;
    for (std::size_t j = 0; j < n_; ++j) {
      double change = 0;
      for (std::size_t a = 0; a < members_.size(); ++a) change += weights_[a] * rows_[a * n_ + j];
      const T moved = point_[j].lower() + change * width_[j];
      if (!std::isfinite(moved)) return false;
      point_[j] = moved;
      if (!subset(point_[j], plan_.domain.inner[j])) width_[j] = 0;
    }
    return true;
  }

  const minimum_plan<T>& plan_;
  sampler<T>& points_;
  std::size_t n_;
  first_order<T> probe_;
  std::vector<interval<T>> point_;
  std::vector<double> width_;
  buffer<std::size_t> members_;
  std::vector<double> multipliers_;
  std::vector<double> rows_;
  std::vector<double> norms_;
  std::vector<double> weights_;
  band_matrix<double> normal_;
  double last_height_ = 0;
};

}  // namespace veriroot::detail

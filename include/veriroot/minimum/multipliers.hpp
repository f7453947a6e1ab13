// Policy: estimates of the multipliers of active side conditions.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <vector>
#include <veriroot/linalg/band_factors.hpp>
#include <veriroot/linalg/buffer.hpp>
#include <veriroot/minimum/first_order.hpp>

namespace veriroot::detail {

/// It is a least-squares problem, in units of the cell's widths. It requires `rounding_upward`.
template <std::floating_point T>
class active_set {
 public:
  explicit active_set(const minimum_plan<T>& plan) : plan_(plan), n_(plan.unknowns), width_(n_) {}

  /// Multipliers, by side condition, with which the gradients of f and of the conditions nearly cancel.
  [[nodiscard]] const std::vector<double>& estimate(const first_order<T>& on, const interval<T>* cell) {
    members_.clear();
    multipliers_.assign(plan_.sides.size(), 0);
    for (std::size_t i = 0; i < plan_.sides.size(); ++i) {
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
      const auto worst = std::min_element(weights_.begin() + std::ssize(plan_.task.equations), weights_.end());
      if (worst != weights_.end() && *worst < 0) {
        members_.erase(members_.begin() + (worst - weights_.begin()));
        continue;
      }
      for (std::size_t a = 0; a < members_.size(); ++a) multipliers_[members_[a]] = weights_[a] * norms_[a];
      break;
    }
    return multipliers_;
  }

 private:
  /// Each round drops one inequality.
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

  const minimum_plan<T>& plan_;
  std::size_t n_;
  std::vector<double> width_;
  buffer<std::size_t> members_;
  std::vector<double> multipliers_;
  std::vector<double> rows_;
  std::vector<double> norms_;
  std::vector<double> weights_;
  band_matrix<double> normal_;
};

}  // namespace veriroot::detail

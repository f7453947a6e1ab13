// What the Hessian says of a cell: the system for Newton steps, second-order bounds, concavity and convexity.
#pragma once

#include <cmath>
#include <vector>
#include <veriroot/linalg/band_matrix.hpp>
#include <veriroot/minimum/minorant.hpp>
#include <veriroot/minimum/plan.hpp>
#include <veriroot/verify/linearization.hpp>

namespace veriroot::detail {

/// As a linearizer it gives a square system. Row j says that the derivative by x_j is 0 if `held[j]` is empty, and
/// otherwise that x_j is some one member of `held[j]`. It requires `rounding_upward`.
template <interval_number T>
class second_order final : public linearizer<T> {
 public:
  std::vector<interval<T>> held;

  explicit second_order(const minimum_plan<T>& plan)
      : held(plan.unknowns),
        pattern_(plan.hessian),
        order_(plan.order),
        n_(plan.unknowns),
        first_entry_(plan.curvatures.outputs.size() - pattern_.column.size()),
        machine_(plan.curvatures),
        centre_(n_ + plan.side_count()),
        box_(centre_.size()),
        hessian_(pattern_.column.size()),
        bound_(n_),
        weight_(n_) {}

  /// Expands f on x about a point of it. False if the gradient is not proven Lipschitz there.
  /// With multipliers, all that follows is of f + the sum of multipliers[i] g_i, which is at most f at feasible points.
  bool measure(const interval<T>* centre, const interval<T>* x, const std::vector<double>& multipliers = {}) {
    std::copy_n(centre, n_, centre_.begin());
    std::copy_n(x, n_, box_.begin());
    for (std::size_t i = 0; n_ + i < box_.size(); ++i) {
      const bool is_usable = i < multipliers.size() && multipliers[i] > 0 && multipliers[i] < 1e300;
      centre_[n_ + i] = box_[n_ + i] = is_usable ? interval<T>(multipliers[i]) : interval<T>();
    }
    machine_.run(centre_.data(), box_.data());
    is_valid_ = machine_.validity_of(1) == validity::lipschitz;
    for (std::size_t k = 0; k < hessian_.size(); ++k) hessian_[k] = machine_.output(first_entry_ + k, 1);
    return is_valid_;
  }
  /// Entry k of the pattern, on the box.
  [[nodiscard]] const interval<T>& entry(std::size_t k) const { return hessian_[k]; }
  /// These are at the centre.
  [[nodiscard]] interval<T> slope(std::size_t j) const { return machine_.output(j, 0); }
  [[nodiscard]] interval<T> value() const { return machine_.output(n_, 0); }

  void fill(linearization<T>& at) override {
    at.level = measure(at.centre.data(), at.region.data()) ? validity::lipschitz : validity::unknown;
    at.is_excluded = false;
    at.jacobian = hessian_;
    for (std::size_t j = 0; j < n_; ++j) {
      at.value[j] = held[j].is_empty() ? slope(j) : at.centre[j] - held[j];
      if (held[j].is_empty()) continue;
      for (std::size_t k = pattern_.row_start[j]; k < pattern_.row_start[j + 1]; ++k) {
        at.jacobian[k] = interval<T>(pattern_.column[k] == j ? 1 : 0);
      }
    }
  }

  /// Whether f is strictly concave along the axis.
  [[nodiscard]] bool is_concave(std::size_t j) const {
    return is_valid_ && ends<T>::sign(high(hessian_[pattern_.row_start[j]])) < 0;
  }

  /// Taylor's formula, with |d_i d_j| <= (d_i^2 w_j / w_i + d_j^2 w_i / w_j) / 2 for the widths w. False means that the
  /// cell, a part of the measured box, is of no interest.
  [[nodiscard]] bool apply_taylor(interval<T>* cell) {
    if (!is_valid_) return true;
    for (std::size_t j = 0; j < n_; ++j) weight_[j] = std::max(mag(in_double(cell[j] - centre_[j])), 1e-100);
    for (std::size_t i = 0; i < n_; ++i) {
      const interval<double> least = diagonal(i, [](const interval<double>& h) { return h; });
      if (!least.is_bounded_below() || weight_[i] > 1e100) return true;
      bound_.bend[i] = interval<T>((least * 0.5).lower());
      bound_.slope[i] = slope(i);
    }
    return bound_.contract(cell, centre_.data(), value());
  }

  /// A matrix that each Hessian on the measured box exceeds, in the variables that `is_varied` accepts; in the others
  /// it is the unit matrix. It is null if its diagonal would not be positive. By the inequality above for the radii of
  /// the entries, it is enough to take their midpoints and to lower the diagonal. Any positive weights are valid.
  template <class Test>
  [[nodiscard]] const band_matrix<double>* lower_hessian(const Test& is_varied) {
    if (!is_valid_) return nullptr;
    for (std::size_t j = 0; j < n_; ++j) {
      const double least = in_double(hessian_[pattern_.row_start[j]]).lower();
      if (is_varied(j) && !(least > 1e-280)) return nullptr;
      weight_[j] = is_varied(j) ? 1 / std::sqrt(least) : 0;
    }
    estimate_.reset(n_, order_.after, order_.after);
    for (std::size_t i = 0; i < n_; ++i) {
      double* const row = estimate_[order_.place[i]];
      row[order_.place[i]] = 1;
      if (weight_[i] == 0) continue;
      const interval<double> least = diagonal(i, [](const interval<double>& h) { return h - mid(h); });
      if (!(least.lower() > 0) || !least.is_bounded()) return nullptr;
      row[order_.place[i]] = least.lower();
      for (std::size_t k = pattern_.row_start[i] + 1; k < pattern_.row_start[i + 1]; ++k) {
        if (weight_[pattern_.column[k]] > 0) row[order_.place[pattern_.column[k]]] = mid(in_double(hessian_[k]));
      }
    }
    return &estimate_;
  }

  /// Whether that matrix, which it uses up, is positive definite even with this share of its diagonal taken off. Then
  /// f is strictly convex in those variables, and its Hessian exceeds that share.
  [[nodiscard]] bool is_convex(double share) {
    for (std::size_t i = 0; i < n_; ++i) {
      double& entry = estimate_[order_.place[i]][order_.place[i]];
      const interval<double> bend(weight_[i] > 0 ? entry * share / 2 : 0);
      bound_.bend[i] = interval<T>(interval_cast<T>(bend).lower());
      entry = (entry - bend - bend).lower();
    }
    return is_definite();
  }

  /// Taylor's formula about a point of the cell, which is sharp where f is least. Requires that `is_convex` has held
  /// last, on a box that holds the cell, with every variable varied whose side is more than a point.
  [[nodiscard]] bool apply_convexity(interval<T>* cell, const interval<T>* point) {
    for (std::size_t j = 0; j < n_; ++j) {
      if (!subset(point[j], cell[j])) return true;
    }
    std::copy_n(point, n_, centre_.begin());
    machine_.run(centre_.data(), centre_.data());
    for (std::size_t j = 0; j < n_; ++j) bound_.slope[j] = slope(j);
    return bound_.contract(cell, point, value());
  }

 private:
  /// The diagonal entry, widened by the weighted `part` of each other entry in its row.
  template <class Part>
  [[nodiscard]] interval<double> diagonal(std::size_t i, const Part& part) const {
    interval<double> others;
    for (std::size_t k = pattern_.row_start[i] + 1; k < pattern_.row_start[i + 1]; ++k) {
      const double weight = std::min(weight_[pattern_.column[k]], 1e200);
      others += part(in_double(hessian_[k])) * unchecked_interval(-weight, weight);
    }
    return in_double(hessian_[pattern_.row_start[i]]) + others / std::min(weight_[i], 1e200);
  }

  /// A symmetric matrix is positive definite if the pivots of its elimination are positive.
  [[nodiscard]] bool is_definite() {
    exact_.reset(n_, order_.after, order_.after);
    for (std::size_t i = 0; i < n_; ++i) {
      for (std::size_t j = i; j < exact_.columns_end(i); ++j) exact_[i][j] = exact_[j][i] = estimate_[i][j];
    }
    zeros_.assign(n_, {});
    bool is_positive = eliminate(exact_, zeros_);
    for (std::size_t k = 0; k < n_ && is_positive; ++k) is_positive = exact_[k][k].lower() > 0;
    return is_positive;
  }

  const sparse_pattern& pattern_;
  const band_order& order_;
  std::size_t n_;
  std::size_t first_entry_;
  evaluator<T> machine_;
  std::vector<interval<T>> centre_;  ///< These two end with the multipliers.
  std::vector<interval<T>> box_;
  std::vector<interval<T>> hessian_;
  minorant<T> bound_;
  std::vector<double> weight_;
  band_matrix<double>
      estimate_;  ///< The pattern is symmetric with a full diagonal, so one order suits rows and columns.
  band_matrix<interval<double>> exact_;
  std::vector<interval<double>> zeros_;
  bool is_valid_ = false;
};

}  // namespace veriroot::detail

// What the Hessian says of a cell: the system for Newton steps, second-order bounds, concavity and convexity.
#pragma once

#include <cmath>
#include <vector>
#include <veriroot/linalg/band_matrix.hpp>
#include <veriroot/minimum/first_order.hpp>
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
        plan_(plan),
        pattern_(plan.hessian),
        order_(plan.order),
        n_(plan.unknowns),
        first_entry_(plan.curvatures.outputs.size() - pattern_.column.size()),
        machine_(plan.curvatures),
        centre_(n_ + plan.sides.size()),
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
      const bool is_usable = i < multipliers.size() && plan_.sides[i].admits(multipliers[i]);
      centre_[n_ + i] = box_[n_ + i] = is_usable ? interval<T>(multipliers[i]) : interval<T>();
    }
    machine_.run(centre_.data(), box_.data());
    is_valid_ = machine_.validity_of(1) == validity::lipschitz;
    for (std::size_t k = 0; k < hessian_.size(); ++k) hessian_[k] = machine_.output(first_entry_ + k, 1);
    stiffness_.clear();
    lift_.clear();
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
    return is_valid_ && lift_.empty() && ends<T>::sign(high(hessian_[pattern_.row_start[j]])) < 0;
  }

  /// Taylor's formula, with |d_i d_j| <= (d_i^2 w_j / w_i + d_j^2 w_i / w_j) / 2 for the widths w. False means that the
  /// cell, a part of the measured box, is of no interest.
  [[nodiscard]] bool apply_taylor(interval<T>* cell) {
    if (!is_valid_ || !lift_.empty()) return true;
    for (std::size_t j = 0; j < n_; ++j) weight_[j] = std::max(mag(in_double(cell[j] - centre_[j])), 1e-100);
    for (std::size_t i = 0; i < n_; ++i) {
      const interval<double> least = diagonal(i, [](const interval<double>& h) { return h; });
      if (!least.is_bounded_below() || weight_[i] > 1e100) return true;
      bound_.bend[i] = interval<T>((least * 0.5).lower());
      bound_.slope[i] = slope(i);
    }
    return bound_.contract(cell, centre_.data(), value());
  }

  /// Whether f is linear in the variable.
  [[nodiscard]] bool is_flat(std::size_t j) const {
    const auto is_zero = [](const interval<T>& h) { return h == interval<T>(); };
    return std::all_of(&hessian_[pattern_.row_start[j]], hessian_.data() + pattern_.row_start[j + 1], is_zero);
  }

  /// Adds to the Hessian what the side conditions and the faces make up for, so that f need only be convex along those.
  /// `on` has measured a box that holds the measured one. Any weights of at least 0 are valid, and they are cut to
  /// what the following needs.
  ///
  /// From a point p to a feasible point p + d, a side condition g changes by s = J d for some J in its gradient, and
  /// g^2 >= s^2 / 2 - g(p)^2. With its multiplier m, f has the reserve -m g over the Lagrangian, which is at least
  /// r g^2 if g is an equation or r |g| <= m. So r J'J may be added, if r g(p)^2 is taken off the value. And any lift
  /// of a diagonal entry may be added, if it is taken off the bend in the end.
  void stiffen(const first_order<T>& on, const std::vector<double>& weights, const std::vector<double>& lifts) {
    if (!is_valid_ || !on.is_lipschitz() || !lift_.empty()) return;
    const sparse_pattern& rows = plan_.slope_pattern;
    index_list entry_of(n_);
    for (std::size_t i = 0; i < plan_.sides.size(); ++i) {
      interval<T> r(plan_.is_short(i) && weights[i] > 0 && weights[i] < 1e200 ? weights[i] : 0);
      if (plan_.sides[i].kind != side_kind::zero) {
        const interval<T> most = box_[n_ + i] / (abs(on.side(i)) + interval<T>(1e-200));
        r = most.lower() > T(0) ? min(r, interval<T>(most.lower())) : interval<T>();
      }
      stiffness_.push_back(r);
      for (std::size_t a = rows.row_start[1 + i]; r.lower() > T(0) && a < rows.row_start[2 + i]; ++a) {
        const std::size_t j = rows.column[a];
        for (std::uint32_t k = pattern_.row_start[j]; k < pattern_.row_start[j + 1]; ++k)
          entry_of[pattern_.column[k]] = k;
        for (std::size_t b = rows.row_start[1 + i]; b < rows.row_start[2 + i]; ++b) {
          const std::vector<interval<T>>& slopes = on.last().jacobian;
          hessian_[entry_of[rows.column[b]]] += r * (a == b ? sqr(slopes[a]) : slopes[a] * slopes[b]);
        }
      }
    }
    for (std::size_t j = 0; j < n_; ++j) {
      lift_.emplace_back(lifts[j] > 0 && lifts[j] < 1e200 ? lifts[j] : 0);
      hessian_[pattern_.row_start[j]] += lift_[j];
    }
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
  /// last, on a box that holds the cell, with every variable varied that is not flat and whose side is more than a
  /// point.
  [[nodiscard]] bool apply_convexity(interval<T>* cell, const interval<T>* point) {
    for (std::size_t j = 0; j < n_; ++j) {
      if (!subset(point[j], cell[j])) return true;
    }
    std::copy_n(point, n_, centre_.begin());
    machine_.run(centre_.data(), centre_.data());
    for (std::size_t j = 0; j < n_; ++j) bound_.slope[j] = slope(j);
    interval<T> base = value();
    for (std::size_t i = 0; i < stiffness_.size(); ++i) base -= stiffness_[i] * sqr(machine_.output(n_ + 1 + i, 0));
    for (std::size_t j = 0; j < lift_.size(); ++j) bound_.bend[j] = (bound_.bend[j] - lift_[j] / 2).lower();
    return bound_.contract(cell, point, base);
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

  const minimum_plan<T>& plan_;
  const sparse_pattern& pattern_;
  const band_order& order_;
  std::size_t n_;
  std::size_t first_entry_;
  evaluator<T> machine_;
  std::vector<interval<T>> centre_;  ///< These two end with the multipliers.
  std::vector<interval<T>> box_;
  std::vector<interval<T>> hessian_;
  std::vector<interval<T>> stiffness_;  ///< By side condition, and by variable. Both are empty until `stiffen`.
  std::vector<interval<T>> lift_;
  minorant<T> bound_;
  std::vector<double> weight_;
  band_matrix<double>
      estimate_;  ///< The pattern is symmetric with a full diagonal, so one order suits rows and columns.
  band_matrix<interval<double>> exact_;
  std::vector<interval<double>> zeros_;
  bool is_valid_ = false;
};

}  // namespace veriroot::detail

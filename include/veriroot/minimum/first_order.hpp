// What the gradients of f and of the side conditions say of a cell: the mean-value form and the monotonicity test.
#pragma once

#include <algorithm>
#include <vector>
#include <veriroot/minimum/minorant.hpp>
#include <veriroot/minimum/plan.hpp>
#include <veriroot/verify/linearization.hpp>

namespace veriroot::detail {

/// It requires `rounding_upward`. Its statements are of the box that was measured last, and hold for any part of it.
template <interval_number T>
class first_order {
 public:
  explicit first_order(const minimum_plan<T>& plan)
      : plan_(plan),
        n_(plan.unknowns),
        machine_(plan.slopes),
        at_(plan.slope_pattern),
        bound_(n_),
        is_active_(plan.sides.size()),
        may_fall_(n_),
        may_rise_(n_) {}

  /// Row 0 is f, and row 1 + i is side condition i.
  [[nodiscard]] const linearization<T>& last() const { return at_; }
  [[nodiscard]] bool is_lipschitz() const { return at_.level == validity::lipschitz; }
  /// Whether f and the side conditions are smooth on a neighbourhood.
  [[nodiscard]] bool is_smooth() const { return is_smooth_; }
  /// Holds f wherever it is defined.
  [[nodiscard]] interval<T> range() const { return machine_.output(0, 1); }
  /// Holds the side condition wherever it is defined.
  [[nodiscard]] interval<T> side(std::size_t i) const { return machine_.output(1 + i, 1); }
  /// Whether the side condition is not proven to hold strictly, as an equation never does.
  [[nodiscard]] bool is_active(std::size_t i) const { return is_active_[i] != 0; }
  [[nodiscard]] bool has_active() const { return std::count(is_active_.begin(), is_active_.end(), 1) > 0; }

  /// Makes the multiplier of each condition that is not active 0.
  void keep_active(std::vector<double>& multipliers) const {
    for (std::size_t i = 0; i < multipliers.size(); ++i) multipliers[i] = is_active(i) ? multipliers[i] : 0;
  }

  void measure(const interval<T>* x) {
    at_.move_to(x);
    machine_.run(at_.centre.data(), x);
    at_.level = machine_.validity_of(1);
    const std::size_t first = plan_.values.outputs.size();
    for (std::size_t i = 0; i < at_.value.size(); ++i) at_.value[i] = machine_.output(i, 0);
    for (std::size_t k = 0; k < at_.jacobian.size(); ++k) at_.jacobian[k] = machine_.output(first + k, 1);
    is_smooth_ = is_lipschitz();
    for (std::size_t k = 0; k < plan_.kinks && is_smooth_; ++k) {
      is_smooth_ = !holds_zero(machine_.output(first + at_.jacobian.size() + k, 1));
    }
    may_fall_.assign(n_, is_lipschitz() ? 1 : 0);
    may_rise_ = may_fall_;
    const sparse_pattern& pattern = plan_.slope_pattern;
    for (std::size_t i = 0; i < is_active_.size(); ++i) {
      const bool is_equation = plan_.sides[i].kind == side_kind::zero;
      is_active_[i] = !is_equation && is_lipschitz() && is_negative(side(i)) ? 0 : 1;
      for (std::size_t k = pattern.row_start[1 + i]; is_active(i) && k < pattern.row_start[2 + i]; ++k) {
        if (is_equation || !is_positive(at_.jacobian[k])) may_fall_[pattern.column[k]] = 0;
        if (is_equation || !is_negative(at_.jacobian[k])) may_rise_[pattern.column[k]] = 0;
      }
    }
  }

  /// The mean-value form of f + the sum of multipliers[i] g_i, which for admitted multipliers is at most f at
  /// each feasible point. Missing multipliers are 0. False means that the cell is of no interest.
  [[nodiscard]] bool apply_mean_value(interval<T>* cell, const std::vector<double>& multipliers) {
    if (!is_lipschitz()) return true;
    const sparse_pattern& pattern = plan_.slope_pattern;
    std::copy_n(at_.jacobian.begin(), n_, bound_.slope.begin());
    interval<T> base = at_.value[0];
    for (std::size_t i = 0; i < multipliers.size(); ++i) {
      if (multipliers[i] == 0 || !plan_.sides[i].admits(multipliers[i])) continue;
      const interval<T> weight(multipliers[i]);
      base += weight * at_.value[1 + i];
      for (std::size_t k = pattern.row_start[1 + i]; k < pattern.row_start[2 + i]; ++k) {
        bound_.slope[pattern.column[k]] += weight * at_.jacobian[k];
      }
    }
    return bound_.contract(cell, at_.centre.data(), base);
  }

  /// Where f falls strictly along an axis and no side condition rises, each feasible point gives way to a better one
  /// on the cell's face, or on the face of the searched box. That face is kept, since f may have a kink there.
  void move_to_faces(interval<T>* cell) const {
    for (std::size_t j = 0; j < n_; ++j) {
      const interval<T>& inner = plan_.domain.inner[j];
      if (inner.is_empty()) continue;
      if (may_fall_[j] != 0 && is_positive(at_.jacobian[j]) && cell[j].is_bounded_below()) {
        cell[j] = intersect(cell[j], from_ends<T>(low(cell[j]), std::max(low(cell[j]), low(inner))));
      } else if (may_rise_[j] != 0 && is_negative(at_.jacobian[j]) && cell[j].is_bounded_above()) {
        cell[j] = intersect(cell[j], from_ends<T>(std::min(high(cell[j]), high(inner)), high(cell[j])));
      }
    }
  }

  /// Holds the derivative by variable j at each minimiser whose coordinate lies in `side`, if f is smooth there: it is
  /// not positive where the variable can fall a little and stay feasible, and not negative where it can rise.
  [[nodiscard]] interval<T> allowed_slope(std::size_t j, const interval<T>& side) const {
    const interval<T>& inner = plan_.domain.inner[j];
    interval<T> allowed = interval<T>::entire();
    if (inner.is_empty()) return allowed;
    if (may_fall_[j] != 0 && low(inner) < low(side)) allowed = interval<T>::at_most(T(0));
    if (may_rise_[j] != 0 && high(side) < high(inner)) allowed = intersect(allowed, interval<T>::at_least(T(0)));
    return allowed;
  }
  /// Whether no side condition keeps the variable from moving.
  [[nodiscard]] bool is_unhindered(std::size_t j) const { return may_fall_[j] != 0 && may_rise_[j] != 0; }

  /// Whether the variable has one value at all local minimisers with a coordinate in `side`, which `side` holds: it is
  /// fixed, or `side` holds a bound of it towards which f falls strictly. Requires that no side condition is active.
  [[nodiscard]] bool is_pinned(std::size_t j, const interval<T>& side) const {
    const interval<T>& outer = plan_.domain.outer[j];
    const interval<T>& inner = plan_.domain.inner[j];
    if (plan_.is_fixed[j] != 0) return subset(outer, side);
    if (inner.is_empty()) return false;
    if (is_positive(at_.jacobian[j])) return low(side) == low(outer) && high(side) == low(inner);
    return is_negative(at_.jacobian[j]) && high(side) == high(outer) && low(side) == high(inner);
  }

 private:
  [[nodiscard]] static bool is_positive(const interval<T>& x) { return ends<T>::sign(low(x)) > 0; }
  [[nodiscard]] static bool is_negative(const interval<T>& x) { return ends<T>::sign(high(x)) < 0; }

  const minimum_plan<T>& plan_;
  std::size_t n_;
  evaluator<T> machine_;
  linearization<T> at_;
  minorant<T> bound_;
  std::vector<char> is_active_;
  std::vector<char> may_fall_;  ///< By variable: each active condition that has it is an inequality that falls with it.
  std::vector<char> may_rise_;
  bool is_smooth_ = false;
};

}  // namespace veriroot::detail

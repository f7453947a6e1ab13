// Policy: local minimisation under side conditions, by sequential quadratic programming. It may start from any point.
// It requires `rounding_upward`.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <vector>
#include <veriroot/minimum/first_order.hpp>
#include <veriroot/minimum/quadratic_program.hpp>
#include <veriroot/minimum/second_order.hpp>
#include <veriroot/search/limits.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// Each variable is measured in a unit of its own, and each side condition by the length of its gradient.
template <std::floating_point T>
class constrained_descent {
 public:
  using point = std::vector<interval<T>>;

  constrained_descent(const minimum_plan<T>& plan, const limits& bounds)
      : plan_(plan),
        limits_(bounds),
        n_(plan.unknowns),
        m_(plan.sides.size()),
        slopes_(plan),
        bends_(plan),
        unit_(n_) {}

  /// The steps so far.
  [[nodiscard]] std::uint64_t steps() const { return steps_; }
  /// These are of the point where the last call ended.
  [[nodiscard]] const std::vector<double>& multipliers() const { return multipliers_; }
  [[nodiscard]] const linearization<T>& last() const { return slopes_.last(); }
  [[nodiscard]] double height() const { return value(0); }

  /// Moves x to about a local minimiser in `region`. False if it ends at no nearly feasible point, or gives up since
  /// it foresees no value below `record`.
  [[nodiscard]] bool run(point& x, const interval<T>* region, double record) {
    for (std::size_t j = 0; j < n_; ++j) x[j] = std::clamp(x[j].lower(), region[j].lower(), region[j].upper());
    multipliers_.assign(m_, 0);
    weights_.assign(m_, 0);
    held_.assign(m_ + n_, 0);
    ++steps_;
    if (!measure(x)) return false;
    double radius = 1;
    int setbacks = 0;
    for (std::size_t count = 0; count < most_steps + n_ && setbacks < most_setbacks; ++count, ++steps_) {
      if ((count % 16 == 15 && limits_.is_interrupted()) || !bends_.measure(x.data(), x.data(), multipliers_)) break;
      choose_units(x, region);
      state_rows(x, region, 0);
      if (!state_objective(radius)) break;
      const double share = solve_relaxed();
      if (share == 0) return false;
      setbacks += share < 1 ? 1 : 0;
      double stride = 0;
      double change = 0;
      for (std::size_t j = 0; j < n_; ++j) {
        stride = std::max(stride, std::abs(program_.solution[j]));
        change += slope(j) * unit_[j] * program_.solution[j];
      }
      const double owed = read_multipliers();
      const double promise = std::abs(change) + owed;
      if (share == 1 && radius > 50 && stride < 0.1 && height() - 8 * promise > record) return false;
      const bool is_last =
          share == 1 && (stride < 1e-10 || (stride < 1e-4 && promise < 1e-15 * (1 + std::abs(height()))));
      const double length = advance(x, region, share == 1 && stride < 1e-4);
      if (is_last || length == 0) break;
      radius = length > 0.9 ? std::min(8 * radius, 1e7) : std::max(length * std::min(radius, 4 * stride), 1e-6);
    }
    state_rows(x, region, 0);
    return miss_ < 1e-6;
  }

  /// Moves x, where the last call ended, the least way that leaves this margin inside each bound and inequality.
  [[nodiscard]] bool project(point& x, const interval<T>* region, double margin) {
    for (int round = 0; round < 3; ++round, ++steps_) {
      state_rows(x, region, margin);
      if (miss_ <= std::max(margin / 2, 0x1p-50)) break;
      program_.gradient.assign(n_, 0);
      program_.hessian.assign(n_ * n_, 0);
      for (std::size_t j = 0; j < n_; ++j) program_.hessian[j * n_ + j] = 1;
      if (!program_.factor() || !program_.solve() || advance(x, region, true) == 0) return false;
    }
    return true;
  }

 private:
  static constexpr std::size_t most_steps = 40;
  /// Steps whose linear rows contradict one another.
  static constexpr int most_setbacks = 4;
  static constexpr int most_backtracks = 8;

  [[nodiscard]] double value(std::size_t row) const { return centre_of(last().value[row]); }
  [[nodiscard]] double slope(std::size_t entry) const { return centre_of(last().jacobian[entry]); }
  [[nodiscard]] bool is_equation(std::size_t i) const { return plan_.sides[i].kind == side_kind::zero; }
  [[nodiscard]] double violation(std::size_t i) const {
    return is_equation(i) ? std::abs(value(1 + i)) : std::max(value(1 + i), 0.0);
  }
  [[nodiscard]] double merit() const {
    double sum = height();
    for (std::size_t i = 0; i < m_; ++i) sum += weights_[i] * violation(i);
    return sum;
  }

  [[nodiscard]] bool measure(const point& x) {
    slopes_.measure(x.data());
    return slopes_.is_lipschitz() && last().is_bounded();
  }

  /// A unit is the variable's size, unless its range is narrower or f bends sharply in it. It is 0 for one that
  /// cannot move.
  void choose_units(const point& x, const interval<T>* region) {
    steepness_ = 1e-9 * (1 + std::abs(height()));
    for (std::size_t j = 0; j < n_; ++j) {
      const double size = std::min(extent_of(plan_.domain.outer[j]), std::max(1.0, magnitude_of(x[j])));
      unit_[j] = extent_of(region[j]) > 0x1p-100 * size ? size : 0;
      steepness_ = std::max(steepness_, std::abs(slope(j)) * unit_[j]);
    }
    for (std::size_t j = 0; j < n_; ++j) {
      const double bend = magnitude_of(bends_.entry(plan_.hessian.row_start[j]));
      if (bend * unit_[j] * unit_[j] > 1e4 * steepness_) unit_[j] = std::sqrt(1e4 * steepness_ / bend);
    }
  }

  /// The side conditions, and then the bounds.
  void state_rows(const point& x, const interval<T>* region, double margin) {
    const sparse_pattern& pattern = plan_.slope_pattern;
    auto& entries = program_.entries;
    entries.clear();
    program_.rows.clear();
    lengths_.clear();
    for (std::size_t i = 0; i < m_; ++i) {
      const std::size_t first = entries.size();
      double square = 0;
      for (std::size_t k = pattern.row_start[1 + i]; k < pattern.row_start[2 + i]; ++k) {
        entries.push_back({pattern.column[k], slope(k) * unit_[pattern.column[k]]});
        square += entries.back().value * entries.back().value;
      }
      // A row that is flat to rounding errors would be blown up into one that says something.
      const bool is_flat = !(square > 1e-40 * (1 + value(1 + i) * value(1 + i)));
      lengths_.push_back(is_flat ? 1 : std::sqrt(square));
      for (std::size_t k = first; k < entries.size(); ++k) entries[k].value *= is_flat ? 0 : 1 / lengths_[i];
      const double room = -value(1 + i) / lengths_[i];
      const double inside = is_flat ? 0 : margin + (margin > 0 ? extent_of(last().value[1 + i]) / lengths_[i] : 0);
      program_.rows.push_back(
          {first, entries.size(), is_equation(i) ? room : -1e300, room - (is_equation(i) ? 0 : inside)});
    }
    for (std::uint32_t j = 0; j < n_; ++j) {
      const double inside = unit_[j] > 0 ? margin : 0;
      const auto room = [&](double bound) { return unit_[j] > 0 ? (bound - x[j].lower()) / unit_[j] : 0; };
      entries.push_back({j, 1});
      program_.rows.push_back(
          {entries.size() - 1, entries.size(), room(region[j].lower()) + inside, room(region[j].upper()) - inside});
    }
    miss_ = 0;
    for (const quadratic_program::row& each : program_.rows) miss_ = std::max({miss_, each.lower, -each.upper});
  }

  /// The Hessian of the Lagrangian, damped so that a step is about `radius` at most. If that is not positive definite,
  /// it gets the squares of the rows that are held, which change nothing while they stay so, and then a shift.
  [[nodiscard]] bool state_objective(double radius) {
    const sparse_pattern& pattern = plan_.hessian;
    double largest = 0;
    for (const double shift : {-1.0, 0.0, 1e-4, 1e-2, 0.1, 0.4, 1.01}) {
      program_.hessian.assign(n_ * n_, 0);
      program_.gradient.resize(n_);
      for (std::size_t i = 0; i < n_; ++i) {
        double size = 0;
        for (std::size_t k = pattern.row_start[i]; k < pattern.row_start[i + 1]; ++k) {
          const std::size_t j = pattern.column[k];
          size += std::abs(program_.hessian[i * n_ + j] = centre_of(bends_.entry(k)) * unit_[i] * unit_[j]);
        }
        program_.hessian[i * n_ + i] += steepness_ / radius + std::max(shift, 0.0) * size;
        program_.gradient[i] = slope(i) * unit_[i];
        largest = std::max(largest, size);
      }
      if (shift >= 0) add_squares(100 * largest);
      if (program_.factor()) return true;
    }
    return false;
  }

  void add_squares(double weight) {
    for (std::size_t i = 0; i < held_.size(); ++i) {
      const quadratic_program::row& each = program_.rows[i];
      if (held_[i] == 0 && each.lower < each.upper) continue;
      const double limit = held_[i] < 0 ? each.lower : each.upper;
      heed_limits(n_ * (each.end - each.first));
      for (const quadratic_program::entry& a : program_.entries_of(each)) {
        program_.gradient[a.column] -= weight * limit * a.value;
        for (const quadratic_program::entry& b : program_.entries_of(each)) {
          program_.hessian[a.column * n_ + b.column] += weight * a.value * b.value;
        }
      }
    }
  }

  /// Returns the share of the violations that the step removes, which is 0 if no step was found.
  [[nodiscard]] double solve_relaxed() {
    for (const double share : {1.0, 0.2, 0.04}) {
      if (program_.solve()) return share;
      for (quadratic_program::row& each : program_.rows) {
        const bool is_point = each.lower == each.upper;
        if (is_point || each.upper < 0) each.upper *= 0.2;
        if (is_point) each.lower = each.upper;
      }
    }
    return 0;
  }

  /// Returns what the violations are worth in f.
  double read_multipliers() {
    double owed = 0;
    for (std::size_t i = 0; i < held_.size(); ++i) held_[i] = program_.rows[i].multiplier;
    for (std::size_t i = 0; i < m_; ++i) {
      multipliers_[i] = held_[i] / lengths_[i];
      const double needed = 1.5 * std::abs(multipliers_[i]) + 1e-3 * steepness_ / lengths_[i];
      weights_[i] = std::max(needed, (weights_[i] + needed) / 2);
      owed += std::abs(multipliers_[i]) * violation(i);
    }
    return owed;
  }

  /// Takes the first of ever shorter steps that lowers the merit, or that is defined if it is `trusted`. Returns its
  /// length, which is 0 if there is none. A step to a bound where f is not smooth stops just short of that.
  [[nodiscard]] double advance(point& x, const interval<T>* region, bool trusted) {
    const double before = merit();
    trial_ = x;
    double length = 1;
    for (int attempt = 0; attempt < most_backtracks; ++attempt) {
      for (std::size_t j = 0; j < n_; ++j) {
        const double moved = x[j].lower() + length * unit_[j] * program_.solution[j];
        const double pull = length == 1 ? program_.rows[m_ + j].multiplier : 0;
        const double bound = pull > 0 ? region[j].upper() : region[j].lower();
        const bool is_at_bound = pull != 0 && std::abs(moved - bound) <= 0x1p-50 * magnitude_of(x[j]);
        if (std::isfinite(moved))
          trial_[j] = is_at_bound ? bound : std::clamp(moved, region[j].lower(), region[j].upper());
      }
      const bool is_defined = measure(trial_);
      if (is_defined && (trusted || merit() <= before)) {
        x = trial_;
        return length;
      }
      length *= !is_defined && attempt == 0 ? 0.99 : 0.35;
    }
    static_cast<void>(measure(x));
    return 0;
  }

  const minimum_plan<T>& plan_;
  const limits& limits_;
  std::size_t n_;
  std::size_t m_;
  first_order<T> slopes_;
  second_order<T> bends_;
  quadratic_program program_;
  point trial_;
  std::vector<double> unit_;                             ///< By variable.
  std::vector<double> multipliers_, weights_, lengths_;  ///< By side condition. The weights are those in the merit.
  std::vector<double> held_;                             ///< By row: its multiplier in the last step.
  double steepness_ = 0;                                 ///< The most that f changes in one unit.
  double miss_ = 0;                                      ///< The largest violation of a row.
  std::uint64_t steps_ = 0;
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

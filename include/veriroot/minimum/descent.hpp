// Policy: projected Newton descent on the tape, which finds points for the sampler to try.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <vector>
#include <veriroot/linalg/band_factors.hpp>
#include <veriroot/minimum/first_order.hpp>
#include <veriroot/minimum/sampler.hpp>
#include <veriroot/minimum/second_order.hpp>
#include <veriroot/search/limits.hpp>

namespace veriroot::detail {

/// Side conditions g <= 0 enter as the barrier -mu log(-g), with a mu that falls to 0 and multipliers that tend to
/// mu / -g (a primal-dual interior method). It requires `rounding_upward`.
template <std::floating_point T>
class descent {
 public:
  descent(const minimum_plan<T>& plan, sampler<T>& points, const limits& bounds)
      : plan_(plan),
        points_(points),
        limits_(bounds),
        n_(plan.unknowns),
        f_(plan),
        sides_(plan),
        trial_(n_),
        gradient_(n_),
        is_free_(n_) {}

  /// The Newton steps so far.
  [[nodiscard]] std::uint64_t steps() const { return steps_; }
  /// Those of the last run, by side condition.
  [[nodiscard]] const std::vector<double>& multipliers() const { return multipliers_; }

  /// Moves the point x downhill within `region`, through feasible points. Unless it is `thorough`, it gives up where
  /// it foresees no new record.
  void run(interval<T>* x, const interval<T>* region, bool thorough) {
    multipliers_.assign(plan_.side_count(), 0);
    const double start = points_.sample(x);
    mu_ = multipliers_.empty() ? 0 : 1e-3 * (1 + std::abs(start));
    ++steps_;
    if (std::isfinite(start)) iterate(x, region, thorough);
  }

  /// The same for f + the sum of multipliers[i] g_i, through any points.
  void run_weighted(interval<T>* x, const interval<T>* region, const std::vector<double>& multipliers) {
    multipliers_ = multipliers;
    mu_ = 0;
    iterate(x, region, true);
  }

 private:
  /// Beside a few for each unknown, which a curved valley takes.
  static constexpr std::size_t most_steps = 60;
  static constexpr int most_shifts = 12;
  static constexpr int most_backtracks = 12;

  void iterate(interval<T>* x, const interval<T>* region, bool thorough) {
    double height = height_at(x);
    for (std::size_t count = 0; count < most_steps + 8 * n_ && std::isfinite(height); ++count, ++steps_) {
      if ((count % 16 == 15 && limits_.is_interrupted()) || !expand(x) || !aim(x, region)) return;
      double promise = 0;
      for (std::size_t j = 0; j < n_; ++j) promise -= gradient_[j] * direction_[plan_.order.place[j]];
      const double hope = 4 * (promise + mu_ * static_cast<double>(multipliers_.size()));
      if (!thorough && shift_ == 0 && height - hope > points_.record()) return;
      if (mu_ > 0) update_multipliers();
      const double noise = extent_of(f_.value());
      const double reached = advance(x, region, height, promise <= noise);
      if (promise > std::max(noise, mu_) && reached < height) {
        height = reached;
      } else if (mu_ > noise + 1e-30) {
        mu_ /= 30;
        height = height_at(x);
      } else {
        return;
      }
    }
  }

  [[nodiscard]] double height_at(interval<T>* x) {
    double height = points_.sample(x);
    if (mu_ == 0 && !multipliers_.empty()) height = points_.last_value(0);
    for (std::size_t i = 0; i < multipliers_.size() && std::isfinite(height); ++i) {
      const double side = points_.last_value(1 + i);
      height += mu_ > 0 ? -mu_ * std::log(1e-300 - side) : multipliers_[i] * side;
    }
    return height;
  }

  [[nodiscard]] double slack(std::size_t i) const { return 1e-300 - sides_.last().value[1 + i].upper(); }
  /// Calls visit(variable, slope) for each derivative of side condition i.
  template <class Visit>
  void for_slopes(std::size_t i, const Visit& visit) const {
    const sparse_pattern& pattern = plan_.slope_pattern;
    for (std::size_t k = pattern.row_start[1 + i]; k < pattern.row_start[2 + i]; ++k) {
      visit(pattern.column[k], centre_of(sides_.last().jacobian[k]));
    }
  }

  /// Sets the gradient of the height, and measures the Hessian.
  [[nodiscard]] bool expand(const interval<T>* x) {
    if (mu_ > 0) {
      sides_.measure(x);
      double steepest = 1e-9;
      for (std::size_t j = 0; j < n_; ++j) {
        gradient_[j] = centre_of(sides_.last().jacobian[j]);
        steepest = std::max(steepest, std::abs(gradient_[j]));
      }
      for (std::size_t i = 0; i < multipliers_.size(); ++i) {
        double own = 1e-300;
        for_slopes(i, [&](std::size_t j, double slope) {
          gradient_[j] += mu_ / slack(i) * slope;
          own = std::max(own, std::abs(slope));
        });
        if (multipliers_[i] == 0) multipliers_[i] = std::min(mu_ / slack(i), steepest / own);
      }
    }
    if (!f_.measure(x, x, multipliers_)) return false;
    for (std::size_t j = 0; j < n_ && mu_ == 0; ++j) gradient_[j] = centre_of(f_.slope(j));
    return true;
  }

  /// The Newton step for multiplier times slack = mu.
  void update_multipliers() {
    for (std::size_t i = 0; i < multipliers_.size(); ++i) {
      double change = 0;
      for_slopes(i, [&](std::size_t j, double slope) { change += slope * direction_[plan_.order.place[j]]; });
      multipliers_[i] = std::max(multipliers_[i] / 100, (mu_ + multipliers_[i] * change) / slack(i));
    }
  }

  /// Sets the direction to -(H + s E)^-1 g in the variables that no bound holds, with a shift s that is enough.
  [[nodiscard]] bool aim(const interval<T>* x, const interval<T>* region) {
    double scale = 1e-300;
    for (std::size_t j = 0; j < n_; ++j) {
      is_free_[j] = gradient_[j] > 0 ? x[j].lower() > region[j].lower() : x[j].upper() < region[j].upper();
      if (!is_free_[j]) continue;
      const double reach = std::min(extent_of(region[j]), 1e3 * (1 + magnitude_of(x[j]))) + 1e-300;
      scale = std::max({scale, magnitude_of(f_.entry(plan_.hessian.row_start[j])), std::abs(gradient_[j]) / reach});
    }
    shift_ = 0;
    for (int attempt = 0; attempt < most_shifts;) {
      assemble();
      if (!solve_positive(matrix_, direction_)) {
        shift_ = std::max(6 * shift_, 1e-3 * scale);
        ++attempt;
        continue;
      }
      // A variable at a bound that the step would take outside is held too.
      bool is_consistent = true;
      for (std::size_t j = 0; j < n_; ++j) {
        const T step = direction_[plan_.order.place[j]];
        if (is_free_[j] && step != 0 && x[j].lower() == (step < 0 ? region[j].lower() : region[j].upper())) {
          is_free_[j] = is_consistent = false;
        }
      }
      if (is_consistent) return true;
    }
    return false;
  }

  void assemble() {
    const sparse_pattern& pattern = plan_.hessian;
    const index_list& place = plan_.order.place;
    matrix_.reset(n_, 0, mu_ > 0 ? n_ : plan_.order.after);
    direction_.assign(n_, 0);
    const auto add = [&](std::size_t i, std::size_t j, double entry) {
      if (is_free_[i] && is_free_[j] && place[j] >= place[i]) matrix_[place[i]][place[j]] += entry;
    };
    for (std::size_t i = 0; i < n_; ++i) {
      for (std::size_t k = pattern.row_start[i]; k < pattern.row_start[i + 1]; ++k) {
        add(i, pattern.column[k], centre_of(f_.entry(k)));
      }
      matrix_[place[i]][place[i]] += is_free_[i] ? shift_ : 1;
      if (is_free_[i]) direction_[place[i]] = -gradient_[i];
    }
    for (std::size_t side = 0; side < multipliers_.size() && mu_ > 0; ++side) {
      for_slopes(side, [&](std::size_t i, double first) {
        heed_limits(n_);
        const double weight = multipliers_[side] / slack(side) * first;
        for_slopes(side, [&](std::size_t j, double second) { add(i, j, weight * second); });
      });
    }
  }

  /// Moves x to the first lower point of ever shorter steps, and returns the height there.
  [[nodiscard]] double advance(interval<T>* x, const interval<T>* region, double height, bool is_last) {
    double length = 1;
    for (int attempt = 0; attempt < most_backtracks; ++attempt, length /= attempt < 4 ? 2 : 8) {
      for (std::size_t j = 0; j < n_; ++j) {
        const T moved = x[j].lower() + length * direction_[plan_.order.place[j]];
        if (!std::isfinite(moved)) return height;
        trial_[j] = std::clamp(moved, region[j].lower(), region[j].upper());
      }
      // The last step gains less than the rounding errors, but it brings the gradient nearer to 0.
      const double reached = height_at(trial_.data());
      if (reached < height || (is_last && std::isfinite(reached))) {
        std::copy(trial_.begin(), trial_.end(), x);
        return reached;
      }
    }
    return height;
  }

  const minimum_plan<T>& plan_;
  sampler<T>& points_;
  const limits& limits_;
  std::size_t n_;
  second_order<T> f_;
  first_order<T> sides_;
  std::vector<interval<T>> trial_;
  std::vector<double> gradient_;
  std::vector<bool> is_free_;
  std::vector<double> multipliers_;
  band_matrix<T> matrix_;
  std::vector<T> direction_;  ///< In the band's order.
  double mu_ = 0;
  double shift_ = 0;
  std::uint64_t steps_ = 0;
};

}  // namespace veriroot::detail

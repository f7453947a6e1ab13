// Policy: projected Newton descent on the tape, which finds points for the sampler to try.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <vector>
#include <veriroot/linalg/band_factors.hpp>
#include <veriroot/minimum/sampler.hpp>
#include <veriroot/minimum/second_order.hpp>
#include <veriroot/search/limits.hpp>

namespace veriroot::detail {

/// It heeds bounds, but no side conditions. It requires `rounding_upward`.
template <std::floating_point T>
class descent {
 public:
  descent(const minimum_plan<T>& plan, sampler<T>& points, const limits& bounds)
      : plan_(plan),
        points_(points),
        limits_(bounds),
        n_(plan.unknowns),
        f_(plan),
        trial_(n_),
        gradient_(n_),
        is_free_(n_) {}

  /// The Newton steps so far.
  [[nodiscard]] std::uint64_t steps() const { return steps_; }

  /// Moves the point x downhill within `region`. Unless it is `thorough`, it gives up where it foresees no new record.
  void run(interval<T>* x, const interval<T>* region, bool thorough) {
    double height = points_.sample(x);
    ++steps_;
    for (std::size_t count = 0; count < most_steps + 8 * n_ && std::isfinite(height); ++count, ++steps_) {
      if ((count % 16 == 15 && limits_.is_interrupted()) || !f_.measure(x, x)) return;
      for (std::size_t j = 0; j < n_; ++j) gradient_[j] = centre_of(f_.slope(j));
      if (!aim(x, region)) return;
      double promise = 0;
      for (std::size_t j = 0; j < n_; ++j) promise -= gradient_[j] * direction_[plan_.order.place[j]];
      if (!thorough && shift_ == 0 && height - 4 * promise > points_.record()) return;
      const double noise = extent_of(f_.value());
      const double reached = advance(x, region, height, promise <= noise);
      if (!(promise > noise && reached < height)) return;
      height = reached;
    }
  }

 private:
  /// Beside a few for each unknown, which a curved valley takes.
  static constexpr std::size_t most_steps = 60;
  static constexpr int most_shifts = 12;
  static constexpr int most_backtracks = 12;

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
    matrix_.reset(n_, 0, plan_.order.after);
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
      const double reached = points_.sample(trial_.data());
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
  std::vector<interval<T>> trial_;
  std::vector<double> gradient_;
  std::vector<bool> is_free_;
  band_matrix<T> matrix_;
  std::vector<T> direction_;  ///< In the band's order.
  double shift_ = 0;
  std::uint64_t steps_ = 0;
};

}  // namespace veriroot::detail

// Projected Newton descent on the tape, which finds points for the sampler to try. No proof rests on it.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <vector>
#include <veriroot/search/limits.hpp>
#include <veriroot/search/minimum/sampler.hpp>
#include <veriroot/search/minimum/second_order.hpp>

namespace veriroot::detail {

/// It requires `rounding_upward`.
template <std::floating_point T>
class descent {
 public:
  descent(const minimum_plan<T>& plan, sampler<T>& points, const limits& bounds)
      : plan_(plan), points_(points), limits_(bounds), n_(plan.unknowns), f_(plan), trial_(n_), is_free_(n_) {}

  /// The Newton steps so far.
  [[nodiscard]] std::uint64_t steps() const { return steps_; }

  /// Moves the point x downhill within `region`, through feasible points. Unless it is `thorough`, it gives up where
  /// it foresees no new record.
  void run(interval<T>* x, const interval<T>* region, bool thorough) {
    double height = points_.sample(x);
    ++steps_;
    for (std::size_t count = 0; count < most_steps + 8 * n_ && std::isfinite(height); ++count, ++steps_) {
      if ((count % 16 == 15 && limits_.is_interrupted()) || !f_.measure(x, x) || !aim(x, region)) return;
      double promise = 0;
      for (std::size_t j = 0; j < n_; ++j) promise -= centre_of(f_.slope(j)) * direction_[plan_.order.place[j]];
      if (!(promise > 0) || (!thorough && shift_ == 0 && height - 4 * promise > points_.record())) return;
      const bool is_last = promise <= extent_of(f_.value());
      const double reached = advance(x, region, height, is_last);
      if (is_last || !(reached < height)) return;
      height = reached;
    }
  }

 private:
  /// Beside a few for each unknown, which a curved valley takes.
  static constexpr std::size_t most_steps = 40;
  static constexpr int most_shifts = 12;
  static constexpr int most_backtracks = 12;

  /// Sets the direction to -(H + s E)^-1 g in the variables that no bound holds, with a shift s that is enough.
  [[nodiscard]] bool aim(const interval<T>* x, const interval<T>* region) {
    const sparse_pattern& pattern = plan_.hessian;
    const index_list& place = plan_.order.place;
    double scale = 1e-300;
    for (std::size_t j = 0; j < n_; ++j) {
      const T slope = centre_of(f_.slope(j));
      is_free_[j] = slope > 0 ? x[j].lower() > region[j].lower() : x[j].upper() < region[j].upper();
      if (!is_free_[j]) continue;
      const double reach = std::min(extent_of(region[j]), 1e3 * (1 + magnitude_of(x[j])));
      scale = std::max({scale, magnitude_of(f_.entry(pattern.row_start[j])), std::abs(slope) / (reach + 1e-300)});
    }
    shift_ = 0;
    for (int attempt = 0; attempt < most_shifts; ++attempt) {
      matrix_.reset(n_, 0, plan_.order.after);
      direction_.assign(n_, 0);
      for (std::size_t i = 0; i < n_; ++i) {
        T* const row = matrix_[place[i]];
        for (std::size_t k = pattern.row_start[i]; is_free_[i] && k < pattern.row_start[i + 1]; ++k) {
          const std::size_t j = pattern.column[k];
          if (is_free_[j] && place[j] >= place[i]) row[place[j]] = centre_of(f_.entry(k));
        }
        row[place[i]] += is_free_[i] ? shift_ : 1;
        if (is_free_[i]) direction_[place[i]] = -centre_of(f_.slope(i));
      }
      if (solve_positive(matrix_, direction_)) return true;
      shift_ = std::max(6 * shift_, 1e-3 * scale);
    }
    return false;
  }

  /// Moves x to the first lower point of ever shorter steps, and returns the height there.
  [[nodiscard]] double advance(interval<T>* x, const interval<T>* region, double height, bool is_last) {
    double length = 1;
    for (int attempt = 0; attempt < most_backtracks; ++attempt, length /= attempt < 3 ? 2 : 8) {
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
  std::vector<bool> is_free_;
  band_matrix<T> matrix_;
  std::vector<T> direction_;  ///< In the band's order.
  double shift_ = 0;
  std::uint64_t steps_ = 0;
};

}  // namespace veriroot::detail

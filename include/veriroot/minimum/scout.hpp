// Policy: where to look for upper bounds, and how often.
#pragma once

#include <cstdint>
#include <limits>
#include <vector>
#include <veriroot/linalg/band_factors.hpp>
#include <veriroot/minimum/descent.hpp>
#include <veriroot/minimum/multipliers.hpp>

namespace veriroot::detail {

/// Only the search over double has one. It requires `rounding_upward`.
template <std::floating_point T>
class scout {
 public:
  scout(const minimum_plan<T>& plan, sampler<T>& points, const limits& bounds)
      : plan_(plan), points_(points), descent_(plan, points, bounds), boundary_(plan, points), point_(plan.unknowns) {}

  [[nodiscard]] active_set<T>& boundary() { return boundary_; }
  /// The multipliers at about the best point, or none.
  [[nodiscard]] const std::vector<double>& multipliers() const { return multipliers_; }

  /// Descends from the best point, if that is markedly better than when this was last done.
  void polish() {
    const double record = points_.record();
    if (!(record < polished_ - 1e-9 * std::abs(record)) || points_.best().point.empty()) return;
    if (polishes_ > free_polishes + visits_ / 16) return;
    ++polishes_;
    point_ = points_.best().point;
    descent_.run(point_.data(), plan_.domain.outer.data(), true);
    multipliers_ = descent_.multipliers();
    polished_ = points_.record();
  }

  /// Moves `point` to about where f + the sum of multipliers[i] g_i is least in the cell.
  void descend_in(const interval<T>* cell, std::vector<interval<T>>& point, const std::vector<double>& multipliers) {
    descent_.run_weighted(point.data(), cell, multipliers);
    for (std::size_t j = 0; j < point.size(); ++j) {
      point[j] = std::clamp(point[j].lower(), cell[j].lower(), cell[j].upper());
    }
  }

  /// Spends what a visit earns on descents: from the cell's centre, and from the best point with one or two
  /// neighbouring coordinates drawn anew, which is what pays where f is a chain of terms with many minima each.
  void roam(const std::vector<interval<T>>& centre) {
    const box<T>& whole = plan_.domain.outer;
    ++visits_;
    for (credit_ += steps_for_a_visit; credit_ > 0; ++turn_) {
      const std::uint64_t before = descent_.steps();
      const double record = points_.record();
      const bool hops = turn_ % 4 != 0 && !points_.best().point.empty();
      point_ = hops ? points_.best().point : centre;
      const std::size_t first = draw() % point_.size();
      for (std::size_t j = first; hops && j < std::min(point_.size(), first + 1 + turn_ % 2); ++j) {
        const double share = static_cast<double>(draw() % 4096) / 4095;
        if (whole[j].is_bounded()) point_[j] = whole[j].lower() + share * extent_of(whole[j]);
      }
      descent_.run(point_.data(), whole.data(), false);
      const bool has_paid = points_.record() < record - 1e-6 * (1 + std::abs(points_.record()));
      credit_ -= static_cast<double>(descent_.steps() - before);
      if (has_paid && rewards_left_-- > 0) credit_ = std::max(credit_, steps_for_a_record);
    }
  }

  /// Whether to try to prove that f has no lower bound: ever more rarely, so that failures cost a bounded share.
  [[nodiscard]] bool suspects_divergence() {
    if (++chances_ < attempts_ * attempts_ / 8) return false;
    ++attempts_;
    return true;
  }

  /// A share of its diagonal that the matrix seems to spare and stay positive definite, or 0. The least admits a
  /// condition number of 1e9. A larger one bounds the minimiser more closely.
  [[nodiscard]] double convex_share(const band_matrix<double>& hessian) {
    const auto spares = [&](double share) {
      trial_ = hessian;
      for (std::size_t k = 0; k < trial_.size(); ++k) trial_[k][k] *= 1 - share;
      unused_.assign(trial_.size(), 0);
      return solve_positive(trial_, unused_);
    };
    if (!spares(0x1p-30)) return 0;
    return spares(0x1p-3) ? 0x1p-3 : (spares(0x1p-12) ? 0x1p-12 : 0x1p-30);
  }

 private:
  /// A step costs a small part of a visit, so roaming takes a minor share of the time unless it sets records.
  static constexpr double steps_for_a_visit = 1;
  static constexpr double steps_for_a_record = 10;
  /// Near a kink or a pole records come without end, and descent adds little to them.
  static constexpr std::uint64_t free_polishes = 32;

  [[nodiscard]] std::uint64_t draw() { return mix(++draws_, 0x9e3779b9) >> 20U; }

  const minimum_plan<T>& plan_;
  sampler<T>& points_;
  descent<T> descent_;
  active_set<T> boundary_;
  std::vector<interval<T>> point_;
  std::vector<double> multipliers_;
  band_matrix<double> trial_;
  std::vector<double> unused_;
  double polished_ = std::numeric_limits<double>::infinity();
  double credit_ = 0;
  std::int64_t rewards_left_ = 1000;
  std::uint64_t visits_ = 0;
  std::uint64_t polishes_ = 0;
  std::uint64_t turn_ = 0;
  std::uint64_t draws_ = 0;
  std::uint64_t chances_ = 0;
  std::uint64_t attempts_ = 0;
};

}  // namespace veriroot::detail

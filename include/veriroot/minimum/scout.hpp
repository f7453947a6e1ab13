// Policy: where to look for upper bounds, and how often.
#pragma once

#include <bit>
#include <cstdint>
#include <limits>
#include <vector>
#include <veriroot/linalg/band_factors.hpp>
#include <veriroot/minimum/anchoring.hpp>
#include <veriroot/minimum/descent.hpp>
#include <veriroot/minimum/gap.hpp>
#include <veriroot/minimum/multipliers.hpp>

namespace veriroot::detail {

/// Only the search over double has one. It requires `rounding_upward`.
template <std::floating_point T>
class scout {
 public:
  using point = std::vector<interval<T>>;

  scout(const minimum_plan<T>& plan, sampler<T>& points, const limits& bounds, const gap_rule& gap)
      : plan_(plan), points_(points), gap_(gap), descent_(plan, points, bounds), active_(plan), point_(plan.unknowns) {
    if (!plan.sides.empty() && plan.unknowns <= most_dense_unknowns)
      constrained_.reset(new under_conditions(plan, points, bounds));
  }

  /// The multipliers that suit a cell; and those at about the best point, or none.
  [[nodiscard]] const std::vector<double>& estimate(const first_order<T>& on, const interval<T>* cell) {
    return active_.estimate(on, cell);
  }
  [[nodiscard]] const std::vector<double>& multipliers() const { return multipliers_; }

  /// Descends from the best point, if that is markedly better than when this was last done.
  void polish() {
    const double record = points_.record();
    if (!(record < polished_ - 1e-9 * std::abs(record)) || points_.best().point.empty()) return;
    if (polishes_ > free_polishes + visits_ / 16) return;
    ++polishes_;
    point_ = points_.best().point;
    if (descend(point_, plan_.domain.outer.data(), true) && constrained_)
      multipliers_ = constrained_->descent.multipliers();
    polished_ = points_.record();
  }

  /// Descends from a cell that is about to be kept, since its values may be the least and no point may be known yet.
  void close_in(const interval<T>* cell) {
    const double lowest = cell[plan_.unknowns].lower();
    if (!constrained_ || gap_rule{1e-10}.admits(lowest, points_.record()) || last_looks_ > free_polishes + visits_ / 16)
      return;
    ++last_looks_;
    for (std::size_t j = 0; j < point_.size(); ++j) point_[j] = anchor_of(cell[j]);
    descend(point_, plan_.domain.outer.data(), true);
  }

  /// Moves x to about where f is least in the cell, and gives the multipliers there. False if it finds no such point.
  [[nodiscard]] bool descend_in(const interval<T>* cell, point& x, std::vector<double>& multipliers) {
    if (!descend(x, cell, true)) return false;
    if (constrained_) multipliers = constrained_->descent.multipliers();
    for (std::size_t j = 0; j < x.size(); ++j) x[j] = std::clamp(x[j].lower(), cell[j].lower(), cell[j].upper());
    return true;
  }

  /// Spends what a visit earns on descents: from the cell's centre, and from the best point with one or two
  /// neighbouring coordinates drawn anew, which is what pays where f is a chain of terms with many minima each.
  /// Under side conditions most start in the cell, and every other one stays there.
  void roam(const interval<T>* cell, const point& centre) {
    const box<T>& whole = plan_.domain.outer;
    ++visits_;
    const bool is_lost = constrained_ && points_.best().point.empty();
    for (credit_ += is_lost ? steps_while_lost : steps_for_a_visit; credit_ > 0; ++turn_) {
      const std::uint64_t before = steps();
      const double record = points_.record();
      const bool hops = (constrained_ ? turn_ % 4 == 3 : turn_ % 4 != 0) && !points_.best().point.empty();
      point_ = hops ? points_.best().point : centre;
      const std::size_t first = draw() % point_.size();
      for (std::size_t j = first; hops && j < std::min(point_.size(), first + 1 + turn_ % 2); ++j) {
        const double share = static_cast<double>(draw() % 4096) / 4095;
        if (whole[j].is_bounded()) point_[j] = whole[j].lower() + share * extent_of(whole[j]);
      }
      for (std::size_t j = 0; constrained_ && !hops && j < point_.size(); ++j) point_[j] = modest_point(cell[j]);
      descend(point_, constrained_ && turn_ % 2 == 0 ? cell : whole.data(), false);
      const bool has_paid = points_.record() < record - 1e-6 * (1 + std::abs(points_.record()));
      credit_ -= static_cast<double>(steps() - before);
      if (has_paid && rewards_left_-- > 0) credit_ = std::max(credit_, constrained_ ? 0 : steps_for_a_record);
    }
  }

  /// Chooses the weights for `second_order::stiffen`. A row's weight outdoes the Hessian as far as the width of its
  /// gradient allows, and a slope makes up for as much bend as it does across the cell.
  void stiffen(second_order<T>& bends, const first_order<T>& on, const interval<T>* cell) {
    const sparse_pattern& pattern = plan_.slope_pattern;
    double largest = 0;
    lifts_.clear();
    for (std::size_t i = 0; i < plan_.unknowns; ++i) {
      for (std::size_t k = plan_.hessian.row_start[i]; k < plan_.hessian.row_start[i + 1]; ++k) {
        const interval<T>& entry = bends.entry(k);
        const double size = k == plan_.hessian.row_start[i] ? std::abs(entry.lower()) : magnitude_of(entry);
        largest = std::max(largest, size * extent_of(cell[i]) * extent_of(cell[plan_.hessian.column[k]]));
      }
      lifts_.push_back(mig(bends.slope(i)) / extent_of(cell[i]));
    }
    weights_.clear();
    for (std::size_t i = 0; i < plan_.sides.size(); ++i) {
      double square = 0;
      double doubt = 0;
      for (std::size_t k = pattern.row_start[1 + i]; k < pattern.row_start[2 + i]; ++k) {
        const double extent = extent_of(cell[pattern.column[k]]);
        square += std::pow(magnitude_of(on.last().jacobian[k]) * extent, 2);
        doubt += std::pow(extent_of(on.last().jacobian[k]) * extent, 2);
      }
      weights_.push_back(largest / square * std::min(1e3, 0.05 * std::sqrt(square / doubt)));
    }
    bends.stiffen(on, weights_, lifts_);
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
  struct under_conditions {
    constrained_descent<T> descent;
    anchoring<T> anchor;

    under_conditions(const minimum_plan<T>& plan, sampler<T>& points, const limits& bounds)
        : descent(plan, bounds), anchor(plan, points, descent, bounds) {}
  };

  /// Beyond this a dense step takes seconds, and plain descent keeps to feasible points instead.
  static constexpr std::size_t most_dense_unknowns = 1500;
  /// A step costs a small part of a visit, so roaming takes a minor share of the time unless it sets records.
  static constexpr double steps_for_a_visit = 1;
  static constexpr double steps_for_a_record = 10;
  static constexpr double steps_while_lost = 8;
  /// Near a kink or a pole records come without end, and descent adds little to them.
  static constexpr std::uint64_t free_polishes = 32;

  [[nodiscard]] std::uint64_t draw() { return mix(++draws_, 0x9e3779b9) >> 20U; }

  [[nodiscard]] std::uint64_t steps() const {
    return constrained_ ? constrained_->descent.steps() + tolls_ : descent_.steps();
  }

  /// A vast side mostly stands for one without a bound, whose ordinary values are near 0.
  [[nodiscard]] static T modest_point(const interval<T>& side) {
    const T nearest = std::clamp(T(0), side.lower(), side.upper());
    const T reach = 1e4 * std::max(T(1), std::abs(nearest));
    return extent_of(side) < reach ? centre_of(side)
                                   : centre_of(intersect(side, nearest + interval<T>(-1e-4, 3e-4) * reach));
  }

  /// False if it ends at no nearly feasible point.
  bool descend(point& x, const interval<T>* region, bool thorough) {
    if (!constrained_) {
      descent_.run(x.data(), region, thorough);
      return true;
    }
    const double record = points_.record();
    if (!constrained_->descent.run(x, region, thorough ? std::numeric_limits<double>::infinity() : record))
      return false;
    const double height = constrained_->descent.height();
    const double slack = 1e-14 * (1 + std::abs(height));
    if (!(height < record - slack) || gap_.admits(record - 16 * (record - height), record)) return true;
    // A proof that has failed at this value is tried again ever more rarely.
    if (std::abs(height - failed_at_) < 1e6 * slack && !std::has_single_bit(++repeats_)) return true;
    constrained_->anchor.secure(x);
    if (points_.record() > height + slack) {
      failed_at_ = height;
      tolls_ += 20;
    }
    return true;
  }

  const minimum_plan<T>& plan_;
  sampler<T>& points_;
  gap_rule gap_;
  descent<T> descent_;
  owner<under_conditions> constrained_;
  active_set<T> active_;
  point point_;
  std::vector<double> multipliers_, weights_, lifts_;
  double failed_at_ = std::numeric_limits<double>::infinity();
  std::uint64_t repeats_ = 0;
  std::uint64_t tolls_ = 0;  ///< The steps that failed proofs count as.
  band_matrix<double> trial_;
  std::vector<double> unused_;
  double polished_ = std::numeric_limits<double>::infinity();
  double credit_ = 0;
  std::int64_t rewards_left_ = 1000;
  std::uint64_t visits_ = 0;
  std::uint64_t polishes_ = 0;
  std::uint64_t last_looks_ = 0;
  std::uint64_t turn_ = 0;
  std::uint64_t draws_ = 0;
  std::uint64_t chances_ = 0;
  std::uint64_t attempts_ = 0;
};

}  // namespace veriroot::detail

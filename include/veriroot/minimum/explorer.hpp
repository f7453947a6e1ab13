// What the search for a minimum does with one cell: discard it, prove its minimiser, keep it as it is, or split it.
// A cell is dropped only on the word of a contractor, a Newton step or one of the tests that it includes.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>
#include <veriroot/minimum/divergence.hpp>
#include <veriroot/minimum/giving_up.hpp>
#include <veriroot/minimum/scout.hpp>
#include <veriroot/minimum/switches.hpp>
#include <veriroot/minimum/verdicts.hpp>
#include <veriroot/search/pruner.hpp>
#include <veriroot/search/splitter.hpp>
#include <veriroot/search/workers.hpp>
#include <veriroot/verify/isolator.hpp>

namespace veriroot::detail {

template <interval_number T>
class minimum_explorer final : public explorer<T> {
 public:
  minimum_explorer(const minimum_plan<T>& plan, candidates<T>& found, const limits& bounds, const gap_rule& gap)
      : plan_(plan),
        gap_(gap),
        found_(found),
        limits_(bounds),
        n_(plan.unknowns),
        points_(plan, found),
        scout_(plan, points_, bounds, gap),
        slopes_(plan),
        curvatures_(plan),
        steps_(plan.hessian, plan.order, plan.parts.lanes),
        newton_(curvatures_, steps_, plan.curvatures.cost + 4 * n_),
        isolator_(curvatures_, steps_),
        around_(n_),
        general_(n_ + 1, plan.general.get(), newton_, without_newton(plan.parts)),
        smooth_(n_ + 1, plan.smooth.get(), newton_, plan.parts),
        splitter_(plan.slope_pattern),
        switches_(plan.task.nodes, plan.sides),
        quitter_(plan, bounds.given().cluster_tolerance),
        point_(n_),
        extents_(n_) {}

  [[nodiscard]] std::optional<cut<T>> visit(interval<T>* cell) override {
    if (is_settled(cell)) return std::nullopt;
    if constexpr (scouts) {
      scout_.roam(cell, slopes_.last().centre);
      if (is_close_enough(cell)) return std::nullopt;
      if (!cell[n_].is_bounded_below() && plan_.has_point && scout_.suspects_divergence()) {
        point_ = slopes_.last().centre;
        points_.confine(point_.data());
        if (divergence<T>(plan_.task, plan_.domain).is_proven(cell, point_)) found_.declare_unbounded();
      }
    }
    std::optional<cut<T>> where = switches_.choose(cell);
    if (!where) where = splitter_.choose(cell, slopes_.last());
    const bool is_final = quitter_.is_done_with(cell, slopes_, points_.record()) || !where;
    if (quitter_.is_close()) sample_corners(cell);
    if constexpr (scouts) {
      if (is_final) scout_.close_in(cell);
    }
    if (!cap(cell)) return std::nullopt;
    if (is_final) {
      found_.add({box_of(cell), cell[n_], {}, quitter_.note(cell, slopes_)});
      return std::nullopt;
    }
    // First the half with the best point, or else the one towards which f falls.
    const std::vector<interval<T>>& best = points_.best().point;
    const std::size_t j = where->variable;
    where->upper_first = !best.empty() && subset(best[j], cell[j]) ? where->point < best[j].lower()
                                                                   : centre_of(slopes_.last().jacobian[j]) < T(0);
    return where;
  }

  void finish() override {}

 private:
  /// Other types only finish what double has found.
  static constexpr bool scouts = std::is_same_v<T, double>;
  struct no_scout {
    no_scout(const minimum_plan<T>& /*plan*/, sampler<T>& /*points*/, const limits& /*bounds*/,
             const gap_rule& /*gap*/) {}
  };

  /// Rounds on one cell, at most. A split makes headway where they converge only slowly.
  static constexpr int most_rounds = 100;
  /// Second-order tests that keep failing run in one round of nine, which leaves them a small share of the time.
  static constexpr int longest_pause = 16;

  [[nodiscard]] static engine without_newton(engine parts) {
    parts.newton = false;
    return parts;
  }
  [[nodiscard]] box<T> box_of(const interval<T>* cell) const { return std::vector<interval<T>>(cell, cell + n_); }
  /// No point whose value is above an upper bound is of interest.
  [[nodiscard]] bool cap(interval<T>* cell) {
    cell[n_] = intersect(cell[n_], points_.best().ceiling);
    return !cell[n_].is_empty();
  }

  /// Whether all that is of interest in the cell is now excluded or entered. If not, `slopes_` has measured it.
  [[nodiscard]] bool is_settled(interval<T>* cell) {
    // Another round pays if this one did about as much as two splits.
    const double enough = 2 + 0.1 * static_cast<double>(n_);
    for (int round = 0; round < most_rounds; ++round) {
      if (!cap(cell) || !pruner_of(cell).propagate(cell)) return true;
      if (is_close_enough(cell)) return true;
      static_cast<void>(bits_removed(cell));
      if (!apply_slopes(cell) || !pruner_of(cell).propagate(cell)) return true;
      if (plan_.is_smooth(cell) && is_bounded(cell, n_) && is_small(cell, n_) && is_decided(cell)) return true;
      const pruning done = pruner_of(cell).prune(cell);
      if (!done.is_kept || (done.took_newton_step && newton_.is_converging() && is_decided(cell))) return true;
      if (is_close_enough(cell) || (slopes_.is_smooth() && !apply_curvatures(cell))) return true;
      if (bits_removed(cell) < enough || limits_.is_interrupted()) break;
    }
    return false;
  }

  /// Enters the cell as it is, if its values are within the gap that was asked for.
  [[nodiscard]] bool is_close_enough(const interval<T>* cell) {
    if (!gap_.admits(in_double(cell[n_]).lower(), points_.record())) return false;
    found_.add({box_of(cell), cell[n_]});
    return true;
  }

  [[nodiscard]] pruner<T>& pruner_of(const interval<T>* cell) { return plan_.is_smooth(cell) ? smooth_ : general_; }

  /// Since the last call. A side that is already as narrow as T allows does not count.
  [[nodiscard]] double bits_removed(const interval<T>* cell) {
    double share = 1;
    for (std::size_t j = 0; j < n_; ++j) {
      const double extent = extent_of(cell[j]) + 1e-12 * (std::min(magnitude_of(cell[j]), 1e300) + 1e-3);
      share = std::max(share * std::min(1.0, extent / std::exchange(extents_[j], extent)), 1e-100);
    }
    return -std::log2(share);
  }

  /// False means that the cell is of no interest, here and below.
  [[nodiscard]] bool apply_slopes(interval<T>* cell) {
    slopes_.measure(cell);
    const linearization<T>& at = slopes_.last();
    if (high(at.value[0]) < high(cell[n_])) {
      point_ = at.centre;
      points_.sample(point_.data());
    }
    if constexpr (scouts) scout_.polish();
    if (!cap(cell) || !slopes_.apply_mean_value(cell, {})) return false;
    if constexpr (scouts) {
      if (slopes_.is_lipschitz() && slopes_.has_active() && !apply_multipliers(cell)) return false;
    }
    slopes_.move_to_faces(cell);
    if (!plan_.is_smooth(cell) && slopes_.is_smooth() && is_bounded(cell, n_)) plan_.make_smooth(cell);
    return cap(cell) && (!plan_.is_smooth(cell) || require_stationary(plan_, slopes_, curvatures_.held, cell));
  }

  /// Tries the multipliers of the best point and those that suit the cell, and keeps the former if that is near.
  [[nodiscard]] bool apply_multipliers(interval<T>* cell) requires scouts {
    multipliers_ = scout_.multipliers();
    slopes_.keep_active(multipliers_);
    if (!slopes_.apply_mean_value(cell, multipliers_)) return false;
    const std::vector<double>& own = scout_.estimate(slopes_, cell);
    if (!slopes_.apply_mean_value(cell, own)) return false;
    const std::vector<interval<T>>& best = points_.best().point;
    if (best.empty() || footprint(best.data(), n_).distance(footprint(cell, n_)) > 4 * footprint(cell, n_).size()) {
      multipliers_ = own;
    }
    return true;
  }

  /// The second-order tests. After each time that they gain nothing, they wait longer.
  [[nodiscard]] bool apply_curvatures(interval<T>* cell) {
    if constexpr (scouts) {
      if (wait_-- > 0) return true;
      const footprint before(cell, n_);
      const bool kept = test_curvatures(cell);
      pause_ = !kept || footprint(cell, n_).size() < before.size() / 2 ? 0 : std::min(pause_ + 1, longest_pause);
      wait_ = pause_ / 2;
      return kept;
    }
    return true;
  }

  [[nodiscard]] bool test_curvatures(interval<T>* cell) requires scouts {
    for (std::size_t j = 0; j < n_; ++j) point_[j] = anchor_of(cell[j]);
    multipliers_.resize(plan_.sides.size());
    slopes_.keep_active(multipliers_);
    if (!curvatures_.measure(point_.data(), cell, multipliers_)) return true;
    if (plan_.is_smooth(cell) && !require_convex(plan_, slopes_, curvatures_, cell)) return false;
    if (!curvatures_.apply_taylor(cell)) return false;
    double share = convex_share(cell);
    if (share == 0) return true;
    for (std::size_t j = 0; j < n_; ++j) point_[j] = anchor_of(cell[j]);
    if (!scout_.descend_in(cell, point_, multipliers_)) return true;
    if (!plan_.sides.empty()) {
      slopes_.keep_active(multipliers_);
      share = curvatures_.measure(point_.data(), cell, multipliers_) ? convex_share(cell) : 0;
    }
    if (share == 0 || !curvatures_.is_convex(share)) return true;
    return cap(cell) && curvatures_.apply_convexity(cell, point_.data());
  }

  [[nodiscard]] double convex_share(const interval<T>* cell) requires scouts {
    if (!plan_.sides.empty()) scout_.stiffen(curvatures_, slopes_, cell);
    const auto* hessian = curvatures_.lower_hessian(
        [&](std::size_t j) { return low(cell[j]) < high(cell[j]) && !curvatures_.is_flat(j); });
    return hessian != nullptr ? scout_.convex_share(*hessian) : 0;
  }

  /// Whether the cell is accounted for by the one stationary point in or beside it.
  [[nodiscard]] bool is_decided(const interval<T>* cell) {
    const std::vector<interval<T>>& held = curvatures_.held;
    if (!is_square(slopes_, held)) return false;
    isolator_.surround(cell, around_);
    if (around_.excludes(cell)) return true;
    std::optional<root<T>> zero = around_.lone_zero();
    if (!zero || !around_.covers(cell)) return false;
    // Every minimiser in the cell solves the system, so it is this zero.
    isolator_.tighten(*zero);
    if (disjoint(zero->enclosure, box_of(cell))) return true;
    const box<T> first_region = zero->unique_in;
    isolator_.enlarge(*zero);
    candidate<T> proven{zero->enclosure, {}, zero->unique_in};
    for (std::size_t j = 0; j < n_; ++j) {
      if (!held[j].is_empty()) proven.region[j] = held[j];
      point_[j] = centre_of(proven.region[j]);
    }
    points_.sample(point_.data());
    if (!is_lone_minimizer(plan_, slopes_, curvatures_, proven)) {
      proven.unique_in = first_region;
      if (!is_lone_minimizer(plan_, slopes_, curvatures_, proven))
        proven = {intersect(proven.region, box_of(cell)), {}, {}};
    }
    if (proven.region.is_empty()) return true;
    slopes_.measure(proven.region.data());
    proven.value = intersect(slopes_.range(), cell[n_]);
    if (!proven.value.is_empty()) found_.add(std::move(proven));
    return true;
  }

  /// Kinks and edges of the domain are often at 0, or have become faces of the cell.
  void sample_corners(const interval<T>* cell) {
    for (const bool is_upper : {false, true}) {
      for (std::size_t j = 0; j < n_; ++j) {
        point_[j] = holds_zero(cell[j]) ? T(0) : (is_upper ? cell[j].upper() : cell[j].lower());
      }
      points_.sample(point_.data());
    }
  }

  const minimum_plan<T>& plan_;
  gap_rule gap_;
  candidates<T>& found_;
  const limits& limits_;
  std::size_t n_;
  sampler<T> points_;
  std::conditional_t<scouts, scout<double>, no_scout> scout_;
  first_order<T> slopes_;
  second_order<T> curvatures_;
  newton_operator<T> steps_;
  newton_contractor<T> newton_;
  isolator<T> isolator_;
  newton_step<T> around_;
  pruner<T> general_;
  pruner<T> smooth_;
  splitter<T> splitter_;
  switches switches_;
  minimum_quitter<T> quitter_;
  std::vector<interval<T>> point_;
  std::vector<double> multipliers_;  ///< They are 0 for conditions that are not active.
  std::vector<double> extents_;
  int pause_ = 0;
  int wait_ = 0;
};

}  // namespace veriroot::detail

// What the search for a minimum does with one cell: discard it, prove its minimiser, keep it as it is, or split it.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>
#include <veriroot/search/minimum/scout.hpp>
#include <veriroot/search/pruner.hpp>
#include <veriroot/search/splitter.hpp>
#include <veriroot/search/workers.hpp>

namespace veriroot::detail {

template <interval_number T>
class minimum_finder final : public explorer<T> {
 public:
  minimum_finder(const minimum_plan<T>& plan, candidates<T>& found, const limits& bounds)
      : plan_(plan),
        found_(found),
        limits_(bounds),
        n_(plan.unknowns),
        points_(plan, found),
        scout_(plan, points_, bounds),
        slopes_(plan),
        curvatures_(plan),
        prover_(curvatures_, plan.hessian, plan.order, plan.smooth.parts.lanes),
        general_(plan.general, prover_),
        smooth_(plan.smooth, prover_),
        splitter_(plan.slope_pattern),
        clusters_(bounds.given().cluster_tolerance),
        point_(n_),
        extents_(n_) {}

  [[nodiscard]] std::optional<cut<T>> visit(interval<T>* cell) override {
    if (is_settled(cell)) return std::nullopt;
    if constexpr (scouts) {
      scout_.roam(slopes_.last().centre);
      if (!cell[n_].is_bounded_below() && scout_.proves_unbounded(cell, slopes_.last().centre)) {
        found_.declare_unbounded();
      }
    }
    std::optional<cut<T>> where = splitter_.choose(cell, slopes_.last());
    const bool is_final = is_done_with(cell) || !where;
    if (!cap(cell)) return std::nullopt;
    if (is_final) {
      clusters_.add(box_of(cell), reason(cell));
      found_.add({box_of(cell), cell[n_], {}, reason(cell)});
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
    no_scout(const minimum_plan<T>& /*plan*/, sampler<T>& /*points*/, const limits& /*bounds*/) {}
  };

  /// Rounds on one cell, at most. A split makes headway where they converge only slowly.
  static constexpr int most_rounds = 100;
  /// The splits, for each unknown, of cells that are small enough but whose values are still far apart.
  static constexpr std::size_t patience = 100;
  /// Second-order tests that keep failing run in one round of nine, which leaves them a small share of the time.
  static constexpr int longest_pause = 16;

  [[nodiscard]] box<T> box_of(const interval<T>* cell) const { return std::vector<interval<T>>(cell, cell + n_); }
  [[nodiscard]] bool is_bounded(const interval<T>* cell) const {
    return std::all_of(cell, cell + n_, [](const interval<T>& side) { return side.is_bounded(); });
  }
  [[nodiscard]] bool is_small(const interval<T>* cell) const {
    return std::all_of(cell, cell + n_, [](const interval<T>& side) {
      return side.is_bounded() && extent_of(side) <= small_size * std::max(1.0, mig(rough(side)));
    });
  }
  [[nodiscard]] undecided_reason reason(const interval<T>* cell) const {
    const bool overflows = !is_bounded(cell) || (slopes_.is_lipschitz() && !slopes_.last().is_bounded());
    return overflows ? undecided_reason::overflow : undecided_reason::singular;
  }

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
      static_cast<void>(bits_removed(cell));
      if (!apply_slopes(cell) || !pruner_of(cell).propagate(cell)) return true;
      if (plan_.is_smooth(cell) && is_small(cell) && is_decided(cell)) return true;
      if (!pruner_of(cell).prune(cell)) return true;
      const bool took_step = pruner_of(cell).took_newton_step();
      if (took_step && smooth_.newton().is_converging() && is_decided(cell)) return true;
      if (slopes_.is_smooth() && !apply_curvatures(cell)) return true;
      if (bits_removed(cell) < enough || limits_.is_interrupted()) break;
    }
    return false;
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
    if (!plan_.is_smooth(cell) && slopes_.is_smooth() && is_bounded(cell)) plan_.make_smooth(cell);
    return cap(cell) && (!plan_.is_smooth(cell) || require_stationary(cell));
  }

  /// Tries the multipliers of the best point and those that suit the cell, and keeps the former if that is near.
  [[nodiscard]] bool apply_multipliers(interval<T>* cell) requires scouts {
    multipliers_ = scout_.multipliers();
    for (std::size_t i = 0; i < multipliers_.size(); ++i) multipliers_[i] *= slopes_.is_active(i) ? 1 : 0;
    if (!slopes_.apply_mean_value(cell, multipliers_)) return false;
    const std::vector<double>& own = scout_.boundary().estimate(slopes_, cell);
    if (!slopes_.apply_mean_value(cell, own)) return false;
    const std::vector<interval<T>>& best = points_.best().point;
    if (best.empty() || footprint(best.data(), n_).distance(footprint(cell, n_)) > 4 * footprint(cell, n_).size()) {
      multipliers_ = own;
    }
    scout_.boundary().project(slopes_.last().centre);
    return true;
  }

  /// Passes the conditions on the gradient to propagation and to the Newton steps.
  [[nodiscard]] bool require_stationary(interval<T>* cell) {
    for (std::size_t j = 0; j < n_; ++j) {
      const interval<T> allowed = slopes_.allowed_slope(j, cell[j]);
      if (disjoint(allowed, slopes_.last().jacobian[j])) return false;
      curvatures_.held[j] = allowed.is_bounded() ? interval<T>::empty() : cell[j];
      const slot_id slot = plan_.gradient_slots[j];
      if (slot == no_slot) continue;
      cell[slot] = intersect(cell[slot], allowed);
      if (cell[slot].is_empty()) return false;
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
    if (!slopes_.has_active()) multipliers_.assign(plan_.side_count(), 0);
    if (!curvatures_.measure(point_.data(), cell, multipliers_)) return true;
    for (std::size_t j = 0; j < n_ && plan_.is_smooth(cell); ++j) {
      const interval<T>& inner = plan_.domain.inner[j];
      if (!curvatures_.is_concave(j) || !slopes_.is_unhindered(j) || inner.is_empty()) continue;
      // No condition that has a multiplier has this variable. A minimiser that could move both ways along the axis
      // would have a second derivative of at least 0.
      cell[j] = hull(intersect(cell[j], from_ends<T>(low(plan_.domain.outer[j]), low(inner))),
                     intersect(cell[j], from_ends<T>(high(inner), high(plan_.domain.outer[j]))));
      if (cell[j].is_empty()) return false;
    }
    if (!curvatures_.apply_taylor(cell)) return false;
    if (!curvatures_.is_convex([&](std::size_t j) { return low(cell[j]) < high(cell[j]); })) return true;
    for (std::size_t j = 0; j < n_; ++j) point_[j] = anchor_of(cell[j]);
    scout_.descend_in(cell, point_, multipliers_);
    return cap(cell) && curvatures_.apply_convexity(cell, point_.data());
  }

  /// Whether the cell is accounted for by the one stationary point in or beside it.
  [[nodiscard]] bool is_decided(const interval<T>* cell) {
    const std::vector<interval<T>>& held = curvatures_.held;
    if (slopes_.has_active()) return false;
    for (std::size_t j = 0; j < n_; ++j) {
      if (!held[j].is_empty() && !slopes_.is_pinned(j, held[j])) return false;
    }
    candidate<T> proven;
    const proof_outcome outcome = prover_.decide(cell, proven.region, proven.unique_in);
    if (outcome != proof_outcome::unique_zero) return outcome == proof_outcome::no_zero;
    // Every minimiser in the cell solves the system, so it is the zero in `region`.
    prover_.tighten(proven.region);
    if (disjoint(proven.region, box_of(cell))) return true;
    const box<T> first_region = proven.unique_in;
    prover_.enlarge(proven.region, proven.unique_in);
    for (std::size_t j = 0; j < n_; ++j) {
      if (!held[j].is_empty()) proven.region[j] = held[j];
      point_[j] = centre_of(proven.region[j]);
    }
    points_.sample(point_.data());
    if (!is_lone_minimizer(proven)) {
      proven.unique_in = first_region;
      if (!is_lone_minimizer(proven)) proven = {intersect(proven.region, box_of(cell)), {}, {}};
    }
    if (proven.region.is_empty()) return true;
    slopes_.measure(proven.region.data());
    proven.value = intersect(slopes_.range(), cell[n_]);
    if (!proven.value.is_empty()) found_.add(std::move(proven));
    return true;
  }

  /// A local minimiser in `unique_in` is then at its bound in each held variable, and stationary in the others, so it
  /// is the zero. That is one, since f rises strictly from those bounds and is strictly convex in the others.
  [[nodiscard]] bool is_lone_minimizer(candidate<T>& proven) {
    const std::vector<interval<T>>& held = curvatures_.held;
    for (std::size_t j = 0; j < n_; ++j) {
      if (!held[j].is_empty()) proven.unique_in[j] = held[j];
    }
    slopes_.measure(proven.unique_in.data());
    bool is_lone = slopes_.is_smooth() && !slopes_.has_active();
    for (std::size_t j = 0; j < n_ && is_lone; ++j) {
      is_lone =
          held[j].is_empty() ? interior(proven.unique_in[j], plan_.domain.inner[j]) : slopes_.is_pinned(j, held[j]);
    }
    return is_lone && curvatures_.measure(point_.data(), proven.region.data()) &&
           curvatures_.is_convex([&](std::size_t j) { return held[j].is_empty(); });
  }

  /// Whether to keep the cell as it is. That loses nothing, and bounds the effort on a continuum of minimisers.
  [[nodiscard]] bool is_done_with(const interval<T>* cell) {
    const double record = points_.record();
    const double noise = std::ldexp(1.0, std::max(-900, 12 - working_precision<T>())) * std::max(1.0, std::abs(record));
    // What was kept before a marked gain is no guide to where the minimisers are.
    if (record < last_record_ - 1e-6 * std::max(1.0, std::abs(record)) && cell[n_].is_bounded_below()) {
      static_cast<void>(clusters_.take());
      last_record_ = record;
    }
    if (slopes_.last().level != validity::unknown && !slopes_.has_active() && extent_of(slopes_.range()) == 0) {
      return true;  // f is constant.
    }
    const footprint place(cell, n_);
    const bool is_level = cell[n_].is_bounded() && extent_of(cell[n_]) <= noise;
    // Without the gradient, values are all that tells points apart.
    const bool is_blind = slopes_.has_active() || !plan_.is_smooth(cell);
    if (is_level && is_blind && place.size() <= limits_.given().cluster_tolerance / 64) return true;
    const bool is_absorbed = clusters_.absorbs(place, reason(cell));
    const bool was_small = std::exchange(was_small_, is_small(cell));
    if (!is_absorbed && !was_small_) return false;
    if (!is_absorbed && !was_small) splits_left_ = patience * n_;
    if (was_small_) sample_corners(cell);
    if (is_level || splits_left_ == 0) return true;
    --splits_left_;
    return false;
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
  candidates<T>& found_;
  const limits& limits_;
  std::size_t n_;
  sampler<T> points_;
  std::conditional_t<scouts, scout<double>, no_scout> scout_;
  first_order<T> slopes_;
  second_order<T> curvatures_;
  prover<T> prover_;
  pruner<T> general_;
  pruner<T> smooth_;
  splitter<T> splitter_;
  clusters<T> clusters_;
  std::vector<interval<T>> point_;
  std::vector<double> multipliers_;  ///< They are 0 for conditions that are not active.
  std::vector<double> extents_;
  double last_record_ = std::numeric_limits<double>::infinity();
  std::size_t splits_left_ = 0;
  int pause_ = 0;
  int wait_ = 0;
  bool was_small_ = false;
};

}  // namespace veriroot::detail

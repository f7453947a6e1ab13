// Policy: the one place where the search for zeros decides to give up. That only ever leaves a box undecided.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <veriroot/search/clusters.hpp>
#include <veriroot/verify/isolator.hpp>
#include <veriroot/zeros/plan.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

enum class course : std::uint8_t {
  split,
  search_briefly,  ///< The cell is tiny. Its parts get a bounded effort, and the hull of what is left is undecided.
  give_up,
};

/// The boxes to spend on a tiny cell. Sixty for each unknown find an exponent by bisection and then part two zeros.
/// Other types are far slower, so there the count falls with the cost of a box.
template <interval_number T>
[[nodiscard]] std::size_t patience_for(const search_plan<T>& plan) {
  if (std::is_same_v<T, double> || !plan.contraction) return 60 * std::min<std::size_t>(plan.unknowns + 1, 16);
  return std::clamp<std::size_t>(25000 / (plan.linearization_cost() + plan.contraction->relaxed.cost), 12, 240);
}

/// The boxes that a finer type may visit in an undecided box without a new root. Where only noise was in the way, tens
/// are enough.
template <interval_number T>
[[nodiscard]] std::uint64_t allowance_for(const box<T>& x, const search_plan<T>& plan, double tolerance) {
  return footprint(x).size() <= tolerance ? 4 * patience_for(plan) : 1000;
}

/// Whether more than these bits may decide a box. Rounding errors blur a zero of order k to about 2^(-bits / k), so a
/// small box that stays far wider than that for k = 6 was not limited by the precision.
template <interval_number T>
[[nodiscard]] bool may_gain_by_precision(const undecided_box<T>& x, int bits) {
  return footprint(x.region).size() <= std::ldexp(1.0, -bits / 6) || x.reason == undecided_reason::not_isolated ||
         x.reason == undecided_reason::overflow;
}

/// The boxes that a search may visit without a new root before another way is tried, about a quarter of a second.
/// That is worth it only where poles, cancellation or tails can make it stall.
template <interval_number T>
[[nodiscard]] std::uint64_t first_allowance(const search_plan<T>& plan, bool is_bounded) {
  constexpr std::size_t most_unknowns = 32;  // Each shell of an unbounded box has twice as many parts.
  if (!plan.contraction || plan.unknowns > (is_bounded ? 2 : most_unknowns)) return UINT64_MAX;
  return std::clamp<std::size_t>(4'000'000 / (plan.linearization_cost() + plan.contraction->relaxed.cost), 16, 50000);
}

/// What the first search gets of that, since most that stall show it sooner.
[[nodiscard]] constexpr std::uint64_t first_try(std::uint64_t allowance) {
  return allowance == UINT64_MAX ? allowance : std::min<std::uint64_t>(allowance, 1000);
}

/// One shell of a search from the inside out, which starts at the radius `done`.
struct outward_step {
  double radius;
  std::uint64_t allowance;       ///< After so many boxes without a new root, this shell and all beyond it are given up.
  std::int64_t exact_steps = 0;  ///< For a bound on the zeros: a few at the start, and many once the nearest are found.
  bool tries_faces;

  /// `first` is the `first_allowance`.
  outward_step(int shell, double done, bool is_bounded, std::uint64_t first, std::uint64_t boxes_so_far)
      : radius(done < 0x1p24 ? std::max(16.0, 16 * done) : done * done),
        allowance(done == 0 || (is_bounded && done < 0x1p16)
                      ? UINT64_MAX
                      : std::max<std::uint64_t>(5000, 4 * first) + boxes_so_far / 2),
        tries_faces(shell > 0 && shell <= 2 && done >= 1) {
    if (done >= 0x1p256) radius = std::numeric_limits<double>::infinity();
    if (!is_bounded && shell <= 1) exact_steps = shell == 0 ? 1500 : 8000;
  }
};

/// One for each thread. In each call, `at` is a linearization on the cell or on a somewhat larger box.
template <interval_number T>
class quitter {
 public:
  quitter(const search_plan<T>& plan, const box<T>& domain, double tolerance)
      : plan_(plan), domain_(domain), n_(plan.unknowns), is_bounded_(domain.is_bounded()), clusters_(tolerance) {}

  /// What to do with a cell that is still open.
  [[nodiscard]] course advise(const interval<T>* cell, const linearization<T>& at, bool can_split) {
    if (is_beyond_horizon(cell) || !can_split || is_absorbed(cell, at)) return course::give_up;
    if (!is_small(cell, n_)) return course::split;
    patience_ = patience_for(plan_);
    return course::search_briefly;
  }
  /// Whether to split one more open part of the cell that is searched briefly.
  [[nodiscard]] bool has_patience() { return patience_ > 0 && --patience_ > 0; }

  void note_root() { boxes_in_range_.fill(0); }
  /// The number of the patch of the cover that an undecided box should join.
  [[nodiscard]] std::size_t patch_for(const undecided_box<T>& x) {
    return clusters_.add(footprint(x.region), x.reason);
  }
  void start_a_new_cover() { clusters_.clear(); }

  [[nodiscard]] undecided_reason reason(const interval<T>* cell, const linearization<T>& at) const {
    if (range_of(cell) >= first_hidden_ || !is_bounded(cell, n_)) return undecided_reason::overflow;
    if (at.level != validity::lipschitz) return undecided_reason::not_smooth;
    if (!at.is_bounded()) return undecided_reason::overflow;
    if (plan_.pattern.rows() < n_) return undecided_reason::not_isolated;
    return plan_.pattern.rows() > n_ ? undecided_reason::overdetermined : undecided_reason::singular;
  }

 private:
  /// Distances from the origin fall into ranges of this many octaves. Nothing in the first is given up for its
  /// distance, and the allowance of each other one takes about a second.
  static constexpr std::size_t octaves = 16;
  static constexpr std::uint64_t boxes_for_a_range = 300000;

  [[nodiscard]] std::size_t range_of(const interval<T>* cell) const {
    double reach = 1;
    for (std::size_t j = 0; !is_bounded_ && j < n_; ++j) {
      if (!domain_[j].is_bounded_above()) reach = std::max(reach, in_double(cell[j]).lower());
      if (!domain_[j].is_bounded_below()) reach = std::max(reach, -in_double(cell[j]).upper());
    }
    return is_bounded_ ? 0 : static_cast<std::size_t>(std::ilogb(reach)) / octaves;
  }

  /// Where equations nearly vanish along a line to infinity, each octave takes more boxes than the last, without end.
  /// So once one range has taken too many without a root, all that lies as far out is left undecided.
  [[nodiscard]] bool is_beyond_horizon(const interval<T>* cell) {
    const std::size_t range = range_of(cell);
    if (range > 0 && ++boxes_in_range_[range] > boxes_for_a_range) first_hidden_ = std::min(first_hidden_, range);
    return range >= first_hidden_;
  }

  /// Whether the cell should join a cluster of undecided boxes.
  [[nodiscard]] bool is_absorbed(const interval<T>* cell, const linearization<T>& at) {
    if (clusters_.empty()) return false;
    const undecided_reason cause = reason(cell, at);
    // On a line, zeros that are not isolated fill intervals, so a centre that is no zero lies beside them.
    if (n_ == 1 && cause == undecided_reason::singular && !is_centred_on_zero(at)) return false;
    place_.assign(cell, n_);
    return clusters_.absorbs(place_, cause);
  }

  const search_plan<T>& plan_;
  const box<T>& domain_;
  std::size_t n_;
  bool is_bounded_;
  clusters clusters_;
  footprint place_;
  std::size_t patience_ = 0;
  std::array<std::uint64_t, 1024 / octaves> boxes_in_range_{};
  std::size_t first_hidden_ = SIZE_MAX;
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

// Policy: when to stop splitting near undecided boxes, and which of them to merge.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>
#include <veriroot/linalg/sorting.hpp>
#include <veriroot/search/footprint.hpp>
#include <veriroot/search/undecided.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// A box of this size on the compressed scale gets only a bounded effort. It is about the square root of double's
/// precision, below which a double zero cannot be told from two.
inline constexpr double small_size = 1e-8;

/// Whether every side is of `small_size`. One beyond the range of double is as narrow as a search can make it.
template <interval_number T>
[[nodiscard]] bool is_small(const interval<T>* sides, std::size_t count) {
  for (const interval<T>& side : std::span(sides, count)) {
    const double least = mig(in_double(side));
    if (extent_of(side) > small_size * std::max(1.0, least) && least < 1e307) return false;
  }
  return true;
}

/// Where one thread has left boxes undecided. Near many of them it gives up on ever larger boxes, so that a curve or a
/// surface of zeros is covered in bounded time, while the cluster around a lone singular zero stays small.
class clusters {
 public:
  explicit clusters(double tolerance) : tolerance_(tolerance) {}

  [[nodiscard]] bool empty() const { return recent_.empty(); }

  /// Whether a box that is still open, for this reason, should join a cluster.
  [[nodiscard]] bool absorbs(const footprint& place, undecided_reason reason) const {
    const double size = place.size();
    return std::any_of(recent_.begin(), recent_.end(), [&](const cluster& each) {
      // A box that comes near the origin may hold ordinary zeros, however much overflows at its far end.
      const bool may_hold_more = size > static_cast<double>(each.count) / boxes_per_unit && place.nearest() < remote;
      return each.reaches(place, reason) && size <= each.grain() && !may_hold_more;
    });
  }

  /// Counts a box, and returns the number of the patch of the cover that it should join, which may be the next.
  std::size_t add(const footprint& place, undecided_reason reason) {
    std::size_t home = 0;
    while (home < recent_.size() && !recent_[home].reaches(place, reason)) ++home;
    if (home == recent_.size()) {
      home = std::min(home, most_recent - 1);
      recent_.truncate(home);
      recent_.push_back({place, place, 0, 0, reason == undecided_reason::overflow});
    }
    for (; home > 0; --home) std::swap(recent_[home], recent_[home - 1]);
    cluster& near = recent_[0];
    near.whole.include(place);
    const double joint = near.latest.size_with(place);
    const bool adjoins = near.latest.distance(place) <= std::max(near.latest.size(), small_size);
    // The hull of two remote boxes can hold the origin.
    const bool stays_out = joint <= widest_near_patch || near.latest.nearest_with(place) >= remote;
    if (near.count++ > 0 && adjoins && stays_out && joint <= std::max(tolerance_ / 2, 4 * near.grain())) {
      near.latest.include(place);
    } else {
      near.latest = place;
      near.patch = patches_++;
    }
    return near.patch;
  }

  void clear() {
    recent_.clear();
    patches_ = 0;
  }

 private:
  /// The search is depth first, so the clusters near a box are among the latest.
  static constexpr std::size_t most_recent = 8;
  /// The grain is the cluster's size times its count over this. A cluster then spans 1 after about 3,000 boxes on a
  /// curve, 20,000 on a surface and 100,000 in five dimensions.
  static constexpr double patience = 0x1p18;
  /// Unless it lies beyond 1e30, a box joins only a cluster of this many for each unit of its size. A half-line then
  /// takes 180,000, which still bounds the time.
  static constexpr double boxes_per_unit = 256;
  static constexpr double remote = 70;
  /// Four times the largest grain of a cluster that does not overflow.
  static constexpr double widest_near_patch = 8;

  struct cluster {
    footprint whole;
    footprint latest;  ///< That of its last patch.
    std::size_t patch = 0;
    std::uint64_t count = 0;
    bool overflows = false;

    [[nodiscard]] double grain() const {
      const double size = overflows ? 64 * whole.size() : std::min(whole.size(), 4.0);
      return std::max(small_size, size * std::min(0.5, static_cast<double>(count) / patience));
    }
    [[nodiscard]] bool reaches(const footprint& place, undecided_reason reason) const {
      return overflows == (reason == undecided_reason::overflow) &&
             whole.distance(place) <= 2 * whole.size() + 4 * small_size;
    }
  };

  double tolerance_;
  buffer<cluster> recent_;
  std::size_t patches_ = 0;
};

/// The number of each place's group, counted from 0. Two are in one group if a chain of steps joins them, each between
/// two places that are no further apart than `gap` or than the smaller one's size.
[[nodiscard]] inline buffer<std::size_t> neighbourhoods(const buffer<footprint>& places, double gap) {
  if (places.empty()) return {};
  footprint all = places[0];
  for (const footprint& each : places) all.include(each);
  std::size_t axis = 0;
  for (std::size_t j = 0; j < all.dimension(); ++j) {
    if (all.upper(j) - all.lower(j) > all.upper(axis) - all.lower(axis)) axis = j;
  }
  const buffer<std::size_t> order = sorted_indices(
      places.size(), [&](std::size_t a, std::size_t b) { return places[a].lower(axis) < places[b].lower(axis); });
  std::vector<double> sizes;
  for (const footprint& each : places) sizes.push_back(std::max(gap, each.size()));
  buffer<std::size_t> leader(places.size());
  std::iota(leader.begin(), leader.end(), std::size_t{0});
  const auto find = [&](std::size_t k) {
    while (leader[k] != k) k = leader[k] = leader[leader[k]];
    return k;
  };
  for (std::size_t at = 0; at < order.size(); ++at) {
    const std::size_t a = order[at];
    for (std::size_t next = at + 1;
         next < order.size() && places[order[next]].lower(axis) <= places[a].upper(axis) + sizes[a]; ++next) {
      const std::size_t b = order[next];
      if (find(a) != find(b) && places[a].distance(places[b]) <= std::min(sizes[a], sizes[b]))
        leader[find(b)] = find(a);
    }
  }
  buffer<std::size_t> number(places.size(), SIZE_MAX);
  std::size_t count = 0;
  for (const std::size_t k : order) {
    if (number[find(k)] == SIZE_MAX) number[find(k)] = count++;
    number[k] = number[find(k)];
  }
  return number;
}

/// Undecided boxes by neighbourhood.
template <interval_number T>
struct grouping {
  buffer<std::size_t> group_of;  ///< By box.
  std::vector<undecided_box<T>> hulls;

  grouping(const std::vector<undecided_box<T>>& boxes, double tolerance) {
    buffer<footprint> places;
    for (const undecided_box<T>& each : boxes) places.push_back(footprint(each.region));
    group_of = neighbourhoods(places, tolerance / 8);
    hulls = regrouped(boxes, group_of);
  }
};

/// Each neighbourhood becomes one box if that is within the tolerance, or is a tail that overflows. Otherwise it stays
/// as a cover.
template <interval_number T>
[[nodiscard]] std::vector<undecided_box<T>> merged(std::vector<undecided_box<T>> boxes, double tolerance) {
  const grouping<T> near(boxes, tolerance);
  std::size_t patches = 0;
  buffer<std::size_t> place_of;
  buffer<std::size_t> patch_of(near.hulls.size(), SIZE_MAX);
  for (std::size_t k = 0; k < boxes.size(); ++k) {
    const undecided_box<T>& whole = near.hulls[near.group_of[k]];
    const bool is_tail = whole.region.size() == 1 && whole.reason == undecided_reason::overflow;
    const bool is_one = is_tail || footprint(whole.region).size() <= tolerance;
    std::size_t& patch = patch_of[near.group_of[k]];
    if (!is_one || patch == SIZE_MAX) patch = patches++;
    if (!is_one && boxes[k].reason == undecided_reason::singular) boxes[k].reason = undecided_reason::not_isolated;
    place_of.push_back(patch);
  }
  return regrouped(boxes, place_of);
}

}  // namespace veriroot::detail
VERIROOT_LEAN_END

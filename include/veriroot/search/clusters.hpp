// Undecided boxes: when to stop splitting near them, and how to merge them. Merging takes hulls, and so loses nothing.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>
#include <veriroot/linalg/sorting.hpp>
#include <veriroot/search/footprint.hpp>
#include <veriroot/search/solutions.hpp>

namespace veriroot::detail {

/// A box of this size on the compressed scale gets only a bounded effort. It is about the square root of double's
/// precision, below which a double zero cannot be told from two.
inline constexpr double small_size = 1e-8;

/// The undecided boxes of one thread. Near many of them it gives up on ever larger boxes, so that a curve or a surface
/// of zeros is covered in bounded time, while the cluster around a lone singular zero stays small.
template <interval_number T>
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

  void add(const box<T>& region, undecided_reason reason) {
    const footprint place(region.data(), region.size());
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
      patches_[near.patch].region = hull(patches_[near.patch].region, region);
      near.latest.include(place);
    } else {
      near.latest = place;
      near.patch = patches_.size();
      patches_.push_back({region, reason});
    }
  }

  [[nodiscard]] std::vector<undecided_box<T>> take() {
    recent_.clear();
    return std::exchange(patches_, {});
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
  std::vector<undecided_box<T>> patches_;
};

/// Splits the places into groups. Two are in one group if a chain of steps joins them, each between two places that
/// are no further apart than `gap` or than the smaller one's size.
[[nodiscard]] inline buffer<buffer<std::size_t>> neighbourhoods(const buffer<footprint>& places, std::size_t unknowns,
                                                                double gap) {
  if (places.empty()) return {};
  footprint all = places[0];
  for (const footprint& each : places) all.include(each);
  std::size_t axis = 0;
  for (std::size_t j = 0; j < unknowns; ++j) {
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
  buffer<buffer<std::size_t>> groups(places.size());
  for (const std::size_t k : order) groups[find(k)].push_back(k);
  groups.erase_if([](const auto& group) { return group.empty(); });
  return groups;
}

template <interval_number T>
[[nodiscard]] buffer<buffer<std::size_t>> neighbourhoods(const std::vector<undecided_box<T>>& boxes, double gap) {
  buffer<footprint> places;
  places.reserve(boxes.size());
  for (const undecided_box<T>& each : boxes) places.push_back({each.region.data(), each.region.size()});
  return neighbourhoods(places, boxes.empty() ? 0 : boxes[0].region.size(), gap);
}

template <interval_number T>
[[nodiscard]] undecided_box<T> hull_of(const std::vector<undecided_box<T>>& boxes, const buffer<std::size_t>& group) {
  undecided_box<T> whole = boxes[group[0]];
  for (const std::size_t k : group) {
    whole.region = hull(whole.region, boxes[k].region);
    if (whole.reason == undecided_reason::singular) whole.reason = boxes[k].reason;
  }
  return whole;
}

/// Each neighbourhood becomes one box if that is within the tolerance, or is a tail that overflows. Otherwise it stays
/// as a cover.
template <interval_number T>
[[nodiscard]] std::vector<undecided_box<T>> merged(const std::vector<undecided_box<T>>& boxes, double tolerance) {
  std::vector<undecided_box<T>> result;
  for (const buffer<std::size_t>& group : neighbourhoods(boxes, tolerance / 8)) {
    undecided_box<T> whole = hull_of(boxes, group);
    const bool is_small = footprint(whole.region.data(), whole.region.size()).size() <= tolerance;
    if (is_small || (whole.region.size() == 1 && whole.reason == undecided_reason::overflow)) {
      result.push_back(std::move(whole));
      continue;
    }
    for (const std::size_t k : group) {
      result.push_back(boxes[k]);
      if (boxes[k].reason == undecided_reason::singular) result.back().reason = undecided_reason::not_isolated;
    }
  }
  return result;
}

}  // namespace veriroot::detail

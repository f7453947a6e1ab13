// What a search for a minimum has found so far: an upper bound, and the boxes that it is done with. Threads share it.
#pragma once

#include <algorithm>
#include <atomic>
#include <cmath>
#include <mutex>
#include <vector>
#include <veriroot/minimum/optimum.hpp>
#include <veriroot/search/ledger.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// A box that is searched no further.
template <interval_number T>
struct candidate {
  box<T> region;
  interval<T> value;   ///< Holds the infimum, if that is approached in `region`.
  box<T> unique_in{};  ///< If it has sides, `region` holds a local minimiser, and this box no other.
  undecided_reason reason = undecided_reason::singular;  ///< It only steers the merging.
};

template <interval_number T>
struct incumbent {
  interval<T> ceiling = interval<T>::entire();  ///< Holds the infimum. It is empty if that is proven to be -infinity.
  std::vector<interval<T>> point;  ///< Holds a feasible point whose value is at most its upper end, or is empty.
  std::uint64_t version = 0;
};

/// Whether a value is as narrow as `optimum_status::complete` says. The width is rounded up, and the bound down.
template <interval_number T>
[[nodiscard]] optimum_status status_of(const interval<T>& value, double gap = 0) {
  if (value.is_empty() || !value.is_bounded()) return optimum_status::undecided;
  const interval<T> tolerance =
      gap > 0 ? interval_cast<T>(interval<double>(gap))
              : max(1 / interval<T>(100'000'000), pow(interval<T>(2), 12 - working_precision<T>()));
  const interval<T> allowed = tolerance * max(interval<T>(1), abs(value));
  return high(value - value) <= low(allowed) ? optimum_status::complete : optimum_status::undecided;
}

template <interval_number T>
class candidates {
 public:
  /// `gap` is that of the options.
  explicit candidates(double gap) : gap_(gap) {}

  /// Brings a thread's copy up to date.
  void refresh(incumbent<T>& copy) const {
    if (copy.version == version_.load(std::memory_order_relaxed)) return;
    const std::lock_guard lock(mutex_);
    copy = best_;
  }

  /// Requires that `value` holds f at a feasible point, or a number above that, and that the box holds the point.
  void offer(const interval<T>& value, const interval<T>* point, std::size_t size) {
    const std::lock_guard lock(mutex_);
    const interval<T> ceiling = value + interval<T>::at_most(T(0));
    if (subset(best_.ceiling, ceiling)) return;
    best_ = {ceiling, std::vector(point, point + size), ++version_};
  }

  /// Requires a proof that f has no lower bound. No cell is of interest after that.
  void declare_unbounded() {
    const std::lock_guard lock(mutex_);
    if (!best_.ceiling.is_empty()) last_ceiling_ = best_.ceiling;
    best_ = {interval<T>::empty(), {}, ++version_};
  }

  void add(candidate<T> found) {
    const std::lock_guard lock(mutex_);
    values_ = hull(values_, found.value);
    boxes_.push_back(std::move(found));
  }

  /// Holds the infimum, if `elsewhere` does so in case that is approached in no box that has been entered.
  [[nodiscard]] interval<T> bracket(const interval<T>& elsewhere) const {
    const std::lock_guard lock(mutex_);
    return intersect(hull(values_, elsewhere) + interval<T>::at_least(T(0)), best_.ceiling);
  }

  /// `sift(level, boxes)` must return boxes that hold each feasible point of those whose value is at most the level.
  /// Each other box is dropped if the level is the upper bound, and otherwise gets the level as its lower bound. Only
  /// those whose values reach far below the upper bound are tried. Requires that no search is running.
  template <class Sift>
  void raise_floors(const Sift& sift) {
    const auto is_doubtful = [&](const candidate<T>& each) {
      const interval<T> below = intersect(each.value + interval<T>::at_least(T(0)), best_.ceiling);
      return !below.is_empty() && status_of(below, gap_) != optimum_status::complete;
    };
    if (best_.ceiling.is_empty() || !best_.ceiling.is_bounded_above()) return;
    const T top = best_.ceiling.upper();
    for (const T level : {top, (top - 0x1p-30 * max(interval<T>(1), abs(interval<T>(top)))).lower()}) {
      std::vector<undecided_box<T>> doubtful;
      for (const candidate<T>& each : boxes_) {
        if (is_doubtful(each)) doubtful.push_back({each.region, each.reason});
      }
      if (doubtful.empty() || !is_finite_number(level)) return;
      const std::vector<undecided_box<T>> left = sift(level, doubtful);
      for (candidate<T>& each : boxes_) {
        const auto meets = [&](const undecided_box<T>& other) { return !disjoint(other.region, each.region); };
        if (!is_doubtful(each) || std::any_of(left.begin(), left.end(), meets)) continue;
        each.value = level == top ? interval<T>::empty() : intersect(each.value, interval<T>::at_least(level));
      }
    }
  }

  /// The last side of a pending cell is the objective's. Requires that no search is running.
  /// `merge` takes a list of boxes to one that is `regrouped`.
  template <class Merge>
  [[nodiscard]] optimum<T> result(const std::vector<box<T>>& pending, const Merge& merge) const {
    optimum<T> found;
    if (!best_.point.empty()) found.best = best_.point;
    if (best_.ceiling.is_empty()) return {optimum_status::unbounded, last_ceiling_, {}, {}, {}};
    // The infimum is approached in one of the boxes, and not in one whose values are all above it.
    const auto admits = [&](const interval<T>& value) {
      if (disjoint(value, best_.ceiling)) return false;
      found.value = hull(found.value, intersect(value + interval<T>::at_least(T(0)), best_.ceiling));
      return true;
    };
    ledger<T> distinct;
    std::vector<undecided_box<T>> cover;
    for (const candidate<T>& each : boxes_) {
      if (!admits(each.value)) continue;
      if (each.unique_in.size() > 0) {
        distinct.add(root<T>{each.region, each.unique_in});
      } else {
        cover.push_back({each.region, each.reason});
      }
    }
    for (const box<T>& cell : pending) {
      if (admits(cell[cell.size() - 1])) found.pending.emplace_back(std::vector(cell.begin(), cell.end() - 1));
    }
    distinct.add(cover);
    found.optimizers = joined(distinct.sorted_roots(), merge(distinct.open_boxes()));
    if (!found.value.is_empty())
      found.status = found.pending.empty() ? status_of(found.value, gap_) : optimum_status::stopped;
    return found;
  }

 private:
  /// A proven box that meets one which is not proven goes into it.
  [[nodiscard]] static std::vector<optimizer<T>> joined(const std::vector<root<T>>& proven,
                                                        std::vector<undecided_box<T>> others) {
    std::vector<optimizer<T>> list;
    for (const root<T>& each : proven) {
      const auto meets = [&](const undecided_box<T>& open) { return !disjoint(open.region, each.enclosure); };
      const auto host = std::find_if(others.begin(), others.end(), meets);
      if (host == others.end()) {
        list.push_back({each.enclosure, true});
      } else {
        host->region = hull(host->region, each.enclosure);
      }
    }
    for (undecided_box<T>& each : others) list.push_back({std::move(each.region), false});
    return list;
  }

  double gap_;
  mutable std::mutex mutex_;
  incumbent<T> best_;
  interval<T> last_ceiling_ = interval<T>::entire();
  std::atomic<std::uint64_t> version_{0};
  std::vector<candidate<T>> boxes_;
  interval<T> values_ = interval<T>::empty();  ///< The hull of theirs.
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

// The roots and undecided boxes that a search has found so far. Its threads share it.
#pragma once

#include <algorithm>
#include <cmath>
#include <map>
#include <mutex>
#include <vector>
#include <veriroot/expression/hash_index.hpp>
#include <veriroot/interval/points.hpp>
#include <veriroot/linalg/sorting.hpp>
#include <veriroot/search/undecided.hpp>
#include <veriroot/verify/root.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

template <interval_number T>
class ledger {
 public:
  /// Whether x lies in a box whose only zero is known.
  [[nodiscard]] bool covers(const box<T>& x) const {
    const std::lock_guard lock(mutex_);
    return any_near(x, [&](const root<T>& known) { return subset(x, known.unique_in); });
  }

  /// Enters a root unless its zero is known. Returns the number of roots.
  std::size_t add(root<T> found) {
    const std::lock_guard lock(mutex_);
    // If one's enclosure lies in the box where the other is alone, they hold the same zero.
    const auto is_same = [&](const root<T>& known) {
      return subset(found.enclosure, known.unique_in) || subset(known.enclosure, found.unique_in);
    };
    // Two enclosures of one zero meet. So a root is new if its enclosure meets no other, and in doubt otherwise.
    const auto meets = [&](const root<T>& known) { return !disjoint(found.enclosure, known.enclosure); };
    if (any_near(found.enclosure, is_same)) return roots_.size();
    if (any_near(found.enclosure, meets)) {
      undecided_.push_back({std::move(found.enclosure), undecided_reason::singular});
    } else {
      const interval<double> key = shadow(found.enclosure);
      widest_ = key.is_bounded() ? std::max(widest_, width(key)) : std::numeric_limits<double>::infinity();
      by_shadow_.emplace(key.lower(), roots_.size());
      roots_.push_back(std::move(found));
    }
    return roots_.size();
  }

  void add(const std::vector<undecided_box<T>>& boxes) {
    const std::lock_guard lock(mutex_);
    for (const undecided_box<T>& each : boxes) undecided_.push_back(each);
  }

  /// These require that no search is running.
  [[nodiscard]] std::vector<undecided_box<T>> take_undecided() { return std::exchange(undecided_, {}); }

  [[nodiscard]] std::vector<root<T>> sorted_roots() const {
    std::vector<root<T>> list;
    const auto in_order = [&](std::size_t a, std::size_t b) { return precedes(roots_[a], roots_[b]); };
    for (const std::size_t k : sorted_indices(roots_.size(), in_order)) list.push_back(roots_[k]);
    return list;
  }

  /// The undecided boxes, but for those that hold no zero besides a root.
  [[nodiscard]] std::vector<undecided_box<T>> open_boxes() const {
    std::vector<undecided_box<T>> open;
    for (const undecided_box<T>& each : undecided_) {
      if (!covers(each.region)) open.push_back(each);
    }
    return open;
  }

 private:
  /// Sides that overlap count as equal.
  [[nodiscard]] static bool precedes(const root<T>& a, const root<T>& b) {
    for (std::size_t j = 0; j < a.enclosure.size(); ++j) {
      if (disjoint(a.enclosure[j], b.enclosure[j])) return low(a.enclosure[j]) < low(b.enclosure[j]);
    }
    return false;
  }

  /// Holds the projection of x on a direction that few pairs of roots are perpendicular to.
  [[nodiscard]] static interval<double> shadow(const box<T>& x) {
    interval<double> sum;
    for (std::size_t j = 0; j < x.size(); ++j) {
      const double weight = 1 + static_cast<double>(mix(j + 1, j * j + 7) >> 44U) * 0x1p-20;
      sum += unchecked_interval(weight, weight) * in_double(x[j]);
    }
    return sum;
  }

  /// Tries at least every root whose enclosure meets x.
  template <class Test>
  [[nodiscard]] bool any_near(const box<T>& x, const Test& test) const {
    const interval<double> keys = shadow(x) + unchecked_interval(-widest_, 0.0);
    for (auto at = by_shadow_.lower_bound(keys.lower()); at != by_shadow_.end() && at->first <= keys.upper(); ++at) {
      if (test(roots_[at->second])) return true;
    }
    return false;
  }

  mutable std::mutex mutex_;
  std::vector<root<T>> roots_;
  std::multimap<double, std::size_t> by_shadow_;
  double widest_ = 0;
  std::vector<undecided_box<T>> undecided_;
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

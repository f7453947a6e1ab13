// A search for all zeros over one number type, which can be given boxes to search more than once.
#pragma once

#include <memory>
#include <vector>
#include <veriroot/linalg/buffer.hpp>
#include <veriroot/zeros/explorer.hpp>
#include <veriroot/zeros/extension.hpp>
#include <veriroot/zeros/solutions.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// It refers to its arguments, which must outlive it.
template <interval_number T>
class zero_search {
 public:
  zero_search(const search_plan<T>& plan, const search_domain<T>& domain, limits& bounds)
      : plan_(plan), domain_(domain), limits_(bounds), workers_(plan.blank(), [this] { return new_explorer(); }) {}

  /// Takes over roots and undecided boxes of the same problem, as they are.
  void adopt(const solutions<T>& earlier) {
    for (const root<T>& each : earlier.roots) limits_.set_roots(found_.add(each));
    found_.add(earlier.undecided);
  }

  /// Searches the boxes, and returns what a limit left of them. `shares` is as for `workers::run`.
  [[nodiscard]] std::vector<box<T>> search(const std::vector<box<T>>& boxes, std::vector<double>* shares = nullptr) {
    return workers_.run(boxes, limits_, shares);
  }

  /// Takes over a result over another type. Its roots are narrowed, and if T is finer its undecided boxes are tried
  /// again.
  template <interval_number From>
  [[nodiscard]] std::vector<box<T>> take_over(const solutions<From>& earlier, bool is_finer) {
    std::vector<undecided_box<T>> open;
    for (const undecided_box<From>& each : earlier.undecided)
      open.push_back({converted(each.region), each.reason, each.holds_a_zero});
    rounding_upward([&] {
      std::unique_ptr<zero_explorer<T>> own;
      for (const root<From>& each : earlier.roots) {
        root<T> cast{box_cast<T>(each.enclosure), box<T>(plan_.unknowns), false, each.multiplicity};
        for (std::size_t j = 0; j < plan_.unknowns; ++j) cast.unique_in[j] = inner_cast<T>(each.unique_in[j]);
        // The zero is in the wider enclosure, and is alone in the narrower box if that holds it.
        if (subset(cast.enclosure, cast.unique_in) && cast.enclosure.is_bounded()) {
          // Without the time to narrow it, what was proven over the other type still holds.
          cast.on_boundary = each.on_boundary || !subset(cast.enclosure, domain_.inner);
          if (!limits_.completes([&] { (own ? own : own = finder())->adopt(cast); })) found_.add(std::move(cast));
        } else {
          open.push_back({converted(each.enclosure), undecided_reason::singular});
        }
      }
    });
    std::erase_if(open, [](const undecided_box<T>& each) { return each.region.is_empty(); });
    found_.add(is_finer && plan_.pattern.rows() >= plan_.unknowns ? retried(open) : open);
    std::vector<box<T>> pending;
    for (const box<From>& each : earlier.pending) pending.push_back(converted(each));
    std::erase_if(pending, [](const box<T>& each) { return each.is_empty(); });
    return pending;
  }

  [[nodiscard]] solutions<T> result(std::vector<box<T>> pending) const {
    return {found_.sorted_roots(), merged(found_.open_boxes(), limits_.given().cluster_tolerance), std::move(pending),
            limits_.statistics()};
  }

 private:
  [[nodiscard]] std::unique_ptr<zero_explorer<T>> finder() {
    return std::make_unique<zero_explorer<T>>(plan_, domain_, found_, limits_);
  }

  [[nodiscard]] std::unique_ptr<explorer<T>> new_explorer() {
    if constexpr (std::is_same_v<T, double>) {
      if (plan_.parts.extension != nullptr) return plan_.parts.extension->wrap(finder());
    }
    return finder();
  }

  /// Every solution lies in the outer box.
  template <interval_number From>
  [[nodiscard]] box<T> converted(const box<From>& x) const {
    return intersect(box_cast<T>(x), domain_.outer);
  }

  /// Searches the hull of each neighbourhood. If that search does not end, the old cover still holds its zeros.
  [[nodiscard]] std::vector<undecided_box<T>> retried(const std::vector<undecided_box<T>>& open) {
    const double tolerance = limits_.given().cluster_tolerance;
    std::vector<undecided_box<T>> left = found_.take_undecided();
    const grouping<T> near(open, tolerance);
    std::vector<char> has_ended;
    for (const undecided_box<T>& whole : near.hulls) {
      limits_.allow(allowance_for(whole.region, plan_, tolerance));
      has_ended.push_back(
          !limits_.is_reached() && !is_due_to_constants(whole.reason) && search({whole.region}).empty() ? 1 : 0);
      for (undecided_box<T>& each : found_.take_undecided()) {
        if (has_ended.back() != 0) left.push_back(std::move(each));
      }
    }
    for (std::size_t k = 0; k < open.size(); ++k) {
      if (has_ended[near.group_of[k]] == 0) left.push_back(open[k]);
    }
    limits_.allow(UINT64_MAX);
    return left;
  }

  const search_plan<T>& plan_;
  const search_domain<T>& domain_;
  limits& limits_;
  ledger<T> found_;
  workers<T> workers_;
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

// The course of a search with interval constants: the plain search where that ends soon, and otherwise branch by
// branch.
#pragma once

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>
#include <veriroot/zeros/in_double.hpp>
#include <veriroot/zeros/wide/branches.hpp>
#include <veriroot/zeros/wide/constants.hpp>
#include <veriroot/zeros/wide/explorer.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// It refers to its arguments.
template <std::floating_point T>
class wide_search {
 public:
  wide_search(const problem& task, const with_free_constants<T>& freed, const search_domain<T>& domain, limits& bounds,
              const engine& parts)
      : task_(task),
        constants_(freed.constants),
        domain_(domain),
        limits_(bounds),
        parts_(parts),
        plan_(plan_within<T>(freed.task, parts, bounds)) {}

  [[nodiscard]] solutions<T> run(solutions<T> found) {
    if (plan_->order.row.empty() || !plan_->contraction) return plainly(std::move(found));
    // With narrow constants the plain search is the quicker one, and seldom leaves anything.
    const bool is_wide = std::any_of(constants_.begin(), constants_.end(),
                                     [](const interval<T>& c) { return width(c) > 1e-4 * mag(c); });
    solutions<T> plain = is_wide ? briefly(found) : plainly(found);
    if (is_wide && (!plain.pending.empty() || plain.undecided.size() > found.undecided.size())) {
      plain = plainly(by_branches(std::move(found)));
    } else if (!plain.undecided.empty() && plain.pending.empty() && !is_wide) {
      solutions<T> again{plain.roots, {}, {}, {}};
      for (const undecided_box<T>& each : grouping<T>(plain.undecided, 0).hulls) again.pending.push_back(each.region);
      again = by_branches(std::move(again));
      if (again.roots.size() > plain.roots.size()) plain = plainly(std::move(again));
    }
    static_cast<void>(limits_.completes([&] { rounding_upward([&] { tighten(plain.roots); }); }));
    plain.statistics = limits_.statistics();
    return plain;
  }

 private:
  [[nodiscard]] solutions<T> plainly(solutions<T> earlier) {
    std::vector<undecided_box<T>> settled = earlier.undecided;
    std::erase_if(settled, [](const undecided_box<T>& each) { return !is_due_to_constants(each.reason); });
    std::erase_if(earlier.undecided, [](const undecided_box<T>& each) { return is_due_to_constants(each.reason); });
    solutions<T> found = search_and_look_closer(task_, domain_, std::move(earlier), limits_, parts_);
    found.undecided.insert(found.undecided.end(), settled.begin(), settled.end());
    return found;
  }

  /// The plain search, for as long as it takes where the constants are no trouble.
  [[nodiscard]] solutions<T> briefly(const solutions<T>& earlier) {
    const auto plan = plan_within<T>(task_, parts_, limits_);
    zero_search<T> search(*plan, domain_, limits_);
    search.adopt(earlier);
    limits_.allow(60);
    solutions<T> found = search.result(search.search(earlier.pending));
    limits_.allow(UINT64_MAX);
    return found;
  }

  /// Searches the pending boxes. What is pending afterwards is for the plain search. A limit leaves all as it was.
  [[nodiscard]] solutions<T> by_branches(solutions<T> found) {
    piece_cover<T> cover;
    workers<T> crew(plan_->blank(), [&] {
      return std::unique_ptr<explorer<T>>(new branch_explorer<T>(*plan_, domain_.inner, constants_, cover));
    });
    std::vector<box<T>> boxes;
    for (const box<T>& each : found.pending) boxes.push_back(with_constants(each, constants_));
    if (!crew.run(boxes, limits_).empty()) return found;
    boxes.clear();
    for (const root<T>& each : found.roots) boxes.push_back(each.enclosure);
    for (const undecided_box<T>& each : found.undecided) boxes.push_back(each.region);
    solutions<T> branches;
    if (!limits_.completes(
            [&] { rounding_upward([&] { branches = branches_of(cover, boxes, domain_, constants_, *plan_); }); }))
      return found;
    found.pending.clear();
    for (root<T>& each : branches.roots) {
      tight_.push_back(each.enclosure);
      found.roots.push_back(std::move(each));
    }
    for (const undecided_box<T>& each : explained(std::move(branches.undecided))) {
      if (!is_due_to_constants(each.reason)) {
        found.pending.push_back(each.region);
      } else if (solutions<T> plain = briefly({found.roots, {}, {each.region}, {}}); plain.complete()) {
        found.roots = std::move(plain.roots);
      } else {
        found.undecided.push_back(each);
      }
    }
    return found;
  }

  /// Merges the boxes that meet. A branch that runs into a place where the search gave up ends there.
  [[nodiscard]] std::vector<undecided_box<T>> explained(std::vector<undecided_box<T>> boxes) const {
    for (std::size_t a = 0; a < boxes.size(); ++a) {
      for (std::size_t b = 0; b < boxes.size(); ++b) {
        if (a == b || disjoint(boxes[a].region, boxes[b].region)) continue;
        const bool has_branch = is_due_to_constants(boxes[a].reason) || is_due_to_constants(boxes[b].reason);
        if (has_branch && boxes[a].reason != boxes[b].reason) boxes[a].reason = undecided_reason::count_varies;
        boxes[a].region = hull(boxes[a].region, boxes[b].region);
        boxes.erase(boxes.begin() + static_cast<std::ptrdiff_t>(b));
        a -= b < a ? 1 : 0;
        b = SIZE_MAX;  // The larger box is compared with all again.
      }
    }
    return boxes;
  }

  /// A root is a piece for all the values of the constants.
  void tighten(std::vector<root<T>>& roots) {
    family<T> zeros(*plan_);
    const std::size_t n = domain_.inner.size();
    for (root<T>& each : roots) {
      if (std::find(tight_.begin(), tight_.end(), each.enclosure) != tight_.end() || each.multiplicity != 1) continue;
      extremes<T> branch(zeros, n);
      branch.add({all_values(n, constants_), with_constants(each.enclosure, constants_), {}});
      each.enclosure = branch.hull_of_all();
    }
  }

  const problem& task_;
  const box<T>& constants_;
  const search_domain<T>& domain_;
  limits& limits_;
  const engine& parts_;
  owner<search_plan<T>> plan_;
  std::vector<box<T>> tight_;  ///< The enclosures that need no narrowing.
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

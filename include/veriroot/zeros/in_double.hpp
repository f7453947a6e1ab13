// The course of a search over double: what comes before it, what is tried if it stalls, and what comes after.
#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>
#include <veriroot/zeros/closer_look.hpp>
#include <veriroot/zeros/eliminating.hpp>
#include <veriroot/zeros/exact_effort.hpp>
#include <veriroot/zeros/outward.hpp>
#include <veriroot/zeros/sign_changes.hpp>
#include <veriroot/zeros/trivial_lines.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// The plan of a problem, or a blank one if the limits are overdue before it is made. No box is visited after that.
template <interval_number T>
[[nodiscard]] owner<search_plan<T>> plan_within(const problem& task, const engine& parts, const limits& bounds) {
  owner<search_plan<T>> plan;
  if (bounds.completes([&] { plan.reset(new search_plan<T>(task, parts)); })) return plan;
  return owner(new search_plan<T>(task.variables.size(), 0, nullptr, parts));
}

/// Decides what exact means can of the undecided boxes and the roots on the boundary.
template <interval_number T>
void look_closer(const problem& task, const search_domain<T>& domain, solutions<T>& found, const limits& bounds,
                 const engine& parts) {
  const bool has_work = !found.undecided.empty() || std::ranges::any_of(found.roots, is_worth_a_look<T>);
  if (!has_work || parts.closer_looks <= 0 || bounds.is_reached()) return;
  closer_look<T>(task, domain, bounds, parts).improve(found);
  if (!found.undecided.empty())
    static_cast<void>(bounds.completes([&] { mark_sign_changes(task, domain.inner, found); }));
  found.statistics = bounds.statistics();
}

/// A problem with the same solutions in `outer`, in which a strict inequality keeps its distance from a trivial line.
/// Nothing if there is no such line.
template <std::same_as<double> T>
[[nodiscard]] std::optional<problem> without_trivial_lines(const problem& task, const box<T>& outer,
                                                           const limits& bounds) {
  std::optional<problem> changed;
  for (const node_id id : task.inequalities) {
    if (!is_strict_condition(task.nodes, id) || outer.size() < 2 || outer.is_empty()) continue;
    const node_id d = task.nodes.operand(id, 0);
    double width = 0;
    exact_effort(bounds, 20000 / static_cast<std::int64_t>(task.inequalities.size())).attempt([&] {
      width = clear_strip(task, d, outer);
    });
    if (width == 0) continue;
    if (!changed) changed = task;
    changed->inequalities.push_back(changed->nodes.add(d, changed->nodes.number(width)));
  }
  return changed;
}

/// Cuts from boxes in one variable the tails that are proven to have no solution.
template <std::same_as<double> T>
void trim_tails(const problem& task, std::vector<box<T>>& boxes, const limits& bounds) {
  exact_effort(bounds).attempt([&] {
    graph nodes = task.nodes;
    algebra ring(nodes);
    for (const int way : {1, -1}) {
      for (const T start : {4.0, 64.0, 4096.0, 0x1p24}) {
        if (!bars_tail(ring, {task.equations, task.inequalities}, way * interval<T>::at_least(start))) continue;
        for (box<T>& each : boxes) each[0] = intersect(each[0], way * interval<T>::at_most(start));
        break;
      }
    }
  });
  std::erase_if(boxes, [](const box<T>& each) { return each.is_empty(); });
}

/// The search over double. If it stalls, it starts again from the inside out, or tries the factors of the equations.
template <std::same_as<double> T>
[[nodiscard]] solutions<T> search_in_double(const problem& task, const search_domain<T>& domain, solutions<T> earlier,
                                            limits& bounds, const engine& parts) {
  const auto plan = plan_within<T>(task, parts, bounds);
  zero_search<T> search(*plan, domain, bounds);
  if (parts.extension != nullptr) {
    solutions<T> found = parts.extension->run(search, earlier, bounds);
    decide_tails(task, domain.outer, found, bounds);
    return found;
  }
  const auto is_bounded = [](const box<T>& each) { return each.is_bounded(); };
  const bool has_tails = plan->unknowns > 1 && !std::ranges::all_of(earlier.pending, is_bounded);
  const std::uint64_t allowance = parts.closer_looks > 0 ? first_allowance(*plan, !has_tails) : UINT64_MAX;
  search.adopt(earlier);
  bounds.allow(first_try(allowance));
  const bool is_plain = allowance == UINT64_MAX && parts.closer_looks > 0;
  solutions<T> found = search.result(is_plain ? search_beside_elimination(task, *plan, search, earlier.pending, bounds)
                                              : search.search(earlier.pending));
  bounds.allow(UINT64_MAX);
  decide_tails(task, domain.outer, found, bounds);
  if (bounds.is_reached() || allowance == UINT64_MAX) return found;
  if (plan->unknowns == 1 && !found.pending.empty()) trim_tails(task, found.pending, bounds);
  if (!found.pending.empty()) {
    solutions<T> trial = found;
    box<T> around = trial.pending[0];
    for (const box<T>& each : std::exchange(trial.pending, {})) around = hull(around, each);
    trial.undecided.push_back({around});
    if (plan->unknowns <= 2) look_closer(task, domain, trial, bounds, parts);
    if (trial.undecided.empty()) return trial;
  }
  if (has_tails && (!found.pending.empty() || is_finite_number(start_of_tails(found.undecided)))) {
    zero_search<T> again(*plan, domain, bounds);
    again.adopt({found.roots, earlier.undecided, {}, {}});
    return search_outward(task, domain, again, earlier.pending, allowance, bounds);
  }
  if (found.pending.empty()) return found;
  found = search.result(search_beside_elimination(task, *plan, search, found.pending, bounds));
  decide_tails(task, domain.outer, found, bounds);
  return found;
}

template <std::same_as<double> T>
[[nodiscard]] solutions<T> search_and_look_closer(const problem& task, const search_domain<T>& domain,
                                                  solutions<T> earlier, limits& bounds, const engine& parts) {
  const std::optional<problem> changed = without_trivial_lines(task, domain.outer, bounds);
  solutions<T> found = search_in_double(changed ? *changed : task, domain, std::move(earlier), bounds, parts);
  look_closer(task, domain, found, bounds, parts);
  return found;
}

#ifdef VERIROOT_COMPILED
extern template void look_closer(const problem&, const search_domain<double>&, solutions<double>&, const limits&,
                                 const engine&);
extern template void decide_tails(const problem&, const box<double>&, solutions<double>&, const limits&);
#endif

}  // namespace veriroot::detail
VERIROOT_LEAN_END

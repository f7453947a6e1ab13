// The proof that an undecided box in one variable holds a solution.
#pragma once

#include <vector>
#include <veriroot/expression/evaluator.hpp>
#include <veriroot/expression/problem.hpp>
#include <veriroot/zeros/solutions.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// Marks each undecided box, widened a little if need be, at whose ends the one equation has opposite signs. It must
/// lie in the searched box and hold no root, f must be continuous on it, and the side conditions must hold on all of
/// it.
template <interval_number T>
void mark_sign_changes(const problem& task, const box<T>& inner, solutions<T>& found) {
  constexpr std::size_t most_boxes = 1000;
  if (task.variables.size() != 1 || task.equations.size() != 1 || found.undecided.size() > most_boxes) return;
  std::vector<node_id> roots = task.inequalities;
  roots.push_back(task.equations[0]);
  const evaluation_plan<T> plan(valued_graph<T>(task.nodes), 0, 1, roots, {});
  evaluator<T> values(plan);
  const auto changes_sign = [&](const interval<T>& x) {
    bool holds = x.is_bounded() && subset(x, inner[0]);
    for (const root<T>& each : found.roots) holds = holds && disjoint(x, each.enclosure[0]);
    if (!holds) return false;
    values.run(&x, &x);
    holds = values.validity_of(1) == validity::lipschitz;
    for (std::size_t k = 0; k + 1 < roots.size(); ++k)
      holds = holds && subset(values.output(k, 1), interval<T>::at_most(T(0)));
    const interval<T> left(x.lower());
    const interval<T> right(x.upper());
    values.run(&left, &right);
    const interval<T> signs = sign(values.output(roots.size() - 1, 0)) * sign(values.output(roots.size() - 1, 1));
    return holds && signs == interval<T>(-1);
  };
  rounding_upward([&] {
    for (undecided_box<T>& each : found.undecided) {
      for (const int growth : {0, 1, 4}) {
        const interval<T> x = shorten(each.region[0] + growth * (each.region[0] - each.region[0]));
        if (each.holds_a_zero || each.reason == undecided_reason::not_isolated || !changes_sign(x)) continue;
        each.region[0] = x;
        each.holds_a_zero = true;
      }
    }
  });
}

}  // namespace veriroot::detail
VERIROOT_LEAN_END

// Rules out boxes on which intervals give f no useful lower bound, as at a pole or on a tail.
#pragma once

#include <vector>
#include <veriroot/minimum/candidates.hpp>
#include <veriroot/zeros/stages.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// A level bounds f from below on a box if no feasible point in or near it has a value of at most that level. That
/// is a system of inequalities, on which the means of the search for zeros apply. Strict conditions are taken as weak
/// ones, since the search for a minimum keeps limits of feasible points.
template <std::same_as<double> T>
void rule_out_far_above(const problem& given, const box<T>& outer, candidates<T>& found, const limits& bounds,
                        const engine& parts) {
  found.raise_floors([&](T level, const std::vector<undecided_box<T>>& doubtful) {
    problem task = given;
    graph& nodes = task.nodes;
    std::erase_if(task.inequalities, [&](node_id id) { return is_strict_condition(nodes, id); });
    task.inequalities.push_back(nodes.subtract(task.objective, nodes.number(level)));
    for (std::size_t j = 0; j < outer.size(); ++j) {
      task.variables[j] = {outer[j].is_bounded_below() ? nodes.number(outer[j].lower()) : no_node,
                           outer[j].is_bounded_above() ? nodes.number(outer[j].upper()) : no_node};
    }
    solutions<T> left{{}, doubtful, {}, {}};
    decide_tails(task, outer, left, bounds);
    look_closer(task, {outer, outer}, left, bounds, parts);
    for (const root<T>& each : left.roots) left.undecided.push_back({each.enclosure});
    return left.undecided;
  });
}

}  // namespace veriroot::detail
VERIROOT_LEAN_END

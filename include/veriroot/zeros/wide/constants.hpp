// A problem with its interval constants as further variables.
#pragma once

#include <concepts>
#include <vector>
#include <veriroot/expression/problem.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// Its solutions are the pairs of a value of the constants and a solution for that value. The first equations say that
/// each new variable is its constant. A constant that is unbounded, or no wider than rounding errors, stays one.
template <std::floating_point T>
struct with_free_constants {
  problem task;
  box<T> constants;  ///< Their ranges. There are none if nothing was freed.

  explicit with_free_constants(const problem& given) {
    bool has_any = false;
    for (const std::vector<node_id>* list : {&given.equations, &given.inequalities}) {
      for (const node_id id : *list) has_any = has_any || given.nodes[id].is_uncertain;
    }
    if (has_any) free(given);
  }

 private:
  void free(const problem& given) {
    task = given;
    graph& nodes = task.nodes;
    std::vector<node_id> image = given.equations;
    image.insert(image.end(), given.inequalities.begin(), given.inequalities.end());
    const std::vector<char> needed = reachable(nodes, image, true);
    image.resize(needed.size());
    std::vector<interval<T>> ranges;
    task.equations.clear();
    for (node_id id = 0; id < needed.size(); ++id) {
      const node here = nodes[id];
      image[id] = id;
      if (needed[id] == 0 || !here.is_uncertain) continue;
      const auto at = [&](std::size_t k) { return image[nodes.operand(id, k)]; };
      if (here.kind == op::uncertain) {
        if (!here.range.is_bounded() || !(width(here.range) > 1e-13 * mag(here.range))) continue;
        image[id] = nodes.variable(task.variables.size());
        task.variables.push_back({});
        task.equations.push_back(nodes.subtract(image[id], id));
        ranges.push_back(here.range);
      } else if (here.kind == op::linear) {
        image[id] = at(0);
        for (std::size_t k = 1; k < here.count; k += 2)
          image[id] = nodes.add(image[id], nodes.multiply(at(k), at(k + 1)));
      } else if (here.kind == op::call && !nodes[at(1)].is_constant) {
        return;  // The parameter of a function cannot vary.
      } else {
        image[id] = nodes.make(here.kind, here.parameter, at(0), at(1), at(2));
      }
    }
    for (const node_id id : given.equations) task.equations.push_back(image[id]);
    for (node_id& id : task.inequalities) id = image[id];
    constants = ranges;
  }
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

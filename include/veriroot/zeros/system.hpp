// The system that Newton steps work on: the equations in their plain form, in which no rewriting cancels digits.
#pragma once

#include <algorithm>
#include <vector>
#include <veriroot/expression/normalize.hpp>
#include <veriroot/expression/problem.hpp>
#include <veriroot/verify/graph_linearizer.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// An equation that repeats another, or that reads 0 = 0, says no more than its guards do.
[[nodiscard]] inline std::vector<node_id> distinct_images(const normalizer& image, const std::vector<node_id>& roots) {
  std::vector<node_id> list;
  std::vector<char> seen(1, 1);
  for (const node_id root : roots) {
    const node_id id = image(root);
    seen.resize(std::max<std::size_t>(seen.size(), id + 1), 0);
    if (std::exchange(seen[id], 1) == 0) list.push_back(id);
  }
  return list;
}

/// A point is a zero of the problem, with each pinned variable at its only value, exactly if the guards are defined
/// there and the equations are 0.
struct plain_system {
  std::vector<node_id> equations;
  std::vector<node_id> guards;
  std::vector<char> is_pinned;  ///< By variable.

  /// `nodes` is a copy of the problem's graph.
  plain_system(graph& nodes, const problem& task) : is_pinned(task.variables.size(), 0) {
    const normalizer plain(nodes, task.equations, false);
    equations = distinct_images(plain, task.equations);
    guards = plain.guards();
    index_list fixed;
    for (std::uint32_t j = 0; j < is_pinned.size(); ++j) {
      if (task.variables[j].is_point()) fixed.push_back(j);
    }
    if (equations.size() < is_pinned.size() && !fixed.empty()) pin(nodes, task, fixed);
  }

 private:
  /// Where equations are too few, variables with a point for a domain make up for them, as far as they are independent.
  void pin(graph& nodes, const problem& task, const index_list& fixed) {
    const std::size_t given = equations.size();
    const std::size_t unknowns = is_pinned.size();
    std::vector<node_id> roots = guards;
    for (const node_id id : equations) roots.push_back(id);
    sparse_pattern extended = jacobian_nodes(nodes, equations, unknowns).pattern;
    for (const std::uint32_t j : fixed) {
      extended.column.push_back(j);
      extended.end_row();
    }
    const index_list row_of = matched_rows(extended);
    std::vector<node_id> values(unknowns, no_node);
    for (const std::uint32_t j : fixed) {
      if (row_of[j] == no_index || row_of[j] < given || equations.size() == unknowns) continue;
      is_pinned[j] = 1;
      values[j] = task.variables[j].lower;
      equations.push_back(nodes.subtract(nodes.variable(j), values[j]));
    }
    // Elsewhere they become constants, so that f need not be smooth or even defined beside their values.
    const normalizer with_values(nodes, roots, false, values);
    for (std::size_t i = 0; i < given; ++i) equations[i] = with_values(equations[i]);
    guards = with_values.guards();
  }
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

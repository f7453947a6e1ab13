// All that the work on one system of curves computes once.
#pragma once

#include <vector>
#include <veriroot/curves/systems.hpp>
#include <veriroot/expression/conditions.hpp>
#include <veriroot/zeros/plan.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

class curve_plan {
 public:
  /// The system, after a first equation that every point meets. That keeps a place for the one of a `family`.
  problem task;
  std::size_t unknowns;
  search_plan<double> search;
  box<double> outer;  ///< Holds the searched box.

  /// The faces of the searched box as inequalities, then the other inequalities.
  buffer<side_condition> sides;
  index_list face_of;  ///< By side condition that is a face: its variable.
  std::size_t crossings;
  evaluation_plan<double> tests;  ///< The side conditions and the crossings; then the entries of `test_pattern`.
  sparse_pattern test_pattern;

  /// With a vector v as further variables: the Jacobian J of the equations; then J v, and its derivative along v.
  std::vector<node_id> rates;
  evaluation_plan<double> bends;

  curve_plan(const curve_system& system, const box<double>& region, const engine& parts)
      : task(with_place(system.task)),
        unknowns(task.variables.size()),
        search(task, parts),
        outer(region),
        crossings(system.crossings.size()) {
    plan_tests(system.crossings);
    plan_bends();
  }

 private:
  [[nodiscard]] static problem with_place(problem task) {
    graph& nodes = task.nodes;
    buffer<term> terms;
    for (std::size_t j = 0; j < task.variables.size(); ++j) terms.push_back({graph::one, nodes.variable(j)});
    task.equations.insert(task.equations.begin(), nodes.linear(nodes.uncertain(no_node, no_node), terms));
    return task;
  }

  void plan_tests(const std::vector<node_id>& others) {
    graph& nodes = task.nodes;
    for (std::uint32_t j = 0; j < unknowns; ++j) {
      const auto [lower, upper] = task.variables[j];
      if (lower != no_node) sides.push_back({nodes.subtract(lower, nodes.variable(j))});
      if (upper != no_node) sides.push_back({nodes.subtract(nodes.variable(j), upper)});
      face_of.resize(sides.size(), j);
    }
    for (const side_condition& each : side_conditions_of(task)) {
      if (each.kind != side_kind::zero) sides.push_back(each);
    }
    std::vector<node_id> roots;
    for (const side_condition& each : sides) roots.push_back(each.node);
    roots.insert(roots.end(), others.begin(), others.end());
    jacobian_nodes jacobian(nodes, roots, unknowns);
    tests = {valued_graph<double>(nodes), 0, unknowns, roots, jacobian.entries};
    test_pattern = std::move(jacobian.pattern);
  }

  void plan_bends() {
    graph& nodes = task.nodes;
    std::vector<node_id> entries;
    std::vector<node_id> second;
    differentiator derive(nodes);
    const auto along = [&](node_id id, bool lists_entries) {
      buffer<term> terms;
      for (const partial_node& each : derive.gradient(id)) {
        if (each.variable >= unknowns) continue;
        if (lists_entries) entries.push_back(each.derivative);
        terms.push_back({graph::one, nodes.multiply(each.derivative, nodes.variable(unknowns + each.variable))});
      }
      return nodes.linear(graph::zero, terms);
    };
    // These are the rows of the search.
    const std::vector<node_id> rows = plain_system(nodes, task).equations;
    for (std::size_t i = 1; i < rows.size(); ++i) {
      rates.push_back(along(rows[i], true));
      second.push_back(along(rates.back(), false));
    }
    bends = {valued_graph<double>(nodes), 0, 2 * unknowns, entries, second};
  }
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

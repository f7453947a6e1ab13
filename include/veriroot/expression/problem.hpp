// A system or an objective as a graph, with the bounds of its variables.
#pragma once

#include <vector>
#include <veriroot/expression/evaluate.hpp>
#include <veriroot/expression/graph.hpp>
#include <veriroot/linalg/box.hpp>

namespace veriroot::detail {

/// Two constants, or `no_node` for no bound. The same node twice fixes the variable.
struct variable_bounds {
  node_id lower = no_node;
  node_id upper = no_node;

  [[nodiscard]] bool is_point() const { return lower == upper && lower != no_node; }
};

struct problem {
  graph nodes;
  std::vector<variable_bounds> variables;  ///< Entry i belongs to `nodes.variable(i)`.
  std::vector<node_id> equations;          ///< Each is 0 at a solution.
  std::vector<node_id> inequalities;       ///< Each is at most 0 at a solution.
  node_id objective = no_node;
};

/// Whether a side condition says that its first operand is below 0.
[[nodiscard]] inline bool is_strict_condition(const graph& nodes, node_id id) {
  return nodes[id].kind == op::select && nodes[id].parameter == 1 && nodes.operand(id, 1) == graph::minus_one &&
         nodes.operand(id, 2) == graph::one;
}

/// The box that is searched, whose bounds may not be numbers of T.
template <interval_number T>
struct search_domain {
  box<T> outer;  ///< Holds the box.
  box<T> inner;  ///< Lies in the box. A side may be empty.
};

template <interval_number T>
[[nodiscard]] search_domain<double> domain_in_double(const search_domain<T>& domain) {
  search_domain<double> coarse{box_cast<double>(domain.outer), box<double>(domain.inner.size())};
  for (std::size_t j = 0; j < domain.inner.size(); ++j) coarse.inner[j] = inner_cast<double>(domain.inner[j]);
  return coarse;
}

template <interval_number T>
[[nodiscard]] search_domain<T> domain_of(const problem& task) {
  const valued_graph<T> source(task.nodes);
  const interval<T> all = interval<T>::entire();
  search_domain<T> domain{box<T>(task.variables.size()), box<T>(task.variables.size())};
  for (std::size_t i = 0; i < task.variables.size(); ++i) {
    const auto [lower, upper] = task.variables[i];
    const interval<T> low = lower == no_node ? all : source.constant(lower);
    const interval<T> high = upper == no_node ? all : source.constant(upper);
    domain.outer[i] = graph::between(low, high);
    const interval<T> above = low.is_bounded_above() ? interval<T>::at_least(low.upper()) : interval<T>::empty();
    const interval<T> below = high.is_bounded_below() ? interval<T>::at_most(high.lower()) : interval<T>::empty();
    domain.inner[i] = intersect(lower == no_node ? all : above, upper == no_node ? all : below);
  }
  return domain;
}

}  // namespace veriroot::detail

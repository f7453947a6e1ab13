// Linearizations from a graph. Computing them requires `rounding_upward`.
#pragma once

#include <span>
#include <vector>
#include <veriroot/expression/differentiate.hpp>
#include <veriroot/expression/evaluator.hpp>
#include <veriroot/verify/linearization.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// The nodes of a Jacobian.
struct jacobian_nodes {
  sparse_pattern pattern;
  std::vector<node_id> entries;

  jacobian_nodes() = default;
  jacobian_nodes(graph& nodes, std::span<const node_id> equations, std::size_t unknowns) {
    pattern.columns = unknowns;
    differentiator derive(nodes);
    for (const node_id equation : equations) {
      for (const partial_node& each : derive.gradient(equation)) {
        pattern.column.push_back(each.variable);
        entries.push_back(each.derivative);
      }
      pattern.end_row();
    }
  }
};

/// Runs a plan whose first list is the equations, then any guards, and whose second list is the Jacobian's entries.
template <interval_number T>
class graph_linearizer final : public linearizer<T> {
 public:
  explicit graph_linearizer(const evaluation_plan<T>& plan) : machine_(plan), outputs_(plan.outputs.size()) {}

  void fill(linearization<T>& at) override {
    machine_.run(at.centre.data(), at.region.data());
    at.level = machine_.validity_of(1);
    at.is_excluded = false;
    for (std::size_t i = 0; i < at.value.size(); ++i) {
      at.value[i] = machine_.output(i, 0);
      // Where f is defined, the output holds its range.
      at.is_excluded = at.is_excluded || (at.level != validity::unknown && !holds_zero(machine_.output(i, 1)));
    }
    const std::size_t first = outputs_ - at.jacobian.size();
    for (std::size_t k = 0; k < at.jacobian.size(); ++k) at.jacobian[k] = machine_.output(first + k, 1);
  }

 private:
  evaluator<T> machine_;
  std::size_t outputs_;
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

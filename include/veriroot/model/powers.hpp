// Which powers are integer powers, and so are defined for a negative base.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <stdexcept>
#include <string>
#include <vector>
#include <veriroot/expression/problem.hpp>
#include <veriroot/model/limits.hpp>
#include <veriroot/model/source.hpp>
#include <veriroot/number/interruption.hpp>

namespace veriroot::detail::reader {

// An exponent is an integer if it is one for certain, with each variable whose domain is a point at that point. Any
// other needs a base that is not negative, even where it happens to be an integer.
class power_rules {
 public:
  explicit power_rules(problem& task) : task_(&task) {}

  node_id raise(node_id base, node_id exponent, offset at) {
    graph& nodes = task_->nodes;
    if (nodes[base].kind == op::exp && nodes.operand(base, 0) == graph::one) return nodes.function(op::exp, exponent);
    const node_id fixed = nodes[exponent].is_constant ? exponent : fixed_value(exponent);
    if (fixed != no_node && holds_integer(nodes[fixed].range)) exponent = fixed;
    if (nodes[exponent].is_constant && mig(nodes[exponent].range) > largest_power) {
      throw std::invalid_argument("this power is beyond the limit of " + std::to_string(largest_power));
    }
    const node_id power = nodes.general_power(base, exponent);
    const bool varies = !nodes[exponent].is_constant || nodes[exponent].is_uncertain;
    if (varies && !nodes[power].is_constant) {
      operands_.insert(operands_.end(), {base, exponent});
      places_.push_back(at);
    }
    return power;
  }

  // Warns wherever the other reading of a power might give more solutions.
  void warn_of_negative_bases(source& in) const {
    if (places_.empty()) return;
    const std::vector<interval<double>> values = evaluate(task_->nodes, operands_, domain_of<double>(*task_).outer);
    for (std::size_t k = 0; k < places_.size(); ++k) {
      if (values[2 * k].is_empty() || values[2 * k].lower() >= 0 || !holds_integer(values[2 * k + 1])) continue;
      in.warn(places_[k],
              "this exponent is not one fixed integer, so no point with a negative base counts as a solution, even "
              "where the exponent is an integer");
    }
  }

 private:
  static bool holds_integer(const interval<double>& x) { return !x.is_empty() && std::floor(x.upper()) >= x.lower(); }

  // The constant that a node is, given the variables whose domain is a point; or `no_node`.
  node_id fixed_value(node_id id) {
    while (fixed_.size() <= id) {
      heed_limits(1);
      const node_id value = rebuilt(static_cast<node_id>(fixed_.size()));
      fixed_.push_back(value != no_node && task_->nodes[value].is_constant ? value : no_node);
    }
    return fixed_[id];
  }

  node_id rebuilt(node_id id) {
    graph& nodes = task_->nodes;
    const node here = nodes[id];
    if (here.is_constant) return id;
    if (here.kind == op::variable) {
      const variable_bounds ends = task_->variables[static_cast<std::size_t>(here.parameter)];
      return ends.lower == ends.upper ? ends.lower : no_node;
    }
    if (std::ranges::any_of(nodes.operands(id), [this](node_id each) { return fixed_[each] == no_node; })) {
      return no_node;
    }
    const auto operand = [&](std::size_t k) { return fixed_[nodes.operand(id, k)]; };
    if (here.kind != op::linear) return nodes.make(here.kind, here.parameter, operand(0), operand(1), operand(2));
    node_id sum = operand(0);
    for (std::size_t k = 1; k < here.count; k += 2) sum = nodes.add(sum, nodes.multiply(operand(k), operand(k + 1)));
    return sum;
  }

  problem* task_;
  std::vector<node_id> fixed_;     // by node
  std::vector<node_id> operands_;  // the base and the exponent of each power whose exponent varies
  std::vector<offset> places_;     // of those exponents
};

}  // namespace veriroot::detail::reader

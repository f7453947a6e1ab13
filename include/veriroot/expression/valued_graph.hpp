// The values of a graph's constants over a number type, and of one operation given those of its operands.
#pragma once

#include <any>
#include <optional>
#include <type_traits>
#include <veriroot/expression/graph.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// The value of a node that is an operation, given `value(id)` for its operands.
template <class V, class Values>
[[nodiscard]] V operate(const graph& nodes, node_id id, const Values& value) {
  const node& here = nodes[id];
  if (here.kind != op::linear) {
    const auto at = [&](std::size_t k) -> decltype(auto) { return value(nodes.operand(id, k)); };
    return apply<V>(here.kind, here.parameter, at(0), at(1), at(2));
  }
  V sum = value(nodes.operand(id, 0));
  for (std::size_t k = 0; k < nodes.term_count(id); ++k) {
    const term each = nodes.term_of(id, k);
    if (each.coefficient == graph::one) {
      sum += value(each.factor);
    } else if (each.coefficient == graph::minus_one) {
      sum -= value(each.factor);
    } else {
      sum += value(each.coefficient) * value(each.factor);
    }
  }
  return sum;
}

/// A graph, which may still grow, with an enclosure at the working precision of each constant that is asked for.
template <interval_number T>
class valued_graph {
 public:
  explicit valued_graph(const graph& source) : nodes(source) {}

  const graph& nodes;

  [[nodiscard]] interval<T> constant(node_id root) const {
    if constexpr (std::is_same_v<T, double>) {
      return nodes[root].range;
    } else {
      values_.resize(nodes.size());
      for (buffer<node_id> open{root}; !values_[root];) {
        const node_id id = open.back();
        for (const node_id operand : nodes.operands(id)) {
          if (operand != no_node && !values_[operand]) open.push_back(operand);
        }
        if (open.back() != id) continue;
        if (!values_[id]) values_[id] = enclosure(id);
        open.pop_back();
      }
      return *values_[root];
    }
  }

 private:
  /// Requires the values of its operands.
  [[nodiscard]] interval<T> enclosure(node_id id) const {
    const auto value = [this](node_id of) { return of == no_node ? interval<T>::entire() : *values_[of]; };
    if (const maybe_fraction small = nodes.fraction(id)) {
      const interval<T> top(small->numerator);
      return small->denominator == 1 ? top : top / interval<T>(small->denominator);
    }
    if (nodes[id].kind == op::literal) return nodes.literal(id).template enclose<T>();
    if (nodes[id].kind != op::uncertain) return operate<interval<T>>(nodes, id, value);
    if (const auto* given = std::any_cast<interval<T>>(&nodes.original(id))) return *given;
    return graph::between(value(nodes.operand(id, 0)), value(nodes.operand(id, 1)));
  }

  mutable buffer<std::optional<interval<T>>> values_;
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

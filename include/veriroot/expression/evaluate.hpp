// The value of a graph's nodes over any of the library's types.
#pragma once

#include <any>
#include <span>
#include <type_traits>
#include <vector>
#include <veriroot/autodiff/operand.hpp>
#include <veriroot/expression/expression.hpp>
#include <veriroot/expression/graph.hpp>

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

/// An enclosure at the working precision, by node, of each constant that `needed` marks. Requires that it also marks
/// what they are made of.
template <interval_number T>
[[nodiscard]] std::vector<interval<T>> constant_values(const graph& nodes, const std::vector<char>& needed) {
  std::vector<interval<T>> values(needed.size());
  const auto value = [&](node_id id) -> const interval<T>& { return values[id]; };
  const auto end = [&](node_id id) { return id == no_node ? interval<T>::entire() : values[id]; };
  for (node_id id = 0; id < needed.size(); ++id) {
    if (needed[id] == 0 || !nodes[id].is_constant) continue;
    heed_limits(operation_cost<T> * 8);
    if constexpr (std::is_same_v<T, double>) {
      values[id] = nodes[id].range;
    } else if (const maybe_fraction small = nodes.fraction(id)) {
      values[id] = interval<T>(small->numerator);
      if (small->denominator != 1) values[id] /= interval<T>(small->denominator);
    } else if (nodes[id].kind == op::literal) {
      values[id] = nodes.literal(id).template enclose<T>();
    } else if (nodes[id].kind != op::uncertain) {
      values[id] = operate<interval<T>>(nodes, id, value);
    } else if (const auto* given = std::any_cast<interval<T>>(&nodes.original(id))) {
      values[id] = *given;
    } else {
      values[id] = graph::between(end(nodes.operand(id, 0)), end(nodes.operand(id, 1)));
    }
  }
  return values;
}

/// The number type under V: T for interval<T>, and for autodiff over T or over interval<T>.
template <class V>
struct number_under {
  using type = V;
};
template <class T>
struct number_under<interval<T>> : number_under<T> {};
template <class T>
struct number_under<autodiff<T>> : number_under<T> {};

/// The values of `roots` where variable i is x[i]. x holds intervals, autodiff values or expressions of another graph.
template <class Point, class V = std::remove_cvref_t<decltype(std::declval<const Point&>()[0])>>
[[nodiscard]] std::vector<V> evaluate(const graph& nodes, std::span<const node_id> roots, const Point& x) {
  using number = typename number_under<V>::type;
  constexpr bool copies = std::is_same_v<number, expression>;
  const std::vector<char> needed = reachable(nodes, roots, copies);
  std::vector<V> values(nodes.size());
  if constexpr (copies) {
    graph& target = recording::current().nodes();
    const auto end = [&](node_id id) { return id == no_node ? id : operand::innermost_value(values[id]).id(); };
    for (node_id id = 0; id < nodes.size(); ++id) {
      if (needed[id] == 0 || !nodes[id].is_constant) continue;
      if (const maybe_fraction small = nodes.fraction(id)) {
        values[id] = V(expression::of(target.number(*small)));
      } else if (nodes[id].kind == op::literal) {
        values[id] = V(expression(nodes.literal(id)));
      } else if (nodes[id].kind == op::uncertain) {
        const node_id copy = target.uncertain(end(nodes.operand(id, 0)), end(nodes.operand(id, 1)), nodes.original(id));
        values[id] = V(expression::of(copy));
      } else {
        values[id] = operate<V>(nodes, id, [&](node_id of) -> const V& { return values[of]; });
      }
    }
  } else {
    const std::vector<interval<number>> constants = constant_values<number>(nodes, reachable(nodes, roots, true));
    for (node_id id = 0; id < nodes.size(); ++id) {
      if (needed[id] != 0 && nodes[id].is_constant) values[id] = V(constants[id]);
    }
  }
  for (node_id id = 0; id < nodes.size(); ++id) {
    if (needed[id] == 0 || nodes[id].is_constant) continue;
    values[id] = nodes[id].kind == op::variable
                     ? x[static_cast<std::size_t>(nodes[id].parameter)]
                     : operate<V>(nodes, id, [&](node_id of) -> const V& { return values[of]; });
  }
  std::vector<V> results;
  results.reserve(roots.size());
  for (const node_id id : roots) results.push_back(values[id]);
  return results;
}

}  // namespace veriroot::detail

// The value of a graph's nodes over any of the library's types.
#pragma once

#include <array>
#include <span>
#include <type_traits>
#include <vector>
#include <veriroot/autodiff/operand.hpp>
#include <veriroot/expression/expression.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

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
    const valued_graph<number> source(nodes);
    for (node_id id = 0; id < nodes.size(); ++id) {
      if (needed[id] != 0 && nodes[id].is_constant) values[id] = V(source.constant(id));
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

/// The chain rule for a function of a graph. Its derivative is a formula, which is recorded and then evaluated.
template <class T>
[[nodiscard]] autodiff<T> call(function_id function, const autodiff<T>& x, const autodiff<T>& p) {
  const auto slope = [&](const T&) -> T {
    if constexpr (std::is_same_v<T, expression>) {
      return function->derivative(x.value(), p.value());
    } else {
      graph nodes;
      const node_id formula = [&] {
        const recording scope(nodes);
        return function->derivative(expression::of(nodes.variable(0)), expression(operand::innermost_value(p))).id();
      }();
      return evaluate(nodes, std::array{formula}, std::array{x.value()})[0];
    }
  };
  const auto rule = [&]<class Number>(const interval<Number>& range) {
    return by_rule(function->template over<Number>().domain, range, operand::innermost_value(p));
  };
  return chain(x, call(function, x.value(), p.value()), slope, rule);
}

}  // namespace veriroot::detail
VERIROOT_LEAN_END

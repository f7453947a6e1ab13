// An objective with convex kinks as a smooth one, with a further variable above each kink.
#pragma once

#include <vector>
#include <veriroot/minimum/blocks.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// A term w max(a, b, ...) with w > 0 becomes w t, with the inequalities a <= t, b <= t and so on. That covers |a|, and
/// minima with w < 0. The range of t holds the maximum at each point of the box. So a feasible point of either problem
/// gives one of the other with the same first coordinates and no greater value: the infima are the same, and each
/// minimiser of the original is the start of one here.
template <std::floating_point T>
struct epigraph {
  problem task;
  search_domain<T> domain;

  epigraph(const problem& given, const search_domain<T>& region) : task(given) {
    graph& nodes = task.nodes;
    std::vector<interval<T>> outer(region.outer.begin(), region.outer.end());
    std::vector<interval<T>> inner(region.inner.begin(), region.inner.end());
    buffer<term> terms = terms_of(nodes, task.objective);
    for (term& each : terms) {
      const interval<T> weight = nodes[each.coefficient].range;
      const node_id sign = weight.lower() > 0 ? graph::one : graph::minus_one;
      if (holds_zero(weight) || !is_kink(each.factor, sign)) continue;
      const interval<T> range = evaluate(nodes, std::array{nodes.multiply(sign, each.factor)}, region.outer)[0];
      if (range.is_empty()) continue;
      const node_id top = nodes.variable(outer.size());
      bound_pieces({sign, each.factor}, top);
      each = {nodes.multiply(sign, each.coefficient), top};
      task.variables.push_back({});
      outer.push_back(range);
      inner.push_back(range);
    }
    task.objective = nodes.linear(graph::zero, terms);
    domain = {outer, inner};
  }

 private:
  /// Whether sign times the node is a maximum of pieces.
  [[nodiscard]] bool is_kink(node_id id, node_id sign) const {
    const node& here = task.nodes[id];
    return !here.is_constant &&
           (sign == graph::one ? here.kind == op::abs || here.kind == op::max : here.kind == op::min);
  }

  void bound_pieces(term whole, node_id top) {
    graph& nodes = task.nodes;
    for (buffer<term> open{whole}; !open.empty();) {
      heed_limits(64);
      const auto [sign, id] = open.back();
      open.pop_back();
      if (!is_kink(id, sign) || task.inequalities.size() > most_pieces) {
        task.inequalities.push_back(nodes.subtract(nodes.multiply(sign, id), top));
        continue;
      }
      open.push_back({sign, nodes.operand(id, 0)});
      open.push_back({nodes[id].kind == op::abs ? graph::minus_one : sign, nodes.operand(id, 1)});
    }
  }

  /// Shared maxima could unfold exponentially.
  static constexpr std::size_t most_pieces = 4096;
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

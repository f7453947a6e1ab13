// An objective with terms u log u, written so that intervals bound it from below where u reaches 0.
#pragma once

#include <veriroot/expression/monomial.hpp>
#include <veriroot/minimum/blocks.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

class entropy_rewriter {
 public:
  explicit entropy_rewriter(graph& nodes) : nodes_(nodes) {}

  /// A node that equals the objective wherever that is defined, or `no_node` if it has no such term.
  [[nodiscard]] node_id operator()(node_id objective) {
    node_id sum = graph::zero;
    for (const term& each : terms_of(nodes_, objective))
      sum = nodes_.add(sum, nodes_.multiply(each.coefficient, of_term(each.factor)));
    return has_found_ ? sum : no_node;
  }

 private:
  /// A product with a sum is multiplied out, if that shows such a term.
  [[nodiscard]] node_id of_term(node_id id) {
    for (std::size_t k = 0; k < 2 && nodes_[id].kind == op::multiply; ++k) {
      const term u = without_coefficient(nodes_, nodes_.operand(id, k));
      node_id sum = graph::zero;
      bool has_one = false;
      for (const term& each : terms_of(nodes_, nodes_.operand(id, 1 - k))) {
        const node_id bounded = product(u.factor, each.factor);
        has_one = has_one || bounded != no_node;
        sum = nodes_.add(sum, nodes_.multiply(each.coefficient,
                                              bounded != no_node ? bounded : nodes_.multiply(u.factor, each.factor)));
      }
      has_found_ = has_found_ || has_one;
      if (has_one) return nodes_.multiply(u.coefficient, sum);
    }
    return id;
  }

  /// u log w = n w log w, for w = u / n. For w > 0, w log w is at least -1/e > -3/8, and so, from the same for the
  /// fourth root of w, at least -3/2 w^(3/4).
  [[nodiscard]] node_id product(node_id u, node_id logarithm) {
    if (nodes_[logarithm].kind != op::log || nodes_[logarithm].is_constant) return no_node;
    const node_id w = nodes_.operand(logarithm, 0);
    const bool is_share = nodes_[w].kind == op::divide && nodes_.operand(w, 0) == u;
    if (w != u && !is_share) return no_node;
    const auto larger = [&](node_id a, node_id b) { return nodes_.make(op::max, 0, a, b, b); };
    const node_id power = nodes_.general_power(w, nodes_.number(0.75));
    const node_id floor = larger(nodes_.number(-0.375), nodes_.multiply(nodes_.number(-1.5), power));
    return nodes_.multiply(is_share ? nodes_.operand(w, 1) : graph::one, larger(nodes_.multiply(w, logarithm), floor));
  }

  graph& nodes_;
  bool has_found_ = false;
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

// Products of nodes, taken apart and put together in one order, so that equal products are one node.
#pragma once

#include <algorithm>
#include <veriroot/expression/graph.hpp>
#include <veriroot/linalg/buffer.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

struct factor {
  node_id base = no_node;
  int exponent = 1;  ///< Positive, so that merging factors changes no domain.

  friend bool operator==(const factor&, const factor&) = default;
};

/// Limits that keep a product which shares its parts, such as repeated squaring, from unfolding exponentially.
inline constexpr std::size_t most_unfolded_factors = 12;
inline constexpr int largest_merged_exponent = 1 << 12;

/// Whether a coefficient may be multiplied into others. An extreme one stays by its factor, whose size it may offset.
[[nodiscard]] inline bool is_moderate(const graph& nodes, node_id coefficient) {
  const double size = mag(nodes[coefficient].range);
  return coefficient == graph::zero || (size > 1e-60 && size < 1e60);
}

/// The node as a moderate coefficient times the rest.
[[nodiscard]] inline term without_coefficient(const graph& nodes, node_id id) {
  if (nodes[id].is_constant) return {id, graph::one};
  return nodes.is_scaling(id) && is_moderate(nodes, nodes.operand(id, 1)) ? nodes.term_of(id, 0) : term{graph::one, id};
}

/// Appends the factors of a node, keeping `factors` sorted by base with no base twice.
inline void add_factors(const graph& nodes, node_id id, buffer<factor>& factors) {
  for (std::size_t unfolded = 0;; ++unfolded) {
    const bool goes_on = nodes[id].kind == op::multiply && unfolded < most_unfolded_factors;
    factor last{goes_on ? nodes.operand(id, 1) : id, 1};
    node_id rest = goes_on ? nodes.operand(id, 0) : no_node;
    if (goes_on && nodes[last.base].kind == op::multiply) std::swap(last.base, rest);
    const node& top = nodes[last.base];
    if (top.kind == op::power && top.parameter > 0 && top.parameter <= largest_merged_exponent) {
      last = {nodes.operand(last.base, 0), top.parameter};
    }
    heed_limits(factors.size());
    auto place = factors.end();
    while (place != factors.begin() && (place - 1)->base > last.base) --place;
    if (place != factors.begin() && (place - 1)->base == last.base &&
        (place - 1)->exponent <= largest_merged_exponent) {
      (place - 1)->exponent += last.exponent;
    } else {
      factors.insert(static_cast<std::size_t>(place - factors.begin()), last);
    }
    if (!goes_on) return;
    id = rest;
  }
}

[[nodiscard]] inline node_id product_of(graph& nodes, const buffer<factor>& factors) {
  node_id product = graph::one;
  for (const factor& each : factors) product = nodes.multiply(product, nodes.power(each.base, each.exponent));
  return product;
}

/// offset + the sum of the terms, with each factor once and in order. Terms that cancel are dropped, and with them the
/// condition that their factor is defined, which the caller must keep.
[[nodiscard]] inline node_id collected_sum(graph& nodes, node_id offset, buffer<term>& terms) {
  buffer<std::uint64_t> keys;
  for (const term each : terms) keys.push_back(std::uint64_t{each.factor} << 32U | each.coefficient);
  std::sort(keys.begin(), keys.end());
  std::size_t count = 0;
  for (const std::uint64_t key : keys) {
    const term each{static_cast<node_id>(key), static_cast<node_id>(key >> 32U)};
    if (nodes[each.factor].is_constant) {
      offset = nodes.add(offset, nodes.multiply(each.coefficient, each.factor));
    } else if (count > 0 && terms[count - 1].factor == each.factor) {
      terms[count - 1].coefficient = nodes.add(terms[count - 1].coefficient, each.coefficient);
    } else {
      terms[count++] = each;
    }
    if (count > 0 && terms[count - 1].coefficient == graph::zero) --count;
  }
  terms.resize(count);
  return nodes.linear(offset, terms);
}

}  // namespace veriroot::detail
VERIROOT_LEAN_END

// The factors of a complex equation, and the degree of a polynomial.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>
#include <veriroot/algebra/factors.hpp>

namespace veriroot::detail {

/// At least the degree of a node, if it is written as a polynomial and that is at most `most`.
[[nodiscard]] inline std::optional<std::size_t> degree_of(const graph& nodes, node_id root, std::size_t most) {
  std::vector<std::size_t> degree(nodes.size(), 0);
  subgraph_walker walker;
  for (const node_id id : walker.under(nodes, std::array{root})) {
    const node& here = nodes[id];
    std::size_t& own = degree[id];
    for (const node_id operand : nodes.operands(id)) {
      own = here.kind == op::multiply ? own + degree[operand] : std::max(own, degree[operand]);
    }
    if (here.kind == op::variable) {
      own = 1;
    } else if (here.kind == op::power && here.parameter > 0) {
      own *= static_cast<std::size_t>(here.parameter);
    } else if (own > 0 && here.kind != op::linear && here.kind != op::multiply) {
      return std::nullopt;
    }
    if (own > most) return std::nullopt;
  }
  return degree[root];
}

/// Whether the node is made of variables and real constants by sums and products alone. An identity between two such
/// nodes that holds for real numbers holds for complex ones.
[[nodiscard]] inline bool is_real_polynomial(const graph& nodes, node_id root) {
  subgraph_walker walker;
  return std::ranges::all_of(walker.under(nodes, std::array{root}), [&](node_id id) {
    return nodes[id].kind <= op::multiply || (nodes[id].kind == op::power && nodes[id].parameter > 0);
  });
}

/// Wherever the node is defined, it is the product of the powers of these and of a holomorphic function that is not 0.
/// But a root has the factors of its argument. That keeps its zeros, which lie on its cut and so get no multiplicity.
inline void add_complex_factors(forms& symbols, node_id id, std::int64_t exponent,
                                int depth,  // NOLINT(misc-no-recursion)
                                buffer<equation_factor>& factors) {
  graph& nodes = symbols.ring.nodes;
  const node here = nodes[id];
  heed_limits(64);
  if (depth > 256 || exponent >> exponent_bits != 0) throw intractable{};
  const auto add = [&](std::size_t k, std::int64_t times) {  // NOLINT(misc-no-recursion)
    add_complex_factors(symbols, nodes.operand(id, k), exponent * times, depth + 1, factors);
  };
  if (nodes.is_nonzero_constant(id) || here.kind == op::exp) return;
  if (here.kind == op::power && here.parameter > 0) return add(0, here.parameter);
  if (here.kind == op::sqrt || (here.kind == op::real_power && nodes[nodes.operand(id, 1)].is_constant))
    return add(0, 1);
  if (here.kind == op::multiply || nodes.is_scaling(id)) {
    add(here.count - 2, 1);
    return add(here.count - 1, 1);
  }
  buffer<equation_factor> own{equation_factor{id}};
  if (is_real_polynomial(nodes, id)) own = factorization(symbols, id).factors;
  for (const equation_factor& each : own) {
    const auto is_same = [&](const equation_factor& known) { return known.node == each.node; };
    equation_factor* place = std::find_if(factors.begin(), factors.end(), is_same);
    const std::int64_t total = exponent * each.multiplicity + (place == factors.end() ? 0 : place->multiplicity);
    if (each.multiplicity == 0 || total >> exponent_bits != 0) throw intractable{};
    if (place == factors.end()) {
      factors.push_back({each.node, static_cast<int>(total)});
    } else {
      place->multiplicity = static_cast<int>(total);
    }
  }
}

[[nodiscard]] inline branching complex_factors(forms& symbols, const std::vector<node_id>& equations) {
  branching all;
  for (const node_id id : equations) {
    buffer<equation_factor> factors;
    add_complex_factors(symbols, id, 1, 0, factors);
    all.is_new = all.is_new || factors.size() != 1 || factors[0].multiplicity != 1 ||
                 (factors[0].node != id && !is_real_polynomial(symbols.ring.nodes, id));
    all.factors.push_back(factors);
  }
  return all;
}

}  // namespace veriroot::detail

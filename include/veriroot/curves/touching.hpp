// The exact proof that a curve turns just on a face of the searched box, or on the edge of a side condition.
#pragma once

#include <algorithm>
#include <veriroot/algebra/implied.hpp>
#include <veriroot/curves/arcs.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// Whether an exact point is a zero of the arc, at which these side conditions are 0 and a variable is stationary. The
/// last is so if J v = 0 implies that v is 0 in that variable. Requires that the Jacobian is continuous on the arc, and
/// that the side conditions are defined there. It may throw `intractable`.
[[nodiscard]] inline bool turns_on_edges(const curve_plan& plan, const curve_arc& x, std::size_t variable,
                                         const index_list& edges, algebra& ring, buffer<formula> point) {
  graph& nodes = ring.nodes;
  if (point.size() != plan.unknowns) return false;
  for (std::size_t j = 0; j < plan.unknowns; ++j) {
    const node own = nodes[ring.node_of(point[j])];
    if (!own.is_constant || !subset(own.range, j == x.axis() ? x.span() : x.unique_in[j])) return false;
  }
  for (std::size_t j = 0; j < plan.unknowns; ++j) point.push_back(formula_of_atom(nodes.variable(plan.unknowns + j)));
  forms there(ring, point);
  const auto is_zero = [&](node_id id) { return ring.numerator(there.of(id)).empty(); };
  const auto is_edge = [&](std::uint32_t i) {
    return plan.sides[i].kind != side_kind::below_zero && is_zero(plan.sides[i].node);
  };
  if (!std::all_of(edges.begin(), edges.end(), is_edge) ||
      !std::all_of(plan.task.equations.begin() + 1, plan.task.equations.end(), is_zero)) {
    return false;
  }
  vanishing_formulas zeros;
  for (const node_id id : plan.rates) zeros.add(there.of(id));
  return zeros.imply(point[plan.unknowns + variable]);
}

}  // namespace veriroot::detail
VERIROOT_LEAN_END

// Takes away a line of zeros that a strict inequality excludes, such as s = t under s < t.
#pragma once

#include <optional>
#include <veriroot/zeros/paths.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// A w > 0 such that no zero in the bounded box `outer` has -w <= d < 0; or 0. It is sought only where the equations
/// vanish on all of d = 0. d must be a x_j + p, with p in powers of the other variables. Then each point with d = -t
/// has x_j = (-t - p) / a.
[[nodiscard]] inline double clear_strip(const problem& task, node_id d, box<double> outer) {
  const std::size_t n = outer.size();
  graph nodes = task.nodes;
  algebra ring(nodes);
  formula p = forms(ring).of(d);
  const summand* own = nullptr;
  for (const summand& each : p) {
    for (const atom_power& part : each.powers) {
      if (nodes[part.atom].kind != op::variable && !nodes[part.atom].is_constant) return 0;
    }
    if (each.powers.size() == 1 && !nodes[each.powers[0].atom].is_constant) own = &each;
  }
  if (own == nullptr) return 0;
  const summand linear = *own;
  const node_id x = linear.powers[0].atom;
  add_multiple(p, formula_of_atom(x), linear.coefficient * -1);
  for (const summand& each : p) {
    if (exponent_in(each.powers, x).numerator != 0) return 0;
  }
  const auto j = static_cast<std::size_t>(nodes[x].parameter);
  std::vector<node_id> family;
  buffer<formula> line;
  for (std::size_t i = 0; i < n; ++i) {
    family.push_back(nodes.variable(i));
    line.push_back(i == j ? scaled(p, rational(-1) / linear.coefficient) : formula_of_atom(family[i]));
  }
  forms on_line(ring, line);
  for (const node_id id : task.equations) {
    if (!ring.numerator(on_line.of(id)).empty()) return 0;
  }
  family[j] = ring.node_of(scaled(plus(p, path_parameter(ring, n)), rational(-1) / linear.coefficient));
  outer[j] = 0;
  for (const double reach : {0x1p-8, 0x1p-14}) {
    int tries = 1000;
    if (outer.is_bounded() && bars_paths(ring, {task.equations, {}}, family, outer, reach, tries)) return reach;
  }
  return 0;
}

}  // namespace veriroot::detail
VERIROOT_LEAN_END

// Proofs that no solution lies on a family of paths: out of a point, off a line, or to infinity.
#pragma once

#include <array>
#include <optional>
#include <utility>
#include <vector>
#include <veriroot/algebra/series.hpp>
#include <veriroot/expression/problem.hpp>
#include <veriroot/expression/tape.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// What a solution must meet. The nodes are in the algebra's graph.
struct requirements {
  std::vector<node_id> equations;
  std::vector<node_id> inequalities;
};

/// Whether no solution lies on the path for any t in (0, reach]. That is so if an equation keeps one sign, or a
/// combination of two does, or a side condition fails, or one of them is undefined. Requires reach <= 1/4.
[[nodiscard]] inline bool bars_path(algebra& ring, const requirements& task, const buffer<formula>& path, double reach,
                                    int orders) {
  path_series along(ring, path, reach, orders);
  buffer<formula> units;  // The equations so far, each over its leading scale and the first number in its coefficient.
  for (std::size_t i = 0; i < task.equations.size() + task.inequalities.size(); ++i) {
    try {
      const bool is_equation = i < task.equations.size();
      const formula value = along.of(is_equation ? task.equations[i] : task.inequalities[i - task.equations.size()]);
      const int sign = along.sign(value).value_or(0);
      if (along.is_undefined() || sign > 0 || (sign < 0 && is_equation)) return true;
      if (!is_equation || value.empty()) continue;
      const leading_term lead = along.order.lead_of(value);
      const formula unit = scaled(value, rational(1) / lead.coefficient[0].coefficient, over({}, lead.scale));
      for (const formula& other : units) {
        if (along.sign(along.tidied(plus(unit, other, -1))).value_or(0) != 0) return true;
      }
      units.push_back(unit);
    } catch (const intractable&) {
      if (along.is_undefined()) return true;
    }
  }
  return false;
}

/// One unknown member of a bounded interval. Off 0 it is the middle and an offset, so that polynomials of it have
/// narrow ranges.
[[nodiscard]] inline formula some_member(algebra& ring, const interval<double>& x) {
  const double middle = holds_zero(x) ? 0 : mid(x);
  const formula start = forms(ring).of(ring.nodes.number(middle));
  if (x.lower() == x.upper()) return start;
  const node_id lower = ring.nodes.number((x - middle).lower());
  return plus(start, formula_of_atom(ring.nodes.uncertain(lower, ring.nodes.number((x - middle).upper()))));
}

/// The same for each u in a bounded box. Coordinate j of the path is `family[j]`, in which variable i is u_i and the
/// next one is t. It halves the box for as long as `tries` last.
[[nodiscard]] inline bool bars_paths(algebra& ring, const requirements& task, const std::vector<node_id>& family,
                                     const box<double>& whole, double reach, int& tries) {
  constexpr double finest = 0x1p-12;  // A path that is not barred in so small a part is most likely full of zeros.
  const std::size_t n = family.size();
  for (std::vector<box<double>> open{whole}; !open.empty();) {
    box<double> u = std::move(open.back());
    open.pop_back();
    buffer<formula> values;
    std::size_t widest = 0;
    double share = 0;
    for (std::size_t j = 0; j < n; ++j) {
      values.push_back(some_member(ring, u[j]));
      if (width(u[j]) > share * width(whole[j])) share = width(u[j]) / width(whole[widest = j]);
    }
    values.push_back(path_parameter(ring, n));
    forms at(ring, values);
    buffer<formula> path;
    for (const node_id id : family) path.push_back(at.of(id));
    if (--tries < 0) return false;
    // A narrow part is worth more orders, and a lone path many.
    const int more = share == 0 ? 10 : 5;
    if (bars_path(ring, task, path, reach, 3) || (share <= 0x1p-6 && bars_path(ring, task, path, reach, more)))
      continue;
    if (share < finest) return false;
    const interval<double> side = u[widest];
    u[widest] = {side.lower(), mid(side)};
    open.push_back(u);
    u[widest] = {mid(side), side.upper()};
    open.push_back(u);
  }
  return true;
}

/// The one variable under a node whose side of u is not 0; or `u.size()`, if there are more or none.
[[nodiscard]] inline std::size_t sole_free_variable(const graph& nodes, node_id root, const box<double>& u) {
  std::size_t found = u.size();
  subgraph_walker walker;
  for (const node_id id : walker.under(nodes, std::array{root})) {
    const auto j = static_cast<std::size_t>(nodes[id].parameter);
    if (nodes[id].kind != op::variable || u[j] == interval<double>()) continue;
    if (std::exchange(found, j) != u.size()) return u.size();
  }
  return found;
}

/// Whether no solution but perhaps c lies within `reach` of c in each coordinate. Any other point there is c + t u for
/// a u on a face of the unit cube. First, an equation that has one free variable may show that its u is 0.
[[nodiscard]] inline bool bars_directions(algebra& ring, const requirements& task, const buffer<formula>& c,
                                          double reach) {
  if (!(reach <= 0.25)) return false;
  int tries = 400;  // A pole or a kink takes a few for each face.
  const std::size_t n = c.size();
  graph& nodes = ring.nodes;
  std::vector<node_id> family;
  for (std::size_t j = 0; j < n; ++j) {
    const node_id step = nodes.multiply(nodes.variable(j), nodes.variable(n));
    family.push_back(nodes.add(ring.node_of(c[j]), step));
  }
  const auto bars_faces = [&](const requirements& needed, box<double> u, std::size_t j) {
    u[j] = 1;
    if (!bars_paths(ring, needed, family, u, reach, tries)) return false;
    u[j] = -1;
    return bars_paths(ring, needed, family, u, reach, tries);
  };
  box<double> cube(n, {-1, 1});
  for (bool has_fixed = n > 1; std::exchange(has_fixed, false);) {
    for (const node_id id : task.equations) {
      const std::size_t j = sole_free_variable(nodes, id, cube);
      if (j == n || !bars_faces({{id}, {}}, box<double>(n), j)) continue;
      cube[j] = 0;
      has_fixed = true;
    }
  }
  for (std::size_t j = 0; j < n; ++j) {
    if (!(cube[j] == interval<double>()) && !bars_faces(task, cube, j)) return false;
  }
  return true;
}

/// Whether no solution in one variable lies in `side`, or further out. Its points are 1 / t, or -1 / t.
[[nodiscard]] inline bool bars_tail(algebra& ring, const requirements& task, const interval<double>& side) {
  if (!(mig(side) >= 4)) return false;
  const buffer<formula> path(1, scaled(path_parameter(ring, 1, -1), side.lower() > 0 ? 1 : -1));
  const double reach = (1 / interval<double>(mig(side))).upper();
  return bars_path(ring, task, path, reach, 3) || bars_path(ring, task, path, reach, 10);
}

}  // namespace veriroot::detail
VERIROOT_LEAN_END

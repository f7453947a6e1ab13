// A system in complex unknowns, and the real system in twice as many that it is.
#pragma once

#include <span>
#include <utility>
#include <vector>
#include <veriroot/complex/jets.hpp>
#include <veriroot/complex/numerator.hpp>
#include <veriroot/expression/problem.hpp>

namespace veriroot::detail {

/// The real and the imaginary part of each root, in real variables 2j and 2j + 1 for the complex variable j. They are
/// added to a copy of the graph, and are defined exactly where the roots are.
[[nodiscard]] inline problem real_form(const graph& nodes, std::span<const node_id> roots,
                                       std::vector<variable_bounds> bounds) {
  problem real{nodes, std::move(bounds), {}, {}};
  const recording scope(real.nodes);
  std::vector<jet<expression>> z;
  for (std::size_t j = 0; j < real.variables.size(); j += 2) {
    const expression x = expression::of(real.nodes.variable(j));
    z.push_back({{x, expression::of(real.nodes.variable(j + 1))}});
  }
  jets<expression> values(nodes, roots);
  values.run(z, 1);
  for (std::size_t i = 0; i < roots.size(); ++i) {
    real.equations.push_back(values[i][0].real().id());
    real.equations.push_back(values[i][0].imag().id());
  }
  return real;
}

/// Each operation of the graph has its principal complex value, so sqrt(-1) is the imaginary unit.
struct complex_problem {
  graph nodes;
  std::vector<variable_bounds> parts;  ///< Of the real and the imaginary part of each variable in turn.
  std::vector<node_id> equations;
  std::vector<node_id> cleared;  ///< The numerator of each equation. These are what is searched.

  complex_problem(graph given, std::vector<variable_bounds> bounds, std::vector<node_id> roots)
      : nodes(std::move(given)), parts(std::move(bounds)), equations(std::move(roots)) {
    const numerators top(nodes, equations);
    for (const node_id id : equations) cleared.push_back(top(id));
  }

  [[nodiscard]] std::size_t unknowns() const { return parts.size() / 2; }
  [[nodiscard]] problem real() const { return real_form(nodes, equations, parts); }
};

}  // namespace veriroot::detail

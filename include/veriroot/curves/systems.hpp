// The systems whose curves are those of a problem: one for each choice of factors of its equations.
#pragma once

#include <stdexcept>
#include <string>
#include <vector>
#include <veriroot/algebra/factors.hpp>
#include <veriroot/algebra/implied.hpp>
#include <veriroot/expression/problem.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// A problem with one equation fewer than it has variables, and the places where it meets another such system.
struct curve_system {
  problem task;
  std::vector<node_id> crossings;  ///< A solution is one of no other system if none of these is 0 there.
};

/// With an equation for each variable that has only one value, if that makes the count right. Throws otherwise.
[[nodiscard]] inline curve_system whole_system(problem task) {
  const std::size_t given = task.equations.size();
  std::size_t free = 0;
  for (std::size_t j = 0; j < task.variables.size(); ++j) {
    if (!task.variables[j].is_point()) {
      ++free;
      continue;
    }
    task.equations.push_back(task.nodes.subtract(task.nodes.variable(j), task.variables[j].lower));
    task.variables[j] = {};
  }
  if (given + 1 == free && given > 0) return {std::move(task), {}};
  const char* const advice = given == 0 || free == 0 ? ""
                                                     : (given >= free ? "; with that many, the solutions are points"
                                                                      : "; with that few, they form a surface");
  throw std::invalid_argument(
      "veriroot: curves need at least one equation, and one unknown more than equations, but the counts are " +
      std::to_string(given) + " for equations and " + std::to_string(free) + " for unknowns" + advice);
}

/// The solutions of the whole are those of these systems. There are none if factors gain nothing. Apart, curves that
/// lie close together cost no more than others. It may throw `intractable`.
[[nodiscard]] inline std::vector<curve_system> by_factors(const problem& whole) {
  constexpr std::size_t most_systems = 16;
  problem common = whole;
  graph& nodes = common.nodes;
  algebra ring(nodes);
  forms symbols(ring);
  branching all = factored(symbols, whole.equations);
  bool gains = false;
  for (std::size_t i = 0; i < all.factors.size(); ++i) {
    buffer<equation_factor>& own = all.factors[i];
    if (own.empty() || (own.size() == 1 && own[0].multiplicity == 1)) {
      own = {equation_factor{whole.equations[i]}};
      continue;
    }
    gains = true;
    // A factor may be defined where its equation is not.
    if (!nodes[whole.equations[i]].is_total)
      common.inequalities.push_back(nodes.multiply(graph::zero, whole.equations[i]));
    const buffer<equation_factor> listed = std::exchange(own, {});
    for (const equation_factor& each : listed) {
      if (std::none_of(own.begin(), own.end(), [&](const auto& other) { return other.node == each.node; }))
        own.push_back(each);
    }
  }
  std::vector<curve_system> list;
  for (std::size_t choice = 0; gains && all.count() <= most_systems && choice < all.count(); ++choice) {
    std::vector<node_id> others;
    vanishing_formulas zeros;
    std::size_t rest = choice;
    for (std::size_t i = 0; i < all.factors.size(); rest /= all.factors[i++].size()) {
      for (std::size_t k = 0; k < all.factors[i].size(); ++k) {
        (k == rest % all.factors[i].size() ? common.equations[i] : others.emplace_back()) = all.factors[i][k].node;
      }
      zeros.add(symbols.of(common.equations[i]));
    }
    // What a factor has in common with the equations cancels exactly.
    for (node_id& id : others) {
      const formula reduced = zeros.reduced(symbols.of(id));
      if (reduced.size() < symbols.of(id).size()) id = ring.node_of(reduced);
    }
    list.push_back({common, std::move(others)});
  }
  return list;
}

}  // namespace veriroot::detail
VERIROOT_LEAN_END

// A model whose variables are complex.
#pragma once

#include <array>
#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>
#include <veriroot/complex/problem.hpp>
#include <veriroot/model/builder.hpp>

namespace veriroot::detail {

/// The bounds of the two parts of a value, or of a rectangle that is written as [a, b] + I*[c, d].
[[nodiscard]] inline std::array<variable_bounds, 2> parts_of(graph& nodes, node_id set, const std::string& name) {
  problem value = real_form(nodes, std::array{set}, {});
  nodes = std::move(value.nodes);
  // One interval in both parts is a line, and no rectangle.
  const bool is_vague = nodes[set].is_uncertain && (nodes[set].is_constant || value.equations[0] == value.equations[1]);
  std::array<variable_bounds, 2> parts;
  for (std::size_t k = 0; k < 2; ++k) {
    const node_id id = value.equations[k];
    parts[k] = nodes[id].kind == op::uncertain ? variable_bounds{nodes.operand(id, 0), nodes.operand(id, 1)}
                                               : variable_bounds{id, id};
    for (const node_id end : {parts[k].lower, parts[k].upper}) {
      if (!is_vague && (end == no_node || (nodes[end].is_constant && !nodes[end].is_uncertain))) continue;
      throw std::invalid_argument("veriroot: write the range of " + reader::in_quotes(name) +
                                  " as [a, b], as [a, b] + I*[c, d], or as one number");
    }
  }
  return parts;
}

[[nodiscard]] inline std::vector<std::string> names_of_parts(const std::vector<std::string>& variables) {
  std::vector<std::string> names;
  for (const std::string& name : variables) names.insert(names.end(), {"re(" + name + ")", "im(" + name + ")"});
  return names;
}

/// Completes a model that was read with `is_complex`. Its task becomes the real system of the parts.
inline void make_complex(model_data& model) {
  problem& task = model.task;
  if (task.objective != no_node)
    throw std::invalid_argument("veriroot: complex numbers have no order, so they can have no objective");
  std::vector<variable_bounds> bounds;
  for (std::size_t j = 0; j < task.variables.size(); ++j) {
    const variable_bounds given = task.variables[j];
    const auto parts =
        given.is_point() ? parts_of(task.nodes, given.lower, model.variables[j]) : std::array{given, given};
    bounds.insert(bounds.end(), parts.begin(), parts.end());
  }
  model.complex =
      std::make_shared<complex_problem>(std::move(task.nodes), std::move(bounds), std::move(task.equations));
  model.variables = names_of_parts(model.variables);
  task = model.complex->real();
}

}  // namespace veriroot::detail

// Calls a user's function once, to turn it into nodes.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>
#include <veriroot/autodiff/calling.hpp>
#include <veriroot/expression/expression.hpp>

namespace veriroot::detail {

/// The nodes of f's values, for `count` variables. `ranges` is as for `recording`.
template <class F>
[[nodiscard]] std::vector<node_id> record(graph& nodes, const F& f, std::size_t count,
                                          std::span<const interval<double>> ranges = {}) {
  const recording scope(nodes, false, ranges);
  std::vector<expression> x(count);
  for (std::size_t i = 0; i < count; ++i)
    x[i] = expression::of(recorded_operation(op::variable, int(to_index(i)), no_node, no_node, no_node));
  std::vector<node_id> roots;
  for (const expression& value : values_of(f, std::move(x))) roots.push_back(value.id());
  return roots;
}

}  // namespace veriroot::detail

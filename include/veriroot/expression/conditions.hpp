// The equations and inequalities of a problem as one list of side conditions.
#pragma once

#include <vector>
#include <veriroot/expression/problem.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// What the value of a side condition is at a feasible point.
enum class side_kind : std::uint8_t { zero, at_most_zero, below_zero };

struct side_condition {
  node_id node = no_node;
  side_kind kind = side_kind::at_most_zero;

  /// Holds its value at each feasible point, and at each limit of those.
  template <interval_number T>
  [[nodiscard]] interval<T> target() const {
    return kind == side_kind::zero ? interval<T>() : interval<T>::at_most(T(0));
  }
  /// Whether every member of `value` meets it.
  template <interval_number T>
  [[nodiscard]] bool is_met_by(const interval<T>& value) const {
    return subset(value, target<T>()) && (kind != side_kind::below_zero || !holds_zero(value));
  }
  /// Whether the value times this is at most 0 at each feasible point.
  [[nodiscard]] bool admits(double multiplier) const {
    return multiplier < 1e300 && multiplier > (kind == side_kind::zero ? -1e300 : 0);
  }
};

/// Without its outer powers, magnitudes and constant factors, an equation has the same zeros and the same domain.
[[nodiscard]] inline node_id bare_equation(const graph& nodes, node_id id) {
  for (;;) {
    const node& here = nodes[id];
    if (here.kind == op::abs || (here.kind == op::power && here.parameter > 0)) {
      id = nodes.operand(id, 0);
    } else if (nodes.is_scaling(id) && nodes.is_nonzero_constant(nodes.operand(id, 1))) {
      id = nodes.operand(id, 2);
    } else {
      return id;
    }
  }
}

/// The equations come first. A jump that only says that the inequality before it is strict is folded into that.
[[nodiscard]] inline buffer<side_condition> side_conditions_of(const problem& task) {
  buffer<side_condition> list;
  for (const node_id id : task.equations) list.push_back({bare_equation(task.nodes, id), side_kind::zero});
  for (const node_id id : task.inequalities) {
    const bool follows_one = list.size() > task.equations.size();
    if (follows_one && is_strict_condition(task.nodes, id) && task.nodes.operand(id, 0) == list.back().node) {
      list.back().kind = side_kind::below_zero;
    } else {
      list.push_back({id, side_kind::at_most_zero});
    }
  }
  return list;
}

}  // namespace veriroot::detail
VERIROOT_LEAN_END

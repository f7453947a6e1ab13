// What propagation and the relaxation compute once for a list of constraints.
#pragma once

#include <span>
#include <vector>
#include <veriroot/contract/relaxation_plan.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

template <interval_number T>
struct contraction_plan {
  relaxation_plan<T> relaxed;
  propagation_plan<T> propagation;

  /// The first `relaxed_count` constraints enter the relaxation too. The cell gets a slot for each node in `wanted`.
  contraction_plan(graph& nodes, std::size_t unknowns, std::span<const constraint<T>> constraints,
                   std::size_t relaxed_count, std::vector<node_id> wanted = {}) {
    const valued_graph<T> source(nodes);
    if (relaxed_count > 0) relaxed = {nodes, source, unknowns, constraints.first(relaxed_count)};
    relaxed.add_wanted(wanted);
    propagation = {source, unknowns, constraints, wanted};
  }

  /// The cell of a box of which nothing more is known.
  [[nodiscard]] const std::vector<interval<T>>& blank() const { return propagation.initial; }
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

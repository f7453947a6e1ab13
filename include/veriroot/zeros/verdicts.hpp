// What a proven zero says of a cell, and whether it is a solution. It requires `rounding_upward`.
#pragma once

#include <cstdint>
#include <vector>
#include <veriroot/contract/propagation.hpp>
#include <veriroot/verify/newton_step.hpp>
#include <veriroot/zeros/plan.hpp>

namespace veriroot::detail {

/// Whether the cell can hold no zero but that of `proven`. It is so if one box with at most one zero holds them both.
template <interval_number T>
[[nodiscard]] bool accounts_for(const root<T>& proven, const interval<T>* cell, const newton_step<T>& step) {
  return step.has_at_most_one_zero() && step.covers(cell) && step.covers(proven.enclosure.data());
}

enum class standing : std::uint8_t {
  solution,     ///< The zero lies in the searched box and meets every side condition.
  no_solution,  ///< It is proven to fail one of those.
  on_boundary,  ///< Neither is proven.
};

/// Whether every side condition is defined and holds on all of x. `values` runs the plan's inequalities.
template <interval_number T>
[[nodiscard]] bool meets_inequalities(const search_plan<T>& plan, evaluator<T>& values, const box<T>& x) {
  if (plan.inequalities.outputs.empty()) return true;
  values.run(x.data(), x.data());
  bool meets = values.validity_of(1) != validity::unknown;
  for (std::size_t k = 0; k < plan.inequalities.outputs.size(); ++k) {
    meets = meets && subset(values.output(k, 1), interval<T>::at_most(T(0)));
  }
  return meets;
}

/// The standing of the zero in `enclosure`. A plan with inequalities has a propagator, which keeps every solution.
template <interval_number T>
[[nodiscard]] standing standing_of(const box<T>& enclosure, const search_plan<T>& plan, const search_domain<T>& domain,
                                   evaluator<T>& inequalities, propagator<T>* propagation) {
  if (disjoint(enclosure, domain.outer)) return standing::no_solution;
  if (!meets_inequalities(plan, inequalities, enclosure)) {
    std::vector<interval<T>> cell = plan.blank();
    std::copy(enclosure.begin(), enclosure.end(), cell.begin());
    return propagation->contract(cell.data()) ? standing::on_boundary : standing::no_solution;
  }
  for (std::size_t j = 0; j < plan.unknowns; ++j) {
    // A pinned variable has its one value at the zero, even if that is no number of T.
    if (plan.is_pinned[j] == 0 && !subset(enclosure[j], domain.inner[j])) return standing::on_boundary;
  }
  return standing::solution;
}

}  // namespace veriroot::detail

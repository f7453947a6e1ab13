// What the conditions at a minimiser say of a cell on which f is smooth. It requires `rounding_upward`.
// In each function, `slopes` and `curvatures` have been measured on a box that holds the cell.
#pragma once

#include <vector>
#include <veriroot/minimum/candidates.hpp>
#include <veriroot/minimum/first_order.hpp>
#include <veriroot/minimum/second_order.hpp>

namespace veriroot::detail {

/// Puts the signs that the gradient must have into the cell, for propagation, and says in `held` which variables the
/// Newton steps cannot take to be stationary. False means that the cell has no minimiser.
template <interval_number T>
[[nodiscard]] bool require_stationary(const minimum_plan<T>& plan, const first_order<T>& slopes,
                                      std::vector<interval<T>>& held, interval<T>* cell) {
  for (std::size_t j = 0; j < plan.unknowns; ++j) {
    const interval<T> allowed = slopes.allowed_slope(j, cell[j]);
    if (disjoint(allowed, slopes.last().jacobian[j])) return false;
    held[j] = allowed.is_bounded() ? interval<T>::empty() : cell[j];
    const slot_id slot = plan.gradient_slots[j];
    if (slot == no_slot) continue;
    cell[slot] = intersect(cell[slot], allowed);
    if (cell[slot].is_empty()) return false;
  }
  return true;
}

/// A minimiser that could move both ways along an axis has a second derivative of at least 0 there. So where f is
/// strictly concave in a variable that no active side condition has, only its bounds are kept. Requires that only
/// active conditions have multipliers. False means that the cell has no minimiser.
template <interval_number T>
[[nodiscard]] bool require_convex(const minimum_plan<T>& plan, const first_order<T>& slopes,
                                  const second_order<T>& curvatures, interval<T>* cell) {
  for (std::size_t j = 0; j < plan.unknowns; ++j) {
    const interval<T>& inner = plan.domain.inner[j];
    const interval<T>& outer = plan.domain.outer[j];
    if (!curvatures.is_concave(j) || !slopes.is_unhindered(j) || inner.is_empty()) continue;
    cell[j] = hull(intersect(cell[j], from_ends<T>(low(outer), low(inner))),
                   intersect(cell[j], from_ends<T>(high(inner), high(outer))));
    if (cell[j].is_empty()) return false;
  }
  return true;
}

/// Whether each minimiser in the cell solves one square system: it is stationary in the variables that are not held,
/// and has one value in each of the others.
template <interval_number T>
[[nodiscard]] bool is_square(const first_order<T>& slopes, const std::vector<interval<T>>& held) {
  for (std::size_t j = 0; j < held.size(); ++j) {
    if (!held[j].is_empty() && !slopes.is_pinned(j, held[j])) return false;
  }
  return !slopes.has_active();
}

/// Whether the zero of that system in `region`, which is alone in `unique_in`, is the one local minimiser there. A
/// local minimiser is at its bound in each held variable, and stationary in the others, so it is the zero. That is one,
/// since f rises strictly from those bounds and is strictly convex in the others. It measures both anew.
template <interval_number T>
[[nodiscard]] bool is_lone_minimizer(const minimum_plan<T>& plan, first_order<T>& slopes, second_order<T>& curvatures,
                                     candidate<T>& proven) {
  const std::vector<interval<T>>& held = curvatures.held;
  for (std::size_t j = 0; j < held.size(); ++j) {
    if (!held[j].is_empty()) proven.unique_in[j] = held[j];
  }
  slopes.measure(proven.unique_in.data());
  bool is_lone = slopes.is_smooth() && is_square(slopes, held);
  for (std::size_t j = 0; j < held.size(); ++j) {
    is_lone = is_lone && (!held[j].is_empty() || interior(proven.unique_in[j], plan.domain.inner[j]));
  }
  return is_lone && curvatures.measure(proven.region.data(), proven.region.data()) &&
         curvatures.lower_hessian([&](std::size_t j) { return held[j].is_empty(); }) != nullptr &&
         curvatures.is_convex(0);
}

}  // namespace veriroot::detail

// minimize and maximize: the global optimum of f in a box, with proof.
#pragma once

#include <utility>
#include <veriroot/expression/subject_to.hpp>
#include <veriroot/minimum/search.hpp>

namespace veriroot {

/// Encloses the infimum of the scalar f over the points of `region` where it is defined, and every point that attains
/// it. f is written as for `allsol`, and may be `subject_to` inequalities and equations. `root_limit` does not apply.
template <class F, interval_number T>
[[nodiscard]] optimum<T> minimize(const F& f, const box<T>& region, const options& given = {}) {
  return detail::optimize<T>(detail::recorded_objective(f, region), {region, region}, {}, given);
}

/// The same for the supremum.
template <class F, interval_number T>
[[nodiscard]] optimum<T> maximize(const F& f, const box<T>& region, const options& given = {}) {
  detail::problem task = detail::recorded_objective(f, region);
  task.objective = task.nodes.negate(task.objective);
  return detail::optimize<T>(task, {region, region}, {.is_negated = true}, given);
}

/// The same for a function of one variable. The boxes in the result have one side.
template <class F, interval_number T>
[[nodiscard]] optimum<T> minimize(const F& f, const interval<T>& region, const options& given = {}) {
  return minimize(detail::of_one_unknown(f), box<T>(1, region), given);
}

template <class F, interval_number T>
[[nodiscard]] optimum<T> maximize(const F& f, const interval<T>& region, const options& given = {}) {
  return maximize(detail::of_one_unknown(f), box<T>(1, region), given);
}

}  // namespace veriroot

// What an earlier result says of a block, and a result over another number type.
#pragma once

#include <algorithm>
#include <vector>
#include <veriroot/minimum/blocks.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// All that is known of a box that has not been searched.
template <interval_number T>
[[nodiscard]] optimum<T> unsearched(const box<T>& region) {
  return {optimum_status::stopped, interval<T>::entire(), {}, {region}, {}};
}

/// The same result over T, with no more work. What was proven of a local minimiser is forgotten.
template <interval_number T, interval_number From>
[[nodiscard]] optimum<T> optimum_cast(const optimum<From>& given, double gap) {
  optimum<T> found{given.status, interval_cast<T>(given.value), {}, {}, given.statistics};
  if (found.complete()) found.status = status_of(found.value, gap);
  for (const optimizer<From>& each : given.optimizers) found.optimizers.push_back({box_cast<T>(each.region)});
  for (const box<From>& each : given.pending) found.pending.push_back(box_cast<T>(each));
  if (given.best) found.best = box_cast<T>(*given.best);
  return found;
}

/// Where the search on a block starts, whose problem is `task`. If the whole problem has a feasible point, the block's
/// sides of the boxes hold its minimisers, and those of the best box a feasible point of it.
template <std::floating_point T>
[[nodiscard]] optimum<T> start_of(const optimum<T>& whole, const block& part, const problem& task, bool is_alone) {
  if (is_alone) return whole;
  optimum<T> start{optimum_status::stopped, interval<T>::entire(), {}, {}, {}};
  // The other blocks' pending boxes repeat one box of this block.
  const auto keep = [&](const box<T>& x) {
    box<T> sides = part_of(x, part);
    if (start.pending.empty() || !subset(sides, start.pending.back())) start.pending.push_back(std::move(sides));
  };
  for (const box<T>& each : whole.pending) keep(each);
  for (const optimizer<T>& each : whole.optimizers) keep(each.region);
  if (!whole.best) return start;
  start.best = part_of(*whole.best, part);
  const interval<T> value = evaluate(task.nodes, std::array{task.objective}, *start.best)[0];
  if (!value.is_empty()) start.value = value + interval<T>::at_most(T(0));
  return start;
}

}  // namespace veriroot::detail
VERIROOT_LEAN_END

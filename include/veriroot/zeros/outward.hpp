// Searches an unbounded box from the inside out, so that zeros of ordinary size come first.
// Each part of it is searched, or lies beyond a proven bound, or is left undecided or pending.
#pragma once

#include <algorithm>
#include <iterator>
#include <vector>
#include <veriroot/zeros/eliminating.hpp>
#include <veriroot/zeros/exact_effort.hpp>
#include <veriroot/zeros/tails.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

template <std::same_as<double> T>
[[nodiscard]] solutions<T> search_outward(const problem& task, const search_domain<T>& domain, zero_search<T>& search,
                                          const std::vector<box<T>>& boxes, std::uint64_t allowance, limits& bounds) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  box<T> whole = domain.outer;  // Holds every solution.
  double done = infinity;       // Nearer than this, only `pending` is left to search.
  std::vector<box<T>> pending;
  for (const box<T>& each : boxes) {
    if (!each.is_bounded()) done = std::min(done, distance_out(each));
  }
  for (const box<T>& each : boxes) {
    if (distance_out(each) < done) pending.push_back(each);
  }
  pending = search.search(pending);
  bool is_given_up = false;
  for (int shell = 0; pending.empty() && done < infinity && !is_given_up; ++shell) {
    const outward_step step(shell, done, whole.is_bounded(), allowance, bounds.statistics().boxes);
    exact_effort(bounds, step.exact_steps).attempt([&] { whole = zero_bounds(task, whole); });
    if (step.tries_faces && !whole.is_bounded() && is_closed_beyond(task, whole, done, bounds)) done = infinity;
    if (done == infinity) break;
    const box<T> cube(whole.size(),
                      step.radius < infinity ? interval<T>(-step.radius, step.radius) : interval<T>::entire());
    bounds.allow(step.allowance);
    pending = search.search(parts_beyond(intersect(whole, cube), done));
    bounds.allow(UINT64_MAX);
    is_given_up = !pending.empty() && !bounds.is_reached();
    if (!is_given_up) done = subset(whole, cube) ? infinity : step.radius;
  }
  solutions<T> found = search.result(is_given_up ? std::vector<box<T>>() : pending);
  if (!is_given_up) {
    if (done < infinity) std::ranges::copy(parts_beyond(whole, done), std::back_inserter(found.pending));
    decide_tails(task, whole, found, bounds);
    done = found.undecided.size() > 2 * whole.size() ? start_of_tails(found.undecided) : infinity;
  }
  if (done == infinity) return found;
  drop_beyond(done, found.undecided);
  for (box<T>& each : parts_beyond(whole, done))
    found.undecided.push_back({std::move(each), undecided_reason::overflow});
  return found;
}

}  // namespace veriroot::detail
VERIROOT_LEAN_END

// allsol: every zero of f in a box, with proof.
#pragma once

#include <utility>
#include <veriroot/expression/subject_to.hpp>
#include <veriroot/zeros/stages.hpp>

namespace veriroot {

/// Finds every zero of f in `region`, and proves each one that is simple. A zero is a point where every operation of f
/// is defined and every value is 0. f is called once, with a list of the library's own type, to record it.
template <class F, interval_number T>
[[nodiscard]] solutions<T> allsol(const F& f, const box<T>& region, const options& given = {}) {
  return detail::solve<T>(detail::recorded_problem(f, region), {region, region}, given);
}

/// The same for a function of one variable. The boxes in the result have one side.
template <class F, interval_number T>
[[nodiscard]] solutions<T> allsol(const F& f, const interval<T>& region, const options& given = {}) {
  return allsol(detail::of_one_unknown(f), box<T>(1, region), given);
}

/// Goes on with a search of the same f and region that a limit ended. The limits count from now.
template <class F, interval_number T>
[[nodiscard]] solutions<T> resume(const F& f, const box<T>& region, solutions<T> earlier, const options& given = {}) {
  for (const box<T>& each : earlier.pending) detail::require_same_size(each.size(), region.size(), "a pending box");
  for (const root<T>& each : earlier.roots) detail::require_same_size(each.enclosure.size(), region.size(), "a root");
  for (const auto& each : earlier.undecided) detail::require_same_size(each.region.size(), region.size(), "a box");
  return detail::resume<T>(detail::recorded_problem(f, region), {region, region}, given, std::move(earlier));
}

}  // namespace veriroot

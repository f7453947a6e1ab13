// Solves a recorded problem over any number type: in double where that decides, and in the type itself for the rest.
#pragma once

#include <algorithm>
#include <limits>
#include <stdexcept>
#include <type_traits>
#include <utility>
#include <veriroot/zeros/wide/course.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// Searches `earlier.pending`, and keeps what `earlier` has found. This is the one function that holds the search, so
/// an explicit instantiation of it compiles all of that once.
template <interval_number T>
solutions<T> search_from(const problem& task, const search_domain<T>& domain, solutions<T> earlier, limits& bounds,
                         const engine& parts) {
  if (task.variables.empty()) throw std::invalid_argument("veriroot: a system needs at least one unknown");
  const exact_copies<T> exact;
  if constexpr (std::is_same_v<T, double>) {
    // The searches that a closer look starts have constants of their own making.
    if (parts.extension == nullptr && parts.closer_looks == engine().closer_looks) {
      const with_free_constants<T> freed(task);
      if (freed.constants.size() > 0) return wide_search<T>(task, freed, domain, bounds, parts).run(std::move(earlier));
    }
    return search_and_look_closer(task, domain, std::move(earlier), bounds, parts);
  } else {
    solutions<double> start;
    for (const box<T>& each : earlier.pending) start.pending.push_back(box_cast<double>(each));
    const solutions<double> coarse =
        search_from<double>(task, domain_in_double(domain), std::move(start), bounds, parts);
    engine needed = parts;
    needed.shaving = false;
    if (coarse.undecided.empty()) needed.relaxation = needed.factoring = false;
    const auto plan = plan_within<T>(task, needed, bounds);
    zero_search<T> search(*plan, domain, bounds);
    search.adopt(earlier);
    solutions<T> found = search.result(search.take_over(coarse, working_precision<T>() > working_precision<double>()));
    look_closer(task, domain, found, bounds, parts);
    return found;
  }
}

/// `Task` is any problem for which there is a `search_from`.
template <interval_number T, class Task>
[[nodiscard]] solutions<T> resume(const Task& task, const search_domain<T>& domain, const options& given,
                                  solutions<T> earlier, const engine& parts = {}) {
  limits bounds(given);
  const search_statistics before = earlier.statistics;
  solutions<T> found = search_from<T>(task, domain, std::move(earlier), bounds, parts);
  found.statistics = before + found.statistics;
  return found;
}

template <interval_number T>
[[nodiscard]] solutions<T> resume(const problem& task, const options& given, solutions<T> earlier) {
  return resume<T>(task, domain_of<T>(task), given, std::move(earlier));
}

template <interval_number T>
[[nodiscard]] solutions<T> solve(const problem& task, const search_domain<T>& domain, const options& given,
                                 const engine& parts = {}) {
  solutions<T> start;
  start.pending.push_back(domain.outer);
  return resume<T>(task, domain, given, std::move(start), parts);
}

template <interval_number T>
[[nodiscard]] solutions<T> solve(const problem& task, const options& given, const engine& parts = {}) {
  return solve<T>(task, domain_of<T>(task), given, parts);
}

/// The same result over a type that holds every double.
template <interval_number T>
[[nodiscard]] solutions<T> cast_result(const solutions<double>& coarse) {
  solutions<T> found;
  for (const root<double>& each : coarse.roots) {
    found.roots.push_back(
        {box_cast<T>(each.enclosure), box_cast<T>(each.unique_in), each.on_boundary, each.multiplicity});
  }
  for (const undecided_box<double>& each : coarse.undecided) {
    found.undecided.push_back({box_cast<T>(each.region), each.reason, each.holds_a_zero, each.zero_count});
  }
  for (const box<double>& each : coarse.pending) found.pending.push_back(box_cast<T>(each));
  return found;
}

/// The precisions that `rise` may try, in bits. Each doubling costs about twice the last.
inline constexpr int first_rising_precision = 128;
inline constexpr int last_rising_precision = 1024;

/// Takes the undecided boxes of a result on to T, whose precision is set at run time, doubling that while it can help.
/// The roots that were proven already are only converted. The limits apply to this step alone.
template <interval_number T>
solutions<T> rise(const problem& task, const options& given, const solutions<double>& coarse) {
  const exact_copies<T> exact;
  limits bounds(given);
  const engine parts{.shaving = false};  // One lane wide, it costs more than it prunes.
  solutions<T> found;
  solutions<T> open;
  for (int bits = first_rising_precision; bits <= last_rising_precision; bits *= 2) {
    const precision_scope<T> scope(bits);
    if (bits == first_rising_precision) {
      found = cast_result<T>(coarse);
      open.pending = std::exchange(found.pending, {});
    }
    if (found.undecided.empty() || bounds.is_reached()) break;
    const auto plan = plan_within<T>(task, parts, bounds);
    const search_domain<T> domain = domain_of<T>(task);
    zero_search<T> search(*plan, domain, bounds);
    open.undecided = std::exchange(found.undecided, {});
    search.adopt(found);
    open.pending = search.take_over(open, true);
    found = search.result({});
    ledger<T> all;  // The roots so far are kept from the closer look, which would narrow them.
    for (root<T>& each : std::exchange(found.roots, {})) all.add(std::move(each));
    look_closer(task, domain, found, bounds, parts);
    for (root<T>& each : found.roots) all.add(std::move(each));
    all.add(found.undecided);
    found = {all.sorted_roots(), all.open_boxes(), {}, {}};
    const auto may_gain = [bits](const undecided_box<T>& each) { return may_gain_by_precision(each, bits); };
    if (std::none_of(found.undecided.begin(), found.undecided.end(), may_gain)) break;
  }
  found.pending = std::move(open.pending);
  found.statistics = coarse.statistics + bounds.statistics();
  return found;
}

#ifdef VERIROOT_COMPILED
extern template solutions<double> search_from(const problem&, const search_domain<double>&, solutions<double>, limits&,
                                              const engine&);
#endif

}  // namespace veriroot::detail
VERIROOT_LEAN_END

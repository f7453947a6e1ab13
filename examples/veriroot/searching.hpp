// The search over any number type, in legs with a save after each.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <veriroot/io/saved.hpp>
#include <veriroot/model/search.hpp>

#include "backend.hpp"
#include "ranks.hpp"
#include "watchdog.hpp"

namespace veriroot::program {

/// Converting a saved result of very many digits takes long. If there is no time for it, that result stands.
template <interval_number T>
[[nodiscard]] solutions<T> resumed(const search_job& job, const detail::report& earlier) {
  const watchdog guard(job.watch,
                       [&] { return std::max(complete_if(job.given.digits == 0), job.out.finish_in_haste(earlier)); });
  return detail::solutions_of<T>(earlier);
}

template <interval_number T>
[[nodiscard]] solutions<T> search_in_legs(const search_job& job) {
  // Saving takes at most about this share of the time, however large the result grows.
  constexpr double share_for_saving = 0.1;
  constexpr std::uint64_t few_boxes = 16;
  const bool saves = !job.given.output.empty();
  double leg = saves ? job.given.save_every : job.given.time_limit;
  detail::search_extension* const ranks = other_ranks(job.system);
  const bool has_interval_constants =
      (saves || ranks != nullptr) && detail::with_free_constants<double>(job.system.data().task).constants.size() > 0;
  std::uint64_t boxes = 0;
  double start = job.watch.elapsed();
  const detail::search_domain<T> domain = detail::domain_of<T>(job.system.data().task);
  // A shared search cannot join the zeros of interval constants into branches.
  const detail::engine parts{.extension = has_interval_constants ? nullptr : ranks};
  solutions<T> found = job.earlier ? resumed<T>(job, *job.earlier) : solutions<T>{{}, {}, {domain.outer}, {}};
  detail::require_size_of(job.system, found);
  const auto go_on = [&](const auto& task) {
    return detail::resume<T>(task, domain, job.watch.next_leg(leg), std::move(found), parts);
  };
  found = with_task(job.system, go_on);
  // A search that leaves pending boxes before its time is up has given up of itself.
  while (saves && !found.pending.empty() && !job.watch.must_stop() && job.watch.elapsed() - start >= leg) {
    const double end = job.watch.elapsed();
    job.out.keep(detail::report_of(job.system, found));
    start = job.watch.elapsed();
    // A leg that visited few boxes may be too short for the set-up, or for the work on one.
    // The search for the branches of interval constants starts anew in each.
    if (found.statistics.boxes <= boxes + few_boxes || has_interval_constants) leg *= 2;
    boxes = found.statistics.boxes;
    leg = std::max(leg, (start - end) / share_for_saving);
    found = with_task(job.system, go_on);
  }
  return found;
}

}  // namespace veriroot::program

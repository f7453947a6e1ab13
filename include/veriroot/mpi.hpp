// allsol on the ranks of an MPI communicator.
#pragma once

#include <mpi.h>

#include <bit>
#include <cstdint>
#include <utility>
#include <veriroot/model/search.hpp>
#include <veriroot/zeros/rank_member.hpp>

namespace veriroot {

namespace detail::ranks {

/// Calls `work(search)`, which is to call `search(task, domain, earlier)` once. If it throws before that on one rank,
/// the others throw too and do not wait.
template <interval_number T, class Work>
[[nodiscard]] solutions<T> together(MPI_Comm ranks, const options& given, const Work& work) {
  member self(ranks);
  try {
    return work([&](const problem& task, const search_domain<T>& domain, solutions<T> earlier) {
      std::uint64_t hash = fingerprint_of(task);
      for (const interval<double>& side : box_cast<double>(domain.outer)) {
        hash = mix(mix(hash, std::bit_cast<std::uint64_t>(side.lower())), std::bit_cast<std::uint64_t>(side.upper()));
      }
      self.set_fingerprint(hash);
      return detail::resume<T>(task, domain, given, std::move(earlier), {.extension = &self});
    });
  } catch (...) {
    self.withdraw();
    throw;
  }
}

template <interval_number T>
[[nodiscard]] solutions<T> all_pending(const box<T>& region) {
  return {{}, {}, {region}, {}};
}

}  // namespace detail::ranks

/// Every rank of the communicator makes the same call, and each gets the whole result. A limit or an exception on one
/// rank ends the call on all. `options::threads` counts for each rank, and 0 means 1.
namespace mpi {

template <class F, interval_number T>
[[nodiscard]] solutions<T> allsol(MPI_Comm ranks, const F& f, const box<T>& region, const options& given = {}) {
  return detail::ranks::together<T>(ranks, given, [&](const auto& search) {
    return search(detail::recorded_problem(f, region), {region, region}, detail::ranks::all_pending(region));
  });
}

template <interval_number T = double>
[[nodiscard]] solutions<T> allsol(MPI_Comm ranks, const model& system, const options& given = {}) {
  return detail::ranks::together<T>(ranks, given, [&](const auto& search) {
    const detail::search_domain<T> domain = detail::domain_of<T>(system.data().task);
    return search(system.data().task, domain, detail::ranks::all_pending(domain.outer));
  });
}

/// Every rank gives the same `earlier`, from any number of ranks or none.
template <interval_number T>
[[nodiscard]] solutions<T> resume(MPI_Comm ranks, const model& system, solutions<T> earlier,
                                  const options& given = {}) {
  return detail::ranks::together<T>(ranks, given, [&](const auto& search) {
    detail::require_size_of(system, earlier);
    return search(system.data().task, detail::domain_of<T>(system.data().task), std::move(earlier));
  });
}

}  // namespace mpi
}  // namespace veriroot

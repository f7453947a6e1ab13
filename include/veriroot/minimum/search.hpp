// Minimises a recorded problem over any number type: in double, and in the type itself on the boxes that are left.
#pragma once

#include <optional>
#include <stdexcept>
#include <type_traits>
#include <utility>
#include <vector>
#include <veriroot/minimum/schedule.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// Narrows the result of a block over double, with a bounded effort. Its upper end is an upper bound, since the inner
/// box over double lies in the true one.
template <interval_number T>
[[nodiscard]] optimum<T> narrowed(const optimum<double>& coarse, const problem& whole, const block& part,
                                  const search_domain<T>& domain, limits& bounds, engine parts) {
  // Enough to close in on a kink or a flat minimiser in a few unknowns, and a bound on the effort on a continuum.
  std::uint64_t allowance = 400;
  for (const optimizer<double>& each : coarse.optimizers) allowance += each.is_unique ? 2 : 0;
  const double gap = bounds.given().gap;
  optimum<T> start = optimum_cast<T>(coarse, gap);
  if (coarse.status == optimum_status::unbounded || coarse.optimizers.empty()) return start;
  const search_domain<T> sides{part_of(domain.outer, part), part_of(domain.inner, part)};
  parts.shaving = parts.relaxation = false;
  problem task;
  std::optional<minimum_search<T>> search;
  const auto plan = [&] {
    task = problem_of(whole, part);
    const optimum<T> finished{start.status, start.value, start.optimizers, {}, {}, start.best};
    search.emplace(task, sides, bounds, parts, gap_rule{gap}, finished, 0);
  };
  if (!bounds.completes(plan)) return start;
  search->run(allowance);
  search->give_up();
  for (const box<T>& each : start.pending) search->open(each, start.value);
  return search->result();
}

/// This is the one function that holds the work over T, so an explicit instantiation of it compiles all of that once.
template <interval_number T>
optimum<T> minimum_of(const problem& task, const search_domain<T>& domain, limits& bounds, const engine& parts,
                      const long_run& run) {
  if (task.variables.empty()) throw std::invalid_argument("veriroot: an objective needs at least one unknown");
  const exact_copies<T> exact;
  if (task.objective == no_node) throw std::invalid_argument("veriroot: the model has no objective");
  if (domain.outer.is_empty()) return {};
  const double gap = bounds.given().gap;
  const optimum<double>* const earlier = run.earlier;
  const auto as_before = [&] { return earlier != nullptr ? optimum_cast<T>(*earlier, gap) : unsearched(domain.outer); };
  if (earlier != nullptr &&
      (earlier->status == optimum_status::infeasible || earlier->status == optimum_status::unbounded)) {
    return as_before();
  }
  problem whole = task;
  std::vector<block> blocks;
  if (!bounds.completes([&] { blocks = blocks_of(whole); })) return as_before();
  std::vector<optimum<T>> found;
  if constexpr (std::is_same_v<T, double>) {
    found = minima_of_blocks<double>(whole, blocks, domain, bounds, parts, run);
  } else {
    for (const auto& each : minima_of_blocks<double>(whole, blocks, domain_in_double(domain), bounds, parts, run)) {
      found.push_back(narrowed<T>(each, whole, blocks[found.size()], domain, bounds, parts));
    }
  }
  return combined(blocks, found, domain.outer, gap);
}

/// If the run is negated, the result is that for the maximum of minus the objective.
template <interval_number T>
[[nodiscard]] optimum<T> optimize(const problem& task, const search_domain<T>& domain, const long_run& run,
                                  const options& given, const engine& parts = {}) {
  limits bounds(given);
  optimum<T> found = minimum_of<T>(task, domain, bounds, parts, run);
  if (run.is_negated) found.value = -found.value;
  const search_statistics before = run.earlier != nullptr ? run.earlier->statistics : search_statistics{};
  found.statistics = before + bounds.statistics();
  return found;
}

#ifdef VERIROOT_COMPILED
extern template optimum<double> minimum_of(const problem&, const search_domain<double>&, limits&, const engine&,
                                           const long_run&);
#endif

}  // namespace veriroot::detail
VERIROOT_LEAN_END

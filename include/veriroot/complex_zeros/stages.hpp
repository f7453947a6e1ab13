// Solves a complex problem over any number type. Each stage finds zeros of the numerators, and the last judges them.
#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <veriroot/complex_zeros/closer_look.hpp>
#include <veriroot/complex_zeros/judge.hpp>
#include <veriroot/zeros/stages.hpp>

namespace veriroot::detail {

template <interval_number T>
[[nodiscard]] search_domain<T> domain_of(const complex_problem& task) {
  return domain_of<T>(problem{task.nodes, task.parts, {}, {}});
}

/// Runs `work` on a search of the numerators. If there is no time to plan that, the search is a blank one, which visits
/// no box.
template <interval_number T, class Work>
[[nodiscard]] solutions<T> with_complex_search(const complex_problem& task, const search_domain<T>& domain,
                                               limits& bounds, const Work& work) {
  std::optional<complex_plan<T>> plan;
  const search_plan<T> blank(task.parts.size(), 0, nullptr, {});
  const bool is_planned = bounds.completes([&] { plan.emplace(task.nodes, task.cleared, task.parts); });
  zero_search<T> search(is_planned ? plan->get() : blank, domain, bounds);
  solutions<T> found = search.result(work(search));
  if (task.cleared.size() == task.unknowns()) complex_look<T>(task, bounds).improve(found);
  return found;
}

/// The zeros of a polynomial in one variable, if that is all that is asked and they can be had at once.
template <interval_number T>
[[nodiscard]] std::optional<solutions<T>> at_once(const complex_problem& task, const search_domain<T>& domain,
                                                  const solutions<T>& earlier, const limits& bounds) {
  const bool is_fresh = earlier.pending.size() == 1 && subset(domain.outer, earlier.pending[0]);
  if (!is_fresh || bounds.is_reached() || !complex_plan<T>::is_scalar(task.cleared, task.parts) ||
      !degree_of(task.nodes, task.cleared[0], largest_degree_at_once)) {
    return std::nullopt;
  }
  std::optional<std::vector<root<T>>> roots;
  if (!bounds.completes([&] { roots = complex_look<T>(task, bounds).of_polynomial(); }) || !roots) return std::nullopt;
  ledger<T> all;
  for (root<T>& each : *roots) all.add(std::move(each));
  return solutions<T>{all.sorted_roots(), all.open_boxes(), {}, {}};
}

/// The zeros of the numerators over double.
template <std::same_as<double> T>
[[nodiscard]] solutions<T> complex_search_in_double(const complex_problem& task, const search_domain<T>& domain,
                                                    solutions<T> earlier, limits& bounds) {
  if (complex_plan<T>::is_scalar(task.cleared, task.parts)) {
    static_cast<void>(bounds.completes([&] {
      // A search that ends before it starts leaves its box whole, so that `at_once` takes it when it is resumed.
      const std::optional<std::size_t> degree = degree_of(task.nodes, task.cleared[0], 1024);
      if (!degree || domain.outer.is_bounded() || bounds.is_reached()) return;
      jets<interval<T>> p(task.nodes, task.cleared);
      const box<T> reach = box_of_parts(square_of(size_of_zeros(p, *degree) + 1));
      for (box<T>& each : earlier.pending) each = intersect(each, reach);
      std::erase_if(earlier.pending, [](const box<T>& each) { return each.is_empty(); });
    }));
    return with_complex_search(task, domain, bounds, [&](zero_search<T>& search) {
      search.adopt(earlier);
      return search.search(earlier.pending);
    });
  }
  // Only tails and systems that are not square need the closer look of the real search, whose multiplicities are not
  // the complex ones.
  const bool is_square = task.cleared.size() == task.unknowns();
  const engine parts{.closer_looks = is_square && domain.outer.is_bounded() ? 0 : 1};
  solutions<T> found =
      search_from<T>(real_form(task.nodes, task.cleared, task.parts), domain, std::move(earlier), bounds, parts);
  for (root<T>& each : found.roots) {
    if (each.multiplicity != 1) each.multiplicity.reset();
  }
  if (is_square) complex_look<T>(task, bounds).improve(found);
  return found;
}

/// As `search_from` for a real problem. This is the one function that holds the search.
template <interval_number T>
solutions<T> search_from(const complex_problem& task, const search_domain<T>& domain, solutions<T> earlier,
                         limits& bounds, const engine& /*parts*/) {
  const exact_copies<T> exact;
  std::optional<solutions<T>> found = at_once(task, domain, earlier, bounds);
  if constexpr (std::same_as<T, double>) {
    if (!found) found = complex_search_in_double(task, domain, std::move(earlier), bounds);
  } else if (!found) {
    solutions<double> start;
    for (const box<T>& each : earlier.pending) start.pending.push_back(box_cast<double>(each));
    const solutions<double> coarse = search_from<double>(task, domain_in_double(domain), std::move(start), bounds, {});
    found = with_complex_search(task, domain, bounds, [&](zero_search<T>& search) {
      search.adopt(earlier);
      return search.take_over(coarse, working_precision<T>() > working_precision<double>());
    });
  }
  complex_judge<T>(task, domain, bounds).conclude(*found);
  found->statistics = bounds.statistics();
  return std::move(*found);
}

/// As `rise` for a real problem.
template <interval_number T>
solutions<T> rise(const complex_problem& task, const options& given, const solutions<double>& coarse) {
  const exact_copies<T> exact;
  limits bounds(given);
  solutions<T> found;
  for (int bits = first_rising_precision; bits <= last_rising_precision; bits *= 2) {
    const precision_scope<T> scope(bits);
    const search_domain<T> domain = domain_of<T>(task);
    if (bits == first_rising_precision) found = cast_result<T>(coarse);
    const auto may_gain = [bits](const undecided_box<T>& each) { return may_gain_by_precision(each, bits / 2); };
    if (bounds.is_reached() || (bits > first_rising_precision && std::ranges::none_of(found.undecided, may_gain)))
      break;
    found = with_complex_search(task, domain, bounds, [&](zero_search<T>& search) {
      search.adopt({std::exchange(found.roots, {}), {}, {}, {}});
      return search.take_over(found, true);
    });
    complex_judge<T>(task, domain, bounds).conclude(found);
  }
  const search_statistics spent = bounds.statistics();
  found.statistics = {coarse.statistics.boxes + spent.boxes, coarse.statistics.seconds + spent.seconds};
  return found;
}

}  // namespace veriroot::detail

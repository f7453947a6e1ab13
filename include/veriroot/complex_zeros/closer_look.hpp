// Decides what the search has left of the zeros of some complex equations: by an exact point, or by their factors.
#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>
#include <veriroot/complex_zeros/exact_points.hpp>
#include <veriroot/complex_zeros/linearizer.hpp>
#include <veriroot/complex_zeros/polynomial.hpp>
#include <veriroot/zeros/closer_look.hpp>

namespace veriroot::detail {

/// It requires a square system, and refers to its arguments.
template <interval_number T>
class complex_look {
 public:
  /// All the zeros in a region, if that is decided. Some may lie outside it.
  using account = std::optional<std::vector<root<T>>>;

  complex_look(const complex_problem& task, const limits& bounds)
      : task_(task), limits_(bounds), effort_(bounds), nodes_(task.nodes), free_(task.parts.size()) {}

  /// The zeros of a polynomial in the whole plane. Multiple ones, or cancelling leading terms, need its exact factors.
  [[nodiscard]] account of_polynomial() {
    const node_id p = task_.cleared[0];
    if (account roots = polynomial_zeros<T>(nodes_, p, false)) return roots;
    effort_.attempt([&] {
      const node_id expanded = is_real_polynomial(nodes_, p) ? ring_.node_of(symbols_.of(p)) : p;
      branches_ = complex_factors(symbols_, {expanded});
      branches_->is_new = branches_->is_new || degree_of(nodes_, expanded, largest_degree_at_once) !=
                                                   degree_of(nodes_, p, largest_degree_at_once);
    });
    const box<T> plane(2, interval<T>::entire());
    return branches_ && branches_->is_new ? by_branches(plane, plane) : polynomial_zeros<T>(nodes_, p, true);
  }

  void improve(solutions<T>& found) {
    ledger<T> all;
    for (root<T>& each : found.roots) {
      // A zero in the box where the root is alone is that root.
      const account again =
          !each.multiplicity || (each.multiplicity > 1 && is_loose(each)) ? decide(each.enclosure) : std::nullopt;
      if (again && again->size() == 1 && subset(again->front().enclosure, each.unique_in)) {
        each.enclosure = intersect(each.enclosure, again->front().enclosure);
        if (again->front().multiplicity) each.multiplicity = again->front().multiplicity;
      }
      all.add(std::move(each));
    }
    const auto decides = [&](const box<T>& x) {
      account roots = decide(x);
      for (std::size_t k = 0; roots && k < roots->size(); ++k) all.add(std::move((*roots)[k]));
      return roots.has_value();
    };
    for (const undecided_box<T>& each : still_open(found.undecided, limits_.given().cluster_tolerance, decides))
      all.add(std::vector(1, each));
    found.roots = all.sorted_roots();
    found.undecided = all.open_boxes();
  }

 private:
  [[nodiscard]] account decide(const box<T>& x) {
    account roots;
    if (limits_.is_reached() || !x.is_bounded()) return roots;
    effort_.attempt([&] {
      if (std::optional<root<T>> lone = around_exact_point(task_.cleared, x)) roots.emplace(1, std::move(*lone));
    });
    effort_.attempt([&] {
      if (!roots && !branches_) branches_ = complex_factors(symbols_, task_.cleared);
      if (!roots && branches_->is_new) roots = by_branches(x, room_around(x));
    });
    return roots;
  }

  /// An exact zero that is alone in a box around x.
  [[nodiscard]] std::optional<root<T>> around_exact_point(const std::vector<node_id>& equations,
                                                          const box<T>& x) const {
    complex_point<T> c(nodes_, equations, free_, x);
    if (c.enclosure().size() == 0) return std::nullopt;
    const box<T> region = hull(room_around(x), room_around(c.enclosure()));
    const std::optional<int> multiplicity = c.multiplicity(region);
    return multiplicity ? std::optional(root<T>{c.enclosure(), region, false, multiplicity}) : std::nullopt;
  }

  [[nodiscard]] account of_branch(const std::vector<node_id>& equations, const box<T>& region) {
    if (equations.size() == 1) {
      if (account roots = polynomial_zeros<T>(nodes_, equations[0], true)) return roots;
      // A factor such as the imaginary unit has no zero anywhere.
      jets<interval<T>> f(nodes_, equations);
      f.run(region);
      if (avoids_origin(f[0][0])) return std::vector<root<T>>();
    }
    if (!region.is_bounded()) return std::nullopt;
    const options brief = effort_.for_a_branch();
    limits own(brief);
    const complex_plan<T> plan(nodes_, equations, free_);
    const search_domain<T> domain{region, region};
    zero_search<T> search(plan.get(), domain, own);
    solutions<T> zeros = search.result(search.search({region}));
    effort_.spend(own.statistics().boxes);
    ledger<T> all;
    for (root<T>& each : zeros.roots) all.add(std::move(each));
    for (const undecided_box<T>& each : zeros.undecided) {
      std::optional<root<T>> lone = zeros.pending.empty() ? around_exact_point(equations, each.region) : std::nullopt;
      if (!lone) return std::nullopt;
      all.add(std::move(*lone));
    }
    return zeros.pending.empty() && all.open_boxes().empty() ? account(all.sorted_roots()) : std::nullopt;
  }

  struct candidate {
    root<T> zero;
    std::vector<node_id> equations;
  };

  /// Whether two roots are one: an exact zero of both branches lies where each is alone.
  [[nodiscard]] bool are_one(const candidate& a, const candidate& b) const {
    std::vector<node_id> both = a.equations;
    both.insert(both.end(), b.equations.begin(), b.equations.end());
    complex_point<T> c(nodes_, both, free_, intersect(a.zero.enclosure, b.zero.enclosure));
    return c.enclosure().size() > 0 && subset(c.enclosure(), a.zero.unique_in) &&
           subset(c.enclosure(), b.zero.unique_in) && c.is_zero();
  }

  /// A zero of the system is one of a branch, which has one factor of each equation, and the reverse holds where the
  /// system is defined. Multiplicities multiply with the exponents of the factors, and add up over the branches.
  [[nodiscard]] account by_branches(const box<T>& x, const box<T>& region) {
    if (branches_->count() > (free_.size() == 2 ? 1024 : most_branches)) return std::nullopt;
    std::vector<candidate> found;
    for (std::size_t number = 0; number < branches_->count(); ++number) {
      std::vector<node_id> equations;
      std::int64_t weight = 1;
      for (std::size_t rest = number; const buffer<equation_factor>& choices : branches_->factors) {
        const equation_factor& chosen = choices[std::exchange(rest, rest / choices.size()) % choices.size()];
        equations.push_back(chosen.node);
        if ((weight *= chosen.multiplicity) >> exponent_bits != 0) return std::nullopt;
      }
      const account zeros = of_branch(equations, region);
      if (!zeros || !add_candidates(*zeros, equations, weight, found)) return std::nullopt;
    }
    std::vector<root<T>> roots;
    for (const candidate& each : found) {
      if (disjoint(each.zero.enclosure, x)) continue;
      // Only the region has been searched in every branch.
      root<T> proven{each.zero.enclosure, intersect(each.zero.unique_in, region), false, each.zero.multiplicity};
      if (!subset(proven.enclosure, proven.unique_in)) return std::nullopt;
      for (const candidate& other : found) {
        if (&other != &each && !keep_apart(proven, other.zero.enclosure)) return std::nullopt;
      }
      roots.push_back(std::move(proven));
    }
    return roots;
  }

  [[nodiscard]] bool add_candidates(const std::vector<root<T>>& zeros, const std::vector<node_id>& equations,
                                    std::int64_t weight, std::vector<candidate>& found) const {
    for (const root<T>& zero : zeros) {
      heed_limits(4 * found.size());
      const auto meets = [&](const candidate& known) { return !disjoint(known.zero.enclosure, zero.enclosure); };
      const auto same = std::ranges::find_if(found, meets);
      const bool is_known = same != found.end();
      const std::int64_t order =
          weight * zero.multiplicity.value_or(0) + (is_known ? same->zero.multiplicity.value_or(0) : 0);
      if (order >> exponent_bits != 0 || (is_known && !are_one(*same, {zero, equations}))) return false;
      (is_known ? *same : found.emplace_back(candidate{zero, equations})).zero.multiplicity = static_cast<int>(order);
    }
    return true;
  }

  const complex_problem& task_;
  const limits& limits_;
  exact_effort effort_;
  graph nodes_;
  algebra ring_{nodes_};
  forms symbols_{ring_};
  std::vector<variable_bounds> free_;
  std::optional<branching> branches_;
};

}  // namespace veriroot::detail

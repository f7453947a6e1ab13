// Decides what the search has left: poles, edges, kinks, tails, multiple zeros, and zeros on the boundary.
// A box is dropped only once every solution in a region that holds it is accounted for, by one of three means: the
// paths out of an exact point, the path to infinity, or searches of the equations as factors or about a centre.
#pragma once

#include <algorithm>
#include <concepts>
#include <optional>
#include <utility>
#include <vector>
#include <veriroot/algebra/factors.hpp>
#include <veriroot/zeros/at_point.hpp>
#include <veriroot/zeros/exact_effort.hpp>
#include <veriroot/zeros/exact_points.hpp>
#include <veriroot/zeros/null_curve.hpp>
#include <veriroot/zeros/search.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

template <interval_number T>
solutions<T> search_from(const problem& task, const search_domain<T>& domain, solutions<T> earlier, limits& bounds,
                         const engine& parts);

/// Shrinks `unique_in` so that it misses another box. False if the enclosure meets that.
template <interval_number T>
[[nodiscard]] bool keep_apart(root<T>& proven, const box<T>& other) {
  for (std::size_t j = 0; j < other.size() && !disjoint(proven.unique_in, other); ++j) {
    const interval<T>& own = proven.enclosure[j];
    const bool is_below = high(own) < low(other[j]);
    if (disjoint(own, other[j])) {
      const T cut = mid(is_below ? from_ends<T>(high(own), low(other[j])) : from_ends<T>(high(other[j]), low(own)));
      const interval<T> kept = is_below ? interval<T>::at_most(cut) : interval<T>::at_least(cut);
      proven.unique_in[j] = intersect(proven.unique_in[j], disjoint(kept, other[j]) ? kept : own);
    }
  }
  return disjoint(proven.unique_in, other);
}

/// Gives `decides` the hull of each neighbourhood, and returns the boxes of those for which it says no. It may say yes
/// only once it has accounted for every solution in that hull.
template <interval_number T, std::predicate<const box<T>&> Decides>
[[nodiscard]] std::vector<undecided_box<T>> still_open(const std::vector<undecided_box<T>>& boxes, double tolerance,
                                                       const Decides& decides) {
  const grouping<T> near = groups_to_look_at(boxes, tolerance);
  std::vector<char> is_decided;
  for (const undecided_box<T>& whole : near.hulls) is_decided.push_back(decides(whole.region) ? 1 : 0);
  std::vector<undecided_box<T>> left;
  for (std::size_t k = 0; k < boxes.size(); ++k) {
    if (is_decided[near.group_of[k]] == 0) left.push_back(boxes[k]);
  }
  return left;
}

template <interval_number T>
class closer_look {
  /// All the solutions in a region, if that is decided. Some may lie outside it.
  using account = std::optional<std::vector<root<T>>>;

 public:
  closer_look(const problem& task, const search_domain<T>& domain, const limits& bounds, const engine& parts)
      : task_(task),
        domain_(domain),
        limits_(bounds),
        parts_(parts),
        effort_(bounds, steps_over<T>()),
        nodes_(task.nodes) {
    for (std::size_t j = 0; j < n_; ++j) {
      const auto [lower, upper] = task.variables[j];
      if (lower != no_node) conditions_.push_back(nodes_.subtract(lower, nodes_.variable(j)));
      if (upper != no_node) conditions_.push_back(nodes_.subtract(nodes_.variable(j), upper));
      if (task.variables[j].is_point()) pins_.push_back(conditions_.back());
    }
    // Where equations are too few, a variable with one value counts as one more.
    if (equations_.size() < n_) equations_.insert(equations_.end(), pins_.begin(), pins_.end());
  }

  void improve(solutions<T>& found) {
    ledger<T> all;
    for (root<T>& each : found.roots) {
      if (!is_worth_a_look(each) || improves(each)) all.add(std::move(each));
    }
    const auto decides = [&](const box<T>& x) {
      account roots = decide(x);
      for (std::size_t k = 0; roots && k < roots->size(); ++k) all.add(std::move((*roots)[k]));
      return roots.has_value();
    };
    for (undecided_box<T>& each : still_open(found.undecided, limits_.given().cluster_tolerance, decides)) {
      for (const box<T>& point : lone_solutions_) {
        if (subset(point, each.region)) each.holds_a_zero = true;
      }
      all.add(std::vector(1, each));
    }
    found.roots = all.sorted_roots();
    found.undecided = all.open_boxes();
  }

 private:
  /// A guess that was tried. If it has coordinates, the enclosure is theirs.
  struct exact_point {
    buffer<formula> coordinates;
    box<T> enclosure;
  };

  [[nodiscard]] exact_point guess(const box<T>& x) {
    exact_point c{guess_point(symbols_, task_.nodes, box_cast<double>(x)), box<T>(n_)};
    for (std::size_t j = 0; j < c.coordinates.size(); ++j) {
      const node_id id = ring_.node_of(c.coordinates[j]);
      if (!nodes_[id].is_constant) return {};
      c.enclosure[j] = valued_graph<T>(nodes_).constant(id);
    }
    return c;
  }

  [[nodiscard]] point_verdict judge(const problem& task, const exact_point& c, bool is_zero) {
    forms at(ring_, c.coordinates);
    const point_facts facts(at, {});
    return point_judge<T>(task, c.enclosure, facts).verdict(domain_, is_zero);
  }

  /// The exact point that a root of these equations is proven to be: a zero where the root is alone.
  [[nodiscard]] exact_point identify(const root<T>& known, const std::vector<node_id>& equations) {
    exact_point c = guess(known.enclosure);
    if (c.coordinates.empty() || !subset(c.enclosure, known.unique_in)) return {};
    const problem bare{nodes_, std::vector<variable_bounds>(n_), equations, {}};
    forms at(ring_, c.coordinates);
    const point_facts facts(at, {});
    const box<T> all(n_, interval<T>::entire());
    return point_judge<T>(bare, c.enclosure, facts).verdict({all, all}, false).place == standing::solution
               ? c
               : exact_point{};
  }

  /// Settles the standing of a root, or narrows it. False means that it is no solution. It may be alone only among the
  /// points at which each variable with one value has that value.
  [[nodiscard]] bool improves(root<T>& known) {
    bool is_solution = true;
    effort_.attempt([&] {
      if (const exact_point c = identify(known, equations_); !c.coordinates.empty() && holds_at(c, pins_)) {
        const std::optional<standing> place = judge(task_, c, true).place;
        is_solution = place != standing::no_solution;
        known.on_boundary = known.on_boundary && place != standing::solution;
        known.enclosure = intersect(known.enclosure, c.enclosure);
      }
    });
    // A zero in the box where the root is alone is that root.
    const account again = is_solution && is_loose(known) ? decide(known.enclosure) : std::nullopt;
    if (again && again->size() == 1 && subset(again->front().enclosure, known.unique_in) &&
        (pins_.empty() || !again->front().on_boundary)) {
      known.enclosure = intersect(known.enclosure, again->front().enclosure);
      known.on_boundary = known.on_boundary && again->front().on_boundary;
    }
    return is_solution;
  }

  [[nodiscard]] account decide(const box<T>& x) {
    account roots;
    if (limits_.is_reached()) return roots;
    const box<T> region = room_around(x);
    effort_.attempt([&] { roots = around_exact_point(x, region); });
    effort_.attempt([&] {
      if (!roots && n_ == 1 && bars_tail(ring_, {equations_, conditions_}, in_double(region[0]))) roots.emplace();
    });
    effort_.attempt([&] {
      // Factors may tell a multiplicity that paths cannot.
      if (roots && (roots->empty() || roots->front().multiplicity)) return;
      if (!branches_) branches_ = factored(symbols_, equations_);
      if (account found = by_branches(*branches_, x, region)) roots = std::move(found);
    });
    effort_.attempt([&] {
      if (!roots && parts_.closer_looks > 1)
        roots = by_branches(recentred(ring_, equations_, guess(x).coordinates), x, region);
    });
    return roots;
  }

  /// If no other point of the region is a zero, it holds c or nothing. Side conditions may help only if c is no root,
  /// since a root is alone among all zeros.
  [[nodiscard]] account around_exact_point(const box<T>& x, box<T> region) {
    const exact_point c = guess(x);
    if (c.coordinates.empty()) return std::nullopt;
    region = hull(region, room_around(c.enclosure));
    double reach = 1e-300;
    for (std::size_t j = 0; j < n_; ++j) reach = std::max(reach, mag(in_double(region[j] - c.enclosure[j])));
    if (!(reach <= 0.25) || (task_.equations.size() < n_ && !holds_at(c, pins_))) return std::nullopt;
    const point_verdict verdict = judge(task_, c, false);
    if (!verdict.place) return std::nullopt;
    const bool is_root = verdict.place != standing::no_solution;
    if (verdict.place == standing::solution) lone_solutions_.push_back(c.enclosure);
    std::optional<int> multiplicity;
    effort_.attempt([&] {
      if (equations_.size() != n_ || (!is_root && identify({c.enclosure, region}, equations_).coordinates.empty()))
        return;
      multiplicity = null_curve(ring_, equations_, c.coordinates).multiplicity(box_cast<double>(region), reach);
    });
    const requirements needed{equations_, is_root ? std::vector<node_id>() : conditions_};
    if (!multiplicity && !bars_directions(ring_, needed, c.coordinates, reach)) return std::nullopt;
    if (!is_root) return std::vector<root<T>>();
    const bool is_open = verdict.place == standing::on_boundary;
    return std::vector(1, root<T>{c.enclosure, region, is_open, verdict.is_smooth ? multiplicity : std::nullopt});
  }

  /// Whether these nodes, which are defined everywhere, are 0 at c.
  [[nodiscard]] bool holds_at(const exact_point& c, const std::vector<node_id>& roots) {
    forms at(ring_, c.coordinates);
    return std::ranges::all_of(roots, [&](node_id id) { return ring_.sign(at.of(id)) == 0; });
  }

  /// A zero of the system is one of a branch, which has one factor of each equation. A zero of a branch is one of the
  /// system if that is defined there.
  [[nodiscard]] account by_branches(const branching& choices, const box<T>& x, const box<T>& region) {
    if (!choices.is_new || choices.count() > most_branches) return std::nullopt;
    buffer<candidate> found;
    for (std::size_t number = 0; number < choices.count(); ++number) {
      if (!add_branch(choices, number, region, found)) return std::nullopt;
    }
    std::vector<root<T>> roots;
    for (candidate& each : found) {
      if (each.place == standing::no_solution || disjoint(each.zero.enclosure, x)) continue;
      root<T> proven = each.zero;
      // Only the region has been searched in every branch.
      proven.unique_in = intersect(proven.unique_in, region);
      if (!each.place || !subset(proven.enclosure, proven.unique_in)) return std::nullopt;
      for (const candidate& other : found) {
        if (&other != &each && !keep_apart(proven, other.zero.enclosure)) return std::nullopt;
      }
      roots.push_back(std::move(proven));
    }
    return roots;
  }

  struct candidate {
    root<T> zero;
    std::optional<standing> place;
    buffer<formula> coordinates;  ///< If they are exact.
  };

  /// Searches a branch. Multiplicities multiply with the exponents of the factors, and add up over the branches.
  [[nodiscard]] bool add_branch(const branching& all, std::size_t number, const box<T>& region,
                                buffer<candidate>& found) {
    problem branch{nodes_, std::vector<variable_bounds>(n_), {}, {}};
    std::int64_t weight = 1;
    for (const buffer<equation_factor>& choices : all.factors) {
      const equation_factor& chosen = choices[std::exchange(number, number / choices.size()) % choices.size()];
      branch.equations.push_back(chosen.node);
      weight = weight * chosen.multiplicity >> exponent_bits == 0 ? weight * chosen.multiplicity : 0;
    }
    const options brief = effort_.for_a_branch();
    limits own(brief);
    const engine parts{.lanes = parts_.lanes, .closer_looks = all.is_final ? 1 : parts_.closer_looks - 1};
    const solutions<T> zeros = search_from<T>(branch, {region, region}, {{}, {}, {region}, {}}, own, parts);
    effort_.spend(own.statistics().boxes);
    if (!zeros.complete()) return false;
    const point_facts facts(symbols_, branch.equations);
    for (root<T> zero : zeros.roots) {
      const exact_point c = identify(zero, branch.equations);
      if (!c.coordinates.empty()) zero.enclosure = intersect(zero.enclosure, c.enclosure);
      const point_verdict verdict = c.coordinates.empty()
                                        ? point_judge<T>(task_, zero.enclosure, facts).verdict(domain_, true)
                                        : judge(task_, c, true);
      const std::int64_t order =
          verdict.is_smooth && equations_.size() == n_ ? weight * zero.multiplicity.value_or(0) : 0;
      zero.multiplicity =
          order > 0 && order >> exponent_bits == 0 ? std::optional(static_cast<int>(order)) : std::nullopt;
      zero.on_boundary = verdict.place == standing::on_boundary;
      candidate* same = found.begin();
      while (same != found.end() && !is_same_point(same->coordinates, c.coordinates)) ++same;
      if (same == found.end()) {
        found.push_back({std::move(zero), verdict.place, c.coordinates});
        continue;
      }
      std::optional<int>& sum = same->zero.multiplicity;
      sum = sum && zero.multiplicity && *sum >> exponent_bits == 0 ? std::optional(*sum + *zero.multiplicity)
                                                                   : std::nullopt;
    }
    return true;
  }

  [[nodiscard]] static bool is_same_point(const buffer<formula>& a, const buffer<formula>& b) {
    bool is_same = !a.empty() && a.size() == b.size();
    for (std::size_t j = 0; is_same && j < a.size(); ++j) is_same = plus(a[j], b[j], -1).empty();
    return is_same;
  }

  const problem& task_;
  const search_domain<T>& domain_;
  const limits& limits_;
  engine parts_;
  exact_effort effort_;
  std::size_t n_ = task_.variables.size();
  graph nodes_;
  algebra ring_{nodes_};
  forms symbols_{ring_};
  std::vector<node_id> equations_ = task_.equations;
  std::vector<node_id> conditions_ = task_.inequalities;  ///< With those of the faces.
  std::vector<node_id> pins_;                             ///< Each is 0 where a variable with one value has it.
  std::vector<box<T>> lone_solutions_;                    ///< Enclosures of exact points that are solutions.
  std::optional<branching> branches_;
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

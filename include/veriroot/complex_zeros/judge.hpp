// From the zeros of the numerators to the solutions of a complex problem.
#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>
#include <veriroot/complex_zeros/discs.hpp>
#include <veriroot/complex_zeros/exact_points.hpp>
#include <veriroot/zeros/closer_look.hpp>
#include <veriroot/zeros/exact_effort.hpp>
#include <veriroot/zeros/solutions.hpp>

namespace veriroot::detail {

/// It refers to its arguments.
template <interval_number T>
class complex_judge {
 public:
  complex_judge(const complex_problem& task, const search_domain<T>& domain, const limits& bounds)
      : task_(task), domain_(domain), limits_(bounds), effort_(bounds), f_(task.nodes, task.equations) {}

  /// Takes a result for the numerators, and makes it one for the equations. No limit cuts that short.
  void conclude(solutions<T>& found) {
    for (undecided_box<T>& each : found.undecided) {
      const regularity level = level_on(each.region);
      each.holds_a_zero = each.holds_a_zero && level != regularity::unknown;
      each.zero_count.reset();
      if (level == regularity::defined && !each.holds_a_zero && each.region.is_bounded())
        effort_.attempt([&] { each.holds_a_zero = has_exact_zero(each.region); });
    }
    for (root<T>& each : std::exchange(found.roots, {})) {
      const std::optional<standing> place = standing_of(each);
      if (!place) found.undecided.push_back({each.enclosure, undecided_reason::not_smooth});
      if (!place || place == standing::no_solution) continue;
      each.on_boundary = place == standing::on_boundary;
      found.roots.push_back(std::move(each));
    }
    if (is_square_ && task_.unknowns() == 1 && !found.undecided.empty())
      effort_.attempt([&] { count_clusters(found); });
  }

 private:
  [[nodiscard]] regularity level_on(const box<T>& x) {
    f_.run(x);
    return f_.level();
  }

  [[nodiscard]] bool has_exact_zero(const box<T>& x) const {
    complex_point<T> c(task_.nodes, task_.equations, task_.parts, x);
    return c.enclosure().size() > 0 && subset(c.enclosure(), intersect(x, domain_.inner)) && c.is_zero();
  }

  /// A zero of the numerators is one of the equations if those are defined there. Nothing if that stays in doubt.
  [[nodiscard]] std::optional<standing> standing_of(root<T>& zero) {
    if (disjoint(zero.enclosure, domain_.outer)) return standing::no_solution;
    const regularity level = level_on(zero.enclosure);
    if (level != regularity::smooth) zero.multiplicity.reset();
    if (is_square_ && level == regularity::smooth && f_.has_real_constants()) make_real(zero);
    std::optional<standing> place;
    // Where equations are too few, the real search has judged the variables that have one value.
    const bool is_inside = subset(zero.enclosure, domain_.inner) || (!is_square_ && !zero.on_boundary);
    if (level != regularity::unknown) place = is_inside ? standing::solution : standing::on_boundary;
    const auto is_near_zero = [](const interval<T>& side) { return holds_zero(side) && side != interval<T>(); };
    if (!is_square_ || (place == standing::solution && std::ranges::none_of(zero.enclosure, is_near_zero)))
      return place;
    effort_.attempt([&] {
      // An exact zero of the numerators that lies where the root is alone is that root.
      complex_point<T> c(task_.nodes, task_.cleared, task_.parts, zero.enclosure);
      if (c.enclosure().size() == 0 || !subset(c.enclosure(), zero.unique_in) || !c.is_zero()) return;
      const box<T> near = std::exchange(zero.enclosure, intersect(zero.enclosure, c.enclosure()));
      // The guess is the same for the same box and graph.
      if (const auto exact = complex_point<T>(task_.nodes, task_.equations, task_.parts, near).place(domain_))
        place = exact;
    });
    return place;
  }

  /// With real constants, the conjugate of a zero off the cuts is a zero. If it lies where this one is alone, it is
  /// real.
  static void make_real(root<T>& zero) {
    box<T> mirrored = zero.enclosure;
    for (std::size_t j = 1; j < mirrored.size(); j += 2) mirrored[j] = -mirrored[j];
    if (!subset(mirrored, zero.unique_in)) return;
    for (std::size_t j = 1; j < mirrored.size(); j += 2) zero.enclosure[j] = interval<T>();
  }

  /// Puts a square in the place of each neighbourhood whose zeros can be counted.
  void count_clusters(solutions<T>& found) {
    jets<interval<T>> top(task_.nodes, task_.cleared);
    std::vector<undecided_box<T>> left;
    const auto counts = [&](const box<T>& x) {
      const std::optional<undecided_box<T>> square = counted(top, x);
      const auto misses = [&](const root<T>& each) { return disjoint(each.enclosure, square->region); };
      if (!square || !std::ranges::all_of(found.roots, misses)) return false;
      if (square->holds_a_zero) left.push_back(*square);
      return true;
    };
    for (undecided_box<T>& each : still_open(found.undecided, limits_.given().cluster_tolerance, counts))
      left.push_back(std::move(each));
    found.undecided = std::move(left);
  }

  /// A box around x that lies between two discs with as many zeros has that many too. It must lie in the searched box,
  /// with f holomorphic on it. The count holds for a margin too, into which the box may be rounded when it is written.
  [[nodiscard]] std::optional<undecided_box<T>> counted(jets<interval<T>>& top, const box<T>& x) {
    constexpr std::size_t order = 25;
    if (!x.is_bounded()) return std::nullopt;
    const complex_interval<T> c(interval<T>(mid(x[0])), interval<T>(mid(x[1])));
    for (const int growth : {1, 2, 4, 16}) {
      const complex_interval<T> offset = side_of(x, 0) - c;
      const interval<T> inner(mag(growth * hull(offset.real(), offset.imag())));
      const box<T> square = box_of_parts(c + square_of(inner));
      const complex_interval<T> wider =
          c + square_of(inner + inner / 8 + abs(c) * pow(interval<T>(2), 4 - working_precision<T>()));
      if (!is_finite(wider) || !subset(square, domain_.inner) || level_on(box_of_parts(wider)) != regularity::smooth)
        break;
      const interval<T> outer(mag(abs(wider - c)));
      const taylor_form<T> form(top, c, c + square_of(outer), order);
      const std::optional<int> count = form.zeros_within(inner);
      if (count && count == form.zeros_within(outer))
        return undecided_box<T>{square, undecided_reason::singular, count > 0, count};
    }
    return std::nullopt;
  }

  const complex_problem& task_;
  const search_domain<T>& domain_;
  const limits& limits_;
  exact_effort effort_;
  jets<interval<T>> f_;
  bool is_square_ = task_.equations.size() == task_.unknowns();
};

}  // namespace veriroot::detail

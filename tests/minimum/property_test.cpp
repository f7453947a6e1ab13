// Seeded random objectives, with kinks, jumps, partial operations, side conditions and infinite boxes.
#include <cmath>
#include <optional>

#include "checks.hpp"
#include "support/random_systems.hpp"
#include "support/scale.hpp"

namespace minimize_property {

using namespace minimize_checks;
using vr::detail::expression;
using vr::detail::problem;
using vr::testing::dice;

/// f at a point that is proven feasible, by autodiff on the graph as it was recorded.
std::optional<range> value_at(const problem& task, const std::vector<double>& point) {
  std::vector<vr::autodiff<range>> x;
  for (const double each : point) x.emplace_back(range(each));
  std::vector<vr::detail::node_id> roots = task.inequalities;
  roots.push_back(task.objective);
  const auto values = vr::detail::evaluate(task.nodes, roots, x);
  for (std::size_t k = 0; k < values.size(); ++k) {
    if (vr::detail::autodiff_access::level(values[k]) == vr::detail::regularity::unknown) return std::nullopt;
    if (k + 1 < values.size() && !(values[k].value().upper() <= 0)) return std::nullopt;
  }
  return values.back().value();
}

vr::optimum<double> solved(const problem& task, const region& whole, dice& roll) {
  const std::vector<vr::detail::lane_set> sets = vr::testing::available_lanes();
  const vr::detail::engine parts{.lanes = sets[static_cast<std::size_t>(roll.between(0, int(sets.size()) - 1))],
                                 .shaving = roll.between(0, 3) > 0,
                                 .relaxation = roll.between(0, 3) > 0};
  const auto boxes = static_cast<std::uint64_t>(roll.between(0, 5) == 0 ? roll.between(0, 10) : 200);
  return vr::detail::optimize<double>(task, {whole, whole}, {}, {.threads = 1, .box_limit = boxes}, parts);
}

/// The least of the upper ends at the points of a random walk downhill, which also tries faces.
double least_sample(const problem& task, const region& whole, std::vector<double> best, dice& roll) {
  double least = HUGE_VAL;
  for (int count = 0; count < 60; ++count) {
    std::vector<double> point = best;
    for (std::size_t j = 0; j < point.size() && count > 0; ++j) {
      const double reach = std::ldexp(std::min(width(whole[j]), 1e3), count < 20 ? 0 : -roll.between(0, 20));
      point[j] = std::clamp(point[j] + reach * (2 * roll.unit() - 1), whole[j].lower(), whole[j].upper());
    }
    const std::optional<range> value = value_at(task, point);
    if (!value || !(value->upper() < least)) continue;
    least = value->upper();
    best = point;
  }
  return least;
}

TEST_CASE("no sampled point lies below the lower bound") {
  int complete = 0;
  const int count = vr::testing::scaled(400);
  for (int seed = 0; seed < count; ++seed) {
    dice roll(1000 + static_cast<std::uint64_t>(seed));
    const auto n = static_cast<std::size_t>(roll.between(1, 4));
    vr::testing::planted_system made(roll, n, static_cast<std::size_t>(roll.between(1, 3)), roll.between(1, 3));
    problem& task = made.task;
    task.objective = vr::detail::graph::zero;
    for (const auto id : std::exchange(task.equations, {})) {
      if (roll.between(0, 4) == 0) {
        task.inequalities.push_back(id);
      } else {
        task.objective = task.nodes.add(task.objective, id);
      }
    }
    const region whole = made.box_around(roll, 4, true);
    const vr::optimum<double> found = solved(task, whole, roll);
    INFO("seed " << seed << " in " << whole << ": " << to_string(found.status) << ' ' << found.value);
    // The planted point is feasible, with the value 0.
    REQUIRE(found.value.lower() <= 0);
    REQUIRE(found.value.lower() <= least_sample(task, whole, made.point, roll));
    // Another search, by other means, encloses the same number.
    const vr::optimum<double> again = solved(task, whole, roll);
    REQUIRE(!disjoint(found.value, again.value));
    REQUIRE(!(found.status == status::unbounded && again.value.is_bounded_below()));
    complete += found.complete() ? 1 : 0;
  }
  CHECK(complete > count / 2);
}

/// A function of d that is 0 at 0 and positive elsewhere, or at least not negative.
expression well(const expression& d, int kind) {
  switch (kind) {
    case 0: return abs(d);
    case 1: return exp(d) - d - 1;
    case 2: return d * atan(d);
    case 3: return 1 - cos(3 * d);
    case 4: return sqrt(sqr(d));
    case 5: return pow(d, 4) - pow(d, 3) + sqr(d) / 2;
    case 6: return max(d, -2 * d);
    default: return sqr(d);
  }
}

TEST_CASE("planted minimisers are never lost") {
  int proven = 0;
  const int count = vr::testing::scaled(400);
  for (int seed = 0; seed < count; ++seed) {
    dice roll(500'000 + static_cast<std::uint64_t>(seed));
    const auto n = static_cast<std::size_t>(roll.between(1, 4));
    vr::testing::planted_system made(roll, n, n + static_cast<std::size_t>(roll.between(0, 1)), roll.between(0, 3));
    problem& task = made.task;
    const region whole = made.box_around(roll, 4, true);
    const vr::detail::recording scope(task.nodes);
    // Each term is 0 at the planted point, and at least 0 at every feasible point.
    const int minimum = roll.between(-5, 5);
    expression f = minimum;
    for (const auto id : std::exchange(task.equations, {})) {
      const int kind = roll.between(0, 14);
      if (kind == 14) task.inequalities.push_back(id);
      f += kind == 14 ? -expression::of(id) : well(expression::of(id), kind);
    }
    for (std::size_t j = 0; j < n; ++j) {
      const expression offset = expression::of(task.nodes.variable(j)) - made.point[j];
      if (whole[j].lower() == made.point[j]) f += roll.between(0, 2) * offset;
      if (whole[j].upper() == made.point[j]) f -= roll.between(0, 2) * offset;
    }
    task.objective = f.id();
    const vr::optimum<double> found = solved(task, whole, roll);
    INFO("seed " << seed << " in " << whole << ": " << to_string(found.status) << ' ' << found.value);
    REQUIRE(found.status != status::unbounded);
    REQUIRE(contains(found.value, minimum));
    REQUIRE(keeps(found, vr::detail::point_box(made.point)));
    proven += found.complete() && found.optimizers[0].is_unique ? 1 : 0;
  }
  CHECK(proven > count / 10);
}

}  // namespace minimize_property

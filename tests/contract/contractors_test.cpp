#include <veriroot/expression/record.hpp>
#include <veriroot/search/pruner.hpp>
#include <veriroot/simd/rounding.hpp>
#include <veriroot/zeros/plan.hpp>

#include "support/catch.hpp"
#include "support/random_systems.hpp"
#include "support/scale.hpp"

namespace contractors_test {

using namespace veriroot;
using namespace veriroot::detail;

/// Every contractor of one system.
template <class T>
struct toolbox {
  toolbox(const problem& task, lane_set set)
      : plan(task, {.lanes = set}),
        f(plan.make_linearizer()),
        steps(plan.pattern, plan.order, set),
        propagation(make_propagator(plan.contraction->propagation, set)),
        shaver(*propagation, plan.unknowns),
        newton(*f, steps, 1),
        relaxer(*plan.contraction, set) {}

  search_plan<T> plan;
  owner<linearizer<T>> f;
  newton_operator<T> steps;
  owner<propagator<T>> propagation;
  shaving<T> shaver;
  newton_contractor<T> newton;
  relaxation<T> relaxer;
};

/// With one unknown, the relaxation expands even these.
void add_high_powers(testing::dice& roll, testing::planted_system& system) {
  const recording scope(system.task.nodes);
  const expression x = expression::of(system.task.nodes.variable(0));
  for (node_id& id : system.task.equations) {
    const int k = roll.between(30, 130);
    id = (expression::of(id) + pow(x / 2, k) - pow(expression(system.point[0]) / 2, k)).id();
  }
}

/// Runs the contractors in a random order on boxes around planted zeros. Each must also narrow many of them.
template <class T>
void check_contractors(lane_set set, int trials) {
  testing::dice roll(2);
  std::array<int, 4> narrowed{};
  for (int trial = 0; trial < trials; ++trial) {
    const auto n = static_cast<std::size_t>(roll.between(1, 5));
    const std::size_t equations = roll.between(0, 3) == 0 ? static_cast<std::size_t>(roll.between(1, 6)) : n;
    testing::planted_system system(roll, n, equations, roll.between(1, 4));
    if (n == 1 && trial % 4 == 0) add_high_powers(roll, system);
    toolbox<T> tools(system.task, set);
    const std::array<contractor<T>*, 4> all{tools.propagation.get(), &tools.shaver, &tools.newton, &tools.relaxer};
    for (int attempt = 0; attempt < 6; ++attempt) {
      const box<T> region = box_cast<T>(system.box_around(roll, attempt == 0 ? 600 : 5, true));
      std::vector<interval<T>> cell = tools.plan.blank();
      std::copy(region.begin(), region.end(), cell.begin());
      for (int step = 0; step < 4; ++step) {
        const auto which = static_cast<std::size_t>(roll.between(0, 3));
        const std::vector<interval<T>> before = cell;
        bool kept = false;
        rounding_upward([&] { kept = all[which]->contract(cell.data()); });
        INFO("trial " << trial << ", contractor " << which << ", box " << region);
        REQUIRE(kept);
        for (std::size_t j = 0; j < n; ++j) REQUIRE(contains(cell[j], T(system.point[j])));
        narrowed[which] += std::equal(cell.data(), cell.data() + n, before.begin()) ? 0 : 1;
      }
    }
  }
  for (const int count : narrowed) CHECK(count > trials / 2);
}

TEST_CASE("no contractor removes a planted zero, with any lanes") {
  for (const lane_set set : testing::available_lanes()) check_contractors<double>(set, testing::scaled(1500));
}

TEST_CASE("no contractor removes a planted zero, one lane wide") {
  check_contractors<long double>(lane_set::baseline, testing::scaled(40));
}

template <class F>
problem problem_of(const F& f, std::size_t unknowns) {
  problem task;
  task.equations = record(task.nodes, f, unknowns);
  task.variables.resize(unknowns);
  return task;
}

/// What the relaxation leaves of a box, which must be something.
box<double> relaxed(const problem& task, box<double> region) {
  toolbox<double> tools(task, widest_lanes());
  std::vector<interval<double>> cell = tools.plan.blank();
  std::copy(region.begin(), region.end(), cell.begin());
  bool kept = false;
  rounding_upward([&] { kept = tools.relaxer.contract(cell.data()); });
  REQUIRE(kept);
  std::copy_n(cell.begin(), region.size(), region.begin());
  return region;
}

TEST_CASE("the relaxation keeps the zeros for every value of a coefficient") {
  const problem task = problem_of([](const auto& x) { return interval<double>(1, 2) * x[0] - 2; }, 1);
  CHECK(subset(interval<double>(1, 2), relaxed(task, {{-10, 10}})[0]));
}

TEST_CASE("the relaxation keeps a zero where its shift multiplies an overflow by 0") {
  for (const double large : {1e308, -1e308}) {
    const problem task = problem_of([&](const auto& x) { return large * (sqr(x[0]) * x[1]) + x[0] - 1.5; }, 2);
    CHECK(contains(relaxed(task, {{0, 2}, {0, 0}})[0], 1.5));
  }
}

TEST_CASE("a Newton step is not regular where the derivative may vanish") {
  toolbox<double> tools(problem_of([](const auto& x) { return x[0] * x[0] - 1; }, 1), widest_lanes());
  const interval<double> side(-1, 2);
  newton_step<double> step(1);
  rounding_upward([&] { tools.steps.take(tools.newton.linearize(&side), step, true); });
  CHECK(step.strength == newton_strength::encloses);
}

TEST_CASE("a Newton step claims nothing of a box that it does not cover, or of an unbounded one") {
  newton_step<double> step(1);
  step.region = {{0, 2}};
  step.image = {{0.5, 1}};
  step.strength = newton_strength::regular;
  interval<double> inside(1.5, 2);
  interval<double> across(1.5, 3);
  CHECK(step.isolates());
  CHECK(step.excludes(&inside));
  CHECK_FALSE(step.excludes(&across));
  CHECK(step.narrow(&across));
  CHECK(across == interval<double>(1.5, 3));
  root<double> beside{{{2.5, 3}}, {{2.25, 4}}};
  CHECK_FALSE(step.widen(beside));
  step.region = {interval<double>::entire()};
  CHECK_FALSE(step.has_at_most_one_zero());
}

TEST_CASE("elimination refuses a matrix that may be singular, even where the right side is 0") {
  band_matrix<interval<double>> a;
  a.reset(2, 1, 1);
  a[0][0] = a[0][1] = a[1][0] = 1;
  a[1][1] = {0.5, 2};
  std::vector<interval<double>> b(2);
  CHECK_FALSE(eliminate(a, b));
}

TEST_CASE("the simplex method bounds a planted point, and reaches the optimum") {
  testing::dice roll(3);
  for (const lane_set set : testing::available_lanes()) {
    simplex solver(set);
    for (int trial = 0; trial < testing::scaled(1500); ++trial) {
      // Multiples of 2^-20 make the rows' values exact.
      const auto grid = [&] { return roll.between(-(1 << 20), 1 << 20) * 0x1p-20; };
      const auto columns = static_cast<std::size_t>(roll.between(1, 14));
      linear_program program{static_cast<std::size_t>(roll.between(1, 14)), 16, columns, {}, {}, {}};
      program.matrix.assign(program.rows * 16, 0);
      program.lower.assign(16 + program.rows, -1);
      program.upper.assign(16 + program.rows, 1);
      std::vector<double> point(columns);
      for (double& each : point) each = roll.between(0, 2) == 0 ? roll.between(-1, 1) : grid();
      const bool is_sharp = roll.between(0, 1) == 0;
      for (std::size_t i = 0; i < program.rows; ++i) {
        double value = 0;
        for (std::size_t k = 0; k < columns; ++k) value += (program.matrix[16 * i + k] = grid()) * point[k];
        program.lower[16 + i] = value - (is_sharp ? 0 : std::abs(grid()));
        program.upper[16 + i] = value;
      }
      bool is_feasible = false;
      rounding_upward([&] { is_feasible = solver.tighten(program); });
      INFO("trial " << trial);
      REQUIRE(is_feasible);
      for (std::size_t k = 0; k < columns; ++k) {
        REQUIRE(program.lower[k] <= point[k]);
        REQUIRE(point[k] <= program.upper[k]);
        // The point is the only one, so only bounds that it is too near to be worth seeking stay.
        if (is_sharp && program.rows > columns + 2) CHECK(program.upper[k] - program.lower[k] < 0.65);
      }
    }
  }
}

TEST_CASE("the simplex method proves that rows contradict each other only in combination") {
  linear_program program{
      3, 8, 3, std::vector<double>(24, 0.0), std::vector<double>(11, -1.0), std::vector<double>(11, 1.0)};
  for (std::size_t i = 0; i < 3; ++i) {
    program.matrix[8 * i + i] = 1;
    program.matrix[8 * i + (i + 1) % 3] = -1;
    program.lower[8 + i] = program.upper[8 + i] = 0.125;
  }
  bool is_feasible = true;
  rounding_upward([&] { is_feasible = simplex(widest_lanes()).tighten(program); });
  CHECK_FALSE(is_feasible);
}

}  // namespace contractors_test

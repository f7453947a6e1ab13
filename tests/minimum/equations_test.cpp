// Minimisation under equations: planted minima on curves and surfaces, degenerate feasible sets, and empty ones.
#include <array>
#include <cmath>

#include "checks.hpp"
#include "support/random_systems.hpp"
#include "support/scale.hpp"

namespace minimize_equations {

using namespace minimize_checks;
using namespace vr::literals;
using vr::detail::expression;
using vr::detail::problem;
using vr::testing::dice;

vr::optimum<double> briefly(const problem& task, const region& whole, dice& roll) {
  const vr::options given{.threads = 1, .box_limit = 100, .gap = roll.between(0, 1) * 1e-6};
  return vr::detail::optimize<double>(task, {whole, whole}, {}, given, {.relaxation = roll.between(0, 3) > 0});
}

vr::optimum<double> of_text(const std::string& text) { return vr::optimize(vr::parse_model(text), {.threads = 1}); }

TEST_CASE("a minimiser that is planted on a curve or a surface is kept, and no upper end is below its value") {
  int complete = 0;
  const int count = vr::testing::scaled(400);
  for (int seed = 0; seed < count; ++seed) {
    dice roll(900'000 + static_cast<std::uint64_t>(seed));
    const int n = roll.between(2, 4);
    vr::testing::planted_system made(roll, std::size_t(n), std::size_t(roll.between(1, n - 1)), roll.between(0, 2));
    problem& task = made.task;
    const region whole = made.box_around(roll, 3, false);
    const vr::detail::recording scope(task.nodes);
    const auto offset = [&](int j) {
      return expression::of(task.nodes.variable(std::size_t(j))) - made.point[std::size_t(j)];
    };
    // Off the feasible set f falls below the minimum, and steeply.
    const int minimum = roll.between(-5, 5);
    expression f = minimum;
    for (const auto id : task.equations) f += roll.between(-100, 100) * expression::of(id);
    for (int j = 0; j < n; ++j) f += roll.between(0, 3) * (roll.between(0, 4) == 0 ? abs(offset(j)) : sqr(offset(j)));
    task.objective = f.id();
    const expression first = expression::of(task.equations.front());
    const expression last = expression::of(task.equations.back());
    const int extra = roll.between(0, 7);
    if (extra == 0) task.equations.push_back((3 * first - last / 7).id());
    if (extra == 1) task.equations.push_back((first * (offset(0) + 1)).id());
    if (extra == 2) task.equations.push_back((offset(0) * (offset(1) + roll.between(0, 1))).id());
    if (extra == 3) task.inequalities.push_back((offset(0) - offset(1) / 3).id());
    const vr::optimum<double> found = briefly(task, whole, roll);
    INFO("seed " << seed << " in " << whole << ": " << to_string(found.status) << ' ' << found.value);
    REQUIRE(contains(found.value, minimum));
    REQUIRE(keeps(found, vr::detail::point_box(made.point)));
    REQUIRE(found.best.has_value() == found.value.is_bounded_above());
    if (found.best) {
      for (const range& each : vr::detail::evaluate(task.nodes, task.equations, *found.best))
        REQUIRE(contains(each, 0));
    }
    complete += found.complete() ? 1 : 0;
  }
  CHECK(complete > count / 2);
}

TEST_CASE("a feasible set that is empty by 1e-12 gives no upper end") {
  int proven = 0;
  const int count = vr::testing::scaled(150);
  for (int seed = 0; seed < count; ++seed) {
    dice roll(950'000 + static_cast<std::uint64_t>(seed));
    const auto n = static_cast<std::size_t>(roll.between(2, 3));
    vr::testing::planted_system made(roll, n, 1, roll.between(0, 2));
    problem& task = made.task;
    region whole = made.box_around(roll, 2, false);
    const vr::detail::recording scope(task.nodes);
    const expression h = expression::of(task.equations[0]);
    const expression x = expression::of(task.nodes.variable(0)) - made.point[0];
    const expression y = expression::of(task.nodes.variable(1)) - made.point[1];
    const expression miss = 1e-12_dec;
    task.objective = (x + 2 * y).id();
    switch (seed % 5) {
      case 0: task.equations.push_back((2 * h - miss).id()); break;
      case 1: task.inequalities.push_back((miss - h).id()); break;
      case 2: task.equations[0] = (sqr(h) + miss).id(); break;
      case 3: task.equations = {(sqr(x - 3) + sqr(y - 4) - 25).id(), ((3 * x + 4 * y) / 5 + miss).id()}; break;
      default:
        task.equations = {(x + y + miss).id()};
        for (std::size_t j = 0; j < 2; ++j) whole[j] = {made.point[j], made.point[j] + 1};
    }
    const vr::optimum<double> found = briefly(task, whole, roll);
    INFO("seed " << seed << " in " << whole << ": " << to_string(found.status) << ' ' << found.value);
    REQUIRE((found.value.is_empty() || !found.value.is_bounded_above()));
    REQUIRE(!found.best);
    proven += found.status == status::infeasible ? 1 : 0;
  }
  CHECK(proven > count / 3);
}

TEST_CASE("equations stand beside inequalities in C++") {
  const auto sum = [](const auto& x) { return x[0] + x[1] + x[2]; };
  const auto sphere = vr::equal_to_zero([](const auto& x) { return sqr(x[0]) + sqr(x[1]) + sqr(x[2]) - 1; });
  const region cube(3, {-2, 2});
  const range third = 1 / sqrt(range(3));
  const auto least = vr::minimize(vr::subject_to(sum, sphere), cube);
  check_solved(least, -sqrt(range(3)), {region(3, -third)}, false);
  CHECK(width(least.value) < 1e-12);

  const auto most = vr::maximize(vr::subject_to(
                                     sum, [](const auto& x) { return x[2]; }, sphere),
                                 cube);
  check_solved(most, sqrt(range(2)), {{sqrt(range(0.5)), sqrt(range(0.5)), range(0)}}, false);
  REQUIRE(most.best.has_value());
  CHECK(!disjoint(sum(most.best.value_or(cube)), most.value));

  const auto two = vr::equal_to_zero([](auto x) { return x * x - 2; });
  check_solved(vr::minimize(vr::subject_to([](auto x) { return x; }, two), range{-3, 3}), -sqrt(range(2)),
               {region(1, -sqrt(range(2)))}, false);
  CHECK(vr::allsol(vr::subject_to(sum, sphere, vr::equal_to_zero([](const auto& x) { return x[2]; })), cube)
            .roots.size() == 2);
  CHECK_THROWS_AS(vr::stationary_points(vr::subject_to(sum, sphere), cube), std::invalid_argument);
}

TEST_CASE("degenerate feasible sets have proven points") {
  const auto check = [](const char* text, const range& value) {
    const vr::optimum<double> found = of_text(text);
    INFO(text << '\n' << found);
    CHECK(found.complete());
    CHECK(!disjoint(found.value, value));
  };
  // One point, at bounds that are no doubles.
  check("Variables x in [0, 0.1]; y in [0, 0.9]; Minimize exp(x) + y; Constraints x + y = 1; end",
        exp(range(0.1_dec)) + 0.9_dec);
  // Balances of which one follows from the others.
  check(
      "Variables a in [0, 1]; b in [0, 1]; c in [0, 1]; d in [0, 1]; Minimize a^2 + b^2 + c^2 + d^2;"
      "Constraints a + b = 0.3; c + d = 0.7; a + c = 0.4; b + d = 0.6; end",
      0.3_dec);
  check("Variables x in [-2, 2]; y in [-2, 2]; Minimize x + y; Constraints x*(x^2 + y^2 - 1) = 0; x^2 + y^2 = 1; end",
        -sqrt(range(2)));
  check("Variables x in [-2, 2]; y in [-2, 2]; Minimize x + y; Constraints (x^2 + y^2 - 1)^2 = 0; end",
        -sqrt(range(2)));
  check("Variables x in [-2, 2]; y in [-2, 2]; Minimize x + y; Constraints x^2 + y^2 <= 1; x^2 + y^2 >= 1; end",
        -sqrt(range(2)));
  check("Variables x in [-2, 2]; y in [-2, 2]; Minimize exp(x); Constraints x^2 + y^2 = 1; 3*x + 4*y = 5; end",
        exp(range(0.6_dec)));
  check("Variables x in [0, 1e8]; y in [0, 1e8]; Minimize (x - 1)^2 + (y - 0.3)^2; Constraints x*y = 0; end", 0.09_dec);
  check("Variables x in [0, 4]; y in [0, 4]; Minimize sqrt(x) + 2*sqrt(y); Constraints x + y = 2; end", sqrt(range(2)));
}

TEST_CASE("terms u log u are bounded where u reaches 0") {
  for (const char* f :
       {"x*ln(x) + y*ln(y) + z*ln(z)", "x*(1 + ln(x/(x + y + z))) + y*(ln(y/(x + y + z)) + 1) + z*ln(z) + z - 1"}) {
    const auto found = of_text(std::string("Variables x in [0, 1]; y in [0, 1]; z in [0, 1]; Minimize ") + f +
                               "; Constraints x + y + z = 1; end");
    check_solved(found, -log(range(3)), {region(3, range(1) / 3)}, false);
  }
}

TEST_CASE("an unbounded block beside one without a proven point is not taken for infeasible") {
  const vr::model system = vr::parse_model("Variables x; y in [0, 4]; Minimize x + y; Constraints sin(y) = 1; end");
  for (const double gap : {0.0, 0.01}) {
    const vr::optimum<double> first = vr::optimize(system, {.gap = gap});
    for (const vr::optimum<double>& found : {first, vr::resume(system, first)}) {
      CHECK((found.status != status::infeasible && found.value.lower() == -HUGE_VAL));
    }
  }
}

TEST_CASE("a strict inequality keeps the best point off its edge") {
  const auto found = of_text("Variables x in [0, 1]; y in [0, 1]; Minimize x; Constraints x = y; x > y; end");
  CHECK_FALSE(found.best.has_value());
}

TEST_CASE("a gap ends the search on a continuum of minimisers, all of which are kept") {
  const auto f = [](const auto& x) { return exp(x[0] + x[1] + x[2] + x[3]) - x[4]; };
  const auto plane = vr::equal_to_zero([](const auto& x) { return x[0] + x[1] + x[2] + x[3] - x[4]; });
  const auto found = vr::minimize(vr::subject_to(f, plane), region(5, {-1, 1}), {.box_limit = 2000, .gap = 1e-3});
  CHECK(found.complete());
  CHECK((contains(found.value, 1) && width(found.value) <= 1e-3));
  CHECK(keeps(found, {range(1), range(-1), range(0.25), range(-0.25), range(0)}));
  CHECK_THROWS_AS(vr::minimize(f, region(5, {-1, 1}), {.gap = -1}), std::invalid_argument);
}

TEST_CASE("a gap holds for the sum where the values of blocks cancel") {
  const auto f = [](const auto& x) { return 1000 * egg_holder(std::array{x[0], x[1]}) + 959'640 * cosh(x[2]); };
  const auto found = vr::minimize(f, region(3, {-512, 512}), {.gap = 0.05});
  CHECK(found.complete());
  CHECK(width(found.value) <= 0.05);
}

TEST_CASE("a convex sum of squares and kinks closes in ten unknowns") {
  const auto f = [](const auto& x) {
    auto sum = 0 * x[0];
    for (int i = 0; i < 10; ++i) sum += sqr(x[i] - (i + 1) * (1_dec / 3));
    for (int i = 0; i < 9; ++i) sum += abs(x[i + 1] - x[i]);
    return sum;
  };
  // The two at each end fuse, and the others stay.
  region at(10);
  for (std::size_t i = 0; i < 10; ++i) at[i] = i < 2 ? range(0.75) : (i < 8 ? range(int(i) + 1) / 3 : range(35) / 12);
  check_solved(vr::minimize(f, region(10, {-10, 10}), {.box_limit = 1000}), range(91) / 36, {at}, false);
}

TEST_CASE("a search that is stopped again and again ends with the same optimum") {
  for (const char* text :
       {"Variables x[3] in [-5, 5]; Minimize sum(i=1:3, sin(3*i*x(i) + x(1))); Constraints x(1)^2 + x(2)*x(3) = 2; end",
        "Variables x in [-9, 9], y in [-9, 9], u in [-9, 9], v in [-9, 9];"
        "Objectives MAX sin(x*y)*sin(3*x + y)*(x - y) + cos(3*u*v + u)*sin(u - 2*v)*(u + v/2);"}) {
    const vr::model system = vr::parse_model(text);
    const vr::optimum<double> whole = vr::optimize(system, {.threads = 1});
    vr::optimum<double> found = vr::optimize(system, {.threads = 1, .box_limit = 1});
    INFO(text);
    CHECK(found.status == status::stopped);
    for (std::uint64_t boxes = 2; !found.pending.empty(); boxes *= 2) {
      CHECK(!disjoint(found.value, whole.value));
      found = vr::resume(system, found, {.threads = 1, .box_limit = boxes});
    }
    INFO(text << '\n' << whole << found);
    CHECK((whole.complete() && found.complete() && !disjoint(found.value, whole.value)));
    for (const vr::optimizer<double>& each : whole.optimizers) CHECK(keeps(found, each.region));
  }
}

}  // namespace minimize_equations

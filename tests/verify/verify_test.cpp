// From an approximation to a proof.
#include <cmath>
#include <limits>
#include <random>
#include <stdexcept>

#include "support/catch.hpp"
#include "support/scale.hpp"
#include "verify/systems.hpp"

namespace verify_test {

using namespace veriroot;
using namespace veriroot::literals;
using namespace veriroot::testing;

TEST_CASE("from (0.8, 1.25) with u = (1, 1) the box has the published radius 5/254, and passes") {
  const std::vector<rational> c{rational(4, 5), rational(5, 4)};
  const auto root = verify(parabola_and_hyperbola, c, {.polish = false, .scale = {1, 1}});
  REQUIRE(root);
  const rational delta(5, 254);
  CHECK(root->unique_in == box<rational>{{c[0] - delta, c[0] + delta}, {c[1] - delta, c[1] + delta}});
  CHECK(agrees_with(root->enclosure[0], "0.793700525984099737375852819636"));
}

TEST_CASE("the scale shapes the box") {
  const auto root = verify(parabola_and_hyperbola, std::vector{0.8, 1.25}, {.polish = false, .scale = {1, 2}});
  REQUIRE(root);
  CHECK(std::abs(width(root->unique_in[1]) / width(root->unique_in[0]) - 2) < 1e-12);
}

template <class T>
void check_polished() {
  const auto root = verify(square_minus_two, std::vector<T>{1000});
  REQUIRE(root);
  CHECK(holds_root_of(root->enclosure[0], 2));
  CHECK(width(root->enclosure[0]) <= detail::power_of_two<T>(3 - working_precision<T>()));
  CHECK(interior(root->enclosure, root->unique_in));
  CHECK(width(root->unique_in[0]) > T(1) / 1000);
}

TEST_CASE("a poor start is polished to the precision of the type") {
  check_polished<float>();
  check_polished<double>();
  check_polished<mpfr_float>();
  check_polished<rational>();
}

TEST_CASE("polishing damps steps that would diverge or leave the domain") {
  CHECK(contains(verify([](const auto& x) { return atan(x); }, 10.0)->enclosure[0], 0));
  CHECK(contains(verify([](const auto& x) { return log(x); }, 50.0)->enclosure[0], 1));
}

TEST_CASE("a residual of exactly 0 gives a point, in a box with room") {
  const auto f = [](const auto& x) { return std::array{x[0] * x[0] - 4 + x[1], sin(x[1])}; };
  for (const bool polish : {true, false}) {
    const auto root = verify(f, std::vector{2.0, 0.0}, {.polish = polish});
    REQUIRE(root);
    CHECK(root->enclosure == box<double>{{2, 2}, {0, 0}});
    CHECK(interior(root->enclosure, root->unique_in));
  }
}

TEST_CASE("there is no proof for x^2 + 1e-30, for a double zero, or from outside the domain") {
  for (const double start : {0.0, 1e-300, 1e-15, -1e-8, 0.5, 1.0, 1 + 1e-9, 7.0}) {
    CAPTURE(start);
    CHECK_FALSE(verify([](const auto& x) { return x * x + 1e-30; }, start).has_value());
    CHECK_FALSE(verify([](const auto& x) { return x * x; }, start).has_value());
    CHECK_FALSE(verify([](const auto& x) { return x * x - 2 * x + 1; }, start).has_value());
  }
  CHECK_FALSE(verify([](const auto& x) { return x * x + 1e-30_dec; }, rational(1, 1000)).has_value());
  CHECK_FALSE(verify([](const auto& x) { return sqr(x - 1); }, mpfr_float(2)).has_value());
  CHECK(verify([](const auto& x) { return sqrt(x) - 1; }, -1.0).reason() == proof_failure::outside_domain);
  CHECK(verify([](const auto& x) { return x + 0 * log(x); }, 0.0).reason() == proof_failure::outside_domain);
  CHECK_FALSE(verify([](const auto& x) { return x + 0 * log(x); }, 0.1).has_value());
}

TEST_CASE("a failure says why, and has no value") {
  CHECK(verify(square_minus_two, std::vector{0.0}).reason() == proof_failure::singular_jacobian);
  CHECK(verify([](const auto& x) { return abs(x) + 2 * x; }, 0.0).reason() == proof_failure::not_smooth);
  const auto failed = verify(square_minus_two, std::vector{0.1}, {.polish = false});
  CHECK(failed.reason() == proof_failure::no_contraction);
  CHECK_THROWS_WITH(*failed, "veriroot: a failed proof has no value: no_contraction");
}

TEST_CASE("unknowns of very different sizes each get a tight enclosure") {
  const auto f = [](const auto& x) { return std::array{x[0] * x[1] - 2e-25, x[1] * 1e-75 - x[0] * 1e100}; };
  const auto root = verify(f, std::vector{1e-100, 1e75});
  REQUIRE(root);
  for (const auto& side : root->enclosure) CHECK(width(side) < 1e-14 * mag(side));
  CHECK(std::abs(mid(root->enclosure[0]) * 1e100 - std::sqrt(2)) < 1e-14);
}

TEST_CASE("with an interval in f the enclosure holds the zero for each of its values") {
  const auto root = verify([](const auto& x) { return x * x - interval<double>(1.99, 2.01); }, 1.0);
  REQUIRE(root);
  CHECK(holds_root_of(root->enclosure[0], rational(1.99)));
  CHECK(holds_root_of(root->enclosure[0], rational(2.01)));
}

TEST_CASE("of two planted zeros, however close, a proof encloses one and keeps the other out") {
  std::mt19937 random(5);
  std::uniform_real_distribution<double> place(-1, 1);
  for (int round = 0; round < scaled(300); ++round) {
    const double a = place(random);
    const double gap = std::pow(10.0, 8 * place(random) - 8);
    const double b = a + gap;
    const auto f = [&](const auto& x) { return std::array{(x[0] - a) * (x[1] - b), x[1] - x[0]}; };
    const auto root = verify(f, std::vector(2, a + gap * place(random)));
    if (gap > 1e-12) REQUIRE(root);
    if (!root) continue;
    CHECK(contains(root->enclosure, {a, a}) != contains(root->enclosure, {b, b}));
    CHECK(contains(root->unique_in, {a, a}) != contains(root->unique_in, {b, b}));
  }
}

TEST_CASE("a saddle is a proven stationary point, but not a minimiser") {
  const auto saddle = [](const auto& x) { return sqr(x[0]) + sqr(x[1]) - 3 * x[0] * x[1]; };
  const auto found = verify_minimum(saddle, std::vector{0.1, 0.2});
  CHECK(found.reason() == proof_failure::not_positive_definite);
  CHECK(contains(found->enclosure, {0.0, 0.0}));
  CHECK_FALSE(verify_minimum([](const auto& x) { return sqr(x) + sign(x); }, 0.0));
}

TEST_CASE("the published minimiser and minimum are proven to 30 digits") {
  const auto f = [](const auto& x) { return sqr(x[0]) + exp(x[0]) + pow(x[1], 4) + sqr(x[1]) - 2 * x[0] * x[1] + 3; };
  const precision_scope<mpfr_float> scope(128);
  const auto least = verify_minimum(f, std::vector<mpfr_float>{1, 1});
  REQUIRE(least);
  CHECK(detail::largest_radius(least->enclosure) < 1e-35);
  CHECK(agrees_with(least->enclosure[0], "-0.733451720349460577951541125136"));
  CHECK(agrees_with(least->enclosure[1], "-0.493327499077412355778707574094"));
  CHECK(agrees_with(f(least->enclosure), "3.597138024959629385117109114815"));
}

TEST_CASE("bad arguments to verify are the caller's mistake") {
  CHECK_THROWS_AS(verify(circle_and_line, std::vector{1.0, 1.0, 1.0}), std::invalid_argument);
  CHECK_THROWS_WITH(verify(circle_and_line, std::vector{1.0}),
                    Catch::Matchers::StartsWith("veriroot: wrong dimension: f reads x[1]"));
  CHECK_THROWS_AS(verify(circle_and_line, std::vector<double>{}), std::invalid_argument);
  CHECK_THROWS_AS(verify(circle_and_line, std::vector{1.0, std::numeric_limits<double>::infinity()}),
                  std::invalid_argument);
  CHECK_THROWS_AS(verify(circle_and_line, std::vector{1.0, 1.0}, {.scale = {1, 0}}), std::invalid_argument);
}

TEST_CASE("a derivative taken inside f keeps the domain and the jumps of what it derives") {
  const auto slope_of = [](auto g) { return [g](const auto& x) { return jacobian(g, x)(0, 0); }; };
  const auto curvature_of = [](auto g) { return [g](const auto& x) { return hessian(g, x)(0, 0); }; };
  const auto with_log = [](const auto& x) { return log(x[0]) + x[0] * x[0] * x[0] / 6 - x[0] * x[0] / 2 - x[0] / 2; };
  CHECK(verify(slope_of(with_log), std::vector{1.0}));
  CHECK_FALSE(verify(slope_of([](const auto& x) { return log(x[0]) + x[0]; }), std::vector{-1.0}));
  CHECK_FALSE(verify(slope_of([](const auto& x) { return sign(x[0]) + x[0] * x[0]; }), std::vector{0.0}));
  const auto convex = [](const auto& x) { return log(x[0]) + x[0] * x[0] / 2; };
  CHECK(verify(curvature_of(convex), std::vector{1.0}));
  CHECK_FALSE(verify(curvature_of(convex), std::vector{-1.0}));
}

}  // namespace verify_test

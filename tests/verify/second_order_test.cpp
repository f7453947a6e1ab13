// The second-order test and the enclosures of a range.
#include <cmath>
#include <random>
#include <stdexcept>

#include "support/catch.hpp"
#include "support/scale.hpp"
#include "verify/systems.hpp"

namespace second_order_test_cases {

using namespace veriroot;
using namespace veriroot::testing;

TEST_CASE("x^2 - 2 about 3/2 gives the published range [3/2 - sqrt 2, 3/2), rounded inward") {
  const rational c(3, 2);
  const auto bounds = second_order_test(square_minus_two, std::vector{c}, box<rational>{{0, 3}});
  REQUIRE(bounds);
  CHECK(holds_root_of(interval<rational>(c - bounds->error_bound, c - bounds->error_bound + rational(1e-17)), 2));
  CHECK(bounds->uniqueness_radius < c);
  CHECK(bounds->uniqueness_radius > c - rational(1e-17));

  const auto rounded = second_order_test(square_minus_two, std::vector{1.5}, box<double>{{-9, 9}});
  CHECK(holds_root_of(1.5 - interval<double>(rounded->error_bound - 1e-15, rounded->error_bound), 2));
  CHECK(rounded->uniqueness_radius < 1.5);
  CHECK(rounded->uniqueness_radius > 1.5 - 1e-14);
}

TEST_CASE("for x - x^3 the radius stops at the domain, although the inequalities alone allow 5/3") {
  const rational tenth(1, 10);
  const auto f = [](const auto& x) { return x[0] - pow(x[0], 3); };
  const auto bounds = second_order_test(f, std::vector<rational>{0}, box<rational>{{-tenth, tenth}});
  REQUIRE(bounds);
  CHECK(bounds->error_bound == 0);
  CHECK(bounds->uniqueness_radius == tenth);
  const interval<rational> unlimited = detail::admissible_radii<rational>(0, 0, rational(3, 5), 1);
  CHECK(abs(unlimited.upper() - rational(5, 3)) < rational(1e-17));
}

TEST_CASE("the second-order test keeps a planted zero within its error bound, and another beyond its radius") {
  std::mt19937 random(7);
  std::uniform_real_distribution<double> place(-1, 1);
  int proven = 0;
  for (int round = 0; round < scaled(300); ++round) {
    const double a = place(random);
    const double b = place(random);
    const auto f = [&](const auto& x) { return std::array{(x[0] - a) * (x[1] - b) * exp(x[0] / 4), x[1] - x[0]}; };
    const std::vector c{a + 0.1 * place(random), a + 0.1 * place(random)};
    const std::vector u{1.0, 1.5 + place(random)};
    const auto bounds = second_order_test(f, c, box<double>(2, {-2, 2}), u);
    if (!bounds) continue;
    ++proven;
    const auto distance = [&](double z) { return std::max(std::abs(z - c[0]) / u[0], std::abs(z - c[1]) / u[1]); };
    CHECK(std::min(distance(a), distance(b)) <= bounds->error_bound);
    CHECK(std::max(distance(a), distance(b)) > bounds->uniqueness_radius);
  }
  CHECK(proven >= scaled(300) / 5);
}

TEST_CASE("the second-order test says why it fails") {
  const box<double> domain{{-1, 3}};
  const auto reason = [&](const auto& f, double c) { return second_order_test(f, std::vector{c}, domain).reason(); };
  CHECK(reason(square_minus_two, 0) == proof_failure::singular_jacobian);
  CHECK(reason(square_minus_two, 0.5) == proof_failure::no_contraction);
  CHECK(reason([](const auto& x) { return x[0] * x[0] + 1e-30; }, 1e-10) == proof_failure::no_contraction);
  CHECK(reason([](const auto& x) { return x[0] - 4; }, 2.9) == proof_failure::no_contraction);
  CHECK(reason([](const auto& x) { return abs(x[0]) - 0.5; }, 0.5) == proof_failure::not_smooth);
  CHECK(reason([](const auto& x) { return log(x[0]); }, 1) == proof_failure::outside_domain);
  CHECK_THROWS_AS(reason(square_minus_two, 4), std::invalid_argument);
}

TEST_CASE("on x^2 - x over [0, 1] the mean-value form gives [-3/4, 1/4], and the second-order form the range") {
  const auto f = [](const auto& x) { return x[0] * x[0] - x[0]; };
  CHECK(mean_value_form(f, box<double>{{0, 1}}) == box<double>{{-0.75, 0.25}});
  CHECK(second_order_form(f, box<double>{{0, 1}}) == box<double>{{-0.25, 0}});
}

TEST_CASE("both forms hold the values at sampled points, across jumps and poles too") {
  const auto f = [](const auto& x) {
    return std::array{x[0] * x[1], sin(x[0] * x[1]) - pow(x[1], 3), sign(x[0]) + x[1], 1 / x[1], abs(x[0])};
  };
  std::mt19937 random(8);
  std::uniform_real_distribution<double> place(-2, 2);
  for (int round = 0; round < scaled(200); ++round) {
    const box<double> corner = detail::point_box<double>({place(random), place(random)});
    const box<double> x = hull(corner, detail::point_box<double>({place(random), place(random)}));
    for (const box<double>& range : {mean_value_form(f, x), second_order_form(f, x)}) {
      for (std::size_t i = 0; i < range.size(); ++i) REQUIRE_FALSE(disjoint(f(corner)[i], range[i]));
    }
  }
}

}  // namespace second_order_test_cases

// The published runs of the local methods, and each way in which a run can end.
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <stdexcept>
#include <utility>
#include <vector>
#include <veriroot/local/all.hpp>
#include <veriroot/number/rational.hpp>
#include <veriroot/verify/verify.hpp>

#include "support/catch.hpp"

namespace methods_test {

using namespace veriroot;
using namespace veriroot::literals;

const auto cubic = [](const auto& x) { return x * x * x + 2 * x * x - 5 * x - 6; };
const auto hill = [](const auto& x) { return x * x * x / 3 - x * x - 3 * x + 5_dec / 3; };
const auto bowl = [](const auto& x) { return sqr(x[0]) + exp(x[0]) + pow(x[1], 4) + sqr(x[1]) - 2 * x[0] * x[1] + 3; };
const auto beale = [](const auto& x) {
  return sqr(1.5 - x[0] * (1 - x[1])) + sqr(2.25 - x[0] * (1 - sqr(x[1]))) + sqr(2.625 - x[0] * (1 - pow(x[1], 3)));
};
const auto arctangent = [](const auto& x) { return atan(x); };
const auto logarithm = [](const auto& x) { return log(x); };
const auto rootless = [](const auto& x) { return x * x + 1; };

TEST_CASE("bisection gives the published zeros of the cubic") {
  CHECK(bisection(cubic, -3.5, -2.5, {.tolerance = 1e-3}).x == -3);
  CHECK(bisection(cubic, 0.0, -1.5, {.tolerance = 1e-3}).x == -1.0001220703125);
  const auto found = bisection(cubic, 1.0, 2.5, {.tolerance = 1e-3});
  CHECK(found.status == local_status::converged);
  CHECK(std::abs(found.x - 1.99993896484375) < 1e-14);
  CHECK(found.steps == 13);
}

TEST_CASE("Newton's method gives the published zeros of the cubic") {
  CHECK(std::abs(newton(cubic, -2.5, {.tolerance = 1e-3}).x + 3.00001049967246) < 1e-14);
  CHECK(std::abs(newton(cubic, -1.5, {.tolerance = 1e-3}).x + 0.999999515249758) < 1e-15);
  CHECK(std::abs(newton(cubic, 2.5, {.tolerance = 1e-3}).x - 2.0000104905873) < 1e-13);
}

TEST_CASE("in one variable, descent takes the published 62 scheduled steps or 4 Newton steps") {
  const auto harmonic = [](std::size_t k) { return 1 / static_cast<double>(k + 1); };
  const auto slow = steepest_descent(hill, 0.5, {.tolerance = 1e-6, .step = harmonic});
  CHECK(slow.steps == 62);
  CHECK(std::abs(slow.x - 2.999999750304564) < 1e-15);
  const auto fast = newton_descent(hill, 5.0, {.tolerance = 1e-6, .step = 1.0});
  CHECK(fast.steps == 4);
  CHECK(std::abs(fast.x - 3.0000000929222947) < 1e-15);
}

TEST_CASE("backtracking takes the published numbers of steps") {
  const std::vector start{1.0, 1.0};
  for (const auto& [tolerance, steps] : {std::pair{2e-3, 16U}, {2e-4, 19U}, {2e-5, 24U}, {2e-6, 30U}, {2e-7, 33U}}) {
    const auto found = steepest_descent(bowl, start, {.tolerance = tolerance});
    CHECK(found.status == local_status::converged);
    CHECK(found.steps == steps);
  }
  CHECK(newton_descent(bowl, start, {.tolerance = 2e-6}).steps == 6);
}

TEST_CASE("Beale's function takes 734 steps of steepest descent and 5 of Newton descent") {
  const auto slow = steepest_descent(beale, std::vector{2.0, 0.0}, {.tolerance = 2e-6});
  CHECK(slow.steps == 734);
  CHECK(std::hypot(slow.x[0] - 3, slow.x[1] - 0.5) < 1e-5);
  const auto fast = newton_descent(beale, std::vector{2.0, 0.0}, {.tolerance = 2e-6});
  CHECK(fast.steps == 5);
  CHECK(std::abs(fast.x[0] - 3.00000013) < 1e-8);
  CHECK(std::abs(fast.x[1] - 0.50000005) < 1e-8);
}

TEST_CASE("steepest descent says that it cannot reach 2e-10 in double") {
  const auto found = steepest_descent(bowl, std::vector{1.0, 1.0}, {.tolerance = 2e-10});
  CHECK_FALSE(found);
  CHECK((found.status == local_status::stalled || found.status == local_status::step_limit));
}

TEST_CASE("a result goes to verify in one call") {
  const auto zero = verify(cubic, bisection(cubic, 1.0, 2.5, {.tolerance = 1e-3}));
  REQUIRE(zero);
  CHECK(contains(zero->enclosure[0], 2));
  const auto least = verify(beale, newton_descent(beale, std::vector{2.0, 0.0}));
  REQUIRE(least);
  CHECK(contains(least->enclosure, {3.0, 0.5}));
}

TEST_CASE("a descent that starts at a maximum stays there, and verify does not call it a minimum") {
  const auto found = newton_descent(hill, -1.0);
  CHECK(found.steps == 0);
  CHECK(verify(hill, found).reason() == proof_failure::not_positive_definite);
}

TEST_CASE("Newton descent goes downhill where the Hessian is negative, indefinite or zero") {
  CHECK(std::abs(newton_descent(hill, -0.9).x - 3) < 1e-7);
  CHECK(std::abs(newton_descent(hill, 1.0).x - 3) < 1e-7);
  const auto wells = [](const auto& x) { return sqr(sqr(x[0]) - 1) + sqr(x[1]); };
  const auto found = newton_descent(wells, std::vector{0.01, 1.0});
  CHECK(found);
  CHECK(std::hypot(found.x[0] - 1, found.x[1]) < 1e-7);
}

TEST_CASE("backtracking rescues Newton's method where full steps diverge or leave the domain") {
  CHECK_FALSE(newton(arctangent, 2.0));
  CHECK(std::abs(newton(arctangent, 2.0, {.step = step_rule::backtracking()}).x) < 1e-7);
  const auto outside = newton(logarithm, 5.0);
  CHECK(outside.status == local_status::outside_domain);
  CHECK(outside.x == 5);
  CHECK(std::abs(newton(logarithm, 5.0, {.step = step_rule::backtracking()}).x - 1) < 1e-7);
}

TEST_CASE("every method ends, and says why") {
  CHECK(newton(rootless, 0.0).status == local_status::singular_jacobian);
  const auto wandering = newton(rootless, 0.3, {.max_steps = 50});
  CHECK(wandering.status == local_status::step_limit);
  CHECK(wandering.steps == 50);
  CHECK(steepest_descent(logarithm, -1.0).status == local_status::outside_domain);
  CHECK_FALSE(steepest_descent(hill, -2.0));
  CHECK(bisection(rootless, -1.0, 1.0).status == local_status::no_sign_change);
  CHECK(bisection(logarithm, -1.0, 2.0).status == local_status::outside_domain);
  CHECK(bisection(cubic, 1.0, 2.5, {.max_steps = 3}).status == local_status::step_limit);
  CHECK(bisection([](const auto& x) { return x * x - 2; }, 1.0, 2.0, {.tolerance = 0}).status == local_status::stalled);
  CHECK(bisection(cubic, 2.0, 7.0).x == 2);
}

TEST_CASE("the observer sees every iterate") {
  std::vector<double> seen;
  const auto note = [&](std::size_t step, const std::vector<double>& x) {
    seen.push_back(x[0]);
    CHECK(step == seen.size());
  };
  const auto found = newton(cubic, 2.5, {.on_step = note});
  CHECK(seen.size() == found.steps);
  CHECK(seen.back() == found.x);
  seen.clear();
  CHECK(bisection(cubic, 1.0, 2.5, {.tolerance = 1e-3, .on_step = note}).steps == 13);
  CHECK(seen.size() == 13);
  CHECK(seen.front() == 1.75);
}

TEST_CASE("bad arguments to a local method are named") {
  const double nan = std::numeric_limits<double>::quiet_NaN();
  CHECK_THROWS_WITH(newton(cubic, nan), "veriroot: a coordinate is NaN or infinite");
  CHECK_THROWS_WITH(newton(cubic, 1.0, {.step = 0.0}), "veriroot: a step length must be positive and finite");
  CHECK_THROWS_AS(bisection(cubic, 1.0, 2.5, {.tolerance = nan}), std::invalid_argument);
  CHECK_THROWS_AS(newton(bowl, std::vector{1.0, 1.0}), std::invalid_argument);
}

TEST_CASE("over rationals the iterates keep to the working precision") {
  using boost::multiprecision::cpp_rational;
  const precision_scope<cpp_rational> scope(200);
  const auto f = [](const auto& x) { return std::array{x[0] * x[0] - 2, x[0] * x[1] - 1}; };
  const auto found = newton(f, std::vector<cpp_rational>{1, 1});
  REQUIRE(found);
  CHECK(abs(found.x[0] * found.x[0] - 2) < cpp_rational(1e-30));
  CHECK(msb(denominator(found.x[1])) <= 201);
  CHECK(newton(f, std::vector<cpp_rational>{0, 1}).status == local_status::singular_jacobian);
  CHECK(newton([](const auto& x) { return 1 / x; }, cpp_rational(0)).status == local_status::outside_domain);
}

}  // namespace methods_test

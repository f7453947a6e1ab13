// Refinement: the published examples, the guaranteed rate, the length of the fractions, and unreachable radii.
#include <algorithm>
#include <random>
#include <stdexcept>
#include <string>

#include "support/catch.hpp"
#include "support/scale.hpp"
#include "verify/systems.hpp"

namespace refine_test {

using namespace veriroot;
using namespace veriroot::literals;
using namespace veriroot::testing;

const auto logistic_orbit = [](const auto& x) {
  std::vector y{x[0] - 0.3_dec};
  for (std::size_t i = 1; i < x.size(); ++i) y.push_back(x[i] - 3.816_dec * x[i - 1] * (1 - x[i - 1]));
  return y;
};

std::size_t longest_part(const box<rational>& x) {
  std::size_t digits = 0;
  for (const auto& side : x) {
    for (const rational& end : {side.lower(), side.upper()}) {
      digits = std::max({digits, numerator(end).str().size(), denominator(end).str().size()});
    }
  }
  return digits;
}

rational scaled_radius(const refinement_step<rational>& step) {
  rational norm = 0;
  for (std::size_t i = 0; i < step.scale.size(); ++i) {
    norm = std::max<rational>(norm, radius(step.enclosure[i]) / step.scale[i]);
  }
  return norm;
}

/// Runs both methods from the unpolished box of `verify`, and gives their enclosures.
template <class F>
std::vector<box<rational>> by_both_methods(const F& f, const std::vector<rational>& start, const rational& target,
                                           std::size_t digits) {
  const auto first = verify(f, start, {.polish = false, .scale = std::vector<rational>(start.size(), 1)});
  REQUIRE(first);
  std::vector<refinement_step<rational>> steps;
  const auto linear = refine(f, first->unique_in, target,
                             {.method = refine_method::linear, .on_step = [&](const auto& s) { steps.push_back(s); }});
  REQUIRE(steps.size() > 2);
  CHECK(steps[0].enclosure == first->unique_in);
  for (std::size_t k = 1; k < steps.size(); ++k) {
    CHECK(steps[k].index == k);
    CHECK(steps[k].rate < 1);
    CHECK(subset(steps[k].enclosure, steps[k - 1].enclosure));
    CHECK(scaled_radius(steps[k]) <= steps[k].rate * scaled_radius(steps[k - 1]));
  }
  std::vector<box<rational>> enclosures;
  for (const auto& root : {linear, refine(f, first->unique_in, target)}) {
    REQUIRE(root);
    CHECK(detail::largest_radius(root->enclosure) <= target);
    CHECK(longest_part(root->enclosure) <= digits);
    CHECK(subset(root->enclosure, root->unique_in));
    enclosures.push_back(root->enclosure);
  }
  return enclosures;
}

TEST_CASE("(2x^2 - y, 1/x - y) reaches 1e-15 with fractions of 9 digits") {
  for (const auto& x :
       by_both_methods(parabola_and_hyperbola, {fraction("0.8"), fraction("1.25")}, fraction("1e-15"), 9)) {
    CHECK(agrees_with(x[0], "0.793700525984099737375852819636"));
    CHECK(agrees_with(x[1], "1.259921049894873164767210607278"));
    CHECK(contains(pow(x[1], 3), 2));
  }
}

TEST_CASE("(exp x - y, 1/x - y) reaches 1e-20 with fractions of 12 digits") {
  const std::vector start{fraction("0.57"), fraction("1.75")};
  for (const auto& x : by_both_methods(exponential_and_hyperbola, start, fraction("1e-20"), 12)) {
    CHECK(agrees_with(x[0], "0.567143290409783872999968662210"));
    CHECK(agrees_with(x[1], "1.763222834351896710225201776952"));
  }
}

TEST_CASE("the logistic orbit reaches 1e-20 with fractions of 12 digits, and x1 exactly") {
  std::vector orbit{fraction("0.3")};
  while (orbit.size() < 10) orbit.emplace_back(fraction("3.816") * orbit.back() * (1 - orbit.back()));
  std::vector<rational> start;
  start.reserve(orbit.size());
  for (const rational& x : orbit) start.push_back(fraction(detail::to_decimal(x, 10, rounding::down)));
  for (const auto& x : by_both_methods(logistic_orbit, start, fraction("1e-20"), 12)) {
    CHECK(contains(x, orbit));
    CHECK(x[1] == interval<rational>(rational(10017, 12500)));
    CHECK(agrees_with(x[5], "0.8201051249034510765167171"));
    CHECK(agrees_with(x[9], "0.6527712650718925728402091"));
  }
}

TEST_CASE("a zero found over double is carried to 300 digits in a few steps, with fractions of half that length") {
  const box<double> found = verify(exponential_and_hyperbola, std::vector{0.57, 1.75})->enclosure;
  std::size_t steps = 0;
  const auto exact = refine(exponential_and_hyperbola, found, fraction("1e-300"),
                            {.on_step = [&](const auto& step) { steps = step.index; }});
  const int bits = working_precision<mpfr_float>();
  const auto floating = refine(exponential_and_hyperbola, found, mpfr_float("1e-400"));
  REQUIRE(exact);
  REQUIRE(floating);
  CHECK(steps <= 6);
  CHECK(longest_part(exact->enclosure) <= 153);
  CHECK(working_precision<mpfr_float>() == bits);
  CHECK(width(floating->enclosure[0]) <= mpfr_float("2e-400"));
  CHECK(subset(box_cast<rational>(floating->enclosure), exact->enclosure));
  CHECK(subset(exact->enclosure, box_cast<rational>(found)));

  // x exp(x) rises, so the ends lie on either side of the zero. MPFR itself is the witness.
  for (const int side : {-1, 1}) {
    const mpfr_float x(side < 0 ? floating->enclosure[0].lower() : floating->enclosure[0].upper(), 600);
    mpfr_float y = x;
    mpfr_exp(y.backend().data(), x.backend().data(), MPFR_RNDN);
    mpfr_mul(y.backend().data(), y.backend().data(), x.backend().data(), MPFR_RNDN);
    CHECK(side * mpfr_cmp_si(y.backend().data(), 1) > 0);
  }
}

TEST_CASE("an enclosure that is tighter than asked for still comes back with short fractions") {
  const auto tight = verify(parabola_and_hyperbola, std::vector<rational>{1, 1});
  const auto root = refine(parabola_and_hyperbola, tight->enclosure, 1e-15_dec);
  REQUIRE(root);
  CHECK(subset(tight->enclosure, root->enclosure));
  CHECK(longest_part(root->enclosure) <= 9);
  CHECK(longest_part(root->unique_in) <= 3);
  CHECK(interior(root->enclosure, root->unique_in));
}

TEST_CASE("a refined enclosure can be refined again") {
  const auto once = refine(square_minus_two, box<double>{{1, 2}}, mpfr_float("1e-200"));
  const auto twice = refine(square_minus_two, once->enclosure, mpfr_float("1e-500"));
  REQUIRE(twice);
  CHECK(subset(twice->enclosure, once->enclosure));
  CHECK(holds_root_of(twice->enclosure[0], 2));
}

TEST_CASE("the radius may be a constant or an expression, and f a function of one variable") {
  const auto two = [](const auto& x) { return x * x - 2; };
  const auto by_constant = refine(two, interval<rational>(1, 2), 1e-50_dec);
  const auto by_expression = refine(two, interval<double>(1, 2), fraction("1e-49") / 10);
  REQUIRE(by_constant);
  CHECK(width(by_constant->enclosure[0]) <= fraction("2e-50"));
  CHECK(holds_root_of(by_constant->enclosure[0], 2));
  CHECK(by_expression->enclosure == by_constant->enclosure);
}

TEST_CASE("precision rises further where f cancels") {
  const auto f = [](const auto& x) { return (x[0] * x[0] + 1e40_dec) - 1e40_dec - 2; };
  const precision_scope<mpfr_float> scope(64);
  const auto root = refine(f, box<double>{{1.4142, 1.4143}}, mpfr_float("1e-100"));
  REQUIRE(root);
  CHECK(holds_root_of(root->enclosure[0], 2));
}

TEST_CASE("only a side that is exactly a short fraction becomes a point") {
  const auto f = [](const auto& x) { return std::array{9 * sqr(x[0]) - 1, x[1] - x[0] - 1e-60_dec}; };
  const auto root = refine(f, box<double>(2, {0.3, 0.4}), fraction("1e-20"));
  REQUIRE(root);
  CHECK(root->enclosure[0] == interval<rational>(rational(1, 3)));
  CHECK(contains(root->enclosure[1], rational(1, 3) + fraction("1e-60")));

  // Here one equation holds at (1/3, 1/3), which fixes neither unknown.
  const auto g = [](const auto& x) { return std::array{x[0] - x[1], 3 * x[0] - 1 - 3 * sin(0 * x[0] + 1e-60_dec)}; };
  CHECK(refine(g, box<double>(2, {0.3, 0.4}), fraction("1e-20"))->enclosure[0].upper() > rational(1, 3));
}

TEST_CASE("a radius out of reach is said to be, and the best enclosure is returned") {
  for (const refine_method method : {refine_method::quadratic, refine_method::linear}) {
    for (const double target : {1e-30, 0.0}) {
      const auto root = refine(square_minus_two, box<double>{{1.25, 1.5}}, target, {.method = method});
      CHECK_FALSE(root);
      CHECK(root.reason() == proof_failure::radius_not_reached);
      CHECK(holds_root_of(root->enclosure[0], 2));
      CHECK(width(root->enclosure[0]) < 1e-15);
    }
  }
  const auto uncertain = [](const auto& x) { return x[0] * x[0] - interval<double>(2, 2 + 1e-9); };
  const auto root = refine(uncertain, box<double>{{1.4, 1.5}}, fraction("1e-50"));
  CHECK(root.reason() == proof_failure::radius_not_reached);
  CHECK(holds_root_of(root->enclosure[0], rational(2 + 1e-9)));
  CHECK(width(root->enclosure[0]) < rational(1e-9));
  CHECK(refine(square_minus_two, box<rational>{{1, 2}}, 0).reason() == proof_failure::radius_not_reached);
}

TEST_CASE("refine does not trust its enclosure") {
  CHECK(refine(square_minus_two, box<double>{{1.5, 1.6}}, 1e-9).reason() == proof_failure::no_zero);
  CHECK_FALSE(refine(square_minus_two, box<double>{{0, 1}}, 1e-9).has_value());
  CHECK_FALSE(refine([](const auto& x) { return sqr(x[0]); }, box<double>{{-1, 2}}, 1e-9).has_value());
  // From the middle of this box, Newton's method runs to a zero far outside it, which says nothing about the box.
  CHECK(refine([](const auto& x) { return sin(x[0]); }, box<double>{{-0.1, 3.1}}, 1e-9).reason() ==
        proof_failure::no_contraction);
  const double beside = 1.4142135623730951;
  CHECK(refine(square_minus_two, box<double>{{beside, beside}}, fraction("1e-40")).reason() == proof_failure::no_zero);
  CHECK_THROWS_AS(refine(square_minus_two, box<double>{{1, 2}}, -1), std::invalid_argument);
}

TEST_CASE("continued fractions find the least denominator in an interval") {
  std::mt19937 random(6);
  std::uniform_int_distribution<int> part(-200, 200);
  for (int round = 0; round < scaled(300); ++round) {
    const rational lower(part(random), 202 + part(random));
    const rational upper = lower + rational(std::abs(part(random)) % 20, 500);
    const rational found = detail::simplest_fraction(lower, upper);
    REQUIRE((lower <= found && found <= upper));
    const int top = numerator(lower).convert_to<int>();
    const int bottom = denominator(lower).convert_to<int>();
    for (int q = 1; q < denominator(found); ++q) {
      const int ceiling = top * q / bottom + (top * q % bottom > 0 ? 1 : 0);
      REQUIRE(rational(ceiling, q) > upper);
    }
  }
}

}  // namespace refine_test

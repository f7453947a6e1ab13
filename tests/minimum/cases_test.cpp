// minimize and maximize on objectives whose answers are known in closed form.
#include <array>
#include <chrono>
#include <sstream>
#include <stdexcept>

#include "checks.hpp"

namespace minimize_cases {

using namespace minimize_checks;
using namespace vr::literals;
using boost::multiprecision::cpp_rational;
using boost::multiprecision::mpfr_float;

const range everywhere = range::entire();
const region square{{-2, 2}, {-2, 2}};

range tenth(int count) { return range(count) / 10; }

vr::optimum<double> of_model(const char* text) { return vr::optimize(vr::parse_model(text)); }

TEST_CASE("both minimisers of the six-hump camel are proven") {
  const region at{{0.089842013100318, 0.089842013100319}, {-0.712656403020740, -0.712656403020739}};
  check_solved(vr::minimize(camel, region{{-5, 5}, {-5, 5}}), {-1.031628453489878, -1.031628453489877},
               {at, {-at[0], -at[1]}}, true);
}

TEST_CASE("maximize gives the supremum") {
  const auto found = vr::maximize([](auto x) { return x * exp(-x); }, range{-1, 9});
  check_solved(found, exp(range(-1)), {{range(1)}}, true);
}

TEST_CASE("minimisers on faces and corners are proven") {
  const auto f = [](const auto& x) { return x[0] * x[1] + exp(x[0] - x[1]); };
  check_solved(vr::minimize(f, region{{0.5, 2}, {1, 3}}), 1 + (log(range(2)) - 0.5) / 2,
               {{range(0.5), 0.5 + log(range(2))}}, true);
  const auto dome = [](const auto& x) { return x[0] * x[1] - sqr(x[0]) - sqr(x[1]); };
  check_solved(vr::minimize(dome, square), -12, {{range(-2), range(2)}, {range(2), range(-2)}}, true);
}

TEST_CASE("a bound that is not a double is a face too") {
  const range pi = vr::pi.enclose<double>();
  check_solved(of_model("Variables x in [0.1, 2]; y in [1, pi]; Minimize x/y;"), tenth(1) / pi, {{tenth(1), pi}}, true);
  check_solved(of_model("Variables x in [0.1, 0.1]; y in [-1, 1]; Minimize (y - x)^2 + x;"), tenth(1),
               {{tenth(1), tenth(1)}}, true);
}

TEST_CASE("a minimiser at a kink is kept from both sides") {
  check_solved(vr::minimize([](auto x) { return 2 * abs(x) + x; }, range{-1, 1}), 0, {{range(0)}}, false);
  const auto f = [](const auto& x) { return 2 * abs(x[0] - 0.3_dec) + x[0] + max(x[1] - x[0], 3 * (x[0] - x[1])); };
  check_solved(vr::minimize(f, square), tenth(3), {{tenth(3), tenth(3)}}, false);
}

TEST_CASE("a minimiser at the edge of the domain is kept") {
  const auto f = [](const auto& x) { return sqrt(x[0]) + sqr(x[1] - 1) + x[0] * x[1]; };
  check_solved(vr::minimize(f, square), 0, {{range(0), range(1)}}, false);
  check_solved(vr::minimize([](auto x) { return x + 0 * sqrt(x - 1); }, range{-2, 2}), 1, {{range(1)}}, false);
}

TEST_CASE("an infimum that is not attained is enclosed") {
  const auto encloses = [](const vr::optimum<double>& found, double value) {
    return found.complete() && contains(found.value, value);
  };
  CHECK(encloses(vr::minimize([](auto x) { return exp(x); }, everywhere), 0));
  CHECK(encloses(vr::minimize([](auto x) { return sign(x - 0.25) + sqr(x - 0.5); }, range{-1, 1}), -0.9375));
  CHECK(encloses(of_model("Variables x in [-2, 2]; y in [-2, 2]; Minimize x + (x - y)^2; Constraints x > 0; end"), 0));
  const auto slope = [](const auto& x) { return exp(-x[0]) * (2 + x[1]); };
  CHECK(encloses(vr::minimize(slope, region{range::at_least(0), {-1, 1}}), 0));
}

TEST_CASE("a limit that fails a strict inequality carries over to a finer type") {
  const auto system = vr::parse_model("Variables x in [-2, 2]; Minimize x^2; Constraints x^3 > 0; end");
  CHECK(contains(vr::optimize<mpfr_float>(system).value, 0));
}

TEST_CASE("the box may be infinite") {
  const auto f = [](const auto& x) { return sqr(x[0]) - x[0] * x[1] + sqr(x[1]) - 3 * x[0]; };
  check_solved(vr::minimize(f, region(2, everywhere)), -3, {{range(2), range(1)}}, true);
}

TEST_CASE("an objective that is defined nowhere is infeasible") {
  const auto found = vr::minimize([](const auto& x) { return sqrt(-1 - sqr(x[0])) + x[1]; }, square);
  CHECK(found.status == status::infeasible);
  CHECK(found.value.is_empty());
  CHECK(found.optimizers.empty());
  CHECK(vr::minimize([](auto x) { return x; }, range::empty()).status == status::infeasible);
  CHECK(of_model("Variables x; y; Minimize x; Constraints x^2 + y^2 <= 1; x + y >= 1.5; end").status ==
        status::infeasible);
}

TEST_CASE("an objective without a lower bound is proven so") {
  for (const char* text : {"x; Minimize x^3 - 5*x^2;", "x; y; Minimize x*y;", "x in [-1, 1]; Minimize ln(x);",
                           "x in [0, 3]; Minimize tan(x);", "x in [-3, 3]; y in [0, 1]; Minimize y + 1/(x^2 + y - 2);",
                           "x; y in [0, 1]; Minimize sin(x) - exp(x) + y;"}) {
    INFO(text);
    const auto found = vr::optimize(vr::parse_model(std::string("Variables ") + text));
    CHECK(found.status == status::unbounded);
    CHECK(!found.value.is_bounded_below());
  }
  CHECK(vr::maximize([](auto x) { return sqrt(x); }, everywhere).status == status::unbounded);
}

TEST_CASE("a bounded objective is never called unbounded") {
  for (const char* text : {"x in [0, 2]; Minimize x*ln(x);", "x in [-1, 1]; Minimize -sin(x)/x;",
                           "x; Minimize exp(x) - x^9;", "x; Minimize -x; Constraints x - 1e308^2 <= 0; end",
                           "x in [-1, 1]; Minimize -1/(x^2 + 1e-400);", "x; Minimize (x + 1)^2 - x^2 - 2*x;"}) {
    INFO(text);
    const auto found = vr::optimize(vr::parse_model(std::string("Variables ") + text), {.box_limit = 3000});
    CHECK(found.status != status::unbounded);
    CHECK(found.status != status::infeasible);
  }
}

TEST_CASE("side conditions are honoured") {
  const auto f = [](const auto& x) { return x[0] + 2 * x[1]; };
  const range root = sqrt(range(5));
  const auto disc = [](const auto& x) { return sqr(x[0]) + sqr(x[1]) - 1; };
  check_solved(vr::minimize(vr::subject_to(f, disc), square), -root, {{-1 / root, -2 / root}}, false);
  const auto bowl = [](const auto& x) { return sqr(x[0] - 0.5) + sqr(x[1]); };
  check_solved(vr::minimize(vr::subject_to(bowl, disc), square), 0, {{range(0.5), range(0)}}, true);
}

TEST_CASE("there is no upper bound without a point that is proven feasible") {
  const auto at_root = [](auto x) { return 1 - cos(x * x - 2); };
  const auto found = vr::minimize(vr::subject_to([](auto x) { return x; }, at_root), range{0, 2});
  CHECK(found.status == status::undecided);
  CHECK(!found.value.is_bounded_above());
  CHECK(keeps(found, {sqrt(range(2))}));
}

TEST_CASE("the result holds for each value of an uncertain constant") {
  const auto found = vr::minimize([](auto x) { return sqr(x - range{1, 1.001}) + range{2, 3}; }, range{-5, 5});
  CHECK(subset(range{2, 3}, found.value));
  CHECK((keeps(found, {range(1)}) && keeps(found, {range(1.001)})));
}

TEST_CASE("a curve of minimisers is covered") {
  const auto found = vr::minimize([](const auto& x) { return sqr(sqr(x[0]) + sqr(x[1]) - 1); }, square);
  CHECK(found.complete());
  for (int k = 0; k < 63; ++k) CHECK(keeps(found, {cos(tenth(k)), sin(tenth(k))}));
  const auto idle = vr::minimize([](const auto& x) { return sqr(x[0]); }, square);
  CHECK((idle.optimizers.size() == 1 && idle.optimizers[0].region[1] == square[1] && !idle.optimizers[0].is_unique));
}

TEST_CASE("a separable objective takes a number of boxes that is linear in its unknowns") {
  const auto rastrigin = [](const auto& x) {
    auto sum = 0 * x[0];
    for (const auto& t : x) sum += 10 + sqr(t - 1) - 10 * cos(2 * vr::pi * t);
    return sum;
  };
  check_solved(vr::minimize(rastrigin, region(50, {-5, 6}), {.box_limit = 1000}), 0, {region(50, range(1))}, true);
}

TEST_CASE("the minimisers of separate blocks are combined, and their hull stands for too many") {
  const auto wells = [](const auto& x) {
    auto sum = 0 * x[0];
    for (const auto& t : x) sum += sqr(sqr(t) - 1);
    return sum;
  };
  const range up(1);
  check_solved(vr::minimize(wells, square), 0, {{up, up}, {up, -up}, {-up, up}, {-up, -up}}, true);
  const auto many = vr::minimize(wells, region(40, {-2, 2}));
  CHECK((many.optimizers.size() <= 4096 && !many.optimizers[0].is_unique));
  CHECK((keeps(many, region(40, up)) && keeps(many, region(40, -up))));
}

TEST_CASE("a limit leaves valid bounds and pending boxes") {
  const auto twice = [](const auto& x) {
    return egg_holder(std::array{x[0], x[2]}) + egg_holder(std::array{x[1], x[3]});
  };
  const range y{404.23180511375, 404.23180511376};
  for (const std::uint64_t boxes : {0U, 1U, 5U, 25U}) {
    const auto found = vr::minimize(twice, region(4, {-512, 512}), {.box_limit = boxes});
    CHECK(found.status == status::stopped);
    CHECK(found.value.is_bounded());
    CHECK(contains(found.value, -2 * 959.6406627208508));
    CHECK(keeps(found, {range(512), range(512), y, y}));
  }
}

TEST_CASE("threads share the bound and find the same minimiser") {
  const region wide(4, {-512, 512});
  const auto alone = vr::minimize(egg_holder, wide, {.threads = 1});
  REQUIRE(alone.optimizers.size() == 1);
  check_solved(vr::minimize(egg_holder, wide, {.threads = 4}), alone.value, {alone.optimizers[0].region}, true);
}

TEST_CASE("a finer type narrows the minimum and breaks ties") {
  const vr::precision_scope<mpfr_float> scope(300);
  const auto f = [](auto x) { return sqr(x * x - 2) + 1e-30_dec * x + 1; };
  CHECK(vr::minimize(f, range{-2, 2}).optimizers.size() == 2);
  const auto found = vr::minimize(f, vr::interval<mpfr_float>{-2, 2});
  REQUIRE(found.optimizers.size() == 1);
  CHECK((found.optimizers[0].is_unique && found.optimizers[0].region[0].upper() < 0));
  CHECK(width(found.value) < 1e-85);

  const auto exact = vr::minimize([](auto x) { return x * x - x / 3; }, vr::interval<cpp_rational>{-2, 2});
  CHECK(contains(exact.value, cpp_rational(-1, 36)));
  CHECK(width(exact.value) < 1e-30);
}

TEST_CASE("an objective must be one value, and a model must have one") {
  CHECK_THROWS_AS(vr::minimize([](const auto& x) { return std::array{x[0], x[1]}; }, square), std::invalid_argument);
  CHECK_THROWS_AS(of_model("Variables x; Constraints x <= 1; end"), std::invalid_argument);
}

TEST_CASE("a result prints its status, value and boxes") {
  std::ostringstream out;
  out << vr::minimize([](auto x) { return x; }, range{1, 2});
  CHECK(out.str() == "complete: [1, 1]\n  at ([1, 1]) unique\n");
}

TEST_CASE("a minimum near overflow is complete only if it is narrow") {
  const auto found = vr::minimize([](auto x) { return exp(x) * (1.5 + sin(20 * x) / 2); }, range{708, 709});
  CHECK(found.complete());
  CHECK(width(found.value) <= 1e-8 * found.value.lower());
  // By mpmath, at 30 digits.
  CHECK(!disjoint(found.value, range(3.12775505598834e307, 3.12775505598835e307)));

  using vr::detail::status_of;
  CHECK(status_of(range(3.1e307, 9.9e307)) == status::undecided);
  CHECK(status_of(range(-9.9e307, -3.1e307)) == status::undecided);
  CHECK(status_of(range(1, 1 + 1.0001e-8)) == status::undecided);
  CHECK(status_of(range(1, 1 + 0.9999e-8)) == status::complete);
  using precise = vr::interval<boost::multiprecision::mpfr_float>;
  CHECK(status_of(exp(precise(1000, 1001))) == status::undecided);
  CHECK(status_of(exp(precise(1000))) == status::complete);
}

TEST_CASE("a pole or a tail on which intervals give no lower bound is ruled out, unless f does fall there") {
  const auto is_near = [](const vr::optimum<double>& found, const range& value) {
    return found.complete() && !disjoint(found.value, value);
  };
  const range least = -exp(range(-1));
  CHECK(is_near(vr::minimize([](auto x) { return x * log(x); }, range{0, 1}), least));
  CHECK(is_near(vr::minimize([](auto x) { return 4 * (pow(x, -12) - pow(x, -6)); }, range{0, 10}), -1));
  CHECK(is_near(vr::minimize([](auto x) { return x * exp(x); }, everywhere), least));
  const auto quartic = [](const auto& x) { return pow(x[0], 4) + pow(x[1], 4) - 4 * x[0] * x[1]; };
  CHECK(is_near(vr::minimize(quartic, vr::box<double>(2, everywhere)), -2));
  CHECK(is_near(vr::minimize([](auto x) { return -sin(x) / x; }, range{-10, 10}), -1));
  // These fall without bound, but only where double cannot see it.
  CHECK_FALSE(vr::minimize([](auto x) { return x * log(x) + 1e-400_dec * log(x); }, range{0, 1}).value.is_bounded());
  CHECK_FALSE(vr::minimize([](auto x) { return x * exp(x) + 1e-400_dec * x; }, everywhere).value.is_bounded());
}

}  // namespace minimize_cases

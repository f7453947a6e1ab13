// The derived elementary functions, steps and a user's own function, in searches and proofs.
#include <string_view>
#include <veriroot/model/search.hpp>

#include "zeros/checks.hpp"

namespace zeros_functions {

namespace vr = veriroot;
using range = vr::interval<double>;

/// Requires a complete search with one narrow root at each of these, in this order.
void require_zeros(const vr::solutions<double>& found, const std::vector<range>& zeros) {
  INFO(found);
  REQUIRE(found.complete());
  REQUIRE(found.roots.size() == zeros.size());
  for (std::size_t k = 0; k < zeros.size(); ++k) {
    CHECK_FALSE(disjoint(found.roots[k].enclosure[0], zeros[k]));
    CHECK(width(found.roots[k].enclosure[0]) <= 1e-12 * (mag(zeros[k]) == 0 ? 1 : mag(zeros[k])));
  }
}

vr::solutions<double> zeros_of(const std::string& equation) {
  return vr::allsol(vr::parse_model("Variables x in [-4, 4]; Constraints " + equation + "; end"));
}

const range pi(vr::pi);

TEST_CASE("each derived function gives its zeros, and none at a pole or outside its domain") {
  const std::vector<std::pair<std::string, std::vector<range>>> cases{
      {"expm1(x) = 1e-30", {range(0.99999999999999e-30, 1.00000000000001e-30)}},
      {"expm1(x) = -1", {}},
      {"log1p(x) = -2", {exp(range(-2)) - 1}},
      {"log2(x) = -3", {0.125}},
      {"log10(x) = 1/2", {sqrt(range(10))}},
      {"cbrt(x) = -3/2", {-3.375}},
      {"rootn(x, 5) = -1", {-1}},
      {"hypot(x, 4) = 5", {-3, 3}},
      {"cot(x) = 1", {-3 * pi / 4, pi / 4, 5 * pi / 4}},
      {"sec(x) = 2", {-pi / 3, pi / 3}},
      {"csc(x) = 1/2", {}},
      {"coth(x) = -2", {-log(range(3)) / 2}},
      {"sech(x) = 4/5", {-log(range(2)), log(range(2))}},
      {"csch(x) = 4/3", {log(range(2))}},
      {"acot(x) = 3*pi/4", {-1}},
      {"acoth(x) = ln(2)/2", {3}},
      {"sinc(x) = 0", {-pi, pi}},
      {"sinc(x) = x + 1", {0}},
      {"sinc(x) = 1 + 1e-12", {}}};
  for (const auto& [equation, zeros] : cases) {
    INFO(equation);
    require_zeros(zeros_of(equation), zeros);
  }
}

TEST_CASE("a jump of a step is no zero, unless the value there is 0") {
  require_zeros(zeros_of("x + floor(x) = 5/2"), {1.5});
  require_zeros(zeros_of("x + floor(x) = 3/2"), {});
  require_zeros(zeros_of("x + ceil(x) = 1/2"), {});
  require_zeros(zeros_of("2*x = ceil(x) - 3/4"), {-0.375, 0.125});
  require_zeros(zeros_of("x + round(x) = -1"), {});
  // The left side tends to 0 at each of these jumps, and has that value only at the last two.
  CHECK(zeros_of("x + floor(x) = 1").roots.empty());
  CHECK(zeros_of("x + round(x) = -1/2").roots.empty());
  for (const auto& [equation, x] : {std::pair("x + floor(x) = 2", 1.0), std::pair("x + round(x) = -3/2", -0.5)}) {
    const vr::solutions<double> found = zeros_of(equation);
    CHECK(vr::testing::roots_at<double>(found, {range(x)}) +
              int{vr::testing::is_left_open<double>(found, {range(x)})} ==
          1);
  }
}

TEST_CASE("a model's own names win over the derived and special functions") {
  const vr::model system = vr::parse_model(
      "Constants erf = 2; Variables gamma in [0, 4]; I in [0, 4]; Constraints sec = erf*I; gamma = sec; I = 1; end");
  require_zeros(vr::allsol(system), {2});
}

TEST_CASE("derived functions work in lambdas, for allsol, minimize and verify") {
  const auto f = [](const auto& x) { return log1p(expm1(x)) + log2(hypot(x, 0)) - cbrt(4 * x) - sinc(x - 2); };
  require_zeros(vr::allsol(f, range(1.5, 4)), {2});
  const auto proof = vr::verify(f, 2.001);
  CHECK((proof && contains(proof->enclosure[0], 2)));
  CHECK_FALSE(vr::verify([](const auto& x) { return x + floor(x) - 1; }, 1.0));

  const auto least = vr::minimize([](const auto& x) { return -sinc(x) - sech(x); }, range(-9, 10));
  CHECK((least.complete() && contains(least.value, -2) && width(least.value) < 1e-12));
}

/// 1 / (x - 1), of which the search knows only these rules.
struct reciprocal_rules {
  static constexpr std::string_view name = "reciprocal";
  static auto enclosure(const auto& x) { return 1 / (x - 1); }
  static vr::regularity domain(const auto& x) {
    return disjoint(x, decltype(x - 1)(1)) ? vr::regularity::smooth : vr::regularity::unknown;
  }
  static auto derivative(const auto& x) { return -1 / sqr(x - 1); }
};

TEST_CASE("a custom function has its zeros found, and its domain is heeded") {
  constexpr vr::custom_function<reciprocal_rules> g;
  const auto f = [&](const auto& x) { return g(x) - x + 1; };
  const vr::solutions<double> found = vr::allsol(f, range(-3, 4));
  REQUIRE(found.roots.size() == 2);
  CHECK((contains(found.roots[0].enclosure[0], 0) && contains(found.roots[1].enclosure[0], 2)));

  // This vanishes only at the pole.
  CHECK(vr::allsol([&](const auto& x) { return x - 1 + 0 * g(x); }, range(0, 3)).roots.empty());
  CHECK(contains(vr::hessian([&](const auto& x) { return g(x[0]); }, vr::box<double>{range(3)})(0, 0), 0.25));

  using fine = vr::interval<boost::multiprecision::mpfr_float>;
  const vr::precision_scope<boost::multiprecision::mpfr_float> scope(200);
  const auto third = vr::allsol([&](const auto& x) { return g(x) - 3; }, fine(1.25, 2));
  REQUIRE((third.complete() && third.roots.size() == 1));
  CHECK((!disjoint(third.roots[0].enclosure[0], fine(4) / 3) && width(third.roots[0].enclosure[0]) < 1e-55));
}

}  // namespace zeros_functions

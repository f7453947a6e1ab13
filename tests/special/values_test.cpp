// The special functions and their derivatives, on points and wide intervals, against values that owe nothing to Arb.
#include <vector>
#include <veriroot/special.hpp>

#include "special/oracle.hpp"

namespace special_values {

using namespace oracle;
using veriroot::autodiff;
using range = interval<double>;
using twice = autodiff<autodiff<range>>;

/// Each takes an order n, which most ignore. The oracle serves up to `reach` in size.
template <class V>
struct function {
  const char* name;
  double reach;
  V (*under_test)(const V& n, const V& x);
  real (*expected)(const real& n, const real& x);
};

#define FUNCTION(reach, ours, theirs)                                                                                \
  function<V> {                                                                                                      \
#ours, reach, []([[maybe_unused]] const V& n, const V& x) { return ours; }, []([[maybe_unused]] const real& n,   \
                                                                                   const real& x) { return theirs; } \
  }

template <class V>
std::vector<function<V>> functions() {
  return {FUNCTION(1e308, erf(x), by_mpfr(mpfr_erf, x)),
          FUNCTION(200, erfc(x), by_mpfr(mpfr_erfc, x)),
          FUNCTION(1000, tgamma(x), by_mpfr(mpfr_gamma, x)),
          FUNCTION(1e300, lgamma(x), log_gamma(x)),
          FUNCTION(1e30, digamma(x), by_mpfr(mpfr_digamma, x)),
          FUNCTION(40, airyai(x), by_mpfr(mpfr_ai, x)),
          FUNCTION(20, airybi(x), airy_bi(x)),
          FUNCTION(1e308, lambertw(x), lambert(x)),
          FUNCTION(1e30, ellipk(x), elliptic(false, x)),
          FUNCTION(1e30, ellipe(x), elliptic(true, x)),
          FUNCTION(2, comp_ellint_1(x), elliptic(false, x * x)),
          FUNCTION(2, comp_ellint_2(x), elliptic(true, x * x)),
          FUNCTION(40, cyl_bessel_j(n, x), first_kind(-1, n, x)),
          FUNCTION(40, cyl_neumann(n, x), second_kind(-1, n, x)),
          FUNCTION(40, cyl_bessel_i(n, x), first_kind(1, n, x)),
          FUNCTION(40, cyl_bessel_k(n, x), second_kind(1, n, x))};
}
#undef FUNCTION

/// An interval, which may be unbounded, and a point of it that the oracle reaches.
template <class T>
std::pair<interval<T>, T> sample(generator& random, double reach) {
  for (;;) {
    auto [x, point] = random.interval_and_point<T>();
    if (random.between(0, 2) == 0) {
      point = T(random.between(-2560, 2560)) / 64;
      x = interval<T>(point) + interval<T>(-random.between(0, 40), random.between(0, 40)) / (1 << random.between(2, 8));
    }
    if (abs(to_real(point)) <= reach) return {x, point};
  }
}

inline bool is_near(const span& got, const real& value, const real& error) {
  return got.lower <= value + error && value - error <= got.upper;
}

template <class T>
void check_values(int count) {
  generator random(13);
  for (const function<interval<T>>& f : functions<interval<T>>()) {
    int defined = 0;
    for (int i = 0; i < veriroot::testing::scaled(count); ++i) {
      const auto [x, point] = sample<T>(random, f.reach);
      // Thirds are no binary numbers, so the order is then a narrow interval.
      const int sixths = i % 2 == 0 ? 6 * random.between(-3, 9) : random.between(-20, 50);
      const interval<T> order = interval<T>(sixths) / 6;
      const real t = to_real(point);
      const real value = f.expected(real(sixths) / 6, t);
      const span over_box = in_mode(i / 2, [&, &x = x] { return f.under_test(order, x); });
      const span at_point = in_mode(i / 2, [&, &point = point] { return f.under_test(order, point); });
      bool right = at_point.lower > at_point.upper;
      if (isfinite(value)) {
        ++defined;
        const real error = ldexp(abs(value), -130);
        const bool is_ordinary = sixths % 3 == 0 && abs(t) > 1e-3 && abs(t) < 20 && abs(abs(t) - 1) > 1e-2;
        right = is_near(over_box, value, error) && is_near(at_point, value, error) &&
                (!is_ordinary ||
                 at_point.upper - at_point.lower <= ldexp(1 + abs(value), 8 - veriroot::working_precision<T>()));
      }
      if (right) continue;
      FAIL_CHECK(f.name << " at n = " << sixths << "/6, x = " << t.str(40) << " is " << value.str(40) << ", not "
                        << at_point.text() << "; over " << span(x).text() << " it gave " << over_box.text());
      break;
    }
    CHECK(defined > 0);
  }
}

TEST_CASE("special functions over double enclose the true values, tightly at points") { check_values<double>(300); }
TEST_CASE("special functions over MPFR enclose the true values, tightly at points") {
  const veriroot::precision_scope<mpfr_float> scope(97);
  check_values<mpfr_float>(40);
}
TEST_CASE("special functions over rationals enclose the true values, tightly at points") {
  const veriroot::precision_scope<mpq_rational> scope(100);
  check_values<mpq_rational>(20);
}

TEST_CASE("where a special function is called smooth, two derivatives enclose the difference quotients") {
  generator random(14);
  const real h = ldexp(real(1), -50);
  for (const function<twice>& f : functions<twice>()) {
    int smooth = 0;
    for (int i = 0; i < veriroot::testing::scaled(40); ++i) {
      const double point = random.between(-640, 640) / (i % 2 == 0 ? 64.0 : 1024.0);
      const range x = point + range(-random.between(0, 9), random.between(0, 9)) / (1 << random.between(2, 12));
      const double n = random.between(-6, 12) / 2.0;
      const twice y = f.under_test(twice(n), twice::variable(autodiff<range>::variable(x, 0, 1), 0, 1));
      if (!y.value().is_smooth()) continue;
      ++smooth;
      const std::array values{f.expected(n, point - h), f.expected(n, point), f.expected(n, point + h)};
      const real slope = (values[2] - values[0]) / (2 * h);
      const real bend = (values[2] - 2 * values[1] + values[0]) / (h * h);
      INFO(f.name << " at n = " << n << ", x = " << point << " in " << x);
      REQUIRE(is_near(y.derivative(0).value(), slope, 1e-20 * (1 + abs(slope))));
      REQUIRE(is_near(y.derivative(0).derivative(0), bend, 1e-20 * (1 + abs(bend))));
    }
    CHECK(smooth > 0);
  }
}

template <class Rules>
void check_preimage(generator& random) {
  for (int i = 0; i < veriroot::testing::scaled(200); ++i) {
    const auto [x, point] = sample<double>(random, 40);
    const range parameter = Rules::name.starts_with("bessel") ? random.between(-8, 16) / 4.0 : 0;
    const auto& rules = veriroot::detail::carried<Rules, double>::rules;
    const range y = rules.enclosure(point, parameter);
    INFO(Rules::name << " of " << parameter << " at " << point << " in " << x);
    if (!y.is_empty()) REQUIRE(contains(rules.preimage(y, x, parameter), point));
  }
}

TEST_CASE("the preimage of the value at a point holds that point") {
  using namespace veriroot::detail::special;
  generator random(15);
  [&]<class... Rules>(Rules...) { (check_preimage<Rules>(random), ...); }(
      error_rules<false>(), error_rules<true>(), gamma_rules<false>(), gamma_rules<true>(), polygamma_rules(),
      lambert_rules(), elliptic_rules<false>(), elliptic_rules<true>(), airy_rules<false, false>(),
      airy_rules<false, true>(), airy_rules<true, false>(), airy_rules<true, true>(), bessel_rules<bessel::j>(),
      bessel_rules<bessel::y>(), bessel_rules<bessel::i>(), bessel_rules<bessel::k>());
}

TEST_CASE("ranges reach the extrema, the poles and the limits at infinity") {
  // `got` holds the true range, and exceeds it by at most `excess`.
  const auto check = [](const range& got, const range& truth, double excess) {
    INFO(got << " for " << truth);
    CHECK((subset(truth, got) && subset(got, truth + range(-excess, excess))));
  };
  const range right = range::at_least(0);
  check(erf(range::entire()), {-1, 1}, 0);
  check(erfc(range::entire()), {0, 2}, 0);
  check(tgamma(range(1.4, 1.5)), {0.8856031944109, 0.8872638175030}, 2e-3);
  check(tgamma(range(0, 1)), range::at_least(1), 1e-15);
  check(tgamma(range(-0.25, 0)), range::at_most(-4.9016668098608), 1e-12);
  check(tgamma(range(-0.5, 0.5)), range::entire(), 0);
  check(lgamma(range::at_least(2)), right, 1e-15);
  check(digamma(right), range::entire(), 0);
  check(airyai(right), {0, 0.3550280538878}, 1e-12);
  check(airyai(range(-1.1, -1)), {0.5338105104306, 0.5356566560156}, 1e-3);
  check(airybi(range::at_most(0)), {-0.4549443836, 0.6149266274}, 0.3);
  check(lambertw(range::entire()), range::at_least(-1), 0);
  check(ellipk(range::entire()), right, 0);
  check(ellipe(range::entire()), range::at_least(1), 0);
  check(cyl_bessel_j(0, range::entire()), {-0.4027593957, 1}, 0.1);
  check(cyl_bessel_j(1, range(1.8, 1.9)), {0.5811570728, 0.5818652242}, 1e-3);
  check(cyl_bessel_j(0, range::at_least(1e4)), {-0.00797, 0.00797}, 1e-5);
  check(cyl_neumann(0, range(0, 1)), range::at_most(0.0882569642156), 1e-12);
  check(cyl_bessel_i(1, range::entire()), range::entire(), 0);
  check(cyl_bessel_k(0.5, right), right, 0);
}

}  // namespace special_values

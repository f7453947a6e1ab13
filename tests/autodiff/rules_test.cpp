// Each derivative rule against difference quotients, and what each operation claims about its regularity.
#include <cmath>
#include <cstddef>
#include <random>
#include <vector>
#include <veriroot/autodiff/all.hpp>

#include "support/catch.hpp"
#include "support/scale.hpp"

namespace rules_test {

using namespace veriroot;
using namespace veriroot::literals;
using number = interval<double>;
using detail::regularity;

// Smooth for x in [0.1, 0.9] and y in [1.1, 1.9].
const auto every_function = [](const auto& at) {
  const auto& x = at[0];
  const auto& y = at[1];
  return std::vector{x * y,
                     x / y,
                     2 / y,
                     x - y,
                     -x,
                     sqr(x),
                     sqrt(x),
                     exp(x),
                     log(x),
                     pow(x, 0),
                     pow(-x, 3),
                     pow(x, -2),
                     pow(x, y),
                     pow(x, 2.5),
                     pow(2, y),
                     pow(-x, 3.0),
                     rootn(x, 4),
                     rootn(-x, 3),
                     rootn(x, -3),
                     sin(x),
                     cos(x),
                     tan(x),
                     asin(x),
                     acos(x),
                     atan(x),
                     atan2(x, y),
                     atan2(y, -x),
                     sinh(x),
                     cosh(x),
                     tanh(x),
                     asinh(x),
                     acosh(y),
                     atanh(x),
                     abs(x - y),
                     sign(x) * y,
                     min(x, y),
                     max(x, y),
                     max(x, 1),
                     if_else(x < y, sqr(x), y),
                     if_else(x >= 1, x, x * y)};
};

std::vector<long double> values_at(long double x, long double y) {
  std::vector<long double> values;
  for (const auto& value : every_function(std::vector<autodiff<long double>>{x, y})) values.push_back(value.value());
  return values;
}

TEST_CASE("every derivative matches a central difference, and lies in its enclosure") {
  std::mt19937 random(3);
  std::uniform_real_distribution<double> place(0.11, 0.89);
  constexpr long double h = 1e-7L;
  for (int round = 0; round < testing::scaled(20); ++round) {
    const double x = place(random);
    const double y = 1 + place(random);
    const matrix<long double> point = jacobian(every_function, std::vector<long double>{x, y});
    const matrix<number> enclosed = jacobian(every_function, box<double>{{x - 1e-6, x + 1e-6}, {y - 1e-6, y + 1e-6}});
    for (std::size_t j = 0; j < 2; ++j) {
      const auto ahead = j == 0 ? values_at(x + h, y) : values_at(x, y + h);
      const auto behind = j == 0 ? values_at(x - h, y) : values_at(x, y - h);
      for (std::size_t i = 0; i < point.rows(); ++i) {
        CAPTURE(x, y, i, j);
        CHECK(std::abs((ahead[i] - behind[i]) / (2 * h) - point(i, j)) < 1e-6 * (1 + std::abs(point(i, j))));
        CHECK(contains(enclosed(i, j), static_cast<double>(point(i, j))));
        CHECK(width(enclosed(i, j)) < 0.1);
      }
    }
  }
}

autodiff<number> on(double lower, double upper) { return autodiff<number>::variable({lower, upper}, 0, 1); }

regularity level(const autodiff<number>& y) {
  if (y.is_smooth()) return regularity::smooth;
  if (y.is_continuous()) return regularity::continuous;
  return y.is_defined() ? regularity::defined : regularity::unknown;
}

TEST_CASE("nothing is claimed across a pole or beyond a domain") {
  const auto x = on(0, 1);
  const auto wide = on(-1, 2);
  int index = 0;
  for (const auto& y : {1 / x,
                        log(x),
                        atanh(x),
                        pow(x, -1),
                        pow(x, -0.5),
                        pow(x, x),
                        rootn(x, -3),
                        rootn(wide, 2),
                        sqrt(wide),
                        pow(wide, 0.5),
                        tan(wide),
                        asin(wide),
                        acos(wide),
                        acosh(wide),
                        atan2(x, x),
                        0 * log(x),
                        sqrt(wide) - sqrt(wide),
                        pow(log(x), 0),
                        sign(1 + sqrt(wide)),
                        min(x - 5, sqrt(wide)),
                        if_else(sqrt(wide) < 9, x, x),
                        x + 1_dec / 0_dec}) {
    CAPTURE(index++);
    CHECK(level(y) == regularity::unknown);
  }
}

TEST_CASE("a kink or the edge of a domain is continuous but not smooth") {
  const auto x = on(0, 1);
  for (const auto& y : {sqrt(x), pow(x, 1.5), rootn(x - 0.5, 3), asin(x), acos(x), acosh(x + 1), abs(x), min(x, 0.5),
                        max(x, 1), exp(abs(x))}) {
    CHECK(level(y) == regularity::continuous);
  }
}

TEST_CASE("a jump is only defined") {
  const auto x = on(0, 1);
  for (const auto& y : {sign(x), if_else(x < 0.5, x, x + 1), if_else(x <= 0, x, 2), atan2(x - 0.5, -1)}) {
    CHECK(level(y) == regularity::defined);
  }
}

TEST_CASE("away from its special points every function is smooth") {
  const std::vector x{autodiff<number>::variable({0.1, 0.9}, 0, 2), autodiff<number>::variable({1.1, 1.9}, 1, 2)};
  for (const auto& y : every_function(x)) CHECK(y.is_smooth());
  CHECK(pow(on(-1, 1), 4_dec / 2).is_smooth());
}

TEST_CASE("a nested number tracks regularity too") {
  const auto x = autodiff<autodiff<number>>::variable(on(0, 1), 0, 1);
  CHECK(exp(x).is_smooth());
  CHECK_FALSE(sqrt(x).is_smooth());
  CHECK_FALSE((1 / x).is_defined());
}

}  // namespace rules_test

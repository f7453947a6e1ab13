// The published examples of forward differentiation, and the behaviour of jacobian and hessian.
#include <array>
#include <cmath>
#include <stdexcept>
#include <vector>
#include <veriroot/autodiff/all.hpp>
#include <veriroot/number/mpfr.hpp>
#include <veriroot/number/rational.hpp>

#include "support/catch.hpp"

namespace derivatives_test {

using namespace veriroot;
using namespace veriroot::literals;
using boost::multiprecision::cpp_rational;
using boost::multiprecision::mpfr_float_50;

const auto objective = [](const auto& x) {
  return sqr(x[0]) + exp(x[0]) + pow(x[1], 4) + sqr(x[1]) - 2 * x[0] * x[1] + 3;
};

TEST_CASE("x^3 - 3x^2 + 3x - 3 has the value -1 and the derivative 3 at 2") {
  const auto x = autodiff<double>::variable(2, 0, 1);
  const auto y = x * x * x - 3 * x * x + 3 * x - 3;
  CHECK(y.value() == -1);
  CHECK(y.derivative(0) == 3);
}

TEST_CASE("(x - y)(x^2 + y) + xy has the value 7 and the gradient (10, -2) at (2, 1)") {
  const auto x = autodiff<double>::variable(2, 0, 2);
  const auto y = autodiff<double>::variable(1, 1, 2);
  const auto z = (x - y) * (x * x + y) + x * y;
  CHECK(z.value() == 7);
  CHECK(z.derivative(0) == 10);
  CHECK(z.derivative(1) == -2);
}

TEST_CASE("over rational intervals the circle and the line have the published ranges and Jacobian") {
  using number = interval<cpp_rational>;
  const auto f = [](const auto& x) { return std::array{x[0] * x[0] + x[1] * x[1] - 1, x[0] - x[1]}; };
  const number side(0.6_dec, 0.8_dec);
  const auto y = f(std::array{autodiff<number>::variable(side, 0, 2), autodiff<number>::variable(side, 1, 2)});
  CHECK(y[0].value() == number(-0.28_dec, 0.28_dec));
  CHECK(y[1].value() == number(-0.2_dec, 0.2_dec));
  const number slope(1.2_dec, 1.6_dec);
  CHECK(jacobian(f, box<cpp_rational>(2, side)) == matrix<number>{{slope, slope}, {1, -1}});
}

TEST_CASE("nesting gives the published gradient and Hessian at (0.3, 5)") {
  const std::vector at{0.3, 5.0};
  const matrix<double> gradient = jacobian(objective, at);
  const matrix<double> h = hessian(objective, at);
  CHECK(std::abs(objective(std::array<autodiff<double>, 2>{0.3, 5.0}).value() - 651.439858807576) < 1e-12);
  CHECK(std::abs(gradient(0, 0) + 8.050141192424) < 1e-12);
  CHECK(std::abs(gradient(0, 1) - 509.4) < 1e-12);
  CHECK(std::abs(h(0, 0) - 3.349858807576) < 1e-12);
  CHECK(h(0, 1) == -2);
  CHECK(h(1, 0) == -2);
  CHECK(h(1, 1) == 302);
}

TEST_CASE("plain MPFR and rational numbers differentiate at their own precision") {
  const mpfr_float_50 x("0.3");
  CHECK(abs(hessian(objective, std::vector<mpfr_float_50>{x, 5})(0, 0) - (2 + exp(x))) < 1e-48);
  const auto f = [](const auto& t) { return 0.1_dec / t[0]; };
  CHECK(jacobian(f, std::vector<cpp_rational>{3})(0, 0) == cpp_rational(-1, 90));
}

TEST_CASE("three levels give the third derivative") {
  using first = autodiff<double>;
  using second = autodiff<first>;
  const auto x = autodiff<second>::variable(second::variable(first::variable(2, 0, 1), 0, 1), 0, 1);
  CHECK(pow(x, 5).derivative(0).derivative(0).derivative(0) == 240);
}

TEST_CASE("compound assignment agrees with the operators, also on itself") {
  const auto x = autodiff<double>::variable(3, 0, 2);
  auto y = autodiff<double>::variable(2, 1, 2);
  auto total = x;
  total -= y;
  total += x;
  total *= total;  // (2x - y)^2
  y /= 4;
  total /= y;
  CHECK(total.value() == 32);
  CHECK(total.derivative(0) == 32);
  CHECK(total.derivative(1) == -32);
}

TEST_CASE("an interval Jacobian is entire across a pole or a jump, and a Hessian also across a kink") {
  const auto f = [](const auto& x) { return std::array{1 / x[0], sign(x[0]), abs(x[0])}; };
  const box<double> x{{-1, 2}};
  const auto j = jacobian(f, x);
  CHECK(j(0, 0) == interval<double>::entire());
  CHECK(j(1, 0) == interval<double>::entire());
  CHECK(j(2, 0) == interval<double>(-1, 1));
  CHECK(hessian([](const auto& t) { return abs(t[0]); }, x)(0, 0) == interval<double>::entire());
}

TEST_CASE("a wrong index or a Hessian of several values is the caller's mistake") {
  CHECK_THROWS_AS(autodiff<double>::variable(1, 2, 2), std::invalid_argument);
  CHECK_THROWS_AS(jacobian(objective, std::vector{1.0}), std::invalid_argument);
  CHECK_THROWS_AS(hessian([](const auto& x) { return x; }, std::vector{1.0, 2.0}), std::invalid_argument);
}

}  // namespace derivatives_test

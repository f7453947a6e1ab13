// Both model formats mean what their own grammars say.
#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include "model/models.hpp"
#include "support/catch.hpp"

namespace grammar_test {

using namespace veriroot;
using namespace veriroot::testing;

model with_x(const std::string& expression) { return minibex("Variables x; Constraints " + expression + " = 0; end"); }
model rp_with_x(const std::string& expression) {
  return realpaver("Variables x in [-9, 9]; Constraints " + expression + " == 0;");
}

TEST_CASE("a^b^c groups to the left in Minibex, with a warning, and to the right in RealPaver") {
  CHECK(has_residuals(with_x("x^3^2"), {2}, {64}));
  CHECK(with_x("x^3^2").warnings().size() == 1);
  CHECK(has_residuals(rp_with_x("x^3^2"), {2}, {512}));
  CHECK(rp_with_x("x^3^2").warnings().empty());
}

TEST_CASE("a sign binds less tightly than a power, and in Minibex takes the product after it") {
  CHECK(has_residuals(with_x("-x^2"), {3}, {-9}));
  CHECK(has_residuals(rp_with_x("-x^2"), {3}, {-9}));
  CHECK(has_residuals(with_x("x^-1*2"), {2}, {0.25}));
  CHECK(with_x("x^-1*2").warnings().size() == 1);
  CHECK(has_residuals(rp_with_x("x^-1*2"), {2}, {1}));
  CHECK(has_residuals(with_x("8/-x*2"), {2}, {-2}));
  CHECK(has_residuals(rp_with_x("8/-x*2"), {2}, {-8}));
  CHECK(has_residuals(with_x("x - 1 - 2 + 12/2/3"), {10}, {9}));
}

TEST_CASE("each built-in function has its usual value") {
  const double x = 0.375;
  const std::vector<std::pair<std::string, double>> cases{{"sqrt(x)", std::sqrt(x)},
                                                          {"exp(x)", std::exp(x)},
                                                          {"ln(x)", std::log(x)},
                                                          {"log(x)", std::log(x)},
                                                          {"sin(x)", std::sin(x)},
                                                          {"cos(x)", std::cos(x)},
                                                          {"tan(x)", std::tan(x)},
                                                          {"asin(x)", std::asin(x)},
                                                          {"acos(x)", std::acos(x)},
                                                          {"atan(x)", std::atan(x)},
                                                          {"sinh(x)", std::sinh(x)},
                                                          {"cosh(x)", std::cosh(x)},
                                                          {"tanh(x)", std::tanh(x)},
                                                          {"asinh(x)", std::asinh(x)},
                                                          {"acosh(x + 1)", std::acosh(x + 1)},
                                                          {"atanh(x)", std::atanh(x)},
                                                          {"abs(-x)", x},
                                                          {"|1 - 4*x|", 0.5},
                                                          {"sign(-x)", -1},
                                                          {"sgn(x)", 1},
                                                          {"atan2(x, -2)", std::atan2(x, -2)},
                                                          {"min(3, x, 2)", x},
                                                          {"max(x, 3, 2)", 3},
                                                          {"sqr(x)", x * x},
                                                          {"pow(-x, 3)", -x * x * x},
                                                          {"x^1.5", std::pow(x, 1.5)},
                                                          {"2^x", std::pow(2, x)},
                                                          {"chi(x, 1, 2)", 2},
                                                          {"chi(x - 0.375, 1, 2)", 1},
                                                          {"floor(-2.5) + 10*ceil(2.5)", 27},
                                                          {"COS(Pi)", -1},
                                                          {"#3FF8000000000000", 1.5},
                                                          {"inf([1, 4]) + 10*mid([1, 4]) + 100*sup([1, 4])", 426},
                                                          {"1.e1 + .5 + 25E-2", 10.75}};
  for (const auto& [text, expected] : cases) {
    INFO(text);
    CHECK(has_residuals(with_x("0*x + " + text), {x}, {expected}));
  }
}

TEST_CASE("a decimal is the real number, and not the nearest double") {
  const model system = with_x("x - 0.1");
  const interval<double> value = values_at(system, system.data().task.equations, {0.1})[0];
  CHECK(value.upper() > 0);  // the double 0.1 is above one tenth
  const model exact = with_x("x + 0.1 + 0.2 - 0.3 - (0.1 + 0.2 - 0.3)*1e30");
  CHECK(has_residuals(exact, {1}, {1}));
}

TEST_CASE("vectors count from 1 in round brackets and from 0 in square ones") {
  const model system = minibex("Variables x[3]; M[2][2]; Constraints x(1) = x[1]; M(2,1) = M[0][1]; M(2)(2) = 0; end");
  CHECK(system.variables() == std::vector<std::string>{"x(1)", "x(2)", "x(3)", "M(1,1)", "M(1,2)", "M(2,1)", "M(2,2)"});
  CHECK(has_residuals(system, {1, 10, 100, 2, 3, 7, 11}, {-9, 4, 11}));
}

TEST_CASE("matrices multiply, transpose, slice and concatenate") {
  const model system = minibex(R"(
    Constants A[2][2] = ((1, 2); (3, 4)); b[2] = (5; 6);
    Variables x[2];
    Constraints
      A*x = b;  x'*A = (0, 0);  x'*x = 0;  x*x = 0;  A(:, 2) - 2*x = 0;  (x; 7)(2:3) = 0;  trace((x, b)) = 0;
      cross((x; 1), (1; 2; 3)) = 0;  -x/2 = 0;
    end)");
  CHECK(has_residuals(system, {10, 100},
                      {205, 424, 310, 420, 10100, 10100, -18, -196, 100, 7, 16, 298, -29, -80, -5, -50}));
}

TEST_CASE("loops, sums and aliases are written out") {
  const model system = minibex(R"(
    Constants n = 3;
    Variables x[n];
    Constraints
      total = sum(i = 1:n, i*x(i));
      for i = 1:n-1;
        gap = x(i+1) - x(i);
        for j = i:2; j*gap = total; end
      end
      for i = 2:1; x(9) = 0; end
    end)");
  CHECK(has_residuals(system, {1, 10, 100}, {9 - 321, 18 - 321, 180 - 321}));
  CHECK(system.warnings().empty());
}

TEST_CASE("a function sees its parameters and the constants, and not its caller's counter") {
  const model system = minibex(R"(
    Constants i = 100;
    function norm(v[2]) a = v(1)^2; b = v(2)^2; return a + b + i; end
    function twice(t) return 2*t end
    Variables x[2];
    Constraints for i = 1:1; twice(twice(norm(x))) = i; end end)");
  CHECK(has_residuals(system, {3, 4}, {499}));
}

TEST_CASE("RealPaver's sections may repeat, and have aliases, functions, ranges and tolerances") {
  const model system = realpaver(R"(
    Constants a = 2, b = a^3;  # a comment
    Variables x real in [-PI, +inf] tol(0., 1e-3), y in [-inf, b] tol 1e-2A;
    Functions monomial(c, x, d) = c*x^d;
    Aliases s = x + y;
    Constraints monomial(a, y, 3) == s, s in [1, 2];
    Constraints x >= y;
    Objectives MAX s;)");
  CHECK(has_residuals(system, {1, -2}, {-15}));
  CHECK(agree(values_at(system, system.data().task.inequalities, {1, -2}), {2, -3, -3}));
  CHECK(system.data().maximizes);
  CHECK(agree(values_at(system, {system.data().task.objective}, {1, -2}), {1}));
  CHECK(bounds_of(system)[1] == interval<double>::at_most(8));
  CHECK(!bounds_of(system)[0].is_bounded_above());
}

TEST_CASE("in a list of variables, 'in' bounds only the last, with a warning") {
  const model system = minibex("Variables x, y in [0, 1]; Constraints x = y; end");
  CHECK(bounds_of(system) == box<double>{interval<double>::entire(), {0, 1}});
  REQUIRE(system.warnings().size() == 1);
  CHECK(mentions(system.warnings()[0], "'x' is unbounded"));
}

TEST_CASE("a domain may be a constant, a ball, a point, a vector or arithmetic on intervals") {
  const model system = minibex(R"(
    Constants c in [1, 2];
    Variables a in c; b in <5, 0.5>; p in 3; v[2] in ([0, 1]; [-oo, 7]); w in 1 - 2*c; u in -[0, oo];
    Constraints a = 1; end)");
  CHECK(bounds_of(system) ==
        box<double>{
            {1, 2}, {4.5, 5.5}, {3, 3}, {0, 1}, interval<double>::at_most(7), {-3, -1}, interval<double>::at_most(0)});
}

TEST_CASE("an interval constant has one value wherever it is used, and each entry of a vector has its own") {
  const model system = minibex(R"(
    Constants c in [1, 2]; v[2] in [1, 2];
    Variables x;
    Constraints x = c; x + (c - c) = 0; x + (v(1) - v(2)) = 0; x + ([1, 2] - [1, 2]) = 0; end)");
  CHECK(values_at(system, system.data().task.equations, {0}) ==
        std::vector<interval<double>>{{-2, -1}, {0, 0}, {-1, 1}, {-1, 1}});
}

TEST_CASE("a strict inequality fails at equality") {
  const auto holds_at = [](const std::string& relation, double x) {
    const model system = minibex("Variables x; Constraints " + relation + "; end");
    bool all = true;
    for (const auto& value : values_at(system, system.data().task.inequalities, {x})) all = all && value.upper() <= 0;
    return all;
  };
  CHECK((holds_at("x <= 1", 1) && holds_at("x >= 1", 1) && holds_at("x < 1", 0) && holds_at("x > 1", 2)));
  CHECK(!(holds_at("x < 1", 1) || holds_at("x > 1", 1) || holds_at("x <= 1", 2) || holds_at("x >= 1", 0)));
}

TEST_CASE("a misspelt variable that becomes an alias is warned of") {
  const model system = minibex("Variables speed; Constraints sped = 3; end");
  REQUIRE(system.warnings().size() == 1);
  CHECK(mentions(system.warnings()[0], "did you mean 'speed'?"));
}

TEST_CASE("a text without a file name is told by its words") {
  CHECK(has_residuals(parse_model("Variables x in [0, 9]; Constraints x^3^2 == 0;"), {2}, {512}));
  CHECK(has_residuals(parse_model("Variables x in [0, 9]; Constraints x^3^2 = 0; end"), {2}, {64}));
}

}  // namespace grammar_test

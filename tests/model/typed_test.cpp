// Equations as people type them mean what they look like, and what could mean two things is refused.
#include <cmath>
#include <numbers>
#include <string>
#include <utility>
#include <vector>
#include <veriroot/model/typed/model.hpp>

#include "model/models.hpp"
#include "support/catch.hpp"

namespace typed_test {

using namespace veriroot;
using namespace veriroot::testing;
using texts = std::vector<std::string>;

model typed(const texts& equations, const texts& ranges = {}, bool minimizes = false) {
  detail::model_data data;
  detail::reader::typed_model(equations, ranges).read(minimizes, data);
  return model(std::move(data));
}

std::string refusal(const texts& equations, const texts& ranges = {}) {
  try {
    static_cast<void>(typed(equations, ranges));
  } catch (const model_error& error) {
    return error.what();
  }
  return "";
}

TEST_CASE("a typed formula has the value that it shows") {
  const double x = 0.375;
  const double p = std::numbers::pi;
  const double e = std::numbers::e;
  const std::vector<std::pair<std::string, double>> cases{
      {"2x^2 - 3(x+1)", 2 * x * x - 3 * (x + 1)},
      {"2x^2 = e^x", 2 * x * x - std::exp(x)},
      {"x² + x⁻¹ + 2x¹⁰", x * x + 1 / x + 2 * std::pow(x, 10)},
      {"x**2 == 1", x * x - 1},
      {"x.^2 .* x", x * x * x},
      {"np.sin(x) + math.pi", std::sin(x) + p},
      {"2np.arctan(x) + std::exp(x)", 2 * std::atan(x) + std::exp(x)},
      {"math.e**x + M_PI", std::exp(x) + p},
      {"x + 1d-3 + 2.5D+1", x + 25.001},
      {"(x+1)(x-1)^2", (x + 1) * (x - 1) * (x - 1)},
      {"2pi x", 2 * p * x},
      {"2πx", 2 * p * x},
      {"pi(x + 1)", p * (x + 1)},
      {"2 sin(x)cos(x)", std::sin(2 * x)},
      {"sin x cos x + ln 2", std::sin(2 * x) / 2 + std::log(2)},
      {"√x + 2√(x+1) + √2/2", std::sqrt(x) + 2 * std::sqrt(x + 1) + std::sqrt(0.5)},
      {"x(1 - x)^2", x * (1 - x) * (1 - x)},
      {"x^2(x - 1)", x * x * (x - 1)},
      {"x^2 sin(x)", x * x * std::sin(x)},
      {"e^(-x)x", x * std::exp(-x)},
      {"e^-x", std::exp(-x)},
      {"2e^x + 2e - x + 2e-1x", 2 * std::exp(x) + 2 * e - 0.8 * x},
      {"2|x - 1||x|", 2 * (1 - x) * x},
      {"||x| - 1|", 1 - x},
      {"3x/2 - 2x", -x / 2},
      {"1/2*3x", 1.5 * x},
      {"-2x^2", -2 * x * x},
      {"2^x²", std::pow(2, x * x)},
      {"sum(i=1:3, i x)", 6 * x},
      {"pow(2,3)x + max(0,1)", 8 * x + 1}};
  for (const auto& [text, expected] : cases) {
    INFO(text << " gave: " << refusal({text}));
    CHECK((refusal({text}).empty() && has_residuals(typed({text}), {x}, {expected})));
  }
}

TEST_CASE("an ambiguous formula is refused with its cause") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"1/2x", "(1/2)*x or 1/(2*x)"},
      {"1/-2 x", "after '/'"},
      {"1/(x+1)(x-1)", "after '/'"},
      {"x/2π", "after '/'"},
      {"e^2x", "e^(2*x) or e^2*x"},
      {"e^2(x+1)", "after '^'"},
      {"x^2y", "after '^'"},
      {"e^-k t", "after '^'"},
      {"e^x²y", "after '^'"},
      {"e^ πx", "after '^'"},
      {"erf x", "function or a variable"},
      {"cot^2(x)", "function or a variable"},
      {"x²^3", "add brackets"},
      {"xy = 1", "write x*y, or declare one variable with --in xy"},
      {"ax^2 = 1", "a*x"},
      {"xe^x = 1", "x*e"},
      {"sinx = 0", "sin(x)"},
      {"sin2x = 0", "sin(2x)"},
      {"x = sqrt2", "sqrt(2)"},
      {"xsin(x) = 1", "x*sin(...)"},
      {"sin 2x", "without brackets"},
      {"sin x/2", "without brackets"},
      {"sin^2(x)", "sin(x)^2"},
      {"√2x", "without brackets"},
      {"f(x) = 1", "no known function"},
      {"x(1) + x(2)", "--in 'x[3]'"},
      {"x[0] = 1", "--in 'x[3]'"},
      {"x 2 = 1", "needs a '*'"},
      {"x = 1 000", "needs a '*'"},
      {"x = 1_000", "plain decimal"},
      {"2d-3 = d", "ambiguous"},
      {"0 < x < 1", "chains of comparisons"},
      {"y' = y", "derivatives"},
      {"x - 1 and y - 2", "its own -e"},
      {"x^2=2,25", "decimal comma; write 2.25"},
      {"1,5*x=3", "decimal comma"},
      {"x=1,5y", "decimal comma"},
      {"(x+1,5)*2=3", "decimal comma"},
      {"x=sin(0,5)", "decimal comma"},
      {"x^2=2, 25", "no variable, and is false"},
      {"asec(x)", "not available; write it as acos(1/x)"},
      {"np.exp2(x)", "2^x"},
      {"scipy.special.jn(0, x)", "'jn' is not available\n"}};
  for (const auto& [text, cause] : cases) {
    INFO(text << " gave: " << refusal({text}));
    CHECK(mentions(refusal({text}), cause));
  }
}

TEST_CASE("names without a range follow the others as unbounded variables, in order, with a note") {
  const model system = typed({"y = x10 + x2", "theta = t"}, {"t=0..1"});
  CHECK(system.variables() == texts{"t", "theta", "x2", "x10", "y"});
  CHECK(bounds_of(system)[4] == interval<double>::entire());
  REQUIRE(system.warnings().size() == 1);
  CHECK(mentions(system.warnings()[0], "theta, x2, x10 and y are taken as unbounded variables"));
  CHECK(mentions(refusal({"t^2 = 2"}, {"x=0..2"}), "'t' has no --in, while 'x' has one"));
}

TEST_CASE("a declared name is a variable, whatever else it could be") {
  CHECK(has_residuals(typed({"e^2 + 2xy + sin + math.e"}, {"e", "xy", "sin"}), {3, 5, 7}, {26 + std::numbers::e}));
  CHECK(has_residuals(typed({"x(1)^2 + 2x(2) + (2*x)(2)"}, {"x[2]"}), {3, 5}, {29}));
}

TEST_CASE("a range is read, and one with another separator is refused") {
  CHECK(
      bounds_of(typed({"a+b+c+h+f+g"}, {"a=-1..2.", "b=1-0.25", "c=(0-2)", "h in [0,1]", "f=1d1..inf", "g=0..2√4"})) ==
      box<double>{{-1, 2}, {0.75, 0.75}, {-2, -2}, {0, 1}, interval<double>::at_least(10), {0, 4}});
  const std::vector<std::pair<std::string, std::string>> cases{{"x=0-2", "write 0..2 for the range"},
                                                               {"x=-5--1", "-5..-1"},
                                                               {"x in 0 - 2pi", "0..2pi"},
                                                               {"x=0-inf", "0..inf"},
                                                               {"x=0:2", "0..2"},
                                                               {"x=0,2", "0..2"},
                                                               {"x=(0, 2)", "0..2"},
                                                               {"x=0 to 2", "0..2"},
                                                               {"x=-pi pi", "0..2"},
                                                               {"x=1+-2", "0..2"},
                                                               {"x>=0", "0..inf"},
                                                               {"x=0...5", "two dots"},
                                                               {"x=0..", "both ends"},
                                                               {"x=0..1,5", "decimal comma"},
                                                               {"x=0..y", "unknown name 'y'"}};
  for (const auto& [text, cause] : cases) {
    INFO(text << " gave: " << refusal({"x"}, {text}));
    CHECK(mentions(refusal({"x"}, {text}), cause));
  }
}

TEST_CASE("an error names its argument and shows the place") {
  CHECK(refusal({"x = 1", "2y² + = 3"}) ==
        "-e '2y² + = 3': error: expected a number, a name or '(', found '='\n  2y² + = 3\n        ^");
  CHECK(refusal({"(x + 1", "y"}) == "-e '(x + 1': error: this bracket is never closed\n  (x + 1\n  ^");
  CHECK(mentions(refusal({"x +", "y"}), "but the argument ends here\n  x +\n     ^"));
  CHECK(refusal({"x"}, {"x=2..1"}).starts_with("--in 'x=2..1': error: this interval is reversed"));
}

TEST_CASE("for a minimum the bare expression is the objective") {
  const model system = typed({"x >= 2y", "(x-1)^2"}, {}, true);
  CHECK(agree(values_at(system, {system.data().task.objective}, {4, 0}), {9}));
  CHECK((system.data().task.equations.empty() && system.data().task.inequalities.size() == 1));
  CHECK(typed({"x - y", "maximize x"}, {}, true).data().task.equations.size() == 1);
}

TEST_CASE("arguments in the plain notation keep the fingerprint of the model that they spell") {
  const auto same = [](const texts& equations, const texts& ranges, const std::string& declarations) {
    std::string text = "Variables\n" + declarations + ";\nConstraints\n";
    for (const std::string& each : equations) text += each + ";\n";
    detail::model_data plain;
    detail::reader::parse(text, "", detail::reader::dialect::quick, plain);
    return typed(equations, ranges).data().fingerprint == plain.fingerprint;
  };
  CHECK(same({"x**2 == PI", "x=1,2*y=3 # note"}, {"x=-2..2*pi", "y"}, "x in [-2, 2*pi]; y"));
  CHECK(same({"for i=1:2", "x(i)^2 = sum(j=1:i,2*x[j-1])", "end"}, {"x[2]=0..1"}, "x[2] in [0, 1]"));
  CHECK(same({"(x,y)=(1,5)", "|x| in <1,2>"}, {"x real in [0,1] tol 1e-2A", "y=0.3"},
             "x real in [0,1] tol 1e-2A; y in 0.3"));
  CHECK(same({"function f(t) return t^2; end", "Constraints f(x) = 2"}, {"x in <1,2>"}, "x in <1,2>"));
  CHECK(same({"for i=1:2 x(i)=i end"}, {"y in [0,1]; x[2]=0..1"}, "y in [0,1]; x[2] in [0, 1]"));
  CHECK(same({"0*x = 1", "x(1)^2 = inf([1,2]) + mid(3)"}, {"x, y IN [0,1]-1"}, "x, y IN [0,1]-1"));
}

}  // namespace typed_test

// A model that cannot be read gets an error that names the place and the cause.
#include <string>
#include <system_error>
#include <utility>
#include <vector>

#include "model/models.hpp"
#include "support/catch.hpp"

namespace faults_test {

using namespace veriroot;
using namespace veriroot::testing;

std::string repeated(const std::string& text, int count) {
  std::string result;
  for (int i = 0; i < count; ++i) result += text;
  return result;
}

void check_faults(const std::vector<std::pair<std::string, std::string>>& cases, const std::string& before = "",
                  const std::string& after = "") {
  for (const auto& [text, cause] : cases) {
    const std::string message = fault_in(std::string(before).append(text).append(after));
    INFO(text.substr(0, 80) << " gave: " << message);
    CHECK(mentions(message, cause));
  }
}

TEST_CASE("an error shows the line, a caret and the likely name") {
  const std::string text = "Variables\n  \xCE\xB8, speed;\nConstraints\n  \xCE\xB8 + sepeD = 0;\nend\n";
  CHECK(fault_in(text) ==
        "model:4:7: error: unknown name 'sepeD'; did you mean 'speed'?\n    \xCE\xB8 + sepeD = 0;\n        ^");
  try {
    static_cast<void>(parse_model(text));
  } catch (const model_error& error) {
    CHECK((error.line() == 4 && error.column() == 7));
  }
}

TEST_CASE("each slip in a constraint is named") {
  check_faults({{"2x = 1", "a product needs a '*'"},
                {"x(x + 1) = 1", "a product needs a '*'"},
                {"pi(x) = 1", "a product needs a '*'"},
                {"sine(x) = 1", "did you mean 'sin'?"},
                {"sin + x = 1", "needs arguments"},
                {"atan2(x) = 1", "takes 2 arguments, not 1"},
                {"(x + 1 = 1", "expected ')'"},
                {"x + 1", "expected '='"},
                {"x\xC2\xB2 = 1", "write a power as x^2"},
                {"v(0) = 1", "x(i) counts from 1"},
                {"v[3] = 1", "outside 0 to 2"},
                {"v(1.5) = 1", "a constant integer"},
                {"v = (1, 2, 3)", "',' makes a row"},
                {"v + 1 = 0", "shapes do not match"},
                {"sin(v) = 0", "a scalar is needed"},
                {"x = oo", "infinity can only be a bound"},
                {"x = #7FF8000000000000", "not the bits of a finite double"},
                {"x = 1 /* never", "never closed"}},
               "Variables x; v[3]; Constraints ", "; end");
}

TEST_CASE("each slip in a declaration is named") {
  check_faults({{"", "declares no variables"},
                {"Varaibles x;", "did you mean 'Variables'?"},
                {"Variables x; x;", "'x' is already declared"},
                {"Variables x in [2, 1];", "reversed"},
                {"Variables x in [oo, oo];", "empty"},
                {"Variables x in [0, 1,5];", "write a decimal with a point"},
                {"Variables x in [0, sqrt(-1)];", "is not defined"},
                {"Variables x; y in [0, x];", "depends on a variable"},
                {"Variables x[0];", "at least 1"},
                {"function f(t) return f(t); end Variables x; Constraints f(x) = 0; end", "'f' calls itself"},
                {"Variables x; Constraints x = 0; end x = 1;", "nothing after 'end'"}});
}

TEST_CASE("what is not supported is refused by name") {
  check_faults({{"Variables n integer in [0, 5];", "integer and binary variables are not supported"},
                {"Variables x in {1, 2};", "unions are not supported"},
                {"Variables x in [0, 1]; Constraints x == 0, table({x}, {1});", "'table' constraints are not"},
                {"Variables x in [0, 1]; Constraints x == 0, piecewise(x, {});", "'piecewise' constraints are not"},
                {"Variables x in [0, 1]; Constraints x >= 0 -> x == 1;", "conditional constraints are not"},
                {"Variables x in [0, 1]; Objectives MIN x, MAX x;", "several objectives are not"},
                {"Variables x; Constraints integer(x); end", "'integer' constraints are not"},
                {"Variables x; Constraints diff(x, x) = 1; end", "'diff' is not supported"}});
}

TEST_CASE("input beyond a limit is refused") {
  check_faults({{repeated("(", 100'000), "nested deeper"},
                {repeated("-", 100'000), "nested deeper"},
                {"x" + repeated("^x", 100'000), "nested deeper"},
                {"x" + repeated("'", 100'000), "nested deeper"},
                {repeated("for i = 1:1; ", 100'000), "nested deeper"},
                {"for i = 1:1000000000; x = i; end x", "operations"},
                {"for i = 1:10000; for j = 1:10000; x = i; end end x", "operations"},
                {"1e99999999999999999999", "exponent is beyond the limit"},
                {repeated("1", 20'000), "more digits than the limit"},
                {"x^2000000", "power is beyond the limit"}},
               "Variables x; Constraints ", " = 0; end");
  check_faults({{"Variables x[2000][2000];", "variables pass the limit"},
                {"Constants c[100000][100000] = 1;", "operations"},
                {std::string(std::size_t{33} << 20U, ' '), "larger than the limit"}});
}

TEST_CASE("a function that is lacking is never taken for another") {
  for (const std::string name :
       {"cis", "log3", "jn", "erfi", "sind", "asec", "sinhc", "expi", "lg", "mod", "sn", "cosc"}) {
    const std::string message = fault_in("Variables x; Constraints " + name + "(x) = 1; end");
    INFO(message);
    CHECK((mentions(message, "is not available") && !mentions(message, "did you mean")));
  }
  check_faults({{"exp10", "10^x"}, {"sqtr", "did you mean 'sqrt'?"}, {"arctan", "did you mean 'atan'?"}},
               "Variables x; Constraints ", "(x) = 1; end");
}

TEST_CASE("a false equation that names no variable is refused") {
  const std::string before = "Constants n = 3; Variables x; Constraints x = 1; ";
  check_faults({{"PI = 3.14159", "'PI' is built in"},
                {"n = 4", "'n' already has a value"},
                {"s = 2; s = 3", "no variable, and is false"},
                {"for i = 1:2; i in [1, 1]; end", "no variable, and is false"}},
               before, "; end");
  for (const std::string text : {"n = 3", "0*x = 1", "s = 0*x; s = 1", "for i = 1:1; s = 0*x; s = 1; end", "1 <= n"}) {
    CHECK(minibex(before + text + "; end").warnings().empty());
  }
  for (const std::string text : {"pi = 3.14159265358979323846", "sqrt(-1) = 1", "n <= 1"}) {
    CHECK(minibex(before + text + "; end").warnings().size() == 1);
  }
}

TEST_CASE("work beyond the limit is refused before it is done") {
  std::string doubling = "function f0(t) return t + 1; end ";
  for (int k = 1; k <= 40; ++k) {
    const std::string inner = "f" + std::to_string(k - 1);
    doubling.append("function f").append(std::to_string(k)).append("(t) return ");
    doubling.append(inner).append("(t)*").append(inner).append("(t + 1); end ");
  }
  const std::string before = "Constants n = 90000; A[300][300] = 2; " + doubling +
                             "function g(t, m) return sum(k = 1:m, t*k); end Variables x; v[300]; Constraints ";
  for (const std::string& text : std::vector<std::string>{
           "sum(i = 1:90000, sum(j = 1:90000, x*i + j))", "sum(i = 1:n, sum(j = 1:i, x*i + j))",
           "sum(i = 1:1e4, sum(j = 1:floor(n/7), x*i + j))", "for i = 1:n; m = 2*i; for j = 1:m; x = i*j; end end x",
           repeated("sum(i = 1:2, ", 40) + "x*i" + repeated(")", 40), "f40(x)", "sum(i = 1:n, g(x + i, i))",
           "sum(i = 1:n, v'*A*(i*v))", "for i = 1:n; v = i; end x", "for i = 1:n; v(2:300) = i; end x",
           "sum(i = 1:n, sum(j = 1:max(i, n), x*i + j))", "sum(i = 1:n, sum(j = 1:1000*A(1, 2), x*i + j))"}) {
    INFO(text);
    detail::model_data data;
    const std::string whole = before + text + " = 0; end";
    CHECK(mentions(fault_in(whole), "operations"));
    CHECK_THROWS_AS(detail::reader::parse(whole, "", std::nullopt, data), model_error);
    CHECK(data.task.nodes.size() < 1000);
  }
  CHECK(has_residuals(minibex("Variables x; Constraints sum(i = 1:9000, sum(j = 1:min(9000, 1), x)) = 0; end"), {1},
                      {9000}));
  // Only the first turn is long here.
  CHECK(has_residuals(minibex("Variables x; Constraints sum(i = 1:9000, sum(j = 1:9000*(2 - i), x)) = 0; end"), {1},
                      {9000}));
}

TEST_CASE("reading can be abandoned, and leaves the variables that were declared") {
  detail::model_data data;
  const std::string text = "Variables x; y; Constraints sum(i = 1:1000000, x*i) = y; end";
  CHECK(!detail::runs_to_its_end([] { return true; }, [&] { detail::reader::parse(text, "", std::nullopt, data); }));
  CHECK(data.variables == std::vector<std::string>{"x", "y"});
  CHECK(data.task.nodes.size() < 100'000);
}

TEST_CASE("input just within the limits is read") {
  const std::string horner = repeated("1 + x*(", 390) + "x" + repeated(")", 390);
  CHECK(has_residuals(minibex("Variables x; Constraints " + horner + " = 0; end"), {1}, {391}));
  CHECK(has_residuals(minibex("Variables x; Constraints x" + repeated(" + x", 50'000) + " = 0; end"), {1}, {50'001}));
}

TEST_CASE("a missing file is named") {
  CHECK_THROWS_AS(read_model("no such file.bch"), std::system_error);
  CHECK_THROWS_WITH(read_model("no such file.bch"),
                    "veriroot: cannot read 'no such file.bch': No such file or directory");
}

}  // namespace faults_test

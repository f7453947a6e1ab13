// An interval constant is one unknown value wherever it stands, and an exponent is an integer only if it is certain.
#include <algorithm>
#include <string>
#include <vector>

#include "model/models.hpp"
#include "support/catch.hpp"

namespace intervals_test {

using namespace veriroot;
using namespace veriroot::testing;

std::string with_c(const std::string& rest) { return "Constants c in [1, 2]; " + rest + "; end"; }

// Whether x meets the bounds and the side conditions: 1 for every value of c, -1 for none, and 0 if that is not proven.
int is_allowed(const std::string& text, double x) {
  const model system = minibex(with_c(text));
  const auto domain = detail::domain_of<double>(system.data().task);
  int verdict = contains(domain.inner[0], x) ? 1 : contains(domain.outer[0], x) ? 0 : -1;
  for (const interval<double>& value : values_at(system, system.data().task.inequalities, {x})) {
    verdict = std::min(verdict, value.upper() <= 0 ? 1 : value.lower() > 0 ? -1 : 0);
  }
  return verdict;
}

TEST_CASE("a bound that holds an interval constant is met for certain only within its least value") {
  for (const std::string set : {"[0, c]", "[c - 2, c]", "-[-c, 0]", "2*[0, c/2]", "<c - 1, 1>", "[0, [1, 2]]",
                                "[0, sqrt(c^2)]", "[-oo, c]", "[0, sup([0, c])]"}) {
    for (const std::string& text : {"Variables x in " + set, "Variables x; Constraints x in " + set}) {
      INFO(text);
      CHECK((is_allowed(text, 0.5) == 1 && is_allowed(text, 1.5) == 0 && is_allowed(text, 2.5) == -1));
    }
  }
  CHECK(is_allowed("Variables x in [0, c*(3 - c)]", 2.1) == 0);
  CHECK(is_allowed("Variables x in [0, c*(3 - c)]", 3) <= 0);
  CHECK(is_allowed("d in [0, oo]; Variables x in [0, d]", 1) == 0);
  CHECK(is_allowed("d in [0, c]; Variables x in d", 1.5) == 0);
  CHECK(is_allowed("Variables x in [0, sup(c)]", 1.5) == 1);
}

TEST_CASE("a domain from c to c is the value of c") {
  const model system = minibex(with_c("Variables x in [c, c]"));
  CHECK(values_at(system, system.data().task.equations, {0}) == std::vector<interval<double>>{{-2, -1}});
}

TEST_CASE("a set whose ends are not known is refused") {
  for (const std::string text :
       {"Variables x in c*(3 - c)", "Variables x; Constraints x in c*c", "Variables x in [0, sup(c*(3 - c))]",
        "v[2] in c*(3 - c); Variables x in v(1)", "Variables x in c + [0, c]", "Variables x in c + [-1, 1]",
        "Variables x in sin(c)", "function f(t) return t*(3 - t); end Variables x in f([1, 2])"}) {
    INFO(text);
    CHECK(mentions(fault_in(with_c(text)), "as [lower, upper]"));
  }
  CHECK(bounds_of(minibex("Variables x in [1, 2]*[3, 4] + [0, 1];")) == box<double>{{3, 9}});
}

TEST_CASE("a constant in an interval constant has a value of its own") {
  const model system = minibex(with_c("d in c; f = c; Variables x; Constraints x = d - c; x = f - c"));
  CHECK(values_at(system, system.data().task.equations, {0}) == std::vector<interval<double>>{{-1, 1}, {0, 0}});
}

TEST_CASE("a variable whose domain is a point is a constant in an exponent") {
  const model system = minibex(R"(
    function f(u, k) return u^k; end
    Variables x in [-9, 9]; n in [2, 2]; t in 1/3;
    Constraints x^n = 0; pow(x, n + 1) = 0; x^(-n*n) = 0; x^(3*t) = 0; f(x, abs(-n)) = 0; x^(n^n) = 0; end)");
  CHECK(has_residuals(system, {-2, 2, 1.0 / 3}, {4, -8, 0.0625, -2, 4, 16}));
  CHECK(system.warnings().empty());
  CHECK(
      mentions(fault_in("Variables x; n in sqrt(2); Constraints x^(n^2) = 4; end"), "cannot be told from an integer"));
}

TEST_CASE("an exponent that may be an integer is warned of where the base may be negative") {
  const auto warns = [](const std::string& text) {
    const model system = minibex(with_c(text));
    return system.warnings().size() == 1 && mentions(system.warnings()[0], "negative base");
  };
  CHECK(warns("Variables x in [-9, 9]; Constraints x^c = 4"));
  CHECK(warns("Variables x in [-9, 9]; Constraints pow(x, [1.9, 2.1]) = 4"));
  CHECK(warns("Variables x in [-9, 9]; n in [1.9, 2.1]; Constraints x^n = 4; n = 2"));
  CHECK(warns("Variables x; Constraints (-2)^c = x"));
  CHECK(!warns("Variables x in [0, 9]; Constraints x^c = 4"));
  CHECK(!warns("Variables x in [-9, 9]; Constraints x^[2.1, 2.2] = 4"));
  CHECK(!warns("Variables x; Constraints c^x = 4"));
}

}  // namespace intervals_test

#include <veriroot/expression/normalize.hpp>
#include <veriroot/expression/record.hpp>

#include "support/catch.hpp"

namespace graph_test {

using namespace veriroot;
using namespace veriroot::detail;
using namespace veriroot::literals;

TEST_CASE("equal subexpressions are one node") {
  graph nodes;
  const recording scope(nodes);
  const expression x = expression::of(nodes.variable(0));
  const expression y = expression::of(nodes.variable(1));
  CHECK(sin(x * y).id() == sin(y * x).id());
  CHECK((x - y).id() != (y - x).id());
  CHECK((x * x).id() == pow(x, 2.0).id());
}

TEST_CASE("constants fold exactly, and as intervals where they overflow a fraction") {
  graph nodes;
  const recording scope(nodes);
  CHECK((expression(0.1_dec) * 10 - 1).id() == graph::zero);
  CHECK((expression(0.1) * 10 - 1).id() != graph::zero);
  CHECK((expression(pi) - pi).id() == graph::zero);
  const expression large = pow(expression(3), 39) * 9 + 1;
  CHECK_FALSE(nodes.fraction(large.id()));
  CHECK(subset(nodes[large.id()].range, interval<double>(3.6472996377170e19, 3.6472996377171e19)));
  CHECK(contains(nodes[(large - pow(expression(3), 41)).id()].range, 1.0));
}

TEST_CASE("a constant that may be undefined is not a constant") {
  graph nodes;
  const recording scope(nodes);
  CHECK_FALSE(nodes[(1 / expression(0)).id()].is_constant);
  CHECK_FALSE(nodes[sqrt(sin(expression(pi))).id()].is_constant);
  CHECK_FALSE(nodes[(0 * log(expression(-1))).id()].is_constant);
}

TEST_CASE("two intervals are two unknown values, and one interval is one") {
  graph nodes;
  const recording scope(nodes);
  const expression a = interval<double>(1, 2);
  const expression b = interval<double>(1, 2);
  CHECK(nodes[(a - b).id()].range == interval<double>(-1, 1));
  CHECK((a + -a).id() == graph::zero);
}

TEST_CASE("an exponent that cannot be told from an integer is refused") {
  graph nodes;
  const recording scope(nodes);
  const expression x = expression::of(nodes.variable(0));
  CHECK_THROWS_WITH(pow(x, sqr(sqrt(expression(2)))), Catch::Matchers::Contains("cannot be told from an integer"));
}

TEST_CASE("a value from one recording cannot enter another") {
  expression kept;
  graph first;
  graph second;
  const auto f = [&](const auto& x) { return kept = kept + x[0]; };
  static_cast<void>(record(first, f, 1));
  CHECK_THROWS_AS(record(second, f, 1), std::logic_error);
}

TEST_CASE("terms that cancel leave a guard for their domain") {
  graph nodes;
  const std::vector<node_id> roots = record(
      nodes, [](const auto& x) { return x[0] + log(x[0]) - log(x[0]) + 0 * sqrt(x[0]); }, 1);
  const normalizer normal(nodes, roots, true);
  CHECK(normal(roots[0]) == nodes.variable(0));
  CHECK(normal.guards().size() == 2);
}

}  // namespace graph_test

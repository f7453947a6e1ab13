#include <boost/multiprecision/cpp_int.hpp>
#include <veriroot/algebra/factors.hpp>
#include <veriroot/algebra/series.hpp>
#include <veriroot/expression/evaluate.hpp>
#include <veriroot/expression/subject_to.hpp>
#include <veriroot/number/mpfr.hpp>
#include <veriroot/simd/approximate.hpp>

#include "support/catch.hpp"
#include "support/random_systems.hpp"
#include "support/scale.hpp"

namespace formulas_test {

using namespace veriroot;
using namespace veriroot::detail;
using testing::dice;
using fine = interval<boost::multiprecision::mpfr_float>;

/// A function of x in which poles, edges and kinks at 0, 1 and -1 are common.
expression random_function(dice& roll, const expression& x, int depth) {  // NOLINT(misc-no-recursion)
  if (depth == 0) return roll.between(0, 3) > 0 ? x : expression(roll.between(-2, 4)) / 2;
  const expression a = random_function(roll, x, depth - 1);
  const auto other = [&] { return random_function(roll, x, roll.between(0, depth - 1)); };
  const int kind = roll.between(0, 36);
  if (kind < 9) return kind < 4 ? a + other() : a - other();
  if (kind < 14) return kind < 11 ? a * other() : a / other();
  if (kind == 14) return pow(a, roll.between(-3, 3));
  if (kind == 15) return pow(a, expression(2 * roll.between(-2, 2) + 1) / (2 * roll.between(1, 3)));
  const node_id b = (other() + x / 4).id();
  const node_id c = other().id();
  const auto chosen = static_cast<op>(static_cast<int>(op::root) + roll.between(0, int(op::select) - int(op::root)));
  const int parameter = chosen == op::root ? roll.between(3, 4) : (chosen == op::select ? roll.between(0, 1) : 0);
  return expression::of(recording::current().nodes().make(chosen, parameter, a.id(), b, c));
}

node_id random_node(dice& roll, graph& nodes) {
  const recording scope(nodes);
  return random_function(roll, expression::of(nodes.variable(0)), roll.between(1, 3)).id();
}

/// MPFR's enclosure of a node. It is empty unless it is sharp, and every operation has a value.
fine oracle(const graph& nodes, node_id id, const std::vector<fine>& at) {
  subgraph_walker walker;
  for (const fine& part : evaluate(nodes, walker.under(nodes, std::array{id}), at)) {
    if (part.is_empty()) return part;
  }
  const fine value = evaluate(nodes, std::array{id}, at)[0];
  return value.is_bounded() && extent_of(value) <= 1e-30 * magnitude_of(value) ? value : fine::empty();
}

TEST_CASE("the greatest common divisor of long integers is that of Boost") {
  using boost::multiprecision::cpp_int;
  dice roll(1);
  const auto draw = [&] {
    std::pair<big_integer, cpp_int> both{1, 1};
    for (int count = roll.between(0, 30); count > 0; --count) {
      const int factor = roll.between(-(1 << 29), 1 << 29);
      both = {both.first * factor + 1, both.second * factor + 1};
    }
    return both;
  };
  for (int trial = 0; trial < testing::scaled(300); ++trial) {
    const auto a = draw();
    const auto b = draw();
    const auto common = draw();
    REQUIRE(digits_of(greatest_common_divisor(a.first * common.first, b.first * common.first)) ==
            cpp_int(gcd(a.second, b.second) * abs(common.second)).str());
  }
}

TEST_CASE("the sines of the multiples of pi / 12 are exact, and so are the arctangents that lead back") {
  graph nodes;
  algebra ring(nodes);
  for (int k = -30; k <= 30; ++k) {
    const formula angle = ring.pi_times(rational(k) / 12);
    const formula sine = ring.wave(op::sin, angle);
    const formula cosine = ring.wave(op::cos, angle);
    const node_id value = ring.node_of(sine);
    REQUIRE(mag(nodes[value].range - sin(interval<double>(k * pi / 12))) < 1e-13);
    REQUIRE(ring.sign(plus(plus(times(sine, sine), times(cosine, cosine)), formula_of(1), -1)) == 0);
    if (std::abs(k) < 6) REQUIRE(plus(ring.atan(times(sine, ring.power(cosine, {-1, 1}))), angle, -1).empty());
  }
}

TEST_CASE("a formula has the value of its node, and its factors vanish with it") {
  const precision_scope<boost::multiprecision::mpfr_float> bits(300);
  dice roll(2);
  int compared = 0;
  for (int trial = 0; trial < testing::scaled(1500); ++trial) {
    graph nodes;
    const node_id root = random_node(roll, nodes);
    const int halves = roll.between(-4, 4);
    const std::vector<fine> x{fine(halves) / 2};
    const fine value = oracle(nodes, root, x);
    if (value.is_empty()) continue;
    INFO("trial " << trial);
    algebra ring(nodes);
    forms symbols(ring);
    try {
      const formula general = symbols.of(root);
      const formula at_point = forms(ring, {formula_of(rational(halves) / 2)}).of(root);
      for (const formula& each : {general, ring.simplified(general), at_point}) {
        const node_id id = ring.node_of(each);
        REQUIRE_FALSE(disjoint(evaluate(nodes, std::array{id}, x)[0], value));
      }
      fine product(1);
      for (const equation_factor& each : factorization(symbols, root).factors) product *= oracle(nodes, each.node, x);
      if (!product.is_empty()) REQUIRE(holds_zero(product) == holds_zero(value));
      ++compared;
    } catch (const intractable&) {
      continue;
    }
  }
  CHECK(compared > testing::scaled(1500) / 2);
}

TEST_CASE("after each exact term of a series, what is left of the node lies in the bound") {
  const precision_scope<boost::multiprecision::mpfr_float> bits(600);
  dice roll(3);
  int compared = 0;
  for (int trial = 0; trial < testing::scaled(1500); ++trial) {
    graph nodes;
    const node_id root = random_node(roll, nodes);
    algebra ring(nodes);
    const int way = 2 * roll.between(0, 1) - 1;
    const int centre = roll.between(-1, 2);  // 2 stands for infinity.
    const formula path =
        centre == 2 ? scaled(path_parameter(ring, 1, -1), way) : plus(formula_of(centre), path_parameter(ring, 1), way);
    const double reach = std::ldexp(1.0, -roll.between(2, 10));
    const fine t(roll.between(0, 1) == 0 ? reach : reach / roll.between(2, 50));
    const std::vector<fine> at{centre == 2 ? way / t : centre + way * t, t, -log(t)};
    fine left = oracle(nodes, root, at);
    if (left.is_empty()) continue;
    INFO("trial " << trial);
    try {
      path_series along(ring, {path}, reach, roll.between(1, 5));
      formula rest = along.of(root);
      REQUIRE_FALSE(along.is_undefined());
      const auto value_of = [&](const formula& part) {
        const node_id id = ring.node_of(part);
        return evaluate(nodes, std::array{id}, at)[0];
      };
      while (!rest.empty()) {
        const leading_term lead = along.order.lead_of(rest);
        if (!along.order.is_exact(ring.exponent_of(lead.scale))) throw intractable{};
        REQUIRE_FALSE(disjoint(left, fine(interval_cast<boost::multiprecision::mpfr_float>(lead.range)) *
                                         value_of(formula_of(1, lead.scale))));
        if (!lead.is_exact) break;
        left -= value_of(scaled(lead.coefficient, 1, lead.scale));
        add_multiple(rest, lead.coefficient, -1, lead.scale);
      }
      if (rest.empty()) REQUIRE(holds_zero(left));
      ++compared;
    } catch (const intractable&) {
      continue;
    }
  }
  CHECK(compared > testing::scaled(1500) / 2);
}

}  // namespace formulas_test

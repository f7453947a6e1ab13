#include <veriroot/autodiff/derivatives.hpp>
#include <veriroot/expression/differentiate.hpp>
#include <veriroot/expression/normalize.hpp>
#include <veriroot/expression/record.hpp>

#include "support/catch.hpp"
#include "support/random_systems.hpp"
#include "support/scale.hpp"

namespace rewriting_test {

using namespace veriroot;
using namespace veriroot::detail;
using dual = autodiff<interval<double>>;

/// Autodiff lets a branch that is not taken sit on the edge of its domain, where derivative nodes do not hold.
bool touches_an_edge(const graph& nodes, const std::vector<node_id>& guards, const box<double>& at) {
  return std::any_of(guards.begin(), guards.end(), [&](node_id id) {
    if (!is_partial(nodes[id].kind, nodes[id].parameter)) return false;
    const auto operands = evaluate(nodes, std::array{nodes.operand(id, 0), nodes.operand(id, 1)}, at);
    return validity_on(nodes[id].kind, nodes[id].parameter, operands[0], operands[1]) == validity::defined;
  });
}

TEST_CASE("the normal forms and their derivative nodes agree with autodiff on the formula as written") {
  testing::dice roll(1);
  int compared = 0;
  for (int trial = 0; trial < testing::scaled(1500); ++trial) {
    testing::planted_system system(roll, 3, 2, 4);
    graph& nodes = system.task.nodes;
    const box<double> at = point_box(mid(system.box_around(roll, 1, false)));
    const std::vector<dual> expected = evaluate(nodes, system.task.equations, variables_at(at));
    const normalizer normal(nodes, system.task.equations, trial % 2 == 0);
    std::vector<node_id> images = normal.guards();
    for (const node_id id : system.task.equations) images.push_back(normal(id));
    bool is_defined = true;
    for (const interval<double>& each : evaluate(nodes, images, at)) is_defined = is_defined && !each.is_empty();
    INFO("trial " << trial);
    if (expected[0].is_defined() && expected[1].is_defined()) REQUIRE(is_defined);
    if (!expected[0].is_smooth() || touches_an_edge(nodes, normal.guards(), at)) continue;

    const node_id image = normal(system.task.equations[0]);
    std::vector<node_id> wanted{image, graph::zero, graph::zero, graph::zero};
    for (const partial_node& each : differentiator(nodes).gradient(image)) wanted[1 + each.variable] = each.derivative;
    const std::vector<interval<double>> found = evaluate(nodes, wanted, at);
    REQUIRE_FALSE(disjoint(found[0], expected[0].value()));
    for (std::size_t j = 0; j < 3; ++j) REQUIRE_FALSE(disjoint(found[1 + j], expected[0].derivative(j)));
    compared += width(found[0]) < 1e-6 && width(found[1]) < 1e-6 ? 1 : 0;
  }
  CHECK(compared > testing::scaled(1500) / 2);
}

TEST_CASE("factoring gives the exact range where each variable can be made to occur once") {
  graph nodes;
  const auto f = [](const auto& x) { return std::array{x[0] * x[0] - 2 * x[0], x[0] * x[1] - x[0] * x[2]}; };
  const std::vector<node_id> roots = record(nodes, f, 3);
  const normalizer normal(nodes, roots, true);
  const auto range =
      evaluate(nodes, std::array{normal(roots[0]), normal(roots[1])}, box<double>{{0, 2}, {4, 5}, {3, 4}});
  CHECK(range[0] == interval<double>(-1, 0));
  CHECK(range[1] == interval<double>(0, 4));
}

TEST_CASE("a long sum and a repeated square are rewritten without recursion or unfolding") {
  graph nodes;
  const auto f = [](const auto& x) {
    auto sum = x[0];
    auto power = x[0] * x[1];
    for (int k = 0; k < 100000; ++k) sum += x[k % 2];
    for (int k = 0; k < 200; ++k) power = power * (power * x[1]);
    return std::array{sum, power};
  };
  const std::vector<node_id> roots = record(nodes, f, 2);
  const normalizer normal(nodes, roots, true);
  CHECK(nodes.term_count(normal(roots[0])) == 2);
  const auto values = evaluate(nodes, std::array{normal(roots[0]), normal(roots[1])}, box<double>{{-1, -1}, {1, 1}});
  CHECK(values[0] == interval<double>(-1));
  CHECK(values[1] == interval<double>(1));
}

}  // namespace rewriting_test

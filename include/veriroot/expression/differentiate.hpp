// Derivatives as nodes of the graph, by reverse accumulation of the local rules of autodiff.
#pragma once

#include <array>
#include <cstdint>
#include <vector>
#include <veriroot/autodiff/autodiff.hpp>
#include <veriroot/expression/evaluate.hpp>
#include <veriroot/expression/monomial.hpp>
#include <veriroot/expression/tape.hpp>
#include <veriroot/linalg/buffer.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

struct partial_node {
  std::uint32_t variable = 0;
  node_id derivative = graph::zero;
};

class differentiator {
 public:
  explicit differentiator(graph& nodes, int depth = 0) : nodes_(nodes), depth_(depth) {}

  /// The derivative by each variable that occurs under `root`. It is valid where all operations under it are Lipschitz.
  [[nodiscard]] buffer<partial_node> gradient(node_id root) {  // NOLINT(misc-no-recursion)
    const recording scope(nodes_, true);
    const std::vector<node_id>& order = walker_.under(nodes_, std::array{root});
    if (!order.empty() && root >= last_share_.size()) {
      last_share_.resize(nodes_.size(), none);
      slopes_.resize(nodes_.size(), std::array{no_node, no_node, no_node});
    }
    shares_.clear();
    give(root, {graph::one, graph::one});
    buffer<partial_node> result;
    for (std::size_t k = order.size(); k-- > 0;) {
      const node_id id = order[k];
      const term weight = take(id);
      if (nodes_[id].kind == op::variable) {
        result.push_back({std::uint32_t(nodes_[id].parameter), nodes_.multiply(weight.coefficient, weight.factor)});
      } else if (nodes_[id].kind == op::linear) {
        for (std::size_t t = 0; t < nodes_.term_count(id); ++t) {
          const term each = nodes_.term_of(id, t);
          give(each.factor, is_moderate(nodes_, each.coefficient)
                                ? term{nodes_.multiply(weight.coefficient, each.coefficient), weight.factor}
                                : term{weight.coefficient, nodes_.multiply(each.coefficient, weight.factor)});
        }
      } else if (is_worth_branching(id)) {
        pass_by_branches(id, weight);
      } else {
        pass_down(id, weight);
      }
    }
    return result;
  }

 private:
  static constexpr std::uint32_t none = UINT32_MAX;
  /// What one user of a node adds to the derivative by it, in a list for each node.
  struct share {
    term value;
    std::uint32_t previous = none;
  };

  void give(node_id id, term value) {
    if (nodes_[id].is_constant) return;
    shares_.push_back({value, last_share_[id]});
    last_share_[id] = to_index(shares_.size() - 1);
  }

  [[nodiscard]] term take(node_id id) {
    terms_.clear();
    for (std::uint32_t at = std::exchange(last_share_[id], none); at != none; at = shares_[at].previous) {
      terms_.push_back(shares_[at].value);
    }
    return terms_.size() == 1 ? terms_[0] : without_coefficient(nodes_, collected_sum(nodes_, graph::zero, terms_));
  }

  /// Each kink takes two more passes, and so does each one under it.
  [[nodiscard]] bool is_worth_branching(node_id id) const {
    return (nodes_[id].kind == op::min || nodes_[id].kind == op::max) && depth_ < 3 && nodes_.size() < 4096;
  }

  /// The derivative of min or max is that of one operand, so over intervals it lies in the hull of the two. A weight
  /// for each operand would lose that they add up to 1.
  void pass_by_branches(node_id id, term weight) {  // NOLINT(misc-no-recursion)
    const std::size_t first = nodes_[id].kind == op::min ? 0 : 1;
    const node_id where_below = nodes_.operand(id, first);
    const node_id elsewhere = nodes_.operand(id, 1 - first);
    const node_id difference = nodes_.subtract(nodes_.operand(id, 0), nodes_.operand(id, 1));
    differentiator inner(nodes_, depth_ + 1);
    const buffer<partial_node> left = inner.gradient(where_below);
    const buffer<partial_node> right = inner.gradient(elsewhere);
    const auto slope = [](const buffer<partial_node>& list, std::uint32_t variable) {
      for (const partial_node& each : list) {
        if (each.variable == variable) return each.derivative;
      }
      return no_node;
    };
    const auto pass = [&](std::uint32_t variable, node_id below, node_id above) {
      const node_id chosen = nodes_.make(op::select, 0, difference, below, above == no_node ? graph::zero : above);
      give(nodes_.variable(variable), {weight.coefficient, nodes_.multiply(weight.factor, chosen)});
    };
    for (const partial_node& each : left) pass(each.variable, each.derivative, slope(right, each.variable));
    for (const partial_node& each : right) {
      if (slope(left, each.variable) == no_node) pass(each.variable, graph::zero, each.derivative);
    }
  }

  void pass_down(node_id id, term weight) {
    if (slopes_[id][0] == no_node) slopes_[id] = local_slopes(id);
    for (std::size_t k = 0; k < nodes_[id].count; ++k) {
      if (nodes_[nodes_.operand(id, k)].is_constant) continue;
      const term slope = without_coefficient(nodes_, slopes_[id][k]);
      give(nodes_.operand(id, k),
           {nodes_.multiply(weight.coefficient, slope.coefficient), nodes_.multiply(weight.factor, slope.factor)});
    }
  }

  [[nodiscard]] std::array<node_id, 3> local_slopes(node_id id) const {
    using dual = autodiff<expression>;
    const node here = nodes_[id];
    std::array<dual, 3> operands;
    for (std::size_t k = 0; k < here.count; ++k) {
      const expression value = expression::of(nodes_.operand(id, k));
      operands[k] = nodes_[value.id()].is_constant ? dual(value) : dual::variable(value, k, 3);
    }
    const dual result = apply(here.kind, here.parameter, operands[0], operands[1], operands[2]);
    return {result.derivative(0).id(), result.derivative(1).id(), result.derivative(2).id()};
  }

  graph& nodes_;
  int depth_;
  subgraph_walker walker_;
  buffer<share> shares_;
  std::vector<std::uint32_t> last_share_;
  buffer<std::array<node_id, 3>> slopes_;
  buffer<term> terms_;
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

// Rewrites expressions for points that are far out, in terms of their direction and the inverse of their size.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <span>
#include <vector>
#include <veriroot/expression/evaluate.hpp>
#include <veriroot/expression/tape.hpp>
#include <veriroot/linalg/box.hpp>
#include <veriroot/linalg/buffer.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// Substitutes u / t for each scaled variable, where u keeps that variable's number and t is one more variable. Each
/// node becomes its image over a power of t, chosen so that the image of a polynomial is finite at t = 0.
class homogenizer {
 public:
  /// `region` holds the new variables, with t last and within [0, 1].
  homogenizer(graph& nodes, std::span<const node_id> roots, const std::vector<char>& is_scaled,
              const box<double>& region)
      : nodes_(nodes), region_(region), t_(nodes.variable(is_scaled.size())), forms_(nodes.size()) {
    subgraph_walker walker;
    for (const node_id id : walker.under(nodes, roots)) {
      const bool is_variable = nodes[id].kind == op::variable;
      forms_[id] = is_variable ? form{id, is_scaled[static_cast<std::size_t>(nodes[id].parameter)]} : rewritten(id);
    }
  }

  /// Where t > 0 and the root is defined, this has its sign, for some values of the uncertain constants in it.
  [[nodiscard]] node_id operator()(node_id root) const { return form_of(root).image; }

 private:
  /// image / t^degree.
  struct form {
    node_id image = no_node;
    int degree = 0;
  };

  /// This keeps degrees far from overflow.
  static constexpr int largest_degree = 1 << 12;
  /// The degree that an exponential is given, so that it outgrows any lesser power.
  static constexpr int exponential_degree = 32;

  [[nodiscard]] form form_of(node_id id) const { return nodes_[id].is_constant ? form{id, 0} : forms_[id]; }
  /// The node times t^degree.
  [[nodiscard]] node_id at_degree(node_id id, int degree) {
    const form own = form_of(id);
    return nodes_.multiply(own.image, nodes_.power(t_, degree - own.degree));
  }

  [[nodiscard]] form sum(node_id id) {
    const node_id offset = nodes_.operand(id, 0);
    int degree = offset == graph::zero ? form_of(nodes_.term_of(id, 0).factor).degree : 0;
    buffer<term> terms;
    for (std::size_t k = 0; k < nodes_.term_count(id); ++k) terms.push_back(nodes_.term_of(id, k));
    for (const term& each : terms) degree = std::max(degree, form_of(each.factor).degree);
    for (term& each : terms) each.factor = at_degree(each.factor, degree);
    if (offset != graph::zero) terms.push_back({offset, nodes_.power(t_, degree)});
    return {nodes_.linear(graph::zero, terms), degree};
  }

  /// For z >= h / t and K = `exponential_degree`, exp(z) >= z^(K+1) / (K+1)! gives exp(z) t^K >= h^(K+1) / ((K+1)! t).
  /// K is even, so the same holds for sinh and cosh. There is no image unless the argument grows with one sign.
  [[nodiscard]] form exponential(op kind, form argument) {
    if (argument.degree < 1) return {};
    const interval<double> h = evaluate(nodes_, std::array{argument.image}, region_)[0];
    if (h.is_empty() || contains(h, 0.0)) return {};
    interval<double> least = 1 / interval<double>(region_[region_.size() - 1].upper());
    for (int k = 1; k <= exponential_degree + 1; ++k) least = least * mig(h) / k;
    if (least.lower() < 1e-300) return {};
    if (kind == op::exp && h.lower() < 0) {
      return {nodes_.uncertain(graph::zero, nodes_.number((1 / least).upper())), -exponential_degree};
    }
    const node_id size = nodes_.uncertain(nodes_.number(least.lower()), no_node);
    return {kind == op::sinh && h.lower() < 0 ? nodes_.negate(size) : size, exponential_degree};
  }

  /// The form of an operation that commutes with a positive factor, or that has a rule of growth; or no image.
  [[nodiscard]] form graded(const node& here, node_id a, node_id b) {
    const form left = form_of(a);
    const form right = form_of(b);
    switch (here.kind) {
      case op::multiply: return {nodes_.multiply(left.image, right.image), left.degree + right.degree};
      case op::divide: return {nodes_.divide(left.image, right.image), left.degree - right.degree};
      case op::power:
        if (here.parameter < -largest_degree || here.parameter > largest_degree) return {};
        return {nodes_.power(left.image, here.parameter), left.degree * here.parameter};
      case op::sqrt: {
        const int even = left.degree + (left.degree % 2 != 0 ? 1 : 0);
        return {nodes_.function(op::sqrt, at_degree(a, even)), even / 2};
      }
      case op::abs:
      case op::min:
      case op::max: {
        const int degree = std::max(left.degree, right.degree);
        const node_id first = at_degree(a, degree);
        return {nodes_.make(here.kind, 0, first, at_degree(b, degree), first), degree};
      }
      case op::exp:
      case op::sinh:
      case op::cosh: return exponential(here.kind, left);
      case op::real_power:
        if (!nodes_[a].is_constant || !(nodes_[a].range.lower() > 0)) return {};
        return exponential(op::exp, {nodes_.multiply(nodes_.function(op::log, a), right.image), right.degree});
      default: return {};
    }
  }

  [[nodiscard]] form rewritten(node_id id) {
    const node here = nodes_[id];
    if (here.kind == op::linear) return sum(id);
    const form found = graded(here, nodes_.operand(id, 0), nodes_.operand(id, 1));
    if (found.image != no_node && std::abs(found.degree) <= largest_degree) return found;
    std::array<node_id, 3> plain{};
    for (std::size_t k = 0; k < plain.size(); ++k) plain[k] = at_degree(nodes_.operand(id, k), 0);
    return {nodes_.make(here.kind, here.parameter, plain[0], plain[1], plain[2]), 0};
  }

  graph& nodes_;
  const box<double>& region_;
  node_id t_;
  buffer<form> forms_;
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

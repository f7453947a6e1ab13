// Puts expressions in a normal form: flat sums with like terms collected, and sorted products.
#pragma once

#include <cstdint>
#include <span>
#include <vector>
#include <veriroot/expression/factoring.hpp>
#include <veriroot/expression/monomial.hpp>
#include <veriroot/linalg/buffer.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// The image of a node equals it wherever it is defined. It is defined exactly where the image and all `guards` are.
class normalizer {
 public:
  /// Variable j is replaced by the constant `fixed[j]`, if there is one and it is not `no_node`.
  normalizer(graph& nodes, std::span<const node_id> roots, bool factoring, std::span<const node_id> fixed = {})
      : nodes_(nodes), factoring_(factoring), image_(nodes.size(), no_node), uses_(nodes.size()), user_(nodes.size()) {
    const std::vector<char> needed = reachable(nodes, roots, false);
    for (const node_id id : roots) uses_[id] = 2;
    for (node_id id = 0; id < needed.size(); ++id) {
      if (needed[id] == 0 || nodes[id].is_constant) continue;
      for (const node_id operand : nodes.operands(id)) {
        ++uses_[operand];
        user_[operand] = nodes[id].kind;
      }
    }
    for (node_id id = 0; id < needed.size(); ++id) {
      if (needed[id] == 0 || is_inner(id)) continue;
      const auto j = static_cast<std::size_t>(nodes[id].parameter);
      const bool is_fixed = nodes[id].kind == op::variable && j < fixed.size() && fixed[j] != no_node;
      image_[id] = is_fixed ? fixed[j] : rewritten(id);
    }
  }

  [[nodiscard]] node_id operator()(node_id root) const { return image_[root]; }
  /// The images of the operations that are not defined everywhere, some of which the roots' images may have lost.
  [[nodiscard]] const std::vector<node_id>& guards() const { return guards_; }

 private:
  /// A shared sum up to this long is merged into a sum that has one of its terms, so that they can cancel.
  static constexpr std::size_t longest_merged_sum = 32;

  /// Whether the node is only a link in a longer sum or product, which is then rewritten in one go.
  [[nodiscard]] bool is_inner(node_id id) const {
    const op kind = nodes_[id].kind;
    return (kind == op::linear || kind == op::multiply) && !nodes_[id].is_constant && uses_[id] == 1 &&
           user_[id] == kind;
  }

  [[nodiscard]] node_id rewritten(node_id id) {
    const node here = nodes_[id];
    if (here.is_constant || here.kind == op::variable) return id;
    if (here.kind == op::linear) return sum(id);
    if (here.kind == op::multiply) return product(id);
    const auto at = [&](std::size_t k) { return image_[nodes_.operand(id, k)]; };
    if (here.kind == op::power && here.parameter > 0 && here.parameter <= 4) {
      const term scaled = without_coefficient(nodes_, at(0));
      return nodes_.multiply(nodes_.power(scaled.coefficient, here.parameter),
                             nodes_.power(scaled.factor, here.parameter));
    }
    const node_id result = nodes_.make(here.kind, here.parameter, at(0), at(1), at(2));
    if (is_partial(here.kind, here.parameter) && !nodes_[result].is_constant) guards_.push_back(result);
    return result;
  }

  [[nodiscard]] node_id product(node_id top) {
    node_id coefficient = graph::one;
    factors_.clear();
    open_.clear();
    open_.push_back({graph::one, top});
    while (!open_.empty()) {
      const node_id id = open_.back().factor;
      open_.pop_back();
      if (id == top || is_inner(id)) {
        open_.push_back({graph::one, nodes_.operand(id, 1)});
        open_.push_back({graph::one, nodes_.operand(id, 0)});
        continue;
      }
      const term part = without_coefficient(nodes_, image_[id]);
      coefficient = nodes_.multiply(coefficient, part.coefficient);
      if (part.factor != graph::one) add_factors(nodes_, part.factor, factors_);
    }
    return nodes_.multiply(coefficient, product_of(nodes_, factors_));
  }

  /// Adds `weight` times a linear node to `offset` and `terms`.
  void spread(node_id weight, node_id linear, node_id& offset, buffer<term>& terms) {
    offset = nodes_.add(offset, nodes_.multiply(weight, nodes_.operand(linear, 0)));
    for (std::size_t k = 0; k < nodes_.term_count(linear); ++k) {
      const term each = nodes_.term_of(linear, k);
      terms.push_back({nodes_.multiply(weight, each.coefficient), each.factor});
    }
  }

  [[nodiscard]] node_id sum(node_id top) {
    node_id offset = graph::zero;
    terms_.clear();
    open_.clear();
    spread(graph::one, top, offset, open_);
    while (!open_.empty()) {
      const term each = open_.back();
      open_.pop_back();
      if (is_inner(each.factor)) {
        spread(each.coefficient, each.factor, offset, open_);
      } else {
        terms_.push_back({each.coefficient, image_[each.factor]});
      }
    }
    for (std::size_t k = 0, count = terms_.size(); k < count; ++k) {
      const term each = terms_[k];
      if (!is_worth_merging(each.factor)) continue;
      terms_[k].coefficient = graph::zero;
      spread(each.coefficient, each.factor, offset, terms_);
    }
    const node_id flat = collected_sum(nodes_, offset, terms_);
    return factoring_ && !nodes_[flat].is_constant ? sum_factorer(nodes_).factored(flat) : flat;
  }

  [[nodiscard]] bool is_worth_merging(node_id id) const {
    if (nodes_[id].kind != op::linear || nodes_[id].is_constant) return false;
    const std::size_t count = nodes_.term_count(id);
    if (count == 1) return true;
    if (count > longest_merged_sum || terms_.size() > 4 * longest_merged_sum) return false;
    for (std::size_t k = 0; k < count; ++k) {
      for (const term& other : terms_) {
        if (other.factor == nodes_.term_of(id, k).factor) return true;
      }
    }
    return false;
  }

  graph& nodes_;
  bool factoring_;
  std::vector<node_id> image_;
  std::vector<std::uint32_t> uses_;
  buffer<op> user_;
  std::vector<node_id> guards_;
  buffer<term> open_;
  buffer<term> terms_;
  buffer<factor> factors_;
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

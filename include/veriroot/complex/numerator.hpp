// An equation without its poles.
#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <span>
#include <vector>
#include <veriroot/expression/tape.hpp>

namespace veriroot::detail {

/// Writes each node as a numerator over a product of powers. Wherever the node is defined, so are those, the product
/// is not 0, and the quotient is the node. So the numerator has all the zeros of the node, with their multiplicities,
/// and may have more where the node is not defined. Quotients inside other functions stay.
class numerators {
 public:
  numerators(graph& nodes, std::span<const node_id> roots) : nodes_(nodes) {
    subgraph_walker walker;
    for (const node_id id : walker.under(nodes, roots)) known_[id] = cleared(id);
  }

  [[nodiscard]] node_id operator()(node_id id) const { return of(id).top; }

 private:
  using powers = std::map<node_id, std::int64_t>;
  struct quotient {
    node_id top;
    powers below{};
  };

  [[nodiscard]] quotient of(node_id id) const { return nodes_[id].is_constant ? quotient{id} : known_.at(id); }

  [[nodiscard]] quotient cleared(node_id id) {
    const node here = nodes_[id];
    if (here.kind == op::variable) return {id};
    const node_id a = nodes_.operand(id, 0);
    quotient result{id};
    if (here.kind == op::linear) result = sum(id);
    if (here.kind == op::multiply) result = product(of(a), of(nodes_.operand(id, 1)));
    if (here.kind == op::divide) result = product(of(a), inverse(of(nodes_.operand(id, 1))));
    if (here.kind == op::power) {
      result = here.parameter < 0 ? inverse(of(a)) : of(a);
      result.top = nodes_.power(result.top, std::abs(here.parameter));
      for (auto& [base, exponent] : result.below) exponent *= std::abs(here.parameter);
    }
    if (here.kind == op::tan) result = {nodes_.function(op::sin, a), {{nodes_.function(op::cos, a), 1}}};
    if (here.kind == op::tanh) result = {nodes_.function(op::sinh, a), {{nodes_.function(op::cosh, a), 1}}};
    heed_limits(64 * result.below.size());
    return std::ranges::all_of(result.below, [](const auto& each) { return each.second <= largest_exponent; })
               ? result
               : quotient{id};
  }

  [[nodiscard]] node_id times(node_id a, const powers& factors) {
    node_id all = graph::one;
    for (const auto& [base, exponent] : factors) {
      if (exponent > 0) all = nodes_.multiply(all, nodes_.power(base, static_cast<int>(exponent)));
    }
    return nodes_.multiply(a, all);
  }

  [[nodiscard]] quotient product(quotient a, const quotient& b) {
    for (const auto& [base, exponent] : b.below) a.below[base] += exponent;
    return {nodes_.multiply(a.top, b.top), a.below};
  }

  /// The new denominator keeps its factors, so that a sum can share them.
  [[nodiscard]] quotient inverse(const quotient& a) {
    quotient result{times(graph::one, a.below)};
    for (std::vector<std::pair<node_id, std::int64_t>> open{{a.top, 1}}; !open.empty();) {
      const auto [id, exponent] = open.back();
      open.pop_back();
      heed_limits(16);
      const node here = nodes_[id];
      const bool has_room =
          open.size() + result.below.size() < 64 && exponent < largest_exponent && ++unfolded_ < (1 << 20);
      if (has_room && (here.kind == op::multiply || nodes_.is_scaling(id))) {
        open.emplace_back(nodes_.operand(id, here.count - 2), exponent);
        open.emplace_back(nodes_.operand(id, here.count - 1), exponent);
      } else if (has_room && here.kind == op::power && here.parameter > 0 &&
                 here.parameter <= largest_exponent / exponent) {
        open.emplace_back(nodes_.operand(id, 0), exponent * here.parameter);
      } else {
        result.below[id] += exponent;
      }
    }
    return result;
  }

  /// Over the least common denominator.
  [[nodiscard]] quotient sum(node_id id) {
    quotient total{nodes_.operand(id, 0)};
    for (std::size_t k = 0; k < nodes_.term_count(id); ++k) {
      const term each = nodes_.term_of(id, k);
      const quotient part = of(each.factor);
      powers lacking = total.below;
      powers added;
      for (const auto& [base, exponent] : part.below) {
        added[base] = -(lacking[base] -= exponent);
        total.below[base] = std::max(total.below[base], exponent);
      }
      const node_id scaled = times(nodes_.multiply(each.coefficient, part.top), lacking);
      total.top = nodes_.add(times(total.top, added), scaled);
    }
    return total;
  }

  static constexpr std::int64_t largest_exponent = 1 << 16;

  graph& nodes_;
  std::map<node_id, quotient> known_;
  std::size_t unfolded_ = 0;
};

}  // namespace veriroot::detail

// Rewrites a sum so that each of its factors occurs fewer times, which is what makes interval bounds loose.
#pragma once

#include <algorithm>
#include <veriroot/expression/monomial.hpp>
#include <veriroot/linalg/buffer.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

class sum_factorer {
 public:
  explicit sum_factorer(graph& nodes) : nodes_(nodes) {}

  /// A node equal to `sum` wherever that is defined.
  [[nodiscard]] node_id factored(node_id sum) {
    const std::size_t count = nodes_[sum].kind == op::linear ? nodes_.term_count(sum) : 0;
    if (count < 2 || count > most_terms) return sum;
    buffer<product> products(count);
    for (std::size_t k = 0; k < count; ++k) {
      products[k].coefficient = nodes_.term_of(sum, k).coefficient;
      add_factors(nodes_, nodes_.term_of(sum, k).factor, products[k].factors);
    }
    return build(nodes_.operand(sum, 0), products);
  }

 private:
  /// The greedy choice takes quadratic time, which stays in the milliseconds up to here.
  static constexpr std::size_t most_terms = 512;
  /// Completing a square about a far vertex cancels digits; this costs at most 8 of double's 16.
  static constexpr double farthest_vertex = 1e4;

  struct product {
    node_id coefficient = graph::one;
    buffer<factor> factors;
  };

  /// The power that the most products have, if two do. By subdistributivity p (a + b) is never wider than p a + p b.
  [[nodiscard]] static factor commonest(const buffer<product>& products) {
    buffer<std::uint64_t> all;
    for (const product& each : products) {
      for (const factor& one : each.factors) all.push_back(std::uint64_t{one.base} << 32U | unsigned(one.exponent));
    }
    heed_limits(16 * all.size());
    std::sort(all.begin(), all.end());
    factor best;
    std::size_t most = 1;
    for (std::size_t k = 0; k + most < all.size(); ++k) {
      for (; k + most < all.size() && all[k + most] == all[k]; ++most) {
        best = {static_cast<node_id>(all[k] >> 32U), static_cast<int>(all[k] & UINT32_MAX)};
      }
    }
    return best;
  }

  [[nodiscard]] node_id build(node_id offset, buffer<product>& products) {  // NOLINT(misc-no-recursion)
    buffer<term> terms;
    for (factor common = commonest(products); common.base != no_node; common = commonest(products)) {
      buffer<product> with;
      buffer<product> without;
      for (product& each : products) {
        const auto found = std::find(each.factors.begin(), each.factors.end(), common);
        const bool has = found != each.factors.end();
        if (has) each.factors.erase(found);
        (has ? with : without).push_back(std::move(each));
      }
      terms.push_back(
          {graph::one, nodes_.multiply(nodes_.power(common.base, common.exponent), build(graph::zero, with))});
      products = std::move(without);
    }
    for (product& each : products) {
      if (each.factors.size() == 1 && each.factors[0].exponent == 2) complete_square(each, products, offset);
    }
    for (const product& each : products) terms.push_back({each.coefficient, product_of(nodes_, each.factors)});
    return collected_sum(nodes_, offset, terms);
  }

  /// a t^2 + b t = a (t + v)^2 - a v^2, with v = b / 2a.
  void complete_square(product& square, buffer<product>& products, node_id& offset) {
    const factor t{square.factors[0].base, 1};
    const node_id a = square.coefficient;
    for (product& other : products) {
      if (other.factors.size() != 1 || other.factors[0] != t || !nodes_.is_nonzero_constant(a)) continue;
      const node_id v = nodes_.divide(other.coefficient, nodes_.add(a, a));
      if (!nodes_[v].is_constant || nodes_[v].is_uncertain || !(mag(nodes_[v].range) <= farthest_vertex)) return;
      square.factors[0].base = nodes_.add(t.base, v);
      offset = nodes_.subtract(offset, nodes_.multiply(a, nodes_.power(v, 2)));
      other.coefficient = graph::zero;
      return;
    }
  }

  graph& nodes_;
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

// Policy: cuts that part the cases of a complementarity condition, such as x y = 0.
#pragma once

#include <optional>
#include <veriroot/expression/conditions.hpp>
#include <veriroot/expression/monomial.hpp>
#include <veriroot/search/cell_stack.hpp>
#include <veriroot/simd/approximate.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// Halving x gains nothing on the half that holds 0. A cut just beside 0 leaves x all but fixed on one side, and makes
/// the other factor 0 on the other.
class switches {
 public:
  switches(const graph& nodes, const buffer<side_condition>& sides) {
    for (const side_condition& each : sides) {
      note(nodes, without_coefficient(nodes, each.node).factor);
    }
  }

  /// The cut for the open product whose variables are widest, if there is one.
  template <interval_number T>
  [[nodiscard]] std::optional<cut<T>> choose(const interval<T>* cell) const {
    std::optional<cut<T>> best;
    double widest = 0;
    for (const index_list& product : products_) {
      double width = 1e300;
      std::uint32_t chosen = no_index;
      for (const std::uint32_t j : product) {
        width = std::min(width, magnitude_of(cell[j]));
        if (holds_zero(cell[j])) chosen = j;
      }
      if (chosen == no_index || width <= std::max(widest, 2 * beside_zero)) continue;
      widest = width;
      const bool is_above = in_double(cell[chosen]).upper() > 2 * beside_zero;
      best = {chosen, interval<T>(is_above ? beside_zero : -beside_zero).lower()};
    }
    return best;
  }

 private:
  static constexpr double beside_zero = 0x1p-120;

  void note(const graph& nodes, node_id id) {
    buffer<factor> factors;
    add_factors(nodes, id, factors);
    index_list variables;
    for (const factor& each : factors) {
      if (nodes[each.base].kind == op::variable) variables.push_back(std::uint32_t(nodes[each.base].parameter));
    }
    if (factors.size() > 1 && !variables.empty()) products_.push_back(std::move(variables));
  }

  buffer<index_list> products_;  ///< The factors of each that are variables.
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

// The factors of an equation.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>
#include <veriroot/algebra/forms.hpp>
#include <veriroot/expression/tape.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

struct equation_factor {
  node_id node = no_node;
  int multiplicity = 1;  ///< Its exponent in the equation, or 0 if that is no whole number.
};

/// Wherever the equation is defined, so is each factor, and the equation is 0 exactly if one of them is. Denominators
/// and exponentials are left out, since they are not 0.
class factorization {
 public:
  buffer<equation_factor> factors;
  bool is_new = false;  ///< The factors are more than a copy of the equation.

  factorization(forms& symbols, node_id equation) : symbols_(symbols), ring_(symbols.ring) {
    peel(equation, 1, 0);
    std::vector<node_id> all;
    for (const equation_factor& each : factors) all.push_back(each.node);
    is_new = is_new || count_of_quotients(all) < count_of_quotients({equation});
  }

 private:
  static constexpr int deepest = 32;

  [[nodiscard]] static int raised(int multiplicity, small_fraction exponent) {
    const std::int64_t product = multiplicity * exponent.numerator;
    return exponent.denominator == 1 && product >> exponent_bits == 0 ? static_cast<int>(product) : 0;
  }

  /// The operations that formulas rewrite, and that may then cancel.
  [[nodiscard]] std::size_t count_of_quotients(const std::vector<node_id>& roots) const {
    std::size_t count = 0;
    subgraph_walker walker;
    for (const node_id id : walker.under(ring_.nodes, roots)) {
      const op kind = ring_.nodes[id].kind;
      count += kind == op::divide || kind == op::tan || (kind >= op::sinh && kind <= op::tanh) ? 1 : 0;
    }
    return count;
  }

  /// Follows the operations as they are written.
  void peel(node_id id, int multiplicity, int depth) {  // NOLINT(misc-no-recursion)
    const graph& nodes = ring_.nodes;
    const node here = nodes[id];
    if (depth > deepest) throw intractable{};
    if (nodes.is_nonzero_constant(id)) return;
    if (here.kind < op::linear || here.is_constant) return factors.push_back({id, multiplicity});
    const node_id a = nodes.operand(id, 0);
    const node_id b = nodes.operand(id, 1);
    if (nodes.is_scaling(id) && nodes.is_nonzero_constant(b))
      return peel(nodes.operand(id, 2), multiplicity, depth + 1);
    const bool was_new = std::exchange(is_new, true);
    switch (here.kind) {
      case op::multiply: peel(b, multiplicity, depth + 1); return peel(a, multiplicity, depth + 1);
      case op::power:
        return here.parameter > 0 ? peel(a, raised(multiplicity, {here.parameter, 1}), depth + 1) : void();
      case op::divide:
      case op::asin:
      case op::atan:
      case op::sinh:
      case op::tanh:
      case op::asinh:
      case op::atanh: return peel(a, multiplicity, depth + 1);
      case op::root:
      case op::real_power:
      case op::sqrt:
      case op::abs:
      case op::sign: return peel(a, 0, depth + 1);
      case op::exp: return;
      default: is_new = was_new; split(symbols_.of(id), multiplicity, depth);
    }
  }

  /// Clears denominators, and draws out the atoms that every summand has.
  void split(const formula& sum, int multiplicity, int depth) {  // NOLINT(misc-no-recursion)
    const power_product content = content_of(sum);
    const formula rest = scaled(sum, 1, over({}, content));
    if (sum.size() == 1 && content.size() == 1 && content[0].exponent == small_fraction{1, 1}) {
      return factors.push_back({content[0].atom, multiplicity});
    }
    for (const auto& [atom, exponent] : content) {
      is_new = true;
      if (exponent.numerator > 0) peel(atom, raised(multiplicity, exponent), depth + 1);
    }
    if (rest.size() == 1) return;
    // A sum that has just been cleared is searched before it is multiplied out, which may cancel digits.
    if (!content.empty() || !splits_square_free(ring_.expanded(rest), multiplicity)) {
      factors.push_back({ring_.node_of(rest), multiplicity});
    }
  }

  [[nodiscard]] static formula derivative(const formula& p, node_id atom) {
    formula result;
    for (const summand& each : p) {
      add_multiple(result, formula_of(each.coefficient * exponent_in(each.powers, atom), each.powers));
    }
    return times(result, formula_of_atom(atom, {-1, 1}));
  }

  /// A zero of multiplicity k of a polynomial has k - 1 in its common divisor with its derivative. So `distinct` has
  /// each zero of multiplicity k or more once, and `repeated` has it k times less (Musser). False if there is no such
  /// zero for k = 2.
  [[nodiscard]] bool splits_square_free(const formula& p, int multiplicity) {
    const node_id atom = sole_atom(p, p);
    if (atom == no_node) return false;
    formula repeated = common_divisor(p, derivative(p, atom));
    if (is_number(repeated)) return false;
    formula distinct = exact_quotient(p, repeated);
    for (std::int64_t k = 1; !is_number(distinct); ++k) {
      const formula higher = common_divisor(distinct, repeated);
      const formula own = exact_quotient(distinct, higher);
      if (!is_number(own)) factors.push_back({ring_.node_of(own), raised(multiplicity, {k, 1})});
      repeated = exact_quotient(repeated, higher);
      distinct = higher;
    }
    return is_new = true;
  }

  forms& symbols_;
  algebra& ring_;
};

/// Systems whose zeros, where the equations are defined, are together theirs. Each has one factor of each equation.
struct branching {
  buffer<buffer<equation_factor>> factors;  ///< By equation.
  bool is_new = false;                      ///< There is more to it than a copy of the equations.
  bool is_final = false;                    ///< Rewriting its systems again would gain little.

  /// Up to a million.
  [[nodiscard]] std::size_t count() const {
    std::size_t product = 1;
    for (const buffer<equation_factor>& each : factors) product = std::min<std::size_t>(product * each.size(), 1 << 20);
    return product;
  }
};

[[nodiscard]] inline branching factored(forms& symbols, const std::vector<node_id>& equations) {
  branching all;
  for (const node_id id : equations) {
    const factorization parts(symbols, id);
    all.factors.push_back(parts.factors);
    all.is_new = all.is_new || parts.is_new;
  }
  return all;
}

/// The equations in powers of x - c, if there is a c. Near c their terms then cancel exactly, and not in rounding.
[[nodiscard]] inline branching recentred(algebra& ring, const std::vector<node_id>& equations, buffer<formula> c) {
  branching all{{}, false, true};
  for (std::size_t j = 0; j < c.size(); ++j) {
    all.is_new = all.is_new || !c[j].empty();
    const node_id centre = ring.node_of(c[j]);
    add_multiple(c[j], formula_of_atom(ring.nodes.subtract(ring.nodes.variable(j), centre)));
  }
  forms about(ring, c);
  for (std::size_t i = 0; all.is_new && i < equations.size(); ++i) {
    all.factors.push_back({equation_factor{ring.node_of(about.of(equations[i]))}});
  }
  return all;
}

}  // namespace veriroot::detail
VERIROOT_LEAN_END

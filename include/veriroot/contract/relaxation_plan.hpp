// What the linear relaxation needs of a system: its rows as polynomials in atoms, and a column for each product.
#pragma once

#include <span>
#include <vector>
#include <veriroot/contract/basis_change.hpp>
#include <veriroot/contract/propagation_plan.hpp>
#include <veriroot/expression/differentiate.hpp>
#include <veriroot/expression/evaluator.hpp>
#include <veriroot/expression/lifting.hpp>
#include <veriroot/expression/substitution.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// At a solution the polynomial lies in `target`; or, in the row of a curve, it is that curve's argument.
template <interval_number T>
struct relaxed_row {
  shiftable_polynomial<T> form;
  interval<T> target;
  std::uint32_t curve = no_index;
};

/// An atom that is a smooth function of one node.
struct relaxed_curve {
  node_id value = no_node;
  node_id argument = no_node;
  std::uint32_t atom = 0;
};

template <interval_number T>
class relaxation_plan {
 public:
  std::size_t unknowns = 0;
  std::vector<node_id> atoms;  ///< The unknowns come first, as `no_node`.
  monomial_table monomials;
  buffer<relaxed_row<T>> rows;  ///< None if the system is too large for a dense tableau.
  index_list column_of;         ///< By monomial. The atoms come first. One that only one row has gets none.
  std::size_t columns = 0;
  buffer<relaxed_curve> curves;
  evaluation_plan<T> curve_values;  ///< Each curve's value, then each one's second derivative.
  std::size_t cost = 0;

  relaxation_plan() = default;
  /// `source` is over `nodes`.
  relaxation_plan(graph& nodes, const valued_graph<T>& source, std::size_t unknown_count,
                  std::span<const constraint<T>> constraints)
      : unknowns(unknown_count) {
    if (constraints.size() > most_rows || unknowns > most_rows) return;
    std::vector<node_id> roots;
    for (const constraint<T>& each : constraints) roots.push_back(each.root);
    lifting<T> lifted(source, unknowns, roots, most_entries);
    if (lifted.rows.empty() || lifted.rows.size() > most_rows) return;
    monomials = std::move(lifted.monomials);
    add_rows(lifted, constraints);
    assign_columns(lifted.atoms.size());
    if (rows.size() * columns > most_entries) {
      rows.clear();
      curves.clear();
      return;
    }
    atoms = std::move(lifted.atoms);
    if (!curves.empty()) plan_curves(nodes, source);
  }

  /// Adds the nodes whose bounds the cell has to hold.
  void add_wanted(std::vector<node_id>& list) const {
    for (std::size_t k = unknowns; k < atoms.size(); ++k) list.push_back(atoms[k]);
    for (const relaxed_curve& each : curves) list.push_back(each.argument);
  }

 private:
  /// Beyond these, a tableau outgrows the caches and one relaxation takes most of a second.
  static constexpr std::size_t most_rows = 512;
  static constexpr std::size_t most_entries = 1U << 19U;

  void add_row(const polynomial<T>& terms, const interval<T>& target, std::uint32_t of_curve = no_index) {
    rows.push_back({{monomials, terms}, target, of_curve});
    const shiftable_polynomial<T>& form = rows.back().form;
    cost += form.shift.size() + form.to_chebyshev.size() / 2 + 2 * form.terms.size();
  }

  /// The rows that define atoms, those of the constraints, and consequences of the equations among both.
  void add_rows(const lifting<T>& lifted, std::span<const constraint<T>> constraints) {
    const std::size_t definitions = lifted.rows.size() - constraints.size();
    const interval<T> zero;
    buffer<polynomial<T>> equations;
    for (std::size_t i = 0; i < lifted.rows.size(); ++i) {
      const lifted_row<T>& each = lifted.rows[i];
      if (each.curve != no_node) {
        add_row(each.terms, zero, to_index(curves.size()));
        curves.push_back({each.curve, each.node, lifted.atom_of[each.curve]});
      } else {
        add_row(each.terms, i < definitions ? zero : constraints[i - definitions].target);
        if (rows.back().target == zero) equations.push_back(each.terms);
      }
    }
    for (const polynomial<T>& each : substitution<T>(monomials).consequences(equations)) add_row(each, zero);
  }

  void assign_columns(std::size_t atom_count) {
    for (std::uint32_t atom = 0; atom < atom_count; ++atom) static_cast<void>(monomials.times_atom(0, atom));
    index_list uses(monomials.size(), 0);
    for (const relaxed_row<T>& row : rows) {
      for (const polynomial_term<T>& each : row.form.terms) ++uses[each.monomial];
    }
    columns = atom_count;
    column_of.assign(monomials.size(), no_index);
    for (monomial_id id = 1; id < monomials.size(); ++id) {
      if (monomials[id].rest == 0) {
        column_of[id] = monomials[id].atom;
      } else if (uses[id] > 1) {
        column_of[id] = to_index(columns++);
      }
    }
  }

  /// Each curve becomes a function of a variable of its own.
  void plan_curves(graph& nodes, const valued_graph<T>& source) {
    std::vector<node_id> values;
    for (const relaxed_curve& each : curves) {
      const node here = nodes[each.value];
      const node_id second = nodes.operand(each.value, 1);
      values.push_back(nodes.make(here.kind, here.parameter, nodes.variable(unknowns + values.size()), second, second));
    }
    differentiator derive(nodes);
    const auto slope = [&](node_id id) {
      const buffer<partial_node> found = derive.gradient(id);
      return found.empty() ? graph::zero : found[0].derivative;
    };
    std::vector<node_id> bends;
    for (const node_id id : values) bends.push_back(slope(slope(id)));
    curve_values = {source, unknowns, curves.size(), values, bends};
    cost += 2 * curve_values.cost + 40 * curves.size();
  }
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

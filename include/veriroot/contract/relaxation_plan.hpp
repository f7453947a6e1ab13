// What the linear relaxation needs of a system: its lifted rows, and the steps that shift them to a box's centre.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>
#include <veriroot/contract/propagation_plan.hpp>
#include <veriroot/expression/differentiate.hpp>
#include <veriroot/expression/evaluator.hpp>
#include <veriroot/expression/lifting.hpp>
#include <veriroot/expression/substitution.hpp>
#include <veriroot/linalg/buffer.hpp>
#include <veriroot/linalg/sorting.hpp>

namespace veriroot::detail {

/// coefficient[to] += (the atom's centre) * coefficient[from].
struct shift_step {
  std::uint32_t to = 0;
  std::uint32_t from = 0;
  std::uint32_t atom = 0;
};

/// coefficient[to] += weight * coefficient[from]; or coefficient[to] *= weight, if the two are the same.
struct basis_step {
  std::uint32_t to = 0;
  std::uint32_t from = 0;
  double weight = 0;
};

template <interval_number T>
struct relaxed_row {
  polynomial<T> terms;  ///< The constant first, and with each monomial all that divide it.
  buffer<shift_step> shift;
  buffer<basis_step> to_chebyshev;
  interval<T> target;
  std::uint32_t curve = no_index;
};

/// An atom that is a smooth function of one node.
struct curve {
  node_id value = no_node;
  node_id argument = no_node;
  std::uint32_t atom = 0;
};

template <interval_number T>
class relaxation_plan {
 public:
  monomial_table monomials;
  std::vector<node_id> atoms;
  buffer<relaxed_row<T>> rows;  ///< None if the system is too large for a dense tableau.
  buffer<curve> curves;
  index_list column_of;  ///< By monomial. The atoms come first. One that only one row has gets none.
  std::size_t columns = 0;
  std::size_t unknowns = 0;
  std::size_t cost = 0;
  evaluation_plan<T> curve_values;  ///< Each curve's value, then each one's second derivative.
  std::vector<slot_id> atom_slots;
  std::vector<slot_id> argument_slots;

  relaxation_plan() = default;
  relaxation_plan(const valued_graph<T>& source, std::size_t unknown_count, std::span<const constraint<T>> constraints)
      : unknowns(unknown_count) {
    if (constraints.size() > most_rows || unknowns > most_rows) return;
    std::vector<node_id> roots;
    for (const constraint<T>& each : constraints) roots.push_back(each.root);
    lifting<T> lifted(source, unknowns, roots, most_entries);
    if (lifted.rows.empty() || lifted.rows.size() > most_rows) return;
    monomials = std::move(lifted.monomials);
    atoms = std::move(lifted.atoms);
    const std::size_t definitions = lifted.rows.size() - constraints.size();
    buffer<polynomial<T>> equations;
    for (const lifted_row<T>& each : lifted.rows) {
      rows.push_back(shiftable(each.terms));
      if (rows.size() > definitions) rows.back().target = constraints[rows.size() - 1 - definitions].target;
      if (each.curve == no_node && rows.back().target == interval<T>()) equations.push_back(each.terms);
      if (each.curve == no_node) continue;
      rows.back().curve = static_cast<std::uint32_t>(curves.size());
      curves.push_back({each.curve, each.node, lifted.atom_of[each.curve]});
    }
    for (const polynomial<T>& each : substitution<T>(monomials).consequences(equations))
      rows.push_back(shiftable(each));
    assign_columns();
    if (rows.size() * columns > most_entries) *this = {};
  }

  /// The nodes whose bounds the cell has to hold.
  [[nodiscard]] std::vector<node_id> wanted() const {
    std::vector<node_id> list(atoms.begin() + static_cast<std::ptrdiff_t>(std::min(unknowns, atoms.size())),
                              atoms.end());
    for (const curve& each : curves) list.push_back(each.argument);
    return list;
  }

  /// Adds each curve as a function of a variable of its own, and then their second derivatives, to the graph.
  [[nodiscard]] std::vector<node_id> add_curves(graph& nodes) const {
    std::vector<node_id> list;
    for (const curve& each : curves) {
      const node here = nodes[each.value];
      const node_id second = nodes.operand(each.value, 1);
      list.push_back(nodes.make(here.kind, here.parameter, nodes.variable(unknowns + list.size()), second, second));
    }
    differentiator derive(nodes);
    const auto slope = [&](node_id id) {
      const buffer<partial_node> found = derive.gradient(id);
      return found.empty() ? graph::zero : found[0].derivative;
    };
    for (std::size_t k = 0; k < curves.size(); ++k) list.push_back(slope(slope(list[k])));
    return list;
  }

  /// Completes the plan, given the result of `add_curves` and the cell's layout.
  void bind(const valued_graph<T>& source, std::span<const node_id> added, const std::vector<slot_id>& slot_of) {
    if (!curves.empty()) {
      curve_values = {source, unknowns, curves.size(), added.first(curves.size()), added.subspan(curves.size())};
    }
    for (slot_id k = 0; k < atoms.size(); ++k) atom_slots.push_back(k < unknowns ? k : slot_of[atoms[k]]);
    for (const curve& each : curves) argument_slots.push_back(slot_of[each.argument]);
    cost += 2 * curve_values.cost + 40 * curves.size();
  }

 private:
  /// Beyond these, a tableau outgrows the caches and one relaxation takes most of a second.
  static constexpr std::size_t most_rows = 512;
  static constexpr std::size_t most_entries = 1U << 19U;

  /// From a term to the one with one factor less of some atom, whose exponent it has.
  struct link {
    shift_step step;
    std::uint32_t exponent = 0;
  };

  /// One use of a link in the shift.
  struct use {
    std::size_t link = 0;
    std::uint32_t pass = 0;
  };

  /// The shift is synthetic division by each atom in turn: pass p runs down the exponents above p.
  [[nodiscard]] relaxed_row<T> shiftable(const polynomial<T>& terms) {
    polynomial_sum<T> closure;
    closure.place_of(0);
    closure.add(interval<T>(1), terms);
    buffer<link> links;
    buffer<use> uses;
    for (std::uint32_t at = 1; at < closure.terms().size(); ++at) {
      const monomial_id whole = closure.terms()[at].monomial;
      for (monomial_id part = whole; part != 0;) {
        const monomial_table::entry last = monomials[part];
        for (std::uint32_t pass = 0; pass < last.exponent; ++pass, part = monomials[part].rest) {
          uses.push_back({links.size(), pass});
        }
        links.push_back({{closure.place_of(monomials.over_atom(whole, last.atom)), at, last.atom}, last.exponent});
      }
    }
    const buffer<std::size_t> order = sorted_indices(uses.size(), [&](std::size_t a, std::size_t b) {
      const link& first = links[uses[a].link];
      const link& second = links[uses[b].link];
      if (first.step.atom != second.step.atom) return first.step.atom < second.step.atom;
      return uses[a].pass != uses[b].pass ? uses[a].pass < uses[b].pass : first.exponent > second.exponent;
    });
    relaxed_row<T> row;
    for (const std::size_t k : order) row.shift.push_back(links[uses[k].link].step);
    // Backward, the first passes give each atom's terms by rising exponent, so none is changed before it is read.
    for (std::size_t k = order.size(); k-- > 0;) {
      if (uses[order[k]].pass == 0) change_basis(links[uses[order[k]].link], closure, row.to_chebyshev);
    }
    row.terms = closure.take();
    cost += row.shift.size() + row.to_chebyshev.size() / 2 + 2 * row.terms.size();
    heed_limits(64 * uses.size());
    return row;
  }

  /// t^e = 2^(1-e) times the sum over k <= e/2 of C(e, k) T_(e-2k)(t), with half of the term in T_0. The weights are
  /// exact up to e = 47, since C(47, 23) 25 < 2^53. A higher power, which also lies in [-1, 1], stays in every row.
  void change_basis(const link& from, polynomial_sum<T>& closure, buffer<basis_step>& steps) {
    const std::uint32_t e = from.exponent;
    if (e < 2 || e > 47) return;
    const double leading = std::ldexp(1.0, 1 - static_cast<int>(e));
    monomial_id lower = closure.terms()[from.step.from].monomial;
    double weight = leading;
    for (std::uint32_t k = 1; 2 * k <= e; ++k) {
      lower = monomials.over_atom(monomials.over_atom(lower, from.step.atom), from.step.atom);
      weight = weight * (e - k + 1) / k;
      steps.push_back({closure.place_of(lower), from.step.from, 2 * k == e ? weight / 2 : weight});
    }
    steps.push_back({from.step.from, from.step.from, leading});
  }

  void assign_columns() {
    for (std::uint32_t atom = 0; atom < atoms.size(); ++atom) static_cast<void>(monomials.times_atom(0, atom));
    index_list uses(monomials.size(), 0);
    for (const relaxed_row<T>& row : rows) {
      for (const polynomial_term<T>& each : row.terms) ++uses[each.monomial];
    }
    columns = atoms.size();
    column_of.assign(monomials.size(), no_index);
    for (monomial_id id = 1; id < monomials.size(); ++id) {
      if (monomials[id].rest == 0) {
        column_of[id] = monomials[id].atom;
      } else if (uses[id] > 1) {
        column_of[id] = static_cast<std::uint32_t>(columns++);
      }
    }
  }
};

}  // namespace veriroot::detail

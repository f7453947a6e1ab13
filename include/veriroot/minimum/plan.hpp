// All that a search for a minimum computes once, and that its threads share.
#pragma once

#include <algorithm>
#include <vector>
#include <veriroot/contract/contraction_plan.hpp>
#include <veriroot/expression/conditions.hpp>
#include <veriroot/expression/normalize.hpp>
#include <veriroot/expression/problem.hpp>
#include <veriroot/linalg/buffer.hpp>
#include <veriroot/linalg/owner.hpp>
#include <veriroot/linalg/sorting.hpp>
#include <veriroot/minimum/entropy.hpp>
#include <veriroot/search/engine.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// A cell holds the unknowns, then the objective's value as one more unknown, then the slots of one of two plans.
///
/// What the search keeps in its cells is each global minimiser, and in case there is none, a sequence of feasible
/// points whose values tend to the infimum, or the limit of one. The `general` plan keeps every feasible point whose
/// value lies in the cell. The `smooth` plan is for bounded cells near which f and the side conditions are smooth, so
/// that such a limit is a minimiser, and it also uses what the gradient must be there. A limit may fail a strict side
/// condition, so only upper bounds heed that a condition is strict. It then minimises f on the closure of the feasible
/// set. The tests hold for it, as they move only along axes on which each active condition falls strictly or is absent.
template <interval_number T>
class minimum_plan {
 public:
  const problem& task;
  const search_domain<T>& domain;
  std::size_t unknowns;
  std::vector<char> is_fixed;  ///< By variable: it has only one value.
  bool has_point = true;       ///< The box is proven not to be empty: bounds that T cannot tell apart may be reversed.
  buffer<side_condition> sides;
  buffer<std::size_t>
      simplest_sides;  ///< Their numbers: the equations first, and each kind by its count of operations.

  evaluation_plan<T> values;     ///< f, the side conditions and the guards.
  evaluation_plan<T> slopes;     ///< The same; then the entries of `slope_pattern`, and the nodes that are 0 at a kink.
  sparse_pattern slope_pattern;  ///< The first row is f's, and has every column.
  std::size_t kinks = 0;
  evaluation_plan<T> side_slopes;  ///< The side conditions alone; then their entries of `slope_pattern`.
  /// For L = f + the sum of m_i g_i, with the multipliers m as further inputs: the gradient, L, the side
  /// conditions and the guards; then the entries of `hessian`.
  evaluation_plan<T> curvatures;
  sparse_pattern hessian;  ///< Symmetric, with its whole diagonal and each pair of variables in a short row.
  band_order order;

  engine parts;
  owner<contraction_plan<T>> general;  ///< There is none if every cell is smooth.
  owner<contraction_plan<T>> smooth;
  std::vector<slot_id> gradient_slots;  ///< In the smooth plan. A constant has none.

  minimum_plan(const problem& given, const search_domain<T>& region, const engine& chosen)
      : task(given), domain(region), unknowns(task.variables.size()), sides(side_conditions_of(task)), parts(chosen) {
    // No square system is known at a minimiser on an equation.
    parts.newton = parts.newton && task.equations.empty();
    for (std::size_t j = 0; j < unknowns; ++j) {
      const bool has_inner = !domain.inner[j].is_empty();
      is_fixed.push_back(task.variables[j].is_point() || (has_inner && low(domain.outer[j]) == high(domain.outer[j])));
      has_point = has_point && (has_inner || is_fixed.back() != 0);
    }
    graph nodes = task.nodes;
    std::vector<node_id> roots{task.objective};
    for (const side_condition& each : sides) roots.push_back(each.node);
    const normalizer plain(nodes, roots, false);
    for (node_id& id : roots) id = plain(id);
    const std::vector<node_id> gradient = differentiate(nodes, roots, plain.guards());

    if (!domain.outer.is_bounded() || kinks > 0 || !values.delicate.empty()) general = constrain(nodes, {});
    smooth = constrain(nodes, gradient);
    rank_sides();
  }

  /// Whether the Hessian's pattern has room for the square of the side condition's gradient.
  [[nodiscard]] bool is_short(std::size_t i) const {
    constexpr std::size_t longest = 64;
    return slope_pattern.row_start[2 + i] - slope_pattern.row_start[1 + i] <= longest;
  }

  /// The last slot of a cell is 0 once the cell is known to be smooth.
  [[nodiscard]] std::size_t cell_size() const {
    return std::max(general ? general->blank().size() : 0, smooth->blank().size()) + 1;
  }
  [[nodiscard]] bool is_smooth(const interval<T>* cell) const { return cell[cell_size() - 1].is_bounded(); }
  [[nodiscard]] std::vector<interval<T>> blank() const {
    std::vector<interval<T>> cell = (general ? general : smooth)->blank();
    cell.resize(cell_size(), interval<T>::entire());
    if (!general) cell.back() = interval<T>();
    return cell;
  }
  void make_smooth(interval<T>* cell) const {
    for (std::size_t slot = unknowns + 1; slot < smooth->blank().size(); ++slot) cell[slot] = smooth->blank()[slot];
    cell[cell_size() - 1] = interval<T>();
  }

 private:
  /// Makes the three evaluation plans, and returns the gradient.
  [[nodiscard]] std::vector<node_id> differentiate(graph& nodes, std::vector<node_id> roots,
                                                   const std::vector<node_id>& guards) {
    differentiator derive(nodes);
    std::vector<node_id> gradient(unknowns, graph::zero);
    for (const partial_node& each : derive.gradient(roots[0])) gradient[each.variable] = each.derivative;
    std::vector<node_id> first_order = gradient;
    slope_pattern.columns = unknowns;
    for (std::uint32_t j = 0; j < unknowns; ++j) slope_pattern.column.push_back(j);
    slope_pattern.end_row();
    for (std::size_t i = 1; i < roots.size(); ++i) append_row(slope_pattern, first_order, derive.gradient(roots[i]));
    const std::vector<node_id> conditions(roots.begin() + 1, roots.end());
    const valued_graph<T> source(nodes);
    if (!sides.empty()) side_slopes = {source, 0, unknowns, conditions, std::span(first_order).subspan(unknowns)};
    roots.insert(roots.end(), guards.begin(), guards.end());

    subgraph_walker walker;
    for (const node_id id : walker.under(nodes, roots)) {
      const op kind = nodes[id].kind;
      if (kind == op::abs) first_order.push_back(nodes.operand(id, 0));
      if (kind == op::min || kind == op::max) {
        first_order.push_back(nodes.subtract(nodes.operand(id, 0), nodes.operand(id, 1)));
      }
    }
    kinks = first_order.size() - slope_pattern.column.size();

    std::vector<node_id> expanded = gradient;
    expanded.push_back(roots[0]);
    for (std::size_t i = 0; i < sides.size(); ++i) {
      const auto add = [&](node_id& sum, node_id part) {
        sum = nodes.add(sum, nodes.multiply(nodes.variable(unknowns + i), part));
      };
      add(expanded.back(), roots[1 + i]);
      for (std::size_t k = slope_pattern.row_start[1 + i]; k < slope_pattern.row_start[2 + i]; ++k) {
        add(expanded[slope_pattern.column[k]], first_order[k]);
      }
    }
    const std::vector<node_id> second_order = hessian_of(derive, expanded);
    expanded.insert(expanded.end(), roots.begin() + 1, roots.end());

    values = {source, 0, unknowns, roots, {}};
    slopes = {source, 0, unknowns, roots, first_order};
    curvatures = {source, 0, unknowns + sides.size(), expanded, second_order};
    return gradient;
  }

  /// Sets the pattern, in which each row starts with its diagonal entry, and returns the entries.
  [[nodiscard]] std::vector<node_id> hessian_of(differentiator& derive, const std::vector<node_id>& gradient) {
    buffer<buffer<partial_node>> rows(unknowns);
    for (std::uint32_t i = 0; i < unknowns; ++i) {
      rows[i].insert(0, {i, graph::zero});
      for (const partial_node& each : derive.gradient(gradient[i])) {
        if (each.variable == i) rows[i][0] = each;
        if (each.variable <= i || each.variable >= unknowns) continue;
        rows[i].push_back(each);
        rows[each.variable].push_back({i, each.derivative});
      }
    }
    add_pairs(rows);
    std::vector<node_id> entries;
    hessian.columns = unknowns;
    for (const buffer<partial_node>& row : rows) append_row(hessian, entries, row);
    order = narrow_band(hessian);
    return entries;
  }

  void add_pairs(buffer<buffer<partial_node>>& rows) const {
    for (std::size_t i = 0; i < sides.size(); ++i) {
      const std::span<const std::uint32_t> columns = slope_pattern.columns_of(1 + i);
      for (const std::uint32_t a : is_short(i) ? columns : columns.first(0)) {
        heed_limits(columns.size() * rows[a].size());
        for (const std::uint32_t b : columns) {
          const auto is_b = [b](const partial_node& each) { return each.variable == b; };
          if (std::none_of(rows[a].begin(), rows[a].end(), is_b)) rows[a].push_back({b, graph::zero});
        }
      }
    }
  }

  void rank_sides() {
    subgraph_walker walker;
    std::vector<double> rank;
    for (const side_condition& each : sides) {
      rank.push_back(each.kind == side_kind::zero ? 0 : 1e9);
      for (const node_id id : walker.under(task.nodes, std::array{each.node})) {
        rank.back() += static_cast<double>(tape<T>::cost_of(task.nodes[id].kind));
      }
    }
    simplest_sides = sorted_indices(rank.size(), [&](std::size_t a, std::size_t b) { return rank[a] < rank[b]; });
  }

  static void append_row(sparse_pattern& pattern, std::vector<node_id>& entries, const buffer<partial_node>& row) {
    for (const partial_node& each : row) {
      pattern.column.push_back(each.variable);
      entries.push_back(each.derivative);
    }
    pattern.end_row();
  }

  /// The plan for the constraints f(x) = z and the side conditions, and those on the gradient if that is given.
  [[nodiscard]] owner<contraction_plan<T>> constrain(graph& nodes, std::vector<node_id> gradient) {
    std::vector<node_id> roots{nodes.subtract(task.objective, nodes.variable(unknowns))};
    for (const side_condition& each : sides) roots.push_back(each.node);
    const normalizer factored(nodes, roots, parts.factoring);
    buffer<constraint<T>> constraints{{factored(roots[0]), {}}};
    for (const side_condition& each : sides) constraints.push_back({factored(each.node), each.target<T>()});
    const std::size_t relaxed_count = parts.relaxation ? constraints.size() : 0;
    std::vector<node_id> wanted;
    if (gradient.empty()) {
      if (const node_id bounded = entropy_rewriter(nodes)(task.objective); bounded != no_node) {
        constraints.push_back({nodes.subtract(bounded, nodes.variable(unknowns)), {}});
      }
      for (const node_id id : factored.guards()) constraints.push_back({id, interval<T>::entire()});
    } else {
      // Nothing is known of the derivative by a variable that is in an equation.
      for (std::size_t k = unknowns; k < slope_pattern.row_start[1 + task.equations.size()]; ++k) {
        gradient[slope_pattern.column[k]] = graph::zero;
      }
      const normalizer image(nodes, gradient, parts.factoring);
      for (const node_id id : gradient) wanted.push_back(image(id));
      add_face_conditions(nodes, wanted, constraints);
    }
    owner plan(new contraction_plan<T>(nodes, unknowns + 1, constraints, relaxed_count, wanted));
    for (const node_id id : wanted) gradient_slots.push_back(plan->propagation.slot_of[id]);
    return plan;
  }

  /// At a minimiser, f rises with a variable that is in no side condition only if that is at its lower bound, and
  /// falls only at its upper bound. As products, these conditions also hold in each slice of a cell.
  void add_face_conditions(graph& nodes, const std::vector<node_id>& gradient,
                           buffer<constraint<T>>& constraints) const {
    std::vector<char> is_left_out = is_fixed;
    for (std::size_t k = unknowns; k < slope_pattern.column.size(); ++k) is_left_out[slope_pattern.column[k]] = 1;
    const auto add = [&](std::size_t j, const interval<double>& face) {
      if (face.is_empty() || !face.is_bounded()) return;
      const node_id bound = nodes.uncertain(nodes.number(face.lower()), nodes.number(face.upper()));
      const node_id product = nodes.multiply(gradient[j], nodes.subtract(nodes.variable(j), bound));
      constraints.push_back({product, interval<T>::at_most(T(0))});
    };
    for (std::size_t j = 0; j < unknowns; ++j) {
      const interval<T>& outer = domain.outer[j];
      const interval<T>& inner = domain.inner[j];
      if (is_left_out[j] != 0 || inner.is_empty()) continue;
      if (outer.is_bounded_below()) add(j, in_double(from_ends<T>(low(outer), low(inner))));
      if (outer.is_bounded_above()) add(j, in_double(from_ends<T>(high(inner), high(outer))));
    }
  }
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

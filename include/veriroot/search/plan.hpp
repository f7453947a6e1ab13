// All that a search computes once for a system, and that its threads share.
#pragma once

#include <algorithm>
#include <functional>
#include <memory>
#include <type_traits>
#include <vector>
#include <veriroot/contract/relaxation_plan.hpp>
#include <veriroot/expression/normalize.hpp>
#include <veriroot/expression/problem.hpp>
#include <veriroot/linalg/buffer.hpp>
#include <veriroot/verify/graph_linearizer.hpp>

namespace veriroot::detail {

class search_extension;

/// The parts of the search that a test or a benchmark can change. None affects whether an answer is true.
struct engine {
  lane_set lanes = default_lanes();
  bool factoring = true;
  bool shaving = true;
  bool relaxation = true;
  bool newton = true;  ///< As a contractor on wide boxes. Proofs always use it.
  search_extension* extension = nullptr;
};

template <interval_number T>
struct search_plan {
  engine parts;
  std::size_t unknowns = 0;
  sparse_pattern pattern;
  band_order order;
  std::function<std::unique_ptr<linearizer<T>>()> make_linearizer;
  std::size_t linearization_cost = 0;
  std::vector<char> is_pinned;  ///< By variable: an equation was added that sets it to its only value.
  /// These are empty for a black box.
  propagation_plan<T> propagation;
  relaxation_plan<T> relaxed;
  evaluation_plan<T> mean_value;
  evaluation_plan<T> inequalities;
  bool is_recorded = false;

  search_plan(const search_plan&) = delete;
  search_plan& operator=(const search_plan&) = delete;
  ~search_plan() = default;

  /// For a system that is known only through `linearizer`s.
  search_plan(std::size_t unknown_count, std::size_t equations, decltype(make_linearizer) make, const engine& chosen)
      : parts(chosen), unknowns(unknown_count), make_linearizer(std::move(make)), is_pinned(unknowns, 0) {
    pattern.columns = unknowns;
    for (std::size_t i = 0; i < equations; ++i) {
      for (std::uint32_t j = 0; j < unknowns; ++j) pattern.column.push_back(j);
      pattern.end_row();
    }
    order = narrow_band(pattern);
    propagation.initial.assign(unknowns, interval<T>::entire());
  }

  search_plan(const problem& task, const engine& chosen)
      : parts(chosen), unknowns(task.variables.size()), is_pinned(unknowns, 0), is_recorded(true) {
    graph nodes = task.nodes;
    // Proofs use the plain form, in which no rewriting cancels digits.
    const normalizer plain(nodes, task.equations, false);
    std::vector<node_id> equations = distinct_images(plain, task.equations);
    std::vector<node_id> guards = plain.guards();
    pin_fixed_variables(nodes, task, equations, guards);
    const jacobian_nodes jacobian(nodes, equations, unknowns);
    pattern = jacobian.pattern;
    order = narrow_band(pattern);
    equations.insert(equations.end(), guards.begin(), guards.end());

    std::vector<node_id> roots = task.equations;
    roots.insert(roots.end(), task.inequalities.begin(), task.inequalities.end());
    const normalizer factored(nodes, roots, parts.factoring);
    buffer<constraint<T>> constraints;
    for (const node_id id : distinct_images(factored, task.equations)) constraints.push_back({id, {}});
    for (const node_id id : task.inequalities) constraints.push_back({factored(id), interval<T>::at_most(T(0))});

    const valued_graph<T> source(nodes);
    if (parts.relaxation) relaxed = {source, unknowns, constraints};
    const std::vector<node_id> curves = relaxed.add_curves(nodes);

    for (const node_id id : factored.guards()) constraints.push_back({id, interval<T>::entire()});
    propagation = {source, unknowns, constraints, relaxed.wanted()};
    relaxed.bind(source, curves, propagation.slot_of);
    mean_value = {source, 0, unknowns, equations, jacobian.entries};
    if (!task.inequalities.empty()) inequalities = {source, 0, unknowns, task.inequalities, {}};
    linearization_cost = mean_value.cost + 4 * unknowns;
    make_linearizer = [this] { return std::make_unique<graph_linearizer<T>>(mean_value); };
  }

  /// The boxes to spend on a cell that is already tiny. Sixty for each unknown find an exponent by bisection and then
  /// part two zeros. Other types are far slower, so there the count falls with the cost of a box.
  [[nodiscard]] std::size_t patience() const {
    if (std::is_same_v<T, double> || !is_recorded) return 60 * std::min<std::size_t>(unknowns + 1, 16);
    return std::clamp<std::size_t>(25000 / (linearization_cost + relaxed.cost), 12, 240);
  }

  [[nodiscard]] std::size_t cell_size() const { return propagation.initial.size(); }

 private:
  /// An equation that repeats another, or that reads 0 = 0, says no more than its guards do.
  [[nodiscard]] static std::vector<node_id> distinct_images(const normalizer& image,
                                                            const std::vector<node_id>& roots) {
    std::vector<node_id> list;
    std::vector<char> seen(1, 1);
    for (const node_id root : roots) {
      const node_id id = image(root);
      seen.resize(std::max<std::size_t>(seen.size(), id + 1), 0);
      if (std::exchange(seen[id], 1) == 0) list.push_back(id);
    }
    return list;
  }

  /// Where equations are too few, variables with a point for a domain make up for them, as far as they are independent.
  void pin_fixed_variables(graph& nodes, const problem& task, std::vector<node_id>& equations,
                           std::vector<node_id>& guards) {
    const std::size_t given = equations.size();
    if (given >= unknowns) return;
    sparse_pattern extended = jacobian_nodes(nodes, equations, unknowns).pattern;
    index_list fixed;
    for (std::uint32_t j = 0; j < unknowns; ++j) {
      if (task.variables[j].lower == no_node || task.variables[j].lower != task.variables[j].upper) continue;
      fixed.push_back(j);
      extended.column.push_back(j);
      extended.end_row();
    }
    if (fixed.empty()) return;
    const index_list row_of = matched_rows(extended);
    std::vector<node_id> values(unknowns, no_node);
    for (const std::uint32_t j : fixed) {
      if (row_of[j] == no_index || row_of[j] < given || equations.size() == unknowns) continue;
      is_pinned[j] = 1;
      values[j] = task.variables[j].lower;
      equations.push_back(nodes.subtract(nodes.variable(j), values[j]));
    }
    // Elsewhere they become constants, so that f need not be smooth or even defined beside their values.
    std::vector<node_id> roots(equations.begin(), equations.begin() + static_cast<std::ptrdiff_t>(given));
    roots.insert(roots.end(), guards.begin(), guards.end());
    const normalizer with_values(nodes, roots, false, values);
    for (std::size_t i = 0; i < given; ++i) equations[i] = with_values(equations[i]);
    guards = with_values.guards();
  }
};

}  // namespace veriroot::detail

// All that a search for zeros computes once for a system, and that its threads share.
#pragma once

#include <vector>
#include <veriroot/contract/contraction_plan.hpp>
#include <veriroot/search/engine.hpp>
#include <veriroot/zeros/system.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// Makes a linearizer for each thread.
template <interval_number T>
struct linearizer_source : polymorphic {
  [[nodiscard]] virtual owner<linearizer<T>> make() const = 0;
};

template <interval_number T>
struct search_plan {
  engine parts;
  std::size_t unknowns = 0;
  std::vector<char> is_pinned;  ///< By variable: an equation was added that sets it to its only value.
  sparse_pattern pattern;       ///< Of the Jacobian.
  band_order order;
  /// Either this, for a black box, or the rest, for a graph.
  const linearizer_source<T>* black_box = nullptr;
  evaluation_plan<T> mean_value;  ///< The equations and the guards; then the entries of the Jacobian.
  evaluation_plan<T> inequalities;
  owner<contraction_plan<T>> contraction;

  search_plan(std::size_t unknown_count, std::size_t equations, const linearizer_source<T>* source,
              const engine& chosen)
      : parts(chosen), unknowns(unknown_count), is_pinned(unknowns, 0), black_box(source) {
    pattern.columns = unknowns;
    for (std::size_t i = 0; i < equations; ++i) {
      for (std::uint32_t j = 0; j < unknowns; ++j) pattern.column.push_back(j);
      pattern.end_row();
    }
    order = narrow_band(pattern);
  }

  search_plan(const problem& task, const engine& chosen) : parts(chosen), unknowns(task.variables.size()) {
    graph nodes = task.nodes;
    plan_newton_steps(nodes, plain_system(nodes, task));
    plan_contraction(nodes, task);
    if (!task.inequalities.empty()) inequalities = {valued_graph<T>(nodes), 0, unknowns, task.inequalities, {}};
  }

  [[nodiscard]] owner<linearizer<T>> make_linearizer() const {
    return black_box != nullptr ? black_box->make() : owner<linearizer<T>>(new graph_linearizer<T>(mean_value));
  }
  [[nodiscard]] std::size_t linearization_cost() const { return contraction ? mean_value.cost + 4 * unknowns : 0; }
  /// The cell of a box of which nothing more is known.
  [[nodiscard]] std::vector<interval<T>> blank() const {
    return contraction ? contraction->blank() : std::vector(unknowns, interval<T>::entire());
  }

 private:
  void plan_newton_steps(graph& nodes, plain_system system) {
    jacobian_nodes jacobian(nodes, system.equations, unknowns);
    is_pinned = std::move(system.is_pinned);
    pattern = std::move(jacobian.pattern);
    order = narrow_band(pattern);
    for (const node_id id : system.guards) system.equations.push_back(id);
    mean_value = {valued_graph<T>(nodes), 0, unknowns, system.equations, jacobian.entries};
  }

  /// The constraints are the equations and the inequalities in their factored form, and that each guard is defined.
  void plan_contraction(graph& nodes, const problem& task) {
    std::vector<node_id> roots = task.equations;
    for (const node_id id : task.inequalities) roots.push_back(id);
    const normalizer factored(nodes, roots, parts.factoring);
    buffer<constraint<T>> constraints;
    for (const node_id id : distinct_images(factored, task.equations)) constraints.push_back({id, {}});
    for (const node_id id : task.inequalities) constraints.push_back({factored(id), interval<T>::at_most(T(0))});
    const std::size_t relaxed_count = parts.relaxation ? constraints.size() : 0;
    for (const node_id id : factored.guards()) constraints.push_back({id, interval<T>::entire()});
    contraction.reset(new contraction_plan<T>(nodes, unknowns, constraints, relaxed_count));
  }
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

// A separable objective as a sum of problems that share no variable, and their results as one.
#pragma once

#include <algorithm>
#include <functional>
#include <map>
#include <numeric>
#include <vector>
#include <veriroot/expression/problem.hpp>
#include <veriroot/expression/tape.hpp>
#include <veriroot/linalg/buffer.hpp>
#include <veriroot/linalg/sparse_pattern.hpp>
#include <veriroot/minimum/candidates.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// The terms of the objective and the side conditions that some variables have to themselves.
struct block {
  index_list variables;
  buffer<term> terms;
  std::vector<node_id> equations;
  std::vector<node_id> inequalities;
};

/// A node as a flat sum. It may add constants to the graph.
[[nodiscard]] inline buffer<term> terms_of(graph& nodes, node_id sum) {
  // A term stays even if its weight comes to 0, since it must still be defined.
  std::map<node_id, node_id, std::greater<>> weight{{sum, graph::one}};
  buffer<term> terms;
  for (const auto& [id, own] : weight) {
    heed_limits(64);
    if (nodes[id].kind != op::linear || nodes[id].is_constant) {
      terms.push_back({own, id});
      continue;
    }
    // Operands have lower numbers, so they come later.
    const auto give = [&](node_id to, node_id share) {
      if (const auto [at, is_new] = weight.emplace(to, share); !is_new) at->second = nodes.add(at->second, share);
    };
    give(nodes.operand(id, 0), own);
    for (std::size_t k = 0; k < nodes.term_count(id); ++k) {
      give(nodes.term_of(id, k).factor, nodes.multiply(own, nodes.term_of(id, k).coefficient));
    }
  }
  return terms;
}

/// The blocks are in the order of their first variables. It may add constants to the graph.
/// This and the next are templates so that a program which does not minimise does not compile them.
template <class Problem>
[[nodiscard]] std::vector<block> blocks_of(Problem& task) {
  const buffer<term> terms = terms_of(task.nodes, task.objective);
  const graph& nodes = task.nodes;
  std::vector<node_id> roots = task.inequalities;
  roots.insert(roots.end(), task.equations.begin(), task.equations.end());
  for (const term& each : terms) roots.push_back(each.factor);
  index_list leader(task.variables.size());
  std::iota(leader.begin(), leader.end(), 0U);
  const auto find = [&](std::uint32_t j) {
    while (leader[j] != j) j = leader[j] = leader[leader[j]];
    return j;
  };
  index_list variable_in(nodes.size(), no_index);
  subgraph_walker walker;
  for (const node_id id : walker.under(nodes, roots)) {
    std::uint32_t& own = variable_in[id];
    if (nodes[id].kind == op::variable) own = static_cast<std::uint32_t>(nodes[id].parameter);
    for (const node_id operand : nodes.operands(id)) {
      if (variable_in[operand] == no_index) continue;
      const std::uint32_t theirs = find(variable_in[operand]);
      const std::uint32_t ours = own == no_index ? theirs : find(own);
      own = leader[std::max(ours, theirs)] = std::min(ours, theirs);
    }
  }

  std::vector<block> list;
  index_list number(leader.size());
  for (std::uint32_t j = 0; j < leader.size(); ++j) {
    if (find(j) == j) list.emplace_back();
    number[j] = find(j) == j ? static_cast<std::uint32_t>(list.size() - 1) : number[find(j)];
    list[number[j]].variables.push_back(j);
  }
  const auto home = [&](node_id id) -> block& {
    return list[variable_in[id] == no_index ? 0 : number[variable_in[id]]];
  };
  for (const term& each : terms) home(each.factor).terms.push_back(each);
  for (const node_id id : task.equations) home(id).equations.push_back(id);
  for (const node_id id : task.inequalities) home(id).inequalities.push_back(id);
  return list;
}

/// The block as a problem in a graph of its own.
template <class Problem>
[[nodiscard]] problem problem_of(const Problem& task, const block& part) {
  problem result;
  const recording scope(result.nodes);
  std::vector<expression> x(task.variables.size());
  std::vector<node_id> roots = part.equations;
  roots.insert(roots.end(), part.inequalities.begin(), part.inequalities.end());
  for (const term& each : part.terms) roots.insert(roots.end(), {each.coefficient, each.factor});
  for (std::size_t k = 0; k < part.variables.size(); ++k) {
    x[part.variables[k]] = expression::of(result.nodes.variable(k));
    const auto [lower, upper] = task.variables[part.variables[k]];
    roots.insert(roots.end(), {lower == no_node ? graph::zero : lower, upper == no_node ? graph::zero : upper});
  }
  const std::vector<expression> copies = evaluate(task.nodes, roots, x);
  const expression* next = copies.data();
  for (std::size_t k = 0; k < part.equations.size(); ++k) result.equations.push_back(next++->id());
  for (std::size_t k = 0; k < part.inequalities.size(); ++k) result.inequalities.push_back(next++->id());
  expression sum;
  for (std::size_t k = 0; k < part.terms.size(); ++k, next += 2) sum += next[0] * next[1];
  for (const std::uint32_t j : part.variables) {
    const auto [lower, upper] = task.variables[j];
    result.variables.push_back({lower == no_node ? lower : next[0].id(), upper == no_node ? upper : next[1].id()});
    next += 2;
  }
  result.objective = sum.id();
  return result;
}

/// The block's sides of a box.
template <interval_number T>
[[nodiscard]] box<T> part_of(const box<T>& x, const block& part) {
  box<T> sides(part.variables.size());
  for (std::size_t j = 0; j < sides.size(); ++j) sides[j] = x[part.variables[j]];
  return sides;
}

/// The most boxes that the blocks' lists are multiplied out to. Beyond it, a block gives the hull of its list.
inline constexpr std::size_t most_combinations = 4096;
/// The most sides in all the pending boxes of several blocks, which take a tenth of a second to write.
inline constexpr std::size_t most_pending_sides = 1 << 17;

/// The infimum of the sum is the sum of the infima, and a point is a minimiser, local or global, exactly if each of
/// its parts is one.
template <interval_number T>
[[nodiscard]] optimum<T> combined(const std::vector<block>& blocks, const std::vector<optimum<T>>& parts,
                                  const box<T>& outer, double gap) {
  const std::size_t unknowns = outer.size();
  const auto is_infeasible = [](const optimum<T>& part) { return part.status == optimum_status::infeasible; };
  if (std::any_of(parts.begin(), parts.end(), is_infeasible)) return {};
  const auto put = [&](box<T> whole, std::size_t k, const box<T>& part) {
    for (std::size_t j = 0; j < part.size(); ++j) whole[blocks[k].variables[j]] = part[j];
    return whole;
  };
  optimum<T> all{optimum_status::undecided, interval<T>(), {{box<T>(unknowns), true}}, {}, {}, box<T>(unknowns)};
  bool is_unbounded = false;
  box<T> around(unknowns);
  std::vector<box<T>> finished;
  for (std::size_t k = 0; k < parts.size(); ++k) {
    optimum<T> part = parts[k];
    // Unless the sum is proven unbounded, nothing is known of where this block's sides lie.
    if (part.status == optimum_status::unbounded) part.optimizers = {{part_of(outer, blocks[k])}};
    all.value += part.value;
    all.best = all.best && part.best ? std::optional(put(std::move(*all.best), k, *part.best)) : std::nullopt;
    is_unbounded = is_unbounded || part.status == optimum_status::unbounded;
    box<T> whole(blocks[k].variables.size(), interval<T>::empty());
    for (const optimizer<T>& each : part.optimizers) whole = hull(whole, each.region);
    finished.push_back(whole);
    const bool is_too_many = all.optimizers.size() > 1 && part.optimizers.size() > 1 &&
                             all.optimizers.size() * part.optimizers.size() > most_combinations;
    const std::vector<optimizer<T>> choices = is_too_many ? std::vector{optimizer<T>{whole}} : part.optimizers;
    std::vector<optimizer<T>> longer;
    for (optimizer<T>& first : all.optimizers) {
      for (const optimizer<T>& next : choices) {
        // The last choice takes the box itself, so that a block with one choice copies nothing.
        box<T> start = &next == &choices.back() ? std::move(first.region) : first.region;
        longer.push_back({put(std::move(start), k, next.region), first.is_unique && next.is_unique});
      }
    }
    all.optimizers = std::move(longer);
    for (const box<T>& each : part.pending) whole = hull(whole, each);
    around = put(std::move(around), k, whole);
  }
  // Any other minimiser has a first part that lies in a pending box. If those are too many, their hull holds it.
  std::size_t open = 0;
  for (const optimum<T>& part : parts) open += part.pending.size();
  const bool is_too_many = parts.size() > 1 && open * unknowns > most_pending_sides;
  if (is_too_many && !around.is_empty()) all.pending.push_back(around);
  for (std::size_t k = 0; k < parts.size() && !is_too_many && !around.is_empty(); ++k) {
    for (const box<T>& each : parts[k].pending) all.pending.push_back(put(around, k, each));
    around = put(std::move(around), k, finished[k]);
  }
  all.status = all.pending.empty() ? status_of(all.value, gap) : optimum_status::stopped;
  // A part without a lower bound leaves no minimiser, and makes the sum unbounded if the others have feasible points.
  const auto is_feasible = [](const optimum<T>& part) {
    return part.status == optimum_status::unbounded || part.value.is_bounded_above();
  };
  if (is_unbounded && std::all_of(parts.begin(), parts.end(), is_feasible)) {
    return {optimum_status::unbounded, all.value, {}, {}, {}};
  }
  return all;
}

}  // namespace veriroot::detail
VERIROOT_LEAN_END

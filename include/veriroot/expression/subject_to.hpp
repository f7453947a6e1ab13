// Side conditions, and the problem that a function and a box state.
#pragma once

#include <stdexcept>
#include <type_traits>
#include <utility>
#include <veriroot/expression/problem.hpp>
#include <veriroot/expression/record.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot {

namespace detail {

/// f with side conditions. Made by `subject_to`.
template <class F, class G>
struct constrained {
  F equations;
  G inequalities;
};

/// The side conditions h(x) = 0. Made by `equal_to_zero`.
template <class H>
struct vanishing {
  H values;
};

}  // namespace detail

/// Stands for f with the side conditions g(x) <= 0. g is written like f, and returns one value or a list.
template <class F, class G>
[[nodiscard]] detail::constrained<F, G> subject_to(F f, G g) {
  return {std::move(f), std::move(g)};
}

/// The same with several lists of side conditions.
template <class F, class G, class Next, class... More>
[[nodiscard]] auto subject_to(F f, G g, Next next, More... more) {
  return subject_to(subject_to(std::move(f), std::move(g)), std::move(next), std::move(more)...);
}

/// For `subject_to`, stands for the equations h(x) = 0 in place of inequalities.
template <class H>
[[nodiscard]] detail::vanishing<H> equal_to_zero(H h) {
  return {std::move(h)};
}

namespace detail {

template <class H>
inline constexpr bool is_vanishing = false;
template <class H>
inline constexpr bool is_vanishing<vanishing<H>> = true;

template <class F>
inline constexpr bool is_constrained = false;
template <class F, class G>
inline constexpr bool is_constrained<constrained<F, G>> = true;

template <interval_number T>
void require_proper(const box<T>& region) {
  if (region.size() == 0) throw std::invalid_argument("veriroot: a system needs at least one unknown");
}

/// Only over double, or where a side is a point, does the problem get the box's bounds.
template <interval_number T>
void record_bounds(problem& task, const box<T>& region) {
  const recording scope(task.nodes);
  task.variables.resize(region.size());
  for (std::size_t j = 0; j < region.size(); ++j) {
    const interval<T>& side = region[j];
    if (side.is_empty()) continue;
    if (low(side) == high(side)) {
      task.variables[j].lower = task.variables[j].upper = expression(side).id();
    } else if constexpr (std::is_same_v<T, double>) {
      if (side.is_bounded_below()) task.variables[j].lower = task.nodes.number(side.lower());
      if (side.is_bounded_above()) task.variables[j].upper = task.nodes.number(side.upper());
    }
  }
}

/// A problem with nothing in it yet.
template <interval_number T>
[[nodiscard]] problem blank_problem(const box<T>& region) {
  require_proper(region);
  return {};
}

#ifdef VERIROOT_COMPILED
extern template problem blank_problem(const box<double>&);
extern template void record_bounds(problem&, const box<double>&);
#endif

/// The problem of f on a box. With `is_objective`, the one value of f is the objective, and not an equation.
template <class F, interval_number T>
[[nodiscard]] problem recorded_problem(const F& f, const box<T>& region, bool is_objective = false) {
  problem task = blank_problem(region);
  std::vector<interval<double>> points;
  for (const interval<T>& side : region) {
    points.push_back(low(side) == high(side) ? interval_cast<double>(side) : interval<double>::entire());
  }
  const auto append = [&](std::vector<node_id>& list, const auto& function) {
    for (const node_id id : record(task.nodes, function, region.size(), points)) list.push_back(id);
  };
  if constexpr (is_constrained<F>) {
    task = recorded_problem(f.equations, region, is_objective);
    if constexpr (is_vanishing<decltype(f.inequalities)>) {
      append(task.equations, f.inequalities.values);
    } else {
      append(task.inequalities, f.inequalities);
    }
  } else {
    append(task.equations, f);
    record_bounds(task, region);
    if (is_objective) require_same_size(task.equations.size(), 1, "the objective");
    if (is_objective) task.objective = std::exchange(task.equations, {})[0];
  }
  return task;
}

template <class F, interval_number T>
[[nodiscard]] problem recorded_objective(const F& f, const box<T>& region) {
  return recorded_problem(f, region, true);
}

/// A function of one variable, as one of a list that holds it.
template <class F>
[[nodiscard]] auto of_one_unknown(const F& f) {
  if constexpr (is_constrained<F>) {
    return subject_to(of_one_unknown(f.equations), of_one_unknown(f.inequalities));
  } else if constexpr (is_vanishing<F>) {
    return equal_to_zero(of_one_unknown(f.values));
  } else {
    return on_first_entry(f);
  }
}

}  // namespace detail

}  // namespace veriroot
VERIROOT_LEAN_END

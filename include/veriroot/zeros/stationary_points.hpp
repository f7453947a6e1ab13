// stationary_points: every zero of a gradient in a box, with its kind.
#pragma once

#include <cstdint>
#include <functional>
#include <ostream>
#include <stdexcept>
#include <string_view>
#include <utility>
#include <vector>
#include <veriroot/linalg/buffer.hpp>
#include <veriroot/linalg/definite.hpp>
#include <veriroot/zeros/allsol.hpp>

namespace veriroot {

/// What the Hessian proves. A minimum and a maximum are strict and local.
enum class stationary_kind : std::uint8_t { minimum, maximum, saddle, unknown };

/// The enumerator's name.
[[nodiscard]] constexpr std::string_view to_string(stationary_kind kind) {
  if (kind == stationary_kind::minimum) return "minimum";
  if (kind == stationary_kind::maximum) return "maximum";
  return kind == stationary_kind::saddle ? "saddle" : "unknown";
}

/// One proven zero of the gradient.
template <interval_number T>
struct stationary_point : root<T> {
  stationary_kind kind = stationary_kind::unknown;
  interval<T> value;  ///< Holds f there.
};

/// Every zero of the gradient in the searched box lies in a point, an undecided box or a pending box.
template <interval_number T>
struct stationary_set {
  std::vector<stationary_point<T>> points;  ///< Sorted by their first coordinate, then their second, and so on.
  std::vector<undecided_box<T>> undecided;
  std::vector<box<T>> pending;
  search_statistics statistics;

  /// Whether `points` holds every zero of the gradient.
  [[nodiscard]] bool complete() const { return undecided.empty() && pending.empty(); }
};

/// Writes a line for each point and each undecided box, and the number of pending boxes.
template <interval_number T>
std::ostream& operator<<(std::ostream& out, const stationary_set<T>& found) {
  for (const stationary_point<T>& each : found.points) {
    out << to_string(each.kind) << ' ' << each.value << " at " << each.enclosure
        << (each.on_boundary ? " on the boundary\n" : "\n");
  }
  for (const undecided_box<T>& each : found.undecided) {
    out << "undecided " << each.region << ' ' << to_string(each.reason) << '\n';
  }
  if (!found.pending.empty()) out << found.pending.size() << " pending\n";
  return out;
}

namespace detail {

/// Whether each symmetric matrix in `a` is proven to have a negative eigenvalue. With a positive pivot, a matrix has
/// one if its Schur complement has; and it has one if a principal minor of order 1 or 2 is negative.
template <interval_number T>
[[nodiscard]] bool has_negative_curvature(matrix<interval<T>> a) {
  const auto is_negative = [](const interval<T>& x) { return disjoint(x, interval<T>::at_least(T(0))); };
  buffer<std::size_t> left;
  for (std::size_t i = 0; i < a.rows(); ++i) left.push_back(i);
  while (!left.empty()) {
    std::size_t pivot = left[0];
    for (const std::size_t i : left) {
      if (is_negative(a(i, i))) return true;
      if (low(a(pivot, pivot)) < low(a(i, i))) pivot = i;
      for (const std::size_t j : left) {
        if (j < i && is_negative(a(i, i) * a(j, j) - sqr(a(i, j)))) return true;
      }
    }
    if (!is_negative(-a(pivot, pivot))) return false;
    heed_limits(operation_cost<T> * 8 * left.size() * left.size());
    left.erase_if([&](std::size_t other) { return other == pivot; });
    for (const std::size_t i : left) {
      for (const std::size_t j : left) a(i, j) = shorten(a(i, j) - a(i, pivot) * a(pivot, j) / a(pivot, pivot));
    }
  }
  return false;
}

template <interval_number T>
[[nodiscard]] stationary_kind kind_of(const matrix<interval<T>>& hessian) {
  matrix<interval<T>> negated = hessian;
  for (std::size_t k = 0; k < hessian.rows() * hessian.cols(); ++k) negated.data()[k] = -hessian.data()[k];
  if (is_positive_definite(hessian)) return stationary_kind::minimum;
  if (is_positive_definite(negated)) return stationary_kind::maximum;
  const bool is_saddle = has_negative_curvature(hessian) && has_negative_curvature(negated);
  return is_saddle ? stationary_kind::saddle : stationary_kind::unknown;
}

/// Makes the gradient of the objective the equations.
template <class Problem>
void equate_gradient(Problem& task) {
  if (!task.equations.empty()) {
    throw std::invalid_argument("veriroot: stationary points are not sought under equations; minimize takes those");
  }
  task.equations.assign(task.variables.size(), graph::zero);
  for (const partial_node& each : differentiator(task.nodes).gradient(task.objective)) {
    task.equations[each.variable] = each.derivative;
  }
  // The formula for the gradient may be defined where f is not.
  task.inequalities.push_back(task.nodes.multiply(graph::zero, task.objective));
}

/// Adds the roots of `task`, whose equations are the gradient of its objective, to `found`, and counts them in `done`.
/// A kind is left unknown if it takes long and `gives_up` holds.
template <interval_number T>
void classify(problem task, const std::vector<root<T>>& roots, stationary_set<T>& found, std::size_t& done,
              const std::function<bool()>& gives_up) {
  const exact_copies<T> exact;
  const std::size_t n = task.variables.size();
  const jacobian_nodes second(task.nodes, task.equations, n);
  std::vector<node_id> first = task.equations;
  first.push_back(task.objective);
  const valued_graph<T> source(task.nodes);
  const evaluation_plan<T> plan(source, 0, n, first, second.entries);
  evaluator<T> machine(plan);
  for (; done < roots.size(); ++done) {
    const root<T>& each = roots[done];
    bool is_smooth = false;
    rounding_upward([&] {
      machine.run(each.enclosure.data(), each.enclosure.data());
      is_smooth = machine.validity_of(1) == validity::lipschitz;
    });
    // The formula for the gradient does not show a jump of f.
    if (!is_smooth) {
      found.undecided.push_back({each.enclosure, undecided_reason::not_smooth});
      continue;
    }
    stationary_kind kind = stationary_kind::unknown;
    const auto find_kind = [&] {
      matrix<interval<T>> hessian(n, n);
      for (std::size_t i = 0; i < n; ++i) {
        for (std::size_t k = second.pattern.row_start[i]; k < second.pattern.row_start[i + 1]; ++k) {
          hessian(i, second.pattern.column[k]) = machine.output(n + 1 + k, 1);
        }
      }
      kind = kind_of(hessian);
    };
    constexpr std::size_t most_dense_unknowns = 4096;
    if (n <= most_dense_unknowns) static_cast<void>(runs_to_its_end(gives_up, find_kind));
    found.points.push_back({each, kind, machine.output(n, 1)});
  }
}

}  // namespace detail

/// Finds every point of `region` where each operation of the scalar f is differentiable and the gradient is 0, by the
/// search of `allsol`, and proves the kind of each where its Hessian decides that. Side conditions only select among
/// them.
template <class F, interval_number T>
[[nodiscard]] stationary_set<T> stationary_points(const F& f, const box<T>& region, const options& given = {}) {
  detail::problem task = detail::recorded_objective(f, region);
  const detail::limits bounds(given);
  detail::equate_gradient(task);
  solutions<T> zeros = detail::solve<T>(task, {region, region}, given);
  stationary_set<T> found{{}, std::move(zeros.undecided), std::move(zeros.pending), zeros.statistics};
  std::size_t done = 0;
  if (!bounds.completes(
          [&] { detail::classify(std::move(task), zeros.roots, found, done, [&] { return bounds.is_overdue(); }); })) {
    for (; done < zeros.roots.size(); ++done) found.pending.push_back(zeros.roots[done].enclosure);
  }
  return found;
}

/// The same for a function of one variable. The boxes in the result have one side.
template <class F, interval_number T>
[[nodiscard]] stationary_set<T> stationary_points(const F& f, const interval<T>& region, const options& given = {}) {
  return stationary_points(detail::of_one_unknown(f), box<T>(1, region), given);
}

}  // namespace veriroot

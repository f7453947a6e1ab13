// allsol: every zero of f in a box, with proof.
#pragma once

#include <concepts>
#include <memory>
#include <stdexcept>
#include <type_traits>
#include <utility>
#include <veriroot/expression/record.hpp>
#include <veriroot/search/solve.hpp>

namespace veriroot {

namespace detail {

/// The equations f(x) = 0 with the side conditions g(x) <= 0. Made by `subject_to`.
template <class F, class G>
struct constrained {
  F equations;
  G inequalities;
};

}  // namespace detail

/// Stands for f with the side conditions g(x) <= 0. g is written like f, and returns one value or a list.
template <class F, class G>
[[nodiscard]] detail::constrained<F, G> subject_to(F f, G g) {
  return {std::move(f), std::move(g)};
}

namespace detail {

template <class F>
inline constexpr bool is_constrained = false;
template <class F, class G>
inline constexpr bool is_constrained<constrained<F, G>> = true;

template <interval_number T>
void require_proper(const box<T>& region) {
  if (region.size() == 0) throw std::invalid_argument("veriroot: a system needs at least one unknown");
}

/// The problem of f on a box. Only over double, or where a side is a point, does it hold the box's bounds.
template <class F, interval_number T>
[[nodiscard]] problem recorded_problem(const F& f, const box<T>& region) {
  require_proper(region);
  problem task;
  std::vector<interval<double>> points;
  for (const interval<T>& side : region) {
    points.push_back(low(side) == high(side) ? interval_cast<double>(side) : interval<double>::entire());
  }
  if constexpr (is_constrained<F>) {
    task = recorded_problem(f.equations, region);
    for (const node_id id : record(task.nodes, f.inequalities, region.size(), points)) {
      task.inequalities.push_back(id);
    }
  } else {
    task.equations = record(task.nodes, f, region.size(), points);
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
  return task;
}

/// A function of one variable, as one of a list that holds it.
template <class F>
[[nodiscard]] auto of_one_unknown(const F& f) {
  if constexpr (is_constrained<F>) {
    return subject_to(of_one_unknown(f.equations), of_one_unknown(f.inequalities));
  } else {
    return on_first_entry(f);
  }
}

}  // namespace detail

/// Finds every zero of f in `region`, and proves each one that is simple. A zero is a point where every operation of f
/// is defined and every value is 0. f is called once, with a list of the library's own type, to record it.
template <class F, interval_number T>
[[nodiscard]] solutions<T> allsol(const F& f, const box<T>& region, const options& given = {}) {
  return detail::solve<T>(detail::recorded_problem(f, region), {region, region}, given);
}

/// The same for a function of one variable. The boxes in the result have one side.
template <class F, interval_number T>
[[nodiscard]] solutions<T> allsol(const F& f, const interval<T>& region, const options& given = {}) {
  return allsol(detail::of_one_unknown(f), box<T>(1, region), given);
}

/// Goes on with a search of the same f and region that a limit ended. The limits count from now.
template <class F, interval_number T>
[[nodiscard]] solutions<T> resume(const F& f, const box<T>& region, solutions<T> earlier, const options& given = {}) {
  for (const box<T>& each : earlier.pending) detail::require_same_size(each.size(), region.size(), "a pending box");
  for (const root<T>& each : earlier.roots) detail::require_same_size(each.enclosure.size(), region.size(), "a root");
  for (const auto& each : earlier.undecided) detail::require_same_size(each.region.size(), region.size(), "a box");
  return detail::resume<T>(detail::recorded_problem(f, region), {region, region}, given, std::move(earlier));
}

}  // namespace veriroot

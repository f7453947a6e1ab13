// `verify` and `--digits` over any number type.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>
#include <veriroot/io/saved.hpp>
#include <veriroot/verify/all.hpp>
#include <veriroot/zeros/stages.hpp>

#include "backend.hpp"

namespace veriroot::program {

/// A model's equations as a function of its unknowns. Where there are fewer equations than variables, a variable whose
/// domain is one point is a constant, and not an unknown.
class model_function {
 public:
  explicit model_function(const detail::problem& task) : task_(&task) {
    for (std::size_t i = 0; i < task.variables.size(); ++i) {
      const auto [lower, upper] = task.variables[i];
      const bool fixed = lower == upper && lower != detail::no_node;
      if (!fixed || task.equations.size() >= task.variables.size()) unknowns_.push_back(i);
    }
  }

  [[nodiscard]] bool is_square() const { return !unknowns_.empty() && unknowns_.size() == task_->equations.size(); }
  [[nodiscard]] const std::vector<std::size_t>& unknowns() const { return unknowns_; }

  template <class Point>
  auto operator()(const Point& x) const {
    if (unknowns_.size() == task_->variables.size()) return detail::evaluate(task_->nodes, task_->equations, x);
    using value = std::remove_cvref_t<decltype(x[0])>;
    std::vector<value> all;
    for (const auto& side : detail::domain_of<typename detail::number_under<value>::type>(*task_).outer) {
      all.emplace_back(side);
    }
    for (std::size_t k = 0; k < unknowns_.size(); ++k) all[unknowns_[k]] = x[k];
    return detail::evaluate(task_->nodes, task_->equations, all);
  }

  /// The sides of the unknowns, and for each fixed variable an enclosure of its value.
  template <interval_number T>
  [[nodiscard]] box<T> completed(const box<T>& unknown) const {
    box<T> all = detail::domain_of<T>(*task_).outer;
    for (std::size_t k = 0; k < unknowns_.size(); ++k) all[unknowns_[k]] = unknown[k];
    return all;
  }

 private:
  const detail::problem* task_;
  std::vector<std::size_t> unknowns_;
};

enum class holds : std::uint8_t { nowhere, perhaps, everywhere };

template <interval_number T>
[[nodiscard]] holds within_bounds(const detail::problem& task, const model_function& f, const box<T>& x) {
  const detail::search_domain<T> domain = detail::domain_of<T>(task);
  holds result = holds::everywhere;
  for (const std::size_t i : f.unknowns()) {
    if (disjoint(x[i], domain.outer[i])) return holds::nowhere;
    if (!subset(x[i], domain.inner[i])) result = holds::perhaps;
  }
  return result;
}

template <interval_number T>
[[nodiscard]] holds side_conditions(const detail::problem& task, const box<T>& x) {
  const std::vector<char> needed = detail::reachable(task.nodes, task.inequalities, false);
  std::vector<detail::node_id> all;
  for (detail::node_id id = 0; id < needed.size(); ++id) all.push_back(needed[id] != 0 ? id : detail::graph::zero);
  const std::vector<interval<T>> values = detail::evaluate(task.nodes, all, x);
  holds result = holds::everywhere;
  // An interval ignores the points where an operation is undefined, and a condition does not hold at those.
  for (const detail::node_id id : all) {
    const detail::node& here = task.nodes[id];
    if (here.is_constant || !detail::is_partial(here.kind, here.parameter)) continue;
    const interval<T>& first = values[task.nodes.operand(id, 0)];
    const interval<T>& second = values[task.nodes.operand(id, 1)];
    if (detail::validity_on(here.kind, here.parameter, first, second) == detail::validity::unknown)
      result = holds::perhaps;
  }
  const interval<T> allowed = interval<T>::at_most(T(0));
  for (const detail::node_id id : task.inequalities) {
    if (disjoint(values[id], allowed)) return holds::nowhere;
    if (!subset(values[id], allowed)) result = holds::perhaps;
  }
  return result;
}

template <interval_number T>
[[nodiscard]] verification verify_over(const model& system, const std::vector<std::string>& start) {
  const detail::problem& task = system.data().task;
  const model_function f(task);
  if (!f.is_square()) {
    throw usage_error("verify needs as many equations as unknowns, and the model has " +
                      std::to_string(task.equations.size()) + " and " + std::to_string(f.unknowns().size()));
  }
  std::vector<T> x;
  for (const std::size_t i : f.unknowns()) x.push_back(mid(detail::from_decimal<T>(start[i])));
  const proof<verified_root<T>> found = verify(f, x);
  if (!found) return {std::nullopt, std::string(to_string(found.reason()))};
  // A fixed variable has one value in the model, so no other zero of the model lies further out on its side.
  root<T> whole{f.completed(found->enclosure), box<T>(task.variables.size(), interval<T>::entire()), false};
  for (std::size_t k = 0; k < x.size(); ++k) whole.unique_in[f.unknowns()[k]] = found->unique_in[k];
  const holds bounds = within_bounds(task, f, whole.enclosure);
  const holds conditions = side_conditions(task, whole.enclosure);
  if (bounds == holds::nowhere) return {std::nullopt, "outside_bounds"};
  if (conditions == holds::nowhere) return {std::nullopt, "fails_side_condition"};
  whole.on_boundary = bounds == holds::perhaps || conditions == holds::perhaps;
  std::optional<detail::decimal_root> digits = detail::rounded(whole);
  if (!digits) return {std::nullopt, std::string(to_string(proof_failure::no_contraction))};
  return {std::move(digits), ""};
}

/// The power of 10 that bounds the smallest coordinate known not to be 0, or 0 if that is less.
[[nodiscard]] inline std::int64_t smallest_order(const detail::decimal_box& x) {
  std::int64_t order = 0;
  for (const detail::decimal_interval& side : x) {
    const detail::numeral lower = detail::numeral_of(side.lower);
    const detail::numeral upper = detail::numeral_of(side.upper);
    if (lower.sign == upper.sign) order = std::min({order, lower.exponent, upper.exponent});
  }
  return order;
}

/// A box that holds a zero, near this root and as narrow as the radius if that can be done. A root that is not regular
/// is searched for again, at the working precision.
template <interval_number T>
[[nodiscard]] std::optional<box<T>> narrower(const model& system, const model_function& f,
                                             const detail::decimal_root& root, const T& radius) {
  if (f.is_square() && root.multiplicity == 1) {
    detail::decimal_box start;
    for (const std::size_t i : f.unknowns()) start.push_back(root.enclosure[i]);
    const proof<verified_root<T>> found = refine(f, detail::box_of<T>(start), radius);
    if (found.has_value()) return f.completed(found->enclosure);
  }
  const solutions<T> again = with_task(system, [&](const auto& task) {
    return detail::resume<T>(task, detail::domain_of<T>(task), {.threads = 1},
                             {{}, {}, {detail::box_of<T>(root.enclosure)}, {}});
  });
  return again.roots.size() == 1 ? std::optional(again.roots[0].enclosure) : std::nullopt;
}

template <interval_number T>
bool narrow_over(const model& system, detail::decimal_root& root, int digits) {
  // With these, a root's rounding is in doubt only if it lies that close to a tie.
  constexpr int spare_digits = 8;
  // The radius is absolute, so a huge or tiny root takes as many digits as its exponent. More would take hours.
  constexpr std::int64_t most_places = 2'000'000;
  const model_function f(system.data().task);
  // Narrowing may show that a coordinate is not 0, but so small that it needs a smaller radius.
  for (std::int64_t order = 1; smallest_order(root.enclosure) < order;) {
    order = smallest_order(root.enclosure);
    const std::int64_t places = digits + spare_digits - order;
    std::size_t longest = 0;
    for (const detail::decimal_interval& side : root.enclosure) {
      longest = std::max(longest, side.lower.size());
      if (places + std::max<std::int64_t>(0, detail::numeral_of(side.lower).exponent) > most_places) return false;
    }
    const precision_scope<T> scope(static_cast<int>(std::max(places, std::int64_t(longest)) * 10 / 3) + 64);
    const T radius = detail::from_decimal<T>("1e-" + std::to_string(places)).lower();
    const std::optional<box<T>> found = narrower(system, f, root, radius);
    if (!found) return false;
    detail::decimal_box narrow = detail::rounded(*found);
    // The new box holds a zero. If it lies in the uniqueness box, that zero is this root, which both enclosures hold.
    for (const std::size_t i : f.unknowns()) {
      if (!lies_in(narrow[i], root.unique_in[i])) return false;
    }
    for (std::size_t i = 0; i < narrow.size(); ++i) root.enclosure[i] = intersection(narrow[i], root.enclosure[i]);
    if (radius < detail::largest_radius(*found)) return false;
  }
  return true;
}

}  // namespace veriroot::program

// The search on a model, and a model of a function.
#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <utility>
#include <veriroot/model/model.hpp>
#include <veriroot/zeros/allsol.hpp>

namespace veriroot {

namespace detail {

/// A hash of every node and of its role, so two problems that differ at all almost surely differ in it.
[[nodiscard]] inline std::uint64_t fingerprint_of(const problem& task) {
  std::uint64_t hash = 0;
  const auto add = [&hash](auto word) { hash = mix(hash + 1, static_cast<std::uint64_t>(word)); };
  for (node_id id = 0; id < task.nodes.size(); ++id) {
    add(task.nodes[id].kind);
    if (task.nodes[id].kind == op::call) {
      for (const char c : function_id(task.nodes[id].parameter)->name) add(c);
    } else {
      add(task.nodes[id].parameter);
    }
    for (const node_id operand : task.nodes.operands(id)) add(operand);
    if (const maybe_fraction small = task.nodes.fraction(id)) {
      add(small->numerator);
      add(small->denominator);
    } else if (task.nodes[id].kind == op::literal) {
      for (const char c : task.nodes.literal(id).text()) add(c);
    }
  }
  for (const variable_bounds& each : task.variables) add(std::uint64_t{each.lower} << 32U | each.upper);
  for (const node_id id : task.equations) add(id);
  add(no_node);
  for (const node_id id : task.inequalities) add(id);
  return hash;
}

template <interval_number T>
void require_size_of(const model& system, const solutions<T>& found) {
  const auto check = [&](const box<T>& x) { require_same_size(x.size(), system.variables().size(), "a box"); };
  for (const root<T>& each : found.roots) check(each.enclosure);
  for (const undecided_box<T>& each : found.undecided) check(each.region);
  for (const box<T>& each : found.pending) check(each);
}

}  // namespace detail

/// The model of f on `region`, whose variables are x(1), x(2) and so on. f is as for `allsol`.
template <class F>
[[nodiscard]] model make_model(const F& f, const box<double>& region) {
  if (region.is_empty()) throw std::invalid_argument("veriroot: a model's box cannot be empty");
  detail::model_data data;
  data.task = detail::recorded_problem(f, region);
  for (std::size_t i = 1; i <= region.size(); ++i) data.variables.push_back("x(" + std::to_string(i) + ")");
  data.fingerprint = detail::fingerprint_of(data.task);
  return model(std::move(data));
}

/// Finds every solution of a model's constraints, as `allsol` does for a function. An objective is ignored.
template <interval_number T = double>
[[nodiscard]] solutions<T> allsol(const model& system, const options& given = {}) {
  return detail::solve<T>(system.data().task, given);
}

/// Goes on with a search of the same model that a limit ended. The limits count from now.
template <interval_number T>
[[nodiscard]] solutions<T> resume(const model& system, solutions<T> earlier, const options& given = {}) {
  detail::require_size_of(system, earlier);
  return detail::resume<T>(system.data().task, given, std::move(earlier));
}

}  // namespace veriroot

// The gradient of a model's objective, and the kinds of its zeros.
#include "stationary.hpp"

#include <string>
#include <utility>
#include <vector>
#include <veriroot/io/saved.hpp>
#include <veriroot/zeros/stationary_points.hpp>

#include "arguments.hpp"

namespace veriroot::program {

model gradient_model(const model& system) {
  detail::model_data data = system.data();
  detail::problem& task = data.task;
  if (task.objective == detail::no_node) {
    throw usage_error("this model has no objective; 'veriroot solve' takes such a model");
  }
  if (!task.equations.empty()) {
    throw usage_error("stationary takes an objective without equations; 'veriroot minimize' takes those too");
  }
  if (std::exchange(data.maximizes, false)) task.objective = task.nodes.negate(task.objective);
  detail::equate_gradient(task);
  data.fingerprint = ~data.fingerprint;  // A result of `solve` is not one of this.
  return model(std::move(data));
}

detail::report classified(const model& gradient, detail::report found, const monitor& watch) {
  std::vector<root<double>> roots;
  for (const detail::decimal_root& each : found.roots) roots.push_back({detail::box_of<double>(each.enclosure), {}});
  stationary_set<double> kinds;
  std::size_t done = 0;
  detail::classify(gradient.data().task, roots, kinds, done, [&] { return watch.overdue() > 0.1; });
  auto next = kinds.points.begin();
  std::size_t k = 0;
  for (detail::decimal_root& each : std::exchange(found.roots, {})) {
    const box<double>& place = roots[k++].enclosure;
    if (next == kinds.points.end() || next->enclosure != place) {
      found.undecided.push_back({each.enclosure, std::string(to_string(undecided_reason::not_smooth))});
      continue;
    }
    each.kind = to_string(next->kind);
    each.value = detail::rounded(next->value, detail::digits_for(next->value));
    found.roots.push_back(std::move(each));
    ++next;
  }
  return found;
}

}  // namespace veriroot::program

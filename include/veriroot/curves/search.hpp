// The curves of a recorded problem.
#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <stdexcept>
#include <vector>
#include <veriroot/curves/assembly.hpp>
#include <veriroot/curves/explorer.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

inline void add_curves(const curve_system& system, const box<double>& outer, double share, limits& bounds,
                       const engine& parts, curve_set& found) {
  std::optional<curve_plan> plan;
  if (!bounds.completes([&] { plan.emplace(system, outer, parts); })) return found.pending.push_back(outer);
  piece_cover<double> cover;
  workers<double> crew(plan->search.blank(), [&] {
    return std::make_unique<curve_explorer>(*plan, cover, bounds.given().cluster_tolerance);
  });
  std::vector<double> shares{share};
  for (box<double>& each : crew.run({outer}, bounds, &shares)) found.pending.push_back(std::move(each));
  found.undecided.insert(found.undecided.end(), cover.undecided.begin(), cover.undecided.end());
  rounding_upward([&] { assembly(*plan, cover.pieces, bounds, found).run(); });
}

/// Near a singular point the search leaves crumbs of curves between its undecided boxes. They become undecided too.
inline void sweep_up(curve_set& found, double tolerance) {
  found.undecided = merged(std::move(found.undecided), tolerance);
  const std::size_t count = found.undecided.size();
  std::erase_if(found.curves, [&](const curve& each) {
    const footprint place(hull_of(each));
    if (each.closed || place.size() > tolerance / 4) return false;
    const auto is_near = [&](const undecided_box<double>& open) { return footprint(open.region).distance(place) <= 0; };
    if (std::none_of(found.undecided.data(), found.undecided.data() + count, is_near)) return false;
    found.undecided.push_back({hull_of(each)});
    return true;
  });
  found.undecided = merged(std::move(found.undecided), tolerance);
  std::erase_if(found.folds, [&](const box<double>& fold) {
    return std::ranges::any_of(found.undecided, [&](const auto& open) { return subset(fold, open.region); });
  });
}

/// An open curve starts at the end with the lesser parameter. Curves are sorted by the least corners of their hulls.
inline void put_in_order(curve_set& found) {
  const std::size_t p = found.parameter;
  std::vector<box<double>> hulls;
  for (curve& each : found.curves) {
    hulls.push_back(hull_of(each));
    if (each.closed || each.points.front()[p] <= each.points.back()[p]) continue;
    std::reverse(each.boxes.begin(), each.boxes.end());
    std::reverse(each.points.begin(), each.points.end());
  }
  const auto order_of = [p](const std::vector<box<double>>& boxes) {
    return sorted_indices(boxes.size(), [&](std::size_t a, std::size_t b) {
      if (std::abs(boxes[a][p].lower() - boxes[b][p].lower()) > 1e-12 * mag(boxes[a][p]))
        return boxes[a][p].lower() < boxes[b][p].lower();
      return mid(boxes[a]) < mid(boxes[b]);
    });
  };
  std::vector<curve> curves = std::exchange(found.curves, {});
  for (const std::size_t k : order_of(hulls)) found.curves.push_back(std::move(curves[k]));
  const std::vector<box<double>> folds = std::exchange(found.folds, {});
  for (const std::size_t k : order_of(folds)) found.folds.push_back(folds[k]);
}

/// Without a `parameter`, that is the last variable which has more than one value.
[[nodiscard]] inline curve_set curves_of(const problem& task, std::optional<std::size_t> parameter,
                                         const options& given, const engine& parts = {}) {
  limits bounds(given);
  std::vector<curve_system> systems{whole_system(task)};
  curve_set found;
  for (std::size_t j = 0; j < task.variables.size(); ++j)
    found.parameter = task.variables[j].is_point() ? found.parameter : j;
  found.parameter = parameter.value_or(found.parameter);
  if (found.parameter >= task.variables.size() || task.variables[found.parameter].is_point()) {
    throw std::invalid_argument("veriroot: the parameter must be a variable with more than one value");
  }
  exact_effort(bounds, 100).attempt([&] {
    if (std::vector<curve_system> apart = by_factors(systems[0].task); !apart.empty()) systems = std::move(apart);
  });
  const box<double> outer = domain_of<double>(task).outer;
  for (std::size_t k = 0; k < systems.size() && !outer.is_empty(); ++k) {
    add_curves(systems[k], outer, 1 / static_cast<double>(systems.size()), bounds, parts, found);
  }
  sweep_up(found, given.cluster_tolerance);
  put_in_order(found);
  found.statistics = bounds.statistics();
  return found;
}

}  // namespace veriroot::detail
VERIROOT_LEAN_END

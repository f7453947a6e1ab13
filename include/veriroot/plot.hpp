// A picture of a result, as SVG.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <veriroot/model/search.hpp>
#include <veriroot/plot/diagram.hpp>
#include <veriroot/plot/picture.hpp>

namespace veriroot {

struct plot_options {
  /// The variables on the two axes, counted from 0. A model with one unknown ignores `vertical`.
  std::size_t horizontal = 0;
  std::size_t vertical = 1;
  std::string title{};
};

namespace detail::plot {

inline void require_axes(std::size_t across, std::size_t up, std::size_t unknowns) {
  if (across < unknowns && up < unknowns && (unknowns == 1 || across != up)) return;
  throw std::invalid_argument("veriroot: a plot's axes must be two different variables, each below " +
                              std::to_string(unknowns));
}

}  // namespace detail::plot

/// The curves and their folds, projected on two variables.
[[nodiscard]] inline std::string to_svg(const model& system, const curve_set& found, const plot_options& given = {}) {
  const std::size_t unknowns = system.variables().size();
  detail::plot::require_axes(given.horizontal, given.vertical, unknowns);
  detail::require_size_of(system, solutions<double>{{}, found.undecided, found.pending, {}});
  for (const curve& each : found.curves) detail::require_same_size(each.boxes.at(0).size(), unknowns, "a box");
  return detail::plot::diagram(system, found, given.horizontal, given.vertical, given.title);
}

/// The graph and roots for one unknown; the zero curves, discarded boxes and roots for two; a projection for more.
/// The curves are sampled, so the picture illustrates `found` and proves nothing.
template <interval_number T>
[[nodiscard]] std::string to_svg(const model& system, const solutions<T>& found, const plot_options& given = {}) {
  const std::size_t unknowns = system.variables().size();
  const std::size_t vertical = unknowns == 1 ? 0 : given.vertical;
  detail::plot::require_axes(given.horizontal, vertical, unknowns);
  detail::require_size_of(system, found);
  const auto cast = [](const box<T>& x) { return box_cast<double>(x); };
  solutions<double> shown;
  for (const root<T>& each : found.roots) shown.roots.push_back({cast(each.enclosure), {}, each.on_boundary});
  for (const undecided_box<T>& each : found.undecided) shown.undecided.push_back({cast(each.region), each.reason});
  for (const box<T>& each : found.pending) shown.pending.push_back(cast(each));
  return detail::plot::picture(system, shown, given.horizontal, vertical).svg(given.title);
}

}  // namespace veriroot

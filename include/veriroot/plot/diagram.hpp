// The picture of curves of zeros, with their folds.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>
#include <veriroot/curves/curve_set.hpp>
#include <veriroot/model/model.hpp>
#include <veriroot/plot/page.hpp>

namespace veriroot::detail::plot {

/// Without the points that lie within half a pixel of the one before, so that the picture's size is bounded.
[[nodiscard]] inline polyline thinned(const curve& line, std::size_t across, std::size_t up, const axis& x,
                                      const axis& y) {
  polyline shown;
  for (const std::vector<double>& each : line.points) {
    const bool is_near = !shown.empty() && &each != &line.points.back() &&
                         std::abs(x.share(each[across]) - x.share(shown.back().x)) < 1e-3 &&
                         std::abs(y.share(each[up]) - y.share(shown.back().y)) < 1e-3;
    if (!is_near) shown.push_back({each[across], each[up]});
  }
  return shown;
}

[[nodiscard]] inline std::string diagram(const model& system, const curve_set& found, std::size_t across,
                                         std::size_t up, const std::string& title) {
  const box<double> domain = domain_of<double>(system.data().task).outer;
  const auto axis_of = [&](std::size_t j) {
    // A curve that runs to infinity is shown where it is near the origin.
    constexpr double far = 1e3;
    interval<double> all = interval<double>::empty();
    interval<double> near = all;
    for (const curve& line : found.curves) {
      for (const std::vector<double>& each : line.points) {
        all = hull(all, interval<double>(each[j]));
        if (std::abs(each[across]) < far && std::abs(each[up]) < far) near = hull(near, interval<double>(each[j]));
      }
    }
    return axis_for(domain[j], all.is_empty() || mag(all) < 1e100 ? all : near);
  };
  const axis x = axis_of(across);
  const axis y = axis_of(up);
  page sheet(x, y, page::width);
  for (const bool is_closed : {true, false}) {
    std::vector<polyline> lines;
    for (const curve& each : found.curves) {
      if (each.closed == is_closed) lines.push_back(thinned(each, across, up, x, y));
    }
    sheet.lines(lines, std::string("stroke='") + colours[is_closed ? 2 : 0] + "' stroke-width='1.8'",
                is_closed ? "closed curve" : "open curve");
  }
  draw_open_boxes(sheet, found, 11, [&](const box<double>& each) { return rectangle{each[across], each[up]}; });
  std::vector<point> folds;
  folds.reserve(found.folds.size());
  for (const box<double>& each : found.folds) folds.push_back({mid(each[across]), mid(each[up])});
  const std::vector<std::string>& names = system.variables();
  sheet.dots(folds, std::string("fill='") + colours[1] + "' stroke='#fff'",
             "fold in " + escaped(names.at(found.parameter), 10));
  std::string caption = headline(found);
  if (names.size() > 2) caption += "; projected from " + std::to_string(names.size()) + " unknowns";
  if (!subset(domain[across], x.range()) || !subset(domain[up], y.range())) caption += "; part of the box is shown";
  return sheet.svg(title, caption, names[across], names[up]);
}

}  // namespace veriroot::detail::plot

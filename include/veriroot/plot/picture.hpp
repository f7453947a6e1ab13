// Chooses what a picture of a result shows, and in which colours.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>
#include <veriroot/model/model.hpp>
#include <veriroot/plot/curves.hpp>
#include <veriroot/plot/replay.hpp>

namespace veriroot::detail::plot {

/// It refers to its arguments. With one unknown, `across` and `up` are both 0. With `result_only` nothing is
/// evaluated or searched, so it is quick.
class picture {
 public:
  picture(const model& system, const solutions<double>& found, std::size_t across, std::size_t up,
          bool result_only = false)
      : names_(system.variables()),
        task_(system.data().task),
        is_complex_(system.data().is_complex),
        found_(found),
        across_(across),
        up_(up),
        result_only_(result_only) {}

  [[nodiscard]] std::string svg(const std::string& title) const {
    const box<double> domain = domain_of<double>(task_).outer;
    const axis x = axis_for(domain[across_], findings_along(across_));
    const axis y = axis_for(domain[up_], findings_along(up_));
    page sheet = is_graph() ? with_graphs(x) : page(x, y, page::width);
    if (names_.size() == 2 && !is_complex_ && !domain.is_empty() && !result_only_) draw_search(sheet, x, y);
    if (!is_graph())
      draw_open_boxes(sheet, found_, is_graph() ? 5 : 11, [this](const box<double>& each) { return shadow(each); });
    const bool has_all_curves = names_.size() != 2 || draw_zero_curves(sheet, x, y);
    draw_roots(sheet);
    std::string caption = headline(found_);
    if (names_.size() > 2) caption += "; projected from " + std::to_string(names_.size()) + " unknowns";
    if (!subset(domain[across_], x.range()) || !subset(domain[up_], y.range())) caption += "; part of the box is shown";
    if (!has_all_curves) caption += "; dense curves are left out";
    if (result_only_ && names_.size() <= 2) caption += "; curves are left out";
    return sheet.svg(title, caption, names_[across_], is_graph() ? "residual" : names_[up_]);
  }

 private:
  [[nodiscard]] bool is_graph() const { return names_.size() == 1; }
  [[nodiscard]] std::size_t drawn(const std::vector<node_id>& list) const {
    return result_only_ ? 0 : std::min(list.size(), colours.size());
  }
  [[nodiscard]] static std::string pen(std::size_t k) {
    return std::string("stroke='") + colours[k] + "' stroke-width='1.8'";
  }
  [[nodiscard]] rectangle shadow(const box<double>& x) const {
    return {x[across_], is_graph() ? interval<double>::entire() : x[up_]};
  }

  /// The hull of the roots and undecided boxes, but for those that no axis can reach.
  [[nodiscard]] interval<double> findings_along(std::size_t j) const {
    interval<double> all = interval<double>::empty();
    const auto include = [&](const interval<double>& side) {
      if (!side.is_empty() && mag(side) < farthest) all = hull(all, side);
    };
    for (const root<double>& each : found_.roots) include(each.enclosure[j]);
    for (const undecided_box<double>& each : found_.undecided) {
      if (each.reason != undecided_reason::overflow) include(each.region[j]);
    }
    return all;
  }

  [[nodiscard]] page with_graphs(const axis& x) const {
    std::vector<std::vector<polyline>> graphs;
    std::vector<double> values;
    for (std::size_t k = 0; k < drawn(task_.equations); ++k) {
      sampler f(task_.nodes, task_.equations[k]);
      for (const polyline& line : graphs.emplace_back(graph_of(f, x))) {
        for (const point& each : line) values.push_back(each.y);
      }
    }
    page sheet(x, axis_for_values(std::move(values)), 340);
    draw_open_boxes(sheet, found_, is_graph() ? 5 : 11, [this](const box<double>& each) { return shadow(each); });
    sheet.lines({{{x.lower, 0}, {x.upper, 0}}}, "stroke='#8c959f'", "");
    for (std::size_t k = graphs.size(); k-- > 0;) sheet.lines(graphs[k], pen(k), "equation " + std::to_string(k + 1));
    return sheet;
  }

  void draw_search(page& sheet, const axis& x, const axis& y) const {
    const replay search(task_, across_ == 0 ? x : y, across_ == 0 ? y : x);
    const auto draw = [&](std::vector<rectangle> list, const std::string& fill, const char* name) {
      for (std::size_t k = 0; across_ != 0 && k < list.size(); ++k) std::swap(list[k].x, list[k].y);
      sheet.boxes(list, 0, "fill='" + fill + "' stroke='#fff'", name, replay::most_visits);
    };
    draw(search.trimmed, "#eceff3", "trimmed off");
    draw(search.discarded, "#d3dae3", "discarded");
    draw(search.isolating, "#d6eed9", "around a root");
  }

  /// False if any is left out.
  [[nodiscard]] bool draw_zero_curves(page& sheet, const axis& x, const axis& y) const {
    bool has_all = true;
    const auto curves = [&](node_id id) {
      sampler f(task_.nodes, id);
      auto traced = across_ == 0 ? zero_curves::of(f, x, y) : zero_curves::of(f, y, x);
      has_all = has_all && traced;
      std::vector<polyline> lines = std::move(traced).value_or(std::vector<polyline>());
      for (std::size_t k = 0; across_ != 0 && k < lines.size(); ++k) {
        for (point& each : lines[k]) std::swap(each.x, each.y);
      }
      return lines;
    };
    std::vector<polyline> edges;
    for (std::size_t k = 0; k < drawn(task_.inequalities); ++k) {
      for (polyline& line : curves(task_.inequalities[k])) edges.push_back(std::move(line));
    }
    sheet.lines(edges, "stroke='#57606a' stroke-dasharray='5 4'", "inequality");
    for (std::size_t k = drawn(task_.equations); k-- > 0;) {
      const char* const part = k % 2 == 0 ? "real part 0" : "imaginary part 0";
      sheet.lines(curves(task_.equations[k]), pen(k), is_complex_ ? part : "equation " + std::to_string(k + 1));
    }
    return has_all;
  }

  void draw_roots(page& sheet) const {
    std::vector<point> inside;
    std::vector<point> on_boundary;
    for (const root<double>& each : found_.roots) {
      const point at{mid(each.enclosure[across_]), is_graph() ? 0 : mid(each.enclosure[up_])};
      (each.on_boundary ? on_boundary : inside).push_back(at);
    }
    sheet.dots(on_boundary, "fill='#fff' stroke='#1b1f24' stroke-width='1.5'", "on the boundary");
    sheet.dots(inside, "fill='#1b1f24' stroke='#fff'", "proven root");
  }

  const std::vector<std::string>& names_;
  const problem& task_;
  bool is_complex_;
  const solutions<double>& found_;
  std::size_t across_;
  std::size_t up_;
  bool result_only_;
};

}  // namespace veriroot::detail::plot

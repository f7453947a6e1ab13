// The graph of a function of one variable, and the zero curves of one of two. They are sampled, and prove nothing.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <map>
#include <optional>
#include <vector>
#include <veriroot/expression/domain.hpp>
#include <veriroot/expression/evaluate.hpp>
#include <veriroot/plot/page.hpp>

namespace veriroot::detail::plot {

/// One node of a graph, as a function of the first two variables.
class sampler {
 public:
  struct sample {
    interval<double> value;
    bool is_continuous;
  };

  sampler(const graph& nodes, node_id root) : nodes_(&nodes), root_(root) {
    const std::vector<char> needed = reachable(nodes, {&root, 1}, true);
    for (node_id id = 0; id < needed.size(); ++id) {
      values_.push_back(nodes[id].range);
      if (needed[id] != 0 && !nodes[id].is_constant) steps_.push_back(id);
    }
  }

  [[nodiscard]] std::size_t cost() const { return steps_.size() + 1; }

  [[nodiscard]] sample over(const interval<double>& x, const interval<double>& y = {}) {
    const auto value = [&](node_id id) -> const interval<double>& { return values_[id]; };
    bool is_continuous = true;
    for (const node_id id : steps_) {
      const node& here = (*nodes_)[id];
      if (here.kind == op::variable) {
        values_[id] = here.parameter == 0 ? x : y;
        continue;
      }
      values_[id] = operate<interval<double>>(*nodes_, id, value);
      if (here.kind == op::linear) continue;
      const validity level =
          validity_on(here.kind, here.parameter, value(nodes_->operand(id, 0)), value(nodes_->operand(id, 1)));
      const bool may_jump =
          here.kind == op::sign || here.kind == op::select || here.kind == op::atan2 || here.kind == op::call;
      is_continuous = is_continuous && level >= (may_jump ? validity::lipschitz : validity::defined);
    }
    return {values_[root_], is_continuous};
  }

  /// NaN where the function is undefined or overflows.
  [[nodiscard]] double at(double x, double y = 0) {
    const interval<double> value = over(x, y).value;
    return value.is_empty() || !value.is_bounded() ? std::numeric_limits<double>::quiet_NaN() : mid(value);
  }

 private:
  const graph* nodes_;
  node_id root_;
  std::vector<node_id> steps_;
  std::vector<interval<double>> values_;
};

/// The line breaks at a pole, at a jump, and outside the domain.
[[nodiscard]] inline std::vector<polyline> graph_of(sampler& f, const axis& x) {
  constexpr int steps = 2 * static_cast<int>(page::width);
  std::vector<polyline> lines;
  bool continues = false;
  for (int k = 0; k <= steps; ++k) {
    const double here = x.value_at(static_cast<double>(k) / steps);
    const double value = f.at(here);
    if (!std::isnan(value)) {
      if (!continues || !f.over({lines.back().back().x, here}).is_continuous) lines.emplace_back();
      lines.back().push_back({here, value});
    }
    continues = !std::isnan(value);
  }
  return lines;
}

/// An axis that shows 0 and the values, but not the few that a pole or steep growth sets far from the rest.
[[nodiscard]] inline axis axis_for_values(std::vector<double> values) {
  if (values.empty()) return {-1, 1};
  for (double& each : values) each = std::clamp(each, -farthest, farthest);
  std::sort(values.begin(), values.end());
  const std::size_t tail = values.size() / 12;
  const double from = std::min(0.0, values[tail]);
  const double to = std::max(0.0, values[values.size() - 1 - tail]);
  const double lower = std::clamp(values.front(), from - (to - from), 0.0);
  const double upper = std::clamp(values.back(), 0.0, to + (to - from));
  return {lower - (upper - lower) / 16, upper + (upper - lower) / 16};
}

/// Follows the changes of sign through a grid. Interval arithmetic skips the parts that have none, and those where a
/// pole or a jump makes one.
class zero_curves {
 public:
  /// Nothing if the curves are too dense for the grid, or f costs too much to follow them.
  [[nodiscard]] static std::optional<std::vector<polyline>> of(sampler& f, const axis& x, const axis& y) {
    zero_curves grid(f, x, y);
    if (!grid.scan(0, 0, cells)) return std::nullopt;
    return grid.chained();
  }

 private:
  /// A square is two pixels wide. The limits are curves some eight pixels apart, and a second or two of work.
  static constexpr int cells = 256;
  static constexpr std::size_t most_crossings = 20'000;
  static constexpr std::size_t most_operations = 30'000'000;

  /// Where a curve crosses an edge of the grid, and the edges that it goes on to.
  struct crossing {
    point at{};
    std::vector<int> next;
  };

  zero_curves(sampler& f, const axis& x, const axis& y) : f_(&f), x_(x), y_(y) {}

  [[nodiscard]] point corner(int i, int j) const {
    return {x_.value_at(static_cast<double>(i) / cells), y_.value_at(static_cast<double>(j) / cells)};
  }

  /// False if it gave up.
  bool scan(int i, int j, int size) {
    operations_ += f_->cost() * (size == 1 ? 5 : 1);
    if (crossings_.size() > most_crossings || operations_ > most_operations) return false;
    const point from = corner(i, j);
    const point to = corner(i + size, j + size);
    const sampler::sample range = f_->over({from.x, to.x}, {from.y, to.y});
    if (!contains(range.value, 0.0)) return true;
    if (size == 1) {
      if (range.is_continuous) march(i, j);
      return true;
    }
    size /= 2;
    return scan(i, j, size) && scan(i + size, j, size) && scan(i, j + size, size) && scan(i + size, j + size, size);
  }

  void march(int i, int j) {
    const std::array<point, 4> corners{corner(i, j), corner(i + 1, j), corner(i + 1, j + 1), corner(i, j + 1)};
    const int row = 2 * (cells + 1);
    const int first = j * row + 2 * i;
    const std::array<int, 4> edges{first, first + 3, first + row, first + 1};
    std::array<double, 4> values{};
    for (std::size_t k = 0; k < 4; ++k) {
      values[k] = f_->at(corners[k].x, corners[k].y) / 4;
      if (std::isnan(values[k])) return;
    }
    std::vector<int> crossed;
    for (std::size_t k = 0; k < 4; ++k) {
      const std::size_t next = (k + 1) % 4;
      if ((values[k] < 0) == (values[next] < 0)) continue;
      const double t = values[k] / (values[k] - values[next]);
      crossings_[edges[k]].at = {corners[k].x + t * (corners[next].x - corners[k].x),
                                 corners[k].y + t * (corners[next].y - corners[k].y)};
      crossed.push_back(edges[k]);
    }
    // At a saddle, the mean decides which corners are cut off.
    if (crossed.size() == 4 && (values[0] + values[1] + values[2] + values[3] < 0) != (values[0] < 0)) {
      std::swap(crossed[1], crossed[3]);
    }
    for (std::size_t k = 0; k < crossed.size(); ++k) crossings_[crossed[k]].next.push_back(crossed[k ^ 1U]);
  }

  /// The open curves from their ends, and then the closed ones.
  [[nodiscard]] std::vector<polyline> chained() {
    std::vector<polyline> lines;
    for (const std::size_t links : {1U, 2U}) {
      for (auto& [first, start] : crossings_) {
        if (start.next.size() != links) continue;
        polyline& line = lines.emplace_back(1, start.at);
        for (int edge = first; !crossings_[edge].next.empty();) {
          const int next = crossings_[edge].next.back();
          crossings_[edge].next.pop_back();
          std::erase(crossings_[next].next, edge);
          line.push_back(crossings_[edge = next].at);
        }
      }
    }
    return lines;
  }

  sampler* f_;
  axis x_;
  axis y_;
  std::size_t operations_ = 0;
  std::map<int, crossing> crossings_;
};

}  // namespace veriroot::detail::plot

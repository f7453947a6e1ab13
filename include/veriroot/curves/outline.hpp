// Policy: points of a curve, close enough together to draw it by. It requires `rounding_upward`.
#pragma once

#include <cmath>
#include <span>
#include <vector>
#include <veriroot/curves/stretches.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

class outline {
 public:
  std::vector<std::vector<double>> points;

  outline(std::span<const stretch> run, arcs& solver, stretch_finder& tests)
      : solver_(solver), whole_(run[0].enclosure) {
    for (const stretch& each : run) whole_ = hull(whole_, each.enclosure);
    for (const stretch& each : run) {
      along_ = each.part.along;
      double from = mid(each.part.from);
      double to = mid(each.part.to);
      if (each.kind == stretch_kind::enters) from = edge(to, from, tests);
      if (each.kind == stretch_kind::leaves) to = edge(from, to, tests);
      if (points.empty()) points.push_back(at(from));
      extend(from, to, at(to), 0);
    }
  }

 private:
  /// A chord may miss the curve by this share of the curve's extent, which is under a pixel.
  static constexpr double tolerance = 1e-3;
  static constexpr int deepest = 8;

  [[nodiscard]] std::vector<double> at(double t) { return mid(solver_.place(*along_, t).enclosure); }

  /// The last value that is inside, by bisection.
  [[nodiscard]] double edge(double inside, double outside, stretch_finder& tests) {
    piece<double> between = *along_;
    for (int count = 0; count < 44; ++count) {
      const double t = mid(hull(interval<double>(inside), interval<double>(outside)));
      (tests.is_inside(solver_.place(between, t)) ? inside : outside) = t;
      if (count % 4 == 3) between = solver_.place(between, hull(interval<double>(inside), interval<double>(outside)));
    }
    return inside;
  }

  void extend(double from, double to, const std::vector<double>& last, int depth) {  // NOLINT(misc-no-recursion)
    const double t = std::clamp(0.6 * from + 0.4 * to, std::min(from, to), std::max(from, to));
    const std::vector<double> between = at(t);
    bool is_near = true;
    for (std::size_t j = 0; j < last.size(); ++j) {
      const double miss = std::abs(0.6 * points.back()[j] + 0.4 * last[j] - between[j]);
      is_near = is_near && miss <= tolerance * width(whole_[j]) + 1e-14 * std::abs(last[j]) + 1e-200;
    }
    if (is_near || depth == deepest) return points.push_back(last);
    extend(from, t, between, depth + 1);
    extend(t, to, last, depth + 1);
  }

  arcs& solver_;
  box<double> whole_;
  const piece<double>* along_ = nullptr;
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

// Decides the boxes that overflow leaves far out, by proving that the system has no solution of that size.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>
#include <veriroot/expression/homogenize.hpp>
#include <veriroot/zeros/search.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// Whether the homogenized system is proven to have no solution in `face`.
template <std::same_as<double> T>
[[nodiscard]] bool is_face_empty(problem task, const std::vector<char>& is_scaled, const box<T>& face, limits& bounds) {
  std::vector<node_id> roots = task.equations;
  roots.insert(roots.end(), task.inequalities.begin(), task.inequalities.end());
  // Leading terms that cancel must not count in a degree. Without the guards there can only be more solutions.
  const normalizer normal(task.nodes, roots, false);
  for (node_id& id : roots) id = normal(id);
  const homogenizer image(task.nodes, roots, is_scaled, face);
  for (auto* list : {&task.equations, &task.inequalities}) {
    for (node_id& id : *list) id = image(normal(id));
  }
  task.variables.assign(face.size(), {});
  const search_plan<T> plan(task, {});
  const search_domain<T> domain{face, face};
  zero_search<T> search(plan, domain, bounds);
  const solutions<T> found = search.result(search.search({face}));
  return found.complete() && found.roots.empty();
}

/// Whether it is proven that no solution in `outer` has a coordinate of size `far` or more. Requires `far` >= 1.
///
/// For such a solution let t be the inverse of its largest size, and u = t x. Then 0 < t <= 1 / far, and u lies on a
/// face of the unit cube. So it is enough that no face has a solution.
template <std::same_as<double> T>
[[nodiscard]] bool has_no_solution_beyond(const problem& task, const box<T>& outer, T far, limits& bounds) {
  const std::size_t n = outer.size();
  std::vector<char> is_scaled(n);
  box<T> cube(n + 1, interval<T>(0, 1) / far);
  for (std::size_t j = 0; j < n; ++j) {
    is_scaled[j] = mag(outer[j]) >= far ? 1 : 0;
    cube[j] = is_scaled[j] != 0 ? hull(sign(outer[j]), interval<T>()) : outer[j];
  }
  for (std::size_t j = 0; j < n; ++j) {
    for (const int way : {-1, 1}) {
      if ((way > 0 ? outer[j].upper() : -outer[j].lower()) < far) continue;
      box<T> face = cube;
      face[j] = way;
      if (!is_face_empty(task, is_scaled, face, bounds)) return false;
    }
  }
  return true;
}

/// The least size of the largest coordinate of a point in x.
[[nodiscard]] inline double distance_out(const box<double>& x) {
  double most = 0;
  for (const interval<double>& side : x) most = std::max(most, mig(side));
  return most;
}

/// At most 2 n boxes that hold each point of x with a coordinate of size `radius` or more.
[[nodiscard]] inline std::vector<box<double>> parts_beyond(box<double> x, double radius) {
  if (radius == 0) return {x};
  std::vector<box<double>> parts;
  for (std::size_t j = 0; j < x.size(); ++j) {
    for (const int way : {1, -1}) {
      parts.push_back(x);
      parts.back()[j] = intersect(x[j], way * interval<double>::at_least(radius));
      if (parts.back().is_empty()) parts.pop_back();
    }
    x[j] = intersect(x[j], interval<double>(-radius, radius));
  }
  return parts;
}

/// The same claim, with a bounded effort.
template <std::same_as<double> T>
[[nodiscard]] bool is_closed_beyond(const problem& task, const box<T>& outer, T far, const limits& bounds) {
  // A face without solutions takes tens of boxes. These keep a failure, or a large system, well below a second.
  constexpr std::uint64_t most_boxes = 2000;
  constexpr std::size_t most_nodes = 20000;
  if (!is_finite_number(far) || bounds.is_reached() || task.nodes.size() * outer.size() > most_nodes) return false;
  const options brief{.threads = 1,
                      .time_limit = std::chrono::duration<double>(bounds.seconds_left()),
                      .box_limit = most_boxes,
                      .stop = bounds.given().stop};
  limits own(brief);
  return has_no_solution_beyond(task, outer, far, own);
}

/// How far out the undecided boxes begin that are there for their size. The exponential overflows from 710 on, and
/// further out cancellation leaves boxes for other reasons too.
[[nodiscard]] inline double start_of_tails(const std::vector<undecided_box<double>>& boxes) {
  double far = std::numeric_limits<double>::infinity();
  for (const undecided_box<double>& each : boxes) {
    const double distance = distance_out(each.region);
    if (distance >= (each.reason == undecided_reason::overflow ? 100 : 1e9)) far = std::min(far, distance);
  }
  return far;
}

inline void drop_beyond(double far, std::vector<undecided_box<double>>& boxes) {
  std::erase_if(boxes, [&](const undecided_box<double>& each) { return distance_out(each.region) >= far; });
}

/// Drops the undecided boxes that are far out, if none of them can hold a solution.
template <std::same_as<double> T>
void decide_tails(const problem& task, const box<T>& outer, solutions<T>& found, const limits& bounds) {
  const double far = start_of_tails(found.undecided);
  if (found.pending.empty() && is_closed_beyond(task, outer, far, bounds)) drop_beyond(far, found.undecided);
}

}  // namespace veriroot::detail
VERIROOT_LEAN_END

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

/// Drops the undecided boxes that are far out, if none of them can hold a solution.
template <std::same_as<double> T>
void decide_tails(const problem& task, const box<T>& outer, solutions<T>& found, const limits& bounds) {
  // A face without solutions takes tens of boxes. These keep a failure, or a large system, well below a second.
  constexpr std::uint64_t most_boxes = 4000;
  constexpr std::size_t most_nodes = 20000;
  const auto reach = [](const undecided_box<T>& each) {
    T most = 0;
    for (const interval<T>& side : each.region) most = std::max(most, mig(side));
    return most;
  };
  // The exponential overflows from 710 on, and further out cancellation leaves boxes for other reasons too.
  T far = std::numeric_limits<T>::infinity();
  for (const undecided_box<T>& each : found.undecided) {
    if (reach(each) >= (each.reason == undecided_reason::overflow ? 100 : 1e9)) far = std::min(far, reach(each));
  }
  if (!is_finite_number(far) || !found.pending.empty() || bounds.is_reached()) return;
  if (task.nodes.size() * outer.size() > most_nodes) return;
  const options brief{.threads = 1,
                      .time_limit = std::chrono::duration<double>(bounds.seconds_left()),
                      .box_limit = most_boxes,
                      .stop = bounds.given().stop};
  limits own(brief);
  if (!has_no_solution_beyond(task, outer, far, own)) return;
  std::erase_if(found.undecided, [&](const undecided_box<T>& each) { return reach(each) >= far; });
}

}  // namespace veriroot::detail
VERIROOT_LEAN_END

// The public interface over double.
#include <iostream>
#include <vector>

#include "system.hpp"

namespace vr = veriroot;

int main() {
  const auto found = vr::allsol(user::f, vr::box<double>{{-2, 2}, {-2, 2}});
  std::cout << found;
  if (!found.complete() || found.roots.size() != 2 || !found.undecided.empty() || !found.pending.empty()) return 1;
  if (found.roots[0].on_boundary || !subset(found.roots[0].enclosure, found.roots[0].unique_in)) return 1;

  const auto one = vr::allsol([](auto x) { return x * x - 2; }, vr::interval<double>{-2, 2}, {.threads = 1});
  const auto root = vr::verify(user::f, std::vector{0.8, 0.6});
  const bool refined = root && vr::refine(user::f, root->enclosure, 1e-12);
  return one.roots.size() == 2 && refined && user::other_types_agree(found) ? 0 : 1;
}

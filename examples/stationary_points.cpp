// The nine stationary points of Himmelblau's function, and its four global minimisers.
#include <iostream>
#include <veriroot/veriroot.hpp>

namespace vr = veriroot;

int main() {
  const auto f = [](const auto& x) { return sqr(x[0] * x[0] + x[1] - 11) + sqr(x[0] + x[1] * x[1] - 7); };
  const vr::box<double> region{{-6, 6}, {-6, 6}};
  const vr::stationary_set<double> all = vr::stationary_points(f, region);
  const vr::optimum<double> least = vr::minimize(f, region);
  std::cout << all << '\n' << least;
  return all.complete() && all.points.size() == 9 && least.complete() && least.optimizers.size() == 4 ? 0 : 1;
}

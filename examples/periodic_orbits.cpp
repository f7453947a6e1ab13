// Counts the periodic orbits of the Henon map, x[k+1] = 1 - 1.4 x[k]^2 + 0.3 x[k-1], up to period 10.
#include <array>
#include <cstddef>
#include <iostream>
#include <veriroot/veriroot.hpp>

namespace vr = veriroot;
using namespace vr::literals;

int main() {
  // One unknown for each step keeps the equations quadratic. The n-th iterate of the map has degree 2^n.
  const auto cycle = [](const auto& x) {
    const std::size_t n = x.size();
    auto miss = x;
    for (std::size_t k = 0; k < n; ++k)
      miss[k] = 1 - 1.4_dec * sqr(x[k]) + 0.3_dec * x[(k + n - 1) % n] - x[(k + 1) % n];
    return miss;
  };

  std::array<std::size_t, 11> orbits{};
  for (std::size_t n = 1; n < orbits.size(); ++n) {
    // The largest |x| on an orbit has 1.4 x^2 <= 1 + 1.3 |x|, so this box holds them all.
    const auto found = vr::allsol(cycle, vr::box<double>(n, {-1.5, 1.5}));
    // An orbit whose period divides n is found once from each of its points.
    std::size_t points = found.roots.size();
    for (std::size_t period = 1; period < n; ++period) points -= n % period == 0 ? period * orbits[period] : 0;
    if (!found.complete() || points % n != 0) return 1;
    orbits[n] = points / n;
    std::cout << "period " << n << ": " << orbits[n] << '\n';
  }
  return orbits == std::array<std::size_t, 11>{0, 2, 1, 0, 1, 0, 2, 4, 7, 6, 10} ? 0 : 1;
}

// The Krawczyk test on a box, then the simplified Newton iteration with its error bounds.
#include <array>
#include <iostream>
#include <veriroot/verify/simplified_newton.hpp>

namespace vr = veriroot;

int main() {
  const auto f = [](const auto& x) { return std::array{x[0] * x[0] + x[1] * x[1] - 1, x[0] - x[1]}; };
  const vr::box<double> region{{0.6, 0.8}, {0.6, 0.8}};

  const auto test = vr::krawczyk(f, region, {{0.4, 0.5}, {0.4, -0.5}});
  if (test.verdict != vr::krawczyk_verdict::unique_zero) return 1;
  std::cout << "exactly one zero, in " << test.image << '\n';

  const auto run = vr::simplified_newton(f, region, {0.6, 0.8}, 6);
  if (!run) return 1;
  for (const auto& step : run->iterates) {
    std::cout << step.x[0] << ' ' << step.x[1] << "  a priori " << step.a_priori << "  a posteriori "
              << step.a_posteriori << '\n';
  }
  return run->iterates.back().a_posteriori < 1e-10 ? 0 : 1;
}

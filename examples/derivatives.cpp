// Automatic differentiation: a gradient and a Hessian at a point, and a Jacobian over a box.
#include <array>
#include <cmath>
#include <iostream>
#include <vector>
#include <veriroot/autodiff/all.hpp>

namespace vr = veriroot;

int main() {
  const auto f = [](const auto& x) { return sqr(x[0]) + exp(x[0]) + pow(x[1], 4) + sqr(x[1]) - 2 * x[0] * x[1] + 3; };
  const vr::matrix<double> gradient = vr::jacobian(f, std::vector{0.3, 5.0});
  const vr::matrix<double> hessian = vr::hessian(f, std::vector{0.3, 5.0});
  std::cout << "gradient " << gradient << "\nHessian " << hessian << '\n';

  const auto g = [](const auto& x) { return std::array{x[0] * x[0] + x[1] * x[1] - 1, x[0] - x[1]}; };
  const vr::matrix<vr::interval<double>> slopes = vr::jacobian(g, vr::box<double>{{0.6, 0.8}, {0.6, 0.8}});
  std::cout << "Jacobian over the box " << slopes << '\n';

  return std::abs(gradient(0, 1) - 509.4) < 1e-9 && hessian(1, 1) == 302 && contains(slopes(0, 0), 1.4) ? 0 : 1;
}

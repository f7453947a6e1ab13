// Linear systems with proof, for numbers and for intervals.
#include <iostream>
#include <veriroot/verify/linear_system.hpp>

namespace vr = veriroot;

int main() {
  const auto x = vr::verify_linear(vr::matrix<double>{{2, 1}, {1, 3}}, {1, 0});
  if (!x) return 1;
  std::cout.precision(17);
  std::cout << "the solution lies in " << *x << '\n';

  const vr::matrix<vr::interval<double>> uncertain{{{1.99, 2.01}, 1}, {1, {2.99, 3.01}}};
  const auto all = vr::verify_linear(uncertain, vr::box<double>{{1, 1}, {-0.01, 0.01}});
  if (!all) return 1;
  std::cout.precision(4);
  std::cout << "with uncertain data, every solution lies in " << *all << '\n';
  return contains(5 * (*x)[0], 3) && subset(*x, *all) ? 0 : 1;
}

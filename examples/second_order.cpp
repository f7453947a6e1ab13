// The second-order test, which finds its own box, and two enclosures of a range.
#include <iostream>
#include <vector>
#include <veriroot/verify/range.hpp>
#include <veriroot/verify/second_order.hpp>

namespace vr = veriroot;

int main() {
  const auto f = [](const auto& x) { return x[0] * x[0] - 2; };
  const auto bounds = vr::second_order_test(f, std::vector{1.5}, vr::box<double>{{0, 3}});
  if (!bounds) return 1;
  std::cout.precision(17);
  std::cout << "a zero lies within " << bounds->error_bound << " of 1.5, and no other within "
            << bounds->uniqueness_radius << '\n';

  const auto g = [](const auto& x) { return x[0] * x[0] - x[0]; };
  const vr::box<double> unit{{0, 1}};
  std::cout << "x^2 - x on [0, 1]: mean-value form " << vr::mean_value_form(g, unit) << ", second-order form "
            << vr::second_order_form(g, unit) << '\n';
  return bounds->error_bound < 0.0858 && bounds->uniqueness_radius > 1.4999 ? 0 : 1;
}

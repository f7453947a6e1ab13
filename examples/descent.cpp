// Two descent methods approach a minimiser, and verify proves it.
#include <iostream>
#include <vector>
#include <veriroot/local/all.hpp>
#include <veriroot/verify/verify.hpp>

namespace vr = veriroot;

int main() {
  const auto f = [](const auto& x) { return sqr(x[0]) + exp(x[0]) + pow(x[1], 4) + sqr(x[1]) - 2 * x[0] * x[1] + 3; };
  const auto slow = vr::steepest_descent(f, std::vector{1.0, 1.0}, {.tolerance = 2e-6});
  const auto fast = vr::newton_descent(f, std::vector{1.0, 1.0}, {.tolerance = 2e-6});
  std::cout << "steepest descent: " << slow.status << " after " << slow.steps << " steps\n"
            << "Newton descent: " << fast.status << " after " << fast.steps << " steps\n";

  const auto least = vr::verify(f, fast);
  if (!least) return 1;
  std::cout.precision(17);
  std::cout << "a strict local minimiser lies in " << least->enclosure << ", where f is in " << f(least->enclosure)
            << '\n';
  return slow && contains(least->unique_in, slow.x) ? 0 : 1;
}

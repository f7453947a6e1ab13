// From an approximate solution to a proof.
#include <array>
#include <iostream>
#include <vector>
#include <veriroot/verify/verify.hpp>

namespace vr = veriroot;

int main() {
  const auto f = [](const auto& x) { return std::array{2 * x[0] * x[0] - x[1], 1 / x[0] - x[1]}; };
  const auto root = vr::verify(f, std::vector{0.8, 1.25});
  if (!root) return 1;
  std::cout.precision(17);
  std::cout << "a zero lies in " << root->enclosure << "\nand no other in " << root->unique_in << '\n';

  // A tiny residual is not a zero.
  const auto near_miss = vr::verify([](const auto& x) { return x * x + 1e-30; }, 1e-15);
  std::cout << "x^2 + 1e-30: " << near_miss.reason() << '\n';
  return contains(pow(root->enclosure[1], 3), 2) && !near_miss ? 0 : 1;
}

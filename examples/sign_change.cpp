// A zero where the derivative is infinite, proven by a change of sign and narrowed by verified bisection.
#include <iostream>
#include <veriroot/verify/sign_change.hpp>

namespace vr = veriroot;

int main() {
  const auto f = [](const auto& x) { return rootn(x * x - 2, 3); };
  const auto zero = vr::verified_bisection(f, vr::interval<double>{0, 2}, 1e-12);
  if (!zero) return 1;
  std::cout.precision(15);
  std::cout << "a zero lies in " << *zero << '\n';

  // The tangent changes sign too, but across a pole.
  const auto pole = vr::sign_change([](const auto& x) { return tan(x); }, vr::interval<double>{1, 2});
  std::cout << "tan on [1, 2]: " << pole.reason() << '\n';
  return contains(sqr(*zero), 2) && !pole ? 0 : 1;
}

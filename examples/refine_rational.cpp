// A zero found over double, carried to fractions: step by step to 20 digits, then at once to 60.
#include <array>
#include <iostream>
#include <vector>
#include <veriroot/number/rational.hpp>
#include <veriroot/verify/all.hpp>

namespace vr = veriroot;
using boost::multiprecision::cpp_int;
using boost::multiprecision::cpp_rational;

int main() {
  const auto f = [](const auto& x) { return std::array{exp(x[0]) - x[1], 1 / x[0] - x[1]}; };
  const auto root = vr::verify(f, std::vector{0.57, 1.75});
  if (!root) return 1;

  const auto show = [](const vr::refinement_step<cpp_rational>& step) {
    std::cout << step.index << ": " << step.enclosure[0].lower() << " <= x <= " << step.enclosure[0].upper() << '\n';
  };
  const cpp_rational radius(1, pow(cpp_int(10), 20));
  const auto slow = vr::refine(f, root->unique_in, radius, {.method = vr::refine_method::linear, .on_step = show});
  const auto fast = vr::refine(f, root->enclosure, cpp_rational(radius * radius * radius));
  if (!slow || !fast) return 1;
  std::cout.precision(62);
  std::cout << "x in " << fast->enclosure[0] << '\n';
  return subset(fast->enclosure, slow->enclosure) ? 0 : 1;
}

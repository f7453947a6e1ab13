// 1,000 certain digits of the global minimum in problem 4 of Trefethen's hundred-digit challenge.
#include <iostream>
#include <string>
#include <veriroot/mpfr.hpp>

namespace vr = veriroot;
using boost::multiprecision::mpfr_float;

int main() {
  const auto f = [](const auto& p) {
    const auto& x = p[0];
    const auto& y = p[1];
    return exp(sin(50 * x)) + sin(60 * exp(y)) + sin(70 * sin(x)) + sin(sin(80 * y)) - sin(10 * (x + y)) +
           (x * x + y * y) / 4;
  };
  // The search runs in double. Only the one box that it leaves is narrowed at this precision.
  const vr::precision_scope<mpfr_float> bits(3400);
  const vr::optimum<mpfr_float> found = vr::minimize(f, vr::box<mpfr_float>{{-1, 1}, {-1, 1}});
  if (!found.complete()) return 1;

  // If both ends round to the same digits, so does the minimum.
  const std::string lower = found.value.lower().str(1000);
  const std::string upper = found.value.upper().str(1000);
  std::cout << lower << '\n';
  return lower == upper && lower.starts_with("-3.306868647475237280076113") ? 0 : 1;
}

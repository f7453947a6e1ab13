// The zero of (exp x - y, 1/x - y) to 1,000 digits over cpp_rational, and to 100,000 digits over MPFR.
#include <array>
#include <iostream>
#include <stdexcept>
#include <vector>
#include <veriroot/number/mpfr.hpp>
#include <veriroot/number/rational.hpp>
#include <veriroot/verify/all.hpp>

#include "processor_time.hpp"

namespace vr = veriroot;
using boost::multiprecision::cpp_int;
using boost::multiprecision::cpp_rational;
using boost::multiprecision::mpfr_float;

int main() {
  const auto f = [](const auto& x) { return std::array{exp(x[0]) - x[1], 1 / x[0] - x[1]}; };
  const auto refined = [&](const auto& radius) {
    const auto root = vr::refine(f, vr::verify(f, std::vector{0.57, 1.75})->enclosure, radius);
    if (!root) throw std::runtime_error("the radius was not reached");
    return root->enclosure;
  };

  vr::box<cpp_rational> exact;
  const double rational = benchmark::best_seconds(5, [&] { exact = refined(cpp_rational(1, pow(cpp_int(10), 1000))); });
  std::cout << "1,000 digits over cpp_rational: " << rational << " s, with a denominator of "
            << denominator(exact[0].lower()).str().size() << " digits\n";

  vr::box<mpfr_float> zero;
  const double floating = benchmark::best_seconds(5, [&] { zero = refined(mpfr_float("1e-100000")); });

  // The yardstick is f in plain MPFR numbers, with no intervals and no derivatives.
  mpfr_float::default_precision(100000);
  const mpfr_float x = zero[0].lower();
  const mpfr_float y = zero[1].lower();
  std::array<mpfr_float, 2> values;
  const double once = benchmark::best_seconds(5, [&] { values = {exp(x) - y, 1 / x - y}; });
  std::cout << "100,000 digits over MPFR: " << floating << " s, which is " << floating / once << " evaluations of f at "
            << once << " s each\n";
  return abs(values[0]) + abs(values[1]) < mpfr_float("1e-99998") && subset(vr::box_cast<cpp_rational>(zero), exact)
             ? 0
             : 1;
}

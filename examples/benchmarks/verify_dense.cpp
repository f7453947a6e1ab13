// verify on Chandrasekhar's H-equation with 500 unknowns, whose Jacobian is full.
// Built as C++17 with kv on the include path, it times kv's krawczyk_approx from the same start instead. One program
// cannot time both, because the uBLAS of Boost 1.74, which kv uses, does not compile as C++20.
#include <cstddef>
#include <iostream>
#include <type_traits>
#include <vector>

#include "processor_time.hpp"

namespace {

constexpr std::size_t n = 500;

constexpr auto f = [](const auto& x) {
  auto y = x;
  for (std::size_t i = 0; i < n; ++i) {
    std::decay_t<decltype(x[0])> sum(0.0);
    for (std::size_t j = 0; j < n; ++j) sum += (static_cast<double>(i) + 0.5) / static_cast<double>(i + j + 1) * x[j];
    y[i] = x[i] - 1.0 / (1.0 - 0.45 / n * sum);
  }
  return y;
};

/// About eight correct digits, by fixed-point iteration.
std::vector<double> approximate_zero() {
  std::vector<double> x(n, 1.0);
  for (int step = 0; step < 20; ++step) {
    const std::vector<double> y = f(x);
    for (std::size_t i = 0; i < n; ++i) x[i] -= y[i];
  }
  return x;
}

template <class Interval>
void report(const char* name, double seconds, const Interval& last) {
  std::cout << name << ": " << seconds << " s; the last unknown, with a width of " << width(last) << ", is ";
  std::cout.precision(17);
  std::cout << last << '\n';
}

}  // namespace

#if __has_include(<kv/kraw-approx.hpp>) && __cplusplus < 202002L
#include <kv/kraw-approx.hpp>

int main() {
  const std::vector<double> x = approximate_zero();
  boost::numeric::ublas::vector<double> start(n);
  for (std::size_t i = 0; i < n; ++i) start[i] = x[i];
  boost::numeric::ublas::vector<kv::interval<double>> zero;
  bool proven = false;
  // One Newton step is all that this start needs; kv's default is two.
  const double seconds = benchmark::best_seconds(1, [&] { proven = kv::krawczyk_approx(f, start, zero, 1, 0); });
  if (!proven) return 1;
  report("kv", seconds, zero[n - 1]);
}
#else
#include <veriroot/verify/verify.hpp>

int main() {
  const std::vector<double> start = approximate_zero();
  veriroot::box<double> zero;
  const double seconds = benchmark::best_seconds(5, [&] { zero = veriroot::verify(f, start)->enclosure; });
  report("veriroot", seconds, zero[n - 1]);
}
#endif

// Times interval<double> beside Boost.Interval and kv, where their headers are found. Prints nanoseconds an operation.
#include <algorithm>
#include <cstddef>
#include <cstdio>
#include <ctime>
#include <random>
#include <vector>
#include <veriroot/interval.hpp>

#if __has_include(<boost/numeric/interval.hpp>)
#include <boost/numeric/interval.hpp>
#endif
#if __has_include(<kv/interval.hpp>)
#include <kv/interval.hpp>
// kv rounds only with this second header, which must follow the first.
#include <kv/rdouble.hpp>
#endif

namespace {

/// Too many for the branch predictor to learn, and few enough for the cache.
constexpr std::size_t count = 1 << 15;
constexpr int repeats = 15;

/// Narrow intervals of either sign, with magnitudes from 0.1 to 10.
template <class Interval>
std::vector<Interval> operands(unsigned seed) {
  std::mt19937 random(seed);
  std::uniform_real_distribution<double> size(0.1, 10);
  std::vector<Interval> result;
  for (std::size_t i = 0; i < count; ++i) {
    const double x = random() % 2 == 0 ? size(random) : -size(random);
    result.emplace_back(x, x + size(random) / 1000);
  }
  return result;
}

/// Prints the least processor time of several passes.
template <class Interval, class Operation>
void measure(const Operation& operation) {
  const std::vector<Interval> a = operands<Interval>(1);
  const std::vector<Interval> b = operands<Interval>(2);
  std::vector<Interval> results(count);
  std::clock_t best = CLOCKS_PER_SEC;
  for (int pass = 0; pass < repeats; ++pass) {
    const std::clock_t start = std::clock();
    for (std::size_t i = 0; i < count; ++i) results[i] = operation(a[i], b[i]);
    asm volatile("" : : "r"(results.data()) : "memory");  // The results count as used.
    best = std::min(best, std::clock() - start);
  }
  std::printf("%9.1f", 1e9 * static_cast<double>(best) / CLOCKS_PER_SEC / count);
}

template <class Interval, bool HasFunctions>
void row(const char* name) {
  std::printf("%-15s", name);
  measure<Interval>([](const Interval& a, const Interval& b) { return a + b; });
  measure<Interval>([](const Interval& a, const Interval& b) { return a * b; });
  measure<Interval>([](const Interval& a, const Interval& b) { return a / b; });
  if constexpr (HasFunctions) {
    measure<Interval>([](const Interval& a, const Interval&) { return exp(a); });
    measure<Interval>([](const Interval& a, const Interval&) { return sin(a); });
    measure<Interval>([](const Interval& a, const Interval&) { return log(abs(a)); });
    measure<Interval>([](const Interval& a, const Interval&) { return atan(a); });
    measure<Interval>([](const Interval& a, const Interval& b) { return pow(abs(a), b); });
  }
  std::printf("\n");
}

}  // namespace

int main() {
  std::printf("%15s%9s%9s%9s%9s%9s%9s%9s%9s\n", "", "+", "*", "/", "exp", "sin", "log", "atan", "pow");
  row<veriroot::interval<double>, true>("veriroot");
#if __has_include(<boost/numeric/interval.hpp>)
  // Its default policy has no elementary functions.
  row<boost::numeric::interval<double>, false>("Boost.Interval");
#endif
#if __has_include(<kv/interval.hpp>)
  row<kv::interval<double>, true>("kv");
#endif
}

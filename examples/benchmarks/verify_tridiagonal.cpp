// verify on Bratu's problem u'' + exp u = 0, u(0) = u(1) = 0, by central differences, from the start u = 0.
#include <sys/resource.h>

#include <cstddef>
#include <iostream>
#include <vector>
#include <veriroot/verify/verify.hpp>

#include "processor_time.hpp"

namespace vr = veriroot;

namespace {

/// The most memory that the process has held, in the kilobytes that Linux counts.
long peak_kilobytes() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return usage.ru_maxrss;
}

}  // namespace

int main() {
  const auto f = [](const auto& u) {
    const std::size_t n = u.size();
    auto y = u;
    for (std::size_t i = 0; i < n; ++i) {
      y[i] = exp(u[i]) / ((n + 1) * (n + 1)) - 2 * u[i];
      if (i > 0) y[i] += u[i - 1];
      if (i + 1 < n) y[i] += u[i + 1];
    }
    return y;
  };
  if (!vr::verify(f, std::vector(50, 0.0))) return 1;  // Loads the code, so that it does not count as data.
  const long at_start = peak_kilobytes();
  for (const std::size_t n : {1000U, 10000U, 100000U}) {
    vr::box<double> zero;
    const double seconds = benchmark::best_seconds(5, [&] { zero = vr::verify(f, std::vector(n, 0.0))->enclosure; });
    std::cout << n << " unknowns: " << seconds << " s, " << peak_kilobytes() - at_start << " kB, middle width "
              << width(zero[n / 2]) << '\n';
  }
}

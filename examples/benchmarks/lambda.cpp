// The system of examples/models/neural-network.bch as a lambda, to time beside the program.
#include <cstdio>
#include <veriroot/veriroot.hpp>

#include "processor_time.hpp"

namespace vr = veriroot;
using namespace vr::literals;

int main() {
  const auto f = [](const auto& x) {
    auto squares = 0 * x[0];
    for (const auto& each : x) squares += sqr(each);
    std::vector y(x.begin(), x.end());
    for (auto& each : y) each = each * (squares - sqr(each)) - 1.1_dec * each + 1;
    return y;
  };
  vr::solutions<double> found;
  const double seconds = benchmark::best_seconds(5, [&] {
    found = vr::allsol(f, vr::box<double>(8, {-100, 100}), {.threads = 1});
  });
  std::printf("%zu roots, %llu boxes, %.3f s\n", found.roots.size(),
              static_cast<unsigned long long>(found.statistics.boxes), seconds);
  return found.complete() ? 0 : 1;
}

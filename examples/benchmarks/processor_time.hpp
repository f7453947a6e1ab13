// The timer of the benchmarks.
#pragma once

#include <algorithm>
#include <ctime>
#include <limits>

namespace benchmark {

/// The least processor time, in seconds, of several runs of `work`.
template <class Work>
double best_seconds(int runs, const Work& work) {
  double best = std::numeric_limits<double>::infinity();
  for (int run = 0; run < runs; ++run) {
    const std::clock_t start = std::clock();
    work();
    best = std::min(best, static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
  }
  return best;
}

}  // namespace benchmark

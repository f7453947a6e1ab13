// What each part of the search is worth: the geometric means over the given models with that part switched off.
// usage: benchmark_methods MODEL...
#include <cmath>
#include <cstdio>
#include <vector>
#include <veriroot/model/model.hpp>
#include <veriroot/zeros/stages.hpp>

#include "processor_time.hpp"

namespace vr = veriroot;
using vr::detail::engine;
using vr::detail::lane_set;

int main(int argc, char** argv) {
  std::vector<vr::model> models;
  for (int k = 1; k < argc; ++k) models.push_back(vr::read_model(argv[k]));
  const vr::options limits{.threads = 1, .time_limit = std::chrono::seconds(3)};
  const auto measure = [&](const char* name, const engine& parts) {
    double log_seconds = 0;
    double log_boxes = 0;
    int unfinished = 0;
    for (const vr::model& each : models) {
      vr::solutions<double> found;
      const auto run = [&] { found = vr::detail::solve<double>(each.data().task, limits, parts); };
      const double first = benchmark::best_seconds(1, run);
      log_seconds += std::log(first < 0.1 ? benchmark::best_seconds(3, run) : first);
      log_boxes += std::log(static_cast<double>(found.statistics.boxes));
      unfinished += found.pending.empty() ? 0 : 1;
    }
    const auto count = static_cast<double>(models.size());
    std::printf("%-14s %8.2f ms %8.0f boxes %3d unfinished\n", name, 1e3 * std::exp(log_seconds / count),
                std::exp(log_boxes / count), unfinished);
  };
  measure("everything", {});
  measure("no relaxation", {.relaxation = false});
  measure("no shaving", {.shaving = false});
  measure("no Newton", {.newton = false});
  measure("no factoring", {.factoring = false});
  if (vr::detail::widest_lanes() >= lane_set::avx2) measure("4 lanes", {.lanes = lane_set::avx2});
  measure("2 lanes", {.lanes = lane_set::baseline});
}

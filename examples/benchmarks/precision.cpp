// The cost of a search over mpfr_float_50 beside one over double, and the part of it that narrows the roots.
// usage: benchmark_precision MODEL...
#include <algorithm>
#include <cstdio>
#include <veriroot/model/model.hpp>
#include <veriroot/mpfr.hpp>

#include "processor_time.hpp"

namespace vr = veriroot;
using fine = boost::multiprecision::mpfr_float_50;

int main(int argc, char** argv) {
  const vr::options alone{.threads = 1};
  double worst = 0;
  std::printf("   double      MPFR narrowing  (MPFR - narrowing) / double, times in ms\n");
  for (int k = 1; k < argc; ++k) {
    const vr::model model = vr::read_model(argv[k]);
    const vr::detail::problem& task = model.data().task;
    vr::solutions<double> coarse;
    const double in_double = benchmark::best_seconds(9, [&] { coarse = vr::detail::solve<double>(task, alone); });
    const double in_mpfr = benchmark::best_seconds(9, [&] { static_cast<void>(vr::detail::solve<fine>(task, alone)); });
    coarse.undecided.clear();
    const vr::detail::search_plan<fine> plan(task, {.relaxation = false});
    const vr::detail::search_domain<fine> domain = vr::detail::domain_of<fine>(task);
    const double narrowing = benchmark::best_seconds(9, [&] {
      vr::detail::limits bounds(alone);
      static_cast<void>(vr::detail::zero_search<fine>(plan, domain, bounds).take_over(coarse, true));
    });
    worst = std::max(worst, (in_mpfr - narrowing) / in_double);
    std::printf("%9.2f %9.2f %9.2f %9.2f  %s\n", 1e3 * in_double, 1e3 * in_mpfr, 1e3 * narrowing,
                (in_mpfr - narrowing) / in_double, argv[k]);
  }
  std::printf("worst ratio %.2f\n", worst);
}

// The program's work over double.
#include "proving.hpp"
#include "searching.hpp"
#include "watchdog.hpp"

namespace veriroot::program {
namespace {

detail::report search(const search_job& job) {
  const solutions<double> found = search_in_legs<double>(job);
  const bool rises = job.given.arithmetic == numbers::automatic && has_multiprecision();
  detail::report coarse = detail::report_of(job.system, found);
  if (!rises || found.undecided.empty() || job.watch.must_stop()) return coarse;
  if (!job.given.output.empty()) job.out.keep(coarse);
  const watchdog guard(job.watch, [&] { return job.out.finish_in_haste(coarse); });
  return raise_precision(job, found);
}

}  // namespace

backend double_backend() { return {search, verify_over<double>, optimize_over<double>}; }

}  // namespace veriroot::program

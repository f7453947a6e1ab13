// The program's work over double.
#include "instances/double.hpp"
#include "proving.hpp"
#include "searching.hpp"

namespace veriroot::program {
namespace {

detail::report search(const search_job& job) {
  const solutions<double> found = search_in_legs<double>(job);
  const bool rises = job.given.arithmetic == numbers::automatic && has_multiprecision();
  if (!rises || found.undecided.empty() || job.watch.must_stop()) return detail::report_of(job.system, found);
  if (!job.given.output.empty()) save(job.given.output, job.system, found);
  return raise_precision(job, found);
}

}  // namespace

backend double_backend() { return {search, verify_over<double>, optimize_over<double>}; }

}  // namespace veriroot::program

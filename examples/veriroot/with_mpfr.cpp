// The program's work over MPFR.
#include "instances/mpfr.hpp"
#include "proving.hpp"
#include "searching.hpp"

namespace veriroot::program {
namespace {

using boost::multiprecision::mpfr_float;

constexpr int bits = 168;  // 50 digits

detail::report search_over_mpfr(const search_job& job) {
  const precision_scope<mpfr_float> scope(bits);
  return detail::report_of(job.system, search_in_legs<mpfr_float>(job));
}

verification verify_over_mpfr(const model& system, const std::vector<std::string>& start) {
  // A start that is given to many digits may need them all.
  std::size_t longest = 0;
  for (const std::string& each : start) longest = std::max(longest, each.size());
  const precision_scope<mpfr_float> scope(bits + static_cast<int>(longest * 10 / 3));
  return verify_over<mpfr_float>(system, start);
}

}  // namespace

bool has_multiprecision() { return true; }

backend mpfr_backend() { return {search_over_mpfr, verify_over_mpfr, optimize_over<mpfr_float>}; }

detail::report raise_precision(const search_job& job, const solutions<double>& found) {
  const auto rise = [&](const auto& task) { return detail::rise<mpfr_float>(task, job.watch.next_leg(), found); };
  return detail::report_of(job.system, with_task(job.system, rise));
}

bool narrow_over_mpfr(const model& system, detail::decimal_root& root, int digits) {
  return narrow_over<mpfr_float>(system, root, digits);
}

}  // namespace veriroot::program

// The program's work over rationals.
#include "instances/rational.hpp"
#include "proving.hpp"
#include "searching.hpp"

namespace veriroot::program {
namespace {

using boost::multiprecision::cpp_rational;

detail::report search_over_rationals(const search_job& job) {
  return detail::report_of(job.system, search_in_legs<cpp_rational>(job));
}

}  // namespace

backend rational_backend() { return {search_over_rationals, verify_over<cpp_rational>, optimize_over<cpp_rational>}; }

bool narrow_over_rationals(const model& system, detail::decimal_root& root, int digits) {
  return narrow_over<cpp_rational>(system, root, digits);
}

}  // namespace veriroot::program

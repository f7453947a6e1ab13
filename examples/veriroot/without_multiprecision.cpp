// Stands in for MPFR and rationals in a program that is built without them.
#include "backend.hpp"

namespace veriroot::program {
namespace {

[[noreturn]] void refuse() {
  throw usage_error("this veriroot was built without Boost and MPFR, which --digits and these --numbers need");
}

}  // namespace

bool has_multiprecision() { return false; }
backend mpfr_backend() { refuse(); }
backend rational_backend() { refuse(); }
detail::report raise_precision(const search_job& /*job*/, const solutions<double>& /*found*/) { refuse(); }
bool narrow_over_mpfr(const model& /*system*/, detail::decimal_root& /*root*/, int /*digits*/) { refuse(); }
bool narrow_over_rationals(const model& /*system*/, detail::decimal_root& /*root*/, int /*digits*/) { refuse(); }

}  // namespace veriroot::program

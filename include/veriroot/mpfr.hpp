// veriroot over Boost.Multiprecision's mpfr_float, of fixed or run-time precision. Link MPFR and GMP.
#pragma once

#include <algorithm>
#include <chrono>
#include <veriroot/interval/mpfr_kernel.hpp>
#include <veriroot/veriroot.hpp>

namespace veriroot {

/// `allsol` in double, after which only the undecided boxes go on to MPFR, at 128 bits and doubling up to 1,024.
/// Each root is as tight as the precision that proved it allows.
template <class F>
[[nodiscard]] solutions<boost::multiprecision::mpfr_float> allsol_rising(const F& f, const box<double>& region,
                                                                         const options& given = {}) {
  const detail::problem task = detail::recorded_problem(f, region);
  const solutions<double> coarse = detail::solve<double>(task, {region, region}, given);
  options rest = given;
  rest.time_limit = std::chrono::duration<double>(std::max(0.0, given.time_limit.count() - coarse.statistics.seconds));
  rest.box_limit -= std::min(given.box_limit, coarse.statistics.boxes);
  return detail::rise<boost::multiprecision::mpfr_float>(task, rest, coarse);
}

}  // namespace veriroot

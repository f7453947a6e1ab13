// Declares that the search over MPFR at run-time precision is compiled in mpfr.cpp, so that no other file compiles it
// again.
#pragma once

#include <veriroot/mpfr.hpp>

#include "complex.hpp"

namespace veriroot::detail {

extern template solutions<boost::multiprecision::mpfr_float> search_from(
    const problem&, const search_domain<boost::multiprecision::mpfr_float>&,
    solutions<boost::multiprecision::mpfr_float>, limits&, const engine&);
extern template solutions<boost::multiprecision::mpfr_float> rise(const problem&, const options&,
                                                                  const solutions<double>&);
extern template optimum<boost::multiprecision::mpfr_float> minimum_of(
    const problem&, const search_domain<boost::multiprecision::mpfr_float>&, limits&, const engine&, const long_run&);
extern template solutions<boost::multiprecision::mpfr_float> search_from(
    const complex_problem&, const search_domain<boost::multiprecision::mpfr_float>&,
    solutions<boost::multiprecision::mpfr_float>, limits&, const engine&);
extern template solutions<boost::multiprecision::mpfr_float> rise(const complex_problem&, const options&,
                                                                  const solutions<double>&);

}  // namespace veriroot::detail

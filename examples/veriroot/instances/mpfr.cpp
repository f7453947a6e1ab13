// The search over MPFR at run-time precision.
#include "mpfr.hpp"

namespace veriroot::detail {

template solutions<boost::multiprecision::mpfr_float> search_from(
    const problem&, const search_domain<boost::multiprecision::mpfr_float>&,
    solutions<boost::multiprecision::mpfr_float>, limits&, const engine&);
template solutions<boost::multiprecision::mpfr_float> rise(const problem&, const options&, const solutions<double>&);
template optimum<boost::multiprecision::mpfr_float> minimum_of(const problem&,
                                                               const search_domain<boost::multiprecision::mpfr_float>&,
                                                               limits&, const engine&, const long_run&);
template solutions<boost::multiprecision::mpfr_float> search_from(
    const complex_problem&, const search_domain<boost::multiprecision::mpfr_float>&,
    solutions<boost::multiprecision::mpfr_float>, limits&, const engine&);
template solutions<boost::multiprecision::mpfr_float> rise(const complex_problem&, const options&,
                                                           const solutions<double>&);

}  // namespace veriroot::detail

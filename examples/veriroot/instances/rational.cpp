// The search over rationals.
#include "rational.hpp"

namespace veriroot::detail {

template solutions<boost::multiprecision::cpp_rational> search_from(
    const problem&, const search_domain<boost::multiprecision::cpp_rational>&,
    solutions<boost::multiprecision::cpp_rational>, limits&, const engine&);
template optimum<boost::multiprecision::cpp_rational> minimum_of(
    const problem&, const search_domain<boost::multiprecision::cpp_rational>&, limits&, const engine&, const long_run&);
template solutions<boost::multiprecision::cpp_rational> search_from(
    const complex_problem&, const search_domain<boost::multiprecision::cpp_rational>&,
    solutions<boost::multiprecision::cpp_rational>, limits&, const engine&);

}  // namespace veriroot::detail

// The search over rationals.
#include "rational.hpp"

namespace veriroot::detail {

template solutions<boost::multiprecision::cpp_rational> search_from(
    const problem&, const search_domain<boost::multiprecision::cpp_rational>&,
    solutions<boost::multiprecision::cpp_rational>, limits&, const engine&);

}  // namespace veriroot::detail

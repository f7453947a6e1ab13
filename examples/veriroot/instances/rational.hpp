// Declares that the search over rationals is compiled in rational.cpp, so that no other file compiles it again.
#pragma once

#include <veriroot/rational.hpp>

#include "complex.hpp"

namespace veriroot::detail {

extern template solutions<boost::multiprecision::cpp_rational> search_from(
    const problem&, const search_domain<boost::multiprecision::cpp_rational>&,
    solutions<boost::multiprecision::cpp_rational>, limits&, const engine&);
extern template optimum<boost::multiprecision::cpp_rational> minimum_of(
    const problem&, const search_domain<boost::multiprecision::cpp_rational>&, limits&, const engine&, const long_run&);
extern template solutions<boost::multiprecision::cpp_rational> search_from(
    const complex_problem&, const search_domain<boost::multiprecision::cpp_rational>&,
    solutions<boost::multiprecision::cpp_rational>, limits&, const engine&);

}  // namespace veriroot::detail

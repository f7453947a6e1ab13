// Declares that the complex search over double is compiled in complex.cpp, so that no other file compiles it again.
#pragma once

#include <veriroot/complex.hpp>

namespace veriroot::detail {

extern template solutions<double> search_from(const complex_problem&, const search_domain<double>&, solutions<double>,
                                              limits&, const engine&);

}  // namespace veriroot::detail

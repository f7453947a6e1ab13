// Declares that the search over double is compiled in double.cpp, so that no other file compiles it again.
#pragma once

#include <veriroot/search/minimum/solve.hpp>
#include <veriroot/search/solve.hpp>

namespace veriroot::detail {

extern template solutions<double> search_from(const problem&, const search_domain<double>&, solutions<double>, limits&,
                                              const engine&);
extern template optimum<double> minimum_of(const problem&, const search_domain<double>&, limits&, const engine&);

}  // namespace veriroot::detail

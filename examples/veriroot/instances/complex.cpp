// The complex search over double.
#include "complex.hpp"

namespace veriroot::detail {

template solutions<double> search_from(const complex_problem&, const search_domain<double>&, solutions<double>, limits&,
                                       const engine&);

}  // namespace veriroot::detail

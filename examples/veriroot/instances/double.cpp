// The search over double.
#include "double.hpp"

namespace veriroot::detail {

template solutions<double> search_from(const problem&, const search_domain<double>&, solutions<double>, limits&,
                                       const engine&);
template optimum<double> minimum_of(const problem&, const search_domain<double>&, limits&, const engine&);

}  // namespace veriroot::detail

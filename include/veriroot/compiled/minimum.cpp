// The search for a minimum over double, for the target veriroot::compiled.
#include <veriroot/minimum/search.hpp>

namespace veriroot::detail {
template optimum<double> minimum_of(const problem&, const search_domain<double>&, limits&, const engine&);
}  // namespace veriroot::detail

// The search for a minimum over double, for the target veriroot::compiled.
#include <veriroot/minimum/search.hpp>

namespace veriroot::detail {
template std::vector<optimum<double>> minima_of_blocks(const problem&, const std::vector<block>&,
                                                       const search_domain<double>&, limits&, const engine&,
                                                       const long_run&);
template optimum<double> minimum_of(const problem&, const search_domain<double>&, limits&, const engine&,
                                    const long_run&);
}  // namespace veriroot::detail

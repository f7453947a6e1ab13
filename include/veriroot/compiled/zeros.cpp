// The search for zeros over double, for the target veriroot::compiled.
#include <veriroot/zeros/stages.hpp>

namespace veriroot::detail {
template solutions<double> search_from(const problem&, const search_domain<double>&, solutions<double>, limits&,
                                       const engine&);
template void look_closer(const problem&, const search_domain<double>&, solutions<double>&, const limits&,
                          const engine&);
template void decide_tails(const problem&, const box<double>&, solutions<double>&, const limits&);
}  // namespace veriroot::detail

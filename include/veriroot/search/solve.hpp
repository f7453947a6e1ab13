// Forwarding header, for programs that name this path.
#pragma once

#include <veriroot/zeros/stages.hpp>

namespace veriroot::detail {
template <interval_number T>
using solver = zero_search<T>;
}  // namespace veriroot::detail

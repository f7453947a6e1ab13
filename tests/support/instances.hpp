// Include this, or multiprecision_instances.hpp, before a test's first search. In the CMake build the search is then
// linked from the program's library, and not compiled again.
#pragma once

#ifdef VERIROOT_SHARED_INSTANCES
#include <instances/double.hpp>
#endif

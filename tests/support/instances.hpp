// Include this before a test's first search over mpfr_float or cpp_rational. In the CMake build that search is then
// linked from the program's library, and not compiled again.
#pragma once

#ifdef VERIROOT_SHARED_INSTANCES
#include <instances/mpfr.hpp>
#include <instances/rational.hpp>
#endif

// As instances.hpp, for double, mpfr_float and cpp_rational.
#pragma once

#ifdef VERIROOT_SHARED_INSTANCES
#include <instances/mpfr.hpp>
#include <instances/rational.hpp>
#endif

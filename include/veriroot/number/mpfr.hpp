// Forwarding header: intervals over Boost.Multiprecision's mpfr_float, without the search. Link with MPFR and GMP.
#pragma once

#include <veriroot/interval.hpp>
#include <veriroot/interval/mpfr_kernel.hpp>
#include <veriroot/number/mpfr_traits.hpp>

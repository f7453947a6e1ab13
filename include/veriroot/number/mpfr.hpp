// Intervals over Boost.Multiprecision's mpfr_float, of fixed or run-time precision. Link with MPFR and GMP.
#pragma once

#include <veriroot/interval.hpp>
#include <veriroot/interval/mpfr_kernel.hpp>
#include <veriroot/number/mpfr_traits.hpp>

// veriroot over Boost.Multiprecision's cpp_rational, and over mpq_rational where GMP is linked.
#pragma once

#include <veriroot/number/rational_traits.hpp>
#include <veriroot/veriroot.hpp>

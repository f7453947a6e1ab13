// Forwarding header: intervals over cpp_rational, which needs no library, and mpq_rational, without the search.
#pragma once

#include <veriroot/interval.hpp>
#include <veriroot/number/rational_traits.hpp>

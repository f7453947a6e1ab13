// Complex intervals, and all complex zeros in a box.
#pragma once

#include <veriroot/complex/number.hpp>
#include <veriroot/complex_zeros/allsol.hpp>
#include <veriroot/veriroot.hpp>

// All of veriroot over float, double and long double. It needs only the standard library and threads.
#pragma once

#include <array>
#include <vector>
#include <veriroot/autodiff/all.hpp>
#include <veriroot/interval.hpp>
#include <veriroot/local/all.hpp>
#include <veriroot/minimum/minimize.hpp>
#include <veriroot/verify/all.hpp>
#include <veriroot/zeros/allsol.hpp>
#include <veriroot/zeros/black_box.hpp>
#include <veriroot/zeros/stationary_points.hpp>

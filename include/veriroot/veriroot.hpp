// All of veriroot over float, double and long double. It needs only the standard library and threads.
#pragma once

#include <array>
#include <vector>
#include <veriroot/autodiff/all.hpp>
#include <veriroot/interval.hpp>
#include <veriroot/local/all.hpp>
#include <veriroot/search/allsol.hpp>
#include <veriroot/search/black_box.hpp>
#include <veriroot/search/minimize.hpp>
#include <veriroot/search/stationary_points.hpp>
#include <veriroot/verify/all.hpp>

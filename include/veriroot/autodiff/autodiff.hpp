// Forward automatic differentiation: autodiff<T> with every function on it.
#pragma once

#include <veriroot/autodiff/branches.hpp>
#include <veriroot/autodiff/derived.hpp>
#include <veriroot/autodiff/functions.hpp>
#include <veriroot/autodiff/number.hpp>

// All of automatic differentiation: autodiff<T>, jacobian and hessian.
#pragma once

#include <veriroot/autodiff/autodiff.hpp>
#include <veriroot/autodiff/derivatives.hpp>

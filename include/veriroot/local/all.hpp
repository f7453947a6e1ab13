// All the local methods. They prove nothing, and supply the approximations that `verify` takes.
#pragma once

#include <veriroot/local/bisection.hpp>
#include <veriroot/local/descent.hpp>
#include <veriroot/local/newton.hpp>

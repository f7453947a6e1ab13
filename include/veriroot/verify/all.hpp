// All the proofs that start from a box or an approximation.
#pragma once

#include <veriroot/verify/krawczyk.hpp>
#include <veriroot/verify/linear_system.hpp>
#include <veriroot/verify/range.hpp>
#include <veriroot/verify/refine.hpp>
#include <veriroot/verify/second_order.hpp>
#include <veriroot/verify/sign_change.hpp>
#include <veriroot/verify/simplified_newton.hpp>
#include <veriroot/verify/verify.hpp>

// Interval arithmetic over float, double and long double, with the elementary and reverse functions.
#pragma once

#include <veriroot/interval/arithmetic.hpp>
#include <veriroot/interval/constants.hpp>
#include <veriroot/interval/derived.hpp>
#include <veriroot/interval/exponential.hpp>
#include <veriroot/interval/integer_functions.hpp>
#include <veriroot/interval/interval.hpp>
#include <veriroot/interval/piecewise.hpp>
#include <veriroot/interval/powers.hpp>
#include <veriroot/interval/reverse.hpp>
#include <veriroot/interval/sets.hpp>
#include <veriroot/interval/text.hpp>
#include <veriroot/interval/trigonometric.hpp>

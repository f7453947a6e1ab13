// The operations that a graph can hold, and their meaning over any type with the library's functions.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <veriroot/expression/function_table.hpp>
#include <veriroot/number/condition.hpp>
#include <veriroot/number/lean.hpp>

namespace veriroot::detail {

enum class op : std::uint8_t {
  variable,   // `parameter` is its index
  literal,    // `parameter` indexes the graph's literals
  uncertain,  // one unknown value between two constants, either of which may be absent
  linear,     // operands: offset, then (coefficient, term) pairs; the offset and the coefficients are constants
  multiply,
  power,  // to the integer `parameter`
  divide,
  root,  // of order `parameter`
  real_power,
  sqrt,
  exp,
  log,
  sin,
  cos,
  tan,
  asin,
  acos,
  atan,
  sinh,
  cosh,
  tanh,
  asinh,
  acosh,
  atanh,
  abs,
  sign,
  atan2,
  min,
  max,
  select,  // the second operand where the first is below 0 (or is 0, unless `parameter` is 1), else the third
  call,    // of the function whose number is `parameter`; the second operand is its own parameter, a constant
};

/// Whether the operation may be undefined for some real operands.
[[nodiscard]] constexpr bool is_partial(op kind, int parameter) {
  switch (kind) {
    case op::power: return parameter < 0;
    case op::divide:
    case op::root:
    case op::real_power:
    case op::sqrt:
    case op::log:
    case op::tan:
    case op::asin:
    case op::acos:
    case op::acosh:
    case op::atanh:
    case op::atan2:
    case op::call: return true;
    default: return false;
  }
}

/// Whether the operation is analytic wherever it is Lipschitz.
[[nodiscard]] constexpr bool is_analytic(op kind) { return kind < op::abs || kind == op::call; }

/// Whether a mean-value form of the operation can fail: it is partial, or it jumps.
[[nodiscard]] constexpr bool is_delicate(op kind, int parameter) {
  return is_partial(kind, parameter) || kind == op::sign || kind == op::select;
}

VERIROOT_LEAN_BEGIN
/// The value of an operation from `multiply` on. Operands that it does not take are ignored.
template <class V>
[[nodiscard]] V apply(op kind, int parameter, const V& a, const V& b, const V& c) {
  switch (kind) {
    case op::multiply: return a * b;
    case op::power: return parameter == 2 ? sqr(a) : pow(a, parameter);
    case op::divide: return a / b;
    case op::root: return rootn(a, parameter);
    case op::real_power: return pow(a, b);
    case op::sqrt: return sqrt(a);
    case op::exp: return exp(a);
    case op::log: return log(a);
    case op::sin: return sin(a);
    case op::cos: return cos(a);
    case op::tan: return tan(a);
    case op::asin: return asin(a);
    case op::acos: return acos(a);
    case op::atan: return atan(a);
    case op::sinh: return sinh(a);
    case op::cosh: return cosh(a);
    case op::tanh: return tanh(a);
    case op::asinh: return asinh(a);
    case op::acosh: return acosh(a);
    case op::atanh: return atanh(a);
    case op::abs: return abs(a);
    case op::sign: return sign(a);
    case op::atan2: return atan2(a, b);
    case op::min: return min(a, b);
    case op::max: return max(a, b);
    case op::select: return if_else(condition<V>{a, parameter == 1}, b, c);
    case op::call: return call(function_id(parameter), a, b);
    default: throw std::logic_error("veriroot: this kind of node is not a function of its operands");
  }
}
VERIROOT_LEAN_END

}  // namespace veriroot::detail

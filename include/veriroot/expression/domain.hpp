// What is proven of an operation on given intervals.
#pragma once

#include <cstdint>
#include <veriroot/autodiff/regularity.hpp>
#include <veriroot/expression/operation.hpp>
#include <veriroot/interval.hpp>

namespace veriroot::detail {

/// Each level implies those before it.
///
/// `lipschitz` means that f(x) - f(y) = A (x - y) for some A in the enclosure of the derivative, which is all that the
/// mean-value form and the Krawczyk test need. Smooth operations have it, and so do abs, min and max: along a segment
/// they are absolutely continuous, and their derivative rules hold at almost every point.
enum class validity : std::uint8_t { unknown, defined, lipschitz };

/// The validity of one operation, for its first two operands in a and b.
template <interval_number T>
[[nodiscard]] validity validity_on(op kind, int parameter, const interval<T>& a, const interval<T>& b) {
  using namespace regularity_of;
  if (a.is_empty() || b.is_empty()) return validity::unknown;
  regularity level = regularity::smooth;
  switch (kind) {
    case op::power: level = parameter < 0 ? off_zero(a, regularity::unknown) : regularity::smooth; break;
    case op::divide: level = off_zero(b, regularity::unknown); break;
    case op::root: level = kth_root(a, parameter); break;
    case op::real_power: level = real_power(a, b); break;
    case op::sqrt: level = above(a, 0, regularity::defined); break;
    case op::log: level = above(a, 0, regularity::unknown); break;
    case op::tan: level = tan(a).is_bounded() ? regularity::smooth : regularity::unknown; break;
    case op::asin:
    case op::acos: level = within_unit(a, regularity::defined); break;
    case op::acosh: level = above(a, 1, regularity::defined); break;
    case op::atanh: level = within_unit(a, regularity::unknown); break;
    case op::atan2: level = angle(a, b); break;
    case op::sign:
    case op::select: level = off_zero(a, regularity::defined); break;
    case op::call: level = by_rule(function_id(parameter)->over<T>().domain, a, b); break;
    default: break;
  }
  if (level == regularity::smooth) return validity::lipschitz;
  return level == regularity::unknown ? validity::unknown : validity::defined;
}

}  // namespace veriroot::detail

// Narrows the operands of one instruction to the points at which it is defined and its value lies in its slot.
#pragma once

#include <array>
#include <cstddef>
#include <veriroot/expression/forward.hpp>
#include <veriroot/simd/roots.hpp>

namespace veriroot::detail {

VERIROOT_LEAN_BEGIN
/// Keeps the points of a and b that can give a minimum in z.
template <interval_number T>
void narrow_minimum(const interval<T>& z, interval<T>& a, interval<T>& b) {
  // Neither operand is below the minimum, and one of them equals it.
  const interval<T> not_below = z + interval<T>::at_least(T(0));
  const bool only_a = disjoint(b, z);
  const bool only_b = disjoint(a, z);
  a = intersect(a, only_a ? z : not_below);
  b = intersect(b, only_b ? z : not_below);
}

/// The part of `a` that a function of one operand maps into z. Each case inverts a function that is monotonic on its
/// domain, after cutting z to its range, or calls the reverse function of IEEE 1788.
template <interval_number T>
[[nodiscard]] interval<T> preimage(op kind, int parameter, const interval<T>& z, const interval<T>& a) {
  using range = interval<T>;
  const range positive = range::at_least(T(0));
  switch (kind) {
    case op::power: return pown_rev(z, a, parameter);
    case op::root: return parameter == 0 ? a : pow(parameter % 2 == 0 ? intersect(z, positive) : z, parameter);
    case op::sqrt: return sqr(intersect(z, positive));
    case op::exp: return log(z);
    case op::log: return exp(z);
    case op::sin: return sin_rev(z, a);
    case op::cos: return cos_rev(z, a);
    case op::tan: return tan_rev(z, a);
    case op::asin: return sin(z);
    case op::acos: return cos(z);
    case op::atan: return tan(z);
    case op::sinh: return asinh(z);
    case op::cosh: return cosh_rev(z, a);
    case op::tanh: return atanh(z);
    case op::asinh: return sinh(z);
    case op::acosh: return cosh(intersect(z, positive));
    case op::atanh: return tanh(z);
    case op::abs: return abs_rev(z, a);
    case op::sign: {
      const range below = contains(z, T(-1)) ? -positive : range::empty();
      const range above = contains(z, T(1)) ? positive : range::empty();
      return hull(hull(below, above), intersect(z, range()));
    }
    default: return a;
  }
}

template <interval_number T>
[[gnu::noinline]] void backward_rule(const instruction& step, const interval<T>& z,
                                     std::array<interval<T>, 3>& operands) {
  auto& [a, b, c] = operands;
  const interval<T> positive = interval<T>::at_least(T(0));
  switch (step.kind) {
    case op::multiply:
      a = mul_rev(b, z, a);
      b = mul_rev(a, z, b);
      break;
    case op::divide:  // z b = a
      a = intersect(a, z * b);
      b = b == interval<T>() ? interval<T>::empty() : mul_rev(z, a, b);
      break;
    case op::real_power:
      a = intersect(a, positive);
      if (!contains(b, T(0))) a = intersect(a, pow(z, interval<T>(1) / b));
      if (!contains(a, T(0))) b = mul_rev(log(a), log(z), b);
      break;
    case op::atan2: {
      // Each half-plane alone has no jump. Below the axis the angle is minus that of the mirror image.
      const interval<T> above = intersect(a, positive);
      const interval<T> below = intersect(a, -positive);
      const interval<T> angle_above = intersect(z, atan2(above, b));
      const interval<T> angle_below = intersect(z, -atan2(-below, b));
      a = hull(angle_above.is_empty() ? angle_above : above, angle_below.is_empty() ? angle_below : below);
      break;
    }
    case op::min: narrow_minimum(z, a, b); break;
    case op::max:
      a = -a;
      b = -b;
      narrow_minimum(interval<T>(-z), a, b);
      a = -a;
      b = -b;
      break;
    case op::select:
      // The value is that of one branch, so if one misses z the other is taken, and the condition follows.
      if (disjoint(b, z)) a = intersect(a, positive);
      if (disjoint(c, z)) a = intersect(a, -positive);
      if (disjoint(b, z) || disjoint(a, -positive)) c = intersect(c, z);
      if (disjoint(c, z) || disjoint(a, positive)) b = intersect(b, z);
      break;
    case op::call: a = intersect(a, by_rule(function_id(step.parameter)->over<T>().preimage, z, a, b)); break;
    default: a = intersect(a, preimage(step.kind, step.parameter, z, a));
  }
  for (interval<T>& operand : operands) operand = shorten(operand);
}
VERIROOT_LEAN_END

[[gnu::noinline]] inline void backward_by_lane(const instruction& step, lane_view slots, unsigned live) {
  const std::array<slot_id, 3> where{step.a, step.b, step.c};
  for (; live != 0; live >>= 1U, ++slots.first) {
    if ((live & 1U) == 0) continue;
    std::array operands{slots.get(step.a), slots.get(step.b), slots.get(step.c)};
    backward_rule(step, slots.get(step.out), operands);
    for (std::size_t i = 0; i < 3; ++i) slots.set(where[i], intersect(slots.get(where[i]), operands[i]));
  }
}

template <interval_number T>
void backward_step(const instruction& step, single<T>* slots, unsigned /*live*/) {
  const std::array<slot_id, 3> where{step.a, step.b, step.c};
  std::array operands{slots[step.a].value, slots[step.b].value, slots[step.c].value};
  backward_rule(step, slots[step.out].value, operands);
  for (std::size_t i = 0; i < 3; ++i) slots[where[i]].narrow(single<T>(operands[i]));
}

/// The operations that are too long to inline in a sweep.
template <class Isa>
VERIROOT_LANE_CODE inline void backward_long_step(const instruction& step, lanes<Isa>* slots, unsigned live) {
  const lanes<Isa>& z = slots[step.out];
  lanes<Isa>& a = slots[step.a];
  const lanes<Isa> positive_part(min(z.down(), 0.0), z.up());
  switch (step.kind) {
    case op::divide:  // z b = a
      a.narrow(product_apart(z, slots[step.b]));
      narrow_factor_apart(slots[step.b], z, a);
      return;
    case op::sqrt: a.narrow(positive_power(positive_part, 2)); return;
    case op::abs:
    case op::cosh: narrow_magnitude(a, step.kind == op::abs ? positive_part : inverse_grown(growth::cosh, z)); return;
    case op::power: {
      if (step.parameter == 0 || step.parameter < -largest_lane_power || step.parameter > largest_lane_power) break;
      const int order = step.parameter < 0 ? -step.parameter : step.parameter;
      lanes<Isa> power = z;
      if (step.parameter < 0) {  // a^order z = 1
        power = positive_power(a, order);
        narrow_factor_apart(power, z, lanes<Isa>(-1.0, 1.0));
      }
      narrow_base(a, power, order);
      return;
    }
    case op::min:
    case op::max: narrow_extreme(a, slots[step.b], z, step.kind == op::max ? 1 : 0); return;
    case op::asin:
    case op::acos:
    case op::atan: {
      const op circle = step.kind == op::asin ? op::sin : op::cos;
      const instruction inverse{
          .kind = step.kind == op::atan ? op::tan : circle, .a = step.out, .b = step.out, .c = step.out};
      a.narrow(forward_apart(inverse, slots, live));
      return;
    }
    case op::real_power: narrow_real_power(a, slots[step.b], z); return;
    case op::exp:
    case op::sinh:
    case op::tanh: a.narrow(inverse_grown(growth_of(step.kind), z)); return;
    case op::log:
    case op::asinh:
    case op::acosh:
    case op::atanh: a.narrow(grown(growth_of(step.kind), z)); return;
    case op::sin:
    case op::cos:
    case op::tan: narrow_angle(wave_of(step.kind), a, z); return;
    default: break;
  }
  backward_by_lane(step, lanes<Isa>::view(slots), live);
}

template <class Isa>
VERIROOT_LANE_CODE inline void backward_step(const instruction& step, lanes<Isa>* slots, unsigned live) {
  if (step.kind == op::multiply) {
    narrow_factor(slots[step.a], slots[step.b], slots[step.out]);
    narrow_factor(slots[step.b], slots[step.a], slots[step.out]);
  } else if (step.kind == op::power && step.parameter == 2) {
    narrow_magnitude(slots[step.a], sqrt(slots[step.out]));
  } else {
    Isa::run([&step, slots, live]() VERIROOT_LANE_CODE { backward_long_step(step, slots, live); });
  }
}

/// Narrows a sum to its terms, and each term to the sum less the others. `scratch` has room for two values a term.
template <class Lanes>
VERIROOT_LANE_CODE inline void revise_linear(const tape<typename Lanes::number>& program, const instruction& step,
                                             Lanes* slots, Lanes* scratch, unsigned live) {
  const auto* const terms = program.terms.data() + step.a;
  const std::size_t count = step.b - step.a;
  Lanes sum(program.constants[step.c]);
  for (std::size_t k = 0; k < count; ++k) {
    const Lanes value = slots[terms[k].slot].times(terms[k].by);
    scratch[2 * k] = sum;
    scratch[2 * k + 1] = value;
    sum = sum + value;
  }
  Lanes rest = slots[step.out];
  slots[step.out].narrow(sum);
  if ((slots[step.out].narrower_than(sum) & slots[step.out].occupied() & live) == 0) return;
  for (std::size_t k = count; k-- > 0;) {
    slots[terms[k].slot].narrow_scaled(rest - scratch[2 * k], terms[k].by);
    rest = rest - scratch[2 * k + 1];
  }
}

}  // namespace veriroot::detail

// Runs a tape forward over lanes.
#pragma once

#include <array>
#include <cstddef>
#include <veriroot/expression/tape.hpp>
#include <veriroot/simd/algebraic.hpp>
#include <veriroot/simd/circular.hpp>
#include <veriroot/simd/exponential.hpp>
#include <veriroot/simd/lanes.hpp>
#include <veriroot/simd/single.hpp>

namespace veriroot::detail {

/// A larger integer power goes to interval<T>, which squares repeatedly.
inline constexpr int largest_lane_power = 24;

template <interval_number T>
[[gnu::noinline]] interval<T> forward_rule(const instruction& step, const interval<T>& a, const interval<T>& b,
                                           const interval<T>& c) {
  return shorten(apply(step.kind, step.parameter, a, b, c));
}

template <interval_number T>
[[nodiscard]] single<T> forward_step(const instruction& step, const single<T>* slots, unsigned /*live*/) {
  return single<T>(forward_rule(step, slots[step.a].value, slots[step.b].value, slots[step.c].value));
}

/// Writes the value to `out`, one lane at a time.
[[gnu::noinline]] inline void forward_by_lane(const instruction& step, lane_view slots, unsigned live, lane_view out) {
  for (; live != 0; live >>= 1U, ++slots.first, ++out.first) {
    if ((live & 1U) != 0) out.set(0, forward_rule(step, slots.get(step.a), slots.get(step.b), slots.get(step.c)));
  }
}

/// The function that an operation is, or is the inverse of.
[[nodiscard]] constexpr growth growth_of(op kind) {
  if (kind == op::sinh || kind == op::asinh) return growth::sinh;
  if (kind == op::cosh || kind == op::acosh) return growth::cosh;
  return kind == op::tanh || kind == op::atanh ? growth::tanh : growth::exp;
}
[[nodiscard]] constexpr circular wave_of(op kind) {
  if (kind == op::sin) return circular::sin;
  return kind == op::cos ? circular::cos : circular::tan;
}

/// The operations that are too long to inline in a sweep.
template <class Isa>
VERIROOT_LANE_CODE inline void forward_long_step(const instruction& step, lanes<Isa>* slots, unsigned live,
                                                 lanes<Isa>& out) {
  const lanes<Isa>& a = slots[step.a];
  const lanes<Isa>& b = slots[step.b];
  out = lanes<Isa>(-1.0, 1.0);
  switch (step.kind) {
    case op::divide: out = quotient_apart(a, b); return;
    case op::sqrt: out = sqrt(a); return;
    case op::abs: out = abs(a); return;
    case op::min: out = {max(a.down(), b.down()), min(a.up(), b.up())}; return;
    case op::max: out = {min(a.down(), b.down()), max(a.up(), b.up())}; return;
    case op::power:
      if (step.parameter < -largest_lane_power || step.parameter >= 0) break;
      out = quotient_apart(out, positive_power(a, -step.parameter));
      return;
    case op::real_power: out = real_power(a, b); return;
    case op::exp:
    case op::sinh:
    case op::cosh:
    case op::tanh: out = grown(growth_of(step.kind), a); return;
    case op::log:
    case op::asinh:
    case op::acosh:
    case op::atanh: out = inverse_grown(growth_of(step.kind), a); return;
    case op::asin:
    case op::atan: out = principal_angle(a, step.kind == op::atan); return;
    case op::sin:
    case op::cos:
    case op::tan:
      live &= wave_range(wave_of(step.kind), a, out);
      if (live == 0) return;
      break;
    default: break;
  }
  forward_by_lane(step, lanes<Isa>::view(slots), live, lanes<Isa>::view(&out));
}

/// Calls the one copy of forward_long_step.
template <class Isa>
[[nodiscard]] VERIROOT_LANE_CODE inline lanes<Isa> forward_apart(const instruction& step, lanes<Isa>* slots,
                                                                 unsigned live) {
  lanes<Isa> out;
  Isa::run([&step, slots, live, &out]() VERIROOT_LANE_CODE { forward_long_step(step, slots, live, out); });
  return lanes<Isa>(out);
}

template <class Isa>
[[nodiscard]] VERIROOT_LANE_CODE inline lanes<Isa> forward_step(const instruction& step, lanes<Isa>* slots,
                                                                unsigned live) {
  if (step.kind == op::multiply) return slots[step.a] * slots[step.b];
  if (step.kind == op::power && step.parameter > 0 && step.parameter <= largest_lane_power) {
    return positive_power(slots[step.a], step.parameter);
  }
  return forward_apart(step, slots, live);
}

/// The value of an instruction. It is arbitrary in the lanes outside `live`.
template <class Lanes>
[[nodiscard]] VERIROOT_LANE_CODE inline Lanes value_of(const tape<typename Lanes::number>& program,
                                                       const instruction& step, Lanes* slots, unsigned live) {
  if (step.kind > op::linear) return forward_step(step, slots, live);
  Lanes sum(program.constants[step.c]);
  for (std::size_t k = step.a; k < step.b; ++k) sum = sum + slots[program.terms[k].slot].times(program.terms[k].by);
  return sum;
}

}  // namespace veriroot::detail

// Runs a tape forward over lanes.
#pragma once

#include <array>
#include <cstddef>
#include <veriroot/expression/tape.hpp>
#include <veriroot/simd/algebraic.hpp>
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

/// The operations that are too long to inline in a sweep.
template <class Isa>
VERIROOT_LANE_CODE inline void forward_long_step(const instruction& step, lanes<Isa>* slots, unsigned live,
                                                 lanes<Isa>& out) {
  const lanes<Isa>& a = slots[step.a];
  switch (step.kind) {
    case op::divide: out = a / slots[step.b]; return;
    case op::sqrt: out = sqrt(a); return;
    case op::abs: out = abs(a); return;
    case op::power:
      if (step.parameter < -largest_lane_power || step.parameter >= 0) break;
      out = lanes<Isa>(-1.0, 1.0) / positive_power(a, -step.parameter);
      return;
    default: break;
  }
  out = lanes<Isa>(0.0, 0.0);
  forward_by_lane(step, lanes<Isa>::view(slots), live, lanes<Isa>::view(&out));
}

template <class Isa>
[[nodiscard]] VERIROOT_LANE_CODE inline lanes<Isa> forward_step(const instruction& step, lanes<Isa>* slots,
                                                                unsigned live) {
  if (step.kind == op::multiply) return slots[step.a] * slots[step.b];
  if (step.kind == op::power && step.parameter > 0 && step.parameter <= largest_lane_power) {
    return positive_power(slots[step.a], step.parameter);
  }
  lanes<Isa> out;
  Isa::run([&step, slots, live, &out]() VERIROOT_LANE_CODE { forward_long_step(step, slots, live, out); });
  return lanes<Isa>(out);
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

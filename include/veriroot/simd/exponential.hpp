// exp, log, and the hyperbolic functions and their inverses, over lanes. Everything here requires `rounding_upward`.
// See series.hpp for how errors are counted.
#pragma once

#include <cstddef>
#include <cstdint>
#include <veriroot/simd/algebraic.hpp>
#include <veriroot/simd/series.hpp>

namespace veriroot::detail {

enum class growth : std::uint8_t { exp, sinh, cosh, tanh };

/// e^x is 2^n (1 + p), to within 3.1u, relative. If n is 0, then p is e^x - 1 to within 3.3u, unless it underflows.
template <class Isa>
struct reduced_exponential {
  pack<Isa> n;
  pack<Isa> p;

  /// Requires |x| <= 746.
  VERIROOT_LANE_CODE explicit reduced_exponential(const pack<Isa>& x)
      : n((multiply_add(x, 0x1.71547652b82fep0, -0.5) + integer_shift) - integer_shift) {
    // r = x - n log 2 has a size of at most 0.3466. The first part of log 2 has 32 bits, so its product with n is
    // exact, and each of the two sums is off by at most 0.35u, absolute, which is 0.7u of e^x.
    const pack<Isa> r = multiply_add(n, -0x1.a39ef35793c76p-33, multiply_add(n, -0x1.62e42feep-1, x));
    // Taylor's series stops before r^14 / 14!, which leaves 0.07u of p. Q is off by 2.35u, absolute, and so 1 + r Q,
    // which is at least 0.845, by 1.2u before its own rounding and that of the product. And |p| <= 0.415 (1 + p).
    static constexpr auto taylor = inverse_factorials<12>(2, 1);
    p = lane_series(r, r, taylor.data(), taylor.size());
  }

  /// 2^n `factor`, with one rounding, which is upward. Requires a factor between 1/2 and 2 in size.
  [[nodiscard]] VERIROOT_LANE_CODE pack<Isa> scaled(const pack<Isa>& factor) const {
    const pack<Isa> most = max(min(n, 1000.0), -1000.0);
    const pack<Isa> bias(integer_shift + 1023);
    return factor * bits_moved_left(most + bias, 52) * bits_moved_left((n - most) + bias, 52);
  }
};

/// An upper bound of f(end) for side 1, and of -f(-end) for side 0. For cosh, -end or end must not be negative.
template <class Isa>
[[nodiscard]] VERIROOT_LANE_CODE inline pack<Isa> growth_bound(growth f, const pack<Isa>& end, std::size_t side) {
  using point = pack<Isa>;
  constexpr double overflow = 709;
  const double sign = side == 0 ? -1 : 1;
  const point size = abs(end);
  // Beyond these limits exp is 0 or infinite once rounded, and the bound on the side of the clamp comes out so.
  const reduced_exponential<Isa> parts(f == growth::exp ? max(min(end * sign, 710.0), -746.0)
                                                        : min(f == growth::tanh ? size + size : size, overflow));
  // The product with the margin is rounded the safe way, as is the scaling.
  const point e = parts.scaled((parts.p + 1.0) * (f == growth::exp ? sign + 4 * lane_unit : 1.0));
  if (f == growth::exp) return e;

  // If n > 0 then e / (e - 1) <= 3.42, so e - 1 is off by 11.6u. That leaves tanh within 13.6u and sinh within 14.7u.
  const point e_minus_one = select(parts.n > 0.0, e - 1.0, parts.p);
  if (f == growth::tanh) {
    return min(raised(select(size < linear_below, end, times_sign(e_minus_one / (e_minus_one + 2.0), end)), 16), 1.0);
  }
  const point half = f == growth::sinh ? e_minus_one * 0.5 : e * 0.5;
  const point value = times_sign(half + (f == growth::sinh ? half : point(0.5)) / e, end);
  return select(end > overflow, lanes<Isa>::infinity, raised(select(size < linear_below, end, value), 16));
}

/// f(x), with each end within 31u of the true one. sinh and cosh take a size above 709 as one that may overflow.
template <class Isa>
[[nodiscard]] VERIROOT_LANE_CODE inline lanes<Isa> grown(growth f, const lanes<Isa>& x) {
  return Isa::run([f, &x]() VERIROOT_LANE_CODE {
    lanes<Isa> out = x;
    if (f == growth::cosh) {
      // The ends of |x| move off 0, where they have no sign, to where cosh is still 1 to within u / 500.
      out = {min(min(x.down(), x.up()), -linear_below), max(max(x.down(), x.up()), linear_below)};
    }
    for (std::size_t side = 0; side < 2; ++side) out.ends[side] = growth_bound(f, out.ends[side], side);
    if (f == growth::cosh) out.ends[0] = min(out.down(), -1.0);
    return out;
  });
}

/// log(2^shift y), to within 7.5u, for finite y > 0. Near 1 it takes y from `y_minus_one`.
template <class Isa>
[[nodiscard]] VERIROOT_LANE_CODE inline pack<Isa> lane_logarithm(const pack<Isa>& y, const pack<Isa>& y_minus_one,
                                                                 const pack<Isa>& shift) {
  using point = pack<Isa>;
  using words = typename Isa::words;
  // y = 2^n m, with m from sqrt(1/2) to sqrt(2). The sum carries into the exponent just where m would pass sqrt(2).
  constexpr std::uint64_t root_of_half = 0x3fe6a09e667f3bcd;
  constexpr std::uint64_t one = 0x3ff0000000000000;
  const auto tiny = y < 0x1p-1000;
  point carried = select(tiny, y * 0x1p100, y);
  carried.raw = typename Isa::reals(words(carried.raw) + (one - root_of_half));
  point m;
  m.raw = typename Isa::reals((words(carried.raw) & std::uint64_t{0x000fffffffffffff}) + root_of_half);
  const point n = bits_moved_right(carried, 52) - (select(tiny, point(0x1p52 + 1123), 0x1p52 + 1023) - shift);
  // log m = 2 atanh s, with s^2 <= 0.0295. m - 1 is exact, s is off by 2u, and the series, whose remainder is below
  // s^26, adds 2.2u. n log 2 is off by 1.15u. The parts are at most once and twice the size of their sum, which adds u.
  const point f = select(equal(n, 0.0), y_minus_one, m - 1.0);
  const point s = f / (f + 2.0);
  return multiply_add(n, 0x1.62e42fefa39efp-1, lane_series(s + s, s * s, inverse_odd_numbers.data(), 12));
}

/// As growth_bound, for the inverse of f.
template <class Isa>
[[nodiscard]] VERIROOT_LANE_CODE inline pack<Isa> inverse_growth_bound(growth f, const pack<Isa>& end,
                                                                       std::size_t side) {
  using point = pack<Isa>;
  constexpr double infinity = lanes<Isa>::infinity;
  const point one(1.0);
  const point zero(0.0);
  const bool is_odd = f == growth::sinh || f == growth::tanh;
  const point sign = is_odd ? end : point(side == 0 ? -1.0 : 1.0);
  const point x = times_sign(end, sign);
  point y = x;
  point w = x - one;
  point shift = zero;
  // The other three are log(1 + w), with w off by at most 6u, which the logarithm does not magnify. Rounding 1 + w
  // matters only where the logarithm is at least 0.346, and so adds 2.9u. That is 16.4u in all.
  if (f == growth::tanh) {
    w = (x + x) / max(one - x, zero);
    y = w + one;
  } else if (f != growth::exp) {
    const point excess = max(w, zero);
    const point square = x * x;
    const point root = sqrt(is_odd ? square + one : excess * (excess + 2.0));
    w = is_odd ? x + square / (root + one) : excess + root;
    const auto large = x > 1 / linear_below;  // Then both are log 2x, to within u / 1000.
    y = select(large, x, w + one);
    shift = keep(large, one);
  }
  point value = select(y > zero, select(y < infinity, lane_logarithm(y, w, shift), infinity), -infinity);
  if (is_odd) value = select(x < linear_below, x, value * (f == growth::tanh ? 0.5 : 1.0));
  return raised(times_sign(value, sign), f == growth::exp ? 8 : 18);
}

/// log, asinh, acosh or atanh of x, with each end within 36u of the true one. acosh takes a number below 1 as 1.
template <class Isa>
[[nodiscard]] VERIROOT_LANE_CODE inline lanes<Isa> inverse_grown(growth f, const lanes<Isa>& x) {
  return Isa::run([f, &x]() VERIROOT_LANE_CODE {
    lanes<Isa> out;
    for (std::size_t side = 0; side < 2; ++side) out.ends[side] = inverse_growth_bound(f, x.ends[side], side);
    return out;
  });
}

/// a^b, which is exp(b log a) for a > 0, and 0 for a = 0 < b. Its relative error grows with |b log a|.
template <class Isa>
[[nodiscard]] VERIROOT_LANE_CODE inline lanes<Isa> real_power(const lanes<Isa>& a, const lanes<Isa>& b) {
  // If a holds 0 and more, log a reaches minus infinity, and then the result reaches 0 if b has a positive point.
  const lanes<Isa> power = grown(growth::exp, product_apart(b, inverse_grown(growth::exp, a)));
  const pack<Isa> zero(0.0);
  const auto positive = a.up() > zero;
  const pack<Isa> at_zero = select((a.up() >= zero) & (b.up() > zero), zero, -lanes<Isa>::infinity);
  return {keep(positive, power.down()), select(positive, power.up(), at_zero)};
}

/// Keeps the points of a and b at which a^b is defined and lies in z.
template <class Isa>
VERIROOT_LANE_CODE inline void narrow_real_power(lanes<Isa>& a, lanes<Isa>& b, const lanes<Isa>& z) {
  // b log a = log z. The point a = z = 0 < b is a limit of such points once a and z both reach above 0, and a closed
  // set that keeps those keeps it too.
  const pack<Isa> least(0x1p-1074);
  lanes<Isa> log_a = inverse_grown(growth::exp, lanes<Isa>(a.down(), max(a.up(), least)));
  const lanes<Isa> log_z = inverse_grown(growth::exp, lanes<Isa>(z.down(), max(z.up(), least)));
  narrow_factor_apart(log_a, b, log_z);
  narrow_factor_apart(b, log_a, log_z);
  a.narrow(grown(growth::exp, log_a));
}

}  // namespace veriroot::detail

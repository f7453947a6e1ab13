// exp, log, sin, cos and atan on 64-bit significands, by table and Taylor polynomial.
//
// Errors are relative, in units of u = 2^-63. tests/interval/double_bounds.sollya derives each bound that is stated
// here.
#pragma once

#include <cstddef>
#include <cstdint>
#include <veriroot/interval/double_tables.hpp>
#include <veriroot/interval/wide.hpp>

namespace veriroot::detail::wide_functions {

/// Fixed-point numbers count units of 2^this, and so reach 2048.
inline constexpr int fixed_scale = -116;

inline constexpr wide one = wide::power_of_two(0);
inline constexpr wide pi = {tables::pi, -62};

inline constexpr auto exp_series = taylor_coefficients<8>([](std::size_t n) { return factorial(n); });
inline constexpr auto expm1_series = taylor_coefficients<17>([](std::size_t n) { return factorial(n + 1); });
inline constexpr auto log_series = taylor_coefficients<8>([](std::size_t n) { return n + 2; }, 2);
inline constexpr auto sin_series = taylor_coefficients<10>([](std::size_t n) { return factorial(2 * n + 1); });
inline constexpr auto cos_series = taylor_coefficients<10>([](std::size_t n) { return factorial(2 * n); });
inline constexpr auto atan_series = taylor_coefficients<7>([](std::size_t n) { return 2 * n + 1; });

[[nodiscard]] inline int128 with_sign(uint128 magnitude, bool negative) {
  const uint128 flip = 0 - static_cast<uint128>(negative);
  return static_cast<int128>((magnitude ^ flip) - flip);
}

[[nodiscard]] inline uint128 magnitude_of(int128 x) {
  return static_cast<uint128>(with_sign(static_cast<uint128>(x), x < 0));
}

/// +-a in fixed point. It saturates at 1024, where the exponential is far outside the range of double.
[[nodiscard]] inline int128 to_fixed(wide a, bool negative) {
  return with_sign((a.order() > 10 ? wide::power_of_two(10) : a).in_units(fixed_scale), negative);
}

/// The exponential of a fixed-point |t| <= 1024, within 5 u.
[[nodiscard]] inline wide exp(int128 t) {
  // t = k log(2)/64 + r. The estimate of 64 t / log 2 counts units of 2^-44 and is within 8, so with 8 taken off
  // k is never too large, and 0 <= r < 0.011.
  constexpr auto inverse = static_cast<std::int64_t>(tables::log2_of_e >> 1);
  const auto estimate = static_cast<std::int64_t>((int128{static_cast<std::int64_t>(t >> 68)} * inverse) >> 60);
  const std::int64_t k = (estimate - 8) >> 44;
  const int128 r = t - k * (tables::logarithms.back() >> 6);
  const std::uint64_t series = horner(exp_series, static_cast<std::uint64_t>(r >> 52), false);
  const std::uint64_t entry = tables::powers_of_two[static_cast<std::size_t>(k & 63)];
  return wide::of(uint128{entry} * series, static_cast<int>(k >> 6) - 126);
}

/// exp(a) - 1 for 0 < a <= 1024, within 14 u.
[[nodiscard]] inline wide expm1(wide a) {
  if (a.order() < 0) return a * wide{horner(expm1_series, a.fraction_bits(), false), -63};
  return exp(to_fixed(a, false)) - one;
}

/// r - log(1 + r) at r = +-a, for a < 0.004, within 7 u, of which 2 allow for an error of 1 u in a.
[[nodiscard]] inline wide log_deficit(wide a, bool negative) {
  const std::uint64_t series = horner(log_series, a.fraction_bits(), !negative);
  const wide square = a * a;
  return wide::of(uint128{square.significand} * series, square.exponent - 64);
}

/// value * 2^scale.
struct logarithm {
  int128 value;
  int scale;

  [[nodiscard]] wide magnitude() const { return wide::of(magnitude_of(value), scale); }
};

/// log(m 2^(e - 100)) for 2^100 <= m < 2^101, within u/64 unless it is nearer to 0 than 2^-54.
[[nodiscard]] inline logarithm log(uint128 m, int e) {
  // m times a short reciprocal is 1 + r exactly. Next to 1, from either side, the other terms cancel exactly.
  const auto j = static_cast<std::uint32_t>(((m >> 92) + 1) >> 1) - 128;
  const int128 r = static_cast<int128>(m * ((std::uint32_t{1} << 23) / (128 + j))) - (int128{1} << 116);
  const int128 base = e * tables::logarithms.back() + tables::logarithms[j];
  const wide deficit = log_deficit(wide::of(magnitude_of(r), fixed_scale), r < 0);
  if (base != 0) return {base + r - static_cast<int128>(deficit.in_units(fixed_scale)), fixed_scale};
  constexpr int finer = 16;
  return {r * (1 << finer) - static_cast<int128>(deficit.in_units(fixed_scale - finer)), fixed_scale - finer};
}

[[nodiscard]] inline logarithm log(wide a) { return log(uint128{a.significand} << 37, a.order() - 1); }

/// log(1 + a) for a > 0, within 2 u.
[[nodiscard]] inline wide log1p(wide a) {
  if (a.order() <= -8) return a - log_deficit(a, false);
  // The sum keeps 100 bits.
  const int e = std::max(0, a.order() - 1);
  const uint128 sum = a.in_units(e - 100) + one.in_units(e - 100);
  const int carry = static_cast<int>(sum >> 101);
  return log(sum >> carry, e + carry).magnitude();
}

/// A number as turns * pi/2 +- rest, with rest <= pi/4 and the turns modulo 4.
struct reduced_angle {
  wide rest;
  bool negative;
  int turns;
};

/// Payne and Hanek's reduction of a double a > 0. The rest is within 5 u. It is 0 if it could not be found so well,
/// which does not happen: no double is nearer than 2^-61 to a multiple of pi/2.
[[nodiscard]] inline reduced_angle reduce(wide a) {
  if (a.order() < 0) return {a, false, 0};
  // The significand is an integer m < 2^53. Higher digits of 2/pi than these 192 add multiples of 4 to the product,
  // and lower ones less than 2^-137.
  const std::uint64_t m = a.significand >> 11;
  const auto first_bit = static_cast<unsigned>(a.exponent + 11 + 62);
  const auto digit = [&](std::size_t i) {
    const std::size_t at = first_bit / 64 + i;
    return tables::two_over_pi[at] << (first_bit % 64) | tables::two_over_pi[at + 1] >> 1 >> (63 - first_bit % 64);
  };
  // a 2/pi modulo 4, in units of 2^-126.
  const uint128 product = (uint128{m * digit(0)} << 64) + uint128{m} * digit(1) + ((uint128{m} * digit(2)) >> 64);
  const auto fraction = static_cast<int128>(product << 2);
  const wide size = wide::of(magnitude_of(fraction), -128);
  const int turns = static_cast<int>((product + (uint128{1} << 125)) >> 126);
  return {size.order() > -62 ? size * pi.scaled(-1) : wide{}, fraction < 0, turns};
}

/// sin(a), or cos(a), for 0 < a <= pi/4. It is within 14 u if a is within 5 u.
[[nodiscard]] inline wide sine(wide a, bool cosine) {
  const std::uint64_t series = horner(cosine ? cos_series : sin_series, (a * a).fraction_bits(), true);
  const wide factor = cosine ? one : a;
  return wide::of(uint128{factor.significand} * series, factor.exponent - 63);
}

/// atan(t) for 0 <= t <= 1, within 9 u.
[[nodiscard]] inline wide atan(wide t) {
  // With c = j/32 just below t, atan t = atan c + atan s, where s = (t - c) / (1 + t c) < 1/32.
  const auto j = static_cast<std::size_t>(t.in_units(-5));
  const wide c = wide::of(j, -5);
  const wide s = j == 0 ? t : (t - c) / (one + t * c);
  const wide rest = s * wide::of(horner(atan_series, (s * s).fraction_bits(), true), -63);
  if (j == 0) return rest;
  return wide::of(static_cast<uint128>(tables::arctangents[j]) + rest.in_units(fixed_scale), fixed_scale);
}

/// The angle of (x, y), or of (-x, y) if `left`, within 17 u. Requires x > 0 or y > 0.
[[nodiscard]] inline wide angle(wide y, wide x, bool left) {
  const wide acute = x < y ? pi.scaled(-1) - atan(x / y) : atan(y / x);
  return left ? pi - acute : acute;
}

}  // namespace veriroot::detail::wide_functions

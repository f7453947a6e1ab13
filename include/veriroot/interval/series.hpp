// Elementary functions to any precision: argument reduction in interval<dyadic>, and power series in fixed point.
//
// Each function encloses its range over a narrow interval. The precision is that of dyadic on this thread, and a caller
// sets it to guard_bits(bits) more than the bits that it wants.
#pragma once

#include <algorithm>
#include <atomic>
#include <bit>
#include <cstdint>
#include <veriroot/interval/piecewise.hpp>
#include <veriroot/number/dyadic.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail::series {

using real = interval<dyadic>;

/// How often an argument is halved before its series. A halving costs a few terms and saves a share of all, so the best
/// count grows as the square root of the precision.
[[nodiscard]] inline int halvings(int bits) { return std::max(3, (1 << (std::bit_width(unsigned(bits)) / 2)) / 3); }

/// Covers the errors of a series, and their growth when the halvings are undone.
[[nodiscard]] inline int guard_bits(int bits) { return 24 + 2 * halvings(bits); }

[[nodiscard]] inline int precision() { return working_precision<dyadic>(); }

/// x 2^k for a bounded x.
[[nodiscard]] inline real scaled(const real& x, std::int64_t k) {
  const dyadic& a = low(x).value;
  const dyadic& b = high(x).value;
  return unchecked_interval(dyadic(a.significand, a.exponent + k), dyadic(b.significand, b.exponent + k));
}

/// An integer k with |x| < 2^k throughout a bounded x.
[[nodiscard]] inline std::int64_t order(const real& x) {
  constexpr std::int64_t of_zero = -(std::int64_t{1} << 60);
  const auto of = [](const dyadic& end) { return end.sign() == 0 ? of_zero : end.order(); };
  return std::max(of(low(x).value), of(high(x).value));
}

[[nodiscard]] inline real square_root(const real& x) {
  return unchecked_interval(number_traits<dyadic>::sqrt(std::max(x.lower(), dyadic()), rounding::down),
                            number_traits<dyadic>::sqrt(x.upper(), rounding::up));
}

/// The coefficient of z^n is 1/(n+1)!, 1/(2n+1)! or 1/(2n+1).
enum class coefficients { factorial, odd_factorial, odd };

/// The sum of the series over z. Requires |z| <= 1/2.
[[nodiscard]] inline real power_series(const real& z, coefficients kind) {
  // All integers count units of 2^-bits. The sum is taken at the point `at`, within `spread` of all of z.
  const int bits = precision();
  const real units = scaled(z, bits);
  const big_integer at = round_to_integer(low(units).value, rounding::down);
  const big_integer spread = round_to_integer(high(units).value, rounding::up) - at;
  big_integer term = big_integer(1) << bits;
  big_integer total = term;
  big_integer next;
  std::uint64_t n = 1;
  for (; !term.is_zero(); ++n) {
    next.assign_product(term, at);
    next >>= bits;
    if (kind != coefficients::odd) next.divide_by(kind == coefficients::factorial ? n + 1 : 2 * n * (2 * n + 1));
    term = next;
    if (kind == coefficients::odd) next.divide_by(2 * n + 1);
    total += next;
  }
  // A step halves the error of `term` and adds under 2, so that stays below 4, and each summand is within 5. The last
  // term is truly below 4, and so is the whole tail after it. The derivative of each series is below 1 for |z| <= 1/2.
  const big_integer error = spread + static_cast<std::int64_t>(5 * n + 4);
  return unchecked_interval(dyadic(total - error, -bits), dyadic(total + error, -bits));
}

/// atan(1/k), or atanh(1/k), for an integer k >= 3: a series that needs only short divisions.
[[nodiscard]] inline real arctangent_of_reciprocal(std::uint64_t k, bool hyperbolic) {
  const int bits = precision();
  big_integer power = big_integer(1) << bits;
  power.divide_by(k);
  big_integer total;
  std::uint64_t n = 0;
  for (big_integer term; !power.is_zero(); ++n, power.divide_by(k * k)) {
    term = power;
    term.divide_by(2 * n + 1);
    if (hyperbolic || n % 2 == 0) {
      total += term;
    } else {
      total -= term;
    }
  }
  // Nested integer divisions give the floor of the whole quotient, so each term is within 1, and the tail is below 2.
  const big_integer error = static_cast<std::int64_t>(n + 2);
  return unchecked_interval(dyadic(total - error, -bits), dyadic(total + error, -bits));
}

/// A constant, which is computed again only when more bits are needed. All threads share the values, which never change
/// or die. None is kept for each thread, because MinGW frees such an object before it runs the destructor.
template <class Compute>
[[nodiscard]] real remembered(Compute compute) {
  struct entry {
    int bits;
    real value;
    const entry* older;
  };
  static std::atomic<const entry*> newest = nullptr;
  const int bits = precision();
  const entry* known = newest.load();
  if (known == nullptr || known->bits < bits) {
    const int more = bits + bits / 4;
    const precision_scope<dyadic> scope(more + 32);
    auto* const better = new entry{more, compute(), known};
    while (!newest.compare_exchange_weak(better->older, better)) {
    }
    known = better;
  }
  return unchecked_interval(round_to_bits(known->value.lower(), bits, rounding::down),
                            round_to_bits(known->value.upper(), bits, rounding::up));
}

/// By Machin's formula.
[[nodiscard]] inline real pi() {
  return remembered([] { return 16 * arctangent_of_reciprocal(5, false) - 4 * arctangent_of_reciprocal(239, false); });
}

[[nodiscard]] inline real log_of_two() {
  return remembered([] { return 2 * arctangent_of_reciprocal(3, true); });
}

/// An integer near x / unit.
[[nodiscard]] inline big_integer nearest_multiple(const real& x, const real& unit) {
  using traits = number_traits<dyadic>;
  const dyadic quotient = traits::divide(low(x).value, low(unit).value, rounding::down);
  return round_to_integer(traits::add(quotient, dyadic(1, -1), rounding::down), rounding::down);
}

/// exp(x) - 1, with a small relative error. Requires |x| < 2.
[[nodiscard]] inline real small_expm1(const real& x) {
  const std::int64_t steps = std::max<std::int64_t>(0, order(x) + halvings(precision()));
  const real t = scaled(x, -steps);
  real result = t * power_series(t, coefficients::factorial);
  const real two = 2;
  for (std::int64_t i = 0; i < steps; ++i) result *= result + two;
  return result;
}

/// The exponential is only bounded on one side beyond +-2^this. That is outside the range of long double, and keeps a
/// rational result under 100,000 bits.
inline constexpr int exp_order_limit = 16;

[[nodiscard]] inline real exp(const real& x) {  // NOLINT(misc-no-recursion)
  if (order(x) <= 0) return small_expm1(x) + 1;
  if (order(x) > exp_order_limit || order(x - real(x.lower())) > -1) {
    // Out of range, or not narrow: bound each end alone.
    const dyadic limit((1 << exp_order_limit) - 1);
    return from_ends<dyadic>(
        x.lower() < -limit ? dyadic() : low(exp(real(std::min(x.lower(), limit)))),
        limit < x.upper() ? ends<dyadic>::infinity() : high(exp(real(std::max(x.upper(), -limit)))));
  }
  const real unit = log_of_two();
  const big_integer k = nearest_multiple(x, unit);
  return scaled(small_expm1(x - unit * dyadic(k)) + 1, k.sign() * static_cast<std::int64_t>(k.low_bits()));
}

[[nodiscard]] inline real expm1(const real& x) { return order(x) <= 0 ? small_expm1(x) : exp(x) - 1; }

/// atan(x), or atanh(x). The latter requires |x| <= 3/4.
[[nodiscard]] inline real small_arctangent(real x, bool hyperbolic) {
  const auto signed_square = [&] { return hyperbolic ? x * x : -(x * x); };
  // Each step halves the angle. It needs a square root, so fewer pay than for the exponential.
  std::int64_t steps = 0;
  for (; order(x) > -std::max(1, halvings(precision()) / 3); ++steps) x /= 1 + square_root(1 - signed_square());
  return scaled(x * power_series(signed_square(), coefficients::odd), steps);
}

/// log(1 + x), with a small relative error. Requires -5/6 <= x <= 1/2.
[[nodiscard]] inline real small_log1p(const real& x) { return scaled(small_arctangent(x / (x + 2), true), 1); }

/// Requires x > 0.
[[nodiscard]] inline real log(const real& x) {  // NOLINT(misc-no-recursion)
  if (x.lower().order() + 1 < x.upper().order()) return hull(log(real(x.lower())), log(real(x.upper())));
  // x 2^-k lies in [1/6, 4/3], and about in [2/3, 4/3] if x is narrow.
  const std::int64_t k = order(x * 3) - 2;
  const real rest = small_log1p(scaled(x, -k) - 1);
  return k == 0 ? rest : rest + k * log_of_two();
}

[[nodiscard]] inline real log1p(const real& x) { return order(x) < 0 ? small_log1p(x) : log(x + 1); }

/// The angle of the point (x, y). Requires narrow x, y >= 0, of which one is positive throughout.
[[nodiscard]] inline real angle(const real& y, const real& x) {
  if (order(y) <= order(x) && !holds_zero(x)) return small_arctangent(y / x, false);
  return scaled(pi(), -1) - small_arctangent(x / y, false);
}

/// Requires |x| < 1.
[[nodiscard]] inline real small_sin(const real& x) {
  // By thirds, with sin 3t = (3 - 4 sin^2 t) sin t.
  const std::int64_t steps = std::max<std::int64_t>(0, (order(x) + halvings(precision())) / 3);
  const real t = x / dyadic(integer_power(3, static_cast<std::uint64_t>(steps)));
  real result = t * power_series(-(t * t), coefficients::odd_factorial);
  for (std::int64_t i = 0; i < steps; ++i) result *= 3 - scaled(result * result, 2);
  return result;
}

/// Requires |x| < 1.
[[nodiscard]] inline real small_cos(const real& x) {
  const real half = small_sin(scaled(x, -1));
  return 1 - scaled(half * half, 1);
}

}  // namespace veriroot::detail::series
VERIROOT_LEAN_END

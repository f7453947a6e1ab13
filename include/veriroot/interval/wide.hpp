// Floating-point numbers with 64-bit significands, in integer arithmetic.
//
// The elementary functions over double are computed with these. Integers know no rounding mode, no contraction and no
// subnormal numbers, so one error analysis holds everywhere. Errors are relative, in units of u = 2^-63.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <veriroot/interval/interval.hpp>

namespace veriroot::detail {

/// significand * 2^exponent >= 0. The top bit of the significand is set, unless it is zero. Each operation is within
/// 1 u of exact, and the square root within 2 u.
struct wide {
  static constexpr int exponent_of_zero = -(1 << 28);

  std::uint64_t significand = 0;
  int exponent = exponent_of_zero;

  /// 2^k.
  [[nodiscard]] static constexpr wide power_of_two(int k) { return {std::uint64_t{1} << 63, k - 63}; }

  /// |x| exactly, for a finite x != 0.
  [[nodiscard]] static wide of(double x) {
    const unpacked<double> parts = unpack(x);
    return {parts.significand << 11, parts.exponent - 11};
  }

  /// n 2^scale.
  [[nodiscard]] static wide of(uint128 n, int scale) {
    const auto upper = static_cast<std::uint64_t>(n >> 64);
    const auto lower = static_cast<std::uint64_t>(n);
    if (upper != 0) {
      const int shift = std::countl_zero(upper);
      return {upper << shift | lower >> 1 >> (63 - shift), scale + 64 - shift};
    }
    if (lower == 0) return {};
    const int shift = std::countl_zero(lower);
    return {lower << shift, scale - shift};
  }

  /// The value lies in [2^(order - 1), 2^order).
  [[nodiscard]] int order() const { return exponent + 64; }
  [[nodiscard]] wide scaled(int k) const { return {significand, exponent + k}; }

  /// The whole number of units of 2^scale. Requires that it is below 2^128.
  [[nodiscard]] uint128 in_units(int scale) const {
    const int shift = 64 + scale - exponent;
    return shift < 128 ? (uint128{significand} << 64) >> shift : 0;
  }

  /// The whole number of units of 2^-64. Requires a value below 1.
  [[nodiscard]] std::uint64_t fraction_bits() const { return order() > -64 ? significand >> -order() : 0; }

  friend bool operator<(wide a, wide b) {
    return a.exponent == b.exponent ? a.significand < b.significand : a.exponent < b.exponent;
  }

  friend wide operator*(wide a, wide b) {
    const uint128 product = uint128{a.significand} * b.significand;
    const auto upper = static_cast<std::uint64_t>(product >> 64);
    const std::uint64_t shift = 1 - (upper >> 63);
    return {upper << shift | (static_cast<std::uint64_t>(product) >> 63 & shift),
            a.exponent + b.exponent + 64 - static_cast<int>(shift)};
  }

  /// Requires b > 0.
  friend wide operator/(wide a, wide b) {
    const int shift = a.significand < b.significand ? 64 : 63;
    const auto quotient = static_cast<std::uint64_t>((uint128{a.significand} << shift) / b.significand);
    return {quotient, a.exponent - b.exponent - shift};
  }

  // Both align to 127 bits. Bits are lost only from an operand that is 2^63 times smaller, and count for nothing.
  friend wide operator+(wide a, wide b) {
    const int scale = std::max(a.exponent, b.exponent) - 63;
    return of(a.in_units(scale) + b.in_units(scale), scale);
  }
  /// Requires a >= b.
  friend wide operator-(wide a, wide b) {
    const int scale = a.exponent - 63;
    return of(a.in_units(scale) - b.in_units(scale), scale);
  }

  friend wide sqrt(wide a) {
    if (a.significand == 0) return a;
    const int shift = 64 - (a.exponent & 1);
    const uint128 n = uint128{a.significand} << shift;
    // The guess has 50 good bits in any rounding mode, so one step of Newton's iteration leaves only its truncation.
    const double estimate = std::sqrt(static_cast<double>(static_cast<std::int64_t>(n >> 68))) * 0x1p32;
    const uint128 guess = uint128{static_cast<std::uint64_t>(static_cast<std::int64_t>(estimate))} << 2;
    return of(guess + n / guess, (a.exponent - shift) / 2 - 1);
  }
};

/// The coefficients `first` / divisor(n), rounded down, in units of 2^-63.
template <std::size_t Count, class Divisor>
[[nodiscard]] constexpr std::array<std::uint64_t, Count> taylor_coefficients(Divisor divisor, unsigned first = 1) {
  std::array<std::uint64_t, Count> result{};
  for (std::size_t n = 0; n < Count; ++n) result[n] = static_cast<std::uint64_t>((uint128{first} << 63) / divisor(n));
  return result;
}

[[nodiscard]] constexpr std::uint64_t factorial(std::uint64_t n) {
  std::uint64_t result = 1;
  for (; n > 1; --n) result *= n;
  return result;
}

/// A polynomial with falling coefficients at z, or at -z if `alternate`. z counts units of 2^-64, and the result units
/// of 2^-63. A step truncates a coefficient and a product, so the result is within 2 / (1 - z) units.
template <std::size_t Count>
[[nodiscard, gnu::always_inline]] inline std::uint64_t horner(const std::array<std::uint64_t, Count>& coefficients,
                                                              std::uint64_t z, bool alternate) {
  const std::uint64_t flip = 0 - static_cast<std::uint64_t>(alternate);
  std::uint64_t sum = coefficients.back();
#pragma GCC unroll 20
  for (std::size_t n = 2; n <= Count; ++n) {
    sum = (coefficients[Count - n] - flip) + (static_cast<std::uint64_t>((uint128{sum} * z) >> 64) ^ flip);
  }
  return sum;
}

/// The doubles around +-x, where x > 0 may be off by `margin` <= 512 units of its last bit.
[[nodiscard]] inline interval<double> doubles_around(wide x, bool negative, std::uint64_t margin) {
  // Positive doubles are ordered as their bit patterns are, through the subnormal numbers and up to infinity.
  constexpr std::uint64_t infinity = std::uint64_t{0x7ff} << 52;
  const int field = x.order() + 1022;
  std::uint64_t below = 0;
  std::uint64_t above = 1;
  if (field > 2046) {
    below = infinity - 1;
    above = infinity;
  } else if (field >= 1) [[likely]] {
    const std::uint64_t pattern = (static_cast<std::uint64_t>(field - 1) << 52) + (x.significand >> 11);
    const std::uint64_t rest = x.significand & 2047;
    below = pattern - std::uint64_t{rest < margin};
    above = std::min(pattern + ((rest + margin + 2047) >> 11), infinity);
  } else if (field > -64) {
    const int shift = 12 - field;
    below = static_cast<std::uint64_t>(uint128{x.significand - margin} >> shift);
    above = static_cast<std::uint64_t>((uint128{x.significand} + margin - 1) >> shift) + 1;
  }
  const std::uint64_t sign = static_cast<std::uint64_t>(negative) << 63;
  const std::uint64_t swap = (below ^ above) & (0 - static_cast<std::uint64_t>(negative));
  return unchecked_interval(std::bit_cast<double>((below ^ swap) | sign), std::bit_cast<double>((above ^ swap) | sign));
}

}  // namespace veriroot::detail

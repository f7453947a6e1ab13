// Exact arithmetic on small fractions, for folding constants.
#pragma once

#include <cmath>
#include <cstdint>
#include <limits>
#include <numeric>
#include <optional>

namespace veriroot::detail {

/// In lowest terms, with a positive denominator, and a numerator whose negation does not overflow.
struct small_fraction {
  std::int64_t numerator = 0;
  std::int64_t denominator = 1;

  friend bool operator==(const small_fraction&, const small_fraction&) = default;
};

/// Each of these gives nothing where the exact result does not fit.
using maybe_fraction = std::optional<small_fraction>;

[[nodiscard]] inline maybe_fraction reduced(std::int64_t numerator, std::int64_t denominator) {
  if (numerator == std::numeric_limits<std::int64_t>::min()) return std::nullopt;
  if (denominator == 1) return small_fraction{numerator, 1};
  const std::int64_t divisor = std::gcd(numerator, denominator);
  return small_fraction{numerator / divisor, denominator / divisor};
}

[[nodiscard]] inline maybe_fraction exact_sum(small_fraction a, small_fraction b) {
  const std::int64_t divisor = std::gcd(a.denominator, b.denominator);
  std::int64_t left = 0;
  std::int64_t right = 0;
  std::int64_t denominator = 0;
  if (__builtin_mul_overflow(a.numerator, b.denominator / divisor, &left) ||
      __builtin_mul_overflow(b.numerator, a.denominator / divisor, &right) ||
      __builtin_add_overflow(left, right, &left) ||
      __builtin_mul_overflow(a.denominator, b.denominator / divisor, &denominator)) {
    return std::nullopt;
  }
  return reduced(left, denominator);
}

[[nodiscard]] inline maybe_fraction exact_product(small_fraction a, small_fraction b) {
  std::int64_t numerator = 0;
  std::int64_t denominator = 0;
  if (__builtin_mul_overflow(a.numerator, b.numerator, &numerator) ||
      __builtin_mul_overflow(a.denominator, b.denominator, &denominator)) {
    return std::nullopt;
  }
  return reduced(numerator, denominator);
}

[[nodiscard]] inline maybe_fraction exact_power(small_fraction base, int exponent) {
  if (exponent < -64 || exponent > 64 || (exponent < 0 && base.numerator == 0)) return std::nullopt;
  if (exponent < 0) {
    base = base.numerator > 0 ? small_fraction{base.denominator, base.numerator}
                              : small_fraction{-base.denominator, -base.numerator};
  }
  maybe_fraction result = small_fraction{1, 1};
  for (int left = exponent < 0 ? -exponent : exponent; left > 0 && result; --left) {
    result = exact_product(*result, base);
  }
  return result;
}

[[nodiscard]] inline maybe_fraction exact_fraction(double value) {
  constexpr double limit = 0x1p62;
  // A subnormal number compares equal to 0 where the processor is set to flush it, so 0 is told by its bits.
  if (value == 0 && (__builtin_bit_cast(std::uint64_t, value) << 1U) != 0) return std::nullopt;
  for (std::int64_t denominator = 1; value > -limit && value < limit; denominator *= 2, value *= 2) {
    const auto whole = static_cast<std::int64_t>(value);
    if (static_cast<double>(whole) == value) return small_fraction{whole, denominator};
    if (denominator >= (std::int64_t{1} << 61U)) break;
  }
  return std::nullopt;
}

}  // namespace veriroot::detail

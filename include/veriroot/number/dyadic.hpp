// Exact fractions, and binary floating-point numbers of any precision, both on big_integer.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <veriroot/number/big_integer.hpp>
#include <veriroot/number/traits.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot {
namespace detail {

/// numerator / denominator * 2^exponent, with denominator > 0. Numbers pass between types in this form.
struct fraction {
  big_integer numerator;
  big_integer denominator = 1;
  std::int64_t exponent = 0;

  /// Unless the value is 0, its magnitude lies strictly between 2^(order - 1) and 2^(order + 1).
  [[nodiscard]] std::int64_t order() const { return numerator.bit_length() - denominator.bit_length() + exponent; }
};

/// significand * 2^exponent.
struct dyadic {
  big_integer significand;
  std::int64_t exponent = 0;

  dyadic() = default;
  explicit dyadic(big_integer m, std::int64_t e = 0) : significand(std::move(m)), exponent(e) {}

  [[nodiscard]] int sign() const { return significand.sign(); }
  /// Unless the value is 0, its magnitude lies in [2^(order - 1), 2^order).
  [[nodiscard]] std::int64_t order() const { return significand.bit_length() + exponent; }

  friend dyadic operator-(const dyadic& a) { return dyadic(-a.significand, a.exponent); }
  friend bool operator==(const dyadic& a, const dyadic& b) { return compare(a, b) == 0; }
  friend bool operator<(const dyadic& a, const dyadic& b) { return compare(a, b) < 0; }

  /// Takes time and space in proportion to the difference of the exponents.
  friend dyadic exact_sum(const dyadic& a, const dyadic& b) {
    const dyadic& fine = a.exponent < b.exponent ? a : b;
    const dyadic& coarse = a.exponent < b.exponent ? b : a;
    return dyadic((coarse.significand << (coarse.exponent - fine.exponent)) + fine.significand, fine.exponent);
  }

 private:
  static int compare(const dyadic& a, const dyadic& b) {
    if (a.sign() != b.sign() || a.sign() == 0) return a.sign() - b.sign();
    if (a.order() != b.order()) return a.order() < b.order() ? -a.sign() : a.sign();
    return exact_sum(a, -b).sign();
  }
};

/// x rounded to a multiple of 2^unit.
[[nodiscard]] inline dyadic round_to_unit(dyadic x, std::int64_t unit, rounding direction) {
  const int sign = x.sign();
  if (sign == 0 || unit <= x.exponent) return x;
  const bool inexact = x.significand.trailing_zeros() < unit - x.exponent;
  x.significand >>= unit - x.exponent;
  x.exponent = unit;
  if (inexact && is_away_from_zero(direction, sign < 0)) x.significand += sign;
  return x;
}

[[nodiscard]] inline dyadic round_to_bits(dyadic x, std::int64_t bits, rounding direction) {
  const std::int64_t unit = x.order() - bits;
  return round_to_unit(std::move(x), unit, direction);
}

/// a / b * 2^exponent, rounded to so many bits. Requires b != 0.
[[nodiscard]] inline dyadic rounded_quotient(const big_integer& a, const big_integer& b, std::int64_t exponent,
                                             std::int64_t bits, rounding direction) {
  const std::int64_t shift = std::max<std::int64_t>(0, bits + 1 + b.bit_length() - a.bit_length());
  auto [quotient, remainder] = divide(a << shift, b);
  const int sign = a.sign() * b.sign();
  if (!remainder.is_zero() && is_away_from_zero(direction, sign < 0)) quotient += sign;
  return round_to_bits(dyadic(std::move(quotient), exponent - shift), bits, direction);
}

[[nodiscard]] inline dyadic round_to_bits(const fraction& x, std::int64_t bits, rounding direction) {
  if (x.denominator.bit_length() == 1) return round_to_bits(dyadic(x.numerator, x.exponent), bits, direction);
  return rounded_quotient(x.numerator, x.denominator, x.exponent, bits, direction);
}

/// x rounded to an integer.
[[nodiscard]] inline big_integer round_to_integer(const dyadic& x, rounding direction) {
  const dyadic whole = round_to_unit(x, 0, direction);
  return whole.significand << whole.exponent;
}

/// The working precision of one family of types, for each thread.
template <class Family, int Initial>
struct thread_precision {
  static int precision() { return bits(); }
  static int exchange_precision(int value) { return std::exchange(bits(), value); }

 private:
  static int& bits() {
    thread_local int value = Initial;
    return value;
  }
};

}  // namespace detail

template <>
struct number_traits<detail::dyadic> : detail::thread_precision<detail::dyadic, 128> {
  using dyadic = detail::dyadic;

  static int sign(const dyadic& a) { return a.sign(); }

  static dyadic add(const dyadic& a, const dyadic& b, rounding direction) {
    if (a.sign() == 0 || b.sign() == 0) return round_to_bits(a.sign() == 0 ? b : a, precision(), direction);
    const dyadic& large = a.order() < b.order() ? b : a;
    const dyadic& small = a.order() < b.order() ? a : b;
    // Below every bit of the larger term and of the result, only the sign of the smaller one matters.
    const std::int64_t negligible = std::min(large.exponent, large.order() - precision()) - 2;
    if (small.order() < negligible) {
      return round_to_bits(exact_sum(large, dyadic(small.sign(), negligible)), precision(), direction);
    }
    return round_to_bits(exact_sum(a, b), precision(), direction);
  }

  static dyadic multiply(const dyadic& a, const dyadic& b, rounding direction) {
    return round_to_bits(dyadic(a.significand * b.significand, a.exponent + b.exponent), precision(), direction);
  }

  static dyadic divide(const dyadic& a, const dyadic& b, rounding direction) {
    return rounded_quotient(a.significand, b.significand, a.exponent - b.exponent, precision(), direction);
  }

  static dyadic sqrt(const dyadic& a, rounding direction) {
    std::int64_t shift = std::max<std::int64_t>(0, 2 * std::int64_t{precision()} - a.significand.bit_length());
    shift += (a.exponent - shift) & 1;
    const detail::big_integer square = a.significand << shift;
    detail::big_integer root = integer_sqrt(square);
    if (direction == rounding::up && root * root < square) root += 1;
    return round_to_bits(dyadic(std::move(root), (a.exponent - shift) / 2), precision(), direction);
  }
};

}  // namespace veriroot
VERIROOT_LEAN_END

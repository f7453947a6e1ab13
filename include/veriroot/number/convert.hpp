// Conversions between any two number types, rounded in a given direction.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <cstdlib>
#include <limits>
#include <stdexcept>
#include <type_traits>
#include <utility>
#include <veriroot/number/dyadic.hpp>
#include <veriroot/number/ends.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// For types without a range of their own: bounds a number beyond 2^limit, or below its reciprocal, by that power of
/// two on one side, and by infinity or zero on the other. `write` is that of the codec.
template <class T, class Write>
[[nodiscard]] end_t<T> saturated(const fraction& x, std::int64_t limit, rounding direction, Write write) {
  const int sign = x.numerator.sign();
  const bool large = x.order() > 0;
  if (is_away_from_zero(direction, sign < 0) == large) return large ? ends<T>::infinity(sign) : ends<T>::of(0);
  return write(fraction{sign, 1, large ? limit - 1 : 1 - limit}, direction);
}

/// `read` bounds a finite T by a fraction, and `write` bounds a fraction by an end. The library's own types read
/// exactly and write tightly. This general form has only the trait to work with, and goes bit by bit.
template <class T>
struct codec {
  using ops = ends<T>;
  using end = end_t<T>;

  static fraction read(const T& x, rounding direction) {
    const int sign = ops::sign(x);
    if (sign == 0) return {};
    if (sign < 0) direction = opposite(direction);
    // |x| is bounded by (bits + rest) 2^exponent throughout, because every step rounds the same way.
    const end one = ops::of(1);
    const end two = ops::of(2);
    end rest = ops::abs(x);
    fraction result;
    for (; !(rest < one); ++result.exponent) rest = moved(rest, ops::divide(rest, two, direction));
    const std::int64_t wanted = std::int64_t{working_precision<T>()} + 2;
    for (; ops::sign(rest) > 0 && result.numerator.bit_length() < wanted; --result.exponent) {
      rest = moved(rest, ops::multiply(rest, two, direction));
      result.numerator = result.numerator << 1;
      for (; !(rest < one); result.numerator += 1) rest = ops::add(rest, ops::of(-1), direction);
    }
    if (direction == rounding::up && ops::sign(rest) > 0) result.numerator += 1;
    if (sign < 0) result.numerator = -result.numerator;
    return result;
  }

  static end write(const fraction& x, rounding direction) {
    // Scaling takes a step for every 8 bits of the exponent. This limit is just above what the exponential can reach.
    constexpr std::int64_t order_limit = 1 << 17;
    if (x.numerator.is_zero()) return ops::of(0);
    if (std::abs(x.order()) > order_limit) return saturated<T>(x, order_limit, direction, write);
    const bool negative = x.numerator.is_negative();
    const rounding way = negative ? opposite(direction) : direction;
    end magnitude;
    if constexpr (is_exact_v<T>) {
      magnitude = ops::divide(integer(x.numerator), integer(x.denominator), way);
      magnitude = scaled(std::move(magnitude), x.exponent, way);
    } else {
      // Horner's rule from the lowest bit keeps every partial result below 2, so a narrow range is no obstacle.
      const dyadic near = round_to_bits(x, working_precision<T>(), direction);
      magnitude = ops::of(0);
      for (std::int64_t i = 0; i < near.significand.bit_length(); ++i) {
        magnitude = ops::add(ops::divide(magnitude, ops::of(2), way), ops::of(bit(near.significand, i)), way);
      }
      magnitude = scaled(std::move(magnitude), near.order() - 1, way);
    }
    return negative ? ops::negate(magnitude) : magnitude;
  }

 private:
  static end moved(const end& before, end after) {
    if (before == after) throw std::domain_error("veriroot: this number type rounds too coarsely to halve and double");
    return after;
  }

  static int bit(const big_integer& n, std::int64_t i) {
    return static_cast<int>((n.limbs()[static_cast<std::size_t>(i / 64)] >> (i % 64)) & 1);
  }

  /// |n|, for an exact T.
  static end integer(const big_integer& n) {
    end result = ops::of(0);
    for (std::int64_t i = n.bit_length(); i-- > 0;) {
      result = ops::add(ops::add(result, result, rounding::up), ops::of(bit(n, i)), rounding::up);
    }
    return result;
  }

  /// x 2^exponent for x >= 0.
  static end scaled(end x, std::int64_t exponent, rounding direction) {
    while (exponent != 0) {
      const std::int64_t step = std::clamp<std::int64_t>(exponent, -8, 8);
      end next =
          step > 0 ? ops::multiply(x, ops::of(1 << step), direction) : ops::divide(x, ops::of(1 << -step), direction);
      if (next == x) break;  // The end of the range: further steps would change nothing.
      x = std::move(next);
      exponent -= step;
    }
    return x;
  }
};

template <>
struct codec<dyadic> {
  static fraction read(const dyadic& x, rounding /*direction*/) { return {x.significand, 1, x.exponent}; }
  static end_t<dyadic> write(const fraction& x, rounding direction) {
    return round_to_bits(x, working_precision<dyadic>(), direction);
  }
};

template <std::floating_point T>
struct codec<T> {
  using limits = std::numeric_limits<T>;

  static fraction read(T x, rounding /*direction*/) {
    check_environment<T>();
    if (x == 0) return {};
    const unpacked<T> parts = unpack(x);
    return {big_integer::from_magnitude(parts.significand, x < 0), 1, parts.exponent};
  }

  static T write(const fraction& x, rounding direction) {
    constexpr int least_unit = limits::min_exponent - limits::digits;
    const dyadic near = round_to_unit(round_to_bits(x, limits::digits, direction), least_unit, direction);
    if (near.sign() == 0) return 0;
    T magnitude = is_away_from_zero(direction, near.sign() < 0) ? limits::infinity() : limits::max();
    if (near.order() <= limits::max_exponent) {
      check_environment<T>();
      if (near.order() < limits::min_exponent) check_gradual_underflow();
      // Both steps are exact, so the rounding mode does not matter.
      magnitude = std::ldexp(static_cast<T>(near.significand.low_bits()), static_cast<int>(near.exponent));
    }
    return near.sign() < 0 ? -magnitude : magnitude;
  }
};

template <std::integral S>
[[nodiscard]] fraction integer_fraction(S x) {
  if constexpr (std::is_signed_v<S>) {
    if (x < 0) return {big_integer::from_magnitude(0 - static_cast<uint128>(x), true)};
  }
  return {big_integer::from_magnitude(static_cast<uint128>(x), false)};
}

template <interval_number To, interval_number From>
[[nodiscard]] end_t<To> convert_end(const end_t<From>& x, rounding direction) {
  if constexpr (std::same_as<To, From>) {
    return x;
  } else if constexpr (std::floating_point<To> && std::floating_point<From>) {
    return number_traits<To>::convert(x, direction);
  } else {
    if (ends<From>::is_infinite(x)) return ends<To>::infinity(ends<From>::sign(x));
    return codec<To>::write(codec<From>::read(ends<From>::number(x), direction), direction);
  }
}

template <interval_number T, std::integral S>
[[nodiscard]] end_t<T> convert_integer(S x, rounding direction) {
  using limits = std::numeric_limits<T>;
  if constexpr (std::floating_point<T> && std::numeric_limits<S>::digits <= limits::digits) {
    return static_cast<T>(x);
  } else {
    // Every trait promises that the integers up to 256 are exact.
    constexpr int exact_bits = std::floating_point<T> ? std::min(limits::digits, 30) : 8;
    const int small = static_cast<int>(x);
    const bool fits = static_cast<S>(small) == x && (std::is_signed_v<S> || small >= 0);
    if (fits && -(1 << exact_bits) <= small && small <= 1 << exact_bits) return ends<T>::of(small);
    return codec<T>::write(integer_fraction(x), direction);
  }
}

}  // namespace veriroot::detail
VERIROOT_LEAN_END

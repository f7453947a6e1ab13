// Directed rounding of float, double and long double that works in any rounding mode and changes none.
//
// In every mode the hardware returns one of the two neighbours of the exact result. Each operation finds out exactly on
// which side that one lies, and steps to the other if it has to. So every result is the tightest.
#pragma once

#include <bit>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <limits>
#include <type_traits>
#include <veriroot/number/environment.hpp>
#include <veriroot/number/traits.hpp>

namespace veriroot {
namespace detail {

/// An unsigned integer with at least ten bits more than the significand of T.
template <std::floating_point T>
using significand_t = std::conditional_t<(sizeof(T) <= sizeof(double)), std::uint64_t, uint128>;

/// The magnitude significand * 2^exponent.
template <std::floating_point T>
struct unpacked {
  significand_t<T> significand;
  int exponent;
};

/// Requires a finite x != 0. The significand has all the digits of T, also for a subnormal x.
template <std::floating_point T>
[[nodiscard]] inline unpacked<T> unpack(T x) {
  constexpr int digits = std::numeric_limits<T>::digits;
  if constexpr (std::same_as<T, double>) {
    constexpr std::uint64_t hidden = std::uint64_t{1} << 52;
    const auto bits = std::bit_cast<std::uint64_t>(x);
    const int field = static_cast<int>(bits >> 52) & 0x7ff;
    const std::uint64_t stored = bits & (hidden - 1);
    if (field != 0) [[likely]]
      return {stored | hidden, field - 1075};
    const int shift = std::countl_zero(stored) - 11;
    return {stored << shift, -1074 - shift};
  } else {
    int exponent = 0;
    constexpr T scale = static_cast<T>(significand_t<T>{1} << digits);
    const T scaled = std::frexp(std::fabs(x), &exponent) * scale;
    if constexpr (digits <= 64) {
      return {static_cast<std::uint64_t>(scaled), exponent - digits};
    } else {
      return {static_cast<uint128>(scaled), exponent - digits};
    }
  }
}

/// If `step` is set, the neighbour of x that is farther from zero (`away`) or nearer to it. A zero counts by its sign.
template <std::floating_point T>
[[nodiscard]] inline T step_magnitude(T x, bool step, bool away) {
  if constexpr (sizeof(T) == sizeof(std::uint32_t) || sizeof(T) == sizeof(std::uint64_t)) {
    using word = std::conditional_t<sizeof(T) == sizeof(std::uint32_t), std::uint32_t, std::uint64_t>;
    const word change = (2 * static_cast<word>(away) - 1) & (0 - static_cast<word>(step));
    return std::bit_cast<T>(std::bit_cast<word>(x) + change);
  } else {
    // MinGW's nextafter steps the wrong way from a long double -0, so it gets only the magnitude.
    return step ? std::copysign(std::nextafter(std::fabs(x), away ? std::numeric_limits<T>::infinity() : T(0)), x) : x;
  }
}

/// The sign of |x y| - |z|. Requires finite non-zero numbers, one of them a neighbour of the value that would make the
/// two sides equal. Then the difference is below 2^(digits + 2) units of the product, so its low word tells all.
template <std::floating_point T>
[[nodiscard]] inline int compare_product(T x, T y, T z) {
  using word = significand_t<T>;
  const unpacked<T> a = unpack(x);
  const unpacked<T> b = unpack(y);
  const unpacked<T> c = unpack(z);
  const word difference = a.significand * b.significand - (c.significand << (c.exponent - a.exponent - b.exponent));
  return static_cast<int>(difference != 0) - 2 * static_cast<int>(difference >> (8 * sizeof(word) - 1));
}

/// The same for any finite x, y != 0 and z, by comparing whole products.
template <std::floating_point T>
[[nodiscard, gnu::cold, gnu::noinline]] int compare_product_of_tiny(T x, T y, T z) {
  check_gradual_underflow();
  constexpr int digits = std::numeric_limits<T>::digits;
  const unpacked<T> a = unpack(x);
  const unpacked<T> b = unpack(y);
  const unpacked<T> c = unpack(z);
  // The product of the significands has 2 digits - 1 or 2 digits bits.
  const int shift = c.exponent - a.exponent - b.exponent;
  if (shift < digits - 1) return 1;
  if (shift > digits) return -1;
  // Long multiplication from the lowest bit up, which keeps the product over 2^shift and whether that drops anything.
  significand_t<T> high = 0;
  bool dropped = false;
  for (int i = 0; i < digits; ++i) {
    if (((b.significand >> i) & 1) != 0) high += a.significand;
    if (i >= shift) continue;
    dropped = dropped || (high & 1) != 0;
    high >>= 1;
  }
  if (high != c.significand) return high > c.significand ? 1 : -1;
  return dropped ? 1 : 0;
}

template <std::floating_point T>
struct ieee_traits {
  using limits = std::numeric_limits<T>;
  static_assert(limits::is_iec559 && limits::radix == 2, "veriroot: this floating-point type is not IEEE 754 binary");

  static constexpr int precision() { return limits::digits; }
  static constexpr T infinity() { return limits::infinity(); }

  /// Also takes infinite arguments, unless they cancel.
  static T add(T a, T b, rounding direction) {
    a = opaque(a);
    b = opaque(b);
    const T sum = opaque(a + b);
    // Taking the operand of greater magnitude from the sum is exact in any mode (Dekker), so one of the two comparisons
    // sees an error. Rounding is monotone, so the other never sees a false one. After an overflow both see it.
    const T b_seen = opaque(sum - a);
    const T a_seen = opaque(sum - b);
    if (std::fabs(sum) < tiny && a != -b) [[unlikely]]
      check_gradual_underflow();
    const bool up = direction == rounding::up;
    const int misses = up ? int{b_seen < b} + int{a_seen < a} : int{b_seen > b} + int{a_seen > a};
    return step_magnitude(sum, misses != 0, up != std::signbit(sum));
  }

  [[gnu::always_inline]] static T multiply(T a, T b, rounding direction) {
    if constexpr (std::same_as<T, double>) {
      // With normal operands and a normal result, multiplying the significands outright is shorter than a correction.
      const auto x = std::bit_cast<std::uint64_t>(a);
      const auto y = std::bit_cast<std::uint64_t>(b);
      const std::uint64_t x_field = (x << 1 >> 53) - 1;
      const std::uint64_t y_field = (y << 1 >> 53) - 1;
      const std::uint64_t field = x_field + y_field - 1022;
      if (x_field < 2046 && y_field < 2046 && field < 2045) [[likely]] {
        constexpr std::uint64_t top = std::uint64_t{1} << 63;
        const uint128 exact = uint128{x << 11 | top} * (y << 11 | top);
        const auto upper = static_cast<std::uint64_t>(exact >> 64);
        const std::uint64_t carry = upper >> 63;
        const std::uint64_t inexact = (upper << (54 - carry) | static_cast<std::uint64_t>(exact)) != 0 ? 1 : 0;
        const std::uint64_t away = (direction == rounding::up ? ~(x ^ y) : x ^ y) >> 63;
        // The leading bit of the significand adds the 1 that the field lacks.
        return std::bit_cast<double>(((x ^ y) & top) + ((field + carry) << 52) + (upper >> (10 + carry)) +
                                     (inexact & away));
      }
      if (a == 0 || b == 0) return 0;
    }
    return corrected_product(a, b, direction);
  }

  static T divide(T a, T b, rounding direction) {
    const T quotient = opaque(opaque(a) / opaque(b));
    if (is_ordinary(quotient)) [[likely]]
      return corrected(quotient, -compare_product(quotient, b, a), direction);
    if (a == 0) return 0;
    if (quotient == 0 || std::isinf(quotient)) return out_of_range(quotient, (a < 0) != (b < 0), direction);
    return corrected(quotient, -compare_product_of_tiny(quotient, b, a), direction);
  }

  static T sqrt(T a, rounding direction) {
    if (a == 0) return 0;
    const T root = opaque(std::sqrt(opaque(a)));
    return corrected(root, -compare_product(root, root, a), direction);
  }

  /// x, of another floating-point type, rounded to T.
  template <std::floating_point S>
  static T convert(S x, rounding direction) {
    if constexpr (std::numeric_limits<S>::digits <= limits::digits) {
      if constexpr (!std::same_as<S, T>) check_environment<T>();
      return static_cast<T>(x);
    } else {
      const T near = opaque(static_cast<T>(opaque(x)));
      if (std::fabs(near) < tiny) [[unlikely]] {
        check_gradual_underflow();
        if (near == 0) return x == 0 ? 0 : out_of_range(near, x < 0, direction);
      }
      const S back = std::fabs(static_cast<S>(near));
      return corrected(near, int{std::fabs(x) > back} - int{std::fabs(x) < back}, direction);
    }
  }

 private:
  /// From here up, a difference of nearby numbers is not subnormal.
  static constexpr T tiny = 4 * limits::min() / limits::epsilon();

  /// The greatest number is left out because an overflow may be rounded to it, and the least for the like reason.
  static bool is_ordinary(T x) { return std::fabs(x) > limits::min() && std::fabs(x) < limits::max(); }

  static T corrected_product(T a, T b, rounding direction) {
    const T product = opaque(opaque(a) * opaque(b));
    if (is_ordinary(product)) [[likely]]
      return corrected(product, compare_product(a, b, product), direction);
    if (a == 0 || b == 0) return 0;
    if (product == 0 || std::isinf(product)) return out_of_range(product, (a < 0) != (b < 0), direction);
    return corrected(product, compare_product_of_tiny(a, b, product), direction);
  }

  /// `excess` is the sign of |exact| - |near|.
  static T corrected(T near, int excess, rounding direction) {
    const bool away = is_away_from_zero(direction, std::signbit(near));
    return step_magnitude(near, excess == 2 * int{away} - 1, away);
  }

  /// The bound of a finite non-zero result that the hardware rounded to zero or to infinity.
  [[gnu::cold]] static T out_of_range(T near, bool negative, rounding direction) {
    check_gradual_underflow();
    const bool away = is_away_from_zero(direction, negative);
    const T below_range = away ? limits::denorm_min() : T(0);
    const T above_range = away ? limits::infinity() : limits::max();
    const T magnitude = near == 0 ? below_range : above_range;
    return negative ? -magnitude : magnitude;
  }
};

}  // namespace detail

template <>
struct number_traits<float> : detail::ieee_traits<float> {};
template <>
struct number_traits<double> : detail::ieee_traits<double> {};
template <>
struct number_traits<long double> : detail::ieee_traits<long double> {};

}  // namespace veriroot

// Exact reading and directed writing of decimal numbers.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <veriroot/number/convert.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// significand * base^exponent, where the base is 10 or 2.
struct scientific {
  big_integer significand;
  std::int64_t exponent = 0;
};

/// Written exponents saturate here. That is beyond the range of every number type's conversions.
inline constexpr std::int64_t exponent_limit = 1'000'000'000'000'000;

/// The value of a digit in any radix up to 16, or 16 for another character.
[[nodiscard]] constexpr int digit_value(char c) {
  if (c >= '0' && c <= '9') return c - '0';
  const int lower = c | 0x20;
  return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : 16;
}

/// Drops a leading sign, and tells whether it was a minus.
inline bool take_sign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative;
}

[[nodiscard]] inline std::optional<std::int64_t> parse_exponent(std::string_view text) {
  const bool negative = take_sign(text);
  if (text.empty()) return std::nullopt;
  std::int64_t value = 0;
  for (const char c : text) {
    if (digit_value(c) >= 10) return std::nullopt;
    value = std::min(10 * value + digit_value(c), exponent_limit);
  }
  return negative ? -value : value;
}

/// Reads [sign] digits [. digits] [e [sign] digits]. In radix 16 the exponent follows a p, and its base is 2.
[[nodiscard]] inline std::optional<scientific> parse_scientific(std::string_view text, int radix = 10) {
  const bool negative = take_sign(text);
  scientific result;
  if (const std::size_t mark = text.find_first_of(radix == 10 ? "eE" : "pP"); mark != std::string_view::npos) {
    const std::optional<std::int64_t> exponent = parse_exponent(text.substr(mark + 1));
    if (!exponent) return std::nullopt;
    result.exponent = *exponent;
    text = text.substr(0, mark);
  }
  if (text.empty() || text == ".") return std::nullopt;
  bool after_point = false;
  std::int64_t group = 0;
  std::int64_t group_scale = 1;
  for (const char c : text) {
    if (c == '.' && !std::exchange(after_point, true)) continue;
    if (digit_value(c) >= radix) return std::nullopt;
    if (after_point) result.exponent -= radix == 10 ? 1 : 4;
    group = radix * group + digit_value(c);
    group_scale *= radix;
    if (group_scale >> 58 != 0)
      result.significand = result.significand * std::exchange(group_scale, 1) + std::exchange(group, 0);
  }
  result.significand = result.significand * group_scale + group;
  if (negative) result.significand = -result.significand;
  if (result.significand.is_zero()) result.exponent = 0;
  return result;
}

[[nodiscard]] inline scientific parse_decimal(std::string_view text) {
  std::optional<scientific> result = parse_scientific(text);
  if (!result) throw std::invalid_argument("veriroot: \"" + std::string(text) + "\" is not a decimal number");
  return std::move(*result);
}

/// Powers of ten are exact up to this exponent plus the length of the other factor. It is well beyond long double, and
/// such a power takes about a millisecond.
inline constexpr std::int64_t exact_power_limit = 20'000;

/// A bound of x 10^k. It is exact unless k is huge, and then it has a relative error below 2^-bits.
[[nodiscard]] inline fraction times_power_of_ten(fraction x, std::int64_t k, std::int64_t bits, rounding direction) {
  const auto count = static_cast<std::uint64_t>(std::abs(k));
  dyadic power(1);
  if (std::abs(k) <= exact_power_limit + bits + x.numerator.bit_length()) {
    power.significand = integer_power(5, count);
  } else {
    const rounding way =
        is_away_from_zero(direction, x.numerator.is_negative()) == (k > 0) ? rounding::up : rounding::down;
    for (int i = 63; i >= 0; --i) {
      const big_integer square = power.significand * power.significand;
      power = round_to_bits(dyadic(((count >> i) & 1) != 0 ? square * 5 : square, 2 * power.exponent), bits + 68, way);
    }
  }
  big_integer& side = k > 0 ? x.numerator : x.denominator;
  side = side * power.significand;
  x.exponent += k + (k > 0 ? power.exponent : -power.exponent);
  return x;
}

template <interval_number T>
[[nodiscard]] end_t<T> round_decimal(const scientific& x, rounding direction) {
  if (std::abs(x.exponent) > exponent_limit / 2) {
    // The exponent may have saturated, so on the far side only infinity or zero is a bound.
    const bool away = is_away_from_zero(direction, x.significand.is_negative());
    if (away == (x.exponent > 0)) return away ? ends<T>::infinity(x.significand.sign()) : ends<T>::of(0);
  }
  return codec<T>::write(times_power_of_ten({x.significand}, x.exponent, working_precision<T>(), direction), direction);
}

/// The decimal digits of |n|.
[[nodiscard]] inline std::string digits_of(big_integer n) {
  std::string digits;
  do {
    big_integer::limb group = n.divide_by(1'000'000'000'000'000'000);
    for (int i = 0; i < 18; ++i, group /= 10) digits += static_cast<char>('0' + group % 10);
  } while (!n.is_zero());
  while (digits.size() > 1 && digits.back() == '0') digits.pop_back();
  return {digits.rbegin(), digits.rend()};
}

/// Spells d.ddd * 10^exponent as printf's %g does at the given precision.
[[nodiscard]] inline std::string spell_decimal(bool negative, std::string digits, std::int64_t exponent,
                                               int precision) {
  digits.erase(digits.find_last_not_of('0') + 1);
  std::string suffix;
  if (exponent < -4 || exponent >= precision) {
    suffix.append(exponent < 0 ? "e-" : "e+").append(std::abs(exponent) < 10 ? "0" : "").append(digits_of(exponent));
    exponent = 0;
  }
  std::string text = negative ? "-" : "";
  if (exponent < 0) return text.append("0.").append(static_cast<std::size_t>(-exponent - 1), '0').append(digits);
  const auto whole = static_cast<std::size_t>(exponent + 1);
  if (digits.size() <= whole) return text.append(digits).append(whole - digits.size(), '0').append(suffix);
  return text.append(digits, 0, whole).append(".").append(digits, whole).append(suffix);
}

[[nodiscard]] inline std::string fraction_to_decimal(const fraction& x, int significant_digits, rounding direction) {
  if (x.numerator.is_zero()) return "0";
  // Scale to an integer with a few digits too many. The constant is log10(2) * 2^64.
  const auto magnitude = static_cast<std::int64_t>((int128{x.order()} * 0x4d104d427de7fbcc) >> 64);
  const std::int64_t scale = significant_digits + 2 - magnitude;
  const std::int64_t bits = 4 * std::int64_t{significant_digits} + 32;
  big_integer whole =
      round_to_integer(round_to_bits(times_power_of_ten(x, scale, bits, direction), bits, direction), direction);
  std::string digits = digits_of(whole);
  std::int64_t exponent = static_cast<std::int64_t>(digits.size()) - 1 - scale;
  const auto kept = static_cast<std::size_t>(significant_digits);
  const bool inexact = digits.find_first_not_of('0', kept) != std::string::npos;
  digits.resize(kept);
  if (inexact && is_away_from_zero(direction, whole.is_negative())) {
    digits.erase(digits.find_last_not_of('9') + 1);
    if (digits.empty()) {
      digits.push_back('0');
      ++exponent;
    }
    ++digits.back();
  }
  return spell_decimal(whole.is_negative(), std::move(digits), exponent, significant_digits);
}

/// x with at most so many significant digits, rounded in the given direction; or "-inf", "inf" or "nan".
template <interval_number T>
[[nodiscard]] std::string to_decimal(const T& x, int significant_digits, rounding direction) {
  significant_digits = std::max(significant_digits, 1);
  if constexpr (has_infinity_v<T>) {
    if (!(x == x)) return "nan";  // NOLINT(misc-redundant-expression)
    if (ends<T>::is_infinite(x)) return ends<T>::sign(x) < 0 ? "-inf" : "inf";
  }
  if constexpr (requires { codec<T>::to_decimal(x, significant_digits, direction); }) {
    return codec<T>::to_decimal(x, significant_digits, direction);
  } else {
    return fraction_to_decimal(codec<T>::read(x, direction), significant_digits, direction);
  }
}

}  // namespace veriroot::detail
VERIROOT_LEAN_END

// Decimal numerals as text: their order, and the digits that two of them share.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <veriroot/number/decimal.hpp>

namespace veriroot::detail {

/// sign * 0.digits * 10^exponent, or an infinity.
struct numeral {
  static constexpr std::int64_t infinite = INT64_MAX;

  int sign = 0;
  std::int64_t exponent = 0;
  std::string digits;  ///< With no 0 at either end.

  friend bool operator==(const numeral&, const numeral&) = default;
};

/// Reads "inf", or digits with perhaps a sign, a point and an exponent.
[[nodiscard]] inline std::optional<numeral> parse_numeral(std::string_view text) {
  numeral result{take_sign(text) ? -1 : 1, 0, {}};
  if (text == "inf") return numeral{result.sign, numeral::infinite, {}};
  std::size_t point = std::string_view::npos;
  std::size_t end = 0;
  for (; end < text.size() && text[end] != 'e' && text[end] != 'E'; ++end) {
    if (text[end] == '.' && point == std::string_view::npos) {
      point = end;
    } else if (text[end] < '0' || text[end] > '9') {
      return {};
    }
  }
  const std::optional<std::int64_t> scale = end == text.size() ? 0 : parse_exponent(text.substr(end + 1));
  point = std::min(point, end);
  result.digits = text.substr(0, point);
  if (point < end) result.digits += text.substr(point + 1, end - point - 1);
  if (!scale || result.digits.empty()) return {};
  const std::size_t zeros = result.digits.find_first_not_of('0');
  if (zeros == std::string::npos) return numeral{};
  result.digits.erase(result.digits.find_last_not_of('0') + 1).erase(0, zeros);
  result.exponent = *scale + static_cast<std::int64_t>(point) - static_cast<std::int64_t>(zeros);
  return result;
}

/// For text that is known to be a numeral.
[[nodiscard]] inline numeral numeral_of(std::string_view text) { return parse_numeral(text).value(); }

[[nodiscard]] inline bool at_most(const numeral& a, const numeral& b) {
  if (a.sign != b.sign) return a.sign < b.sign;
  const numeral& small = a.sign < 0 ? b : a;
  const numeral& large = a.sign < 0 ? a : b;
  return small.exponent != large.exponent ? small.exponent < large.exponent : small.digits <= large.digits;
}

/// To `count` significant digits, with the magnitude increased if `away` and otherwise cut off.
[[nodiscard]] inline numeral shortened(numeral x, std::size_t count, bool away) {
  if (x.digits.size() <= count) return x;
  x.digits.resize(count);
  x.digits.erase(x.digits.find_last_not_of(away ? '9' : '0') + 1);  // npos + 1 is 0
  if (away && x.digits.empty()) return {x.sign, x.exponent + 1, "1"};
  if (away) ++x.digits.back();
  return x;
}

[[nodiscard]] inline numeral nearest(const numeral& x, std::size_t count) {
  return shortened(x, count, x.digits.size() > count && x.digits[count] >= '5');
}

/// With at least `count` significant digits, and in scientific notation where that is shorter to read.
[[nodiscard]] inline std::string spelling(const numeral& x, std::size_t count = 0) {
  const std::string sign = x.sign < 0 ? "-" : "";
  if (x.sign == 0 || x.exponent == numeral::infinite) return sign + (x.sign == 0 ? "0" : "inf");
  std::string text = x.digits;
  text.resize(std::max(count, text.size()), '0');
  // Zeros before the point would pass for digits, so they are added only where no count is promised.
  if (count == 0 && x.exponent > 0 && x.exponent <= 6) text.resize(std::max(text.size(), std::size_t(x.exponent)), '0');
  const auto length = static_cast<std::int64_t>(text.size());
  if (x.exponent <= 0 && x.exponent > -4) return sign + "0." + std::string(std::size_t(-x.exponent), '0') + text;
  const bool plain = x.exponent > 0 && x.exponent <= length;
  const std::int64_t point = plain ? x.exponent : 1;
  if (point < length) text.insert(static_cast<std::size_t>(point), 1, '.');
  return sign + text + (plain ? "" : "e" + std::to_string(x.exponent - 1));
}

/// The most digits, up to `most`, to which every number from `lower` to `upper` rounds alike; 0 if there are none.
[[nodiscard]] inline std::size_t certain_digits(const numeral& lower, const numeral& upper, std::size_t most) {
  if (lower.sign != upper.sign || lower.exponent == numeral::infinite || upper.exponent == numeral::infinite) return 0;
  if (lower == upper) return most;
  // To more digits than either has, each rounds to itself.
  most = std::min(most, std::max(lower.digits.size(), upper.digits.size()));
  // Rounding is monotone, so the ends decide for all between.
  while (most > 0 && nearest(lower, most) != nearest(upper, most)) --most;
  return most;
}

}  // namespace veriroot::detail

// The interval literals of IEEE 1788, such as "[1, 2/3]" and "3.56?1".
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <veriroot/interval/text.hpp>

namespace veriroot {
namespace detail {

[[nodiscard]] inline std::string_view trimmed(std::string_view text) {
  constexpr std::string_view spaces = " \t\r\n";
  text.remove_prefix(std::min(text.find_first_not_of(spaces), text.size()));
  return text.substr(0, text.find_last_not_of(spaces) + 1);
}

[[nodiscard]] inline std::string in_lower_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return result;
}

[[nodiscard]] inline std::optional<big_integer> parse_natural(std::string_view text) {
  if (text.empty() || text.find_first_not_of("0123456789") != std::string_view::npos) return std::nullopt;
  return parse_decimal(text).significand;
}

template <class T>
struct literal {
  interval<T> value;
  /// Whether the interval that is written is bounded. Its enclosure may not be.
  bool bounded;
};

/// Reads literals that are in lower case.
template <class T>
struct literal_reader {
  using ops = ends<T>;
  using end = end_t<T>;

  static std::optional<literal<T>> read(std::string_view text) {
    if (!text.starts_with('[')) return uncertain(text);
    if (!text.ends_with(']')) return std::nullopt;
    text = trimmed(text.substr(1, text.size() - 2));
    if (text.empty() || text == "empty") return literal<T>{interval<T>::empty(), true};
    if (text == "entire") return literal<T>{interval<T>::entire(), false};
    const std::size_t comma = text.find(',');
    const std::string_view first = trimmed(text.substr(0, comma));
    const std::string_view second = comma == std::string_view::npos ? first : trimmed(text.substr(comma + 1));
    const bool open_below = first.empty() || first == "-inf" || first == "-infinity";
    const std::string_view plain = second.substr(second.starts_with('+') ? 1 : 0);
    const bool open_above = second.empty() || plain == "inf" || plain == "infinity";
    const std::optional<end> lower = open_below ? ops::infinity(-1) : number(first, rounding::down);
    const std::optional<end> upper = open_above ? ops::infinity(1) : number(second, rounding::up);
    if (!lower || !upper || *upper < *lower) return std::nullopt;
    return literal<T>{from_ends<T>(*lower, *upper), !open_below && !open_above};
  }

 private:
  /// A decimal, a hexadecimal number or a fraction.
  static std::optional<end> number(std::string_view text, rounding direction) {
    std::string_view rest = text;
    const int sign = take_sign(rest) ? -1 : 1;
    if (const std::size_t stroke = rest.find('/'); stroke != std::string_view::npos) {
      const std::optional<big_integer> top = parse_natural(rest.substr(0, stroke));
      const std::optional<big_integer> bottom = parse_natural(rest.substr(stroke + 1));
      if (!top || !bottom || bottom->is_zero()) return std::nullopt;
      return codec<T>::write({*top * sign, *bottom}, direction);
    }
    if (rest.starts_with("0x") && !rest.starts_with("0x-") && !rest.starts_with("0x+")) {
      const std::optional<scientific> x = parse_scientific(rest.substr(2), 16);
      if (!x || std::abs(x->exponent) > exponent_limit / 2) return std::nullopt;
      return codec<T>::write({x->significand * sign, 1, x->exponent}, direction);
    }
    const std::optional<scientific> x = parse_scientific(text);
    return x ? std::optional(round_decimal<T>(*x, direction)) : std::nullopt;
  }

  /// centre ? [radius in last places, or ?] [u or d] [exponent].
  static std::optional<literal<T>> uncertain(std::string_view text) {
    const std::size_t mark = text.find('?');
    const std::size_t e = text.find('e');
    if (mark == std::string_view::npos || e < mark) return std::nullopt;
    const std::string_view written = text.substr(0, mark);
    const std::optional<scientific> centre = parse_scientific(written);
    const std::optional<std::int64_t> exponent = e == std::string_view::npos ? 0 : parse_exponent(text.substr(e + 1));
    std::string_view spread = text.substr(0, e).substr(mark + 1);
    const bool only_up = spread.ends_with('u');
    const bool only_down = spread.ends_with('d');
    if (only_up || only_down) spread.remove_suffix(1);
    const bool unbounded = spread == "?";
    const std::optional<big_integer> radius = spread.empty() || unbounded ? big_integer() : parse_natural(spread);
    if (!centre || !exponent || !radius) return std::nullopt;
    // Count tenths of the last place, since no radius means half of it.
    const std::size_t point = written.find('.');
    const auto places = static_cast<std::int64_t>(point == std::string_view::npos ? 0 : written.size() - point - 1);
    const big_integer tenths = spread.empty() ? big_integer(5) : *radius * 10;
    const auto side = [&](int sign, bool moves, rounding direction) -> end {
      if (moves && unbounded) return ops::infinity(sign);
      const big_integer value = centre->significand * 10 + tenths * (moves ? sign : 0);
      return value.is_zero() ? ops::of(0) : round_decimal<T>({value, *exponent - places - 1}, direction);
    };
    return literal<T>{from_ends<T>(side(-1, !only_up, rounding::down), side(1, !only_down, rounding::up)), !unbounded};
  }
};

/// A fraction in a form that literals read back exactly.
[[nodiscard]] inline std::string spell_exactly(const fraction& x) {
  if (x.numerator.is_zero()) return "0";
  std::string text = x.numerator.is_negative() ? "-" : "";
  if (x.denominator != 1 || x.exponent == 0) {
    text.append(digits_of(x.numerator << std::max<std::int64_t>(0, x.exponent)));
    const big_integer denominator = x.denominator << std::max<std::int64_t>(0, -x.exponent);
    return denominator == 1 ? text : text.append("/").append(digits_of(denominator));
  }
  const std::int64_t zeros = x.numerator.trailing_zeros();
  const big_integer odd = x.numerator >> zeros;
  text.append("0x");
  for (auto i = static_cast<std::size_t>((odd.bit_length() + 3) / 4); i-- > 0;) {
    text += std::string_view("0123456789abcdef")[(odd.limbs()[i / 16] >> (4 * (i % 16))) & 15];
  }
  return text.append(x.exponent + zeros < 0 ? "p-" : "p").append(digits_of(x.exponent + zeros));
}

}  // namespace detail

/// The tightest interval around a literal. Throws std::invalid_argument if the text is not one.
template <interval_number T>
[[nodiscard]] interval<T> parse_interval(std::string_view text) {
  const auto result = detail::literal_reader<T>::read(detail::in_lower_case(detail::trimmed(text)));
  if (!result) throw std::invalid_argument("veriroot: \"" + std::string(text) + "\" is not an interval");
  return result->value;
}

/// A literal from which parse_interval gives x back, at the same precision.
template <interval_number T>
[[nodiscard]] std::string exact_text(const interval<T>& x) {
  using namespace detail;
  if (any_empty(x)) return "[empty]";
  return std::string("[")
      .append(x.is_bounded_below() ? spell_exactly(codec<T>::read(x.lower(), rounding::down)) : "-inf")
      .append(", ")
      .append(x.is_bounded_above() ? spell_exactly(codec<T>::read(x.upper(), rounding::up)) : "inf")
      .append("]");
}

}  // namespace veriroot

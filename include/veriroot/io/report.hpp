// A result in decimal digits, whatever number type it was found in. Rounding leaves each of its statements true.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>
#include <veriroot/io/digits.hpp>
#include <veriroot/zeros/solutions.hpp>

namespace veriroot::detail {

struct decimal_interval {
  std::string lower;
  std::string upper;
};
using decimal_box = std::vector<decimal_interval>;

struct decimal_root {
  decimal_box enclosure;
  decimal_box unique_in;
  bool on_boundary = false;
  std::optional<int> multiplicity = 1;
  std::string kind{};  ///< These two are set for a zero of a gradient.
  decimal_interval value{};
};

struct decimal_region {
  decimal_box region;
  std::string reason;
  bool holds_a_zero = false;
  std::optional<int> zero_count{};
};

struct report {
  std::vector<std::string> variables;
  std::string problem;  ///< What a saved result must match to be resumed.
  std::vector<decimal_root> roots;
  std::vector<decimal_region> undecided;
  std::vector<decimal_box> pending;
  search_statistics statistics;
  std::optional<std::vector<decimal_box>> not_certified{};  ///< It is set if a certificate was written.

  [[nodiscard]] const char* status() const {
    if (!pending.empty()) return "stopped";
    return undecided.empty() ? "complete" : "undecided";
  }
};

/// Enough that rounding moves the ends by less than half the spacing of T, or by a thousandth of the width.
template <interval_number T>
[[nodiscard]] int digits_for([[maybe_unused]] const interval<T>& x) {
  if constexpr (std::is_arithmetic_v<T>) {
    return std::numeric_limits<T>::max_digits10 + 1;
  } else {
    constexpr int least = std::numeric_limits<double>::max_digits10 + 1;
    const int most = std::max(least, working_precision<T>() / 3 + 4);
    if (!x.is_bounded() || x.lower() == x.upper()) return most;
    const auto order = [](const T& value) { return numeral_of(to_decimal(value, 1, rounding::down)).exponent; };
    return std::max(least, static_cast<int>(order(mag(x)) - order(width(x))) + 4);
  }
}

/// As `to_decimal`. Most bounds are doubles of ordinary size at 18 digits, for which 128 bits suffice; without this
/// path a short search spends a fifth of its time on printing.
template <interval_number T>
[[nodiscard]] std::string bound_text(const T& x, int digits, rounding direction) {
  if constexpr (std::is_same_v<T, double>) {
    const auto bits = std::bit_cast<std::uint64_t>(x);
    const int order = static_cast<int>((bits >> 52U) & 0x7FFU) - 1023;
    if (digits == 18 && order >= -33 && order < 52) {
      // With this floor of order log10(2), |x| 10^scale lies in [10^17, 2 10^18). It is m 5^scale / 2^shift.
      const int scale = 17 - ((order * 1233) >> 12);
      const auto shift = static_cast<unsigned>(52 - order - scale + 8);
      std::uint64_t power = 1;
      for (int i = 0; i < scale; ++i) power *= 5;
      const std::uint64_t leading_bit = std::uint64_t{1} << 52U;
      const uint128 product = uint128{(bits % leading_bit + leading_bit) << 8U} * power;
      auto whole = static_cast<std::uint64_t>(product >> shift);
      const std::uint64_t unit = whole < 1'000'000'000'000'000'000 ? 1 : 10;
      const bool inexact = uint128{whole - whole % unit} << shift != product;
      whole = whole / unit + (inexact && is_away_from_zero(direction, x < 0) ? 1 : 0);
      std::string text = std::to_string(whole);
      const auto exponent = static_cast<int>(text.size()) - (unit == 1 ? 1 : 0) - scale;
      return spell_decimal(x < 0, std::move(text), exponent, digits);
    }
  }
  return to_decimal(x, digits, direction);
}

template <interval_number T>
[[nodiscard]] decimal_interval rounded(const interval<T>& x, int digits, bool outward = true) {
  const rounding first = outward ? rounding::down : rounding::up;
  const rounding second = outward ? rounding::up : rounding::down;
  return {x.is_bounded_below() ? bound_text(x.lower(), digits, first) : "-inf",
          x.is_bounded_above() ? bound_text(x.upper(), digits, second) : "inf"};
}

template <interval_number T>
[[nodiscard]] decimal_box rounded(const box<T>& x) {
  decimal_box result;
  result.reserve(x.size());
  for (const interval<T>& side : x) result.push_back(rounded(side, digits_for(side)));
  return result;
}

[[nodiscard]] inline bool lies_in(const decimal_interval& inner, const decimal_interval& outer) {
  return at_most(numeral_of(outer.lower), numeral_of(inner.lower)) &&
         at_most(numeral_of(inner.upper), numeral_of(outer.upper));
}

/// Requires that the two meet.
[[nodiscard]] inline decimal_interval intersection(const decimal_interval& a, const decimal_interval& b) {
  return {at_most(numeral_of(a.lower), numeral_of(b.lower)) ? b.lower : a.lower,
          at_most(numeral_of(a.upper), numeral_of(b.upper)) ? a.upper : b.upper};
}

/// The enclosure outward and `unique_in` inward, with the one still inside the other. Nothing if no digits do that,
/// which needs the two to share an end that has no decimal expansion.
template <interval_number T>
[[nodiscard]] std::optional<decimal_root> rounded(const root<T>& found) {
  decimal_root result{{}, {}, found.on_boundary, found.multiplicity};
  result.enclosure.reserve(found.enclosure.size());
  result.unique_in.reserve(found.enclosure.size());
  for (std::size_t i = 0; i < found.enclosure.size(); ++i) {
    constexpr int longest_expansion = 12'000;  // of a long double
    const int first = digits_for(found.enclosure[i]);
    for (int digits = first;; digits *= 2) {
      decimal_interval inner = rounded(found.enclosure[i], digits);
      decimal_interval outer = rounded(found.unique_in[i], digits, false);
      if (lies_in(inner, outer)) {
        result.enclosure.push_back(std::move(inner));
        result.unique_in.push_back(std::move(outer));
        break;
      }
      if (digits > 4 * first + longest_expansion) return std::nullopt;
    }
  }
  return result;
}

/// Adds the lists and the statistics of `found`.
template <interval_number T>
void append(report& target, const solutions<T>& found) {
  for (const root<T>& each : found.roots) {
    if (std::optional<decimal_root> digits = rounded(each)) {
      target.roots.push_back(std::move(*digits));
    } else {
      target.undecided.push_back({rounded(each.enclosure), std::string(to_string(undecided_reason::singular))});
    }
  }
  for (const undecided_box<T>& each : found.undecided) {
    target.undecided.push_back(
        {rounded(each.region), std::string(to_string(each.reason)), each.holds_a_zero, each.zero_count});
  }
  for (const box<T>& each : found.pending) target.pending.push_back(rounded(each));
  target.statistics.boxes += found.statistics.boxes;
  target.statistics.seconds += found.statistics.seconds;
}

}  // namespace veriroot::detail

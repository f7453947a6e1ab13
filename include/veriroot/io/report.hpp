// A result in decimal digits, whatever number type it was found in. Rounding leaves each of its statements true.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>
#include <veriroot/io/digits.hpp>
#include <veriroot/search/solutions.hpp>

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
};

struct decimal_region {
  decimal_box region;
  std::string reason;
};

struct report {
  std::vector<std::string> variables;
  std::string problem;  ///< What a saved result must match to be resumed.
  std::vector<decimal_root> roots;
  std::vector<decimal_region> undecided;
  std::vector<decimal_box> pending;
  search_statistics statistics;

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

template <interval_number T>
[[nodiscard]] decimal_interval rounded(const interval<T>& x, int digits, bool outward = true) {
  const rounding first = outward ? rounding::down : rounding::up;
  const rounding second = outward ? rounding::up : rounding::down;
  return {x.is_bounded_below() ? to_decimal(x.lower(), digits, first) : "-inf",
          x.is_bounded_above() ? to_decimal(x.upper(), digits, second) : "inf"};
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
  decimal_root result{{}, {}, found.on_boundary};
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
    target.undecided.push_back({rounded(each.region), std::string(to_string(each.reason))});
  }
  for (const box<T>& each : found.pending) target.pending.push_back(rounded(each));
  target.statistics.boxes += found.statistics.boxes;
  target.statistics.seconds += found.statistics.seconds;
}

}  // namespace veriroot::detail

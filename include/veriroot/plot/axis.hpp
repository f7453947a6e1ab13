// An axis of a picture: what it shows, where that falls on the page, and its ticks. No proof rests on it.
#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <string>
#include <vector>
#include <veriroot/interval.hpp>

namespace veriroot::detail::plot {

/// No axis goes further from 0 or is shorter than these, so that its arithmetic neither overflows nor underflows.
inline constexpr double farthest = 1e300;
inline constexpr double shortest = 1e-290;

[[nodiscard]] inline std::string printed(double x, std::chars_format format, int precision) {
  std::array<char, 64> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), x, format, precision).ptr};
}

struct tick {
  double value;
  std::string label;
};

struct axis {
  double lower = 0;
  double upper = 1;
  double start = 0;  ///< The place of `lower` on the page, in pixels.
  double end = 1;

  axis() = default;
  /// Shows at least [from, to], as far as that is in range.
  axis(double from, double to)
      : lower(std::clamp(from, -farthest, farthest)), upper(std::clamp(to, -farthest, farthest)) {
    const double size = std::max(std::abs(lower), std::abs(upper));
    const double least = std::max(shortest, size * 1e-11);
    if (upper - lower >= least) return;
    const double room = lower == upper ? std::max(1.0, size) / 2 : least;
    lower -= room;
    upper += room;
  }

  [[nodiscard]] double share(double x) const { return (std::clamp(x, -2 * farthest, 2 * farthest) - lower) / span(); }
  [[nodiscard]] double value_at(double part) const { return part < 1 ? lower + part * span() : upper; }
  /// What is out of view goes to the edge, or to `overhang` times the axis beyond it.
  [[nodiscard]] double place(double x, double overhang = 0) const {
    return start + std::clamp(share(x), -overhang, 1 + overhang) * (end - start);
  }
  [[nodiscard]] double span() const { return upper - lower; }
  [[nodiscard]] interval<double> range() const { return {lower, upper}; }

  /// At most `most` + 1 multiples of 1, 2 or 5 times a power of ten.
  [[nodiscard]] std::vector<tick> ticks(int most) const {
    const double rough_step = span() / most;
    int exponent = static_cast<int>(std::floor(std::log10(rough_step)));
    const double mantissa = rough_step / std::pow(10.0, exponent);
    if (mantissa > 5) ++exponent;
    const double step = (mantissa > 5 || mantissa <= 1 ? 1 : mantissa > 2 ? 5 : 2) * std::pow(10.0, exponent);
    const int order = static_cast<int>(std::floor(std::log10(std::max(std::abs(lower), std::abs(upper)))));
    std::vector<tick> list;
    const auto last = static_cast<long long>(std::floor(upper / step + 1e-6));
    for (auto k = static_cast<long long>(std::ceil(lower / step - 1e-6)); k <= last; ++k) {
      const double value = static_cast<double>(k) * step;
      std::string label = order >= -4 && order <= 5
                              ? printed(value, std::chars_format::fixed, std::max(0, -exponent))
                              : printed(value, std::chars_format::scientific, std::max(0, order - exponent));
      list.push_back({value, k == 0 ? "0" : label[0] == '-' ? "\u2212" + label.substr(1) : label});
    }
    return list;
  }
};

/// The axis for a variable with this domain, given the hull of what was found. It shows the whole domain unless that
/// is unbounded, or so wide that the findings would fall on a few pixels.
[[nodiscard]] inline axis axis_for(const interval<double>& domain, const interval<double>& found) {
  constexpr double most_waste = 50;
  if (domain.is_empty()) return {-1, 1};
  if (found.is_empty()) {
    if (domain.is_bounded()) return {domain.lower(), domain.upper()};
    const double anchor = std::clamp(std::clamp(0.0, domain.lower(), domain.upper()), -farthest, farthest);
    const double room = 10 * std::max(1.0, std::abs(anchor));
    return {std::max(domain.lower(), anchor - room), std::min(domain.upper(), anchor + room)};
  }
  const bool is_point = width(found) <= 1e-9 * mag(found) || mag(found) < 1e-12;
  const double room = is_point ? std::max(1.0, mag(found)) : width(found) / 4;
  const axis close(std::max(domain.lower(), found.lower() - room), std::min(domain.upper(), found.upper() + room));
  const bool is_compact = width(domain) <= most_waste * std::max(close.span(), std::min(1.0, mag(found)));
  return is_compact ? axis(domain.lower(), domain.upper()) : close;
}

}  // namespace veriroot::detail::plot

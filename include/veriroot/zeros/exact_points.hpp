// Policy: guesses at the exact point that a small box stands for.
#pragma once

#include <cmath>
#include <numbers>
#include <optional>
#include <veriroot/algebra/forms.hpp>
#include <veriroot/expression/problem.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

struct fraction_guess {
  small_fraction value;
  double doubt = 1;  ///< About the chance that an interval of this width holds so simple a fraction by accident.
};

/// The first convergent of the middle that lies in [lower, upper].
[[nodiscard]] inline fraction_guess simplest_in(double lower, double upper) {
  constexpr double largest = 0x1p50;
  if (lower <= 0 && upper >= 0) return {{}, 0};
  std::array<double, 2> top{0, 1};
  std::array<double, 2> bottom{1, 0};
  const double slack = 0x1p-51 * std::max(-lower, upper);
  for (double rest = std::abs(lower / 2 + upper / 2); rest < largest; rest = 1 / (rest - std::floor(rest) + 1e-300)) {
    const double whole = std::round(rest);
    const double p = std::copysign(whole * top[1] + top[0], upper);
    const double q = whole * bottom[1] + bottom[0];
    if (!(std::abs(p) < largest && q < largest)) break;
    if (q > 0 && lower - slack <= p / q && p / q <= upper + slack) {
      const maybe_fraction value = reduced(static_cast<std::int64_t>(p), static_cast<std::int64_t>(q));
      return {value.value_or(small_fraction{}), q * q * (upper - lower + slack)};
    }
    top = {top[1], std::floor(rest) * top[1] + top[0]};
    bottom = {bottom[1], std::floor(rest) * bottom[1] + bottom[0]};
  }
  return {};
}

/// For each side a simple fraction, a root of one, a simple multiple of pi, or a constant of the problem. It is empty
/// if one has none.
[[nodiscard]] inline buffer<formula> guess_point(forms& symbols, const graph& given, const box<double>& x) {
  constexpr double plausible = 0.5;
  constexpr double convincing = 1e-3;
  buffer<formula> point;
  for (const interval<double>& side : x) {
    if (!side.is_bounded()) return {};
    const fraction_guess plain = simplest_in(side.lower(), side.upper());
    const fraction_guess turns = simplest_in(side.lower() / std::numbers::pi, side.upper() / std::numbers::pi);
    const bool is_angle = 16 * turns.doubt < plain.doubt;
    point.push_back(is_angle ? symbols.ring.pi_times(turns.value) : formula_of(plain.value));
    double doubt = is_angle ? turns.doubt : plain.doubt;
    for (int k = 2; k <= 4 && doubt > convincing; ++k) {
      const interval<double> power = algebra::power_range(abs(side), {k, 1});
      const fraction_guess root = simplest_in(power.lower(), power.upper());
      if (root.value.numerator <= 0 || !(16 * k * root.doubt < doubt)) continue;
      point.back() = scaled(symbols.ring.power(formula_of(root.value), {1, k}), side.lower() > 0 ? 1 : -1);
      doubt = 16 * k * root.doubt;
    }
    heed_limits(doubt > convincing ? given.size() : 0);
    for (node_id id = 0; id < given.size() && doubt > convincing; ++id) {
      const interval<double>& value = given[id].range;
      if (!given[id].is_constant || given[id].is_uncertain || disjoint(abs(value), abs(side))) continue;
      point.back() = scaled(symbols.of(id), disjoint(value, side) ? -1 : 1);
      doubt = 0;
    }
    if (!(doubt < plausible)) return {};
  }
  return point;
}

}  // namespace veriroot::detail
VERIROOT_LEAN_END

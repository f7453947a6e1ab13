// Sums and dot products of floating-point numbers that are rounded only once.
#pragma once

#include <cmath>
#include <concepts>
#include <cstddef>
#include <limits>
#include <vector>
#include <veriroot/interval/more_functions.hpp>

namespace veriroot {
namespace detail {

template <std::floating_point T>
[[nodiscard]] T round_exact(const dyadic& x, std::float_round_style style) {
  const fraction value{x.significand, 1, x.exponent};
  const T below = codec<T>::write(value, rounding::down);
  const T above = codec<T>::write(value, rounding::up);
  if (below == above || style == std::round_toward_neg_infinity) return below;
  if (style == std::round_toward_infinity) return above;
  if (style == std::round_toward_zero) return x.sign() < 0 ? above : below;
  // In the choice of the nearest, an infinity stands at the first power of two that is out of range.
  const auto place = [](T t) {
    return std::isinf(t) ? dyadic(t < 0 ? -1 : 1, std::numeric_limits<T>::max_exponent) : to_dyadic(t);
  };
  const dyadic twice_middle = exact_sum(place(below), place(above));
  const dyadic twice_x(x.significand, x.exponent + 1);
  if (!(twice_x == twice_middle)) return twice_x < twice_middle ? below : above;
  // Of two neighbours, the even one ends in more zero bits.
  const auto last_bit = [&](T t) { return place(t).significand.trailing_zeros() + place(t).exponent; };
  return below == 0 || (above != 0 && last_bit(below) > last_bit(above)) ? below : above;
}

}  // namespace detail

/// The sum of the products a[i] b[i]. As in IEEE 754, it is NaN for a NaN, for 0 times infinity, and for infinities
/// that cancel. Throws std::invalid_argument if the sizes differ.
template <std::floating_point T>
[[nodiscard]] T rounded_dot(const std::vector<T>& a, const std::vector<T>& b,
                            std::float_round_style style = std::round_to_nearest) {
  if (a.size() != b.size()) detail::reject_argument("veriroot: the vectors of a dot product differ in size");
  detail::dyadic total;
  T special = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (std::isfinite(a[i]) && std::isfinite(b[i])) {
      total = exact_sum(total, detail::exact_product(a[i], b[i]));
    } else {
      special += a[i] * b[i];
    }
  }
  return std::isfinite(special) ? detail::round_exact<T>(total, style) : special;
}

template <std::floating_point T>
[[nodiscard]] T rounded_sum(const std::vector<T>& a, std::float_round_style style = std::round_to_nearest) {
  return rounded_dot(a, std::vector<T>(a.size(), T(1)), style);
}

template <std::floating_point T>
[[nodiscard]] T rounded_sum_abs(std::vector<T> a, std::float_round_style style = std::round_to_nearest) {
  for (T& x : a) x = std::fabs(x);
  return rounded_sum(a, style);
}

template <std::floating_point T>
[[nodiscard]] T rounded_sum_square(const std::vector<T>& a, std::float_round_style style = std::round_to_nearest) {
  return rounded_dot(a, a, style);
}

}  // namespace veriroot

// Irrational coefficients to any number of bits. Intervals of any precision would do, but compile far more slowly.
#pragma once

#include <veriroot/algebra/rational.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// The square root, exponential, sine or cosine of a fraction.
struct irrational {
  op kind = op::sqrt;
  rational argument;
};

/// A number lies within `radius` of `centre`, both in units of 2^-bits.
struct fixed_ball {
  big_integer centre;
  big_integer radius;
};

/// Within two units of x 2^bits. The quotient and the root each lose under one. A series stops at a term that is under
/// half a unit, and from which on each is at most half the last, so that the rest is under one.
[[nodiscard]] inline big_integer in_fixed_point(const irrational& x, std::int64_t bits) {
  constexpr std::int64_t largest_order = 8;
  const auto& [p, q] = x.argument;
  if (x.kind == op::sqrt && !p.is_negative()) return integer_sqrt(divide(p << 2 * bits, q).first);
  const std::int64_t order = p.bit_length() - q.bit_length() + 1;  // The argument is below 2^order in size.
  if (x.kind == op::sqrt || order > largest_order || q.bit_length() > 64) throw intractable{};
  big_integer power = 1;  // Term k is power / bottom, and the sum before it is top / bottom.
  big_integer bottom = 1;
  big_integer top;
  for (std::int64_t k = 0;
       k < std::int64_t{2} << std::max<std::int64_t>(order, 0) || power.bit_length() + bits + 2 > bottom.bit_length();
       ++k) {
    const std::int64_t quarter = (k + (x.kind == op::sin ? 3 : 0)) % 4;
    if (x.kind == op::exp || quarter == 0) top += power;
    if (x.kind != op::exp && quarter == 2) top -= power;
    power = power * p;
    top = top * (q * (k + 1));
    bottom = bottom * (q * (k + 1));
  }
  return divide(top << bits, bottom).first;
}

/// Holds `whole` times the factors.
[[nodiscard]] inline fixed_ball product_of(const big_integer& whole, const buffer<irrational>& factors,
                                           std::int64_t bits) {
  fixed_ball product{whole << bits, 0};
  for (const irrational& each : factors) {
    const big_integer next = in_fixed_point(each, bits);
    product.radius = ((product.radius * (abs(next) + 2) + abs(product.centre) * 2) >> bits) + 2;
    product.centre = product.centre * next >> bits;
  }
  return product;
}

}  // namespace veriroot::detail
VERIROOT_LEAN_END

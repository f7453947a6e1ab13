// Roots of any small order over lanes, to reverse integer powers. Everything here requires `rounding_upward`.
#pragma once

#include <veriroot/simd/algebraic.hpp>
#include <veriroot/simd/series.hpp>

namespace veriroot::detail {

/// An upper bound of the k-th root of `end`, with its sign, for 1 <= k <= 24. It is within 10^-8, relative, if `end` is
/// 0 or has a size between 2^-1000 and 2^1000.
template <class Isa>
[[nodiscard]] VERIROOT_LANE_CODE inline pack<Isa> root_above(const pack<Isa>& end, int k) {
  using point = pack<Isa>;
  const double order = k;
  const point size = abs(end);
  const point x = max(min(size, 0x1p1000), 0x1p-1000);
  // The bits of a double are nearly linear in its logarithm, so dividing their distance from those of 1 by k gives the
  // root to 4%. The 0.05 centres that error. No power of y below can then overflow or underflow.
  constexpr double bits_of_one = 0x1p52 + (1023 - 0.05) * 0x1p40;
  const double inverse = 1 / order;
  point y = bits_moved_left(multiply_add(bits_moved_right(x, 12), inverse, bits_of_one * (1 - inverse)), 12);
  point power;
  for (int steps = k <= 4 ? 1 : 2;; --steps) {  // Halley's method, which cubes the error.
    power = y;
    for (int done = 1; done < k; ++done) power = power * y;
    if (steps == 0) break;
    y = y * (multiply_add(power, order - 1, x * (order + 1)) / multiply_add(power, order + 1, x * (order - 1)));
  }
  // For any y > 0 the root is y t^(1/k), with t = x / y^k, and 1 + (1 - 1/t) / k <= t^(1/k) <= 1 + (t - 1) / k: the
  // first from exp(s) >= 1 + s and log t >= 1 - 1/t, the second from concavity. The k - 1 roundings in `power` move the
  // root by less than u. The correction is below 1/2 in size and has 3 roundings, so the bound is off by less than 8u
  // in all.
  const auto negative = end < 0.0;
  const point correction = (x - power) / (select(negative, x, power) * order);
  const point signed_y = times_sign(y, end);
  const point bound = multiply_add(signed_y, correction, multiply_add(y, 8 * lane_unit, signed_y));
  // Where the clamp moved `end` down, and at 0, `end` itself is an upper bound of its root.
  return select((end > 0x1p1000) | ((end <= 0.0) & (size < x)), end, bound);
}

/// Keeps the points of x whose k-th power lies in z, for 1 <= k <= 24.
template <class Isa>
VERIROOT_LANE_CODE inline void narrow_base(lanes<Isa>& x, const lanes<Isa>& z, int k) {
  lanes<Isa> root;
  for (std::size_t side = 0; side < 2; ++side) root.ends[side] = root_above(z.ends[side], k);
  if (k % 2 != 0) {
    x.narrow(root);
  } else {
    narrow_magnitude(x, {min(root.down(), 0.0), root.up()});
  }
}

}  // namespace veriroot::detail

// Powers, quotients and magnitudes over lanes, forward and in reverse. Everything here requires `rounding_upward`.
#pragma once

#include <cstddef>
#include <veriroot/simd/lanes.hpp>

namespace veriroot::detail {

template <class Isa>
[[nodiscard]] VERIROOT_LANE_CODE inline lanes<Isa> negated_where(const lane_mask<Isa>& where, const lanes<Isa>& x) {
  return {select(where, x.up(), x.down()), select(where, x.down(), x.up())};
}

template <class Isa>
[[nodiscard]] VERIROOT_LANE_CODE inline lanes<Isa> abs(const lanes<Isa>& x) {
  return {min(min(x.down(), x.up()), 0.0), max(x.down(), x.up())};
}

/// x^k, for k >= 1. On each end t it is t |t|^(k-1), which grows with the first factor, so it may be rounded up
/// stepwise.
template <class Isa>
[[nodiscard]] VERIROOT_LANE_CODE inline lanes<Isa> positive_power(const lanes<Isa>& x, int k) {
  lanes<Isa> result = k % 2 == 0 ? abs(x) : x;
  const pack<Isa> lower_size = abs(result.down());
  const pack<Isa> upper_size = abs(result.up());
  for (int done = 1; done < k; ++done) result = {result.down() * lower_size, result.up() * upper_size};
  return result;
}

/// The square roots of the part of x that is not negative.
template <class Isa>
[[nodiscard]] VERIROOT_LANE_CODE inline lanes<Isa> sqrt(const lanes<Isa>& x) {
  using point = pack<Isa>;
  const point lower = max(-x.down(), 0.0);
  const point root = sqrt(lower);
  // The root is rounded up. Unless its square proves it exact, it is at most one part in 2^52 too large.
  const point minus_root = -root;
  return {select(root * root <= lower, minus_root, minus_root * (1 - 0x1p-52)),
          select(x.up() < 0.0, -lanes<Isa>::infinity, sqrt(abs(x.up())))};
}

/// Keeps the points of x whose magnitude lies in `size`. Requires that the lower end of `size` is at least 0.
template <class Isa>
VERIROOT_LANE_CODE inline void narrow_magnitude(lanes<Isa>& x, const lanes<Isa>& size) {
  // If x starts above -lower(size) it has no point in the negative branch, and so lies in the positive one. Likewise
  // for its other end.
  const pack<Isa> gap = -size.down();
  x.narrow({select(x.down() < gap, size.down(), size.up()), select(x.up() < gap, size.down(), size.up())});
}

/// Keeps the points t of x for which t y = z has a solution.
template <class Isa>
VERIROOT_LANE_CODE inline void narrow_factor(lanes<Isa>& x, const lanes<Isa>& given_y, const lanes<Isa>& given_z) {
  using point = pack<Isa>;
  const point zero(0.0);
  const auto straddles = min(given_y.down(), given_y.up()) > zero;
  const auto free = min(min(given_y.down(), given_y.up()), min(given_z.down(), given_z.up())) >= zero;  // 0 t = 0
  // Negating both y and z changes nothing. Afterwards y >= 0, or else y straddles 0 and z > 0, or t is free.
  const auto flip = (given_y.up() <= zero) | (straddles & (given_z.up() < zero));
  const lanes<Isa> y = negated_where(flip, given_y);
  const lanes<Isa> z = negated_where(flip, given_z);
  const point y_near = abs(y.down());
  const point y_far = abs(y.up());
  // For y >= 0 these are the ends of z / y. Where y straddles 0 they are the ends of the two half-lines of z / y.
  const point down = z.down() / select(z.down() > zero, y_near, y_far);
  const point up = select(straddles, z.down(), z.up()) / select(z.up() > zero, y_near, y_far);
  // One half-line bounds x only if x misses the other.
  const auto meets_left = straddles & (x.down() + up >= zero);
  const auto meets_right = straddles & (x.up() + down >= zero);
  x = {select(free | meets_left, x.down(), min(down, x.down())), select(free | meets_right, x.up(), min(up, x.up()))};
}

/// Keeps the points of a and b that can give a value in z: their minimum for side 0, their maximum for side 1.
template <class Isa>
VERIROOT_LANE_CODE inline void narrow_extreme(lanes<Isa>& a, lanes<Isa>& b, const lanes<Isa>& z, std::size_t side) {
  // Neither operand passes the extreme on that side. If one falls short of z, the other is the extreme.
  const pack<Isa> outer = z.ends[side];
  const pack<Isa> inner = z.ends[1 - side];
  a.ends[side] = min(outer, a.ends[side]);
  b.ends[side] = min(outer, b.ends[side]);
  a.ends[1 - side] = select(b.ends[side] + inner < 0.0, min(inner, a.ends[1 - side]), a.ends[1 - side]);
  b.ends[1 - side] = select(a.ends[side] + inner < 0.0, min(inner, b.ends[1 - side]), b.ends[1 - side]);
}

/// Holds a / b wherever b is not 0.
template <class Isa>
[[nodiscard]] VERIROOT_LANE_CODE inline lanes<Isa> operator/(const lanes<Isa>& given_a, const lanes<Isa>& given_b) {
  using point = pack<Isa>;
  const point zero(0.0);
  const auto straddles = min(given_b.down(), given_b.up()) > zero;
  const auto flip = given_b.up() <= zero;
  const lanes<Isa> a = negated_where(flip, given_a);
  const lanes<Isa> b = negated_where(flip, given_b);
  const auto end = [&](const point& top) VERIROOT_LANE_CODE {
    // 0 / 0 arises only for b = [0, 0], where there is no quotient to hold.
    return select(straddles, lanes<Isa>::infinity, top / abs(select(top > zero, b.down(), b.up())));
  };
  return {end(a.down()), end(a.up())};
}

// Copies that are compiled once for each instruction set, for rules that take too long for a call to matter.

template <class Isa>
[[nodiscard]] VERIROOT_LANE_CODE inline lanes<Isa> product_apart(const lanes<Isa>& a, const lanes<Isa>& b) {
  return Isa::run([&a, &b]() VERIROOT_LANE_CODE { return a * b; });
}

template <class Isa>
[[nodiscard]] VERIROOT_LANE_CODE inline lanes<Isa> quotient_apart(const lanes<Isa>& a, const lanes<Isa>& b) {
  return Isa::run([&a, &b]() VERIROOT_LANE_CODE { return a / b; });
}

template <class Isa>
VERIROOT_LANE_CODE inline void narrow_factor_apart(lanes<Isa>& x, const lanes<Isa>& y, const lanes<Isa>& z) {
  Isa::run([&x, &y, &z]() VERIROOT_LANE_CODE { narrow_factor(x, y, z); });
}

}  // namespace veriroot::detail

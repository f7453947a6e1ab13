// The circular functions over lanes, forward and in reverse. Everything here requires `rounding_upward`.
// See series.hpp for how errors are counted.
#pragma once

#include <array>
#include <cstddef>
#include <veriroot/simd/algebraic.hpp>
#include <veriroot/simd/series.hpp>

namespace veriroot::detail {

inline constexpr double pi_below = 0x1.921fb54442d18p1;  // By 0.18u, relative.
inline constexpr double inverse_pi = 0x1.45f306dc9c883p-2;

/// Up to this size of x, the multiples of pi/2 near it have an exact product with the first 31 bits of pi.
inline constexpr double largest_lane_angle = 0x1p22;

/// Branch n of the sine is where x = n pi + r with |r| <= pi/2, and that of the cosine where x = (n - 1/2) pi + r. On
/// it either function is (-1)^n sin r.
template <class Isa>
struct wave_branch {
  pack<Isa> turns;  ///< The multiple of pi at its centre.
  pack<Isa> sign;   ///< 0, with the sign of (-1)^n.

  /// The branch of a point that is within 2^-49 (|x| + 1) of x + `lead` pi. Requires |x| <= 2^50.
  VERIROOT_LANE_CODE wave_branch(const pack<Isa>& x, bool is_cosine, double lead) {
    const double phase = is_cosine ? 0.5 : 0.0;
    const pack<Isa> shifted = multiply_add(x, inverse_pi, phase - 0.5 + lead) + integer_shift;
    turns = (shifted - integer_shift) - phase;
    sign = bits_moved_left(shifted, 63);
  }
};

/// The sine or cosine at both ends of x, the lower first. Requires that they are within largest_lane_angle.
template <class Isa>
struct wave_ends {
  std::array<lanes<Isa>, 2> values;
  std::array<pack<Isa>, 2> turns;
  std::array<pack<Isa>, 2> signs;

  VERIROOT_LANE_CODE wave_ends(const lanes<Isa>& x, bool is_cosine) {
    Isa::run([this, &x, is_cosine]() VERIROOT_LANE_CODE {
      for (std::size_t side = 0; side < 2; ++side) fill(side, x.ends[side] * (side == 0 ? -1.0 : 1.0), is_cosine);
    });
  }

 private:
  VERIROOT_LANE_CODE void fill(std::size_t side, const pack<Isa>& x, bool is_cosine) {
    using point = pack<Isa>;
    const wave_branch<Isa> branch(x, is_cosine, 0);
    // The first product is exact. The sums are off by 2u |r| + 2^-84 |turns|, and the second product and its constant
    // by 2^-84 |turns|. The relative part moves sin r by at most 2u, relative.
    const point r = multiply_add(branch.turns, -0x1.0b4611a626331p-33, multiply_add(branch.turns, -0x1.921fb544p1, x));
    // r^2 <= 2.468, and Taylor's series stops before r^27 / 27!, which is below u / 10^6. Q is off by 0.81u, absolute,
    // and so 1 + w Q, which is at least 0.636, by 4.3u before its own rounding and that of the product. That is 8.3u in
    // all. If r is small enough to underflow, 1 + w Q rounds up to 1 and the product is exact.
    static constexpr auto taylor = inverse_factorials<12>(3, 2);
    const point value = lane_series(times_sign(r, branch.sign), -(r * r), taylor.data(), taylor.size());
    const point error = multiply_add(abs(value), 10 * lane_unit, abs(branch.turns) * 0x1p-82);
    values[side] = {error - value, error + value};
    turns[side] = branch.turns;
    signs[side] = branch.sign;
  }
};

/// Sets `out` to f(x), and returns a bit for each lane whose x is too far out for more than the whole range of f,
/// although it is narrower than a period. The ends are within 19u of the true ones (40u for tan), but for an absolute
/// error of 2^-82 |x| in the sine and cosine.
template <class Isa>
[[nodiscard]] VERIROOT_LANE_CODE inline unsigned wave_range(circular f, const lanes<Isa>& x, lanes<Isa>& out) {
  using point = pack<Isa>;
  const auto far = max(x.down(), x.up()) > largest_lane_angle;
  const unsigned unresolved = (far & (x.span() < 2 * pi_below)).bits();
  const wave_ends<Isa> at(x, f == circular::cos);
  if (f == circular::tan) {
    // tan rises between its poles. Less than pi apart, the ends have a pole between them only if the cosine changes
    // sign. Ends that are further apart than 3.14159 count as having one.
    const wave_ends<Isa> below(x, true);
    const auto& [first, last] = below.values;
    const auto smooth = (min(max(first.down(), last.down()), max(first.up(), last.up())) < 0.0) & (x.span() < 3.14159);
    const auto known = but_not(smooth, far);
    for (std::size_t side = 0; side < 2; ++side) {
      out.ends[side] =
          select(known, quotient_apart(at.values[side], below.values[side]).ends[side], lanes<Isa>::infinity);
    }
    return unresolved;
  }
  // f is monotonic on a branch, and has the value (-1)^n between branches n and n + 1. So it reaches 1 if x crosses two
  // borders, or one from an even branch. An end that is put on the wrong side of a border is within 2^-26.9 of it, and
  // so has a value within u / 6 of the extreme, which the spare 1.7u of its error covers.
  const point one(1.0);
  const point crossed = at.turns[1] - at.turns[0];
  const point lean = times_sign(point(0.5), at.signs[0]);
  out = {select(far | (crossed - lean > one), one, min(max(at.values[0].down(), at.values[1].down()), one)),
         select(far | (crossed + lean > one), one, min(max(at.values[0].up(), at.values[1].up()), one))};
  return unresolved;
}

/// An upper bound of atan(end), or of the arcsine of the nearest number from -1 to 1.
template <class Isa>
[[nodiscard]] VERIROOT_LANE_CODE inline pack<Isa> angle_above(const pack<Isa>& end, bool is_tangent) {
  using point = pack<Isa>;
  // The angle of (x, y). The clamp moves atan by u / 400. For the arcsine x is off by 2.5u, and the angle by no more.
  const point one(1.0);
  const point y = min(abs(end), is_tangent ? 0x1p60 : 1.0);
  const point x = is_tangent ? one : sqrt((one - y) * (one + y));
  // Turning by 0, pi/4 or pi/2 leaves a tangent t with t^2 <= 0.1717, which is off by 3u. Taylor's series stops before
  // t^43 / 43, which leaves u / 100, and its roundings add 2.5u. atan t is no larger than the angle, and the turn at
  // most twice as large, so the sum adds 1.4u. That is 9.5u in all.
  const point eighth(0.4143);
  const auto flat = y < x * eighth;
  const auto steep = x < y * eighth;
  const point t = select(flat, y, keep(x >= y * eighth, y) - x) / select(steep, y, select(flat, x, x + y));
  const point turn = select(flat, point(0.0), select(steep, point(pi_below / 2), pi_below / 4));
  const point angle = turn + lane_series(t, -(t * t), inverse_odd_numbers.data(), inverse_odd_numbers.size());
  return raised(select(y < linear_below, end, times_sign(angle, end)), 11);
}

/// atan x or asin x, with each end within 22u of the true one. asin takes a number beyond 1 in size as 1.
template <class Isa>
[[nodiscard]] VERIROOT_LANE_CODE inline lanes<Isa> principal_angle(const lanes<Isa>& x, bool is_tangent) {
  return Isa::run([&x, is_tangent]() VERIROOT_LANE_CODE {
    lanes<Isa> out;
    for (std::size_t side = 0; side < 2; ++side) out.ends[side] = angle_above(x.ends[side], is_tangent);
    return out;
  });
}

/// Moves each end of x inward to the nearest point at which f lies in z. It leaves an end beyond 2^30 in size alone.
template <class Isa>
VERIROOT_LANE_CODE inline void narrow_angle(circular f, lanes<Isa>& x, const lanes<Isa>& z) {
  using point = pack<Isa>;
  const lanes<Isa> principal = principal_angle(z, f == circular::tan);
  for (std::size_t side = 0; side < 2; ++side) {
    // The lower end of x is the upper end of -x, for which an odd f lies in -z.
    const std::size_t flip = f == circular::cos ? 0 : 1 - side;
    const point end = x.ends[side];
    // The lead outweighs the error in the choice, so no later branch meets x. On this branch the solutions are its
    // centre plus `offset`. On the one before, tan repeats them and the others mirror them.
    const wave_branch<Isa> branch(end, f == circular::cos, 0x1p-19);
    lanes<Isa> offset(principal.ends[flip], principal.ends[1 - flip]);
    if (f != circular::tan) offset = negated_where(times_sign(point(1.0), branch.sign) < 0.0, offset);
    const point centre = branch.turns * pi_below;
    const point error = abs(centre) * (2 * lane_unit);
    // Each sum is rounded up, so x is taken to miss this branch's solutions only if it does.
    const auto misses = (end + (error - centre)) + offset.down() < 0.0;
    const point last =
        select(misses, offset.ends[f == circular::tan ? 1 : 0] - pi_below, offset.up()) + (centre + error);
    x.ends[side] = select(abs(end) < 0x1p30, min(last, end), end);
  }
}

}  // namespace veriroot::detail

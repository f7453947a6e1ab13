// What the elementary functions over lanes share. Everything here requires `rounding_upward`.
//
// In their error bounds u is 2^-52, which bounds the relative error of one operation that neither overflows nor
// underflows. A multiply_add counts as two. Bounds are of first order, and each leaves far more room than u^2 needs.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <veriroot/simd/lanes.hpp>

namespace veriroot::detail {

inline constexpr double lane_unit = 0x1p-52;

/// Below this size, an odd function x + O(x^3) with a coefficient of at most 1/3 is x to within u / 500, relative.
inline constexpr double linear_below = 0x1p-30;

/// Adding this to a number below 2^51 in size rounds it up to an integer, which the low bits of the sum then hold.
inline constexpr double integer_shift = 0x1.8p52;

/// 1/first!, 1/(first + stride)!, and so on. Each is within u, relative, up to 1/22!, whose factorial is still exact,
/// and within 2u for the few after it.
template <std::size_t Count>
[[nodiscard]] constexpr std::array<double, Count> inverse_factorials(int first, int stride) {
  std::array<double, Count> out{};
  double factorial = 1;
  int done = 1;
  for (double& each : out) {
    while (done < first) factorial *= ++done;
    each = 1 / factorial;
    first += stride;
  }
  return out;
}

/// 1/3, 1/5, 1/7 and so on, for atanh and atan.
inline constexpr std::array<double, 20> inverse_odd_numbers = [] {
  std::array<double, 20> out{};
  double odd = 1;
  for (double& each : out) each = 1 / (odd += 2);
  return out;
}();

/// t (1 + w Q), where Q is the sum of c[j] w^j over j < count. Requires that count is a multiple of 4.
///
/// Each group of four terms follows Estrin's scheme, so that only one multiply_add a group waits for the group before.
/// Term j of Q meets at most 4 + 1.25 j roundings, that of c[j] included, or 4 + 2.25 j if w is a rounded square.
/// An underflow in w Q is lost beside the 1.
template <class Isa>
[[nodiscard]] VERIROOT_LANE_CODE inline pack<Isa> lane_series(const pack<Isa>& t, const pack<Isa>& w, const double* c,
                                                              std::size_t count) {
  using point = pack<Isa>;
  const point w2 = w * w;
  const point w4 = w2 * w2;
  point sum(0.0);
  for (const double* group = c + count; group != c;) {
    group -= 4;
    const point low = multiply_add(w, group[1], group[0]);
    sum = multiply_add(sum, w4, multiply_add(w2, multiply_add(w, group[3], group[2]), low));
  }
  return t * multiply_add(w, sum, 1.0);
}

/// -x where the sign bit of `sign` is set, and x elsewhere.
template <class Isa>
[[nodiscard]] VERIROOT_LANE_CODE inline pack<Isa> times_sign(const pack<Isa>& x, const pack<Isa>& sign) {
  using words = typename Isa::words;
  pack<Isa> out;
  out.raw = typename Isa::reals(words(x.raw) ^ (words(sign.raw) & (std::uint64_t{1} << 63U)));
  return out;
}

/// The double whose bits are those of x, moved left.
template <class Isa>
[[nodiscard]] VERIROOT_LANE_CODE inline pack<Isa> bits_moved_left(const pack<Isa>& x, unsigned places) {
  pack<Isa> out;
  out.raw = typename Isa::reals(typename Isa::words(x.raw) << places);
  return out;
}

/// 2^52 plus the integer that the bits of x spell once moved right. Requires at least 12 places.
template <class Isa>
[[nodiscard]] VERIROOT_LANE_CODE inline pack<Isa> bits_moved_right(const pack<Isa>& x, unsigned places) {
  pack<Isa> out;
  out.raw = typename Isa::reals((typename Isa::words(x.raw) >> places) | std::uint64_t{0x4330000000000000});
  return out;
}

/// At least x + |x| `units` u. An infinite x stays as it is.
template <class Isa>
[[nodiscard]] VERIROOT_LANE_CODE inline pack<Isa> raised(const pack<Isa>& x, double units) {
  return x * (times_sign(pack<Isa>(units * lane_unit), x) + 1.0);
}

}  // namespace veriroot::detail

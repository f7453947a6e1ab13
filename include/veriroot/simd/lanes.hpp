// Several intervals over double at once, without branches. Everything here requires `rounding_upward`.
#pragma once

#include <array>
#include <cstddef>
#include <limits>
#include <veriroot/interval.hpp>
#include <veriroot/simd/pack.hpp>
#include <veriroot/simd/scale.hpp>

namespace veriroot::detail {

/// The interval from minus `down` to `up`, or the empty one.
[[nodiscard]] inline interval<double> from_lane_ends(double down, double up) {
  return down + up >= 0 ? unchecked_interval(-down, up) : interval<double>::empty();
}

/// One lane of an array of `lanes`, for code that serves every instruction set.
struct lane_view {
  double* first;
  std::size_t width;

  [[nodiscard]] interval<double> get(std::size_t slot) const {
    return from_lane_ends(first[2 * slot * width], first[(2 * slot + 1) * width]);
  }
  /// The empty interval's ends are +inf and -inf, so both entries become -inf.
  void set(std::size_t slot, const interval<double>& x) const {
    first[2 * slot * width] = -x.lower();
    first[(2 * slot + 1) * width] = x.upper();
  }
};

/// Each lane holds minus its lower end and its upper end, so that rounding both up rounds outward.
///
/// Neither is NaN or minus infinity while the lane's interval is not empty. Once it is empty, whatever is computed from
/// it is arbitrary: it stands for no point, so any result is an enclosure.
template <class Isa>
struct lanes {
  using number = double;
  using point = pack<Isa>;
  using mask = lane_mask<Isa>;
  static constexpr std::size_t width = Isa::width;
  static constexpr unsigned all = (1U << width) - 1;
  static constexpr double infinity = std::numeric_limits<double>::infinity();

  std::array<point, 2> ends;

  template <class Kernel>
  VERIROOT_LANE_CODE static auto run(const Kernel& kernel) {
    return Isa::run(kernel);
  }

  lanes() = default;
  VERIROOT_LANE_CODE lanes(const point& minus_lower, const point& upper) : ends{minus_lower, upper} {}
  /// x in every lane. Requires that x is not empty.
  VERIROOT_LANE_CODE explicit lanes(const interval<double>& x) : lanes(-point(x.lower()), point(x.upper())) {}

  [[nodiscard]] VERIROOT_LANE_CODE const point& down() const { return ends[0]; }
  [[nodiscard]] VERIROOT_LANE_CODE const point& up() const { return ends[1]; }
  /// The width, rounded up. Its sign is exact.
  [[nodiscard]] VERIROOT_LANE_CODE point span() const { return down() + up(); }
  /// A bit for each lane that is not empty.
  [[nodiscard]] VERIROOT_LANE_CODE unsigned occupied() const { return (span() >= 0.0).bits(); }

  [[nodiscard]] VERIROOT_LANE_CODE interval<double> get(std::size_t lane) const {
    return from_lane_ends(down()[lane], up()[lane]);
  }
  VERIROOT_LANE_CODE void set(std::size_t lane, const interval<double>& x) {
    ends[0].set(lane, -x.lower());
    ends[1].set(lane, x.upper());
  }
  [[nodiscard]] static lane_view view(lanes* array) { return {reinterpret_cast<double*>(array), width}; }
  /// Lane k holds [cuts[k], cuts[k + 1]].
  [[nodiscard]] VERIROOT_LANE_CODE static lanes between(const double* cuts) {
    return {-point::load(cuts), point::load(cuts + 1)};
  }
  /// The same, with the lanes outside `live` empty.
  [[nodiscard]] VERIROOT_LANE_CODE lanes only(unsigned live) const {
    const mask where(live);
    return {select(where, down(), -infinity), select(where, up(), -infinity)};
  }
  /// The same, with [0, 0] in one lane.
  [[nodiscard]] VERIROOT_LANE_CODE lanes cleared(std::size_t lane) const {
    const mask others(all ^ (1U << lane));
    return {keep(others, down()), keep(others, up())};
  }
  /// The hull with `other`, and the hull of all lanes in every lane. They require no NaN.
  VERIROOT_LANE_CODE void widen(const lanes& other) { *this = {max(down(), other.down()), max(up(), other.up())}; }
  [[nodiscard]] VERIROOT_LANE_CODE lanes joined() const { return {down().greatest(), up().greatest()}; }

  /// A bit for each lane that differs from that of `outer`, which holds it.
  [[nodiscard]] VERIROOT_LANE_CODE unsigned narrower_than(const lanes& outer) const {
    return ((down() < outer.down()) | (up() < outer.up())).bits();
  }

  /// Intersects with `other`. A NaN in `other` narrows nothing.
  VERIROOT_LANE_CODE void narrow(const lanes& other) {
    ends[0] = min(other.down(), down());
    ends[1] = min(other.up(), up());
  }

  VERIROOT_LANE_CODE friend lanes operator-(const lanes& a) { return {a.up(), a.down()}; }
  VERIROOT_LANE_CODE friend lanes operator+(const lanes& a, const lanes& b) {
    return {a.down() + b.down(), a.up() + b.up()};
  }
  VERIROOT_LANE_CODE friend lanes operator-(const lanes& a, const lanes& b) {
    return {a.down() + b.up(), a.up() + b.down()};
  }

  /// The extremes of a b lie at the ends of a, and the sign of each end tells which end of b goes with it.
  VERIROOT_LANE_CODE friend lanes operator*(const lanes& a, const lanes& b) {
    const point minus_a_down = -a.down();
    const point minus_a_up = -a.up();
    const mask lower_negative = a.down() > 0.0;
    const mask upper_negative = a.up() < 0.0;
    const point lower_size = max(a.down(), minus_a_down);
    const point upper_size = max(a.up(), minus_a_up);
    return {max(product(lower_size, select(lower_negative, b.up(), b.down())),
                product(upper_size, select(upper_negative, b.up(), b.down()))),
            max(product(lower_size, select(lower_negative, b.down(), b.up())),
                product(upper_size, select(upper_negative, b.down(), b.up())))};
  }

  /// a times a finite point in each lane. Requires that a is bounded.
  VERIROOT_LANE_CODE friend lanes operator*(const point& factor, const lanes& a) {
    const mask negative = factor < 0.0;
    const point size = abs(factor);
    return {size * select(negative, a.up(), a.down()), size * select(negative, a.down(), a.up())};
  }

  [[nodiscard]] VERIROOT_LANE_CODE lanes times(const scale<double>& by) const {
    const std::size_t flip = by.negative ? 1 : 0;
    return {stretched(ends[flip], by.least, by.greatest), stretched(ends[1 - flip], by.least, by.greatest)};
  }
  /// Keeps the points whose product with some member of `by` lies in `target`.
  VERIROOT_LANE_CODE void narrow_scaled(const lanes& target, const scale<double>& by) {
    const std::size_t flip = by.negative ? 1 : 0;
    ends[flip] = min(stretched(target.down(), by.inverse_least, by.inverse_greatest), ends[flip]);
    ends[1 - flip] = min(stretched(target.up(), by.inverse_least, by.inverse_greatest), ends[1 - flip]);
  }

 private:
  /// An infinite end is not a member, so its product with 0 is 0.
  [[nodiscard]] VERIROOT_LANE_CODE static point product(const point& a, const point& b) {
    const point raw = a * b;
    return keep(equal(raw, raw), raw);
  }
  [[nodiscard]] VERIROOT_LANE_CODE static point stretched(const point& end, double least, double greatest) {
    return max(end * least, end * greatest);
  }
};

}  // namespace veriroot::detail

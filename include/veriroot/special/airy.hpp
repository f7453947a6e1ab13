// The Airy functions, which solve y'' = x y. The facts about them are in chapter 9 of the DLMF.
#pragma once

#include <string_view>
#include <utility>
#include <veriroot/autodiff/derived.hpp>
#include <veriroot/special/arb.hpp>
#include <veriroot/special/oscillation.hpp>

namespace veriroot::detail::special {

template <bool IsBi, bool IsSlope>
void airy_ball(arb_struct* y, const arb_struct* /*p*/, const arb_struct* x, slong bits) {
  std::array<arb_struct*, 4> wanted{};
  wanted[2 * int{IsBi} + int{IsSlope}] = y;
  arb_hypgeom_airy(wanted[0], wanted[1], wanted[2], wanted[3], x, bits);
}

/// Ai or Bi, or the derivative of one.
template <bool IsBi, bool IsSlope>
struct airy_rules : smooth_rules {
  static constexpr std::string_view name =
      std::array{"airyai", "airyai'", "airybi", "airybi'"}[2 * int{IsBi} + int{IsSlope}];

  /// From 0 on Ai falls to 0 and its derivative rises to 0, while Bi and its derivative rise without bound.
  template <class T>
  static interval<T> enclosure(const interval<T>& x) {
    const interval<T> right = monotone(not_below(x, 0), IsBi || IsSlope, [](const end_t<T>& t) {
      if (ends<T>::is_infinite(t)) return IsBi ? limit_at_infinity<T>(1) : interval<T>();
      return at<T>(airy_ball<IsBi, IsSlope>, t);
    });
    return ends<T>::sign(low(x)) < 0 ? hull(right, on_the_left(-not_below(-x, 0))) : right;
  }
  /// From 0 on, only the derivative of Ai is negative, and none is 0.
  template <class T>
  static interval<T> preimage(const interval<T>& y, const interval<T>& x) {
    return is_at_most(!IsBi && IsSlope ? -y : y, 0) ? -not_below(-x, 0) : x;
  }
  template <class V>
  static V derivative(const V& x) {
    const V other = value_by<airy_rules<IsBi, !IsSlope>>(x, V());
    return IsSlope ? x * other : other;
  }

 private:
  /// For x <= 0, Ai^2 + Bi^2 rises with x, and y'^2 - x y^2, whose derivative is -y^2, falls.
  template <class T>
  static interval<T> on_the_left(const interval<T>& x) {
    const auto own = [](const end_t<T>& t) { return at<T>(airy_ball<IsBi, IsSlope>, t); };
    const auto both = [](const end_t<T>& t) {
      return std::pair(at<T>(airy_ball<IsBi, false>, t), at<T>(airy_ball<IsBi, true>, t));
    };
    if (low(x) == high(x)) return own(low(x));
    const arc_bounds<T> y = x.is_bounded() ? solution_on(x, x, {}, both) : arc_bounds<T>();
    const interval<T> near = IsSlope ? tightened(x, y.slope, y.bend, own) : tightened(x, y.value, y.slope, own);
    if (subset(sqr(x - x) * abs(x), interval<T>(0, 1) / 4) || (IsSlope && !x.is_bounded())) return near;
    const interval<T> square = IsSlope ? sqr(own(low(x))) - from_ends<T>(low(x), low(x)) * sqr(both(low(x)).first)
                                       : sqr(own(high(x))) + sqr(at<T>(airy_ball<!IsBi, false>, high(x)));
    return intersect(near, sqrt(square) * interval<T>(-1, 1));
  }
};

}  // namespace veriroot::detail::special

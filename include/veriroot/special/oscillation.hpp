// Bounds on a solution of y'' = a(x) y + b(x) y' from its value and slope at one point.
#pragma once

#include <veriroot/interval.hpp>

namespace veriroot::detail::special {

template <class T>
struct arc_bounds {
  interval<T> value = interval<T>::entire();
  interval<T> slope = interval<T>::entire();
  interval<T> bend = interval<T>::entire();
};

/// y and its first two derivatives on the bounded x, where `a` and `b` hold the coefficients. `start(c)` gives y(c) and
/// y'(c). With r the radius of x, max |y| <= |y(c)| + r max |y'| and max |y'| <= |y'(c)| + r (|a| max |y| + |b| max
/// |y'|). If r (r |a| + |b|) < 1, those bound both, and Taylor's formula then improves the bounds.
template <class T, class Start>
[[nodiscard]] arc_bounds<T> solution_on(const interval<T>& x, const interval<T>& a, const interval<T>& b,
                                        const Start& start) {
  const T centre = mid(x);
  const interval<T> d = x - interval<T>(centre);
  const interval<T> slack = 1 - abs(d) * (abs(d * a) + abs(b));
  if (slack.is_empty() || ends<T>::sign(low(slack)) <= 0) return {};
  const auto [value, slope] = start(centre);
  arc_bounds<T> y;
  y.slope = (abs(slope) + abs(d * a * value)) / slack * interval<T>(-1, 1);
  y.value = value + y.slope * d;
  for (int round = 0; round < 3; ++round) {
    y.bend = a * y.value + b * y.slope;
    y.slope = intersect(y.slope, slope + y.bend * d);
    y.value = intersect(y.value, value + slope * d + y.bend * sqr(d) / 2);
  }
  return y;
}

/// The range of a function with these bounds on x: the hull of its values at the ends, if it is monotone.
template <class T, class At>
[[nodiscard]] interval<T> tightened(const interval<T>& x, const interval<T>& value, const interval<T>& slope,
                                    const At& at) {
  return holds_zero(slope) ? value : intersect(value, hull(at(low(x)), at(high(x))));
}

}  // namespace veriroot::detail::special

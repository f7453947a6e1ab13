// The circular functions and their inverses.
#pragma once

#include <array>
#include <cstddef>
#include <veriroot/interval/exponential.hpp>

namespace veriroot {
namespace detail {

template <class T>
[[nodiscard]] inline interval<T> half_pi() {
  return kernel<T>::pi() / 2;
}

/// A circular function at the two ends of an interval, and how many multiples of pi/2 lie in (lower, upper].
template <class T>
struct arc {
  circular_value<T> first;
  circular_value<T> last;
  /// 4 stands for a whole turn or more, and for an unknown number.
  int crossings;
};

/// Requires that x is not empty.
template <circular F, class T>
[[nodiscard]] inline arc<T> trace_arc(const interval<T>& x) {
  using ops = ends<T>;
  const auto at = [](const end_t<T>& t) -> circular_value<T> {
    if (ops::sign(t) == 0) return {F == circular::cos ? 1 : 0, 0};
    return kernel<T>::template at<F>(ops::number(t));
  };
  const end_t<T> length = ops::subtract(high(x), low(x), rounding::up);
  if (ops::of(7) < length) return {{}, {}, 4};
  const circular_value<T> first = at(low(x));
  if (low(x) == high(x)) return {first, first, first.quadrant < 0 ? 4 : 0};
  const circular_value<T> last = at(high(x));
  // The quadrants give the count modulo 4. With d crossings the length is below (d + 1) pi/2, and with d + 4 it is
  // above (d + 3) pi/2. An integer between the two tells them apart.
  constexpr std::array<int, 4> dividing_length = {3, 5, 6, 8};
  const int d = (last.quadrant - first.quadrant) & 3;
  const bool known = first.quadrant >= 0 && last.quadrant >= 0;
  return {first, last, known && length < ops::of(dividing_length[static_cast<std::size_t>(d)]) ? d : 4};
}

/// sin or cos, which is greatest at the start of the quadrant `peak`.
template <circular F, class T>
[[nodiscard]] inline interval<T> wave(const interval<T>& x, int peak) {
  using ops = ends<T>;
  if (any_empty(x)) return x;
  const arc<T> path = trace_arc<F>(x);
  const auto enters = [&](int quadrant) { return ((quadrant - path.first.quadrant - 1) & 3) < path.crossings; };
  const interval<T> at_ends = hull(path.first.value, path.last.value);
  return from_ends<T>(enters(peak + 2) ? ops::of(-1) : ops::max(low(at_ends), ops::of(-1)),
                      enters(peak) ? ops::of(1) : ops::min(high(at_ends), ops::of(1)));
}

/// The angle of (x, y), or its limit, for y >= 0. Requires that they are not both 0, nor both infinite.
template <class T>
[[nodiscard]] interval<T> angle_at(const end_t<T>& y, const end_t<T>& x) {
  using ops = ends<T>;
  if (ops::sign(y) == 0 || ops::is_infinite(x)) return ops::sign(x) > 0 ? interval<T>() : kernel<T>::pi();
  if (ops::sign(x) == 0 || ops::is_infinite(y)) return half_pi<T>();
  return kernel<T>::atan2(ops::number(y), ops::number(x));
}

/// The range of the angle over a box with y >= 0, less the origin. Requires that neither side is empty.
template <class T>
[[nodiscard]] interval<T> upper_angles(const interval<T>& y, const interval<T>& x) {
  using ops = ends<T>;
  if (ops::sign(high(y)) == 0) {
    return hull(ops::sign(high(x)) > 0 ? interval<T>() : interval<T>::empty(),
                ops::sign(low(x)) < 0 ? kernel<T>::pi() : interval<T>::empty());
  }
  if (low(x) == high(x) && low(y) == high(y)) return angle_at<T>(low(y), low(x));
  // The angle falls as x rises. It rises with y where x > 0, and falls with y where x < 0.
  return from_ends<T>(low(angle_at<T>(ops::sign(high(x)) > 0 ? low(y) : high(y), high(x))),
                      high(angle_at<T>(ops::sign(low(x)) < 0 ? low(y) : high(y), low(x))));
}

}  // namespace detail

template <interval_number T>
[[nodiscard]] interval<T> sin(const interval<T>& x) {
  return detail::wave<detail::circular::sin>(x, 1);
}

template <interval_number T>
[[nodiscard]] interval<T> cos(const interval<T>& x) {
  return detail::wave<detail::circular::cos>(x, 0);
}

/// The result is bounded only if x holds no pole.
template <interval_number T>
[[nodiscard]] interval<T> tan(const interval<T>& x) {
  using namespace detail;
  if (any_empty(x)) return x;
  const arc<T> path = trace_arc<circular::tan>(x);
  // The poles are the starts of the odd quadrants.
  if (path.crossings > (path.first.quadrant & 1)) return interval<T>::entire();
  return from_ends<T>(low(path.first.value), high(path.last.value));
}

template <interval_number T>
[[nodiscard]] interval<T> asin(const interval<T>& x) {
  return detail::odd_unbounded<detail::elementary::asin>(detail::within_unit(x));
}

template <interval_number T>
[[nodiscard]] interval<T> acos(const interval<T>& x) {
  using namespace detail;
  return monotone(within_unit(x), false, [](const end_t<T>& t) {
    if (t == ends<T>::of(1)) return interval<T>();
    return ends<T>::sign(t) == 0 ? half_pi<T>() : kernel_at<elementary::acos, T>(t);
  });
}

template <interval_number T>
[[nodiscard]] interval<T> atan(const interval<T>& x) {
  using namespace detail;
  using ops = ends<T>;
  return monotone(x, true, [](const end_t<T>& t) {
    if (ops::is_infinite(t)) return ops::sign(t) * half_pi<T>();
    return ops::sign(t) == 0 ? interval<T>() : kernel_at<elementary::atan, T>(t);
  });
}

/// The angle of (x, y) in (-pi, pi]. It is not defined at the origin.
template <interval_number T>
[[nodiscard]] interval<T> atan2(const interval<T>& y, const interval<T>& x) {
  using namespace detail;
  if (any_empty(y, x)) return interval<T>::empty();
  if (ends<T>::sign(low(y)) >= 0) return upper_angles(y, x);
  const interval<T> below = -upper_angles(not_below(-y, 0), x);
  return ends<T>::sign(high(y)) < 0 ? below : hull(below, upper_angles(not_below(y, 0), x));
}

template <class A, detail::interval_and_scalar<A> B>
[[nodiscard]] detail::common_interval_t<A, B> atan2(const A& y, const B& x) {
  return atan2(detail::common_interval_t<A, B>(y), detail::common_interval_t<A, B>(x));
}

}  // namespace veriroot

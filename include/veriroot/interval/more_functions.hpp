// The less common functions of IEEE 1788: fma, exp2, exp10, cancellation, and the reverses of pow and atan2.
#pragma once

#include <concepts>
#include <veriroot/interval/derived.hpp>
#include <veriroot/interval/reverse.hpp>

namespace veriroot {
namespace detail {

/// Requires a finite x.
template <std::floating_point T>
[[nodiscard]] dyadic to_dyadic(T x) {
  fraction value = codec<T>::read(x, rounding::down);
  return dyadic(std::move(value.numerator), value.exponent);
}

template <std::floating_point T>
[[nodiscard]] dyadic exact_product(T a, T b) {
  const dyadic p = to_dyadic(a);
  const dyadic q = to_dyadic(b);
  return dyadic(p.significand * q.significand, p.exponent + q.exponent);
}

/// The part of a side that belongs to points with an angle in c and the other coordinate in `other`. The side is the
/// ordinate if `vertical`.
template <class T>
[[nodiscard]] interval<T> coordinate_for_angle(const interval<T>& side, const interval<T>& other, const interval<T>& c,
                                               bool vertical) {
  interval<T> result = interval<T>::empty();
  for (int quadrant = -2; quadrant < 2; ++quadrant) {
    const interval<T> angle = intersect(c, interval<T>(quadrant, quadrant + 1) * half_pi<T>());
    const interval<T> x_signs = interval<T>::at_least(T(0)) * (quadrant == -1 || quadrant == 0 ? 1 : -1);
    const interval<T> y_signs = interval<T>::at_least(T(0)) * (quadrant >= 0 ? 1 : -1);
    // A point with this angle has y cos = x sin.
    const interval<T> cosine = intersect(cos(angle), x_signs);
    const interval<T> sine = intersect(sin(angle), y_signs);
    result = hull(result, vertical ? mul_rev(cosine, intersect(other, x_signs) * sine, intersect(side, y_signs))
                                   : mul_rev(sine, intersect(other, y_signs) * cosine, intersect(side, x_signs)));
  }
  return result;
}

}  // namespace detail

/// a b + c. Over the built-in types it is rounded once.
template <interval_number T>
[[nodiscard]] interval<T> fma(const interval<T>& a, const interval<T>& b, const interval<T>& c) {
  using namespace detail;
  if constexpr (std::floating_point<T>) {
    if (any_empty(a, b, c)) return interval<T>::empty();
    return over_product(a, b, [&](T s, T t, rounding direction) -> T {
      const T addend = direction == rounding::down ? low(c) : high(c);
      if (std::isinf(addend)) return addend;
      if (std::isinf(s) || std::isinf(t)) return ends<T>::add(ends<T>::multiply(s, t, direction), addend, direction);
      const dyadic total = exact_sum(exact_product(s, t), to_dyadic(addend));
      return codec<T>::write({total.significand, 1, total.exponent}, direction);
    });
  } else {
    return a * b + c;
  }
}

template <interval_number T>
[[nodiscard]] interval<T> exp2(const interval<T>& x) {
  return pow(interval<T>(2), x);
}

template <interval_number T>
[[nodiscard]] interval<T> exp10(const interval<T>& x) {
  return pow(interval<T>(10), x);
}

/// An enclosure of the interval z with b + z = a. It is entire if there is none, or if a or b is unbounded.
template <interval_number T>
[[nodiscard]] interval<T> cancel_minus(const interval<T>& a, const interval<T>& b) {
  using namespace detail;
  using ops = ends<T>;
  if (!a.is_bounded() || !b.is_bounded()) return interval<T>::entire();
  if (any_empty(a, b)) return a.is_empty() ? a : interval<T>::entire();
  bool wide_enough = false;
  if constexpr (std::floating_point<T>) {
    wide_enough =
        !(exact_sum(to_dyadic(high(a)), to_dyadic(-low(a))) < exact_sum(to_dyadic(high(b)), to_dyadic(-low(b))));
  } else {
    wide_enough = !(ops::subtract(high(a), low(a), rounding::down) < ops::subtract(high(b), low(b), rounding::up));
  }
  if (!wide_enough) return interval<T>::entire();
  return from_ends<T>(ops::subtract(low(a), low(b), rounding::down), ops::subtract(high(a), high(b), rounding::up));
}

template <interval_number T>
[[nodiscard]] interval<T> cancel_plus(const interval<T>& a, const interval<T>& b) {
  return cancel_minus(a, -b);
}

/// The points t of x with pow(t, s) in c for some s in b.
template <interval_number T>
[[nodiscard]] interval<T> pow_rev1(const interval<T>& b, const interval<T>& c,
                                   const interval<T>& x = interval<T>::entire()) {
  // For t > 0 this is s log t in log c. The base 0 gives 0, with a positive exponent.
  const auto [first, second] = mul_rev_to_pair(b, log(c));
  const interval<T> positive =
      subset(x, interval<T>::at_most(T(0))) ? interval<T>::empty() : detail::in_either(x, exp(first), exp(second));
  const bool zero = contains(c, T(0)) && !subset(b, interval<T>::at_most(T(0)));
  return zero ? hull(positive, intersect(x, interval<T>())) : positive;
}

/// The points t of x with pow(s, t) in c for some s in a.
template <interval_number T>
[[nodiscard]] interval<T> pow_rev2(const interval<T>& a, const interval<T>& c,
                                   const interval<T>& x = interval<T>::entire()) {
  const interval<T> by_positive = mul_rev(log(a), log(c), x);
  const bool zero = contains(a, T(0)) && contains(c, T(0)) && !subset(x, interval<T>::at_most(T(0)));
  return zero ? hull(by_positive, detail::not_below(x, 0)) : by_positive;
}

/// The points t of x with atan2(t, s) in c for some s in b.
template <interval_number T>
[[nodiscard]] interval<T> atan2_rev1(const interval<T>& b, const interval<T>& c,
                                     const interval<T>& x = interval<T>::entire()) {
  return detail::coordinate_for_angle(x, b, c, true);
}

/// The points t of x with atan2(s, t) in c for some s in a.
template <interval_number T>
[[nodiscard]] interval<T> atan2_rev2(const interval<T>& a, const interval<T>& c,
                                     const interval<T>& x = interval<T>::entire()) {
  return detail::coordinate_for_angle(x, a, c, false);
}

}  // namespace veriroot

// Intervals as sets: relations, hull and intersection, measures, and casts between number types.
#pragma once

#include <concepts>
#include <limits>
#include <stdexcept>
#include <type_traits>
#include <veriroot/interval/arithmetic.hpp>

namespace veriroot {
namespace detail {

/// What a measure of the empty set returns.
template <class T>
[[nodiscard]] T no_measure() {
  if constexpr (std::numeric_limits<T>::has_quiet_NaN) {
    return std::numeric_limits<T>::quiet_NaN();
  } else {
    throw std::domain_error("veriroot: the empty interval has no midpoint, width or magnitude");
  }
}

/// The real numbers from `lower` to `upper`, of which there may be none.
template <class T>
[[nodiscard]] inline interval<T> between(const end_t<T>& lower, const end_t<T>& upper) {
  if (lower < upper || (lower == upper && !ends<T>::is_infinite(lower))) return from_ends<T>(lower, upper);
  return interval<T>::empty();
}

template <class T>
[[nodiscard]] inline bool holds_zero(const interval<T>& x) {
  return ends<T>::sign(low(x)) <= 0 && ends<T>::sign(high(x)) >= 0;
}

}  // namespace detail

/// The least interval that holds both.
template <interval_number T>
[[nodiscard]] inline interval<T> hull(const interval<T>& a, const interval<T>& b) {
  using namespace detail;
  check_environment<T>();
  return from_ends<T>(ends<T>::min(low(a), low(b)), ends<T>::max(high(a), high(b)));
}

template <interval_number T>
[[nodiscard]] inline interval<T> intersect(const interval<T>& a, const interval<T>& b) {
  using namespace detail;
  check_environment<T>();
  const end_t<T>& lower = ends<T>::max(low(a), low(b));
  const end_t<T>& upper = ends<T>::min(high(a), high(b));
  return upper < lower ? interval<T>::empty() : from_ends<T>(lower, upper);
}

/// Whether a lies in b.
template <interval_number T>
[[nodiscard]] inline bool subset(const interval<T>& a, const interval<T>& b) {
  using namespace detail;
  return any_empty(a) || !(low(a) < low(b) || high(b) < high(a));
}

/// Whether a lies in the interior of b.
template <interval_number T>
[[nodiscard]] inline bool interior(const interval<T>& a, const interval<T>& b) {
  using namespace detail;
  return any_empty(a) || ((low(b) < low(a) || !b.is_bounded_below()) && (high(a) < high(b) || !b.is_bounded_above()));
}

template <interval_number T>
[[nodiscard]] inline bool disjoint(const interval<T>& a, const interval<T>& b) {
  using namespace detail;
  return any_empty(a, b) || high(a) < low(b) || high(b) < low(a);
}

/// Whether the real number `point` lies in x. NaN and the infinities lie in no interval.
template <interval_number T>
[[nodiscard]] inline bool contains(const interval<T>& x, const std::type_identity_t<T>& point) {
  using namespace detail;
  const end_t<T>& p = point;
  return !any_empty(x) && p == p && !(p < low(x) || high(x) < p) && !ends<T>::is_infinite(p);  // NOLINT(*-redundant-*)
}

// The measures of the empty set are NaN, and those of an unbounded one may be infinite. Where T has no such value they
// throw std::domain_error.

/// A finite point of x: the midpoint, rounded, if x is bounded.
template <interval_number T>
[[nodiscard]] inline T mid(const interval<T>& x) {
  using namespace detail;
  using ops = ends<T>;
  if (any_empty(x)) return no_measure<T>();
  const end_t<T>& a = low(x);
  const end_t<T>& b = high(x);
  if constexpr (std::floating_point<T>) {
    constexpr T greatest = std::numeric_limits<T>::max();
    // Rounding is monotone, so in any mode the result stays between the ends.
    if (-greatest / 2 <= a && b <= greatest / 2) return ops::min(ops::max(opaque(a + b) / 2, a), b);
    if (!x.is_bounded_below()) return x.is_bounded_above() ? -greatest : 0;
    return x.is_bounded_above() ? ops::min(ops::max(opaque(a / 2) + opaque(b / 2), a), b) : greatest;
  } else {
    if (!x.is_bounded()) {
      if (ops::sign(a) < 0 && ops::sign(b) > 0) return T(0);
      // There is no greatest number worth using, so go out from the finite end by its own size and 1.
      const bool right = x.is_bounded_below();
      const end_t<T>& start = right ? a : b;
      const rounding way = right ? rounding::up : rounding::down;
      const end_t<T> point = ops::add(ops::add(start, start, way), ops::of(right ? 1 : -1), way);
      return ops::copy(ops::is_infinite(point) ? start : point);
    }
    if (a == b) return ops::copy(a);
    const end_t<T> centre = ops::divide(ops::add(a, b, rounding::down), ops::of(2), rounding::down);
    return ops::copy(ops::min(ops::max(centre, a), b));
  }
}

/// upper - lower, rounded up.
template <interval_number T>
[[nodiscard]] inline T width(const interval<T>& x) {
  using namespace detail;
  if (any_empty(x)) return no_measure<T>();
  return ends<T>::copy(ends<T>::subtract(high(x), low(x), rounding::up));
}

/// A radius r with x inside [mid(x) - r, mid(x) + r].
template <interval_number T>
[[nodiscard]] inline T radius(const interval<T>& x) {
  using namespace detail;
  using ops = ends<T>;
  if (any_empty(x)) return no_measure<T>();
  const end_t<T> centre = mid(x);
  return ops::copy(ops::max(ops::subtract(centre, low(x), rounding::up), ops::subtract(high(x), centre, rounding::up)));
}

/// The greatest absolute value in x.
template <interval_number T>
[[nodiscard]] inline T mag(const interval<T>& x) {
  using namespace detail;
  if (any_empty(x)) return no_measure<T>();
  return ends<T>::copy(ends<T>::max(ends<T>::abs(low(x)), ends<T>::abs(high(x))));
}

/// The least absolute value in x.
template <interval_number T>
[[nodiscard]] inline T mig(const interval<T>& x) {
  using namespace detail;
  if (any_empty(x)) return no_measure<T>();
  return holds_zero(x) ? T(0) : ends<T>::copy(ends<T>::min(ends<T>::abs(low(x)), ends<T>::abs(high(x))));
}

/// An interval over To that holds x.
template <interval_number To, interval_number From>
[[nodiscard]] inline interval<To> interval_cast(const interval<From>& x) {
  using namespace detail;
  return from_ends<To>(convert_end<To, From>(low(x), rounding::down), convert_end<To, From>(high(x), rounding::up));
}

/// An interval over To that lies in x. It may be empty.
template <interval_number To, interval_number From>
[[nodiscard]] interval<To> inner_cast(const interval<From>& x) {
  using namespace detail;
  return between<To>(convert_end<To, From>(low(x), rounding::up), convert_end<To, From>(high(x), rounding::down));
}

namespace detail {

template <interval_number T>
[[nodiscard]] bool is_finite_number(const T& x) {
  return contains(interval<T>::entire(), x);
}

/// Over an exact type, x rounded outward to the working precision. Over any other type, x.
template <interval_number T>
[[nodiscard]] interval<T> shorten(const interval<T>& x) {
  if constexpr (is_exact_v<T>) {
    const auto shortened = [](const end_t<T>& end, rounding direction) -> end_t<T> {
      if (ends<T>::is_infinite(end)) return end;
      const int bits = working_precision<T>();
      const fraction value = codec<T>::read(ends<T>::number(end), direction);
      const dyadic near = round_to_bits(value, bits, direction);
      return codec<T>::write({near.significand, 1, near.exponent}, direction);
    };
    return from_ends<T>(shortened(low(x), rounding::down), shortened(high(x), rounding::up));
  } else {
    return x;
  }
}

}  // namespace detail
}  // namespace veriroot

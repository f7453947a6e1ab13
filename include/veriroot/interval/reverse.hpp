// Reverse functions: op_rev(c, x) encloses the points t of x with op(t) in c.
#pragma once

#include <cmath>
#include <concepts>
#include <utility>
#include <veriroot/interval/powers.hpp>
#include <veriroot/interval/trigonometric.hpp>

namespace veriroot {
namespace detail {

/// The hull of the parts of x in a and in b.
template <class T>
[[nodiscard]] inline interval<T> in_either(const interval<T>& x, const interval<T>& a, const interval<T>& b) {
  return hull(intersect(x, a), intersect(x, b));
}

/// An integer that is at most x, and within about 1 of it if the precision allows. Requires a finite x.
template <class T>
[[nodiscard]] interval<T> integer_below(const end_t<T>& x) {
  if constexpr (std::floating_point<T>) {
    return unchecked_interval(std::floor(x), std::floor(x));
  } else {
    const fraction value = codec<T>::read(ends<T>::number(x), rounding::down);
    const dyadic near = round_to_unit(round_to_bits(value, working_precision<T>(), rounding::down), 0, rounding::down);
    const fraction whole{near.significand, 1, near.exponent};
    return from_ends<T>(codec<T>::write(whole, rounding::down), codec<T>::write(whole, rounding::up));
  }
}

/// The preimage of a set under a circular function: for every even k, the piece k pi + even and then the piece
/// (k + odd_shift) pi + odd. The first lies in k pi + [-pi/2, pi], and the second at or below (k + 2) pi.
template <class T>
struct pieces {
  interval<T> even;
  interval<T> odd;
  int odd_shift;

  /// A lower bound of the points from `start` on.
  [[nodiscard]] end_t<T> first_from(const end_t<T>& start) const {
    using ops = ends<T>;
    if (ops::is_infinite(start)) return start;
    const interval<T> pi = kernel<T>::pi();
    // k is even and k pi <= start, so all earlier pieces end at or below `start`. One that reaches k pi is the mirror
    // image of the next about that point, which then holds it as well.
    const end_t<T> turns = low(from_ends<T>(start, start) / (2 * pi));
    if (ops::is_infinite(turns)) return start;
    const interval<T> k = 2 * integer_below<T>(turns);
    // k may be two turns short, through rounding.
    constexpr int pieces_to_try = 6;
    for (int i = 0; i < pieces_to_try; ++i) {
      const interval<T> piece = i % 2 == 0 ? (k + i) * pi + even : (k + (i - 1 + odd_shift)) * pi + odd;
      if (!(high(piece) < start)) return ops::max(start, low(piece));
    }
    return start;
  }
};

/// Narrows x to such a preimage, whose reflection in 0 is `mirrored`.
template <class T>
[[nodiscard]] interval<T> in_pieces(const interval<T>& x, const pieces<T>& preimage, const pieces<T>& mirrored) {
  using ops = ends<T>;
  if (any_empty(x, preimage.even)) return interval<T>::empty();
  return between<T>(preimage.first_from(low(x)), ops::negate(mirrored.first_from(ops::negate(high(x)))));
}

}  // namespace detail

template <interval_number T>
[[nodiscard]] interval<T> abs_rev(const interval<T>& c, const interval<T>& x = interval<T>::entire()) {
  const interval<T> right = detail::not_below(c, 0);
  return detail::in_either(x, right, -right);
}

template <interval_number T>
[[nodiscard]] interval<T> sqr_rev(const interval<T>& c, const interval<T>& x = interval<T>::entire()) {
  return abs_rev(sqrt(c), x);
}

template <interval_number T>
[[nodiscard]] interval<T> cosh_rev(const interval<T>& c, const interval<T>& x = interval<T>::entire()) {
  return abs_rev(acosh(c), x);
}

/// The points t of x with t^k in c.
template <interval_number T>
[[nodiscard]] interval<T> pown_rev(const interval<T>& c, const interval<T>& x, int k) {
  using namespace detail;
  if (k == 0) return contains(c, T(1)) ? x : interval<T>::empty();
  if (k % 2 == 0) return abs_rev(rootn(c, k), x);
  if (k > 0) return intersect(x, rootn(c, k));
  return in_either(x, rootn(not_below(c, 0), k), -rootn(not_below(-c, 0), k));
}

template <interval_number T>
[[nodiscard]] interval<T> sin_rev(const interval<T>& c, const interval<T>& x = interval<T>::entire()) {
  if (subset(interval<T>(-1, 1), c)) return x;
  const interval<T> principal = asin(c);
  return detail::in_pieces(x, {principal, -principal, 1}, {-principal, principal, 1});
}

template <interval_number T>
[[nodiscard]] interval<T> cos_rev(const interval<T>& c, const interval<T>& x = interval<T>::entire()) {
  if (subset(interval<T>(-1, 1), c)) return x;
  const interval<T> principal = acos(c);
  return detail::in_pieces(x, {principal, -principal, 2}, {principal, -principal, 2});
}

template <interval_number T>
[[nodiscard]] interval<T> tan_rev(const interval<T>& c, const interval<T>& x = interval<T>::entire()) {
  if (c == interval<T>::entire()) return x;
  const interval<T> principal = atan(c);
  return detail::in_pieces(x, {principal, principal, 1}, {-principal, -principal, 1});
}

/// The extended division c / b: two intervals in rising order that hold every t with t b in c. If one is enough, the
/// second is empty.
template <interval_number T>
[[nodiscard]] std::pair<interval<T>, interval<T>> mul_rev_to_pair(const interval<T>& b, const interval<T>& c) {
  using namespace detail;
  const interval<T> none = interval<T>::empty();
  if (any_empty(b, c)) return {none, none};
  if (holds_zero(b) && holds_zero(c)) return {interval<T>::entire(), none};
  if (ends<T>::sign(low(b)) >= 0 || ends<T>::sign(high(b)) <= 0) return {c / b, none};
  const interval<T> by_negative = c / -not_below(-b, 0);
  const interval<T> by_positive = c / not_below(b, 0);
  if (ends<T>::sign(low(c)) > 0) return {by_negative, by_positive};
  return {by_positive, by_negative};
}

/// The points t of x with t b in c.
template <interval_number T>
[[nodiscard]] interval<T> mul_rev(const interval<T>& b, const interval<T>& c,
                                  const interval<T>& x = interval<T>::entire()) {
  const auto [first, second] = mul_rev_to_pair(b, c);
  return detail::in_either(x, first, second);
}

}  // namespace veriroot

// The functions that derive from the basic ones: other logarithms, reciprocals, expm1, log1p, cbrt, hypot and sinc.
#pragma once

#include <cmath>
#include <concepts>
#include <veriroot/interval/piecewise.hpp>
#include <veriroot/interval/powers.hpp>
#include <veriroot/interval/trigonometric.hpp>

namespace veriroot {
namespace detail {

template <class X>
inline constexpr bool is_enclosure = false;
template <class T>
inline constexpr bool is_enclosure<interval<T>> = true;

template <class X>
concept any_interval = is_enclosure<X>;

/// No type meets it. A function that ends with a pack of these yields to a program's own template of the same name.
template <class X>
concept yielding = std::same_as<X, void>;

/// The logarithm to an integer base, which is exact at the powers of the base that T holds.
template <elementary F, class T>
[[nodiscard]] interval<T> logarithm_to(int base, const interval<T>& x) {
  using ops = ends<T>;
  const interval<T> positive = not_below(x, 0);
  interval<T> y = logarithmic<F>(positive);
  if (y.is_empty()) return y;
  const auto snapped = [base](const end_t<T>& t, const end_t<T>& bound) -> end_t<T> {
    const double near = convert_end<double, T>(bound, rounding::down);
    if (!(std::fabs(near) < 0x1p20)) return bound;
    const auto k = static_cast<int>(std::lround(near));
    const interval<T> whole(k);
    const bool exact = low(whole) == high(whole) && pow(interval<T>(base), k) == from_ends<T>(t, t);
    return exact ? low(whole) : bound;
  };
  return from_ends<T>(ops::max(low(y), snapped(low(positive), low(y))),
                      ops::min(high(y), snapped(high(positive), high(y))));
}

/// Derivative number k of sinc, for |x| <= 1. Its series, the sum over the even j >= k of
/// (-1)^(j/2) x^(j-k) / ((j-k)! (j+1)), alternates with falling terms, so the first one left out bounds the rest.
template <class T>
[[nodiscard]] interval<T> sinc_by_series(const interval<T>& x, int k) {
  interval<T> term = k % 2 == 0 ? interval<T>(1) : x;
  interval<T> sum;
  int n = k % 2;
  for (double bits = 0; bits < working_precision<T>() + 4; n += 2) {
    sum += term / ((n + k) % 4 == 0 ? n + k + 1 : -(n + k + 1));
    term = shorten(term * sqr(x) / (n + 1) / (n + 2));
    bits += std::log2((n + 1.0) * (n + 2.0));
  }
  return sum + hull(term, -term);
}

/// Derivative number k of sinc. It is the mean of t^k cos(x t + k pi/2) over [0, 1], and so is at most 1 / (k + 1) in
/// size. Away from 0, Leibniz's rule for x sinc x = sin x gives each derivative from the one before.
template <class T>
[[nodiscard]] interval<T> sinc_derivative(const interval<T>& x, int k) {
  const auto of_nonnegative = [k](const interval<T>& a) {
    const interval<T> far = not_below(a, 1);
    interval<T> y = sin(far) / far;
    for (int j = 1; j <= k; ++j) y = ((j % 2 == 0 ? sin(far) : cos(far)) * (j % 4 < 2 ? 1 : -1) - j * y) / far;
    return any_empty(within_unit(a)) ? y : hull(y, sinc_by_series(within_unit(a), k));
  };
  return intersect(k % 2 == 0 ? of_nonnegative(abs(x)) : odd_extension(x, of_nonnegative),
                   interval<T>(-1, 1) / (k + 1));
}

}  // namespace detail

template <interval_number T>
[[nodiscard]] interval<T> log2(const interval<T>& x) {
  return detail::logarithm_to<detail::elementary::log2>(2, x);
}

template <interval_number T>
[[nodiscard]] interval<T> log10(const interval<T>& x) {
  return detail::logarithm_to<detail::elementary::log10>(10, x);
}

/// exp(x) - 1, with a small relative error near 0 too.
template <detail::any_interval X>
[[nodiscard]] X expm1(const X& x, detail::yielding auto...) {
  using namespace detail;
  using T = decltype(mid(x));
  using ops = ends<T>;
  return monotone(x, true, [](const end_t<T>& t) {
    if (ops::is_infinite(t)) return ops::sign(t) < 0 ? X(-1) : limit_at_infinity<T>(1);
    return ops::sign(t) == 0 ? X() : not_below(kernel_at<elementary::expm1, T>(t), -1);
  });
}

/// log(1 + x), with a small relative error near 0 too.
template <detail::any_interval X>
[[nodiscard]] X log1p(const X& x, detail::yielding auto...) {
  using namespace detail;
  using T = decltype(mid(x));
  using ops = ends<T>;
  return monotone(not_below(x, -1), true, [](const end_t<T>& t) {
    if (ops::is_infinite(t) || t == ops::of(-1)) return limit_at_infinity<T>(ops::sign(t));
    return ops::sign(t) == 0 ? X() : kernel_at<elementary::log1p, T>(t);
  });
}

template <detail::any_interval X>
[[nodiscard]] X cbrt(const X& x, detail::yielding auto...) {
  return rootn(x, 3);
}

/// sqrt(x^2 + y^2). Its squares do not overflow or underflow.
template <detail::any_interval X>
[[nodiscard]] X hypot(const X& x, const X& y, detail::yielding auto...) {
  using namespace detail;
  using T = decltype(mid(x));
  using ops = ends<T>;
  if (any_empty(x, y)) return X::empty();
  const auto at = [](const end_t<T>& a, const end_t<T>& b) {
    const X large = from_ends<T>(ops::max(a, b), ops::max(a, b));
    const X small = from_ends<T>(ops::min(a, b), ops::min(a, b));
    if (ops::is_infinite(low(large)) || ops::sign(low(small)) == 0) return X(large);
    return intersect(sqrt(sqr(large) + sqr(small)), large * sqrt(1 + sqr(small / large)));
  };
  return from_ends<T>(low(at(low(abs(x)), low(abs(y)))), high(at(high(abs(x)), high(abs(y)))));
}

template <class A, detail::interval_and_scalar<A> B>
[[nodiscard]] detail::common_interval_t<A, B> hypot(const A& x, const B& y, detail::yielding auto...) {
  return hypot(detail::common_interval_t<A, B>(x), detail::common_interval_t<A, B>(y));
}

/// cos x / sin x. It falls from each pole to the next, and 0 is the only pole that is a number of any type.
template <detail::any_interval X>
[[nodiscard]] X cot(const X& x, detail::yielding auto...) {
  using namespace detail;
  using T = decltype(mid(x));
  const auto of_nonnegative = [](const X& a) {
    if (holds_zero(sin(not_below(a, 1)))) return X::entire();
    return monotone(a, false, [](const end_t<T>& t) {
      const X point = from_ends<T>(t, t);
      return ends<T>::sign(t) == 0 ? limit_at_infinity<T>(1) : cos(point) / sin(point);
    });
  };
  return odd_extension(x, of_nonnegative);
}

template <detail::any_interval X>
[[nodiscard]] X sec(const X& x, detail::yielding auto...) {
  return 1 / cos(x);
}

template <detail::any_interval X>
[[nodiscard]] X csc(const X& x, detail::yielding auto...) {
  return 1 / sin(x);
}

template <detail::any_interval X>
[[nodiscard]] X coth(const X& x, detail::yielding auto...) {
  return 1 / tanh(x);
}

template <detail::any_interval X>
[[nodiscard]] X sech(const X& x, detail::yielding auto...) {
  return 1 / cosh(x);
}

template <detail::any_interval X>
[[nodiscard]] X csch(const X& x, detail::yielding auto...) {
  return 1 / sinh(x);
}

/// The angle in (0, pi) whose cotangent is x.
template <detail::any_interval X>
[[nodiscard]] X acot(const X& x, detail::yielding auto...) {
  return atan2(X(1), x);
}

/// It needs |x| > 1.
template <detail::any_interval X>
[[nodiscard]] X acoth(const X& x, detail::yielding auto...) {
  return detail::odd_extension(x, [](const X& a) { return log1p(2 / (detail::not_below(a, 1) - 1)) / 2; });
}

/// sin(x) / x, and 1 at 0.
template <detail::any_interval X>
[[nodiscard]] X sinc(const X& x, detail::yielding auto...) {
  using namespace detail;
  using T = decltype(mid(x));
  const auto at = [](const end_t<T>& t) {
    const X point = from_ends<T>(t, t);
    // Below 1 the ratio lies between cos t and 1, which is the better bound where sin t underflows.
    const X ratio = ends<T>::sign(t) == 0 ? X(1) : sin(point) / point;
    return t < ends<T>::of(1) ? intersect(ratio, hull(cos(point), X(1))) : ratio;
  };
  // It falls as far as 4.49, and is above -1/4 everywhere.
  const X far = not_below(abs(x), 4);
  return hull(monotone(intersect(abs(x), X(0, 4)), false, at), intersect(sin(far) / far, X(-1, 1) / 4));
}

}  // namespace veriroot

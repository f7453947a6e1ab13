// The exponential, the logarithm, and the hyperbolic functions with their inverses.
#pragma once

#include <veriroot/interval/kernels.hpp>
#include <veriroot/interval/monotone.hpp>

namespace veriroot {
namespace detail {

template <elementary F, class T>
[[nodiscard]] inline interval<T> kernel_at(const end_t<T>& t) {
  return kernel<T>::template at<F>(ends<T>::number(t));
}

/// A logarithm, or acosh, over the part x of its domain: each is 0 at 1 and rises without bound.
template <elementary F, class T>
[[nodiscard]] inline interval<T> logarithmic(const interval<T>& x) {
  using ops = ends<T>;
  return monotone(x, true, [](const end_t<T>& t) {
    if (ops::sign(t) == 0) return limit_at_infinity<T>(-1);
    if (ops::is_infinite(t)) return limit_at_infinity<T>(1);
    return t == ops::of(1) ? interval<T>() : kernel_at<F, T>(t);
  });
}

/// An odd function that rises without bound.
template <elementary F, class T>
[[nodiscard]] inline interval<T> odd_unbounded(const interval<T>& x) {
  using ops = ends<T>;
  return monotone(x, true, [](const end_t<T>& t) {
    if (ops::is_infinite(t)) return limit_at_infinity<T>(ops::sign(t));
    return ops::sign(t) == 0 ? interval<T>() : kernel_at<F, T>(t);
  });
}

}  // namespace detail

template <interval_number T>
[[nodiscard]] interval<T> exp(const interval<T>& x) {
  using namespace detail;
  using ops = ends<T>;
  return monotone(x, true, [](const end_t<T>& t) {
    if (ops::is_infinite(t)) return ops::sign(t) < 0 ? interval<T>() : limit_at_infinity<T>(1);
    return ops::sign(t) == 0 ? interval<T>(1) : kernel_at<elementary::exp, T>(t);
  });
}

template <interval_number T>
[[nodiscard]] interval<T> log(const interval<T>& x) {
  return detail::logarithmic<detail::elementary::log>(detail::not_below(x, 0));
}

template <interval_number T>
[[nodiscard]] interval<T> sinh(const interval<T>& x) {
  return detail::odd_unbounded<detail::elementary::sinh>(x);
}

template <interval_number T>
[[nodiscard]] interval<T> cosh(const interval<T>& x) {
  using namespace detail;
  using ops = ends<T>;
  return monotone(abs(x), true, [](const end_t<T>& t) {
    if (ops::is_infinite(t)) return limit_at_infinity<T>(1);
    return ops::sign(t) == 0 ? interval<T>(1) : not_below(kernel_at<elementary::cosh, T>(t), 1);
  });
}

template <interval_number T>
[[nodiscard]] interval<T> tanh(const interval<T>& x) {
  using namespace detail;
  using ops = ends<T>;
  return monotone(x, true, [](const end_t<T>& t) {
    if (ops::is_infinite(t) || ops::sign(t) == 0) return interval<T>(ops::sign(t));
    return within_unit(kernel_at<elementary::tanh, T>(t));
  });
}

template <interval_number T>
[[nodiscard]] interval<T> asinh(const interval<T>& x) {
  return detail::odd_unbounded<detail::elementary::asinh>(x);
}

template <interval_number T>
[[nodiscard]] interval<T> acosh(const interval<T>& x) {
  return detail::logarithmic<detail::elementary::acosh>(detail::not_below(x, 1));
}

template <interval_number T>
[[nodiscard]] interval<T> atanh(const interval<T>& x) {
  using namespace detail;
  using ops = ends<T>;
  return monotone(within_unit(x), true, [](const end_t<T>& t) {
    if (ops::abs(t) == ops::of(1)) return limit_at_infinity<T>(ops::sign(t));
    return ops::sign(t) == 0 ? interval<T>() : kernel_at<elementary::atanh, T>(t);
  });
}

}  // namespace veriroot

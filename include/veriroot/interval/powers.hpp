// Powers and roots of intervals.
#pragma once

#include <concepts>
#include <cstdint>
#include <limits>
#include <optional>
#include <veriroot/interval/kernels.hpp>
#include <veriroot/interval/monotone.hpp>

namespace veriroot {

template <interval_number T>
[[nodiscard]] inline interval<T> sqr(const interval<T>& x) {
  using namespace detail;
  if (any_empty(x)) return x;
  const interval<T> a = abs(x);
  return from_ends<T>(ends<T>::multiply(low(a), low(a), rounding::down),
                      ends<T>::multiply(high(a), high(a), rounding::up));
}

namespace detail {

/// The range over x >= 0 of a power with an exponent of the given sign. `at` takes the finite points other than 0
/// and 1.
template <class T, class At>
[[nodiscard]] inline interval<T> power_of_nonnegative(const interval<T>& x, bool positive_exponent, const At& at) {
  using ops = ends<T>;
  return monotone(x, positive_exponent, [&](const end_t<T>& t) -> interval<T> {
    if (ops::sign(t) == 0 || ops::is_infinite(t)) {
      return (ops::sign(t) == 0) == positive_exponent ? interval<T>() : limit_at_infinity<T>(1);
    }
    return t == ops::of(1) ? interval<T>(1) : at(ops::number(t));
  });
}

/// The range over x of the odd function that `of_nonnegative` gives on the right of 0.
template <class T, class Half>
[[nodiscard]] inline interval<T> odd_extension(const interval<T>& x, const Half& of_nonnegative) {
  if (ends<T>::sign(low(x)) >= 0) return of_nonnegative(x);
  const interval<T> left = -of_nonnegative(not_below(-x, 0));
  return ends<T>::sign(high(x)) <= 0 ? left : hull(left, of_nonnegative(not_below(x, 0)));
}

template <class T>
[[nodiscard]] interval<T> integer_power(const interval<T>& x, std::int64_t k) {
  if (any_empty(x) || k == 1) return x;
  if (k == 0) return 1;
  if (k == 2) return sqr(x);
  if (k == -1) return 1 / x;
  const auto half = [k](const interval<T>& a) {
    return power_of_nonnegative(a, k > 0, [k](const T& t) { return kernel<T>::pown(t, k); });
  };
  return k % 2 == 0 ? half(abs(x)) : odd_extension(x, half);
}

/// The value of x if that is an integer of moderate size.
template <class S>
[[nodiscard]] std::optional<std::int64_t> integer_value(const S& x) {
  if constexpr (std::same_as<S, constant>) {
    const auto parts = x.as_fraction();
    return parts && parts->second == 1 ? std::optional(parts->first) : std::nullopt;
  } else if constexpr (std::floating_point<S>) {
    check_environment<S>();
    if (!(std::fabs(x) < S(0x1p62)) || static_cast<S>(static_cast<std::int64_t>(x)) != x) return std::nullopt;
    return static_cast<std::int64_t>(x);
  } else {
    const interval<double> near(x);
    return near.lower() == near.upper() ? integer_value(near.lower()) : std::nullopt;
  }
}

/// x^y, or its limit, for x >= 0.
template <class T>
[[nodiscard]] interval<T> power_at(const end_t<T>& x, const end_t<T>& y) {
  using ops = ends<T>;
  if (ops::sign(y) == 0 || x == ops::of(1)) return 1;
  if (ops::sign(x) == 0 || ops::is_infinite(x) || ops::is_infinite(y)) {
    return (ops::of(1) < x) == (ops::sign(y) > 0) ? limit_at_infinity<T>(1) : interval<T>();
  }
  if (const auto k = integer_value(ops::number(y))) return kernel<T>::pown(ops::number(x), *k);
  return kernel<T>::pow(ops::number(x), ops::number(y));
}

}  // namespace detail

template <interval_number T>
[[nodiscard]] inline interval<T> sqrt(const interval<T>& x) {
  using namespace detail;
  interval<T> a = not_below(x, 0);
  if constexpr (requires(const T& t) { number_traits<T>::sqrt(t, rounding::up); }) {
    if (a.is_empty()) return a;
    return from_ends<T>(
        number_traits<T>::sqrt(ends<T>::number(low(a)), rounding::down),
        a.is_bounded_above() ? number_traits<T>::sqrt(ends<T>::number(high(a)), rounding::up) : high(a));
  } else {
    return power_of_nonnegative(a, true, [](const T& t) { return kernel<T>::rootn(t, 2); });
  }
}

/// x^k for any x, but not for x = 0 if k < 0. x^0 is 1.
template <interval_number T, std::integral K>
[[nodiscard]] inline interval<T> pow(const interval<T>& x, K k) {
  if constexpr (std::numeric_limits<K>::digits > 63) {
    if (k >> 63 != 0) detail::reject_argument("veriroot: an integer exponent must fit in 63 bits");
  }
  return k == K(2) && !std::same_as<K, bool> ? sqr(x) : detail::integer_power(x, static_cast<std::int64_t>(k));
}

/// x^y where x > 0, or x = 0 and y > 0.
template <interval_number T>
[[nodiscard]] interval<T> pow(const interval<T>& x, const interval<T>& y) {
  using namespace detail;
  using ops = ends<T>;
  const interval<T> base = not_below(x, 0);
  if (any_empty(base, y)) return interval<T>::empty();
  if (ops::sign(high(base)) == 0) return ops::sign(high(y)) > 0 ? interval<T>() : interval<T>::empty();
  if (low(base) == high(base) && low(y) == high(y)) return power_at<T>(low(base), low(y));
  // x^y rises with y log x. So its extremes lie at the corners that the signs of y and of log x select in a product.
  const end_t<T> one = ops::of(1);
  const auto extreme = [&](bool greatest) -> end_t<T> {
    const auto corner = [&](const end_t<T>& s, const end_t<T>& t) -> end_t<T> {
      const interval<T> value = power_at<T>(s, t);
      return greatest ? high(value) : low(value);
    };
    const auto best_base = [&](const end_t<T>& t) -> const end_t<T>& {
      return (ops::sign(t) > 0) == greatest ? high(base) : low(base);
    };
    const end_t<T>& above_one = greatest ? high(y) : low(y);
    const end_t<T>& below_one = greatest ? low(y) : high(y);
    if (!(low(base) < one) || low(y) == high(y)) return corner(best_base(above_one), above_one);
    if (!(one < high(base))) return corner(best_base(below_one), below_one);
    const end_t<T> first = corner(high(base), above_one);
    const end_t<T> second = corner(low(base), below_one);
    return greatest ? ops::max(first, second) : ops::min(first, second);
  };
  return from_ends<T>(extreme(false), extreme(true));
}

/// A number as the base or the exponent. An exponent that is an integer allows any base, whatever its type.
template <class A, detail::interval_and_scalar<A> B>
requires(!std::integral<B>) [[nodiscard]] detail::common_interval_t<A, B> pow(const A& x, const B& y) {
  using result = detail::common_interval_t<A, B>;
  if constexpr (std::same_as<B, constant> || interval_number<B>) {
    if (const auto k = detail::integer_value(y)) return detail::integer_power(x, *k);
    // A huge exponent may be an integer too, of either parity.
    if (mig(interval<double>(y)) >= 0x1p62) return hull(pow(abs(x), result(y)), -pow(-x, result(y)));
  }
  return pow(result(x), result(y));
}

/// The real k-th root. It needs x >= 0 if k is even, and x != 0 if k < 0. Throws std::invalid_argument for k = 0.
template <interval_number T>
[[nodiscard]] interval<T> rootn(const interval<T>& x, int k) {
  using namespace detail;
  if (k == 0) reject_argument("veriroot: there is no root of order 0");
  if (any_empty(x) || k == 1 || k == -1) return integer_power(x, k);
  if (k == 2) return sqrt(x);
  const auto half = [k](const interval<T>& a) {
    return power_of_nonnegative(a, k > 0, [k](const T& t) { return kernel<T>::rootn(t, k); });
  };
  return k % 2 == 0 ? half(not_below(x, 0)) : odd_extension(x, half);
}

}  // namespace veriroot

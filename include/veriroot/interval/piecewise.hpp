// Functions with kinks and jumps: abs, sign, min, max and if_else.
#pragma once

#include <concepts>
#include <type_traits>
#include <veriroot/interval/sets.hpp>

namespace veriroot {

template <interval_number T>
[[nodiscard]] inline interval<T> abs(const interval<T>& x) {
  using namespace detail;
  using ops = ends<T>;
  if (any_empty(x)) return x;
  // Signs are hard to predict, and for a built-in type the general formula costs less than a branch.
  if (!std::floating_point<T> && ops::sign(low(x)) >= 0) return x;
  return from_ends<T>(ops::max(ops::of(0), ops::max(low(x), ops::negate(high(x)))),
                      ops::max(ops::negate(low(x)), high(x)));
}

/// The sign of 0 is 0.
template <interval_number T>
[[nodiscard]] interval<T> sign(const interval<T>& x) {
  using namespace detail;
  using ops = ends<T>;
  if (any_empty(x)) return x;
  return from_ends<T>(ops::of(ops::sign(low(x))), ops::of(ops::sign(high(x))));
}

template <interval_number T>
[[nodiscard]] interval<T> min(const interval<T>& a, const interval<T>& b) {
  using namespace detail;
  if (any_empty(a, b)) return interval<T>::empty();
  return from_ends<T>(ends<T>::min(low(a), low(b)), ends<T>::min(high(a), high(b)));
}

template <interval_number T>
[[nodiscard]] interval<T> max(const interval<T>& a, const interval<T>& b) {
  return -min(-a, -b);
}

template <class A, detail::interval_and_scalar<A> B>
[[nodiscard]] detail::common_interval_t<A, B> min(const A& a, const B& b) {
  return min(detail::common_interval_t<A, B>(a), detail::common_interval_t<A, B>(b));
}

template <class A, detail::interval_and_scalar<A> B>
[[nodiscard]] detail::common_interval_t<A, B> max(const A& a, const B& b) {
  return max(detail::common_interval_t<A, B>(a), detail::common_interval_t<A, B>(b));
}

/// a if the condition holds throughout, b if it fails throughout, and otherwise their hull.
template <interval_number T>
[[nodiscard]] interval<T> if_else(const condition<interval<T>>& test, const std::type_identity_t<interval<T>>& a,
                                  const std::type_identity_t<interval<T>>& b) {
  using namespace detail;
  if (any_empty(test.difference)) return interval<T>::empty();
  const int least_failing_sign = test.strict ? 0 : 1;
  if (ends<T>::sign(high(test.difference)) < least_failing_sign) return a;
  if (ends<T>::sign(low(test.difference)) >= least_failing_sign) return b;
  return hull(a, b);
}

}  // namespace veriroot

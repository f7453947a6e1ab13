// The four arithmetic operations on intervals.
#pragma once

#include <array>
#include <concepts>
#include <veriroot/interval/interval.hpp>

namespace veriroot::detail {

template <class T>
inline interval<T> negation(const interval<T>& a) {
  return from_ends<T>(ends<T>::negate(high(a)), ends<T>::negate(low(a)));
}

template <class T>
inline interval<T> sum(const interval<T>& a, const interval<T>& b) {
  if (any_empty(a, b)) return interval<T>::empty();
  return from_ends<T>(ends<T>::add(low(a), low(b), rounding::down), ends<T>::add(high(a), high(b), rounding::up));
}

/// The upper or the lower end. Signs are hard to predict, so a built-in type takes it by an index, not by a branch.
template <class T>
[[gnu::always_inline]] inline decltype(auto) end_of(const interval<T>& x, bool upper) {
  if constexpr (std::floating_point<T>) {
    const std::array<T, 2> both = {low(x), high(x)};
    return T{both[upper ? 1 : 0]};
  } else {
    return upper ? high(x) : low(x);
  }
}

/// The range of a function of (s, t) in a * b that rises with the product s t. `at(s, t, direction)` bounds it.
template <class T, class At>
[[gnu::always_inline]] inline interval<T> over_product(const interval<T>& a, const interval<T>& b, const At& at) {
  using ops = ends<T>;
  const bool a_is_mixed = ops::sign(low(a)) * ops::sign(high(a)) < 0;
  if (a_is_mixed && ops::sign(low(b)) * ops::sign(high(b)) < 0) {
    return from_ends<T>(ops::min(at(low(a), high(b), rounding::down), at(high(a), low(b), rounding::down)),
                        ops::max(at(low(a), low(b), rounding::up), at(high(a), high(b), rounding::up)));
  }
  // One factor keeps its sign. That fixes the end of the other factor, whose sign then fixes the end of the first.
  const interval<T>& signed_factor = a_is_mixed ? b : a;
  const interval<T>& other = a_is_mixed ? a : b;
  const bool negative = ops::sign(low(signed_factor)) < 0;
  const end_t<T>& for_least = end_of(other, negative);
  const end_t<T>& for_greatest = end_of(other, !negative);
  return from_ends<T>(at(end_of(signed_factor, ops::sign(for_least) < 0), for_least, rounding::down),
                      at(end_of(signed_factor, ops::sign(for_greatest) >= 0), for_greatest, rounding::up));
}

template <class T>
inline interval<T> product(const interval<T>& a, const interval<T>& b) {
  if (any_empty(a, b)) return interval<T>::empty();
  return over_product(a, b, [](const end_t<T>& s, const end_t<T>& t, rounding direction) {
    return ends<T>::multiply(s, t, direction);
  });
}

/// a / b where b holds 0, and neither is empty.
template <class T>
interval<T> ratio_at_pole(const interval<T>& a, const interval<T>& b) {
  using ops = ends<T>;
  const bool b_has_negative = ops::sign(low(b)) < 0;
  const bool b_has_positive = ops::sign(high(b)) > 0;
  const bool a_has_negative = ops::sign(low(a)) < 0;
  const bool a_has_positive = ops::sign(high(a)) > 0;
  if (!b_has_negative && !b_has_positive) return interval<T>::empty();
  if (!a_has_negative && !a_has_positive) return a;
  if ((b_has_negative && b_has_positive) || (a_has_negative && a_has_positive)) return interval<T>::entire();
  const end_t<T>& nearest = a_has_positive ? low(a) : high(a);
  const end_t<T>& farthest = b_has_positive ? high(b) : low(b);
  if (a_has_positive == b_has_positive)
    return from_ends<T>(ops::divide(nearest, farthest, rounding::down), ops::infinity(1));
  return from_ends<T>(ops::infinity(-1), ops::divide(nearest, farthest, rounding::up));
}

template <class T>
inline interval<T> ratio(const interval<T>& a, const interval<T>& b) {
  using ops = ends<T>;
  if (any_empty(a, b)) return interval<T>::empty();
  if (ops::sign(low(b)) * ops::sign(high(b)) <= 0) return ratio_at_pole(a, b);
  const bool positive = ops::sign(low(b)) > 0;
  // An infinite end of a always meets the end of b that is nearer to zero, which is finite.
  const end_t<T>& for_least = end_of(a, !positive);
  const end_t<T>& for_greatest = end_of(a, positive);
  return from_ends<T>(ops::divide(for_least, end_of(b, ops::sign(for_least) >= 0), rounding::down),
                      ops::divide(for_greatest, end_of(b, ops::sign(for_greatest) < 0), rounding::up));
}

}  // namespace veriroot::detail

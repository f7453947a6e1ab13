// Functions with kinks and jumps over autodiff: abs, sign, min, max, comparisons and if_else.
#pragma once

#include <type_traits>
#include <utility>
#include <veriroot/autodiff/functions.hpp>
#include <veriroot/number/condition.hpp>

namespace veriroot {

namespace detail {

/// The function with the given value that follows a where difference < 0 (<= 0 if not strict) and b elsewhere.
/// `at_switch` is its regularity on a box where the difference may vanish.
template <class T>
[[nodiscard]] autodiff<T> branch(T value, const T& difference, bool strict, const autodiff<T>& a, const autodiff<T>& b,
                                 regularity at_switch) {
  const auto both = [&](const T& da, const T& db) -> T { return operand::select(difference, strict, da, db); };
  const auto only_a = [&](const T& da) -> T { return both(da, T(0)); };
  const auto only_b = [&](const T& db) -> T { return both(T(0), db); };
  const regularity level_a = autodiff_access::level(a);
  const regularity level_b = autodiff_access::level(b);
  // Where the difference keeps one strict sign the function is one branch, and the other need only be defined.
  const auto rule = [&]<class Number>(const interval<Number>& d) {
    if (d.is_empty() || weakest(level_a, level_b) == regularity::unknown) return regularity::unknown;
    if (disjoint(d, interval<Number>::at_least(Number(0)))) return level_a;
    if (disjoint(d, interval<Number>::at_most(Number(0)))) return level_b;
    return weakest(at_switch, weakest(level_a, level_b));
  };
  return autodiff_access::make(
      std::move(value),
      merge_partials(autodiff_access::derivatives(a), autodiff_access::derivatives(b), only_a, only_b, both),
      regularity_on(rule, difference));
}

template <class A, class B>
[[nodiscard]] condition<common_autodiff_t<A, B>> compare_autodiff(const A& less, const B& greater, bool strict) {
  using common = common_autodiff_t<A, B>;
  return {common(less) - common(greater), strict};
}

}  // namespace detail

template <class T>
[[nodiscard]] autodiff<T> abs(const autodiff<T>& x) {
  using namespace detail::operand;
  return detail::chain(
      x, abs_of(x.value()), [&](const T&) -> T { return sign_of(x.value()); },
      [](const auto& t) { return detail::regularity_of::off_zero(t, detail::regularity::continuous); });
}

template <class T>
[[nodiscard]] autodiff<T> sign(const autodiff<T>& x) {
  const auto rule = [](const auto& t) { return detail::regularity_of::off_zero(t, detail::regularity::defined); };
  return detail::autodiff_access::make<T>(
      detail::operand::sign_of(x.value()), {},
      detail::weakest(detail::autodiff_access::level(x), detail::regularity_on(rule, x.value())));
}

template <class T>
[[nodiscard]] autodiff<T> min(const autodiff<T>& a, const autodiff<T>& b) {
  return detail::branch<T>(detail::operand::min_of(a.value(), b.value()), a.value() - b.value(), false, a, b,
                           detail::regularity::continuous);
}

template <class T>
[[nodiscard]] autodiff<T> max(const autodiff<T>& a, const autodiff<T>& b) {
  return detail::branch<T>(detail::operand::max_of(a.value(), b.value()), b.value() - a.value(), false, a, b,
                           detail::regularity::continuous);
}

template <class A, detail::autodiff_and_constant<A> B>
[[nodiscard]] detail::common_autodiff_t<A, B> min(const A& a, const B& b) {
  using common = detail::common_autodiff_t<A, B>;
  return min(common(a), common(b));
}

template <class A, detail::autodiff_and_constant<A> B>
[[nodiscard]] detail::common_autodiff_t<A, B> max(const A& a, const B& b) {
  using common = detail::common_autodiff_t<A, B>;
  return max(common(a), common(b));
}

template <class A, class B>
requires detail::has_common_autodiff<A, B>
[[nodiscard]] condition<detail::common_autodiff_t<A, B>> operator<(const A& a, const B& b) {
  return detail::compare_autodiff(a, b, true);
}

template <class A, class B>
requires detail::has_common_autodiff<A, B>
[[nodiscard]] condition<detail::common_autodiff_t<A, B>> operator<=(const A& a, const B& b) {
  return detail::compare_autodiff(a, b, false);
}

template <class A, class B>
requires detail::has_common_autodiff<A, B>
[[nodiscard]] condition<detail::common_autodiff_t<A, B>> operator>(const A& a, const B& b) {
  return detail::compare_autodiff(b, a, true);
}

template <class A, class B>
requires detail::has_common_autodiff<A, B>
[[nodiscard]] condition<detail::common_autodiff_t<A, B>> operator>=(const A& a, const B& b) {
  return detail::compare_autodiff(b, a, false);
}

/// a where the condition holds and b elsewhere. It is defined where the condition and both branches are.
template <class T>
[[nodiscard]] autodiff<T> if_else(const condition<autodiff<T>>& test, const std::type_identity_t<autodiff<T>>& a,
                                  const std::type_identity_t<autodiff<T>>& b) {
  using detail::autodiff_access;
  const T& difference = test.difference.value();
  autodiff<T> result = detail::branch<T>(detail::operand::select(difference, test.strict, a.value(), b.value()),
                                         difference, test.strict, a, b, detail::regularity::defined);
  if (autodiff_access::level(test.difference) != detail::regularity::unknown) return result;
  return autodiff_access::make(result.value(), autodiff_access::derivatives(result), detail::regularity::unknown);
}

}  // namespace veriroot

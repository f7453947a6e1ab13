// The rules that define a function, and their use over any number type.
#pragma once

#include <concepts>
#include <cstddef>
#include <string_view>
#include <type_traits>
#include <veriroot/autodiff/regularity.hpp>

namespace veriroot::detail {

/// Whether each rule takes a constant parameter as its last argument.
template <class Rules>
concept with_parameter = requires(const interval<double>& x) {
  Rules::enclosure(x, x);
};

template <class Rules, class... X>
concept rules_on = requires(const X&... x) {
  Rules::enclosure(x...);
  { Rules::domain(x...) } -> std::same_as<regularity>;
};

/// Whether the enclosure and the domain can be had over U.
template <class Rules, class U>
concept rules_over = rules_on<Rules, interval<U>> || rules_on<Rules, interval<U>, interval<U>>;

template <class Rules>
concept function_rules = rules_over<Rules, double> && std::convertible_to<decltype(Rules::name), std::string_view>;

/// A base of rules whose `equivalent` equals the function wherever that is defined, in operations that exact formulas
/// know.
struct has_equivalent {};

/// A base of the rules of a function that is constant between multiples of 1/2.
struct has_steps {};

/// No limit interrupts a rule. So one that does much work counts it here, and the limits are heeded before the next.
inline thread_local std::size_t work_of_rules = 0;

/// Rules are compiled over two types only, which carry all others: double, and dyadic at any precision.
template <class T>
using carrier_t = std::conditional_t<std::same_as<T, double> || std::same_as<T, float>, double, dyadic>;

/// The rules over a carrier, in one form. p is the parameter, which is ignored if there is none. No argument is empty.
template <class U>
struct carried_rules {
  using range = interval<U>;
  range (*enclosure)(const range& x, const range& p);
  regularity (*domain)(const range& x, const range& p);
  range (*preimage)(const range& y, const range& x, const range& p);
};

template <class Rules, class U>
struct carried {
  using range = interval<U>;
  using own = std::conditional_t<rules_over<Rules, U>, U, double>;

  static range enclosure(const range& x, const range& p) {
    return interval_cast<U>(invoke([](const auto&... all) { return Rules::enclosure(all...); }, p, x));
  }
  static regularity domain(const range& x, const range& p) {
    return invoke([](const auto&... all) { return Rules::domain(all...); }, p, x);
  }
  static range preimage(const range& y, const range& x, const range& p) {
    if constexpr (
        requires(interval<own> a) { Rules::preimage(a, a); } ||
        requires(interval<own> a) { Rules::preimage(a, a, a); }) {
      return interval_cast<U>(invoke([](const auto&... all) { return Rules::preimage(all...); }, p, y, x));
    } else {
      return x;
    }
  }

  static constexpr carried_rules<U> rules{enclosure, domain, preimage};

 private:
  static auto invoke(const auto& rule, [[maybe_unused]] const range& p, const auto&... arguments) {
    if constexpr (with_parameter<Rules>) {
      return rule(interval_cast<own>(arguments)..., interval_cast<own>(p));
    } else {
      return rule(interval_cast<own>(arguments)...);
    }
  }
};

/// The derivative of the function at x, over any of the library's types.
template <class Rules, class V>
[[nodiscard]] V derivative_by(const V& x, [[maybe_unused]] const V& p) {
  if constexpr (with_parameter<Rules>) {
    return Rules::derivative(x, p);
  } else {
    return Rules::derivative(x);
  }
}

/// `rule` on the carrier of T. Casts go outward, so what it says of its arguments holds for those over T.
template <interval_number T, class Rule, class... X>
[[nodiscard]] auto on_carrier(Rule rule, const interval<T>& x, const X&... rest) {
  using U = carrier_t<T>;
  using result = decltype(rule(interval_cast<U>(x), interval_cast<U>(rest)...));
  const precision_scope<U> scope(working_precision<T>() + (std::same_as<T, U> ? 0 : 8));
  if constexpr (std::same_as<result, regularity>) {
    return any_empty(x, rest...) ? regularity::unknown : rule(interval_cast<U>(x), interval_cast<U>(rest)...);
  } else {
    if (any_empty(x, rest...)) return interval<T>::empty();
    const result y = rule(interval_cast<U>(x), interval_cast<U>(rest)...);
    if constexpr (is_exact_v<T>) {
      if (!y.is_empty()) {
        return interval_cast<T>(from_ends<U>(function_range<T>::limited(low(y), rounding::down),
                                             function_range<T>::limited(high(y), rounding::up)));
      }
    }
    return interval_cast<T>(y);
  }
}

}  // namespace veriroot::detail

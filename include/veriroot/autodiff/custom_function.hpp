// custom_function: the one way to add a function to the library.
#pragma once

#include <concepts>
#include <stdexcept>
#include <type_traits>
#include <veriroot/autodiff/functions.hpp>
#include <veriroot/autodiff/rules.hpp>

namespace veriroot {
namespace detail {

class expression;

/// The types whose values are built from those of intervals or numbers.
template <class V>
concept composite = operand::is_autodiff<V> || std::same_as<V, expression>;

/// The types that a user's f is called with.
template <class V>
concept library_value = composite<V> || any_interval<V>;

/// Over a plain number the result is the midpoint of the enclosure.
template <class Rules, class V>
[[nodiscard]] V value_by(const V& x, const V& p) {
  if constexpr (is_enclosure<V>) {
    return on_carrier(carried<Rules, carrier_t<decltype(mid(x))>>::rules.enclosure, x, p);
  } else if constexpr (interval_number<V>) {
    return operand::representative(value_by<Rules>(operand::enclosure_of(x), operand::enclosure_of(p)));
  } else if constexpr (operand::is_autodiff<V>) {
    using T = typename V::value_type;
    if (!autodiff_access::derivatives(p).empty())
      throw std::invalid_argument("veriroot: the order or parameter of a function must be a constant");
    const auto slope = [&](const T&) -> T {
      if constexpr (interval_number<T>) {
        return operand::representative(
            derivative_by<Rules>(operand::enclosure_of(x.value()), operand::enclosure_of(p.value())));
      } else {
        return derivative_by<Rules>(x.value(), p.value());
      }
    };
    const auto rule = [&]<class Number>(const interval<Number>& range) {
      if (autodiff_access::level(p) == regularity::unknown) return regularity::unknown;
      return on_carrier(carried<Rules, carrier_t<Number>>::rules.domain, range, operand::innermost_value(p));
    };
    return chain(x, value_by<Rules>(x.value(), p.value()), slope, rule);
  } else {
    return recorded_call(std::type_identity<Rules>(), x, p);
  }
}

}  // namespace detail

/// A function of one real variable, for intervals, autodiff, and every search and proof. `Rules` has these static
/// members, which any thread may call. Every verdict rests on them.
///
///     std::string_view name;
///     interval<T> enclosure(const interval<T>& x);  // holds the value at each point of x where there is one
///     regularity domain(const interval<T>& x);      // what is certain of the function on all of x
///     V derivative(const V& x);                     // a formula that is valid wherever the function is smooth
///     interval<T> preimage(const interval<T>& y, const interval<T>& x);  // optional: holds the points mapped into y
///
/// V is any of the library's types. T is double, and if the rules are templates also a type of any precision. Each rule
/// may take a constant parameter as one more argument, and then so does the function.
template <detail::function_rules Rules>
struct custom_function {
  template <detail::library_value V>
  requires(!detail::with_parameter<Rules>) [[nodiscard]] V operator()(const V& x) const {
    return detail::value_by<Rules>(x, V());
  }

  template <detail::library_value V>
  requires detail::with_parameter<Rules>
  [[nodiscard]] V operator()(const V& x, const std::type_identity_t<V>& parameter) const {
    return detail::value_by<Rules>(x, parameter);
  }
};

}  // namespace veriroot

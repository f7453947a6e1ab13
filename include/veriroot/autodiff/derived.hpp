// The functions of interval/derived.hpp, and floor, ceil and round, over autodiff and over the type that records f.
#pragma once

#include <string_view>
#include <veriroot/autodiff/custom_function.hpp>

namespace veriroot {
namespace detail {

struct smooth_rules {
  static regularity domain(const auto&... /*ranges*/) { return regularity::smooth; }
};

struct expm1_rules : smooth_rules, has_equivalent {
  static constexpr std::string_view name = "expm1";
  static auto enclosure(const auto& x) { return expm1(x); }
  static auto derivative(const auto& x) { return exp(x); }
  static auto preimage(const auto& y, const auto& /*x*/) { return log1p(y); }
  static auto equivalent(const auto& x) { return exp(x) - 1; }
};

struct log1p_rules : has_equivalent {
  static constexpr std::string_view name = "log1p";
  static auto enclosure(const auto& x) { return log1p(x); }
  static regularity domain(const auto& x) { return regularity_of::above(x, -1, regularity::unknown); }
  static auto derivative(const auto& x) { return 1 / (1 + x); }
  static auto preimage(const auto& y, const auto& /*x*/) { return expm1(y); }
  static auto equivalent(const auto& x) { return log(1 + x); }
};

/// The value of a parameter that counts derivatives.
template <class T>
[[nodiscard]] int count_in(const interval<T>& k) {
  return static_cast<int>(interval_cast<double>(k).lower());
}

/// The parameter is the order of a derivative.
struct sinc_rules : smooth_rules {
  static constexpr std::string_view name = "sinc";
  static auto enclosure(const auto& x, const auto& k) {
    return count_in(k) == 0 ? sinc(x) : sinc_derivative(x, count_in(k));
  }
  template <class V>
  static V derivative(const V& x, const V& k) {
    return value_by<sinc_rules>(x, k + 1);
  }
};

/// A step has the value n from n + Start / 2 to one more than that, and so jumps only at multiples of 1/2.
template <integer_rule Rule, int Start>
struct step_rules : has_steps {
  static constexpr std::string_view name = Start == 0 ? "floor" : Start == -1 ? "round" : "ceil";
  static auto enclosure(const auto& x) { return round_interval(x, Rule); }
  template <class T>
  static regularity domain(const interval<T>& x) {
    return integers_in(x - interval<T>(Start % 2) / 2).is_empty() ? regularity::smooth : regularity::defined;
  }
  template <class V>
  static V derivative(const V& /*x*/) {
    return V();
  }
  template <class T>
  static interval<T> preimage(const interval<T>& y, const interval<T>& /*x*/) {
    return integers_in(y) + interval<T>(Start, Start + 2) / 2;
  }
};

}  // namespace detail

// A formula in the basic operations keeps their speed, and their exact treatment of poles and tails.
#define VERIROOT_DERIVED_FUNCTION(name, formula)               \
  template <detail::composite V>                               \
  [[nodiscard]] V name(const V& x, detail::yielding auto...) { \
    return formula;                                            \
  }                                                            \
  namespace detail {                                           \
  using veriroot::name;                                        \
  }
VERIROOT_DERIVED_FUNCTION(log2, log(x) / log(V(2)))
VERIROOT_DERIVED_FUNCTION(log10, log(x) / log(V(10)))
VERIROOT_DERIVED_FUNCTION(cbrt, rootn(x, 3))
VERIROOT_DERIVED_FUNCTION(cot, cos(x) / sin(x))
VERIROOT_DERIVED_FUNCTION(sec, 1 / cos(x))
VERIROOT_DERIVED_FUNCTION(csc, 1 / sin(x))
VERIROOT_DERIVED_FUNCTION(coth, 1 / tanh(x))
VERIROOT_DERIVED_FUNCTION(sech, 1 / cosh(x))
VERIROOT_DERIVED_FUNCTION(csch, 1 / sinh(x))
VERIROOT_DERIVED_FUNCTION(acot, atan2(V(1), x))
VERIROOT_DERIVED_FUNCTION(acoth, atanh(1 / x))
VERIROOT_DERIVED_FUNCTION(expm1, detail::value_by<detail::expm1_rules>(x, V()))
VERIROOT_DERIVED_FUNCTION(log1p, detail::value_by<detail::log1p_rules>(x, V()))
VERIROOT_DERIVED_FUNCTION(sinc, detail::value_by<detail::sinc_rules>(x, V()))
VERIROOT_DERIVED_FUNCTION(floor, (detail::value_by<detail::step_rules<detail::integer_rule::floor, 0>>(x, V())))
VERIROOT_DERIVED_FUNCTION(round, (detail::value_by<detail::step_rules<detail::integer_rule::ties_to_away, -1>>(x, V())))
VERIROOT_DERIVED_FUNCTION(ceil, (detail::value_by<detail::step_rules<detail::integer_rule::ceil, -2>>(x, V())))
#undef VERIROOT_DERIVED_FUNCTION

template <class A, class B>
requires(detail::composite<A> || detail::composite<B>)
    [[nodiscard]] auto hypot(const A& x, const B& y, detail::yielding auto...) -> decltype(x + y) {
  using V = decltype(x + y);
  return sqrt(sqr(V(x)) + sqr(V(y)));
}

namespace detail {
using veriroot::hypot;
}

}  // namespace veriroot

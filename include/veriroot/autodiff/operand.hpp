// One spelling for the operations that autodiff needs of its values, be they plain numbers or the library's own types.
#pragma once

#include <cmath>
#include <concepts>
#include <limits>
#include <stdexcept>
#include <type_traits>
#include <veriroot/linalg/box.hpp>

namespace veriroot {

template <class T>
class autodiff;

namespace detail::operand {

template <class T>
inline constexpr bool is_autodiff = false;
template <class T>
inline constexpr bool is_autodiff<autodiff<T>> = true;

using detail::is_enclosure;

/// The type at the bottom of a nest of autodiff.
template <class T>
struct innermost {
  using type = T;
};
template <class T>
struct innermost<autodiff<T>> : innermost<T> {};
template <class T>
using innermost_t = typename innermost<T>::type;

template <class T>
[[nodiscard]] const innermost_t<T>& innermost_value(const T& x) {
  if constexpr (is_autodiff<T>) {
    return innermost_value(x.value());
  } else {
    return x;
  }
}

/// Whether S is T, or the type of a value further down in T.
template <class S, class T>
inline constexpr bool is_level_of = std::is_same_v<S, T>;
template <class S, class T>
inline constexpr bool is_level_of<S, autodiff<T>> = std::is_same_v<S, autodiff<T>> || is_level_of<S, T>;

/// What may stand as a constant beside an autodiff<T>.
template <class S, class T>
concept mixes_with =
    is_level_of<S, T> || std::is_arithmetic_v<S> || std::same_as<S, constant> || is_enclosure<S> || interval_number<S>;

/// The plain number that stands for an enclosure: its midpoint, or NaN where it has none.
template <interval_number T>
[[nodiscard]] T representative(const interval<T>& x) {
  if (!x.is_empty() && x.is_bounded()) return mid(x);
  if constexpr (std::numeric_limits<T>::has_quiet_NaN) {
    return std::numeric_limits<T>::quiet_NaN();
  } else {
    throw std::domain_error("veriroot: a function was evaluated outside its domain, over a type that has no NaN");
  }
}

/// [x, x], or the empty interval for a NaN or an infinity.
template <interval_number T>
[[nodiscard]] interval<T> enclosure_of(const T& x) {
  return is_finite_number(x) ? interval<T>(x) : interval<T>::empty();
}

/// s as a T: enclosed if T is an interval, and approximated if T is a plain number.
template <class T, class S>
[[nodiscard]] T lift(const S& s) {
  if constexpr (std::same_as<S, T>) {
    return s;
  } else if constexpr (is_enclosure<T> && is_enclosure<S>) {
    return interval_cast<decltype(mid(std::declval<T>()))>(s);
  } else if constexpr ((is_enclosure<T> || interval_number<T>)&&interval_number<S> && !std::is_arithmetic_v<S>) {
    return lift<T>(interval<S>(s));
  } else if constexpr (interval_number<T> && is_enclosure<S>) {
    return representative(interval_cast<T>(s));
  } else if constexpr (interval_number<T> && std::same_as<S, constant>) {
    return representative(s.template enclose<T>());
  } else {
    return static_cast<T>(s);
  }
}

// Built-in floats take a function from <cmath>. Other plain numbers take the midpoint of its enclosure, so that they
// need nothing beyond their number_traits. The library's own types bring it by argument-dependent lookup.
#define VERIROOT_OPERAND_FUNCTION(name)                                    \
  template <class T, std::same_as<T>... Rest>                              \
  [[nodiscard]] T name##_of(const T& x, const Rest&... rest) {             \
    if constexpr (std::floating_point<T>) {                                \
      return std::name(x, rest...);                                        \
    } else if constexpr (interval_number<T>) {                             \
      return representative(name(enclosure_of(x), enclosure_of(rest)...)); \
    } else {                                                               \
      return name(x, rest...);                                             \
    }                                                                      \
  }
VERIROOT_OPERAND_FUNCTION(sqrt)
VERIROOT_OPERAND_FUNCTION(exp)
VERIROOT_OPERAND_FUNCTION(log)
VERIROOT_OPERAND_FUNCTION(pow)
VERIROOT_OPERAND_FUNCTION(sin)
VERIROOT_OPERAND_FUNCTION(cos)
VERIROOT_OPERAND_FUNCTION(tan)
VERIROOT_OPERAND_FUNCTION(asin)
VERIROOT_OPERAND_FUNCTION(acos)
VERIROOT_OPERAND_FUNCTION(atan)
VERIROOT_OPERAND_FUNCTION(atan2)
VERIROOT_OPERAND_FUNCTION(sinh)
VERIROOT_OPERAND_FUNCTION(cosh)
VERIROOT_OPERAND_FUNCTION(tanh)
VERIROOT_OPERAND_FUNCTION(asinh)
VERIROOT_OPERAND_FUNCTION(acosh)
VERIROOT_OPERAND_FUNCTION(atanh)
VERIROOT_OPERAND_FUNCTION(abs)
#undef VERIROOT_OPERAND_FUNCTION

template <class T>
[[nodiscard]] T sqr_of(const T& x) {
  if constexpr (interval_number<T>) {
    return x * x;
  } else {
    return sqr(x);
  }
}

template <class T>
[[nodiscard]] T sign_of(const T& x) {
  if constexpr (interval_number<T>) {
    if (x > T(0)) return T(1);
    return x < T(0) ? T(-1) : x;
  } else {
    return sign(x);
  }
}

template <class T>
[[nodiscard]] T integer_power_of(const T& x, int k) {
  if constexpr (std::floating_point<T>) {
    return static_cast<T>(std::pow(x, k));
  } else if constexpr (interval_number<T>) {
    return representative(pow(enclosure_of(x), k));
  } else {
    return pow(x, k);
  }
}

template <class T>
[[nodiscard]] T rootn_of(const T& x, int k) {
  if constexpr (interval_number<T>) {
    return representative(rootn(enclosure_of(x), k));
  } else {
    return rootn(x, k);
  }
}

/// a where difference < 0 (or <= 0, if not strict), and b elsewhere.
template <class T>
[[nodiscard]] T select(const T& difference, bool strict, const T& a, const T& b) {
  if constexpr (interval_number<T>) {
    return (strict ? difference < T(0) : difference <= T(0)) ? a : b;
  } else {
    return if_else(condition<T>{difference, strict}, a, b);
  }
}

template <class T>
[[nodiscard]] T min_of(const T& a, const T& b) {
  if constexpr (interval_number<T>) {
    return b < a ? b : a;
  } else {
    return min(a, b);
  }
}

template <class T>
[[nodiscard]] T max_of(const T& a, const T& b) {
  if constexpr (interval_number<T>) {
    return a < b ? b : a;
  } else {
    return max(a, b);
  }
}

}  // namespace detail::operand
}  // namespace veriroot

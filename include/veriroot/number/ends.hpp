// The ends of intervals: any number type, with the two infinities added if it lacks them.
#pragma once

#include <concepts>
#include <stdexcept>
#include <type_traits>
#include <utility>
#include <veriroot/number/ieee.hpp>
#include <veriroot/number/traits.hpp>

namespace veriroot::detail {

template <class T>
struct extended {
  T value = T(0);
  int infinite = 0;  ///< The sign of an infinity, whose value is 0; or 0 for a finite number.

  extended() = default;
  extended(T x, int infinite_sign = 0) : value(std::move(x)), infinite(infinite_sign) {}  // NOLINT(*-explicit-*)

  friend bool operator==(const extended& a, const extended& b) {
    return a.infinite == b.infinite && a.value == b.value;
  }
  friend bool operator<(const extended& a, const extended& b) {
    return a.infinite == b.infinite ? a.value < b.value : a.infinite < b.infinite;
  }
  friend bool operator>(const extended& a, const extended& b) { return b < a; }
  friend bool operator<=(const extended& a, const extended& b) { return !(b < a); }
  friend bool operator>=(const extended& a, const extended& b) { return !(a < b); }
};

/// A T that is copied and moved exactly, whatever the settings of the thread.
template <class T>
struct unrounded {
  T value;

  unrounded() = default;
  unrounded(const T& x) : value(exactly(x)) {}        // NOLINT(*-explicit-*)
  unrounded(T&& x) : value(exactly(std::move(x))) {}  // NOLINT(*-explicit-*)
  unrounded(const unrounded& other) : unrounded(other.value) {}
  unrounded(unrounded&& other) noexcept : unrounded(std::move(other.value)) {}
  unrounded& operator=(const unrounded& other) { return *this = unrounded(other); }
  unrounded& operator=(unrounded&& other) noexcept {
    value.swap(other.value);
    return *this;
  }
  ~unrounded() = default;

  template <class Source>
  static T exactly(Source&& x) {
    const exact_copies<T> exact;
    return T(std::forward<Source>(x));
  }

  friend bool operator==(const unrounded& a, const unrounded& b) { return a.value == b.value; }
  friend bool operator<(const unrounded& a, const unrounded& b) { return a.value < b.value; }
  friend bool operator>(const unrounded& a, const unrounded& b) { return a.value > b.value; }
  friend bool operator<=(const unrounded& a, const unrounded& b) { return a.value <= b.value; }
  friend bool operator>=(const unrounded& a, const unrounded& b) { return a.value >= b.value; }
};

template <class T>
using end_t =
    std::conditional_t<has_rounding_copies_v<T>, unrounded<T>, std::conditional_t<has_infinity_v<T>, T, extended<T>>>;

/// Arithmetic on ends. An infinity stands for a limit, so 0 times it is 0.
template <interval_number T>
struct ends {
  using end = end_t<T>;
  using traits = number_traits<T>;
  /// By value, the choice between two built-in numbers is one instruction.
  using choice = std::conditional_t<std::floating_point<T>, end, const end&>;

  static end of(int k) {
    if constexpr (requires { traits::small_integer(k); }) {
      return traits::small_integer(k);
    } else {
      return end(T(k));
    }
  }

  static end infinity(int sign = 1) {
    if constexpr (has_infinity_v<T>) {
      return sign > 0 ? traits::infinity() : negate(traits::infinity());
    } else {
      return end(T(0), sign);
    }
  }

  static bool is_infinite(const end& a) {
    if constexpr (std::floating_point<T>) {
      return std::isinf(a);
    } else if constexpr (requires { traits::is_infinite(number(a)); }) {
      return traits::is_infinite(number(a));
    } else if constexpr (has_infinity_v<T>) {
      return a == infinity(1) || a == infinity(-1);
    } else {
      return a.infinite != 0;
    }
  }

  /// The end as a T. Throws if it is infinite and T has no infinity.
  static const T& number(const end& a) {
    if constexpr (has_rounding_copies_v<T>) {
      return a.value;
    } else if constexpr (has_infinity_v<T>) {
      return a;
    } else {
      if (a.infinite != 0)
        throw std::domain_error("veriroot: the result is infinite, and the number type has no infinity");
      return a.value;
    }
  }

  /// The same as a value of its own.
  static T copy(const end& a) {
    const exact_copies<T> exact;
    return number(a);
  }

  static int sign(const end& a) {
    if constexpr (!has_infinity_v<T>) {
      if (a.infinite != 0) return a.infinite;
    }
    const T& x = number(a);
    if constexpr (requires { traits::sign(x); }) {
      return traits::sign(x);
    } else {
      return int{T(0) < x} - int{x < T(0)};
    }
  }

  static end negate(const end& a) {
    if constexpr (!has_infinity_v<T>) {
      if (a.infinite != 0) return infinity(-a.infinite);
    }
    if constexpr (requires { traits::negate(number(a)); }) {
      return traits::negate(number(a));
    } else {
      return T(-number(a));
    }
  }

  static end abs(const end& a) { return sign(a) < 0 ? negate(a) : a; }
  static choice min(choice a, choice b) { return b < a ? b : a; }
  static choice max(choice a, choice b) { return a < b ? b : a; }

  /// Requires that a and b are not opposite infinities.
  static end add(const end& a, const end& b, rounding direction) {
    if constexpr (!std::floating_point<T>) {
      if (is_infinite(a)) return a;
      if (is_infinite(b)) return b;
    }
    return traits::add(number(a), number(b), direction);
  }

  static end subtract(const end& a, const end& b, rounding direction) { return add(a, negate(b), direction); }

  static end multiply(const end& a, const end& b, rounding direction) {
    if (is_infinite(a) || is_infinite(b)) [[unlikely]] {
      const int product_sign = sign(a) * sign(b);
      return product_sign == 0 ? of(0) : infinity(product_sign);
    }
    return traits::multiply(number(a), number(b), direction);
  }

  /// Requires that b is not 0, and that a or b is finite.
  static end divide(const end& a, const end& b, rounding direction) {
    if (is_infinite(b)) [[unlikely]]
      return of(0);
    if (is_infinite(a)) [[unlikely]]
      return infinity(sign(a) * sign(b));
    return traits::divide(number(a), number(b), direction);
  }
};

template <class T>
[[nodiscard]] T negated(const T& x) {
  return ends<T>::copy(ends<T>::negate(x));
}

}  // namespace veriroot::detail

// What a number type must supply to be the end of an interval.
#pragma once

#include <concepts>
#include <stdexcept>

namespace veriroot {

/// Toward minus infinity, or toward plus infinity.
enum class rounding { down, up };

/// Specialise this for a type T with
///
///     static T add(const T& a, const T& b, rounding);       // at most, or at least, a + b
///     static T multiply(const T& a, const T& b, rounding);
///     static T divide(const T& a, const T& b, rounding);    // b is not 0
///     static int precision();                               // in bits
///
/// The arguments are finite. Comparisons, copies, unary minus and T(k) for an int |k| <= 256 must be exact. Optional:
///
///     static constexpr bool exact = true;                   // the three operations never round
///     static T infinity();                                  // if T has one; an overflow may then return it
///     static T sqrt(const T& a, rounding);
///     static T negate(const T& a);                          // in place of unary minus
///     static int exchange_precision(int bits);              // for this thread; returns what restores the old state
///
/// There is no default, because a default could not round.
template <class T>
struct number_traits;

template <class T>
concept interval_number = requires(const T& a, rounding direction) {
  { number_traits<T>::add(a, a, direction) } -> std::same_as<T>;
  { number_traits<T>::multiply(a, a, direction) } -> std::same_as<T>;
  { number_traits<T>::divide(a, a, direction) } -> std::same_as<T>;
  { number_traits<T>::precision() } -> std::same_as<int>;
};

template <interval_number T>
class interval;

/// The bits to which the calling thread computes with T.
template <interval_number T>
[[nodiscard]] int working_precision() {
  return number_traits<T>::precision();
}

/// Sets the calling thread's working precision for T while it lives. Does nothing if the precision of T is fixed.
template <interval_number T>
class precision_scope {
 public:
  explicit precision_scope([[maybe_unused]] int bits) {
    if constexpr (adjustable) {
      if (bits < 2) throw std::invalid_argument("veriroot: a working precision must be at least 2 bits");
      saved_ = number_traits<T>::exchange_precision(bits);
    }
  }
  ~precision_scope() {
    if constexpr (adjustable) number_traits<T>::exchange_precision(saved_);
  }
  precision_scope(const precision_scope&) = delete;
  precision_scope(precision_scope&&) = delete;
  precision_scope& operator=(const precision_scope&) = delete;
  precision_scope& operator=(precision_scope&&) = delete;

 private:
  static constexpr bool adjustable = requires { number_traits<T>::exchange_precision(2); };
  int saved_ = 0;
};

namespace detail {

using veriroot::rounding;

[[nodiscard]] constexpr rounding opposite(rounding direction) {
  return direction == rounding::up ? rounding::down : rounding::up;
}

/// Whether rounding a number of the given sign in this direction raises its magnitude.
[[nodiscard]] constexpr bool is_away_from_zero(rounding direction, bool negative) {
  return (direction == rounding::up) != negative;
}

template <class T>
inline constexpr bool is_exact_v = requires {
  requires number_traits<T>::exact;
};

template <class T>
inline constexpr bool has_infinity_v = requires {
  number_traits<T>::infinity();
};

/// Whether a setting of the thread can make a copy or a move of a T round. The trait then has `copy_scope`.
template <class T>
inline constexpr bool has_rounding_copies_v = requires {
  typename number_traits<T>::copy_scope;
};

/// While it lives, this thread copies and moves a T exactly. Intervals need no such help, but every proof that keeps a
/// bound in a bare T runs inside one.
template <class T>
struct exact_copies {
  exact_copies() {}  // NOLINT(*-use-equals-default): a trivial constructor would make each scope an unused variable
};

template <class T>
requires has_rounding_copies_v<T>
struct exact_copies<T> : number_traits<T>::copy_scope {
};

}  // namespace detail
}  // namespace veriroot

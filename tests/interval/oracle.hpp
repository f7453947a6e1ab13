// Random intervals of every number type, and MPFR at a high precision to judge the results.
#pragma once

#include <algorithm>
#include <array>
#include <cfenv>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <limits>
#include <string>
#include <type_traits>
#include <utility>
#include <veriroot/ieee1788.hpp>
#include <veriroot/number/mpfr.hpp>
#include <veriroot/number/rational.hpp>

#include "support/catch.hpp"
#include "support/scale.hpp"

namespace oracle {

using boost::multiprecision::cpp_rational;
using boost::multiprecision::mpfr_float;
using boost::multiprecision::mpfr_float_50;
using boost::multiprecision::mpq_rational;
using veriroot::interval;
using veriroot::rounding;

/// 500 bits, which hold every sample but a fraction exactly.
using real =
    boost::multiprecision::number<boost::multiprecision::mpfr_float_backend<150>, boost::multiprecision::et_off>;

inline mpfr_ptr raw(real& x) { return x.backend().data(); }
inline mpfr_srcptr raw(const real& x) { return x.backend().data(); }
inline real infinity() { return std::numeric_limits<real>::infinity(); }

/// A user's type: decimal fixed point, with only what the trait requires.
struct fixed_point {
  using integer = boost::multiprecision::mpz_int;
  static constexpr long long scale = 1'000'000'000'000'000'000;

  integer units;
  explicit fixed_point(int k = 0) : units(integer(k) * scale) {}

  static fixed_point from_ratio(const integer& a, const integer& b, rounding direction) {
    fixed_point x;
    (direction == rounding::up ? mpz_cdiv_q : mpz_fdiv_q)(x.units.backend().data(), a.backend().data(),
                                                          b.backend().data());
    return x;
  }
  friend fixed_point operator-(const fixed_point& a) { return from_ratio(-a.units, 1, rounding::up); }
  friend bool operator==(const fixed_point& a, const fixed_point& b) { return a.units == b.units; }
  friend bool operator<(const fixed_point& a, const fixed_point& b) { return a.units < b.units; }
};

}  // namespace oracle

template <>
struct veriroot::number_traits<oracle::fixed_point> {
  using T = oracle::fixed_point;
  static int precision() { return 60; }
  static T add(const T& a, const T& b, rounding r) { return T::from_ratio(a.units + b.units, 1, r); }
  static T multiply(const T& a, const T& b, rounding r) { return T::from_ratio(a.units * b.units, T::scale, r); }
  static T divide(const T& a, const T& b, rounding r) { return T::from_ratio(a.units * T::scale, b.units, r); }
};

namespace oracle {

template <class T>
inline constexpr bool is_binary = veriroot::detail::has_infinity_v<T>;

template <class T>
real to_real(const T& x) {
  real result;
  if constexpr (std::floating_point<T>) {
    mpfr_set_ld(raw(result), x, MPFR_RNDN);
  } else if constexpr (is_binary<T>) {
    mpfr_set(raw(result), x.backend().data(), MPFR_RNDN);
  } else if constexpr (std::same_as<T, fixed_point>) {
    result = real(x.units) / T::scale;
  } else if constexpr (std::same_as<T, mpq_rational>) {
    mpfr_set_q(raw(result), x.backend().data(), MPFR_RNDN);
  } else {
    const auto leading_part = [](const boost::multiprecision::cpp_int& n) {
      const int dropped = n == 0 ? 0 : std::max(0, static_cast<int>(msb(n)) - 600);
      return ldexp(real(boost::multiprecision::cpp_int(n >> dropped).str()), dropped);
    };
    result = x.sign() * leading_part(abs(numerator(x))) / leading_part(denominator(x));
  }
  return result;
}

/// An interval as the oracle sees it. Judging this, and not interval<T>, keeps most of the tests out of templates.
struct span {
  real lower = infinity();
  real upper = -infinity();
  /// Whether the ends were converted without rounding.
  bool exact = true;

  template <class T>
  span(const interval<T>& x) : exact(is_binary<T>) {  // NOLINT(*-explicit-*)
    if (x.is_empty()) return;
    lower = x.is_bounded_below() ? to_real(x.lower()) : -infinity();
    upper = x.is_bounded_above() ? to_real(x.upper()) : infinity();
  }

  /// Whether it holds [least, greatest]. For fractions, the oracle's own rounding is allowed for.
  [[nodiscard]] bool holds(const real& least, const real& greatest) const {
    const real slack = exact || isinf(least) || isinf(greatest) ? real(0) : ldexp(abs(least) + abs(greatest), -380);
    return lower <= least + slack && greatest - slack <= upper;
  }
  [[nodiscard]] std::string text() const { return "[" + lower.str(40) + ", " + upper.str(40) + "]"; }
};

/// SplitMix64, so that the samples are the same with every standard library.
class generator {
 public:
  explicit generator(std::uint64_t seed) : state_(seed) {}

  std::uint64_t bits() {
    std::uint64_t z = state_ += 0x9e3779b97f4a7c15;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
    return z ^ (z >> 31);
  }
  int between(int least, int greatest) {
    return least + static_cast<int>(bits() % static_cast<unsigned>(greatest - least + 1));
  }

  /// A finite number: subnormal, huge, a signed zero, short, near 1 or a multiple of pi/2, or ordinary.
  template <std::floating_point T>
  T floating() {
    using limits = std::numeric_limits<T>;
    const auto with_exponent = [&](int least, int greatest) {
      const T significand = std::fmin(1 + std::ldexp(static_cast<T>(bits()), -64), 2 - limits::epsilon());
      return std::ldexp(significand, between(least, greatest));
    };
    const int least = limits::min_exponent - limits::digits;
    const T sign = between(0, 1) == 0 ? 1 : -1;
    const T nudge = 1 + static_cast<T>(between(-3, 3)) * limits::epsilon() / 2;
    switch (between(0, 13)) {
      case 0: return sign * std::array<T, 5>{0, 1, limits::denorm_min(), limits::min(), limits::max()}[bits() % 5];
      case 1: return sign * with_exponent(least, limits::min_exponent + 2);
      case 2: return sign * with_exponent(limits::max_exponent - 3, limits::max_exponent - 1);
      case 3: return sign * with_exponent(least, limits::max_exponent - 1);
      case 4: return sign * static_cast<T>(between(0, 40)) / 4;
      case 5: return sign * nudge;
      case 6: return sign * (1 + with_exponent(-limits::digits, -2) * (between(0, 1) == 0 ? 1 : -1));
      case 7: return sign * static_cast<T>(between(1, 12) * 1.57079632679489661923L) * nudge;
      case 8: return sign * with_exponent(-70, 70);
      case 9: return sign * with_exponent(-12, 10);
      default: return sign * with_exponent(-3, 2);
    }
  }

  template <class T>
  T number() {
    if constexpr (std::floating_point<T>) {
      return floating<T>();
    } else {
      // A quotient fills the digits of T. The range of float keeps fractions short.
      const interval<T> x = is_binary<T> ? floating<double>() : floating<float>();
      return (between(0, 2) == 0 ? x * between(1, 9) / between(1, 9) : x).lower();
    }
  }

  /// An interval, which may be unbounded, and a point of it.
  template <class T>
  std::pair<interval<T>, T> interval_and_point() {
    const T point = number<T>();
    interval<T> x(point);
    for (int i = between(0, 2); i > 0; --i) {
      const int kind = between(0, 11);
      if (kind == 0) x = hull(x, interval<T>::at_least(point));
      if (kind == 1) x = hull(x, interval<T>::at_most(point));
      if (kind > 1) x = hull(x, kind < 7 ? interval<T>(number<T>()) : x + between(-40, 40) / 8.0);
    }
    return {x, point};
  }

 private:
  std::uint64_t state_;
};

/// f() under one of the four rounding modes, which must still be set afterwards.
template <class F>
auto in_mode(int index, const F& f) {
  const int mode = std::array{FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}[static_cast<std::size_t>(index % 4)];
  std::fesetround(mode);
  auto result = f();
  const int after = std::fegetround();
  std::fesetround(FE_TONEAREST);
  if (after != mode) FAIL("the rounding mode was changed");
  return result;
}

}  // namespace oracle

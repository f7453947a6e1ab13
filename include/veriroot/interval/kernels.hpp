// The elementary functions at one point, over double and float.
//
// Each is computed on 64-bit significands to a relative error below 32 u = 2^-58, as
// tests/interval/double_bounds.sollya derives. That is at most 1/32 of a double's last place, so an end is the tightest
// or its neighbour.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <veriroot/interval/kernel.hpp>
#include <veriroot/interval/wide_functions.hpp>

namespace veriroot::detail {

template <>
struct kernel<double> {
  static interval<double> pi() { return unchecked_interval(0x1.921fb54442d18p1, 0x1.921fb54442d19p1); }

  template <elementary F>
  static interval<double> at(double x) {
    namespace w = wide_functions;
    const wide a = wide::of(x);
    if constexpr (F == elementary::exp) {
      return enclose(w::exp(w::to_fixed(a, x < 0)));
    } else if constexpr (F == elementary::log) {
      return enclose(w::log(a).magnitude(), x < 1);
    } else if constexpr (F == elementary::log2) {
      return enclose(w::log(a).magnitude() * wide{tables::log2_of_e, -63}, x < 1);
    } else if constexpr (F == elementary::log10) {
      return enclose(w::log(a).magnitude() * wide{tables::log10_of_e, -65}, x < 1);
    } else if constexpr (F == elementary::acos) {
      return enclose(w::angle(sqrt((w::one - a) * (w::one + a)), a, x < 0));
    } else if constexpr (F == elementary::cosh) {
      const wide e = w::exp(w::to_fixed(a, false));
      return enclose((e + w::one / e).scaled(-1));
    } else if constexpr (F == elementary::acosh) {
      return enclose(w::log1p((a - w::one) + sqrt((a - w::one) * (a + w::one))));
    } else if constexpr (F == elementary::expm1) {
      // Below 0 this and the next take the steps of tanh and atanh, and so have their errors.
      const wide e = w::expm1(a);
      return enclose(x < 0 ? e / (e + w::one) : e, x < 0);
    } else if constexpr (F == elementary::log1p) {
      return enclose(w::log1p(x < 0 ? a / (w::one - a) : a), x < 0);
    } else {
      return enclose(odd_function<F>(a), x < 0);
    }
  }

  template <circular F>
  static circular_value<double> at(double x) {
    namespace w = wide_functions;
    const w::reduced_angle angle = w::reduce(wide::of(x));
    if (angle.rest.significand == 0) return unreduced<F, double>();
    // Since x is no multiple of pi/2, its quadrant is the mirror image of that of -x. The quadrant gives the sign.
    const int quadrant = ((angle.turns - int{angle.negative}) ^ -int{x < 0}) & 3;
    const bool odd = (angle.turns & 1) != 0;
    if constexpr (F == circular::tan) {
      return {enclose(w::sine(angle.rest, odd) / w::sine(angle.rest, !odd), (quadrant & 1) != 0), quadrant};
    } else {
      constexpr bool cosine = F == circular::cos;
      return {enclose(w::sine(angle.rest, odd != cosine), ((quadrant + int{cosine}) & 2) != 0), quadrant};
    }
  }

  static interval<double> atan2(double y, double x) {
    return enclose(wide_functions::angle(wide::of(y), wide::of(x), x < 0));
  }

  static interval<double> pow(double x, double y) {
    const unpacked<double> factor = unpack(y);
    return power(x, factor.significand, factor.exponent, y < 0);
  }

  static interval<double> pown(double x, std::int64_t k) {
    const std::uint64_t n = k < 0 ? 0 - static_cast<std::uint64_t>(k) : static_cast<std::uint64_t>(k);
    const wide a = wide::of(x);
    const auto odd_bits = static_cast<std::uint64_t>(64 - std::countr_zero(a.significand));
    // A power is a double only if the significand of x is short, and then repeated products give it exactly.
    const bool may_be_exact = odd_bits == 1 ? n <= 2048 : k > 0 && n < 53 && (odd_bits - 1) * n < 53;
    if (n > product_limit && !may_be_exact) return power(x, n, 0, k < 0);
    wide result = a;
    for (int i = 62 - std::countl_zero(n); i >= 0; --i)
      result = ((n >> i) & 1) != 0 ? result * result * a : result * result;
    // The odd part of the exact power has as many bits as its order exceeds that of its last bit. Up to 64 none was
    // lost.
    const bool exact =
        may_be_exact && result.order() - static_cast<int>(n) * (a.order() - static_cast<int>(odd_bits)) < 64;
    if (n > product_limit && !exact) return power(x, n, 0, k < 0);
    return doubles_around(k < 0 ? wide_functions::one / result : result, false, exact ? 0 : margin);
  }

  static interval<double> rootn(double x, int k) {
    namespace w = wide_functions;
    const w::logarithm log = w::log(wide::of(x));
    const interval<double> root = enclose(w::exp((log.value >> (w::fixed_scale - log.scale)) / k));
    // An exact root is the one double strictly inside its enclosure.
    const double inner = step_magnitude(root.lower(), true, true);
    if (inner < root.upper() && pown(inner, k) == unchecked_interval(x, x)) return unchecked_interval(inner, inner);
    return root;
  }

 private:
  /// 32 u, in units of the last of 64 bits.
  static constexpr std::uint64_t margin = 64;
  /// The n-th power by products and one division is within n u.
  static constexpr std::uint64_t product_limit = 24;

  static interval<double> enclose(wide magnitude, bool negative = false) {
    return doubles_around(magnitude, negative, margin);
  }

  /// No formula subtracts numbers that are inexact.
  template <elementary F>
  static wide odd_function(wide a) {
    namespace w = wide_functions;
    using w::one;
    if constexpr (F == elementary::asin) {
      return w::angle(a, sqrt((one - a) * (one + a)), false);
    } else if constexpr (F == elementary::atan) {
      return w::angle(a, one, false);
    } else if constexpr (F == elementary::sinh) {
      const wide e = w::expm1(a);
      return (e + e / (e + one)).scaled(-1);
    } else if constexpr (F == elementary::tanh) {
      const wide e = w::expm1(a.scaled(1));
      return e / (e + one.scaled(1));
    } else if constexpr (F == elementary::asinh) {
      return w::log1p(a + a * a / (one + sqrt(one + a * a)));
    } else {
      static_assert(F == elementary::atanh);
      return w::log1p(a.scaled(1) / (one - a)).scaled(-1);
    }
  }

  /// x^y for y = +-n 2^exponent and x != 1.
  static interval<double> power(double x, std::uint64_t n, int exponent, bool negative) {
    namespace w = wide_functions;
    const w::logarithm log = w::log(wide::of(x));
    // y log x, from two 64-bit parts of the logarithm: it may reach 745, and its absolute error counts in full.
    const uint128 size = w::magnitude_of(log.value);
    const wide y = wide::of(n, exponent);
    const wide head = wide::of(size, log.scale);
    const wide tail = wide::of(size - head.in_units(log.scale), log.scale);
    const bool shrinks = negative != (log.value < 0);
    if ((y * head).order() > 10) return enclose(w::exp(w::to_fixed(y * head, shrinks)));
    const int shift = w::fixed_scale - y.exponent - head.exponent;
    const uint128 main = shift < 128 ? (uint128{y.significand} * head.significand) >> shift : 0;
    return enclose(w::exp(w::with_sign(main + (y * tail).in_units(w::fixed_scale), shrinks)));
  }
};

/// Through double.
template <>
struct kernel<float> {
  static interval<float> pi() { return narrow(kernel<double>::pi()); }

  template <elementary F>
  static interval<float> at(float x) {
    return narrow(kernel<double>::at<F>(x));
  }

  template <circular F>
  static circular_value<float> at(float x) {
    const circular_value<double> result = kernel<double>::at<F>(x);
    return {narrow(result.value), result.quadrant};
  }

  static interval<float> atan2(float y, float x) { return narrow(kernel<double>::atan2(y, x)); }
  static interval<float> pow(float x, float y) { return narrow(kernel<double>::pow(x, y)); }
  static interval<float> pown(float x, std::int64_t k) { return narrow(kernel<double>::pown(x, k)); }
  static interval<float> rootn(float x, int k) { return narrow(kernel<double>::rootn(x, k)); }

 private:
  static interval<float> narrow(const interval<double>& x) { return interval_cast<float>(x); }
};

}  // namespace veriroot::detail

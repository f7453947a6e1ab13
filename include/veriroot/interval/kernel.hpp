// Enclosures of the elementary functions at one point. This general form serves every number type.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <utility>
#include <veriroot/interval/series.hpp>

namespace veriroot::detail {

enum class elementary { exp, log, log2, log10, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh, expm1, log1p };
enum class circular { sin, cos, tan };

template <class T>
struct circular_value {
  interval<T> value;
  /// floor(x / (pi/2)) modulo 4, or -1 if that is not known.
  int quadrant;
};

/// Circular functions are not reduced beyond 2^this, where pi alone would take seconds. It is outside long double.
inline constexpr std::int64_t circular_order_limit = 1 << 16;

template <circular F, class T>
[[nodiscard]] circular_value<T> unreduced() {
  return {F == circular::tan ? interval<T>::entire() : interval<T>(-1, 1), -1};
}

/// While it lives, this thread's elementary functions over an exact T overflow and underflow at 2^+-orders: their
/// enclosures stay true, but reach to infinity or to 0 from there. 0 stands for no such limit.
template <class T>
class function_range {
 public:
  explicit function_range(int orders) : outer_(std::exchange(current, orders)) {}
  function_range(const function_range&) = delete;
  function_range& operator=(const function_range&) = delete;
  ~function_range() { current = outer_; }

  [[nodiscard]] static end_t<dyadic> limited(const end_t<dyadic>& x, rounding direction) {
    if (current == 0 || x.value.sign() == 0 || std::abs(x.value.order()) <= current) return x;
    return saturated<dyadic>(codec<dyadic>::read(x.value, direction), current, direction, codec<dyadic>::write);
  }

 private:
  static inline thread_local int current = 0;
  int outer_;
};

/// Arguments are finite and inside the domain, and the caller has dealt with those that have an exact result: 0, and 1
/// for the logarithms, acos and acosh. A type with a faster way specialises this.
template <class T>
struct kernel {
  using real = series::real;

  static interval<T> pi() {
    const precision_scope<dyadic> scope(bits());
    return result(series::pi());
  }

  template <elementary F>
  static interval<T> at(const T& x) {
    // Near 1 the digits of x beyond the working precision matter.
    const argument a(x);
    const precision_scope<dyadic> scope(bits() + a.closeness_to_one());
    return result(evaluate(F, a.enclosure()));
  }

  template <circular F>
  static circular_value<T> at(const T& x) {
    const argument a(x);
    const std::int64_t order = std::max<std::int64_t>(0, a.lower.order());
    // The reduction loses the bits above the point, and more near a multiple of pi/2.
    for (int extra = 16; order <= circular_order_limit && extra <= 64 * bits(); extra *= 2) {
      const precision_scope<dyadic> scope(bits() + static_cast<int>(order) + extra);
      const real right_angle = series::scaled(series::pi(), -1);
      const big_integer k = series::nearest_multiple(a.enclosure(), right_angle);
      const real rest = a.enclosure() - right_angle * dyadic(k);
      if (holds_zero(rest) || series::order(rest) > 0) continue;
      if (!k.is_zero() && series::order(rest) < -extra && 2 * extra <= 64 * bits()) continue;
      const int turns = (k.sign() * static_cast<int>(k.low_bits() & 3)) & 3;
      const precision_scope<dyadic> shorter(bits());
      return {result(evaluate(F, rest, turns)), (turns - int{low(rest).value.sign() < 0}) & 3};
    }
    return unreduced<F, T>();
  }

  /// The angle of (x, y). Requires y > 0 and x != 0.
  static interval<T> atan2(const T& y, const T& x) {
    const precision_scope<dyadic> scope(bits());
    const real angle = series::angle(argument(y).enclosure(), abs(argument(x).enclosure()));
    return result(ends<T>::sign(x) < 0 ? series::pi() - angle : angle);
  }

  /// Requires x > 0.
  static interval<T> pow(const T& x, const T& y) {
    const argument a(x);
    const precision_scope<dyadic> scope(bits() + series::exp_order_limit + a.closeness_to_one());
    return result(series::exp(argument(y).enclosure() * series::log(a.enclosure())));
  }

  /// Requires x > 0 and k != 0.
  static interval<T> pown(const T& x, std::int64_t k) {
    const argument a(x);
    if constexpr (is_exact_v<T>) {
      // An exact power of a fraction is k times as long. A high one is exact up to this many bits, which take some
      // milliseconds to reduce to lowest terms.
      constexpr std::int64_t low_power = 32;
      constexpr std::int64_t exact_bits = 1 << 15;
      const std::int64_t most =
          std::max(low_power, exact_bits / (a.lower.numerator.bit_length() + a.lower.denominator.bit_length()));
      if (-most <= k && k <= most) return repeated_product(interval<T>(x), k);
    }
    const precision_scope<dyadic> scope(bits() + 64);
    if (std::abs(static_cast<double>(k) * (std::abs(static_cast<double>(a.lower.order())) + 1)) < 0x1p60) {
      return result(repeated_product(a.enclosure(), k));
    }
    return result(series::exp(k * series::log(a.enclosure())));
  }

  /// Requires x > 0 and |k| >= 2.
  static interval<T> rootn(const T& x, int k) {
    const argument a(x);
    const precision_scope<dyadic> scope(bits() + series::exp_order_limit);
    if (k != 2) return result(series::exp(series::log(a.enclosure()) / k));
    if constexpr (is_exact_v<T>) {
      // The root of n/d is that of n d over d.
      const fraction& q = a.lower;
      const big_integer square = (q.numerator * q.denominator) << (q.exponent & 1);
      const big_integer root = integer_sqrt(square);
      if (root * root == square) {
        interval<T> guess(ends<T>::number(codec<T>::write({root, q.denominator, q.exponent >> 1}, rounding::up)));
        if (guess * guess == interval<T>(x)) return guess;
      }
    }
    return result(series::square_root(a.enclosure()));
  }

 private:
  struct argument {
    fraction lower;
    fraction upper;

    explicit argument(const T& x) : lower(codec<T>::read(x, rounding::down)), upper(codec<T>::read(x, rounding::up)) {}

    [[nodiscard]] real enclosure() const {
      return from_ends<dyadic>(codec<dyadic>::write(lower, rounding::down), codec<dyadic>::write(upper, rounding::up));
    }

    /// About the number of leading bits that |x| shares with 1.
    [[nodiscard]] int closeness_to_one() const {
      if (std::floating_point<T> || std::abs(lower.order()) > 1) return 0;
      const dyadic distance = exact_sum(dyadic(abs(lower.numerator), lower.exponent), dyadic(-lower.denominator));
      if (distance.sign() == 0) return 0;
      return static_cast<int>(std::max<std::int64_t>(0, lower.denominator.bit_length() - distance.order()));
    }
  };

  static int bits() { return working_precision<T>() + series::guard_bits(working_precision<T>()); }

  static interval<T> result(const real& x) {
    if constexpr (is_exact_v<T>) {
      const precision_scope<dyadic> scope(working_precision<T>());
      const real y = x + 0;
      return interval_cast<T>(from_ends<dyadic>(function_range<T>::limited(low(y), rounding::down),
                                                function_range<T>::limited(high(y), rounding::up)));
    } else {
      return interval_cast<T>(x);
    }
  }

  /// x^k for x > 0.
  template <class U>
  static interval<U> repeated_product(interval<U> x, std::int64_t k) {
    if (k < 0) x = 1 / x;
    interval<U> power = 1;
    for (; k != 0; k /= 2) {
      if (k % 2 != 0) power *= x;
      if (k / 2 != 0) x *= x;
    }
    return power;
  }

  /// No formula subtracts numbers that are close and inexact.
  static real evaluate(elementary f, const real& x) {
    const real a = abs(x);
    const bool negative = low(x).value.sign() < 0;
    const auto odd = [&](const real& y) { return negative ? -y : y; };
    const auto cosine = [&] { return series::square_root((1 - a) * (1 + a)); };
    switch (f) {
      case elementary::exp: return series::exp(x);
      case elementary::log: return series::log(x);
      case elementary::expm1: return series::expm1(x);
      case elementary::log1p: return series::log1p(x);
      case elementary::log2: return series::log(x) / series::log_of_two();
      case elementary::log10: return series::log(x) / series::log(10);
      case elementary::asin: return odd(series::angle(a, cosine()));
      case elementary::acos: return negative ? series::pi() - series::angle(cosine(), a) : series::angle(cosine(), a);
      case elementary::atan: return odd(series::angle(a, 1));
      case elementary::sinh: {
        const real e = series::expm1(a);
        return odd(e * (1 + 1 / (e + 1)) / 2);
      }
      case elementary::cosh: {
        const real e = series::exp(a);
        return (e + 1 / e) / 2;
      }
      case elementary::tanh: return odd(1 / (1 + 2 / series::expm1(2 * a)));
      case elementary::asinh: return odd(series::log1p(a + a * a / (1 + series::square_root(1 + a * a))));
      case elementary::acosh: return series::log1p(a - 1 + series::square_root((a - 1) * (a + 1)));
      case elementary::atanh: break;
    }
    const real growth = 2 * a / (1 - a);
    return odd(growth.is_bounded() ? series::log1p(growth) / 2 : real::at_least(dyadic()));
  }

  /// f(rest + turns pi/2).
  static real evaluate(circular f, const real& rest, int turns) {
    const auto sine = [&](int k) {
      const real y = k % 2 == 0 ? series::small_sin(rest) : series::small_cos(rest);
      return k % 4 < 2 ? y : -y;
    };
    if (f == circular::tan) return sine(turns) / sine(turns + 1);
    return sine(f == circular::sin ? turns : turns + 1);
  }
};

}  // namespace veriroot::detail

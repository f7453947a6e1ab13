// Arithmetic and conversions for Boost.Multiprecision's cpp_rational, and for mpq_rational, which needs GMP.
#pragma once

#include <boost/multiprecision/cpp_int.hpp>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <limits>
#include <utility>
#include <vector>
#include <veriroot/number/convert.hpp>
#include <veriroot/number/interruption.hpp>

#if __has_include(<gmp.h>)
#include <boost/multiprecision/gmp.hpp>
#endif

namespace veriroot {
namespace detail {

template <class T>
concept boost_rational =
    boost::multiprecision::is_number<T>::value &&
        int{boost::multiprecision::number_category<T>::value} == int{boost::multiprecision::number_kind_rational} &&
    !std::numeric_limits<T>::is_bounded;

}  // namespace detail

/// Arithmetic is exact. The working precision, 128 bits at first, is that of elementary functions and of pi.
template <detail::boost_rational T>
struct number_traits<T> : detail::thread_precision<boost::multiprecision::cpp_rational, 128> {
  static constexpr bool exact = true;
  static T add(const T& a, const T& b, rounding /*direction*/) {
    count_operation();
    return a + b;
  }
  static T multiply(const T& a, const T& b, rounding /*direction*/) {
    count_operation();
    return a * b;
  }
  static T divide(const T& a, const T& b, rounding /*direction*/) {
    count_operation();
    return a / b;
  }
  static int sign(const T& a) { return a.sign(); }

 private:
  /// Fractions are about as long as the working precision, and reducing one takes quadratic time.
  static void count_operation() {
    const auto words = static_cast<std::size_t>(precision() / 64 + 8);
    detail::heed_limits(words * words);
  }
};

namespace detail {

template <boost_rational T>
struct codec<T> {
  static fraction read(const T& x, rounding /*direction*/) {
    return {from_boost(numerator(x)), from_boost(denominator(x))};
  }

  static end_t<T> write(const fraction& x, rounding direction) {
    const int sign = x.numerator.sign();
    if (sign == 0) return T(0);
    if (std::abs(x.order()) > order_limit) return saturated<T>(x, order_limit, direction, write);
    const T magnitude(to_boost(x.exponent > 0 ? x.numerator << x.exponent : x.numerator),
                      to_boost(x.exponent < 0 ? x.denominator << -x.exponent : x.denominator));
    return sign < 0 ? T(-magnitude) : magnitude;
  }

 private:
  using integer = typename boost::multiprecision::component_type<T>::type;
  using limb = big_integer::limb;

  /// A number beyond 2^this, or below its reciprocal, would take over half a megabyte. It is bounded more loosely.
  static constexpr std::int64_t order_limit = 1 << 22;

  // Both conversions work by halves, so that they are nearly linear and use only what every Boost integer offers.

  static integer join(const limb* limbs, std::size_t count) {  // NOLINT(misc-no-recursion)
    if (count == 1) return integer(*limbs);
    const std::size_t half = count / 2;
    integer result = join(limbs + half, count - half);
    result <<= 64 * half;
    result += join(limbs, half);
    return result;
  }

  static void split(const integer& n, limb* limbs, std::size_t count) {  // NOLINT(misc-no-recursion)
    if (count == 1) {
      *limbs = n.template convert_to<limb>();
      return;
    }
    const std::size_t half = count / 2;
    const integer upper = n >> (64 * half);
    split(upper, limbs + half, count - half);
    split(integer(n - integer(upper << (64 * half))), limbs, half);
  }

  /// |n|, for n != 0.
  static integer to_boost(const big_integer& n) { return join(n.limbs().data(), n.limbs().size()); }

  static big_integer from_boost(const integer& n) {
    if (n.is_zero()) return {};
    const integer magnitude = abs(n);
    limb_list limbs(msb(magnitude) / 64 + 1);
    split(magnitude, limbs.data(), limbs.size());
    return {std::move(limbs), n.sign() < 0};
  }
};

}  // namespace detail
}  // namespace veriroot

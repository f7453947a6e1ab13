// Directed rounding and conversions for Boost.Multiprecision's MPFR numbers.
//
// Everything calls MPFR directly. Boost's own operators round to nearest, and some of its versions change a precision
// that all threads share while they evaluate an expression.
#pragma once

#include <algorithm>
#include <boost/multiprecision/mpfr.hpp>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>
#include <veriroot/number/decimal.hpp>
#include <veriroot/number/interruption.hpp>

namespace veriroot {
namespace detail {

/// Digits is 0 for a precision that is set at run time.
template <unsigned Digits, boost::multiprecision::mpfr_allocation_type Allocation,
          boost::multiprecision::expression_template_option Templates>
using mpfr_number =
    boost::multiprecision::number<boost::multiprecision::mpfr_float_backend<Digits, Allocation>, Templates>;

[[nodiscard]] constexpr mpfr_rnd_t mpfr_mode(rounding direction) {
  return direction == rounding::up ? MPFR_RNDU : MPFR_RNDD;
}

template <class T>
[[nodiscard]] mpfr_srcptr raw(const T& x) {
  return x.backend().data();
}

/// In newer versions of Boost, a run-time precision comes with `variable_precision_options`. Under the two that do not
/// preserve the source's precision, a copy or a move rounds to nearest.
template <class T>
struct mpfr_copying {};

template <class T>
requires requires { T::backend_type::thread_default_variable_precision_options(); }
struct mpfr_copying<T> {
  class copy_scope {
   public:
    copy_scope() {
      if (saved_ < options::preserve_source_precision) choose(options::preserve_source_precision);
    }
    ~copy_scope() {
      if (saved_ < options::preserve_source_precision) choose(saved_);
    }
    copy_scope(const copy_scope&) = delete;
    copy_scope(copy_scope&&) = delete;
    copy_scope& operator=(const copy_scope&) = delete;
    copy_scope& operator=(copy_scope&&) = delete;

   private:
    using options = decltype(T::thread_default_variable_precision_options());
    static void choose(options chosen) { T::thread_default_variable_precision_options(chosen); }

    options saved_ = T::thread_default_variable_precision_options();
  };
};

/// What an arithmetic operation counts for in `heed_limits`.
template <class T>
[[nodiscard]] std::size_t mpfr_operation_weight() {
  return static_cast<std::size_t>(working_precision<T>()) / 64 + 1;
}

/// A number of the working precision, as `set(mpfr_ptr)` leaves it.
template <class T, class Set>
[[nodiscard]] T make_mpfr(const Set& set) {
  heed_limits(mpfr_operation_weight<T>());
  const exact_copies<T> exact;
  T result;
  if constexpr (requires { number_traits<T>::exchange_precision(2); }) {
    mpfr_set_prec(result.backend().data(), working_precision<T>());
  }
  set(result.backend().data());
  return result;
}

/// 0 means that no precision_scope is open, and that Boost's default precision applies.
using mpfr_precision = thread_precision<mpfr_t, 0>;

}  // namespace detail

template <unsigned Digits, boost::multiprecision::mpfr_allocation_type Allocation,
          boost::multiprecision::expression_template_option Templates>
struct number_traits<detail::mpfr_number<Digits, Allocation, Templates>>
    : detail::mpfr_copying<detail::mpfr_number<Digits, Allocation, Templates>> {
  using number = detail::mpfr_number<Digits, Allocation, Templates>;
  static_assert(Digits != 1, "veriroot: a number type must hold the integers up to 256");

  static int precision() {
    const auto bits = [](unsigned digits) {
      return static_cast<int>(boost::multiprecision::detail::digits10_2_2(digits));
    };
    if constexpr (Digits == 0) {
      const int chosen = detail::mpfr_precision::precision();
      return chosen != 0 ? chosen : bits(number::default_precision());
    } else {
      return bits(Digits);
    }
  }
  static int exchange_precision(int bits) requires(Digits == 0) {
    return detail::mpfr_precision::exchange_precision(bits);
  }

  static number add(const number& a, const number& b, rounding direction) { return apply(mpfr_add, a, b, direction); }
  static number multiply(const number& a, const number& b, rounding direction) {
    return apply(mpfr_mul, a, b, direction);
  }
  static number divide(const number& a, const number& b, rounding direction) {
    return apply(mpfr_div, a, b, direction);
  }
  static number sqrt(const number& a, rounding direction) {
    return detail::make_mpfr<number>([&](mpfr_ptr r) { mpfr_sqrt(r, detail::raw(a), detail::mpfr_mode(direction)); });
  }

  /// The copy keeps the precision of a, so this is exact.
  static number negate(const number& a) {
    const detail::exact_copies<number> exact;
    number result = a;
    mpfr_neg(result.backend().data(), detail::raw(result), MPFR_RNDN);
    return result;
  }

  /// Exact for |k| <= 256, even where Boost's default precision is too short for that.
  static number small_integer(int k) requires(Digits == 0) {
    constexpr mpfr_prec_t enough = 8;
    const detail::exact_copies<number> exact;
    number result;
    if (mpfr_get_prec(detail::raw(result)) < enough) mpfr_set_prec(result.backend().data(), enough);
    mpfr_set_si(result.backend().data(), k, MPFR_RNDN);
    return result;
  }

  static number infinity() {
    number result;
    mpfr_set_inf(result.backend().data(), 1);
    return result;
  }
  /// MPFR can be built so that all threads share its constants and its range of exponents, without a lock.
  static bool is_thread_safe() { return mpfr_buildopt_tls_p() != 0; }
  static bool is_infinite(const number& a) { return mpfr_inf_p(detail::raw(a)) != 0; }
  static int sign(const number& a) { return mpfr_sgn(detail::raw(a)); }

 private:
  static number apply(decltype(&mpfr_add) operation, const number& a, const number& b, rounding direction) {
    return detail::make_mpfr<number>(
        [&](mpfr_ptr r) { operation(r, detail::raw(a), detail::raw(b), detail::mpfr_mode(direction)); });
  }
};

namespace detail {

template <unsigned Digits, boost::multiprecision::mpfr_allocation_type Allocation,
          boost::multiprecision::expression_template_option Templates>
struct codec<mpfr_number<Digits, Allocation, Templates>> {
  using number = mpfr_number<Digits, Allocation, Templates>;

  static fraction read(const number& x, rounding /*direction*/) {
    if (mpfr_zero_p(raw(x)) != 0) return {};
    boost::multiprecision::gmp_int whole;
    const std::int64_t exponent = mpfr_get_z_2exp(whole.data(), raw(x));
    limb_list limbs((mpz_sizeinbase(whole.data(), 2) + 63) / 64);
    mpz_export(limbs.data(), nullptr, -1, sizeof(big_integer::limb), 0, 0, whole.data());
    return {big_integer(std::move(limbs), mpz_sgn(whole.data()) < 0), 1, exponent};
  }

  static number write(const fraction& x, rounding direction) {
    const dyadic near = round_to_bits(x, working_precision<number>(), direction);
    const limb_list& limbs = near.significand.limbs();
    boost::multiprecision::gmp_int whole;
    mpz_import(whole.data(), limbs.size(), -1, sizeof(big_integer::limb), 0, 0, limbs.data());
    if (near.sign() < 0) mpz_neg(whole.data(), whole.data());
    // MPFR's exponents may have only 32 bits. Beyond either of these limits, all numbers of one sign round alike.
    const auto exponent = static_cast<mpfr_exp_t>(
        std::clamp<std::int64_t>(near.exponent, mpfr_get_emin() - near.significand.bit_length() - 2, mpfr_get_emax()));
    return make_mpfr<number>([&](mpfr_ptr r) { mpfr_set_z_2exp(r, whole.data(), exponent, mpfr_mode(direction)); });
  }

  static std::string to_decimal(const number& x, int significant_digits, rounding direction) {
    if (mpfr_zero_p(raw(x)) != 0) return "0";
    const auto count = static_cast<std::size_t>(significant_digits);
    std::string text(count + 7, '\0');  // MPFR asks for this much room.
    mpfr_exp_t exponent = 0;
    mpfr_get_str(text.data(), &exponent, 10, count, raw(x), mpfr_mode(direction));
    const bool negative = text.front() == '-';
    return spell_decimal(negative, text.substr(negative ? 1 : 0, count), exponent - 1, significant_digits);
  }
};

}  // namespace detail
}  // namespace veriroot

// The elementary functions over MPFR, which rounds them correctly.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <utility>
#include <veriroot/interval/kernel.hpp>
#include <veriroot/number/mpfr_traits.hpp>

namespace veriroot::detail {

/// MPFR keeps constants for each thread, and would leak them when the thread ends.
inline void free_mpfr_cache_with_thread() {
  struct owner {  // NOLINT(*-special-member-functions): the one object is never copied
    ~owner() { mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE); }
  };
  thread_local const owner cache;
}

template <unsigned Digits, boost::multiprecision::mpfr_allocation_type Allocation,
          boost::multiprecision::expression_template_option Templates>
struct kernel<mpfr_number<Digits, Allocation, Templates>> {
  using number = mpfr_number<Digits, Allocation, Templates>;

  static interval<number> pi() { return enclose(mpfr_const_pi); }

  template <elementary F>
  static interval<number> at(const number& x) {
    // In the order of `elementary`.
    const std::array functions = {mpfr_exp,   mpfr_log,   mpfr_log2,  mpfr_log10, mpfr_asin,
                                  mpfr_acos,  mpfr_atan,  mpfr_sinh,  mpfr_cosh,  mpfr_tanh,
                                  mpfr_asinh, mpfr_acosh, mpfr_atanh, mpfr_expm1, mpfr_log1p};
    return enclose(std::get<static_cast<std::size_t>(F)>(functions), raw(x));
  }

  template <circular F>
  static circular_value<number> at(const number& x) {
    if (mpfr_get_exp(raw(x)) > circular_order_limit) return unreduced<F, number>();
    // A correctly rounded sine and cosine have the right signs at any precision.
    boost::multiprecision::mpfr_float_backend<2> sine;
    boost::multiprecision::mpfr_float_backend<2> cosine;
    mpfr_sin_cos(sine.data(), cosine.data(), raw(x), MPFR_RNDA);
    const bool below = mpfr_sgn(sine.data()) < 0;
    const bool left = mpfr_sgn(cosine.data()) < 0;
    const std::array functions = {mpfr_sin, mpfr_cos, mpfr_tan};
    return {enclose(std::get<static_cast<std::size_t>(F)>(functions), raw(x)), 2 * int{below} + int{below != left}};
  }

  static interval<number> atan2(const number& y, const number& x) { return enclose(mpfr_atan2, raw(y), raw(x)); }
  static interval<number> pow(const number& x, const number& y) { return enclose(mpfr_pow, raw(x), raw(y)); }
  static interval<number> pown(const number& x, std::int64_t k) {
    if (std::in_range<int>(k)) return enclose(mpfr_pow_si, raw(x), static_cast<int>(k));
    // MPFR takes a long, which may have only 32 bits.
    const boost::multiprecision::mpz_int exponent(k);
    return enclose(mpfr_pow_z, raw(x), exponent.backend().data());
  }

  static interval<number> rootn(const number& x, int k) {
    const interval<number> root = enclose(mpfr_rootn_ui, raw(x), static_cast<std::uint32_t>(std::abs(std::int64_t{k})));
    return k > 0 ? root : 1 / root;
  }

 private:
  /// Rounds down, and takes the next number as the upper end unless that was exact.
  template <class Function, class... Arguments>
  static interval<number> enclose(Function function, Arguments... arguments) {
    constexpr std::size_t operations = 100;  // About what an elementary function costs.
    heed_limits(operations * mpfr_operation_weight<number>());
    free_mpfr_cache_with_thread();
    const exact_copies<number> copies;
    bool exact = false;
    auto lower = make_mpfr<number>([&](mpfr_ptr r) { exact = function(r, arguments..., MPFR_RNDD) == 0; });
    number upper = lower;
    if (!exact) mpfr_nextabove(upper.backend().data());
    return unchecked_interval(std::move(lower), std::move(upper));
  }
};

}  // namespace veriroot::detail

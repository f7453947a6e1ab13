// The value of one tape operation at a point, from MPFR.
#pragma once

#include <mpfr.h>

#include <array>
#include <cmath>
#include <veriroot/expression/operation.hpp>
#include <veriroot/interval.hpp>

namespace veriroot::testing::simd {

class reference_number {
 public:
  explicit reference_number(double x) {
    mpfr_init2(value_, 53);
    mpfr_set_d(value_, x, MPFR_RNDN);
  }
  reference_number(const reference_number&) = delete;
  reference_number& operator=(const reference_number&) = delete;
  ~reference_number() { mpfr_clear(value_); }
  [[nodiscard]] mpfr_ptr get() { return value_; }

 private:
  mpfr_t value_;
};

/// The exact value, rounded to a double in the given direction. It is NaN where MPFR finds none.
inline double rounded_value(detail::op kind, int parameter, const std::array<double, 3>& at, mpfr_rnd_t direction) {
  using detail::op;
  reference_number first(at[0]);
  reference_number second(at[1] == 0 ? 0.0 : at[1]);
  mpfr_ptr a = first.get();
  mpfr_ptr b = second.get();
  if (at[0] == 0) mpfr_set_zero(a, 1);
  switch (kind) {
    case op::multiply: mpfr_mul(a, a, b, direction); break;
    case op::power: mpfr_pow_si(a, a, parameter, direction); break;
    case op::divide: mpfr_div(a, a, b, direction); break;
    case op::root: mpfr_rootn_ui(a, a, static_cast<unsigned long>(parameter), direction); break;
    case op::real_power: mpfr_pow(a, a, b, direction); break;
    case op::sqrt: mpfr_sqrt(a, a, direction); break;
    case op::exp: mpfr_exp(a, a, direction); break;
    case op::log: mpfr_log(a, a, direction); break;
    case op::sin: mpfr_sin(a, a, direction); break;
    case op::cos: mpfr_cos(a, a, direction); break;
    case op::tan: mpfr_tan(a, a, direction); break;
    case op::asin: mpfr_asin(a, a, direction); break;
    case op::acos: mpfr_acos(a, a, direction); break;
    case op::atan: mpfr_atan(a, a, direction); break;
    case op::sinh: mpfr_sinh(a, a, direction); break;
    case op::cosh: mpfr_cosh(a, a, direction); break;
    case op::tanh: mpfr_tanh(a, a, direction); break;
    case op::asinh: mpfr_asinh(a, a, direction); break;
    case op::acosh: mpfr_acosh(a, a, direction); break;
    case op::atanh: mpfr_atanh(a, a, direction); break;
    case op::atan2: mpfr_atan2(a, a, b, direction); break;
    case op::abs: return std::fabs(at[0]);
    case op::sign: return mpfr_sgn(a);
    case op::min: return std::fmin(at[0], at[1]);
    case op::max: return std::fmax(at[0], at[1]);
    default: return at[0] < 0 || (at[0] == 0 && parameter != 1) ? at[1] : at[2];
  }
  return mpfr_get_d(a, direction);
}

/// The tightest interval around the value, or the empty one where the operation is undefined.
inline interval<double> exact_value(detail::op kind, int parameter, const std::array<double, 3>& at) {
  using detail::op;
  const auto [a, b, c] = at;
  const bool undefined = (kind == op::divide && b == 0) || (kind == op::power && parameter < 0 && a == 0) ||
                         (kind == op::real_power && (a < 0 || (a == 0 && b <= 0))) || (kind == op::log && a == 0) ||
                         (kind == op::atanh && std::fabs(a) == 1) || (kind == op::atan2 && a == 0 && b == 0);
  const double lower = rounded_value(kind, parameter, at, MPFR_RNDD);
  if (undefined || std::isnan(lower)) return interval<double>::empty();
  return {lower, rounded_value(kind, parameter, at, MPFR_RNDU)};
}

/// The tightest interval around offset + the sum of coefficients[k] at[k].
inline interval<double> exact_sum(double offset, const std::array<double, 3>& coefficients,
                                  const std::array<double, 3>& at) {
  reference_number sum(offset);
  mpfr_prec_round(sum.get(), 4400, MPFR_RNDN);  // Enough for every product of two doubles, from the least to the most.
  for (std::size_t k = 0; k < 3; ++k) {
    mpfr_fma(sum.get(), reference_number(coefficients[k]).get(), reference_number(at[k]).get(), sum.get(), MPFR_RNDN);
  }
  return {mpfr_get_d(sum.get(), MPFR_RNDD), mpfr_get_d(sum.get(), MPFR_RNDU)};
}

}  // namespace veriroot::testing::simd

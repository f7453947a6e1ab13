// The special functions to at least 130 bits, without Arb: from MPFR where it has them, and else from their series.
#pragma once

#include "interval/oracle.hpp"

namespace oracle {

inline real not_a_number() { return std::numeric_limits<real>::quiet_NaN(); }
inline real half_turn() { return acos(real(-1)); }

inline real by_mpfr(int (*f)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t), const real& x) {
  real y;
  f(raw(y), raw(x), MPFR_RNDN);
  return y;
}

inline real log_gamma(const real& x) {
  real y;
  int sign = 0;
  mpfr_lgamma(raw(y), &sign, raw(x), MPFR_RNDN);
  return y;
}

/// J for `sign` -1, and I for 1. It needs |x| <= 40, where the series loses under 120 bits.
inline real first_kind(int sign, const real& order, const real& x) {
  if (order < 0 && order == floor(order)) return pow(real(sign), order) * first_kind(sign, -order, x);
  real term = pow(x / 2, order) / by_mpfr(mpfr_gamma, order + 1);
  real sum;
  for (int k = 1; k < 170; ++k) {
    sum += term;
    term *= sign * x * x / (4 * k * (order + k));
  }
  return sum;
}

/// Y for `sign` -1, and K for 1. An integer order is moved by 2^-170.
inline real second_kind(int sign, const real& order, const real& x) {
  const real n = order == floor(order) ? order + ldexp(real(1), -170) : order;
  const real angle = n * half_turn();
  if (x <= 0) return not_a_number();
  if (sign < 0) return (first_kind(sign, n, x) * cos(angle) - first_kind(sign, -n, x)) / sin(angle);
  return half_turn() / 2 * (first_kind(sign, -n, x) - first_kind(sign, n, x)) / sin(angle);
}

/// The power series of y'' = x y, for |x| <= 20.
inline real airy_bi(const real& x) {
  real even = 1 / (pow(real(3), real(1) / 6) * by_mpfr(mpfr_gamma, real(2) / 3));
  real odd = x * pow(real(3), real(1) / 6) / by_mpfr(mpfr_gamma, real(1) / 3);
  real sum;
  for (int k = 3; k < 600; k += 3) {
    sum += even + odd;
    even *= x * x * x / (k * (k - 1));
    odd *= x * x * x / (k * (k + 1));
  }
  return sum;
}

/// Newton's iteration falls to the solution of w e^w = x from above, as that is convex.
inline real lambert(const real& x) {
  if (x < -exp(real(-1))) return not_a_number();
  real w = x > 3 ? log(x) : x;
  for (real step = 1; abs(step) > ldexp(abs(w), -400); w -= step) step = (w - x * exp(-w)) / (1 + w);
  return w;
}

/// K(m) or E(m), from the arithmetic-geometric mean.
inline real elliptic(bool is_second_kind, const real& m) {
  if (m >= 1) return m == 1 && is_second_kind ? real(1) : not_a_number();
  real a = 1;
  real b = sqrt(1 - m);
  real loss = m / 2;
  for (int k = 0; k < 24; ++k) {
    loss += ldexp((a - b) * (a - b), k - 2);
    b = sqrt(std::exchange(a, (a + b) / 2) * b);
  }
  return half_turn() / (2 * a) * (is_second_kind ? 1 - loss : real(1));
}

}  // namespace oracle

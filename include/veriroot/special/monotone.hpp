// The special functions that are monotone: the error functions, Lambert's W and the complete elliptic integrals.
#pragma once

#include <string_view>
#include <veriroot/autodiff/derived.hpp>
#include <veriroot/special/arb.hpp>

namespace veriroot::detail::special {

inline void erf_ball(arb_struct* y, const arb_struct* /*p*/, const arb_struct* x, slong bits) {
  arb_hypgeom_erf(y, x, bits);
}
inline void erfc_ball(arb_struct* y, const arb_struct* /*p*/, const arb_struct* x, slong bits) {
  arb_hypgeom_erfc(y, x, bits);
}
inline void lambert_ball(arb_struct* y, const arb_struct* /*p*/, const arb_struct* x, slong bits) {
  arb_lambertw(y, x, 0, bits);
}

/// erf, or 1 - erf.
template <bool IsComplement>
struct error_rules : smooth_rules {
  static constexpr std::string_view name = IsComplement ? "erfc" : "erf";

  template <class T>
  static interval<T> enclosure(const interval<T>& x) {
    const interval<T> y = monotone(x, !IsComplement, [](const end_t<T>& t) {
      if (ends<T>::is_infinite(t)) return interval<T>(IsComplement ? 1 - ends<T>::sign(t) : ends<T>::sign(t));
      return at<T>(IsComplement ? erfc_ball : erf_ball, t);
    });
    return intersect(y, interval<T>(-1, 1) + int{IsComplement});
  }
  /// Its limits are not reached.
  template <class T>
  static interval<T> preimage(const interval<T>& y, const interval<T>& x) {
    const bool is_beyond = is_at_most(y, int{IsComplement} - 1) || is_at_most(-y, -1 - int{IsComplement});
    return is_beyond ? interval<T>::empty() : x;
  }
  template <class V>
  static V derivative(const V& x) {
    return exp(-sqr(x)) * (V(IsComplement ? -2 : 2) / sqrt(V(pi)));
  }
};

/// The principal branch, which rises from -1 at -1/e.
struct lambert_rules {
  static constexpr std::string_view name = "lambertw";

  template <class T>
  static interval<T> edge() {
    return -exp(interval<T>(-1));
  }
  template <class T>
  static interval<T> enclosure(const interval<T>& x) {
    using ops = ends<T>;
    const interval<T> start = edge<T>();
    if (high(x) < low(start)) return interval<T>::empty();
    return from_ends<T>(high(start) < low(x) ? low(at<T>(lambert_ball, low(x))) : ops::of(-1),
                        x.is_bounded_above() ? high(at<T>(lambert_ball, ops::max(high(x), high(start)))) : high(x));
  }
  template <class T>
  static regularity domain(const interval<T>& x) {
    return high(edge<T>()) < low(x) ? regularity::smooth : regularity::unknown;
  }
  template <class V>
  static V derivative(const V& x) {
    const V w = value_by<lambert_rules>(x, V());
    return exp(-w) / (1 + w);
  }
  template <class T>
  static interval<T> preimage(const interval<T>& y, const interval<T>& /*x*/) {
    return not_below(y, -1) * exp(not_below(y, -1));
  }
};

/// Derivative number k of K(m) = (pi/2) F(1/2, 1/2; 1; m), or of E(m) = (pi/2) F(-1/2, 1/2; 1; m). With a for the first
/// argument, it is (pi/2) (a)_k (1/2)_k F(a + k, 1/2 + k; 1 + k; m) / k!.
template <bool IsSecondKind>
void elliptic_ball(arb_struct* y, const arb_struct* k, const arb_struct* m, slong bits) {
  const auto count = static_cast<ulong>(arf_get_si(arb_midref(k), ARF_RND_NEAR));
  std::array<ball, 3> arguments;
  ball factor;
  ball rising;
  arb_const_pi(factor, bits);
  arb_mul_2exp_si(factor, factor, -1);
  for (std::size_t i = 0; i < 3; ++i) {
    arb_set_d(arguments[i], std::array{IsSecondKind ? -0.5 : 0.5, 0.5, 1.0}[i]);
    arb_rising_ui(rising, arguments[i], count, bits);
    if (i < 2) arb_mul(factor, factor, rising, bits);
    arb_add_ui(arguments[i], arguments[i], count, bits);
  }
  arb_hypgeom_2f1(y, arguments[0], arguments[1], arguments[2], m, 1, bits);
  arb_mul(y, y, factor, bits);
}

/// The parameter is the order of a derivative. Each is a multiple of the integral of sin^2k t (1 - m sin^2 t)^(-a - k)
/// over a right angle, so those of K rise with m, and those of E fall.
template <bool IsSecondKind>
struct elliptic_rules {
  static constexpr std::string_view name = IsSecondKind ? "ellipe" : "ellipk";

  template <class T>
  static interval<T> enclosure(const interval<T>& m, const interval<T>& k) {
    using ops = ends<T>;
    const bool is_e = IsSecondKind && count_in(k) == 0;
    return monotone(-not_below(-m, -1), !IsSecondKind, [&](const end_t<T>& t) {
      if (ops::is_infinite(t)) return is_e ? limit_at_infinity<T>(1) : interval<T>();
      if (t == ops::of(1)) return is_e ? interval<T>(1) : limit_at_infinity<T>(IsSecondKind ? -1 : 1);
      return at<T>(elliptic_ball<IsSecondKind>, t, k);
    });
  }
  template <class T>
  static regularity domain(const interval<T>& m, const interval<T>& k) {
    return regularity_of::above(-m, -1,
                                IsSecondKind && count_in(k) == 0 ? regularity::continuous : regularity::unknown);
  }
  /// Below 1, K is positive and E exceeds 1.
  template <class T>
  static interval<T> preimage(const interval<T>& y, const interval<T>& m, const interval<T>& k) {
    return count_in(k) == 0 && is_at_most(y, int{IsSecondKind}) ? not_below(m, 1) : m;
  }
  template <class V>
  static V derivative(const V& m, const V& k) {
    return value_by<elliptic_rules>(m, k + 1);
  }
};

}  // namespace veriroot::detail::special

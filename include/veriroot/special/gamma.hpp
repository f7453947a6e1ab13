// The gamma function, its logarithm and the derivatives of that. They are monotone or convex between their poles, which
// are 0 and the negative integers.
#pragma once

#include <string_view>
#include <veriroot/autodiff/derived.hpp>
#include <veriroot/special/arb.hpp>

namespace veriroot::detail::special {

inline void gamma_size_ball(arb_struct* y, const arb_struct* /*p*/, const arb_struct* x, slong bits) {
  arb_gamma(y, x, bits);
  arb_abs(y, y);
}

inline void log_gamma_ball(arb_struct* y, const arb_struct* p, const arb_struct* x, slong bits) {
  if (arb_is_positive(x) != 0) return arb_lgamma(y, x, bits);
  gamma_size_ball(y, p, x, bits);
  arb_log(y, y, bits);
}

/// Derivative number k of pi cot(pi x).
inline void cotangent_ball(arb_struct* y, slong k, const arb_struct* x, slong bits) {
  owned<arb_poly_struct> line;
  owned<arb_poly_struct> series;
  ball factor;
  arb_poly_set_coeff_si(line, 1, 1);
  arb_poly_set_coeff_arb(line, 0, x);
  arb_poly_cot_pi_series(series, line, k + 1, bits);
  arb_poly_get_coeff_arb(y, series, k);
  arb_const_pi(factor, bits);
  arb_mul(y, y, factor, bits);
  arb_fac_ui(factor, static_cast<ulong>(k), bits);
  arb_mul(y, y, factor, bits);
}

/// Derivative number k of the digamma function. Arb's time grows with -x, so a negative x is reflected:
/// digamma(x) = digamma(1 - x) - pi cot(pi x).
inline void polygamma_ball(arb_struct* y, const arb_struct* k, const arb_struct* x, slong bits) {
  if (arb_is_zero(k) != 0) return arb_digamma(y, x, bits);
  std::array<owned<acb_struct>, 3> numbers;
  acb_set_arb(numbers[1], k);
  acb_set_arb(numbers[2], x);
  const bool is_reflected = arb_is_negative(x) != 0;
  if (is_reflected) {
    acb_neg(numbers[2], numbers[2]);
    acb_add_ui(numbers[2], numbers[2], 1, bits);
  }
  acb_polygamma(numbers[0], numbers[1], numbers[2], bits);
  acb_get_real(y, numbers[0]);
  if (!is_reflected) return;
  const slong count = arf_get_si(arb_midref(k), ARF_RND_NEAR);
  ball waves;
  cotangent_ball(waves, count, x, bits);
  if (count % 2 != 0) arb_neg(y, y);
  arb_sub(y, y, waves, bits);
}

template <class T>
[[nodiscard]] interval<T> poles_in(const interval<T>& x) {
  return integers_in(intersect(x, interval<T>::at_most(T(0))));
}

/// The hull of `rule` on the parts of x that a pole divides, or `otherwise` if there are several poles. So `rule` gets
/// a branch: an interval with at most one pole, which is an end and not all of it.
template <class T, class Rule>
[[nodiscard]] interval<T> by_branches(const interval<T>& x, const interval<T>& otherwise, const Rule& rule) {
  const interval<T> pole = poles_in(x);
  if (pole.is_empty()) return rule(x);
  if (!(low(pole) == high(pole))) return otherwise;
  return hull(low(x) < low(pole) ? rule(from_ends<T>(low(x), low(pole))) : interval<T>::empty(),
              high(pole) < high(x) ? rule(from_ends<T>(high(pole), high(x))) : interval<T>::empty());
}

/// f at an end of a branch, where it tends to the infinity of `sign` at a pole or at infinity.
template <class T>
[[nodiscard]] interval<T> at_end(ball_function f, const end_t<T>& t, int sign, const interval<T>& k = {}) {
  if (ends<T>::is_infinite(t) || !poles_in(from_ends<T>(t, t)).is_empty()) return limit_at_infinity<T>(sign);
  return at<T>(f, t, k);
}

/// The range of f on a bounded branch where it is convex. It is greatest at an end, and lies above each tangent. The
/// derivative of f is polygamma number `slope_order`, times f itself if `is_relative`.
template <class T>
[[nodiscard]] interval<T> convex_range(ball_function f, const interval<T>& k, const interval<T>& x,
                                       const interval<T>& slope_order, bool is_relative) {
  const interval<T> left = at_end<T>(f, low(x), 1, k);
  if (low(x) == high(x)) return left;
  const interval<T> right = at_end<T>(f, high(x), 1, k);
  if (ends<T>::sign(low(at_end<T>(polygamma_ball, low(x), -1, slope_order))) >= 0)
    return from_ends<T>(low(left), high(right));
  if (ends<T>::sign(high(at_end<T>(polygamma_ball, high(x), 1, slope_order))) <= 0)
    return from_ends<T>(low(right), high(left));
  const T centre = mid(x);
  const interval<T> value = at<T>(f, centre, k);
  const interval<T> slope = at<T>(polygamma_ball, centre, slope_order) * (is_relative ? value : interval<T>(1));
  return from_ends<T>(low(value + slope * (x - interval<T>(centre))), ends<T>::max(high(left), high(right)));
}

/// |gamma| or its logarithm on a branch. Both are convex, as the derivative of digamma is positive, and rise from 2 on.
template <class T>
[[nodiscard]] interval<T> gamma_size(const interval<T>& x, bool is_logarithm) {
  const ball_function f = is_logarithm ? log_gamma_ball : gamma_size_ball;
  const interval<T> rising = monotone(not_below(x, 2), true, [f](const end_t<T>& t) { return at_end<T>(f, t, 1); });
  return low(x) < ends<T>::of(2) ? hull(rising, convex_range<T>(f, {}, -not_below(-x, -2), {}, !is_logarithm)) : rising;
}

/// `Rules` has `on_branch`.
template <class Rules>
struct rules_with_poles {
  template <class T>
  static regularity domain(const interval<T>& x, const auto&... /*k*/) {
    return poles_in(x).is_empty() ? regularity::smooth : regularity::unknown;
  }
  /// Beside a pole the values are large, though the hull of the two sides may be the whole line.
  template <class T>
  static interval<T> preimage(const interval<T>& y, const interval<T>& x, const auto&... k) {
    return by_branches(x, x, [&](const interval<T>& part) {
      return disjoint(Rules::on_branch(part, k...), y) ? interval<T>::empty() : part;
    });
  }
};

/// The parameter is the order k of a derivative of digamma. For odd k it is k! times the sum of (x + n)^-(k+1), which
/// is positive and convex, and falls to 0 for x > 0. So for even k it rises.
struct polygamma_rules : rules_with_poles<polygamma_rules> {
  static constexpr std::string_view name = "digamma";

  template <class T>
  static interval<T> on_branch(const interval<T>& x, const interval<T>& k) {
    const auto end = [&](const end_t<T>& t, int sign) {
      return ends<T>::is_infinite(t) && count_in(k) > 0 ? interval<T>() : at_end<T>(polygamma_ball, t, sign, k);
    };
    if (count_in(k) % 2 == 0) return from_ends<T>(low(end(low(x), -1)), high(end(high(x), 1)));
    if (ends<T>::sign(high(x)) > 0) return from_ends<T>(low(end(high(x), 1)), high(end(low(x), 1)));
    return not_below(convex_range(polygamma_ball, k, x, k + 1, false), 0);
  }
  template <class T>
  static interval<T> enclosure(const interval<T>& x, const interval<T>& k) {
    const interval<T> all = count_in(k) % 2 == 0 ? interval<T>::entire() : interval<T>::at_least(T(0));
    return by_branches(x, all, [&](const interval<T>& part) { return on_branch(part, k); });
  }
  template <class V>
  static V derivative(const V& x, const V& k) {
    return value_by<polygamma_rules>(x, k + 1);
  }
};

/// gamma, or the logarithm of its size.
template <bool IsLogarithm>
struct gamma_rules : rules_with_poles<gamma_rules<IsLogarithm>> {
  static constexpr std::string_view name = IsLogarithm ? "lgamma" : "gamma";

  /// Gamma is negative just above each odd pole.
  template <class T>
  static interval<T> on_branch(const interval<T>& x) {
    const interval<T> size = gamma_size(x, IsLogarithm);
    if (IsLogarithm) return size;
    const bool is_negative =
        ends<T>::sign(low(x)) < 0 && integers_in(floor(from_ends<T>(low(x), low(x))) / 2).is_empty();
    return is_negative ? -not_below(size, 0) : not_below(size, 0);
  }
  template <class T>
  static interval<T> enclosure(const interval<T>& x) {
    return by_branches(x, interval<T>::entire(), on_branch<T>);
  }
  /// Gamma is never 0.
  template <class T>
  static interval<T> preimage(const interval<T>& y, const interval<T>& x) {
    return !IsLogarithm && y == interval<T>() ? interval<T>::empty() : rules_with_poles<gamma_rules>::preimage(y, x);
  }
  template <class V>
  static V derivative(const V& x) {
    const V digamma = value_by<polygamma_rules>(x, V());
    return IsLogarithm ? digamma : digamma * value_by<gamma_rules>(x, V());
  }
};

}  // namespace veriroot::detail::special

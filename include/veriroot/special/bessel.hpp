// The Bessel functions of a real order. The facts about them are in chapter 10 of the DLMF.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>
#include <veriroot/autodiff/derived.hpp>
#include <veriroot/special/arb.hpp>
#include <veriroot/special/oscillation.hpp>

namespace veriroot::detail::special {

enum class bessel : std::uint8_t { j, y, i, k };

template <bessel Kind>
void bessel_ball(arb_struct* y, const arb_struct* order, const arb_struct* x, slong bits) {
  constexpr std::array functions{arb_hypgeom_bessel_j, arb_hypgeom_bessel_y, arb_hypgeom_bessel_i,
                                 arb_hypgeom_bessel_k};
  functions[static_cast<std::size_t>(Kind)](y, order, x, bits);
}
inline void sin_pi_ball(arb_struct* y, const arb_struct* p, const arb_struct* /*x*/, slong bits) {
  arb_sin_pi(y, p, bits);
}
inline void cos_pi_ball(arb_struct* y, const arb_struct* p, const arb_struct* /*x*/, slong bits) {
  arb_cos_pi(y, p, bits);
}

// The next four require an order that is bounded and not negative, and x >= 0.

/// J or Y at t > 0. Their series magnify the width of an order by about e^t. But for t >= order + 1, Schlaefli's
/// integrals bound the derivative by the order: it is at most pi/2 + 1 + 2/pi.
template <bessel Kind, class T>
[[nodiscard]] interval<T> cylinder_at(const interval<T>& order, const end_t<T>& t) {
  if (low(order) == high(order) || t < high(order + 1)) return at<T>(bessel_ball<Kind>, t, order);
  return at<T>(bessel_ball<Kind>, t, from_ends<T>(low(order), low(order))) + 4 * (order - order);
}

/// J or Y for x > 0, from Bessel's equation, and from J^2 + Y^2, which falls (Nicholson).
template <bessel Kind, class T>
[[nodiscard]] interval<T> cylinder_waves(const interval<T>& order, const interval<T>& x) {
  const auto own = [&](const end_t<T>& t) { return cylinder_at<Kind, T>(order, t); };
  const auto both = [&](const T& t) {
    return std::pair(own(t), order / interval<T>(t) * own(t) - cylinder_at<Kind, T>(order + 1, t));
  };
  if (low(x) == high(x)) return own(low(x));
  const arc_bounds<T> y = x.is_bounded() ? solution_on(x, sqr(order / x) - 1, -1 / x, both) : arc_bounds<T>();
  const interval<T> near = tightened(x, y.value, y.slope, own);
  if (near.is_bounded() && subset(x - x, interval<T>(-1, 1))) return near;
  const interval<T> square =
      sqr(cylinder_at<bessel::j, T>(order, low(x))) + sqr(cylinder_at<bessel::y, T>(order, low(x)));
  return intersect(near, sqrt(square) * interval<T>(-1, 1));
}

/// Up to its order J rises, and so does Y up to that or to 2. J of order 0 falls up to 3, and no J exceeds 1 in size.
template <bessel Kind, class T>
[[nodiscard]] interval<T> cylinder(const interval<T>& order, const interval<T>& x) {
  using ops = ends<T>;
  const bool falls = Kind == bessel::j && order == interval<T>();
  const end_t<T> turn = ops::max(low(order), ops::of(falls ? 3 : Kind == bessel::y ? 2 : 0));
  if (ops::sign(turn) == 0 && holds_zero(x)) return interval<T>(-1, 1);
  interval<T> y = monotone(intersect(x, from_ends<T>(ops::of(0), turn)), !falls, [&](const end_t<T>& t) {
    if (ops::sign(t) > 0) return cylinder_at<Kind, T>(order, t);
    return Kind == bessel::y ? limit_at_infinity<T>(-1) : interval<T>(int{falls});
  });
  if (turn < high(x)) y = hull(y, cylinder_waves<Kind>(order, from_ends<T>(ops::max(turn, low(x)), high(x))));
  return Kind == bessel::j ? within_unit(y) : y;
}

/// I rises with x and falls with the order. K does the opposite.
template <bessel Kind, class T>
[[nodiscard]] interval<T> modified(const interval<T>& order, const interval<T>& x) {
  using ops = ends<T>;
  constexpr bool rises = Kind == bessel::i;
  const auto corner = [](const end_t<T>& t, const end_t<T>& n) {
    if (ops::is_infinite(t)) return rises ? limit_at_infinity<T>(1) : interval<T>();
    if (ops::sign(t) == 0) return rises ? interval<T>(int{ops::sign(n) == 0}) : limit_at_infinity<T>(1);
    return at<T>(bessel_ball<Kind>, t, from_ends<T>(n, n));
  };
  if (x.is_empty()) return x;
  const interval<T> least = rises ? corner(low(x), high(order)) : corner(high(x), low(order));
  const interval<T> most = rises ? corner(high(x), low(order)) : corner(low(x), high(order));
  return not_below(between<T>(low(least), high(most)), 0);
}

/// The parameter is the order. Each function needs x > 0. J and I also take 0 if the order is positive, and every x if
/// it is an integer.
template <bessel Kind>
struct bessel_rules {
  static constexpr std::string_view name =
      std::array{"besselj", "bessely", "besseli", "besselk"}[static_cast<std::size_t>(Kind)];
  static constexpr bool is_first_kind = Kind == bessel::j || Kind == bessel::i;

  template <class T>
  static interval<T> enclosure(const interval<T>& x, const interval<T>& order) {
    if (!order.is_bounded()) return interval<T>::entire();
    if (!is_first_kind || integers_in(order).is_empty()) return on_the_right(order, not_below(x, 0));
    if (!is_integer(order)) return ends<T>::sign(low(x)) > 0 ? on_the_right(order, x) : interval<T>::entire();
    // These have the parity of their order, and the order -n gives (-1)^n J or I.
    const auto half = [&](const interval<T>& a) { return on_the_right(abs(order), a); };
    if (is_integer(order / 2)) return half(abs(x));
    return odd_extension(Kind == bessel::j && ends<T>::sign(low(order)) < 0 ? -x : x, half);
  }
  template <class T>
  static regularity domain(const interval<T>& x, const interval<T>& order) {
    if (is_first_kind && is_integer(order)) return regularity::smooth;
    return regularity_of::above(
        x, 0, is_first_kind && ends<T>::sign(low(order)) > 0 ? regularity::continuous : regularity::unknown);
  }
  /// For x > 0, K is positive. So is I if the order is not negative, and then J up to x = order + 1.
  template <class T>
  static interval<T> preimage(const interval<T>& y, const interval<T>& x, const interval<T>& order) {
    const bool is_positive = Kind == bessel::k || (is_first_kind && is_at_most(-order, 0) &&
                                                   (Kind == bessel::i || is_at_most(x - order, 1)));
    return is_positive && is_at_most(y, 0) ? -not_below(-x, 0) : x;
  }
  template <class V>
  static V derivative(const V& x, const V& order) {
    const V below = value_by<bessel_rules>(x, order - 1);
    const V above = value_by<bessel_rules>(x, order + 1);
    return Kind == bessel::j || Kind == bessel::y ? (below - above) / 2
                                                  : (below + above) / (Kind == bessel::i ? 2 : -2);
  }

 private:
  template <class T>
  static bool is_integer(const interval<T>& order) {
    return low(order) == high(order) && !integers_in(order).is_empty();
  }

  /// For x >= 0. A negative order has the connection formulas.
  template <class T>
  static interval<T> on_the_right(const interval<T>& order, const interval<T>& x) {
    using range = interval<T>;
    constexpr bool is_modified = Kind == bessel::i || Kind == bessel::k;
    const range n = abs(order);
    range y;
    if constexpr (is_modified) {
      y = modified<Kind>(n, x);
    } else {
      y = cylinder<Kind>(n, x);
    }
    if (Kind == bessel::k || ends<T>::sign(low(order)) >= 0 || x.is_empty()) return y;
    if (ends<T>::sign(high(order)) > 0) return hull(y, on_the_right(-not_below(-order, 0), x));
    const range sine = at<T>(sin_pi_ball, T(0), n);
    if (Kind == bessel::i) return y + 2 * sine / range(pi) * modified<bessel::k>(n, x);
    return at<T>(cos_pi_ball, T(0), n) * y +
           sine * (Kind == bessel::j ? -cylinder<bessel::y>(n, x) : cylinder<bessel::j>(n, x));
  }
};

}  // namespace veriroot::detail::special

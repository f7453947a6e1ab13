// The functions of intervals, with their decorations.
#pragma once

#include <concepts>
#include <type_traits>
#include <utility>
#include <veriroot/interval/decorated.hpp>
#include <veriroot/interval/integer_functions.hpp>
#include <veriroot/interval/more_functions.hpp>
#include <veriroot/interval/relations.hpp>

namespace veriroot {
namespace detail {

template <class T>
[[nodiscard]] bool is_positive(const interval<T>& x) {
  return ends<T>::sign(low(x)) > 0;
}

/// A step function is continuous on x only if it is constant there, and at each point only if x also avoids the jumps.
template <class T>
[[nodiscard]] decoration of_steps(const interval<T>& value, bool touches_jump) {
  if (!is_singleton(value)) return decoration::def;
  return touches_jump ? decoration::dac : decoration::com;
}

template <class T>
[[nodiscard]] decoration of_integer_rule(const interval<T>& x, const interval<T>& value, integer_rule rule) {
  const auto at_jump = [rule](const end_t<T>& t, rounding direction) {
    return !ends<T>::is_infinite(t) && round_by_rule(codec<T>::read(ends<T>::number(t), direction), rule).at_jump;
  };
  return of_steps(value, at_jump(low(x), rounding::down) || at_jump(high(x), rounding::up));
}

}  // namespace detail

// `local` is the decoration of the function on the interval x, where its range is y.
#define VERIROOT_DECORATED_FUNCTION(name, local)                 \
  template <interval_number T>                                   \
  [[nodiscard]] decorated<T> name(const decorated<T>& operand) { \
    using namespace detail;                                      \
    const interval<T>& x = operand.interval_part();              \
    const interval<T> y = name(x);                               \
    return decorate(y, local, operand);                          \
  }
VERIROOT_DECORATED_FUNCTION(sqr, decoration::com)
VERIROOT_DECORATED_FUNCTION(cbrt, decoration::com)
VERIROOT_DECORATED_FUNCTION(expm1, decoration::com)
VERIROOT_DECORATED_FUNCTION(sech, decoration::com)
VERIROOT_DECORATED_FUNCTION(acot, decoration::com)
VERIROOT_DECORATED_FUNCTION(sinc, decoration::com)
VERIROOT_DECORATED_FUNCTION(log1p, if_defined(disjoint(x, interval<T>::at_most(T(-1)))))
VERIROOT_DECORATED_FUNCTION(cot, if_defined(!holds_zero(x) && !holds_zero(sin(not_below(abs(x), 1)))))
VERIROOT_DECORATED_FUNCTION(csc, if_defined(!holds_zero(x) && !holds_zero(sin(not_below(abs(x), 1)))))
VERIROOT_DECORATED_FUNCTION(sec, if_defined(y.is_bounded()))
VERIROOT_DECORATED_FUNCTION(coth, if_defined(!holds_zero(x)))
VERIROOT_DECORATED_FUNCTION(csch, if_defined(!holds_zero(x)))
VERIROOT_DECORATED_FUNCTION(acoth, if_defined(within_unit(x).is_empty()))
VERIROOT_DECORATED_FUNCTION(abs, decoration::com)
VERIROOT_DECORATED_FUNCTION(exp, decoration::com)
VERIROOT_DECORATED_FUNCTION(exp2, decoration::com)
VERIROOT_DECORATED_FUNCTION(exp10, decoration::com)
VERIROOT_DECORATED_FUNCTION(sin, decoration::com)
VERIROOT_DECORATED_FUNCTION(cos, decoration::com)
VERIROOT_DECORATED_FUNCTION(atan, decoration::com)
VERIROOT_DECORATED_FUNCTION(sinh, decoration::com)
VERIROOT_DECORATED_FUNCTION(cosh, decoration::com)
VERIROOT_DECORATED_FUNCTION(tanh, decoration::com)
VERIROOT_DECORATED_FUNCTION(asinh, decoration::com)
VERIROOT_DECORATED_FUNCTION(sqrt, if_defined(x == not_below(x, 0)))
VERIROOT_DECORATED_FUNCTION(log, if_defined(is_positive(x)))
VERIROOT_DECORATED_FUNCTION(log2, if_defined(is_positive(x)))
VERIROOT_DECORATED_FUNCTION(log10, if_defined(is_positive(x)))
VERIROOT_DECORATED_FUNCTION(tan, if_defined(y.is_bounded()))
VERIROOT_DECORATED_FUNCTION(asin, if_defined(x == within_unit(x)))
VERIROOT_DECORATED_FUNCTION(acos, if_defined(x == within_unit(x)))
VERIROOT_DECORATED_FUNCTION(acosh, if_defined(x == not_below(x, 1)))
VERIROOT_DECORATED_FUNCTION(atanh, if_defined(interior(x, interval<T>(-1, 1))))
VERIROOT_DECORATED_FUNCTION(sign, of_steps(y, holds_zero(x)))
VERIROOT_DECORATED_FUNCTION(floor, of_integer_rule(x, y, integer_rule::floor))
VERIROOT_DECORATED_FUNCTION(ceil, of_integer_rule(x, y, integer_rule::ceil))
VERIROOT_DECORATED_FUNCTION(trunc, of_integer_rule(x, y, integer_rule::trunc))
VERIROOT_DECORATED_FUNCTION(round, of_integer_rule(x, y, integer_rule::ties_to_away))
VERIROOT_DECORATED_FUNCTION(roundeven, of_integer_rule(x, y, integer_rule::ties_to_even))
#undef VERIROOT_DECORATED_FUNCTION

// Functions whose decoration does not depend on the operands. Set operations and reverses are no point functions, so
// nothing is known of them.
#define VERIROOT_DECORATED_OPERATION(name, local)                                                         \
  template <interval_number T, std::same_as<decorated<T>>... Rest>                                        \
  [[nodiscard]] decorated<T> name(const decorated<T>& first, const Rest&... rest) {                       \
    return detail::decorate(name(first.interval_part(), rest.interval_part()...), local, first, rest...); \
  }
VERIROOT_DECORATED_OPERATION(fma, decoration::com)
VERIROOT_DECORATED_OPERATION(hull, decoration::trv)
VERIROOT_DECORATED_OPERATION(intersect, decoration::trv)
VERIROOT_DECORATED_OPERATION(cancel_minus, decoration::trv)
VERIROOT_DECORATED_OPERATION(cancel_plus, decoration::trv)
VERIROOT_DECORATED_OPERATION(sqr_rev, decoration::trv)
VERIROOT_DECORATED_OPERATION(abs_rev, decoration::trv)
VERIROOT_DECORATED_OPERATION(sin_rev, decoration::trv)
VERIROOT_DECORATED_OPERATION(cos_rev, decoration::trv)
VERIROOT_DECORATED_OPERATION(tan_rev, decoration::trv)
VERIROOT_DECORATED_OPERATION(cosh_rev, decoration::trv)
VERIROOT_DECORATED_OPERATION(mul_rev, decoration::trv)
VERIROOT_DECORATED_OPERATION(pow_rev1, decoration::trv)
VERIROOT_DECORATED_OPERATION(pow_rev2, decoration::trv)
VERIROOT_DECORATED_OPERATION(atan2_rev1, decoration::trv)
VERIROOT_DECORATED_OPERATION(atan2_rev2, decoration::trv)
#undef VERIROOT_DECORATED_OPERATION

// A relation is false of NaI.
#define VERIROOT_DECORATED_RELATION(name)                                            \
  template <interval_number T>                                                       \
  [[nodiscard]] bool name(const decorated<T>& a, const decorated<T>& b) {            \
    return !a.is_nai() && !b.is_nai() && name(a.interval_part(), b.interval_part()); \
  }
VERIROOT_DECORATED_RELATION(subset)
VERIROOT_DECORATED_RELATION(interior)
VERIROOT_DECORATED_RELATION(disjoint)
VERIROOT_DECORATED_RELATION(less)
VERIROOT_DECORATED_RELATION(strict_less)
VERIROOT_DECORATED_RELATION(precedes)
VERIROOT_DECORATED_RELATION(strict_precedes)
#undef VERIROOT_DECORATED_RELATION

template <interval_number T>
[[nodiscard]] decorated<T> min(const decorated<T>& a, const decorated<T>& b) {
  return detail::decorate(min(a.interval_part(), b.interval_part()), decoration::com, a, b);
}

template <interval_number T>
[[nodiscard]] decorated<T> max(const decorated<T>& a, const decorated<T>& b) {
  return -min(-a, -b);
}

template <interval_number T, std::integral K>
[[nodiscard]] decorated<T> pow(const decorated<T>& x, K k) {
  const bool pole = std::cmp_less(+k, 0) && detail::holds_zero(x.interval_part());
  return detail::decorate(pow(x.interval_part(), k), detail::if_defined(!pole), x);
}

template <interval_number T>
[[nodiscard]] decorated<T> pow(const decorated<T>& x, const decorated<T>& y) {
  using namespace detail;
  const interval<T>& base = x.interval_part();
  const bool defined = is_positive(base) || (base == not_below(base, 0) && is_positive(y.interval_part()));
  return decorate(pow(base, y.interval_part()), if_defined(defined), x, y);
}

template <interval_number T>
[[nodiscard]] decorated<T> hypot(const decorated<T>& x, const decorated<T>& y) {
  return detail::decorate(hypot(x.interval_part(), y.interval_part()), decoration::com, x, y);
}

template <interval_number T>
[[nodiscard]] decorated<T> rootn(const decorated<T>& x, int k) {
  using namespace detail;
  const interval<T>& a = x.interval_part();
  return decorate(rootn(a, k), if_defined((k % 2 != 0 || a == not_below(a, 0)) && (k > 0 || !holds_zero(a))), x);
}

template <interval_number T>
[[nodiscard]] decorated<T> atan2(const decorated<T>& y, const decorated<T>& x) {
  using namespace detail;
  const interval<T>& a = y.interval_part();
  const interval<T>& b = x.interval_part();
  decoration local = decoration::com;
  if (holds_zero(a) && !is_positive(b)) {
    // The angle jumps on the negative axis, which itself belongs to the upper side.
    const decoration on_cut = ends<T>::sign(low(a)) < 0 ? decoration::def : decoration::dac;
    local = holds_zero(b) ? decoration::trv : on_cut;
  }
  return decorate(atan2(a, b), local, y, x);
}

/// It counts as defined only where the condition and both branches are.
template <interval_number T>
[[nodiscard]] decorated<T> if_else(const condition<decorated<T>>& test, const std::type_identity_t<decorated<T>>& a,
                                   const std::type_identity_t<decorated<T>>& b) {
  const condition<interval<T>> bare{test.difference.interval_part(), test.strict};
  const decoration local = detail::of_steps(if_else(bare, 0, 1), detail::holds_zero(bare.difference));
  return detail::decorate(if_else(bare, a.interval_part(), b.interval_part()), local, test.difference, a, b);
}

template <interval_number T>
[[nodiscard]] decorated<T> pown_rev(const decorated<T>& c, const decorated<T>& x, int k) {
  return detail::decorate(pown_rev(c.interval_part(), x.interval_part(), k), decoration::trv, c, x);
}

/// Where b avoids 0, the first is decorated as c / b.
template <interval_number T>
[[nodiscard]] std::pair<decorated<T>, decorated<T>> mul_rev_to_pair(const decorated<T>& b, const decorated<T>& c) {
  using namespace detail;
  const auto [first, second] = mul_rev_to_pair(b.interval_part(), c.interval_part());
  return {decorate(first, if_defined(!holds_zero(b.interval_part())), b, c), decorate(second, decoration::trv, b, c)};
}

}  // namespace veriroot

// Short fractions by continued fractions, and what refinement does with them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <type_traits>
#include <utility>
#include <vector>
#include <veriroot/verify/interval_system.hpp>

namespace veriroot::detail {

/// The fraction with the least denominator in [lower, upper].
template <fraction_type T>
[[nodiscard]] T simplest_fraction(const T& lower, const T& upper) {
  if (upper < T(0)) return -simplest_fraction<T>(-upper, -lower);
  if (lower <= T(0)) return T(0);
  using integer = std::remove_cvref_t<decltype(numerator(lower))>;
  // The continued fractions of a / b and c / d are followed while they agree; p / q is the convergent so far.
  integer a = numerator(lower);
  integer b = denominator(lower);
  integer c = numerator(upper);
  integer d = denominator(upper);
  integer p = 1;
  integer q = 0;
  integer last_p = 0;
  integer last_q = 1;
  for (bool done = false; !done;) {
    heed_limits(static_cast<std::size_t>(working_precision<T>()) / 16);
    integer term = a / b;
    a -= term * b;
    c -= term * d;
    done = a == 0 || c >= d;  // The interval holds an integer: its lower end, or the next one.
    if (done && a != 0) ++term;
    last_p += term * p;
    last_q += term * q;
    std::swap(p, last_p);
    std::swap(q, last_q);
    std::swap(a, d);  // The reciprocal of what is left, [d / c, b / a].
    std::swap(b, c);
  }
  return T(p) / T(q);
}

/// The interval with the simplest ends that holds `inner` and lies in `outer`, which must hold `inner`.
template <fraction_type T>
[[nodiscard]] interval<T> simplest_between(const interval<T>& inner, const interval<T>& outer) {
  return {simplest_fraction<T>(outer.lower(), inner.lower()), simplest_fraction<T>(inner.upper(), outer.upper())};
}

/// x with each end moved outward by at most `tolerance`, to the simplest fraction there. Other types need no rounding.
template <class T>
[[nodiscard]] interval<T> rounded_outward(const interval<T>& x, [[maybe_unused]] const T& tolerance) {
  if constexpr (fraction_type<T>) {
    return simplest_between(x, x + symmetric(interval<T>(tolerance)));
  } else {
    return x;
  }
}

/// Narrows to a point the sides of x in which the zero is proven to be the side's simplest fraction. Any other fraction
/// next to a short one is long, so only a point keeps such a side short.
/// Requires that x holds a zero, and lies in a box on which f is smooth and every matrix of f' is regular.
template <fraction_type T>
void pin_exact_sides(const interval_system<T>& f, box<T>& x) {
  box<T> c(x.size());
  for (std::size_t j = 0; j < x.size(); ++j) c[j] = interval<T>(simplest_fraction<T>(x[j].lower(), x[j].upper()));
  const box<T> residual = f.values(c).value;
  const auto satisfied = std::count_if(residual.begin(), residual.end(), is_zero<T>);
  if (satisfied == 0) return;

  const enclosed_jacobian<T> on_box = f.sparse_jacobian(x);
  std::vector<bool> involved(x.size(), false);
  on_box.slopes.for_each([&](std::size_t i, std::size_t j, const interval<T>& slope) {
    if (is_zero(residual[i]) && !is_zero(slope)) involved[j] = true;
  });
  // The k satisfied equations vanish at c and at the zero z, so A (z - c) = 0 for k rows A of a regular matrix, by the
  // mean value theorem. If those rows fill only k columns, z and c agree in them.
  if (on_box.level != regularity::smooth || std::count(involved.begin(), involved.end(), true) != satisfied) return;
  for (std::size_t j = 0; j < x.size(); ++j) {
    if (involved[j]) x[j] = c[j];
  }
}

}  // namespace veriroot::detail

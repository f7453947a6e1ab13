// Narrowing by a lower bound of f that is a sum with one term for each unknown.
#pragma once

#include <vector>
#include <veriroot/interval/points.hpp>

namespace veriroot::detail {

/// With d = x - centre, the bound is base + the sum of slope[j] d_j + bend[j] d_j^2. It covers the mean-value form, in
/// which the bends are 0, and second-order forms.
template <interval_number T>
class minorant {
 public:
  std::vector<interval<T>> slope;
  std::vector<interval<T>> bend;  ///< Points.

  explicit minorant(std::size_t unknowns) : slope(unknowns), bend(unknowns), before_(unknowns + 1), term_(unknowns) {}

  /// Requires that, at each feasible point of the cell, f is at least the bound for some members of `base` and of the
  /// slopes. It then keeps each such point whose value lies in the cell's. False means that there is none.
  [[nodiscard]] bool contract(interval<T>* cell, const interval<T>* centre, const interval<T>& base) {
    const std::size_t n = slope.size();
    before_[0] = base;
    for (std::size_t j = 0; j < n; ++j) {
      term_[j] = range_of(j, cell[j] - centre[j]);
      before_[j + 1] = shorten(before_[j] + term_[j]);
    }
    cell[n] = intersect(cell[n], before_[n] + interval<T>::at_least(T(0)));
    if (cell[n].is_empty()) return false;
    if (!cell[n].is_bounded_above() || high(before_[n]) < high(cell[n])) return true;
    interval<T> rest = interval<T>::at_most(cell[n].upper());
    for (std::size_t j = n; j-- > 0;) {
      const interval<T> allowed = rest - before_[j];
      rest = shorten(rest - term_[j]);
      if (subset(term_[j], allowed)) continue;
      interval<T> d = cell[j] - centre[j];
      d = mul_rev(slope[j] + bend[j] * d, allowed, d);
      if (is_convex(j)) {
        const interval<T> vertex = vertex_of(j);
        d = sqr_rev(allowed / bend[j] + sqr(vertex), d - vertex) + vertex;
      }
      cell[j] = intersect(cell[j], shorten(centre[j] + d));
      if (cell[j].is_empty()) return false;
    }
    return true;
  }

 private:
  [[nodiscard]] bool is_convex(std::size_t j) const { return bend[j].lower() > T(0); }
  /// s d + b d^2 = b ((d - v)^2 - v^2), for this v.
  [[nodiscard]] interval<T> vertex_of(std::size_t j) const { return -slope[j] / (bend[j] + bend[j]); }

  [[nodiscard]] interval<T> range_of(std::size_t j, const interval<T>& d) const {
    if (bend[j] == interval<T>()) return slope[j] * d;
    const interval<T> nested = d * (slope[j] + bend[j] * d);
    if (!is_convex(j)) return intersect(nested, slope[j] * d + bend[j] * sqr(d));
    const interval<T> vertex = vertex_of(j);
    return intersect(nested, bend[j] * (sqr(d - vertex) - sqr(vertex)));
  }

  std::vector<interval<T>> before_;
  std::vector<interval<T>> term_;
};

}  // namespace veriroot::detail

// What discs prove of a holomorphic function of one variable: its range, and how many zeros it has.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>
#include <veriroot/complex/jets.hpp>
#include <veriroot/verify/root.hpp>

namespace veriroot::detail {

/// f(c + h) is the sum of a_k h^k for k below the order, and R h^order. By the integral form of the remainder, R is a
/// mean of that Taylor coefficient along a segment, and so lies in a rectangle that holds it on all of `region`.
template <interval_number T>
class taylor_form {
 public:
  /// Requires that `region` holds the point c.
  taylor_form(jets<interval<T>>& f, const complex_interval<T>& c, const complex_interval<T>& region,
              std::size_t order) {
    f.run({{region, 1}}, order + 1);
    is_valid_ = f.level() == regularity::smooth;
    const complex_interval<T> rest = coefficient(f[0], order);
    f.run({{c, 1}}, order);
    for (std::size_t k = 0; k <= order; ++k) {
      terms_.push_back(k < order ? coefficient(f[0], k) : rest);
      sizes_.push_back(abs(terms_.back()));
      is_valid_ = is_valid_ && is_finite(terms_.back());
    }
  }

  /// The number of zeros within `radius` of c, with their multiplicities, if one term outweighs the others on that
  /// circle (Rouche). For 0 the disc need not lie in the region; the claim is then of the part that does.
  [[nodiscard]] std::optional<int> zeros_within(const interval<T>& radius) const {
    if (!is_valid_) return std::nullopt;
    std::vector<interval<T>> weights;
    interval<T> power = 1;
    for (const interval<T>& size : sizes_) weights.push_back(size * std::exchange(power, shorten(power * radius)));
    for (std::size_t k = 0; k + 1 < weights.size(); ++k) {
      interval<T> others;
      for (std::size_t j = 0; j < weights.size(); ++j) others += j == k ? interval<T>() : weights[j];
      if (high(others) < low(weights[k])) return static_cast<int>(k);
    }
    return std::nullopt;
  }

  /// Holds f' on the part of the region within `radius` of c.
  [[nodiscard]] complex_interval<T> slope_within(const interval<T>& radius) const {
    interval<T> rest;
    for (std::size_t k = sizes_.size() - 1; k > 1; --k) rest = shorten((rest + k * sizes_[k]) * radius);
    return is_valid_ ? terms_[1] + square_of(rest) : square_of(interval<T>::entire());
  }

 private:
  jet<interval<T>> terms_;
  std::vector<interval<T>> sizes_;
  bool is_valid_;
};

/// All zeros of a polynomial p whose degree is at most the number d of the points z, if they show them. p'/p at z is
/// the sum of 1 / (z - w) over the zeros w, so one lies within d |p/p'| of z. If d such squares are disjoint, each
/// holds one simple zero, and there is no other. The same sum then gives that zero: the other terms are at most (d - 1)
/// / gap.
template <interval_number U>
[[nodiscard]] std::optional<std::vector<root<U>>> isolated_zeros(jets<interval<U>>& p,
                                                                 const std::vector<complex_interval<U>>& z) {
  std::vector<complex_interval<U>> steps;
  std::vector<root<U>> roots;
  std::vector<complex_interval<double>> outlines;
  for (const complex_interval<U>& each : z) {
    p.run({{each, 1}}, 2);
    const complex_interval<U> slope = coefficient(p[0], 1);
    if (p.level() != regularity::smooth || !is_finite(slope) || !avoids_origin(slope)) return std::nullopt;
    steps.push_back(quotient_of(p[0][0], slope));
    if (!is_finite(steps.back())) return std::nullopt;
    const complex_interval<U> square = each + square_of(z.size() * abs(steps.back()));
    roots.push_back({box_of_parts(square), {}});
    outlines.emplace_back(interval_cast<double>(square.real()), interval_cast<double>(square.imag()));
  }
  std::vector<interval<U>> gaps;
  for (std::size_t i = 0; i < z.size(); ++i) {
    heed_limits(32 * z.size());
    // Its lower end is at most the distance from z to each other square, in the maximum norm.
    interval<U> gap = 1 + abs(z[i]);
    double reach = mag(interval_cast<double>(gap));
    const complex_interval<double> own(interval_cast<double>(z[i].real()), interval_cast<double>(z[i].imag()));
    for (std::size_t k = 0; k < z.size(); ++k) {
      const complex_interval<double> apart = outlines[k] - own;
      if (k == i || mig(apart.real()) >= reach || mig(apart.imag()) >= reach) continue;
      const complex_interval<U> exact = side_of(roots[k].enclosure, 0) - z[i];
      gap = min(gap, interval<U>(mig(max(abs(exact.real()), abs(exact.imag())))));
      reach = mag(interval_cast<double>(gap));
    }
    gaps.push_back(interval<U>(mig(gap)));
    roots[i].unique_in = box_of_parts(z[i] + square_of(gaps[i] / 2));
    const complex_interval<U> extent = side_of(roots[i].unique_in, 0) - z[i];
    if (!subset(roots[i].enclosure, roots[i].unique_in) ||
        !(high(max(abs(extent.real()), abs(extent.imag()))) < low(gaps[i])))
      return std::nullopt;
  }
  for (std::size_t i = 0; i < z.size(); ++i) {
    const complex_interval<U> rest = 1 - steps[i] * square_of((z.size() - 1) / gaps[i]);
    if (avoids_origin(rest)) roots[i].enclosure = intersect(roots[i].enclosure, box_of_parts(z[i] - steps[i] / rest));
  }
  return roots;
}

/// Holds the size of every zero of a polynomial of at most this degree. By Fujiwara's bound it is at most twice the
/// greatest |a_(d-k) / a_d|^(1/k), for the leading coefficient a_d.
template <interval_number T>
[[nodiscard]] interval<T> size_of_zeros(jets<interval<T>>& p, std::size_t degree) {
  p.run({{0, 1}}, degree + 1);
  jet<interval<T>> a = p[0];
  while (a.size() > 1 && a.back() == complex_interval<T>()) a.pop_back();
  if (p.level() != regularity::smooth || !avoids_origin(a.back())) return interval<T>::entire();
  interval<T> size;
  for (std::size_t k = 1; k < a.size(); ++k)
    size = hull(size, rootn(abs(a[a.size() - 1 - k]) / abs(a.back()), static_cast<int>(k)));
  return 2 * size;
}

}  // namespace veriroot::detail

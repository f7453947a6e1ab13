// The iteration I <- intersect(I, K(I)) behind `refine`, in which each step works no more accurately than it needs to.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <veriroot/linalg/band_solution.hpp>
#include <veriroot/verify/accuracy.hpp>
#include <veriroot/verify/contraction.hpp>
#include <veriroot/verify/fractions.hpp>

namespace veriroot::detail {

/// Narrows an enclosure of the zero of a contraction. Lengths are in its norm, max |x_i| / u_i.
/// Every step keeps the zero, because K(I) holds every zero in I whatever R, the precision and the tolerances are.
template <class T>
class refinement {
 public:
  refinement(const interval_system<T>& f, const contraction<T>& map, box<T> enclosure)
      : f_(&f), map_(&map), enclosure_(std::move(enclosure)) {
    const number q(map.q);
    // Kashiwagi and Oishi's matrix kappa is taken as s u_i / (n u_j), whose norm is s. A small s makes the steps few
    // and their fractions long; there is little to gain from one below q.
    constexpr int least_share = 1024;
    allowance_ = abridged(min((1 - q) / 2, max(q, number(1) / least_share))).lower();
    rate_ = (q + number(allowance_)).upper();
    size_order_ = order_of(scaled_norm(map.region, map.u).value_or(T(1)));
  }

  [[nodiscard]] const box<T>& enclosure() const { return enclosure_; }
  /// ||kappa + |M|||, by which a linear step over an exact type multiplies the radius, at most.
  [[nodiscard]] const T& rate() const { return rate_; }

  /// One step with the contraction's own R and M. Says whether it brought the target radius nearer.
  [[nodiscard]] bool linear_step(const T& target) {
    number mean;
    for (std::size_t j = 0; j < enclosure_.size(); ++j) mean += number(radius(enclosure_[j])) / number(map_->u[j]);
    // Half of kappa rad(I) goes to the error in R f(c), and half to rounding.
    const number tolerance = abridged(mean * number(allowance_) / number(2 * enclosure_.size()));
    return tolerance.lower() > T(0) && krawczyk_step(map_->r, map_->m, tolerance.lower(), target);
  }

  /// One step with R and M renewed, which about doubles the number of correct digits.
  [[nodiscard]] bool quadratic_step(const T& target) {
    const std::int64_t known = size_order_ - order_of(scaled_radius(enclosure_));
    // The goals are halved down from the target, so that only the last step works at the full precision.
    constexpr std::int64_t slack =
        16;  // Bits allowed for the curvature of f, and for rounding to short fractions afterwards.
    std::int64_t goal = size_order_ - order_of(target) + slack / 2;
    while (goal > std::max(2 * known - slack, 4 * slack)) goal = goal / 2 + slack;
    goal = std::max(goal, known + slack);

    const T tolerance = power_of_two<T>(size_order_ - goal);
    if (map_->is_banded()) return band_step(goal - known, tolerance, target);
    std::optional<matrix<T>> r;
    matrix<interval<T>> m;
    {
      // M multiplies I - c, so it needs only the bits that this step adds.
      const precision_scope<T> scope(precision_for(goal - known));
      const enclosed_values<T> on_box = f_->values_and_jacobian(intersect(abridged(enclosure_), map_->region));
      if (on_box.is_smooth()) r = approximate_inverse(on_box.jacobian);
      if (r) m = defect(*r, on_box.jacobian);
    }
    return (r && krawczyk_step(*r, m, tolerance, target)) || linear_step(target);
  }

 private:
  using number = interval<T>;

  [[nodiscard]] std::int64_t order_of(const T& x) const { return x > T(0) ? binary_order(x) : size_order_; }
  [[nodiscard]] int precision_for(std::int64_t bits) const {
    return as_precision(std::max(base_bits_, bits + guard_bits_));
  }

  [[nodiscard]] T scaled_radius(const box<T>& x) const {
    box<T> radii(x.size());
    for (std::size_t i = 0; i < x.size(); ++i) radii[i] = number(radius(x[i]));
    return scaled_norm(radii, map_->u).value_or(T(1));
  }

  /// solve(f(c)), with a radius within the tolerance if more precision can achieve that.
  template <class Solve>
  [[nodiscard]] box<T> correction(const Solve& solve, const box<T>& c, const T& tolerance) {
    const std::int64_t bits = size_order_ - order_of(tolerance);
    std::optional<T> last_noise;
    for (;;) {
      const precision_scope<T> scope(precision_for(bits));
      box<T> result = solve(f_->values(c).value);
      if (!is_proper(result) || !has_variable_precision<T>()) return result;
      T noise = scaled_radius(result);
      // Noise that more precision has not halved comes from an interval in f itself.
      if (noise <= tolerance || (last_noise && times(T(2), noise) > *last_noise)) return result;
      guard_bits_ +=
          binary_order(noise) - binary_order(tolerance) + first_guard_bits + (precision_for(bits) - bits - guard_bits_);
      last_noise = std::move(noise);
    }
  }

  /// I <- intersect(I, K(I)), with the tolerance both on the error in R f(c) and on the rounding of the ends.
  [[nodiscard]] bool krawczyk_step(const matrix<T>& r, const matrix<interval<T>>& m, const T& tolerance,
                                   const T& target) {
    const precision_scope<T> scope(precision_for(size_order_ - order_of(tolerance)));
    const box<T> c = point_box(mid(enclosure_));
    const box<T> step = correction([&](const box<T>& value) { return product(r, value); }, c, tolerance);
    return narrow_to(krawczyk_formula(enclosure_, c, step, m), tolerance, target);
  }

  /// The same with the image N(I) of `band_newton_test`, which also holds every zero in I. It adds so many bits.
  [[nodiscard]] bool band_step(std::int64_t added_bits, const T& tolerance, const T& target) {
    const enclosed_jacobian<T> on_box = [&] {
      const precision_scope<T> shorter(precision_for(added_bits));
      return f_->sparse_jacobian(intersect(abridged(enclosure_), map_->region));
    }();
    const precision_scope<T> scope(precision_for(size_order_ - order_of(tolerance)));
    const std::optional<band_factors<T>> factors = band_factors<T>::of(on_box.slopes);
    if (on_box.level != regularity::smooth || !factors) return false;
    const auto solve = [&](const box<T>& value) {
      return band_solutions(on_box.slopes, *factors, value).value_or(box<T>(value.size(), number::entire()));
    };
    const box<T> c = point_box(mid(enclosure_));
    return narrow_to(difference(c, correction(solve, c, tolerance)), tolerance, target);
  }

  /// Requires that the image holds the zero. Says whether it brought the target radius nearer.
  [[nodiscard]] bool narrow_to(const box<T>& image, const T& tolerance, const T& target) {
    if (!is_proper(image)) return false;

    // Until the target is met, the side that is widest in the norm exceeds target u_i, and shrinks by the rate.
    const number fair_rate = (1 + number(rate_)) / 2;
    bool gained = false;
    for (std::size_t i = 0; i < image.size(); ++i) {
      const number before(radius(enclosure_[i]));
      enclosure_[i] =
          intersect(enclosure_[i], rounded_outward<T>(image[i], (number(tolerance) * number(map_->u[i])).lower()));
      gained = gained ||
               (before.lower() > times(target, map_->u[i]) && radius(enclosure_[i]) < (fair_rate * before).lower());
    }
    return gained;
  }

  static constexpr std::int64_t first_guard_bits =
      32;  // Enough for the rounding errors of an f without heavy cancellation.

  const interval_system<T>* f_;
  const contraction<T>* map_;
  box<T> enclosure_;
  T allowance_{};
  T rate_{};
  std::int64_t size_order_ = 0;
  std::int64_t base_bits_ = working_precision<T>();
  std::int64_t guard_bits_ = first_guard_bits;
};

}  // namespace veriroot::detail

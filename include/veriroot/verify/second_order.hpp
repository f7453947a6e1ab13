// The second-order test, which chooses its own box: a bound on the error, and a radius of uniqueness.
#pragma once

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <type_traits>
#include <vector>
#include <veriroot/linalg/approximate.hpp>
#include <veriroot/verify/interval_system.hpp>

namespace veriroot {

/// Distances from the approximation c, in the norm max |x_i| / u_i of the test's scale u.
template <interval_number T>
struct second_order_bounds {
  T error_bound;        ///< A zero lies within this distance,
  T uniqueness_radius;  ///< and no other lies within this one.
};

namespace detail {

/// Encloses (R A) v w for all v and w in [-u, u], where A holds the second derivatives that y carries.
template <class T>
[[nodiscard]] box<T> curvature(const matrix<T>& r, const std::vector<autodiff<autodiff<interval<T>>>>& y,
                               const std::vector<T>& u) {
  const box<T> ball = unit_ball(u);
  box<T> total(u.size());
  for (std::size_t j = 0; j < u.size(); ++j) {
    std::vector<autodiff<interval<T>>> column;
    column.reserve(y.size());
    for (const auto& value : y) column.push_back(value.derivative(j));
    const box<T> slice = product(product(r, first_derivatives(column, u.size())), ball);
    for (std::size_t i = 0; i < u.size(); ++i) total[i] = abridged(total[i] + slice[i] * ball[j]);
  }
  return total;
}

/// The d >= 0 for which c + d [-u, u] lies in the domain, rounded inward. Requires that c does.
template <class T>
[[nodiscard]] interval<T> radii_within(const box<T>& domain, const std::vector<T>& c, const std::vector<T>& u) {
  interval<T> radii = interval<T>::at_least(T(0));
  for (std::size_t i = 0; i < c.size(); ++i) {
    for (const T& end : {domain[i].lower(), domain[i].upper()}) {
      radii = intersect(radii, interval<T>::at_most(mig((interval<T>(end) - interval<T>(c[i])) / interval<T>(u[i]))));
    }
  }
  return radii;
}

/// The d with a + b d + h d^2 / 2 <= u d and b + h d < u, rounded inward. Requires a, b, h >= 0.
template <class T>
[[nodiscard]] interval<T> admissible_radii(const T& a, const T& b, const T& h, const T& u) {
  using number = interval<T>;
  const number margin = number(u) - number(b);
  const number discriminant = sqr(margin) - 2 * number(a) * number(h);
  if (!(margin.lower() > T(0)) || !is_proper(discriminant) || discriminant.lower() < T(0)) return number::empty();
  // The first inequality holds from the parabola's smaller root to beyond its vertex, margin / h, and the second holds
  // strictly below that vertex.
  const number smaller_root = abridged(2 * number(a) / (margin + sqrt(discriminant)));
  if (!is_proper(smaller_root)) return number::empty();
  number from_root = number::at_least(smaller_root.upper());
  if (h == T(0)) return from_root;
  const number just_below_one = 1 - number(power_of_two<T>(1 - working_precision<T>()));
  return intersect(from_root, number::at_most(abridged(margin / number(h) * just_below_one).lower()));
}

}  // namespace detail

/// Proves a zero near c from f(c), f'(c) and the second derivatives on `domain`, a bounded box that holds c.
/// f must be smooth on all of the domain. `scale` is u; by default all ones.
template <class F, interval_number T>
[[nodiscard]] proof<second_order_bounds<T>> second_order_test(const F& f, const std::vector<T>& c, const box<T>& domain,
                                                              const std::vector<std::type_identity_t<T>>& scale = {}) {
  const detail::exact_copies<T> exact;
  detail::require_start(c);
  if (!contains(domain, c) || !domain.is_bounded()) {
    throw std::invalid_argument("veriroot: the domain of the second-order test must be bounded and hold the point");
  }
  const std::vector<T> u = detail::checked_scale(scale, c.size());
  const auto at = detail::interval_system<T>(f, c.size()).values_and_jacobian(detail::point_box(c));
  const auto on_domain = detail::values_of(f, detail::variables_at(detail::variables_at(domain)));
  for (const auto& value : on_domain) {
    if (!value.is_smooth()) return detail::irregularity(detail::autodiff_access::level(value));
  }
  const std::optional<matrix<T>> r = detail::approximate_inverse(at.jacobian);
  if (!r) return proof_failure::singular_jacobian;

  const box<T> a = detail::product(*r, at.value);
  const box<T> b = detail::product(detail::defect(*r, at.jacobian), detail::unit_ball(u));
  const box<T> h = detail::curvature(*r, on_domain, u);
  if (!detail::is_proper(a) || !detail::is_proper(b) || !detail::is_proper(h)) return proof_failure::no_contraction;
  // For each d that is left, x - R f(x) maps c + d [-u, u] into itself by Taylor's theorem, and contracts it. The
  // theorem needs that box to lie where the second derivatives were bounded.
  interval<T> radii = detail::radii_within(domain, c, u);
  for (std::size_t i = 0; i < c.size(); ++i) {
    radii = intersect(radii, detail::admissible_radii<T>(mag(a[i]), mag(b[i]), mag(h[i]), u[i]));
  }
  if (radii.is_empty()) return proof_failure::no_contraction;
  return second_order_bounds<T>{radii.lower(), radii.upper()};
}

}  // namespace veriroot

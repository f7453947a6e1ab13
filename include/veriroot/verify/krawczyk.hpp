// The Krawczyk test: whether a box holds exactly one zero, or none.
#pragma once

#include <cstdint>
#include <optional>
#include <type_traits>
#include <utility>
#include <veriroot/linalg/approximate.hpp>
#include <veriroot/verify/interval_system.hpp>

namespace veriroot {

enum class krawczyk_verdict : std::uint8_t {
  unique_zero,        ///< The box holds exactly one zero.
  no_zero,            ///< The box holds no zero.
  undecided,          ///< The image neither lies in the box nor misses it, or the box is unbounded.
  singular_jacobian,  ///< No R was given, and the Jacobian at the centre could not be inverted.
  not_smooth,         ///< f is not proven to be defined and smooth on all of the box.
};

template <interval_number T>
struct krawczyk_result {
  krawczyk_verdict verdict = krawczyk_verdict::undecided;
  box<T> image;  ///< Holds every zero in the box: K(X), or X itself where K(X) cannot be formed.
};

namespace detail {

/// K(X) = c - R f(c) + M (X - c), given the correction R f(c) and M = E - R f'(X). For a smooth f and c in X, the mean
/// value theorem puts x - R f(x) in K(X) for every x in X, and so every zero in X.
template <class T>
[[nodiscard]] box<T> krawczyk_formula(const box<T>& x, const box<T>& c, const box<T>& correction,
                                      const matrix<interval<T>>& m) {
  return sum(c, difference(product(m, difference(x, c)), correction));
}

/// The test on a bounded box with the given R, or with the inverse of f'(c) if `r` is null.
template <class T>
[[nodiscard]] krawczyk_result<T> krawczyk_test(const interval_system<T>& f, const box<T>& x, const matrix<T>* r) {
  const exact_copies<T> exact;
  if (x.is_empty()) return {krawczyk_verdict::no_zero, x};
  if (!x.is_bounded()) return {krawczyk_verdict::undecided, x};
  const enclosed_values<T> on_box = f.values_and_jacobian(x);
  if (!on_box.is_smooth()) return {krawczyk_verdict::not_smooth, x};

  const box<T> c = point_box(mid(x));
  const enclosed_values<T> at_centre = r != nullptr ? f.values(c) : f.values_and_jacobian(c);
  std::optional<matrix<T>> inverse;
  if (r == nullptr) {
    inverse = approximate_inverse(at_centre.jacobian);
    if (!inverse) return {krawczyk_verdict::singular_jacobian, x};
    r = &*inverse;
  }
  const matrix<interval<T>> m = defect(*r, on_box.jacobian);
  box<T> image = krawczyk_formula(x, c, product(*r, at_centre.value), m);

  if (disjoint(image, x)) return {krawczyk_verdict::no_zero, std::move(image)};
  // If K(X) lies in X, x - R f(x) has a fixed point there (Brouwer). If also ||M||_u < 1, R is regular and the map
  // contracts, so the fixed point is a zero and the only one. K(X) in the interior implies that, for u = rad(X).
  const bool unique = interior(image, x) || (subset(image, x) && contraction_factor(m, scale_of(x)).has_value());
  return {unique ? krawczyk_verdict::unique_zero : krawczyk_verdict::undecided, std::move(image)};
}

}  // namespace detail

/// The Krawczyk test of f on x, with K(X) = c - R f(c) + (E - R f'(X)) (X - c), c = mid(X) and R the inverse of f'(c).
/// It checks that f is smooth on x. f must have as many values as unknowns.
template <class F, interval_number T>
[[nodiscard]] krawczyk_result<T> krawczyk(const F& f, const box<T>& x) {
  return detail::krawczyk_test<T>(detail::interval_system<T>(f, x.size()), x, nullptr);
}

/// The same with a given R. Any R is valid; one near the inverse of f'(c) is the most likely to decide.
template <class F, interval_number T>
[[nodiscard]] krawczyk_result<T> krawczyk(const F& f, const box<T>& x, const matrix<std::type_identity_t<T>>& r) {
  detail::require_square(r, x.size(), "R");
  return detail::krawczyk_test(detail::interval_system<T>(f, x.size()), x, &r);
}

}  // namespace veriroot

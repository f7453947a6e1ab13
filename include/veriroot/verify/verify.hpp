// verify(f, x): the proof that a zero, or a minimiser, lies near an approximate one.
#pragma once

#include <type_traits>
#include <vector>
#include <veriroot/linalg/definite.hpp>
#include <veriroot/local/result.hpp>
#include <veriroot/verify/prove_near.hpp>

namespace veriroot {

/// Proves that f has a zero in a small box, and no other in a larger one, starting from the approximation x.
/// It succeeds at a zero where f is smooth and its Jacobian regular, once x and the precision of T are good enough.
/// From a poor x, the zero is the one that damped Newton steps reach, which need not be the nearest.
template <class F, interval_number T>
[[nodiscard]] proof<verified_root<T>> verify(const F& f, const std::vector<T>& x,
                                             const verify_options<std::type_identity_t<T>>& options = {}) {
  const detail::exact_copies<T> exact;
  detail::require_start(x);
  const detail::interval_system<T> system(f, x.size());
  return detail::prove_near(system, x, options);
}

/// The same for a function of one variable. The boxes have one side.
template <class F, interval_number T>
[[nodiscard]] proof<verified_root<T>> verify(const F& f, const T& x,
                                             const verify_options<std::type_identity_t<T>>& options = {}) {
  return verify(detail::on_first_entry(f), std::vector<T>(1, x), options);
}

/// Proves that the scalar f has a strict local minimiser near x: the gradient vanishes at one point of `enclosure` and
/// at no other of `unique_in`, and the Hessian is positive definite on `enclosure`.
template <class F, interval_number T>
[[nodiscard]] proof<verified_root<T>> verify_minimum(const F& f, const std::vector<T>& x) {
  const detail::exact_copies<T> exact;
  detail::require_start(x);
  const auto gradient = detail::gradient_of(f);
  const detail::interval_system<T> system(gradient, x.size());
  proof<verified_root<T>> found = detail::prove_near(system, x, {});
  if (!found) return found;
  // f is smooth on `unique_in`, so at an interior stationary point a positive definite Hessian makes a strict minimum.
  if (interior(found->enclosure, found->unique_in) &&
      detail::is_positive_definite(system.values_and_jacobian(found->enclosure).jacobian)) {
    return found;
  }
  return {*found, proof_failure::not_positive_definite};
}

template <class F, interval_number T>
[[nodiscard]] proof<verified_root<T>> verify_minimum(const F& f, const T& x) {
  return verify_minimum(detail::on_first_entry(f), std::vector<T>(1, x));
}

/// Proves the zero that `bisection` or `newton` approached.
template <class F, class Point>
[[nodiscard]] proof<verified_root<detail::coordinate_t<Point>>> verify(const F& f,
                                                                       const approximate_zero<Point>& found) {
  return verify(f, found.x);
}

/// Proves the minimiser that a descent method approached, as `verify_minimum` does.
template <class F, class Point>
[[nodiscard]] proof<verified_root<detail::coordinate_t<Point>>> verify(const F& f,
                                                                       const approximate_minimum<Point>& found) {
  return verify_minimum(f, found.x);
}

}  // namespace veriroot

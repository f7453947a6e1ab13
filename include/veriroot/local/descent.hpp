// Steepest descent and Newton descent, which look for a local minimiser. They prove nothing.
#pragma once

#include <cstddef>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>
#include <veriroot/linalg/definite.hpp>
#include <veriroot/local/iteration.hpp>

namespace veriroot {

namespace detail {

template <class T>
[[nodiscard]] std::vector<T> opposite(std::vector<T> x) {
  for (T& entry : x) entry = negated(entry);
  return x;
}

/// -(H + s E)^-1 g, for the least shift s tried that makes the matrix positive definite, so that it leads downhill.
/// Where the Hessian is 0, or no shift serves, it is -g.
template <class T>
[[nodiscard]] std::vector<T> shifted_newton_direction(const matrix<T>& h, const std::vector<T>& gradient) {
  // The shifts double from 2^-10 of the largest entry. By Gershgorin's theorem n times that entry is enough.
  constexpr int first_exponent = -10;
  constexpr int last_exponent = 30;
  const T largest = largest_magnitude(std::vector<T>(h.data(), h.data() + h.rows() * h.cols()));
  matrix<T> shifted = h;
  for (int exponent = first_exponent; exponent <= last_exponent && largest > T(0); ++exponent) {
    if (positive_congruence(shifted)) {
      if (std::optional<std::vector<T>> d = newton_direction(shifted, gradient)) return std::move(*d);
    }
    const T share = power_of_two<T>(exponent);
    for (std::size_t i = 0; i < h.rows(); ++i) shifted(i, i) = minus_product(h(i, i), negated(share), largest);
  }
  return opposite(gradient);
}

/// Descends along `direction(x, gradient)`.
template <class F, class T, class Direction>
[[nodiscard]] approximate_minimum<std::vector<T>> descend(const F& f, const std::vector<T>& start,
                                                          const local_options<T>& options, const Direction& direction) {
  const auto height = [&](const std::vector<T>& x) -> std::optional<T> {
    const std::optional<std::vector<T>> values = sample_values(f, x, 1);
    return values ? std::optional<T>(values->front()) : std::nullopt;
  };
  const auto plan = [&](const std::vector<T>& x) -> local_move<T> {
    const std::optional<T> value = height(x);
    const std::optional<matrix<T>> row = value ? sample_jacobian(f, x) : std::nullopt;
    if (!value || !row) return {local_status::outside_domain};
    const std::vector<T> gradient(row->data(), row->data() + x.size());
    if (euclidean_norm(gradient) <= options.tolerance) return {local_status::converged};
    std::vector<T> d = direction(x, gradient);
    T slope = inner_product(d, gradient);
    return {std::nullopt, std::move(d), *value, std::move(slope)};
  };
  return iterate<approximate_minimum>(start, options, step_rule::backtracking(), plan, height);
}

}  // namespace detail

/// Moves against the gradient of the scalar f until its Euclidean norm is within the tolerance.
template <class F, interval_number T>
[[nodiscard]] approximate_minimum<std::vector<T>> steepest_descent(
    const F& f, const std::vector<T>& start, const local_options<std::type_identity_t<T>>& options = {}) {
  return detail::descend(f, start, options,
                         [](const std::vector<T>&, const std::vector<T>& g) { return detail::opposite(g); });
}

/// Moves along -H^-1 g until the Euclidean norm of the gradient g is within the tolerance.
/// A Hessian H that is not positive definite is first shifted by a multiple of the identity.
template <class F, interval_number T>
[[nodiscard]] approximate_minimum<std::vector<T>> newton_descent(
    const F& f, const std::vector<T>& start, const local_options<std::type_identity_t<T>>& options = {}) {
  return detail::descend(f, start, options, [&](const std::vector<T>& x, const std::vector<T>& g) {
    const std::optional<matrix<T>> h = detail::sample_hessian(f, x);
    return h ? detail::shifted_newton_direction(*h, g) : detail::opposite(g);
  });
}

/// Steepest descent for a function of one variable.
template <class F, interval_number T>
[[nodiscard]] approximate_minimum<T> steepest_descent(const F& f, const T& start,
                                                      const local_options<std::type_identity_t<T>>& options = {}) {
  return detail::in_one_variable(steepest_descent(detail::on_first_entry(f), std::vector<T>(1, start), options));
}

/// Newton descent for a function of one variable.
template <class F, interval_number T>
[[nodiscard]] approximate_minimum<T> newton_descent(const F& f, const T& start,
                                                    const local_options<std::type_identity_t<T>>& options = {}) {
  return detail::in_one_variable(newton_descent(detail::on_first_entry(f), std::vector<T>(1, start), options));
}

}  // namespace veriroot

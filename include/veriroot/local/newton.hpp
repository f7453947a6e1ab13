// Newton's method for equations. It proves nothing.
#pragma once

#include <optional>
#include <type_traits>
#include <utility>
#include <vector>
#include <veriroot/local/iteration.hpp>

namespace veriroot {

/// Moves along -f'(x)^-1 f(x) until |f| is within the tolerance. f must have as many values as unknowns.
/// Steps are full by default; backtracking lowers the Euclidean norm of f.
template <class F, interval_number T>
[[nodiscard]] approximate_zero<std::vector<T>> newton(const F& f, const std::vector<T>& start,
                                                      const local_options<std::type_identity_t<T>>& options = {}) {
  const auto residual = [&](const std::vector<T>& x) -> std::optional<T> {
    const std::optional<std::vector<T>> values = detail::sample_values(f, x, x.size());
    return values ? std::optional<T>(detail::euclidean_norm(*values)) : std::nullopt;
  };
  const auto plan = [&](const std::vector<T>& x) -> detail::local_move<T> {
    const std::optional<std::vector<T>> values = detail::sample_values(f, x, x.size());
    if (!values) return {local_status::outside_domain};
    const T norm = detail::euclidean_norm(*values);
    if (norm <= options.tolerance) return {local_status::converged};
    std::optional<matrix<T>> derivatives = detail::sample_jacobian(f, x);
    if (!derivatives) return {local_status::outside_domain};
    std::optional<std::vector<T>> direction = detail::newton_direction(std::move(*derivatives), *values);
    if (!direction) return {local_status::singular_jacobian};
    // To first order f(x + t d) = (1 - t) f(x).
    return {std::nullopt, std::move(*direction), norm, detail::negated(norm)};
  };
  return detail::iterate<approximate_zero>(start, options, 1.0, plan, residual);
}

/// The same for a function of one variable.
template <class F, interval_number T>
[[nodiscard]] approximate_zero<T> newton(const F& f, const T& start,
                                         const local_options<std::type_identity_t<T>>& options = {}) {
  return detail::in_one_variable(newton(detail::on_first_entry(f), std::vector<T>(1, start), options));
}

}  // namespace veriroot

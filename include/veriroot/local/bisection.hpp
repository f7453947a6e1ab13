// Bisection on approximate values. It proves nothing; `verified_bisection` does.
#pragma once

#include <cstddef>
#include <optional>
#include <type_traits>
#include <vector>
#include <veriroot/local/options.hpp>
#include <veriroot/local/result.hpp>
#include <veriroot/local/sample.hpp>

namespace veriroot {

/// Halves the interval between a and b, given in either order, and keeps the half on which f changes sign, until |f| at
/// an end or a midpoint is within the tolerance. f is a function of one variable.
template <class F, interval_number T>
[[nodiscard]] approximate_zero<T> bisection(const F& f, T a, std::type_identity_t<T> b,
                                            const local_options<std::type_identity_t<T>>& options = {}) {
  detail::require_start(std::vector<T>{a, b});
  detail::require_tolerance(options);
  bool negative = false;
  // Notes the sign of f at x, and gives the reason to end there if there is one.
  const auto visit = [&](const T& x) -> std::optional<local_status> {
    const auto values = detail::sample_values(detail::on_first_entry(f), std::vector<T>(1, x), 1);
    if (!values) return local_status::outside_domain;
    negative = values->front() < T(0);
    if (detail::magnitude(values->front()) <= options.tolerance) return local_status::converged;
    return std::nullopt;
  };

  if (const std::optional<local_status> end = visit(a)) return {a, *end, 0};
  const bool negative_at_a = negative;
  if (const std::optional<local_status> end = visit(b)) return {b, *end, 0};
  if (negative == negative_at_a) return {a, local_status::no_sign_change, 0};

  T x = a;
  for (std::size_t steps = 0; steps < options.max_steps; ++steps) {
    x = detail::nearby(hull(interval<T>(a), interval<T>(b)));
    if (x == a || x == b) return {x, local_status::stalled, steps};
    if (options.on_step) options.on_step(steps + 1, std::vector<T>(1, x));
    if (const std::optional<local_status> end = visit(x)) return {x, *end, steps + 1};
    (negative == negative_at_a ? a : b) = x;
  }
  return {x, local_status::step_limit, options.max_steps};
}

}  // namespace veriroot

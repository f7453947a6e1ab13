// The loop and the line search that Newton's method and the descent methods share.
#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>
#include <veriroot/local/options.hpp>
#include <veriroot/local/result.hpp>
#include <veriroot/local/sample.hpp>

namespace veriroot::detail {

template <class T>
[[nodiscard]] T inner_product(const std::vector<T>& a, const std::vector<T>& b) {
  T total(0);
  for (std::size_t i = 0; i < a.size(); ++i) total = minus_product(total, negated(a[i]), b[i]);
  return total;
}

/// The Euclidean norm, scaled so that the squares neither overflow nor vanish.
template <class T>
[[nodiscard]] T euclidean_norm(std::vector<T> x) {
  T largest = largest_magnitude(x);
  if (largest == T(0)) return largest;
  for (T& entry : x) entry = quotient(entry, largest);
  return times(largest, operand::sqrt_of(inner_product(x, x)));
}

/// An approximate solution d of A d = -b.
template <class T>
[[nodiscard]] std::optional<std::vector<T>> newton_direction(matrix<T> a, const std::vector<T>& b) {
  matrix<T> column(b.size(), 1);
  for (std::size_t i = 0; i < b.size(); ++i) column(i, 0) = negated(b[i]);
  const std::optional<matrix<T>> d = approximate_solution(std::move(a), std::move(column));
  if (!d) return std::nullopt;
  return std::vector<T>(d->data(), d->data() + b.size());
}

/// What a method makes of one iterate: a reason to end there, or a direction.
template <class T>
struct local_move {
  std::optional<local_status> end{};
  std::vector<T> direction{};
  T merit{};  ///< The value that backtracking lowers,
  T slope{};  ///< and its derivative along the direction.
};

/// Moves x along the direction by `length`, or by backtracking if there is none. On failure x stays, and it says why.
template <class T, class Merit>
[[nodiscard]] std::optional<local_status> take_step(std::vector<T>& x, const local_move<T>& move,
                                                    std::optional<double> length, const Merit& merit) {
  constexpr double sufficient_share = 1e-4;  // Armijo's constant, at its customary value.
  constexpr int halving_limit = 1000;        // It keeps t within the range of a double.
  double t = length.value_or(1.0);
  for (int halvings = 0; halvings < halving_limit; ++halvings, t /= 2) {
    const T back = mid(interval<T>(-t));
    std::vector<T> next = x;
    for (std::size_t i = 0; i < x.size(); ++i) next[i] = minus_product(x[i], back, move.direction[i]);
    if (next == x) break;
    const std::optional<T> value = all_finite(next) ? merit(next) : std::nullopt;
    if (!value && length) return local_status::outside_domain;
    if (value && (length || *value <= minus_product(move.merit, mid(interval<T>(-t * sufficient_share)), move.slope))) {
      x = std::move(next);
      return std::nullopt;
    }
  }
  return local_status::stalled;
}

/// Runs a method. `plan(x)` gives a local_move, and `merit(x)` the value to lower, or nothing where f is undefined.
template <template <class> class Result, class T, class Plan, class Merit>
[[nodiscard]] Result<std::vector<T>> iterate(std::vector<T> x, const local_options<T>& options,
                                             const step_rule& default_rule, const Plan& plan, const Merit& merit) {
  require_start(x);
  require_tolerance(options);
  const step_rule& rule = options.step ? *options.step : default_rule;
  for (std::size_t steps = 0;; ++steps) {
    const local_move<T> move = plan(x);
    std::optional<local_status> end = move.end;
    if (!end && steps == options.max_steps) end = local_status::step_limit;
    if (!end) end = take_step(x, move, rule.length(steps), merit);
    if (end) return {std::move(x), *end, steps};
    if (options.on_step) options.on_step(steps + 1, x);
  }
}

/// The result of a method in one variable, with a number in place of the list.
template <template <class> class Result, class T>
[[nodiscard]] Result<T> in_one_variable(const Result<std::vector<T>>& found) {
  return {found.x[0], found.status, found.steps};
}

}  // namespace veriroot::detail

// What a caller can ask of a local method.
#pragma once

#include <cmath>
#include <cstddef>
#include <functional>
#include <optional>
#include <stdexcept>
#include <type_traits>
#include <utility>
#include <vector>
#include <veriroot/linalg/approximate.hpp>

namespace veriroot {

/// The length t of the step x + t d: a fixed number, a function of the step's index from 0, or found by backtracking.
class step_rule {
 public:
  step_rule(double length) : schedule_([length](std::size_t) { return length; }) {}  // NOLINT(*-explicit-*)
  template <class Schedule>
  requires std::is_invocable_r_v<double, Schedule&, std::size_t> step_rule(Schedule schedule)
      : schedule_(std::move(schedule)) {}  // NOLINT(*-explicit-*)

  /// Halves t from 1 until the decrease is at least 1e-4 of what the slope promises (Armijo's rule).
  [[nodiscard]] static step_rule backtracking() { return {}; }

  /// The length of the given step, or nothing for backtracking. Throws unless it is positive and finite.
  [[nodiscard]] std::optional<double> length(std::size_t step) const {
    if (!schedule_) return std::nullopt;
    const double t = schedule_(step);
    if (t > 0 && std::isfinite(t)) return t;
    throw std::invalid_argument("veriroot: a step length must be positive and finite");
  }

 private:
  step_rule() = default;

  std::function<double(std::size_t)> schedule_;
};

template <interval_number T>
struct local_options {
  /// A method stops once the Euclidean norm of f, or of the gradient for a descent, is at most this.
  /// The default is about the square root of T's rounding error, from where `verify` needs one or two steps.
  T tolerance = detail::power_of_two<T>(-working_precision<T>() / 2);
  std::size_t max_steps = 10000;
  /// By default `newton` takes full steps and the descent methods backtrack. Bisection ignores it.
  std::optional<step_rule> step{};
  /// Called after each step with the count of steps so far and the new iterate.
  std::function<void(std::size_t, const std::vector<T>&)> on_step{};
};

namespace detail {

template <class T>
void require_tolerance(const local_options<T>& options) {
  if (!(options.tolerance >= T(0))) throw std::invalid_argument("veriroot: a tolerance must not be negative or NaN");
}

}  // namespace detail
}  // namespace veriroot

// Newton steps on a system with parameters, which prove one zero for each value of those.
// It requires `rounding_upward`.
#pragma once

#include <concepts>
#include <optional>
#include <veriroot/verify/isolator.hpp>
#include <veriroot/zeros/plan.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// A variable that is taken as a parameter, with its values.
template <std::floating_point T>
struct held_variable {
  std::uint32_t variable = 0;
  interval<T> values;
};

/// For each choice of the parameters' values, exactly one zero has them and lies in `unique_in`. It lies in the
/// enclosure, and depends on them continuously.
template <std::floating_point T>
struct piece {
  buffer<held_variable<T>> held;
  box<T> enclosure;
  box<T> unique_in;
};

/// The first equations of the plan only keep places, and have the variables that may be held. Equation i is replaced
/// by the one that gives `held[i]` some one of its values.
template <std::floating_point T>
class family final : public linearizer<T> {
 public:
  buffer<held_variable<T>> held;

  explicit family(const search_plan<T>& plan)
      : pattern_(plan.pattern),
        f_(plan.mean_value),
        steps_(pattern_, plan.order, plan.parts.lanes),
        around_(*this, steps_),
        at_(pattern_),
        linear_(pattern_),
        step_(plan.unknowns) {}

  [[nodiscard]] newton_operator<T>& steps() { return steps_; }

  /// A piece for `held` that has every zero in x whose parameters are among those values, if one is proven.
  [[nodiscard]] std::optional<piece<T>> isolate(box<T> x) {
    for (const held_variable<T>& each : held) x[each.variable] = each.values;
    around_.surround(x.data(), step_);
    if (!step_.isolates() || !step_.covers(x.data())) return std::nullopt;
    piece<T> found{held, step_.image, step_.region};
    narrow(found, 0.8);
    return found;
  }

  /// The part of a piece for some of its values, which `part.held` now gives. Each step keeps every zero in the box.
  /// They go on while a side falls below this share of its width.
  void narrow(piece<T>& part, double share = 0.95) {
    held = part.held;
    box<T>& x = part.enclosure;
    for (const held_variable<T>& each : held) x[each.variable] = intersect(x[each.variable], each.values);
    bool gains = true;
    for (int count = 0; count < (share < 0.9 ? few_steps : most_steps) && gains; ++count) {
      if (!step_on(x, at_)) return;
      gains = false;
      for (std::size_t j = 0; j < x.size(); ++j) {
        gains = gains || (extent_of(x[j]) < share * extent_of(step_.region[j]) &&
                          extent_of(x[j]) > 1e-15 * (magnitude_of(x[j]) + 1e-40));
      }
    }
  }

  /// Takes the Jacobian of the system for a piece on its enclosure, for `solve`.
  const linearization<T>& measure(const piece<T>& part) {
    held = part.held;
    this->linearize(part.enclosure.data(), at_);
    return at_;
  }

  /// Holds the solution of A v = b for each A in that Jacobian and each b in the box. It may be the whole space.
  [[nodiscard]] box<T> solve(const box<T>& b) {
    right_ = b;
    std::optional<root<T>> v;
    box<T> start(b.size(), interval<T>());
    for (int attempt = 0; attempt < 3 && !v && start.is_bounded() && !start.is_empty(); ++attempt) {
      around_.surround(start.data(), step_);
      if (step_.strength < newton_strength::regular) break;
      v = step_.lone_zero();
      start = step_.image;
    }
    for (int count = 0; v && count < 2; ++count) static_cast<void>(step_on(v->enclosure, linear_));
    right_ = {};
    return v ? v->enclosure : box<T>(b.size(), interval<T>::entire());
  }

  /// Between two zeros of the piece that was measured, the variables change by the sum of some such vector for each
  /// parameter i, times the change of that. For f(x) - f(y) = A (x - y), with A in the Jacobian.
  [[nodiscard]] box<T> slopes(std::size_t i) {
    box<T> unit(pattern_.columns, interval<T>());
    unit[i] = 1;
    return solve(unit);
  }

 private:
  static constexpr int few_steps = 6;
  static constexpr int most_steps = 60;

  [[nodiscard]] bool step_on(box<T>& x, linearization<T>& at) {
    this->linearize(x.data(), at);
    steps_.take(at, step_, true);
    return step_.strength != newton_strength::none && step_.narrow(x.data());
  }

  void fill(linearization<T>& at) override {
    if (right_.size() > 0) return fill_linear(at);
    f_.fill(at);
    for (std::size_t i = 0; i < held.size(); ++i) {
      at.value[i] = at.centre[held[i].variable] - held[i].values;
      for (std::size_t k = pattern_.row_start[i]; k < pattern_.row_start[i + 1]; ++k) {
        at.jacobian[k] = pattern_.column[k] == held[i].variable ? 1 : 0;
      }
    }
  }

  void fill_linear(linearization<T>& at) const {
    at.level = at_.level;
    at.jacobian = at_.jacobian;
    for (std::size_t i = 0; i < pattern_.rows(); ++i) {
      at.value[i] = -right_[i];
      for (std::size_t k = pattern_.row_start[i]; k < pattern_.row_start[i + 1]; ++k) {
        at.value[i] += at_.jacobian[k] * at.centre[pattern_.column[k]];
      }
    }
  }

  const sparse_pattern& pattern_;
  graph_linearizer<T> f_;
  newton_operator<T> steps_;
  isolator<T> around_;
  linearization<T> at_;
  linearization<T> linear_;
  newton_step<T> step_;
  box<T> right_;  ///< While it has sides, the system is the linear one.
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

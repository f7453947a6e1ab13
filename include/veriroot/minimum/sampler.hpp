// Upper bounds: f in intervals, at a point that is proven feasible.
#pragma once

#include <limits>
#include <vector>
#include <veriroot/minimum/candidates.hpp>
#include <veriroot/minimum/plan.hpp>

namespace veriroot::detail {

/// One for each thread. It requires `rounding_upward`.
template <interval_number T>
class sampler {
 public:
  sampler(const minimum_plan<T>& plan, candidates<T>& found) : plan_(plan), found_(found), values_(plan.values) {}

  [[nodiscard]] const incumbent<T>& best() {
    found_.refresh(best_);
    return best_;
  }
  /// The upper bound so far, roughly.
  [[nodiscard]] double record() {
    return best().ceiling.is_empty() ? -std::numeric_limits<double>::infinity() : in_double(best_.ceiling).upper();
  }

  /// Moves each side of x that is not in the searched box to its nearest face. Where T has no number in a side of that
  /// box, it takes the enclosure of the side.
  void confine(interval<T>* x) const {
    for (std::size_t j = 0; j < plan_.unknowns; ++j) {
      const interval<T>& inner = plan_.domain.inner[j];
      if (subset(x[j], inner)) continue;
      x[j] = inner.is_empty() ? plan_.domain.outer[j]
                              : interval<T>(low(x[j]) < low(inner) ? inner.lower() : inner.upper());
    }
  }

  /// Confines x and offers it. Returns about the value there, or infinity if x is not proven feasible.
  double sample(interval<T>* x) {
    confine(x);
    values_.run(x, x);
    bool is_feasible = plan_.has_point && values_.validity_of(0) != validity::unknown;
    for (std::size_t i = 0; i < plan_.sides.size() && is_feasible; ++i) {
      is_feasible = plan_.sides[i].is_met_by(values_.output(1 + i, 0));
    }
    if (!is_feasible) return std::numeric_limits<double>::infinity();
    // x holds a point of the searched box, and all of x is feasible.
    const interval<T> value = values_.output(0, 0);
    offer(value, x);
    return in_double(value).upper();
  }

  /// Requires that x holds a feasible point, and `value` holds f there.
  void offer(const interval<T>& value, const interval<T>* x) {
    if (high(value) < high(best().ceiling)) found_.offer(value, x, plan_.unknowns);
  }

 private:
  const minimum_plan<T>& plan_;
  candidates<T>& found_;
  evaluator<T> values_;
  incumbent<T> best_;
};

}  // namespace veriroot::detail

// Bounds each curve of a relaxation between two parallel lines. It requires `rounding_upward`.
#pragma once

#include <vector>
#include <veriroot/contract/contraction_plan.hpp>

namespace veriroot::detail {

/// curve(u) - slope u lies in `gap` at each solution in the cell.
template <interval_number T>
struct secant {
  T slope{0};
  interval<T> gap = interval<T>::entire();
};

template <interval_number T>
class secants {
 public:
  explicit secants(const contraction_plan<T>& plan)
      : curves_(plan.relaxed.curves),
        slot_of_(plan.propagation.slot_of),
        values_(plan.relaxed.curve_values),
        lines_(curves_.size()),
        left_(curves_.size()),
        right_(curves_.size()),
        whole_(curves_.size()) {}

  [[nodiscard]] const secant<T>& operator[](std::size_t curve) const { return lines_[curve]; }

  /// For h(u) = g(u) - slope u on [a, b], h(u) is its linear interpolant less g''(t) (u - a) (b - u) / 2 for some t,
  /// and that last factor lies in (b - a)^2 [0, 1/8]. Any slope is valid. g must be smooth on all of [a, b].
  void draw(const interval<T>* cell) {
    const std::size_t count = lines_.size();
    for (std::size_t k = 0; k < count; ++k) {
      whole_[k] = cell[slot_of_[curves_[k].argument]];
      left_[k] = whole_[k].is_bounded() ? point_interval(whole_[k].lower()) : whole_[k];
      right_[k] = whole_[k].is_bounded() ? point_interval(whole_[k].upper()) : whole_[k];
    }
    values_.run(left_.data(), right_.data());
    for (std::size_t k = 0; k < count; ++k) {
      const interval<T> at_left = values_.output(k, 0);
      const interval<T> at_right = values_.output(k, 1);
      const interval<T> rise = (at_right - at_left) / (right_[k] - left_[k]);
      lines_[k].slope = rise.is_bounded() && !rise.is_empty() ? centre_of(rise) : T(0);
      const interval<T> slope = point_interval(lines_[k].slope);
      lines_[k].gap = hull(at_left - slope * left_[k], at_right - slope * right_[k]);
    }
    values_.run(whole_.data(), whole_.data());
    for (std::size_t k = 0; k < count; ++k) {
      secant<T>& line = lines_[k];
      const interval<T> plain = cell[slot_of_[curves_[k].value]] - point_interval(line.slope) * whole_[k];
      const interval<T> sag = values_.output(count + k, 1) * sqr(right_[k] - left_[k]) * up_to_an_eighth_;
      const bool is_smooth = whole_[k].is_bounded() && values_.validity_at(k, 1) == validity::lipschitz;
      line.gap = is_smooth ? shorten(intersect(line.gap - sag, plain)) : interval<T>::entire();
    }
  }

 private:
  const buffer<relaxed_curve>& curves_;
  const std::vector<slot_id>& slot_of_;
  evaluator<T> values_;
  buffer<secant<T>> lines_;
  std::vector<interval<T>> left_, right_, whole_;  ///< By curve: its argument's ends, and all of it.
  interval<T> up_to_an_eighth_{0, 0.125};
};

}  // namespace veriroot::detail

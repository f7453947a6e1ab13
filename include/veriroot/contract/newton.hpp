// Policy: narrowing by a Newton step, or by each equation alone where no step can be taken.
#pragma once

#include <vector>
#include <veriroot/contract/contractor.hpp>
#include <veriroot/contract/mean_value.hpp>
#include <veriroot/verify/newton_operator.hpp>

namespace veriroot::detail {

template <interval_number T>
class newton_contractor final : public contractor<T> {
 public:
  /// A linearization costs `cost`.
  newton_contractor(linearizer<T>& f, newton_operator<T>& newton, std::size_t cost)
      : f_(f), newton_(newton), cost_(cost), at_(newton.pattern()), step_(at_.centre.size()) {}

  [[nodiscard]] bool contract(interval<T>* cell) override {
    work_ += cost_;
    if (linearize(cell).is_excluded) return false;
    newton_.take(at_, step_, false);
    if (step_.strength != newton_strength::none) return step_.narrow(cell);
    if (at_.level == validity::lipschitz) work_ += 16 * at_.jacobian.size();
    return trim(newton_.pattern(), at_, cell, sums_);
  }
  [[nodiscard]] std::uint64_t work() const override { return work_ + newton_.work(); }

  const linearization<T>& linearize(const interval<T>* cell) {
    f_.linearize(cell, at_);
    return at_;
  }
  /// The latest of each. Both name the box that they speak of.
  [[nodiscard]] const linearization<T>& form() const { return at_; }
  [[nodiscard]] const newton_step<T>& step() const { return step_; }

  /// Whether the last step gave an image no wider than its box, so that a proof is worth trying.
  [[nodiscard]] bool is_converging() const {
    bool is_inside = step_.strength >= newton_strength::regular;
    for (std::size_t j = 0; is_inside && j < step_.image.size(); ++j) {
      is_inside = extent_of(step_.image[j]) <= extent_of(step_.region[j]) + 1e-9 * magnitude_of(step_.image[j]);
    }
    return is_inside;
  }

 private:
  linearizer<T>& f_;
  newton_operator<T>& newton_;
  std::size_t cost_;
  std::uint64_t work_ = 0;
  linearization<T> at_;
  newton_step<T> step_;
  std::vector<interval<T>> sums_;
};

}  // namespace veriroot::detail

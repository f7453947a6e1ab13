// Narrowing by the mean-value form: a preconditioned Newton step, or each equation alone where that cannot be taken.
#pragma once

#include <vector>
#include <veriroot/contract/contractor.hpp>
#include <veriroot/verify/prover.hpp>

namespace veriroot::detail {

template <interval_number T>
class newton_contractor final : public contractor<T> {
 public:
  /// A linearization costs `cost`.
  newton_contractor(prover<T>& steps, const sparse_pattern& pattern, std::size_t cost)
      : steps_(&steps), pattern_(&pattern), cost_(cost) {}

  [[nodiscard]] bool contract(interval<T>* cell) override {
    work_ += cost_;
    is_inside_ = false;
    const linearization<T>& at = steps_->linearize(cell);
    if (at.is_excluded) return false;
    if (at.level != validity::lipschitz) return true;
    const newton_verdict verdict = steps_->step(cell, false);
    if (verdict == newton_verdict::failed) return trim(at, cell);
    is_inside_ = verdict == newton_verdict::regular;
    for (std::size_t j = 0; j < pattern_->columns; ++j) {
      const interval<T>& image = steps_->image()[j];
      is_inside_ = is_inside_ && extent_of(image) <= extent_of(cell[j]) + 1e-9 * magnitude_of(image);
      // The image holds every zero in the box.
      cell[j] = intersect(cell[j], image);
      if (cell[j].is_empty()) return false;
    }
    return true;
  }

  [[nodiscard]] std::uint64_t work() const override { return work_ + steps_->work(); }
  /// Whether the last step gave an image no wider than the box, so that a proof is worth trying.
  [[nodiscard]] bool is_converging() const { return is_inside_; }

 private:
  /// At a zero, f_i(c) + sum J_ij (x_j - c_j) = 0 for some J in the Jacobian. That is solved for each x_j.
  [[nodiscard]] bool trim(const linearization<T>& at, interval<T>* cell) {
    for (std::size_t i = 0; i < pattern_->rows(); ++i) {
      const std::size_t first = pattern_->row_start[i];
      const std::size_t count = pattern_->row_start[i + 1] - first;
      const auto step = [&](std::size_t j) { return cell[j] - at.centre[j]; };
      before_.assign(count + 1, at.value[i]);
      for (std::size_t k = 0; k < count; ++k) {
        before_[k + 1] = shorten(before_[k] + at.jacobian[first + k] * step(pattern_->column[first + k]));
      }
      if (!holds_zero(before_[count])) return false;
      interval<T> after;
      for (std::size_t k = count; k-- > 0;) {
        const std::size_t j = pattern_->column[first + k];
        const interval<T> allowed = mul_rev(at.jacobian[first + k], -(before_[k] + after), step(j));
        cell[j] = intersect(cell[j], at.centre[j] + shorten(allowed));
        if (cell[j].is_empty()) return false;
        after = shorten(after + at.jacobian[first + k] * step(j));
      }
      work_ += 16 * count;
      heed_limits(operation_cost<T> * 16 * count);
    }
    return true;
  }

  prover<T>* steps_;
  const sparse_pattern* pattern_;
  std::size_t cost_;
  std::uint64_t work_ = 0;
  std::vector<interval<T>> before_;
  bool is_inside_ = false;
};

}  // namespace veriroot::detail

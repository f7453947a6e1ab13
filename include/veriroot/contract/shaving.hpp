// Shaving by constructive disjunction: propagate on slices of one variable, and keep the hull of what is left.
#pragma once

#include <array>
#include <cmath>
#include <vector>
#include <veriroot/contract/propagation.hpp>

namespace veriroot::detail {

template <interval_number T>
class shaving final : public contractor<T> {
 public:
  shaving(propagator<T>& propagation, std::size_t unknowns) : propagation_(&propagation), records_(unknowns) {}

  [[nodiscard]] bool contract(interval<T>* cell) override {
    const std::uint64_t before = propagation_->work();
    const bool kept = propagation_->contract(cell) && shave_all(cell);
    work_ += propagation_->work() - before;
    return kept;
  }
  [[nodiscard]] std::uint64_t work() const override { return work_; }
  [[nodiscard]] double slices_share(std::size_t j) const { return records_[j].share; }

 private:
  /// How well shaving one variable has lately paid.
  struct record {
    double yield = 1;  ///< Bits of volume for a unit of work.
    double credit = 0;
    double share = 1;
  };

  [[nodiscard]] bool shave_all(interval<T>* cell) {
    double best = 0;
    for (const record& each : records_) best = std::max(best, each.yield);
    for (std::size_t count = 0; count < records_.size(); ++count) {
      const std::size_t j = KNOB(ROT, 1) != 0 ? (next_ + count) % records_.size() : count;
      record& past = records_[j];
      past.credit += std::max(KNOB(VFLOOR, 0.1), std::min(1.0, KNOB(VREL, 3) * past.yield / best));
      if (past.credit < 1) continue;
      past.credit -= 1;
      past.share = 1;
      if (!cut(cell[j])) continue;
      const std::uint64_t before = propagation_->work();
      const bool kept = propagation_->slice(cell, static_cast<slot_id>(j), cuts_.data());
      const double bits = kept ? std::min(-std::log2(propagation_->kept_share()), KNOB(VKILL, 4.0)) : KNOB(VKILL, 4.0);
      past.share = propagation_->slices_share();
      past.yield +=
          0.1 * ((bits + 1e-6) / static_cast<double>(propagation_->work() - before) - std::min(past.yield, 1e30));
      if (!kept) {
        next_ = j;
        return false;
      }
    }
    return true;
  }

  /// Any cuts from one end to the other cover the side, in whatever order they come.
  [[nodiscard]] bool cut(const interval<T>& side) {
    const double extent = extent_of(side);
    if (!side.is_bounded() || !(extent > finest_ * magnitude_of(side))) return false;
    const T lower = side.lower();
    const T upper = side.upper();
    const T step = interval<T>(extent / slice_count).lower();
    cuts_.front() = lower;
    cuts_.back() = upper;
    for (std::size_t k = 1; k < slice_count; ++k) {
      cuts_[k] = std::max(cuts_[k - 1], std::min(upper, near_multiply_add(T(static_cast<int>(k)), step, lower)));
    }
    return true;
  }

  propagator<T>* propagation_;
  std::vector<record> records_;
  std::array<T, slice_count + 1> cuts_{};
  double finest_ = std::ldexp(1.0, 20 - working_precision<T>());  ///< Narrower slices are all rounding error.
  std::size_t next_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace veriroot::detail

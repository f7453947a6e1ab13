// Policy: which variables to shave. Shaving propagates on slices of one, and keeps the hull of what is left.
#pragma once

#include <algorithm>
#include <cmath>
#include <veriroot/contract/effort.hpp>
#include <veriroot/contract/propagation.hpp>
#include <veriroot/simd/approximate.hpp>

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

 private:
  /// It starts with the variable that last discarded a box.
  [[nodiscard]] bool shave_all(interval<T>* cell) {
    double best = 0;
    for (const effort& each : records_) best = std::max(best, each.yield());
    for (std::size_t count = 0; count < records_.size(); ++count) {
      const std::size_t j = (first_ + count) % records_.size();
      if (!records_[j].is_due(best / leeway)) continue;
      const std::uint64_t before = propagation_->work();
      if (!cut(cell[j])) {
        records_[j].record(0, typical_cost_);
        continue;
      }
      const bool kept = propagation_->slice(cell, static_cast<slot_id>(j), cuts_);
      typical_cost_ = propagation_->work() - before;
      records_[j].record(kept ? -std::log2(propagation_->kept_share() + 1e-9) : effort::discarded, typical_cost_);
      if (!kept) {
        first_ = j;
        return false;
      }
    }
    return true;
  }

  [[nodiscard]] bool cut(const interval<T>& side) {
    const double extent = extent_of(side);
    if (!side.is_bounded() || !(extent > finest_ * magnitude_of(side))) return false;
    const T step = interval<T>(extent / slice_count).lower();
    for (std::size_t k = 1; k < slice_count; ++k) {
      cuts_[k] = near_multiply_add(T(static_cast<int>(k)), step, side.lower());
    }
    return true;
  }

  /// The best of many noisy yields overstates them, by about this factor.
  static constexpr double leeway = 2;

  propagator<T>* propagation_;
  buffer<effort> records_;
  cut_list<T> cuts_{};
  double finest_ = std::ldexp(1.0, 20 - working_precision<T>());  ///< Narrower slices are all rounding error.
  std::size_t first_ = 0;
  std::uint64_t typical_cost_ = 100;
  std::uint64_t work_ = 0;
};

}  // namespace veriroot::detail

// Runs the contractors on a cell, each as often as its recent yield earns.
#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <vector>
#include <veriroot/contract/effort.hpp>
#include <veriroot/contract/newton.hpp>
#include <veriroot/contract/relaxation.hpp>
#include <veriroot/contract/shaving.hpp>
#include <veriroot/linalg/buffer.hpp>
#include <veriroot/search/plan.hpp>

namespace veriroot::detail {

template <interval_number T>
class pruner {
 public:
  pruner(const search_plan<T>& plan, prover<T>& steps)
      : newton_(steps, plan.pattern, plan.linearization_cost), extents_(plan.unknowns, 1) {
    if (plan.is_recorded) propagation_ = make_propagator(plan.propagation, plan.parts.lanes);
    if (plan.is_recorded && plan.parts.shaving) {
      shaving_ = std::make_unique<shaving<T>>(*propagation_, plan.unknowns);
      methods_.push_back({shaving_.get(), {}});
    }
    if (plan.parts.newton) methods_.push_back({&newton_, {}});
    if (!plan.relaxed.rows.empty()) {
      relaxation_ = std::make_unique<relaxation<T>>(plan.relaxed, plan.parts.lanes);
      methods_.push_back({relaxation_.get(), {}});
    }
  }

  [[nodiscard]] bool propagate(interval<T>* cell) { return !propagation_ || propagation_->contract(cell); }
  [[nodiscard]] newton_contractor<T>& newton() { return newton_; }
  /// The bits of volume that the last round removed, and whether it took a Newton step.
  [[nodiscard]] double gain() const { return gain_; }
  [[nodiscard]] bool took_newton_step() const { return took_newton_step_; }

  /// One round. It ends early once Newton steps converge. False means that the cell has no solution.
  [[nodiscard]] bool prune(interval<T>* cell) {
    gain_ = 0;
    took_newton_step_ = false;
    static_cast<void>(bits_removed(cell));
    double best = 0;
    for (const method& each : methods_) best = std::max(best, each.past.yield());
    // Only a few splits part a tail from overflow, so it cannot wait for a method's turn.
    const bool is_tail = *std::max_element(extents_.begin(), extents_.end()) > 1e300;
    for (method& each : methods_) {
      if (!each.past.is_due(best) && !is_tail) continue;
      const std::uint64_t before = each.tool->work();
      const bool kept = each.tool->contract(cell) && (each.tool != relaxation_.get() || propagate(cell));
      const double bits = kept ? bits_removed(cell) : effort::discarded;
      each.past.record(bits, each.tool->work() - before, extents_.size());
      if (!kept) return false;
      gain_ += bits;
      if (each.tool != &newton_) continue;
      took_newton_step_ = true;
      if (newton_.is_converging()) break;
    }
    return true;
  }

 private:
  struct method {
    contractor<T>* tool = nullptr;
    effort past;
  };

  /// Since the last call. A side that is already as narrow as a root's does not count.
  [[nodiscard]] double bits_removed(const interval<T>* cell) {
    double share = 1;
    double bits = 0;
    for (std::size_t j = 0; j < extents_.size(); ++j) {
      const double extent = extent_of(cell[j]) + finest_ * (std::min(magnitude_of(cell[j]), 1e300) + 1e-3);
      share *= std::clamp(extent / extents_[j], 1e-100, 1.0);
      if (share < 1e-100) bits -= std::log2(std::exchange(share, 1));
      extents_[j] = extent;
    }
    return bits - std::log2(share);
  }

  std::unique_ptr<propagator<T>> propagation_;
  std::unique_ptr<shaving<T>> shaving_;
  std::unique_ptr<relaxation<T>> relaxation_;
  newton_contractor<T> newton_;
  buffer<method> methods_;
  std::vector<double> extents_;
  double finest_ = std::ldexp(1.0, std::max(-900, 14 - working_precision<T>()));
  double gain_ = 0;
  bool took_newton_step_ = false;
};

}  // namespace veriroot::detail

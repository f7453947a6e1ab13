// Policy: runs the contractors on a cell, each as often as its recent yield earns.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>
#include <veriroot/contract/agenda.hpp>
#include <veriroot/contract/effort.hpp>
#include <veriroot/contract/newton.hpp>
#include <veriroot/contract/relaxation.hpp>
#include <veriroot/contract/shaving.hpp>
#include <veriroot/search/engine.hpp>

namespace veriroot::detail {

/// What one round of the contractors did.
struct pruning {
  bool is_kept = true;  ///< Otherwise a contractor has proven that the cell has no solution.
  bool took_newton_step = false;
  double gain = 0;  ///< The bits of volume that it removed.
};

template <interval_number T>
class pruner {
 public:
  /// A black box has no plan.
  pruner(std::size_t unknowns, const contraction_plan<T>* plan, newton_contractor<T>& newton, const engine& parts)
      : newton_(newton), extents_(unknowns, 1) {
    if (plan != nullptr) propagation_ = make_propagator(plan->propagation, parts.lanes);
    if (plan != nullptr && parts.shaving) shaving_.reset(new shaving<T>(*propagation_, unknowns));
    if (plan != nullptr && !plan->relaxed.rows.empty()) relaxation_.reset(new relaxation<T>(*plan, parts.lanes));
    for (contractor<T>* tool :
         {shaving_.get(), parts.newton ? static_cast<contractor<T>*>(&newton) : nullptr, relaxation_.get()}) {
      if (tool != nullptr) methods_.push_back({tool, {}});
    }
  }

  [[nodiscard]] propagator<T>* propagation() { return propagation_.get(); }
  [[nodiscard]] bool propagate(interval<T>* cell) { return !propagation_ || propagation_->contract(cell); }

  /// One round, or only its Newton step. It ends early once Newton steps converge.
  [[nodiscard]] pruning prune(interval<T>* cell, bool is_newton_only = false) {
    pruning done;
    static_cast<void>(bits_removed(cell));
    double best = 0;
    for (const method& each : methods_) best = std::max(best, each.past.yield());
    // Only a few splits part a tail from overflow, so it cannot wait for a method's turn.
    const bool is_tail = *std::max_element(extents_.begin(), extents_.end()) > 1e300;
    for (method& each : methods_) {
      const bool has_turn = is_newton_only ? each.tool == &newton_ : each.past.is_due(best);
      if (!has_turn && !is_tail) continue;
      const std::uint64_t before = each.tool->work();
      const bool kept = each.tool->contract(cell) && (each.tool != relaxation_.get() || propagate(cell));
      const double bits = kept ? bits_removed(cell) : effort::discarded;
      each.past.record(bits, each.tool->work() - before, extents_.size());
      if (!kept) return {false};
      done.gain += bits;
      if (each.tool != &newton_) continue;
      done.took_newton_step = true;
      if (newton_.is_converging()) break;
    }
    return done;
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

  owner<propagator<T>> propagation_;
  owner<contractor<T>> shaving_;
  owner<contractor<T>> relaxation_;
  newton_contractor<T>& newton_;
  buffer<method> methods_;
  std::vector<double> extents_;
  double finest_ = std::ldexp(1.0, std::max(-900, 14 - working_precision<T>()));
};

}  // namespace veriroot::detail

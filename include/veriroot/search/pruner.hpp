// Runs the contractors on a cell, each as often as its recent yield earns.
#pragma once

#include <cmath>
#include <memory>
#include <vector>
#include <veriroot/contract/newton.hpp>
#include <veriroot/contract/relaxation.hpp>
#include <veriroot/contract/shaving.hpp>
#include <veriroot/search/plan.hpp>

namespace veriroot::detail {

template <interval_number T>
class pruner {
 public:
  pruner(const search_plan<T>& plan, prover<T>& steps)
      : newton_(steps, plan.pattern, plan.linearization_cost), extents_(plan.unknowns), start_(plan.unknowns) {
    if (plan.is_recorded) propagation_ = make_propagator(plan.propagation, plan.parts.lanes);
    if (plan.is_recorded && plan.parts.shaving && KNOB(SHAVE, 1) != 0) {
      shaving_ = std::make_unique<shaving<T>>(*propagation_, plan.unknowns);
      methods_.push_back({shaving_.get()});
    }
    if (plan.parts.newton) methods_.push_back({&newton_});
    if (!plan.relaxed.rows.empty() && KNOB(RELAX, 1) != 0) {
      relaxation_ = std::make_unique<relaxation<T>>(plan.relaxed, plan.parts.lanes);
      methods_.push_back({relaxation_.get()});
    }
  }
#ifdef VERIROOT_TRACE
  ~pruner() {
    for (auto& m : methods_)
      if (std::getenv("TRACE"))
        std::fprintf(stderr, " [calls %ld kills %ld work %ldk ms %.1f]", m.calls, m.kills, long(m.tool->work() / 1000),
                     m.ticks / 2.7e6);
  }
#endif

  [[nodiscard]] bool propagate(interval<T>* cell) { return !propagation_ || propagation_->contract(cell); }
  [[nodiscard]] newton_contractor<T>& newton() { return newton_; }
  [[nodiscard]] const shaving<T>* shaver() const { return shaving_.get(); }
  /// The bits of volume that the last round removed, and whether it took a Newton step.
  [[nodiscard]] double gain() const { return gain_; }
  [[nodiscard]] bool took_newton_step() const { return took_newton_step_; }

  /// One round. It ends early once Newton steps converge. False means that the cell has no solution.
  [[nodiscard]] bool prune(interval<T>* cell) {
    gain_ = 0;
    took_newton_step_ = false;
    static_cast<void>(bits_removed(cell));
    double best = 0;
    for (const method& each : methods_) best = std::max(best, each.bits / each.cost);
    for (method& each : methods_) {
      const double relative = KNOB(REL, 3) * each.bits / each.cost / best;
      each.credit += std::max(KNOB(FLOOR, 0.05), std::min(1.0, relative * relative));
      if (each.credit < 1) continue;
      each.credit -= 1;
      const std::uint64_t before = each.tool->work();
#ifdef VERIROOT_TRACE
      const auto t0 = __builtin_ia32_rdtsc();
#endif
      const bool kept = each.tool->contract(cell) && (each.tool != relaxation_.get() || propagate(cell));
#ifdef VERIROOT_TRACE
      each.ticks += double(__builtin_ia32_rdtsc() - t0);
      ++each.calls;
      each.kills += !kept;
#endif
      const double bits = kept ? bits_removed(cell) : 1e9;
      const double memory = KNOB(MEM, 0.05);
      each.bits += memory * (std::min(bits, KNOB(KILL, 8.0)) + 1e-3 - each.bits);
      each.cost += memory * (static_cast<double>(each.tool->work() - before) + 1 - each.cost);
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
    double bits = 1;  ///< Moving averages over its calls.
    double cost = 1;
    double credit = 0;
#ifdef VERIROOT_TRACE
    long calls = 0, kills = 0;
    double ticks = 0;
#endif
  };

  /// Since the last call. A side that is already as narrow as a root's does not count.
  [[nodiscard]] double bits_removed(const interval<T>* cell) {
    double share = 1;
    for (std::size_t j = 0; j < extents_.size(); ++j) {
      const double extent = extent_of(cell[j]) + finest_ * (std::min(magnitude_of(cell[j]), 1e300) + 1e-3);
      share = std::max(share * std::min(1.0, extent / extents_[j]), 1e-200);
      extents_[j] = extent;
    }
    return -std::log2(share + 1e-300);
  }

  std::unique_ptr<propagator<T>> propagation_;
  std::unique_ptr<shaving<T>> shaving_;
  std::unique_ptr<relaxation<T>> relaxation_;
  newton_contractor<T> newton_;
  std::vector<method> methods_;
  std::vector<double> extents_;
  std::vector<double> start_;
  double finest_ = std::ldexp(1.0, std::max(-900, 14 - working_precision<T>()));
  double gain_ = 0;
  bool took_newton_step_ = false;
};

}  // namespace veriroot::detail

// Policy: the sharing of effort among alternatives, by what each has lately pruned for its cost.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace veriroot::detail {

/// The record of one method, or of shaving one variable. Times vary by under 5% from half to twice each constant.
class effort {
 public:
  /// A discarded box counts as this many bits of volume.
  static constexpr double discarded = 5;

  [[nodiscard]] double yield() const { return bits_ / cost_; }

  /// It always runs if its yield is near the `best`, and otherwise now and then, so that it can recover.
  [[nodiscard]] bool is_due(double best) {
    const double relative = leniency * yield() / best;
    credit_ += std::clamp(relative * relative, least_frequency, 1.0);
    if (credit_ < 1) return false;
    credit_ -= 1;
    return true;
  }

  /// A gain beyond two more bits for each of the `unknowns` that it worked on is no better: it is the last few steps to
  /// a root, which any method takes.
  void record(double bits, std::uint64_t cost, std::size_t unknowns = 0) {
    bits_ += forgetting * (std::clamp(bits, 1e-3, discarded + 2 * static_cast<double>(unknowns)) - bits_);
    cost_ += forgetting * (static_cast<double>(cost) + 1 - cost_);
  }

 private:
  static constexpr double leniency = 3;
  static constexpr double least_frequency = 0.05;
  static constexpr double forgetting = 0.15;

  double bits_ = 1;  ///< Moving averages over its calls.
  double cost_ = 1;
  double credit_ = 0;
};

}  // namespace veriroot::detail

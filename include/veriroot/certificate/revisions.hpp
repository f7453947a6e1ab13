// Policy: the step `revise`, on a box and on slices of it. Only what gains is written, so only that is checked.
#pragma once

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>
#include <veriroot/certificate/rehearsal.hpp>

namespace veriroot::detail::certificate {

/// The bits of volume that x has lost.
[[nodiscard]] inline double bits_between(const box<double>& before, const box<double>& x) {
  double bits = 0;
  for (std::size_t j = 0; j < x.size(); ++j) {
    const double floor = 1e-12 * (magnitude_of(before[j]) + 1e-3);
    bits += x[j] == before[j] ? 0 : std::log2((extent_of(before[j]) + floor) / (extent_of(x[j]) + floor));
  }
  return bits;
}

/// In both calls, false means that x has no solution.
class revisions {
 public:
  revisions(const circuit& system, rehearsal& rules)
      : all_(system), rules_(rules), readers_(system.unknowns), is_awake_(system.constraints.size()) {
    for (std::uint32_t i = 0; i < system.constraints.size(); ++i) {
      for (const std::uint32_t j : system.constraints[i].variables) readers_[j].push_back(i);
    }
  }

  /// The gates that the calls so far have gone through.
  [[nodiscard]] std::uint64_t work() const { return work_; }

  /// Starts from the constraints that have one variable, or from all.
  [[nodiscard]] bool propagate(box<double>& x, std::uint32_t changed, std::string& steps) {
    queue_.clear();
    std::fill(is_awake_.begin(), is_awake_.end(), 0);
    for (std::uint32_t i = 0; changed == no_index && i < is_awake_.size(); ++i) wake(i);
    for (std::size_t k = 0; changed != no_index && k < readers_[changed].size(); ++k) wake(readers_[changed][k]);
    std::string step = "revise";
    bool is_kept = true;
    for (std::size_t next = 0; is_kept && next < std::min(queue_.size(), most_rounds * is_awake_.size()); ++next) {
      const std::uint32_t i = queue_[next];
      const stated_constraint& own = all_.constraints[i];
      is_awake_[i] = 0;
      work_ += own.gates.size();
      is_kept = rules_.revise(x, own);
      const auto gains = [&](std::uint32_t j) {
        return extent_of(rules_.value(j)) < significant * extent_of(x[j]) &&
               extent_of(x[j]) > 1e-14 * (magnitude_of(x[j]) + 1e-9);
      };
      if (is_kept && std::none_of(own.variables.begin(), own.variables.end(), gains)) continue;
      step.append(" ").append(std::to_string(i));
      for (const std::uint32_t j : own.variables) {
        for (std::size_t k = 0; is_kept && k < readers_[j].size() && gains(j); ++k) wake(readers_[j][k]);
        if (is_kept) x[j] = rules_.value(j);
      }
    }
    if (step != "revise") steps.append(step).append("\n");
    return is_kept;
  }

  /// Propagates on slices of one side, and keeps their hull if that gains.
  [[nodiscard]] bool shave(box<double>& x, std::uint32_t j, std::string& steps) {
    std::string own;
    box<double> all(x.size(), range::empty());
    const double width = extent_of(x[j]);
    double from = x[j].lower();
    int kept = 0;
    for (int k = 1; k <= slices; ++k) {
      const double to = k == slices
                            ? x[j].upper()
                            : std::clamp(coarsened(x[j].lower() + k * width / slices, width / 64), from, x[j].upper());
      if (k < slices) write_hint(own += "split " + std::to_string(j), to);
      if (k < slices) own += '\n';
      box<double> slice = x;
      slice[j] = {std::exchange(from, to), to};
      if (propagate(slice, j, own)) {
        all = hull(all, slice);
        ++kept;
        if (k < slices) own += "swap\n";
      } else if (k < slices || kept > 0) {
        own += "empty\n";
      }
      if (kept > 0 && bits_between(x, all) < least_bits) return true;
    }
    for (int k = 1; k < kept; ++k) own += "join\n";
    steps += own;
    if (kept > 0) x = all;
    return kept > 0;
  }

 private:
  static constexpr double significant = 0.9;
  static constexpr std::size_t most_rounds = 100;
  static constexpr int slices = 4;
  static constexpr double least_bits = 0.3;

  void wake(std::uint32_t i) {
    if (std::exchange(is_awake_[i], 1) == 0) queue_.push_back(i);
  }

  const circuit& all_;
  rehearsal& rules_;
  std::vector<index_list> readers_;  ///< By variable: the constraints that have it.
  std::vector<char> is_awake_;
  index_list queue_;
  std::uint64_t work_ = 0;
};

}  // namespace veriroot::detail::certificate

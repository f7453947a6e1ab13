// Policy: the steps `linearize` and `combine`, with multipliers from the simplex method.
#pragma once

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>
#include <veriroot/certificate/rehearsal.hpp>
#include <veriroot/contract/simplex.hpp>
#include <veriroot/simd/rounding.hpp>

namespace veriroot::detail::certificate {

class combinations {
 public:
  combinations(const circuit& system, rehearsal& rules)
      : all_(system),
        rules_(rules),
        solver_(default_lanes()),
        column_of_(system.gates.size(), no_index),
        weights_(system.gates.size()) {
    // The offset of a gate that only one constraint has needs no column.
    index_list uses(system.gates.size(), 0);
    for (const stated_constraint& each : system.constraints) {
      for (const std::uint32_t k : each.gates) ++uses[k];
    }
    std::uint32_t columns = 0;
    for (std::uint32_t k = 0; k < uses.size(); ++k) {
      const gate& g = system.gates[k];
      const bool is_linear =
          g.is_leaf() || g.kind == op::linear || (g.kind == op::multiply && system.gates[g.a].is_constant);
      if (k < system.unknowns || (uses[k] > 1 && !is_linear)) column_of_[k] = columns++;
    }
    program_.stride = (std::size_t{columns} + 7) / 8 * 8;
    program_.targets = system.unknowns;
    solver_.keep_log(log_);
  }

  /// Whether the tableau is small enough.
  [[nodiscard]] bool is_usable() const { return all_.constraints.size() * program_.stride <= 1U << 20U; }

  /// Narrows x, and appends the steps that do so. False means that it has no solution.
  [[nodiscard]] bool narrow(box<double>& x, std::string& steps) {
    steps += "linearize";
    const bool is_kept = rules_.linearize(x, steps);
    steps += '\n';
    if (!is_kept) return false;
    state_program(x);
    log_.clear();
    if (program_.rows > 0) rounding_upward([&] { static_cast<void>(solver_.tighten(program_)); });
    for (const simplex::attempt& each : log_) {
      const rehearsal::combination multipliers = rounded(each.multipliers);
      const range side = rules_.combine(x, each.variable, multipliers);
      if (!side.is_empty() && !(extent_of(side) < (1 - least_gain) * extent_of(x[each.variable]))) continue;
      steps += "combine " + std::to_string(each.variable);
      for (const auto& [i, multiplier] : multipliers) write_hint(steps += " " + std::to_string(i), multiplier);
      steps += '\n';
      if (side.is_empty()) return false;
      x[each.variable] = side;
    }
    return true;
  }

 private:
  /// The share of its side that a step must cut off to be worth checking.
  static constexpr double least_gain = 0.03;

  /// Each variable and each shared offset is its middle plus its radius times a number in [-1, 1].
  void state_program(const box<double>& x) {
    const std::size_t stride = program_.stride;
    program_.rows = 0;
    program_.matrix.assign(all_.constraints.size() * stride, 0);
    program_.lower.assign(stride + all_.constraints.size(), -1);
    program_.upper.assign(program_.lower.size(), 1);
    rows_.clear();
    for (std::uint32_t i = 0; i < all_.constraints.size(); ++i) {
      const stated_constraint& own = all_.constraints[i];
      double* const row = &program_.matrix[program_.rows * stride];
      std::fill_n(row, stride, 0.0);
      double middle = 0;
      double slack = 0;
      double size = 0;
      for (const std::uint32_t k : own.gates) weights_[k] = k == own.root ? 1 : 0;
      for (auto k = own.gates.rbegin(); k != own.gates.rend(); ++k) {
        const rehearsal::form& line = rules_.form_of(*k);
        const range& part = *k < all_.unknowns ? x[*k] : line.offset;
        const double weight = weights_[*k];
        if (weight == 0) continue;
        const double radius = part.is_bounded() ? weight * extent_of(part) / 2 : HUGE_VAL;
        const double centre = weight * anchor_of(part);
        middle += centre;
        size += std::abs(radius);
        slack += 0x1p-50 * std::abs(centre) + (column_of_[*k] == no_index ? std::abs(radius) : 0);
        if (column_of_[*k] != no_index) row[column_of_[*k]] = radius;
        weights_[all_.gates[*k].a] += weight * centre_of(line.by_a);
        weights_[all_.gates[*k].b] += weight * centre_of(line.by_b);
      }
      const double scale = 2 / (size + slack);
      if (!(scale > 1e-280 && scale < 1e280)) continue;
      for (std::size_t k = 0; k < stride; ++k) row[k] *= scale;
      const range& target = rules_.form_of(own.root).value;
      program_.lower[stride + program_.rows] = std::clamp((target.lower() - middle - slack) * scale, -8.0, 8.0);
      program_.upper[stride + program_.rows++] = std::clamp((target.upper() - middle + slack) * scale, -8.0, 8.0);
      rows_.emplace_back(i, scale);
    }
  }

  [[nodiscard]] rehearsal::combination rounded(const std::vector<double>& by_row) const {
    double largest = 0;
    for (const double each : by_row) largest = std::max(largest, std::abs(each));
    rehearsal::combination list;
    for (std::size_t k = 0; k < by_row.size(); ++k) {
      const double multiplier =
          coarsened(by_row[k] * rows_[k].second, 0x1p-26 * std::min(largest, 1.0) * rows_[k].second);
      if (multiplier != 0 && std::isfinite(multiplier)) list.emplace_back(rows_[k].first, multiplier);
    }
    return list;
  }

  const circuit& all_;
  rehearsal& rules_;
  simplex solver_;
  buffer<simplex::attempt> log_;
  linear_program program_;
  index_list column_of_;  ///< By gate.
  std::vector<double> weights_;
  rehearsal::combination rows_;  ///< By row of the program: its constraint and its scale.
};

}  // namespace veriroot::detail::certificate

// Narrowing by the mean-value form of each equation alone.
#pragma once

#include <vector>
#include <veriroot/verify/linearization.hpp>

namespace veriroot::detail {

/// At a zero, f_i(c) + the sum of J_ij (x_j - c_j) is 0 for some J in the Jacobian. That is solved for each x_j.
/// False means that the cell has no zero. `before` is working space.
template <interval_number T>
[[nodiscard]] bool trim(const sparse_pattern& pattern, const linearization<T>& at, interval<T>* cell,
                        std::vector<interval<T>>& before) {
  for (std::size_t j = 0; j < pattern.columns; ++j) {
    if (!subset(cell[j], at.region[j])) return true;
  }
  for (std::size_t i = 0; i < pattern.rows() && at.level == validity::lipschitz; ++i) {
    const std::size_t first = pattern.row_start[i];
    const std::size_t count = pattern.row_start[i + 1] - first;
    const auto step = [&](std::size_t j) { return cell[j] - at.centre[j]; };
    before.assign(count + 1, at.value[i]);
    for (std::size_t k = 0; k < count; ++k) {
      before[k + 1] = shorten(before[k] + at.jacobian[first + k] * step(pattern.column[first + k]));
    }
    if (!holds_zero(before[count])) return false;
    interval<T> after;
    for (std::size_t k = count; k-- > 0;) {
      const std::size_t j = pattern.column[first + k];
      const interval<T> allowed = mul_rev(at.jacobian[first + k], -(before[k] + after), step(j));
      cell[j] = intersect(cell[j], at.centre[j] + shorten(allowed));
      if (cell[j].is_empty()) return false;
      after = shorten(after + at.jacobian[first + k] * step(j));
    }
    heed_limits(operation_cost<T> * 16 * count);
  }
  return true;
}

}  // namespace veriroot::detail

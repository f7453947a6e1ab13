// The interface of every way to narrow a box.
#pragma once

#include <cstdint>
#include <veriroot/interval.hpp>
#include <veriroot/linalg/owner.hpp>

namespace veriroot::detail {

/// A cell is an array of intervals: one for each unknown, then bounds on some subexpressions at the solutions in that
/// box. None of them is empty. A contractor belongs to one thread, and runs under `rounding_upward`.
template <interval_number T>
class contractor : public polymorphic {
 public:
  /// Narrows the cell, and keeps every solution in it. False means that it has none, and leaves the cell unusable.
  [[nodiscard]] virtual bool contract(interval<T>* cell) = 0;

  /// The cost of the calls so far, in the units of `tape::cost`. Effort is shared by it, so that a run repeats.
  [[nodiscard]] virtual std::uint64_t work() const = 0;
};

}  // namespace veriroot::detail

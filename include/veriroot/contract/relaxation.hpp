// Policy: narrowing by the simplex method on a linear relaxation.
#pragma once

#include <veriroot/contract/contractor.hpp>
#include <veriroot/contract/relaxed_program.hpp>
#include <veriroot/contract/simplex.hpp>

namespace veriroot::detail {

template <interval_number T>
class relaxation final : public contractor<T> {
 public:
  relaxation(const contraction_plan<T>& plan, lane_set set)
      : rows_(plan), solver_(set), cost_(plan.relaxed.cost + 8 * plan.relaxed.atoms.size()) {}

  [[nodiscard]] bool contract(interval<T>* cell) override {
    work_ += cost_;
    return rows_.relax(cell) && (rows_.program.rows == 0 || (solver_.tighten(rows_.program) && rows_.narrow(cell)));
  }
  [[nodiscard]] std::uint64_t work() const override { return work_ + solver_.work(); }

 private:
  relaxed_program<T> rows_;
  simplex solver_;
  std::size_t cost_;
  std::uint64_t work_ = 0;
};

}  // namespace veriroot::detail

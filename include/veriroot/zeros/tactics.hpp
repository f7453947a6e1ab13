// Policy: what the search for zeros tries on a cell, before and after a round of the contractors.
#pragma once

#include <algorithm>
#include <veriroot/search/clusters.hpp>
#include <veriroot/search/pruner.hpp>

namespace veriroot::detail {

/// Where most branches end in a root, the splits are needed and little is left to discard. Shaving and the
/// relaxation then mostly do the work of Newton steps at a higher cost.
class crowding {
 public:
  [[nodiscard]] bool is_crowded() const { return score_ >= threshold; }
  void note_root() { add(of_a_root); }
  /// A cell that is settled by its root is noted as both.
  void note_cell(bool is_settled) { add(is_settled ? -of_an_end : -1); }

 private:
  // A split costs one point, so the score rises while over half of the branches end in roots.
  static constexpr int of_an_end = 3;
  static constexpr int of_a_root = 7;
  static constexpr int threshold = 16;

  void add(int points) { score_ = std::clamp(score_ + points, 0, 3 * threshold); }

  int score_ = 0;
};

struct tactics {
  bool is_close = false;  ///< The cell is tiny.
  bool is_last = false;   ///< Another round would not pay.
  bool takes_newton_step = false;
  bool linearizes = false;    ///< There is no step, but a split needs the Jacobian.
  bool seeks_point = false;   ///< Plain Newton steps are worth trying, if the cell holds at most one zero.
  bool may_surround = false;  ///< There is a fresh linearization to judge by.

  template <interval_number T>
  tactics(const pruning& done, int round, const interval<T>* cell, std::size_t unknowns)
      : is_close(is_small(cell, unknowns)) {
    // Rounds that converge only slowly give way to a split. Times vary by 5% from half to twice these bits of gain.
    constexpr int most_rounds = 100;
    const auto n = static_cast<double>(unknowns);
    is_last = done.gain < 2 + 0.1 * n || round >= most_rounds;
    takes_newton_step = !done.took_newton_step && (is_close || done.gain > 3 * n);
    linearizes = !done.took_newton_step && !takes_newton_step && is_last;
    seeks_point = done.took_newton_step && !is_close;
    may_surround = done.took_newton_step || takes_newton_step || linearizes;
  }

  /// Whether to try to isolate a zero around the cell.
  template <interval_number T>
  [[nodiscard]] bool surrounds(const newton_contractor<T>& newton) const {
    return may_surround && (is_close || is_centred_on_zero(newton.form()) || (!linearizes && newton.is_converging()));
  }
};

}  // namespace veriroot::detail

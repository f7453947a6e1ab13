// Policy: the one place where the search for a minimum decides to keep a cell as it is. That loses nothing.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>
#include <veriroot/minimum/first_order.hpp>
#include <veriroot/search/clusters.hpp>

namespace veriroot::detail {

/// One for each thread. In each call, `slopes` has measured the cell or a somewhat larger box.
template <interval_number T>
class minimum_quitter {
 public:
  minimum_quitter(const minimum_plan<T>& plan, double tolerance)
      : plan_(plan), n_(plan.unknowns), tolerance_(tolerance), clusters_(tolerance) {}

  /// It bounds the effort on a continuum of minimisers. `record` is the upper bound so far.
  [[nodiscard]] bool is_done_with(const interval<T>* cell, const first_order<T>& slopes, double record) {
    const double noise = std::ldexp(1.0, std::max(-900, 12 - working_precision<T>())) * std::max(1.0, std::abs(record));
    // What was kept before a marked gain is no guide to where the minimisers are.
    if (record < last_record_ - 1e-6 * std::max(1.0, std::abs(record)) && cell[n_].is_bounded_below()) {
      clusters_.clear();
      last_record_ = record;
    }
    const bool was_close = std::exchange(is_close_, is_bounded(cell, n_) && is_small(cell, n_));
    if (slopes.last().level != validity::unknown && !slopes.has_active() && extent_of(slopes.range()) == 0) {
      return true;  // f is constant.
    }
    const footprint place(cell, n_);
    const bool is_level = cell[n_].is_bounded() && extent_of(cell[n_]) <= noise;
    // Without the gradient, values are all that tells points apart.
    const bool is_blind = slopes.has_active() || !plan_.is_smooth(cell);
    if (is_level && is_blind && place.size() <= tolerance_ / 64) return true;
    const bool is_absorbed = clusters_.absorbs(place, reason(cell, slopes));
    if (!is_absorbed && !is_close_) return false;
    if (!is_absorbed && !was_close) splits_left_ = patience * n_;
    if (is_level || splits_left_ == 0) return true;
    --splits_left_;
    return false;
  }

  /// Whether the last cell was tiny.
  [[nodiscard]] bool is_close() const { return is_close_; }

  /// Counts a cell that is kept, and says why it is.
  undecided_reason note(const interval<T>* cell, const first_order<T>& slopes) {
    clusters_.add(footprint(cell, n_), reason(cell, slopes));
    return reason(cell, slopes);
  }

 private:
  /// The splits, for each unknown, of cells that are small enough but whose values are still far apart.
  static constexpr std::size_t patience = 100;

  [[nodiscard]] undecided_reason reason(const interval<T>* cell, const first_order<T>& slopes) const {
    const bool overflows = !is_bounded(cell, n_) || (slopes.is_lipschitz() && !slopes.last().is_bounded());
    return overflows ? undecided_reason::overflow : undecided_reason::singular;
  }

  const minimum_plan<T>& plan_;
  std::size_t n_;
  double tolerance_;
  clusters clusters_;
  double last_record_ = std::numeric_limits<double>::infinity();
  std::size_t splits_left_ = 0;
  bool is_close_ = false;
};

}  // namespace veriroot::detail

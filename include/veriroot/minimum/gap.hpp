// Policy: how near to the upper bound the values in a cell must be for a search with a gap to leave it.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

namespace veriroot::detail {

struct gap_rule {
  double relative = 0;  ///< 0 admits nothing.
  double most = std::numeric_limits<double>::infinity();

  /// It keeps a little in hand for rounding errors, and for an upper bound that falls later.
  [[nodiscard]] bool admits(double lower, double upper) const {
    return relative > 0 && upper - lower < 0.99 * std::min(most, relative * std::max({1.0, lower, -upper}));
  }
};

}  // namespace veriroot::detail

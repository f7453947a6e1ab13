// How far out the search of an unbounded box goes.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <veriroot/linalg/box.hpp>
#include <veriroot/simd/approximate.hpp>

namespace veriroot::detail {

/// Where equations nearly vanish along a line to infinity, each octave takes more boxes than the last, without end. So
/// once one range of sizes has taken too many without a root, all that lies as far out is left undecided.
template <interval_number T>
class horizon {
 public:
  explicit horizon(const box<T>& domain) : domain_(&domain), is_needed_(!domain.is_bounded()) {}

  /// Counts a box, and tells whether it is to be given up.
  [[nodiscard]] bool hides(const interval<T>* cell) {
    double reach = 0;
    for (std::size_t j = 0; is_needed_ && j < domain_->size(); ++j) {
      if (!(*domain_)[j].is_bounded_above()) reach = std::max(reach, rough(cell[j]).lower());
      if (!(*domain_)[j].is_bounded_below()) reach = std::max(reach, -rough(cell[j]).upper());
    }
    if (reach < nearest) return false;
    const std::size_t range = static_cast<std::size_t>(std::ilogb(reach)) / octaves;
    if (++boxes_[range] > allowance) first_hidden_ = std::min(first_hidden_, range);
    return range >= first_hidden_;
  }

  void note_root() { boxes_.fill(0); }

 private:
  /// Nothing nearer is given up. A range spans this many octaves, and its allowance takes about a second.
  static constexpr double nearest = 0x1p16;
  static constexpr std::size_t octaves = 16;
  static constexpr std::uint64_t allowance = 300000;

  const box<T>* domain_;
  bool is_needed_;
  std::array<std::uint64_t, 1024 / octaves> boxes_{};
  std::size_t first_hidden_ = SIZE_MAX;
};

}  // namespace veriroot::detail

// A constant coefficient, prepared so that multiplying and dividing by it need no branch.
#pragma once

#include <optional>
#include <veriroot/interval.hpp>

namespace veriroot::detail {

/// Bounds of its magnitude and of the inverse of that, all finite and positive.
template <interval_number T>
struct scale {
  T least;
  T greatest;
  T inverse_least;
  T inverse_greatest;
  bool negative = false;

  /// Nothing if the coefficient or its inverse may be 0 or is unbounded.
  [[nodiscard]] static std::optional<scale> of(const interval<T>& coefficient) {
    if (!coefficient.is_bounded() || contains(coefficient, T(0))) return std::nullopt;
    const interval<T> size = abs(coefficient);
    const interval<T> inverse = shorten(interval<T>(1) / size);
    if (!inverse.is_bounded() || contains(inverse, T(0))) return std::nullopt;
    return scale{size.lower(), size.upper(), inverse.lower(), inverse.upper(), coefficient.upper() < T(0)};
  }
};

}  // namespace veriroot::detail

// What a step of the interval Newton method proves. Nothing here depends on how the box was chosen.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <veriroot/verify/root.hpp>

namespace veriroot::detail {

/// Each level implies those before it.
enum class newton_strength : std::uint8_t {
  none,
  encloses,   ///< The image holds every zero in the region.
  regular,    ///< If the image lies in the interior of a bounded region, that holds exactly one zero.
  injective,  ///< The region holds at most one zero in any case.
};

/// A claim about f on one named box, so it stays true whatever is computed later.
template <interval_number T>
struct newton_step {
  box<T> region;
  box<T> image;
  newton_strength strength = newton_strength::none;

  explicit newton_step(std::size_t unknowns) : region(unknowns), image(unknowns) {}

  /// Whether the step speaks of every point of the box x.
  [[nodiscard]] bool covers(const interval<T>* x) const {
    bool holds = strength != newton_strength::none;
    for (std::size_t j = 0; holds && j < region.size(); ++j) holds = subset(x[j], region[j]);
    return holds;
  }

  /// Whether the region holds exactly one zero. It must be bounded, since the line lies in its own interior.
  [[nodiscard]] bool isolates() const {
    return strength >= newton_strength::regular && region.is_bounded() && !image.is_empty() && interior(image, region);
  }
  [[nodiscard]] bool has_at_most_one_zero() const { return strength == newton_strength::injective || isolates(); }
  [[nodiscard]] std::optional<root<T>> lone_zero() const {
    return isolates() ? std::optional(root<T>{image, region}) : std::nullopt;
  }

  /// Whether x holds no zero, because it lies in the region and misses the image.
  [[nodiscard]] bool excludes(const interval<T>* x) const {
    bool misses = false;
    for (std::size_t j = 0; j < region.size(); ++j) misses = misses || disjoint(image[j], x[j]);
    return misses && covers(x);
  }

  /// Narrows x, and keeps every zero in it. False means that it has none, and leaves it as it was.
  [[nodiscard]] bool narrow(interval<T>* x) const {
    if (!covers(x)) return true;
    if (excludes(x)) return false;
    for (std::size_t j = 0; j < region.size(); ++j) x[j] = intersect(x[j], shorten(image[j]));
    return true;
  }

  /// If the region holds a root's zero and at most one, that zero is alone in it. Returns whether that is so.
  [[nodiscard]] bool widen(root<T>& proven) const {
    if (!isolates() || !covers(proven.enclosure.data())) return false;
    proven.unique_in = region;
    return true;
  }
};

}  // namespace veriroot::detail

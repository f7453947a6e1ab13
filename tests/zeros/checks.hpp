// What the tests ask of a search's result.
#pragma once

#include <algorithm>
#include <vector>
#include <veriroot/veriroot.hpp>

#include "support/catch.hpp"
#include "support/instances.hpp"

namespace veriroot::testing {

template <class T>
int roots_at(const solutions<T>& found, const box<T>& point) {
  const auto meets = [&](const root<T>& each) { return !disjoint(each.enclosure, point); };
  return static_cast<int>(std::count_if(found.roots.begin(), found.roots.end(), meets));
}

template <class T>
bool is_left_open(const solutions<T>& found, const box<T>& point) {
  bool open = false;
  for (const auto& each : found.undecided) open = open || !disjoint(each.region, point);
  for (const auto& each : found.pending) open = open || !disjoint(each, point);
  return open;
}

/// Requires a complete search with exactly these zeros, in this order, each enclosed to `accuracy`.
template <class T>
void require_roots(const solutions<T>& found, const std::vector<std::vector<constant>>& zeros,
                   double accuracy = 1e-12) {
  INFO(found);
  REQUIRE(found.complete());
  REQUIRE(found.roots.size() == zeros.size());
  for (std::size_t k = 0; k < zeros.size(); ++k) {
    REQUIRE(subset(found.roots[k].enclosure, found.roots[k].unique_in));
    for (std::size_t j = 0; j < zeros[k].size(); ++j) {
      const interval<T>& side = found.roots[k].enclosure[j];
      REQUIRE_FALSE(disjoint(side, zeros[k][j].template enclose<T>()));
      const double size = detail::magnitude_of(zeros[k][j].template enclose<double>());
      REQUIRE(detail::extent_of(side) <= accuracy * (size == 0 ? 1 : size));
    }
    for (std::size_t other = 0; other < k; ++other) {
      REQUIRE_FALSE(subset(found.roots[other].enclosure, found.roots[k].unique_in));
      REQUIRE_FALSE(subset(found.roots[k].enclosure, found.roots[other].unique_in));
    }
  }
}

/// Requires no root, and one small undecided box, around the point.
template <class T>
void require_one_undecided(const solutions<T>& found, const box<T>& point, undecided_reason reason) {
  INFO(found);
  REQUIRE(found.roots.empty());
  REQUIRE(found.pending.empty());
  REQUIRE(found.undecided.size() == 1);
  REQUIRE(subset(point, found.undecided[0].region));
  for (const auto& side : found.undecided[0].region) REQUIRE(detail::extent_of(side) < 1e-3);
  REQUIRE(found.undecided[0].reason == reason);
}

}  // namespace veriroot::testing

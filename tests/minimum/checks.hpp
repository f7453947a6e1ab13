// What the tests of minimize ask of a result.
#pragma once

#include <algorithm>
#include <vector>
#include <veriroot/io.hpp>

#include "support/catch.hpp"
#include "support/instances.hpp"

namespace minimize_checks {

namespace vr = veriroot;
using range = vr::interval<double>;
using region = vr::box<double>;
using status = vr::optimum_status;

/// Whether an optimizer or a pending box meets x, which encloses a point.
inline bool keeps(const vr::optimum<double>& found, const region& x) {
  return std::any_of(found.optimizers.begin(), found.optimizers.end(),
                     [&](const auto& each) { return !disjoint(each.region, x); }) ||
         std::any_of(found.pending.begin(), found.pending.end(),
                     [&](const region& each) { return !disjoint(each, x); });
}

/// The result is complete, with one narrow box for each point.
inline void check_solved(const vr::optimum<double>& found, const range& value, const std::vector<region>& points,
                         bool is_unique) {
  INFO(found);
  CHECK(found.complete());
  CHECK(!disjoint(found.value, value));
  CHECK(found.optimizers.size() == points.size());
  for (const region& each : points) CHECK(keeps(found, each));
  for (const vr::optimizer<double>& each : found.optimizers) {
    CHECK(each.is_unique == is_unique);
    for (const range& side : each.region) CHECK(width(side) < (is_unique ? 1e-10 : 1e-3));
  }
}

inline const auto camel = [](const auto& x) {
  using namespace vr::literals;
  return (4 - 2.1_dec * sqr(x[0]) + pow(x[0], 4) / 3) * sqr(x[0]) + x[0] * x[1] + (4 * sqr(x[1]) - 4) * sqr(x[1]);
};

inline const auto egg_holder = [](const auto& x) {
  auto sum = 0 * x[0];
  for (std::size_t i = 0; i + 1 < x.size(); ++i) {
    sum -= (x[i + 1] + 47) * sin(sqrt(abs(x[i + 1] + x[i] / 2 + 47))) + x[i] * sin(sqrt(abs(x[i] - x[i + 1] - 47)));
  }
  return sum;
};

}  // namespace minimize_checks

// One function for every number type, used from two translation units.
#pragma once

#include <array>
#include <veriroot/veriroot.hpp>

namespace user {

using namespace veriroot::literals;

inline constexpr auto f = [](const auto& x) {
  return std::array{x[0] * x[0] + x[1] * x[1] - 1, exp(x[0]) - 3.816_dec * x[1]};
};

/// Whether MPFR and rationals give these roots too.
bool other_types_agree(const veriroot::solutions<double>& found);

}  // namespace user

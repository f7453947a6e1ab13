// curves: every curve of zeros of n - 1 equations in n unknowns, and every fold, with proof.
#pragma once

#include <cstddef>
#include <optional>
#include <veriroot/curves/search.hpp>
#include <veriroot/veriroot.hpp>

namespace veriroot {

/// Finds each connected curve of zeros of f in `region`, and each point where one turns back in the parameter, which is
/// the last variable unless another is given by its number. f is written as for `allsol`, and returns one value fewer
/// than it has unknowns; otherwise this throws `std::invalid_argument`. `root_limit` does not apply.
template <class F>
[[nodiscard]] curve_set curves(const F& f, const box<double>& region, const options& given = {},
                               std::optional<std::size_t> parameter = std::nullopt) {
  if (region.is_empty()) return {};
  return detail::curves_of(detail::recorded_problem(f, region), parameter, given);
}

}  // namespace veriroot

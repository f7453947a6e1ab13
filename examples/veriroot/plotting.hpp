// --plot and --axes.
#pragma once

#include <cstddef>
#include <string>
#include <utility>
#include <veriroot/io/model.hpp>
#include <veriroot/io/report.hpp>

#include "arguments.hpp"

namespace veriroot::program {

using axis_pair = std::pair<std::size_t, std::size_t>;

/// The variables that --axes names, or else the first two. Throws `usage_error`.
[[nodiscard]] axis_pair axes_of(const model& system, const arguments& given);

[[nodiscard]] std::string picture_of(const model& system, const detail::report& found, axis_pair axes);

}  // namespace veriroot::program

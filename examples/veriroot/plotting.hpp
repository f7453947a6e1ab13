// --plot and --axes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <veriroot/io/report.hpp>
#include <veriroot/model/model.hpp>

#include "arguments.hpp"

namespace veriroot::program {

using axis_pair = std::pair<std::size_t, std::size_t>;

/// The number of the variable that an option names. Throws `usage_error`.
[[nodiscard]] std::size_t variable_named(const model& system, std::string name, const std::string& option);

[[nodiscard]] std::string title_of(const model& system);

/// The variables that --axes names, or else the first two. Throws `usage_error`.
[[nodiscard]] axis_pair axes_of(const model& system, const arguments& given);

/// `result_only` has no curves and no discarded boxes, which may take seconds.
enum class picture_kind : std::uint8_t { full, result_only };

[[nodiscard]] std::string picture_of(const model& system, const detail::report& found, axis_pair axes,
                                     picture_kind kind);

}  // namespace veriroot::program

// --digits for roots.
#pragma once

#include <functional>
#include <veriroot/io/report.hpp>
#include <veriroot/model/model.hpp>

#include "arguments.hpp"
#include "monitor.hpp"
#include "output.hpp"

namespace veriroot::program {

/// Narrows the roots in turn, and says whether all have the digits that were asked for. If the work on one cannot be
/// stopped in time, a watchdog calls `conclude`, and `found` then holds those narrowed so far.
[[nodiscard]] exit_status narrow_roots(const model& system, const arguments& given, const monitor& watch,
                                       detail::report& found, const std::function<exit_status()>& conclude);

}  // namespace veriroot::program

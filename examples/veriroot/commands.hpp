// The commands. Each writes its result to standard output.
#pragma once

#include <veriroot/model/model.hpp>

#include "arguments.hpp"
#include "input.hpp"
#include "monitor.hpp"
#include "output.hpp"

namespace veriroot::program {

/// This is also `stationary`, on a `gradient_model`.
[[nodiscard]] exit_status run_solve(const model& system, const arguments& given, monitor& watch);
[[nodiscard]] exit_status run_certify(const model& system, const arguments& given, monitor& watch);
[[nodiscard]] exit_status run_curves(const model& system, const arguments& given, monitor& watch);
[[nodiscard]] exit_status run_verify(const model& system, const arguments& given, const monitor& watch);
[[nodiscard]] exit_status run_minimize(const model& system, const arguments& given, monitor& watch);

// What each prints if the run is stopped before its input is read: nothing is known, and no file is touched.
[[nodiscard]] exit_status give_up_solve(const partial_model& known, const arguments& given, const monitor& watch);
[[nodiscard]] exit_status give_up_curves(const partial_model& known, const arguments& given, const monitor& watch);
[[nodiscard]] exit_status give_up_verify(const partial_model& known, const arguments& given);
[[nodiscard]] exit_status give_up_minimize(const partial_model& known, const arguments& given, const monitor& watch);

}  // namespace veriroot::program

// The commands. Each writes its result to standard output, and says whether it is complete.
#pragma once

#include <string>
#include <veriroot/io/model.hpp>

#include "arguments.hpp"
#include "table.hpp"

namespace veriroot::program {

[[nodiscard]] bool run_solve(const model& system, const arguments& given);
[[nodiscard]] bool run_verify(const model& system, const arguments& given);
[[nodiscard]] bool run_minimize(const model& system, const arguments& given);

[[nodiscard]] digit_count digits_to_show(const arguments& given);

/// Throws if standard output does not take it all.
void print(const std::string& text);
/// A line on standard error.
void tell(const std::string& text);

}  // namespace veriroot::program

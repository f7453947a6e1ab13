// Standard output, standard error and the exit status.
#pragma once

#include <functional>
#include <string>

namespace veriroot::program {

/// Of two, the greater one counts.
enum class exit_status : int { complete = 0, incomplete = 1, failed = 2 };

[[nodiscard]] constexpr exit_status complete_if(bool holds) {
  return holds ? exit_status::complete : exit_status::incomplete;
}

/// Throws if standard output does not take it all.
void print(const std::string& text);
/// A line on standard error.
void tell(const std::string& text);
/// A line on standard error, which the next text of any kind replaces.
void show_progress(const std::string& text);

/// What `work` returns. If it throws, the cause is told and the status is `failed`.
[[nodiscard]] exit_status status_of(const std::function<exit_status()>& work);

}  // namespace veriroot::program

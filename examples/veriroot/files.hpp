// The files that the command line names: checks before any work is done, and saving the result.
#pragma once

#include <functional>
#include <string>

#include "arguments.hpp"
#include "output.hpp"

namespace veriroot::program {

/// Throws `usage_error` if one file has two roles that must differ, however its names are spelled.
void require_distinct_files(const arguments& given);

/// Throws if the result or the picture could not be written. A long search must not end in that.
void require_usable_outputs(const arguments& given);

/// The file of --output, if there is one. That it cannot be written never costs the result.
class result_file {
 public:
  using text_source = std::function<std::string()>;

  explicit result_file(const arguments& given) : given_(given) {}

  /// Saves a result that is still being worked on. A failure is only a warning, since a later save may succeed.
  void keep(const std::string& json);

  /// Saves the result, and prints it. The status is that of the file.
  [[nodiscard]] exit_status save_and_print(const text_source& json, const text_source& table, bool is_unfinished) const;

 private:
  const arguments& given_;
  bool last_save_failed_ = false;
};

}  // namespace veriroot::program

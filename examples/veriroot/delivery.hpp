// Hands over the result of `solve`: saves it, prints it and draws it.
#pragma once

#include <string>
#include <veriroot/io/report.hpp>
#include <veriroot/model/model.hpp>

#include "arguments.hpp"
#include "files.hpp"
#include "monitor.hpp"
#include "output.hpp"
#include "plotting.hpp"

namespace veriroot::program {

/// A file that cannot be written never costs the result. It refers to its arguments.
class delivery {
 public:
  /// Throws `usage_error` if --axes does not fit the model.
  delivery(const model& system, const arguments& given, const monitor& watch);

  /// Saves a result that is still being worked on.
  void keep(const detail::report& found);

  /// The status is that of the search and of the files.
  [[nodiscard]] exit_status finish(const detail::report& found) const;
  /// The same for a watchdog, with no time for a full picture.
  [[nodiscard]] exit_status finish_in_haste(const detail::report& found) const;

 private:
  [[nodiscard]] exit_status save_and_print(const detail::report& found) const;
  [[nodiscard]] exit_status draw_in_haste(const detail::report& found) const;
  void write_picture(const std::string& svg) const;

  const model& system_;
  const arguments& given_;
  const monitor& watch_;
  axis_pair axes_;
  result_file file_;
};

}  // namespace veriroot::program

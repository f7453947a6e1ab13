// Saves, prints and draws, in that order: what costs most to lose comes first.
#include "delivery.hpp"

#include <algorithm>
#include <string>
#include <veriroot/file/file.hpp>
#include <veriroot/io/json_writer.hpp>

#include "stationary.hpp"
#include "table.hpp"
#include "watchdog.hpp"

namespace veriroot::program {

delivery::delivery(const model& system, const arguments& given, const monitor& watch)
    : system_(system), given_(given), watch_(watch), axes_(axes_of(system, given)), file_(given) {}

void delivery::keep(const detail::report& found) { file_.keep(detail::json_of(found)); }

exit_status delivery::finish(const detail::report& found) const {
  const exit_status status = save_and_print(found);
  if (given_.plot.empty()) return status;
  std::string svg;
  {
    const watchdog guard(watch_, [&] { return std::max(status, draw_in_haste(found)); });
    svg = picture_of(system_, found, axes_, picture_kind::full);
  }
  write_picture(svg);
  return status;
}

exit_status delivery::finish_in_haste(const detail::report& found) const {
  const exit_status status = save_and_print(found);
  return given_.plot.empty() ? status : std::max(status, draw_in_haste(found));
}

exit_status delivery::save_and_print(const detail::report& plain) const {
  const bool classifies = given_.action == command::stationary;
  const detail::report with_kinds = classifies ? classified(system_, plain, watch_) : detail::report{};
  const detail::report& found = classifies ? with_kinds : plain;
  const exit_status saving =
      file_.save_and_print([&] { return detail::json_of(found); },
                           [&] { return search_table(found, digits_to_show(given_)); }, !found.pending.empty());
  return std::max(saving, complete_if(found.undecided.empty() && found.pending.empty()));
}

exit_status delivery::draw_in_haste(const detail::report& found) const {
  write_picture(picture_of(system_, found, axes_, picture_kind::result_only));
  tell("veriroot: the run was stopped, so the picture shows only the result");
  return exit_status::incomplete;
}

void delivery::write_picture(const std::string& svg) const {
  // Where names ignore case, two of them may turn out to be one file only once that exists.
  require_distinct_files(given_);
  detail::replace_file(given_.plot, svg);
}

}  // namespace veriroot::program

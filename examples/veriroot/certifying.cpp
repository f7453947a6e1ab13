// `solve --certificate`.
#include <algorithm>
#include <string>
#include <string_view>
#include <veriroot/certificate.hpp>
#include <veriroot/file/file.hpp>
#include <veriroot/io/saved.hpp>

#include "commands.hpp"
#include "delivery.hpp"
#include "files.hpp"

namespace veriroot::program {

exit_status run_certify(const model& system, const arguments& given, monitor& watch) {
  const delivery out(system, given, watch);
  detail::draft_file file(given.certificate);
  // That the certificate cannot be written does not cost the result.
  exit_status writing = exit_status::complete;
  const auto try_to = [&](const auto& write) {
    if (writing == exit_status::complete) writing = status_of([&] { return write(), exit_status::complete; });
  };
  const certified_solutions found = detail::certify(
      system, [&](std::string_view text) { try_to([&] { file.append(text); }); }, watch.next_leg());
  try_to([&] { file.commit(""); });
  detail::report digits = detail::report_of(system, solutions<double>(found));
  digits.not_certified.emplace();
  for (const box<double>& each : found.not_certified) digits.not_certified->push_back(detail::rounded(each));
  require_distinct_files(given);
  return std::max({writing, out.finish(digits), complete_if(found.certified())});
}

}  // namespace veriroot::program

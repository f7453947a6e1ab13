// Tells files apart by their identity, and tries those that are to be written.
#include "files.hpp"

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <system_error>
#include <veriroot/file/file.hpp>
#include <veriroot/model/source.hpp>

#include "platform.hpp"

namespace veriroot::program {
namespace {

// A file, or else the folder in which it would be made and its name there.
struct place {
  std::optional<file_identity> identity;
  std::filesystem::path name;

  [[nodiscard]] bool is(const place& other) const {
    return identity && identity == other.identity && name == other.name;
  }
};

place place_of_file(const std::string& path) {
  if (const std::optional<file_identity> identity = identity_of(detail::native_path(path))) return {identity, {}};
  const std::filesystem::path target = detail::link_target(path);
  return {identity_of(target.parent_path() / "."), target.filename()};
}

place place_of_input(const std::string& path) {
  return path == "-" ? place{identity_of_standard_input(), {}} : place_of_file(path);
}

void require_writable(const std::string& option, const std::string& path) {
  if (path.empty()) return;
  std::error_code ignored;
  const std::filesystem::file_status found = std::filesystem::status(detail::native_path(path), ignored);
  if (exists(found) && !is_regular_file(found)) {
    throw usage_error(option + " needs an ordinary file, and '" + path + "' is not one");
  }
  const detail::draft_file trial(path);
}

void require_svg(const std::string& path) {
  const std::u8string ending = detail::native_path(path).extension().u8string();
  const std::string text(ending.begin(), ending.end());
  if (text.empty() || detail::reader::spells(text, ".svg")) return;
  throw usage_error("--plot writes SVG only, so its file must end in .svg, not " + detail::reader::in_quotes(text));
}

}  // namespace

void require_distinct_files(const arguments& given) {
  const auto is_model = [&](const std::string& path) {
    return !path.empty() && !given.model_path.empty() && place_of_file(path).is(place_of_input(given.model_path));
  };
  if (is_model(given.resume)) throw usage_error("--resume needs a saved result, but names the model");
  struct role {
    const std::string& path;
    std::string option;
    const char* contents;
  };
  const std::array<role, 5> roles{{{given.resume, "--resume", "the saved result"},
                                   {given.output, "--output", "the saved result"},
                                   {given.plot, "--plot", "the picture"},
                                   {given.csv, "--csv", "the points"},
                                   {given.certificate, "--certificate", "the certificate"}}};
  for (std::size_t k = 1; k < roles.size(); ++k) {
    const role& own = roles[k];
    if (is_model(own.path)) throw usage_error(own.option + " would overwrite the model");
    // A result may be saved in place of the one that it goes on from.
    for (std::size_t other = 0; k > 1 && other < k && !own.path.empty(); ++other) {
      if (!roles[other].path.empty() && place_of_file(own.path).is(place_of_file(roles[other].path))) {
        throw usage_error(own.option + " would overwrite " + roles[other].contents);
      }
    }
  }
  if (!given.start_path.empty() && !given.model_path.empty() &&
      (given.start_path == given.model_path || place_of_input(given.start_path).is(place_of_input(given.model_path)))) {
    throw usage_error("the model and the point of --at cannot both come from " +
                      (given.model_path == "-" ? "standard input" : "'" + given.model_path + "'"));
  }
}

void require_usable_outputs(const arguments& given) {
  require_writable("--output", given.output);
  require_writable("--csv", given.csv);
  require_writable("--certificate", given.certificate);
  require_writable("--plot", given.plot);
  if (!given.plot.empty()) require_svg(given.plot);
}

void result_file::keep(const std::string& json) {
  try {
    detail::replace_file(given_.output, json);
    last_save_failed_ = false;
  } catch (const std::system_error& error) {
    if (!last_save_failed_) tell(error.what() + std::string("; the run goes on, and will try again"));
    last_save_failed_ = true;
  }
}

exit_status result_file::save_and_print(const text_source& json, const text_source& table, bool is_unfinished) const {
  const exit_status saving = status_of([&] {
    if (!given_.output.empty()) detail::replace_file(given_.output, json());
    return exit_status::complete;
  });
  // The table does not list the pending boxes, without which the search cannot be resumed.
  const bool needs_json = saving == exit_status::failed && is_unfinished;
  if (needs_json) tell("veriroot: the result is printed as JSON, which --resume takes");
  print(given_.json || needs_json ? json() : table());
  return saving;
}

}  // namespace veriroot::program

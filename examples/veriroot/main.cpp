// The veriroot program.
#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <system_error>
#include <variant>
#include <vector>
#include <veriroot/file/file.hpp>

#include "commands.hpp"
#include "files.hpp"
#include "heap.hpp"
#include "input.hpp"
#include "platform.hpp"
#include "point.hpp"
#include "ranks.hpp"
#include "stationary.hpp"
#include "twin.hpp"
#include "watchdog.hpp"

namespace veriroot::program {
namespace {

exit_status give_up(const partial_model& known, const arguments& given, const monitor& watch) {
  if (given.curves) return give_up_curves(known, given, watch);
  if (given.action == command::verify) return give_up_verify(known, given);
  return given.action == command::minimize ? give_up_minimize(known, given, watch) : give_up_solve(known, given, watch);
}

// Whether the bytes of an input may be long in coming. A plain run on a small file starts no thread.
bool may_block(const std::string& path) {
  constexpr std::uintmax_t small_file = 1 << 16;
  std::error_code not_ordinary;
  return path == "-" ||
         (!path.empty() &&
          (std::filesystem::file_size(detail::native_path(path), not_ordinary) > small_file || not_ordinary));
}

std::variant<model, partial_model> read_input(arguments& given, const monitor& watch) {
  // An ordinary model is read even with --time-limit 0, so that its result can be saved and resumed.
  constexpr double seconds_to_finish = 0.3;
  std::optional<watchdog> guard;
  if (may_block(given.model_path) || may_block(given.start_path)) {
    guard.emplace(watch, [given, &watch] { return give_up({}, given, watch); });
  }
  // The model comes first, since the twin may take over while it is read.
  std::variant<model, partial_model> input = load_model(given, [&] { return watch.overdue() >= seconds_to_finish; });
  if (!given.start_path.empty()) given.start = read_point(given.start_path);
  return input;
}

exit_status run(command_line words) {
  arguments given = parse_arguments(words);
  if (given.action == command::help || given.action == command::version) {
    print(given.action == command::help ? help_text(given.topic) : "veriroot " VERIROOT_VERSION "\n");
    return exit_status::complete;
  }
  monitor watch(given);
  this_run.words = [&] {
    std::vector<std::string> rest(words.begin(), words.end());
    if (given.time_limit < 1e15)
      rest.push_back("--time-limit=" + std::to_string(std::max(0.0, given.time_limit - watch.elapsed())));
    return rest;
  };
  require_distinct_files(given);
  require_usable_outputs(given);
  const std::variant<model, partial_model> input = read_input(given, watch);
  const model* const system = std::get_if<model>(&input);
  if (system == nullptr) return give_up(std::get<partial_model>(input), given, watch);
  for (const std::string& warning : system->warnings()) tell(warning);
  if (given.curves) return run_curves(*system, given, watch);
  if (given.action == command::verify) return run_verify(*system, given, watch);
  if (given.action == command::stationary) return run_solve(gradient_model(*system), given, watch);
  return given.action == command::solve ? run_solve(*system, given, watch) : run_minimize(*system, given, watch);
}

int whole_program(command_line words) {
  return static_cast<int>(status_of([&] { return run(words); }));
}

}  // namespace
}  // namespace veriroot::program

int main(int argc, char** argv) {
  using namespace veriroot::program;
  prepare_heap();
  const plain_streams streams;
  return on_first_rank(words_of(argc, argv), whole_program);
}

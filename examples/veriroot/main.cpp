// The veriroot program.
#include <cstddef>
#include <exception>
#include <new>
#include <string>
#include <string_view>

#include "commands.hpp"
#include "files.hpp"
#include "heap.hpp"
#include "input.hpp"
#include "platform.hpp"
#include "point.hpp"
#include "ranks.hpp"

namespace {

using namespace veriroot::program;

enum exit_status : int { complete = 0, incomplete = 1, bad_input = 2 };

exit_status run(arguments given) {
  if (given.action == command::help || given.action == command::version) {
    print(given.action == command::help ? help_text(given.topic) : "veriroot " VERIROOT_VERSION "\n");
    return complete;
  }
  require_distinct_files(given);
  require_usable_outputs(given);
  if (!given.start_path.empty()) given.start = read_point(given.start_path);
  const veriroot::model system = load_model(given);
  for (const std::string& warning : system.warnings()) tell(warning);
  if (given.action == command::minimize) return run_minimize(system, given) ? complete : incomplete;
  const bool done = given.action == command::solve ? run_solve(system, given) : run_verify(system, given);
  return done ? complete : incomplete;
}

int whole_program(command_line words) {
  try {
    return run(parse_arguments(words));
  } catch (const usage_error& error) {
    tell(std::string("veriroot: ") + error.what() + "\nSee 'veriroot --help'.");
  } catch (const veriroot::model_error& error) {
    tell(error.what());
  } catch (const std::bad_alloc&) {
    tell("veriroot: out of memory");
  } catch (const std::exception& error) {
    tell((std::string_view(error.what()).starts_with("veriroot: ") ? "" : "veriroot: ") + std::string(error.what()));
  }
  return bad_input;
}

}  // namespace

int main(int argc, char** argv) {
  prepare_heap();
  const plain_streams streams;
  return on_first_rank(words_of(argc, argv), whole_program);
}

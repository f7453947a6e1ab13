// `verify`.
#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <veriroot/io/json_writer.hpp>
#include <veriroot/number/interruption.hpp>

#include "backend.hpp"
#include "commands.hpp"
#include "narrowing.hpp"
#include "table.hpp"
#include "watchdog.hpp"

namespace veriroot::program {
namespace {

std::string failure_text(std::string reason) {
  if (reason == "outside_bounds") return "the zero that this point leads to lies outside the bounds of the variables";
  if (reason == "fails_side_condition") return "the zero that this point leads to fails an inequality";
  if (reason == "outside_domain") return "the equations are not defined at this point";
  if (reason == "singular_jacobian") return "the Jacobian is singular here";
  if (reason == "no_contraction") return "no contraction; a zero may be absent, multiple, or too far from this point";
  if (reason == "stopped") return "stopped by the time limit, or by Ctrl-C";
  std::replace(reason.begin(), reason.end(), '_', ' ');
  return reason;
}

std::string proof_text(const detail::decimal_root& root) {
  if (!root.on_boundary) return "proven: exactly one root lies here";
  return "proven: exactly one zero of the equations lies here, but on the boundary, so it may not be a solution";
}

// `found` has one root, or else `reason` says why not.
exit_status print_proof(const detail::report& found, const std::string& reason, const arguments& given) {
  const bool proven = !found.roots.empty();
  if (given.json) {
    std::string out = detail::json_head(proven ? "proven" : "not_proven", found.variables);
    if (!proven) detail::write_json(out += ", \"reason\": ", reason);
    detail::write_json(out += ",\n \"roots\": ", found.roots);
    print(out + "}\n");
  } else {
    print(proven ? proof_text(found.roots.front()) + "\n" + root_table(found, digits_to_show(given))
                 : "not proven: " + failure_text(reason) + "\n");
  }
  return complete_if(proven);
}

// Whether the proof takes a few milliseconds at most, so that starting a watchdog would be a good part of the run.
bool is_quick(const model& system, const arguments& given) {
  constexpr std::size_t small = 200;
  const auto is_short = [](const std::string& number) { return number.size() <= small; };
  return (given.arithmetic == numbers::automatic || given.arithmetic == numbers::binary64) &&
         system.data().task.nodes.size() <= small && std::all_of(given.start.begin(), given.start.end(), is_short);
}

verification prove(const model& system, const arguments& given, const monitor& watch) {
  const auto conclude = [&] { return give_up_verify({system.variables()}, given); };
  std::optional<watchdog> guard;
  if (!is_quick(system, given)) guard.emplace(watch, conclude);
  verification result;
  const auto attempt = [&] {
    result = backend_for(given).verify(system, given.start);
    if (result.root || given.arithmetic != numbers::automatic || !has_multiprecision()) return;
    if (!guard) guard.emplace(watch, conclude);
    if (verification precise = mpfr_backend().verify(system, given.start); precise.root) result = std::move(precise);
  };
  if (!detail::runs_to_its_end([&] { return watch.must_stop(); }, attempt)) return {std::nullopt, "stopped"};
  return result;
}

}  // namespace

exit_status run_verify(const model& system, const arguments& given, const monitor& watch) {
  if (given.start.size() != system.variables().size()) {
    throw usage_error("--at gives " + counted(given.start.size(), "number", "numbers") + ", but the model has " +
                      counted(system.variables().size(), "variable", "variables"));
  }
  const verification result = prove(system, given, watch);
  detail::report found;
  found.variables = system.variables();
  if (result.root) found.roots.push_back(*result.root);
  const auto conclude = [&] { return print_proof(found, result.reason, given); };
  const exit_status narrowing = narrow_roots(system, given, watch, found, conclude);
  return std::max(narrowing, conclude());
}

exit_status give_up_verify(const partial_model& known, const arguments& given) {
  return print_proof({known.variables, "", {}, {}, {}, {}}, "stopped", given);
}

}  // namespace veriroot::program

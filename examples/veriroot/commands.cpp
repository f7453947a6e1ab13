// `solve` and `verify`.
#include "commands.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <optional>
#include <utility>
#include <veriroot/io/saved.hpp>

#include "backend.hpp"
#include "plotting.hpp"
#include "table.hpp"

namespace veriroot::program {
namespace {

backend backend_for(const arguments& given) {
  // Asking for MPFR now tells of a program without it before the search, and not after.
  if (given.digits > 0) static_cast<void>(mpfr_backend());
  if (given.arithmetic == numbers::mpfr) return mpfr_backend();
  return given.arithmetic == numbers::rational ? rational_backend() : double_backend();
}

// Whether every root has the digits that were asked for.
template <class Stop>
bool narrow_roots(const model& system, const arguments& given, detail::report& found, Stop must_stop) {
  if (given.digits == 0) return true;
  const auto narrow = given.arithmetic == numbers::rational ? narrow_over_rationals : narrow_over_mpfr;
  std::size_t short_of = 0;
  for (detail::decimal_root& each : found.roots) short_of += must_stop() || !narrow(system, each, given.digits) ? 1 : 0;
  if (short_of > 0) {
    tell("veriroot: " + counted(short_of, "root", "roots") + " could not be narrowed to " +
         std::to_string(given.digits) + " digits" + (must_stop() ? " before the run was stopped" : ""));
  }
  return short_of == 0;
}

std::string failure_text(std::string reason) {
  if (reason == "outside_bounds") return "the zero that this point leads to lies outside the bounds of the variables";
  if (reason == "fails_side_condition") return "the zero that this point leads to fails an inequality";
  if (reason == "outside_domain") return "the equations are not defined at this point";
  if (reason == "singular_jacobian") return "the Jacobian is singular here";
  if (reason == "no_contraction") return "no contraction; a zero may be absent, multiple, or too far from this point";
  std::replace(reason.begin(), reason.end(), '_', ' ');
  return reason;
}

}  // namespace

digit_count digits_to_show(const arguments& given) {
  constexpr std::size_t beyond_double = 50;
  if (given.digits > 0) return {static_cast<std::size_t>(given.digits), true};
  const bool precise = given.arithmetic == numbers::mpfr || given.arithmetic == numbers::rational;
  return precise ? digit_count{beyond_double} : digit_count{};
}

void print(const std::string& text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    detail::fail_on_file("write", "standard output", errno);
  }
}

void tell(const std::string& text) { static_cast<void>(std::fputs((text + "\n").c_str(), stderr)); }

bool run_solve(const model& system, const arguments& given) {
  const detail::problem& task = system.data().task;
  if (task.objective != detail::no_node && task.equations.empty()) {
    throw usage_error("this model has an objective and no equations; 'veriroot minimize' takes such a model");
  }
  if (task.equations.empty() && task.inequalities.empty()) throw usage_error("this model has no constraints");
  if (task.objective != detail::no_node) tell(system.data().name + ": warning: solve ignores the objective");
  const axis_pair axes = axes_of(system, given);
  std::optional<detail::report> earlier;
  if (!given.resume.empty()) earlier = detail::read_report(given.resume, system);

  detail::report found;
  bool narrow = false;
  {
    monitor watch(given);
    found = backend_for(given).search({system, given, watch, earlier});
    narrow = narrow_roots(system, given, found, [&] { return watch.must_stop(); });
    if (!given.output.empty()) detail::replace_file(given.output, detail::json_of(found));
  }
  print(given.json ? detail::json_of(found) : search_table(found, digits_to_show(given)));
  if (!given.plot.empty()) detail::replace_file(given.plot, picture_of(system, found, axes));
  return narrow && found.undecided.empty() && found.pending.empty();
}

bool run_verify(const model& system, const arguments& given) {
  if (given.start.size() != system.variables().size()) {
    throw usage_error("--at gives " + counted(given.start.size(), "number", "numbers") + ", but the model has " +
                      counted(system.variables().size(), "variable", "variables"));
  }
  verification result = backend_for(given).verify(system, given.start);
  if (!result.root && given.arithmetic == numbers::automatic && has_multiprecision()) {
    if (verification precise = mpfr_backend().verify(system, given.start); precise.root) result = std::move(precise);
  }
  detail::report found;
  found.variables = system.variables();
  if (result.root) found.roots.push_back(*result.root);
  const bool narrow = narrow_roots(system, given, found, [] { return false; });
  if (given.json) {
    std::string out = detail::json_head(result.root ? "proven" : "not_proven", found.variables);
    if (!result.root) detail::write_json(out += ", \"reason\": ", result.reason);
    detail::write_json(out += ",\n \"roots\": ", found.roots);
    print(out + "}\n");
  } else {
    print(result.root ? "proven: exactly one root lies here\n" + root_table(found, digits_to_show(given))
                      : "not proven: " + failure_text(result.reason) + "\n");
  }
  return result.root && narrow;
}

}  // namespace veriroot::program

// `solve`.
#include <algorithm>
#include <optional>
#include <veriroot/io/saved.hpp>

#include "backend.hpp"
#include "commands.hpp"
#include "delivery.hpp"
#include "narrowing.hpp"
#include "table.hpp"
#include "watchdog.hpp"

namespace veriroot::program {
namespace {

std::optional<detail::report> earlier_result(const model& system, const arguments& given, const monitor& watch) {
  if (given.resume.empty()) return std::nullopt;
  const watchdog guard(watch, [&] { return give_up_solve({system.variables()}, given, watch); });
  return detail::read_report(given.resume, system);
}

}  // namespace

exit_status run_solve(const model& system, const arguments& given, monitor& watch) {
  const detail::problem& task = system.data().task;
  if (task.objective != detail::no_node && task.equations.empty()) {
    throw usage_error("this model has an objective and no equations; 'veriroot minimize' takes such a model");
  }
  if (task.equations.empty() && task.inequalities.empty()) throw usage_error("this model has no constraints");
  if (task.objective != detail::no_node && given.action == command::solve) {
    tell(system.data().name + ": warning: solve ignores the objective");
  }
  const auto is_free = [](const detail::variable_bounds& each) { return !each.is_point(); };
  if (!given.is_complex && !task.equations.empty() &&
      std::ranges::count_if(task.variables, is_free) == std::ssize(task.equations) + 1) {
    tell("veriroot: hint: with one equation fewer than unknowns the solutions form curves, which --curves proves");
  }
  if (!given.certificate.empty()) return run_certify(system, given, watch);
  delivery out(system, given, watch);
  const std::optional<detail::report> earlier = earlier_result(system, given, watch);
  detail::report found = backend_for(given).search({system, given, watch, out, earlier});
  if (given.digits > 0 && !given.output.empty()) out.keep(found);
  const exit_status narrowing = narrow_roots(system, given, watch, found, [&] { return out.finish_in_haste(found); });
  return std::max(narrowing, out.finish(found));
}

exit_status give_up_solve(const partial_model& known, const arguments& given, const monitor& watch) {
  const bool writes = !given.output.empty() || !given.plot.empty();
  tell(std::string("veriroot: stopped while reading the input") + (writes ? "; no file was written" : ""));
  const detail::report found{known.variables, "", {}, {}, {whole_space(known.variables.size())}, {0, watch.elapsed()}};
  print(given.json ? detail::json_of(found) : search_table(found, digits_to_show(given)));
  return exit_status::incomplete;
}

}  // namespace veriroot::program

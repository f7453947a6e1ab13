// Narrows roots, within the limits of the run.
#include "narrowing.hpp"

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>
#include <veriroot/number/interruption.hpp>

#include "backend.hpp"
#include "table.hpp"
#include "watchdog.hpp"

namespace veriroot::program {

exit_status narrow_roots(const model& system, const arguments& given, const monitor& watch, detail::report& found,
                         const std::function<exit_status()>& conclude) {
  if (given.digits == 0 || found.roots.empty()) return exit_status::complete;
  const auto narrow = given.arithmetic == numbers::rational ? narrow_over_rationals : narrow_over_mpfr;
  const auto must_stop = [&] { return watch.must_stop(); };
  std::size_t short_of = found.roots.size();
  const auto verdict = [&] {
    if (short_of == 0) return exit_status::complete;
    tell("veriroot: " + counted(short_of, "root", "roots") + " could not be narrowed to " +
         std::to_string(given.digits) + " digits" + (must_stop() ? " before the run was stopped" : ""));
    return exit_status::incomplete;
  };
  {
    watchdog guard(watch, [&] {
      const exit_status narrowing = verdict();
      return std::max(narrowing, conclude());
    });
    for (detail::decimal_root& each : found.roots) {
      detail::decimal_root root = each;
      bool reached = false;
      if (must_stop() || !detail::runs_to_its_end(must_stop, [&] { reached = narrow(system, root, given.digits); }))
        break;
      guard.update([&] {
        each = std::move(root);
        if (reached) --short_of;
      });
    }
  }
  return verdict();
}

}  // namespace veriroot::program

// `minimize`, and its table.
#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "backend.hpp"
#include "commands.hpp"
#include "files.hpp"
#include "table.hpp"
#include "watchdog.hpp"

namespace veriroot::program {
namespace {

// Whether the value is certain to so many digits, or is 0 to so many places.
bool has_digits(const detail::decimal_interval& x, int digits) {
  const detail::numeral lower = detail::numeral_of(x.lower);
  const detail::numeral upper = detail::numeral_of(x.upper);
  if (lower.sign != upper.sign) {
    return (lower.sign == 0 || lower.exponent <= -digits) && (upper.sign == 0 || upper.exponent <= -digits);
  }
  const auto count = static_cast<std::size_t>(digits);
  return lower == upper || detail::certain_digits(lower, upper, count + 1) >= count;
}

std::string optimum_verdict(const detail::optimum_report& found, digit_count digits) {
  const std::string noun = found.maximizes ? "maximum" : "minimum";
  if (found.status == optimum_status::infeasible)
    return "infeasible: no point meets the constraints with a defined objective";
  if (found.status == optimum_status::unbounded) {
    return std::string("unbounded: the objective has no ") + (found.maximizes ? "upper" : "lower") + " bound";
  }
  const std::string value = certain_text(found.value, digits);
  std::string text = std::string(to_string(found.status)) + ": the " + noun;
  text += (value.starts_with('[') ? " lies in " : " is ") + value;
  if (!found.pending.empty()) text += ", with " + counted(found.pending.size(), "box", "boxes") + " not yet searched";
  return text;
}

// Where the boxes are coarse or unfinished, this is the point to use.
std::string best_line(const detail::optimum_report& found, digit_count digits) {
  const bool is_plain = found.pending.empty() &&
                        std::find(found.is_unique.begin(), found.is_unique.end(), false) == found.is_unique.end();
  if (!found.best || is_plain) return "";
  table_row row{{}, "proven feasible"};
  for (const detail::decimal_interval& side : *found.best) row.cells.push_back(certain_text(side, digits));
  return layout("best", found.variables, {row});
}

std::string optimum_table(const detail::optimum_report& found, digit_count digits) {
  constexpr std::size_t most_shown = 20;
  std::vector<table_row> rows;
  for (std::size_t k = 0; k < std::min(most_shown, found.optimizers.size()); ++k) {
    rows.push_back({{}, found.is_unique[k] ? "unique" : ""});
    for (const detail::decimal_interval& side : found.optimizers[k]) {
      rows.back().cells.push_back(certain_text(side, digits));
    }
  }
  const std::size_t hidden = found.optimizers.size() - rows.size();
  return optimum_verdict(found, digits) + effort_text(found.statistics) +
         layout(found.maximizes ? "maximiser" : "minimiser", found.variables, rows) +
         (hidden == 0 ? "" : "and " + std::to_string(hidden) + " more; --json lists them all\n") +
         best_line(found, digits);
}

exit_status print_optimum(const detail::optimum_report& found, const arguments& given, const result_file& file) {
  const bool is_short =
      given.digits > 0 && found.status == optimum_status::complete && !has_digits(found.value, given.digits);
  if (is_short) tell("veriroot: the value could not be narrowed to " + std::to_string(given.digits) + " digits");
  const exit_status saving =
      file.save_and_print([&] { return detail::json_of(found); },
                          [&] { return optimum_table(found, digits_to_show(given)); }, !found.pending.empty());
  return std::max(saving, complete_if(!found.is_open() && !is_short));
}

detail::optimum_report first_result(const model& system, const arguments& given, const monitor& watch) {
  if (given.resume.empty())
    return detail::report_of(system, detail::unsearched(detail::domain_of<double>(system.data().task).outer));
  const watchdog guard(watch, [&] { return give_up_minimize({system.variables()}, given, watch); });
  return detail::read_optimum(given.resume, system);
}

detail::optimum_report find_optimum(const model& system, const arguments& given, monitor& watch, result_file& file) {
  // 50 digits, or those asked for with some to spare for the rounding errors in f.
  const int bits = std::max(168, given.digits * 10 / 3 + 128);
  // More boxes than this cover a continuum, on which more precision does not help.
  constexpr std::size_t most_boxes_to_raise = 64;
  // With more digits than this a step may outlast the time limit, so a result in double is made first, to fall back on.
  constexpr int many_digits = 1000;
  const bool wants_precision =
      given.arithmetic == numbers::rational || given.arithmetic == numbers::mpfr || given.digits > 0;
  const bool starts_in_double = !wants_precision || given.digits > many_digits;
  const backend first = backend_for(given);  // It refuses what this build lacks before any work is done.
  detail::optimum_report coarse;
  std::optional<watchdog> guard;
  detail::long_run run{.save_every = given.save_every};
  const auto keep = [&](const optimum<double>& found) {
    coarse = detail::report_of(system, found);
    file.keep(detail::json_of(coarse));
  };
  if (!given.output.empty())
    run.save = [&](const optimum<double>& found) { guard ? guard->update([&] { keep(found); }) : keep(found); };
  const auto search = [&](const backend& over, bool goes_on) {
    const auto earlier = goes_on ? std::optional(detail::optimum_of<double>(coarse)) : std::nullopt;
    return over.optimize({system, watch.next_leg(), earlier, run, bits});
  };
  if (!given.resume.empty() || !starts_in_double) coarse = first_result(system, given, watch);
  if (starts_in_double) coarse = search(double_backend(), !given.resume.empty());
  const bool may_gain = given.arithmetic == numbers::automatic && has_multiprecision() &&
                        coarse.status == optimum_status::undecided && coarse.optimizers.size() <= most_boxes_to_raise;
  if (starts_in_double && (watch.must_stop() || !(wants_precision || may_gain))) return coarse;

  if (starts_in_double && std::exchange(run.save, nullptr)) file.keep(detail::json_of(coarse));
  guard.emplace(watch, [&] { return print_optimum(coarse, given, file); });
  const backend finer = given.arithmetic == numbers::rational ? first : mpfr_backend();
  detail::optimum_report precise = search(finer, starts_in_double || !given.resume.empty());
  guard.reset();
  if (!starts_in_double) return precise;
  const bool gained_nothing =
      precise.status == optimum_status::stopped || (precise.status == optimum_status::undecided && !wants_precision);
  return gained_nothing ? coarse : precise;
}

}  // namespace

exit_status run_minimize(const model& system, const arguments& given, monitor& watch) {
  if (system.data().task.objective == detail::no_node) {
    throw usage_error("this model has no objective; 'veriroot solve' takes such a model");
  }
  result_file file(given);
  return print_optimum(find_optimum(system, given, watch, file), given, file);
}

exit_status give_up_minimize(const partial_model& known, const arguments& given, const monitor& watch) {
  tell(std::string("veriroot: stopped while reading the input") +
       (given.output.empty() ? "" : "; no file was written"));
  const detail::optimum_report found{known.variables,
                                     false,
                                     optimum_status::stopped,
                                     {"-inf", "inf"},
                                     {},
                                     {},
                                     {whole_space(known.variables.size())},
                                     {0, watch.elapsed()}};
  print(given.json ? detail::json_of(found) : optimum_table(found, {}));
  return exit_status::incomplete;
}

}  // namespace veriroot::program

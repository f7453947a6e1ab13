// `solve --curves`, and its table.
#include <algorithm>
#include <optional>
#include <string>
#include <vector>
#include <veriroot/file/file.hpp>
#include <veriroot/io/curves.hpp>
#include <veriroot/plot/diagram.hpp>

#include "backend.hpp"
#include "commands.hpp"
#include "files.hpp"
#include "plotting.hpp"
#include "table.hpp"

namespace veriroot::program {
namespace {

// So that each curve and fold takes one line, at most four variables are shown, with the parameter last.
std::string curve_table(const std::vector<std::string>& names, const curve_set& found) {
  constexpr std::size_t most_others = 3;
  std::vector<std::size_t> shown;
  for (std::size_t j = 0; j < names.size() && shown.size() < most_others; ++j) {
    if (j != found.parameter) shown.push_back(j);
  }
  if (found.parameter < names.size()) shown.push_back(found.parameter);
  std::vector<std::string> columns(shown.size());
  std::transform(shown.begin(), shown.end(), columns.begin(), [&](std::size_t j) { return names[j]; });
  const auto row_of = [&](const box<double>& x, const char* note, const auto& text) {
    const detail::decimal_box digits = detail::rounded(x);
    table_row row{{}, note};
    for (const std::size_t j : shown) row.cells.push_back(text(digits[j]));
    return row;
  };
  std::vector<table_row> curves;
  std::vector<table_row> folds;
  curves.reserve(found.curves.size());
  folds.reserve(found.folds.size());
  for (const curve& each : found.curves)
    curves.push_back(row_of(detail::hull_of(each), each.closed ? "closed" : "open", interval_text));
  for (const box<double>& each : found.folds)
    folds.push_back(row_of(each, "", [](const auto& x) { return certain_text(x, {}); }));
  const bool hides = shown.size() < names.size() && !curves.empty();
  return detail::headline(found) + (found.complete() ? ", and no other solution" : "") + effort_text(found.statistics) +
         layout("curve", columns, curves) + layout("fold", columns, folds) +
         (hides ? "--json and --csv have all " + std::to_string(names.size()) + " variables\n" : "") +
         undecided_table(detail::open_boxes_of(names, found), false);
}

}  // namespace

exit_status run_curves(const model& system, const arguments& given, monitor& watch) {
  if (system.data().task.objective != detail::no_node)
    tell(system.data().name + ": warning: solve ignores the objective");
  std::optional<std::size_t> parameter;
  if (!given.parameter.empty()) parameter = variable_named(system, given.parameter, "--parameter");
  axis_pair axes = axes_of(system, given);
  const curve_set found = curves(system, watch.next_leg(), parameter);
  const exit_status saving = result_file(given).save_and_print(
      [&] { return to_json(system, found); }, [&] { return curve_table(system.variables(), found); }, false);
  // Where names ignore case, two of them may turn out to be one file only once that exists.
  const auto write = [&](const std::string& path, const std::string& text) {
    require_distinct_files(given);
    detail::replace_file(path, text);
  };
  if (!given.csv.empty()) write(given.csv, to_csv(system, found));
  if (given.axes.empty()) axes = {found.parameter, found.parameter == 0 ? 1 : 0};
  if (!given.plot.empty())
    write(given.plot, detail::plot::diagram(system, found, axes.first, axes.second, title_of(system)));
  return std::max(saving, complete_if(found.complete()));
}

exit_status give_up_curves(const partial_model& known, const arguments& given, const monitor& watch) {
  tell("veriroot: stopped while reading the input; no file was written");
  const std::size_t count = known.variables.size();
  const curve_set found{{}, {}, {}, {box<double>(count, interval<double>::entire())}, {0, watch.elapsed()}, count};
  print(given.json ? detail::json_of(known.variables, found) : curve_table(known.variables, found));
  return exit_status::incomplete;
}

}  // namespace veriroot::program

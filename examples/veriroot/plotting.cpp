// The picture of a search's result.
#include "plotting.hpp"

#include <algorithm>
#include <string_view>
#include <vector>
#include <veriroot/io/saved.hpp>
#include <veriroot/plot/picture.hpp>

namespace veriroot::program {

std::size_t variable_named(const model& system, std::string name, const std::string& option) {
  std::erase(name, ' ');
  const std::vector<std::string>& names = system.variables();
  const auto at = std::find(names.begin(), names.end(), name);
  if (at != names.end()) return static_cast<std::size_t>(at - names.begin());
  const std::vector<std::string_view> known(names.begin(), names.end());
  throw usage_error(option + " names " + detail::reader::in_quotes(name) + ", which is not a variable" +
                    detail::reader::suggestion(name, known));
}

std::string title_of(const model& system) {
  const std::string& path = system.data().name;
  if (path == "command line") return "";
  const std::u8string name = detail::native_path(path).filename().u8string();
  return {name.begin(), name.end()};
}

namespace {

// Only the leading digits show, and converting a million takes long.
box<double> roughly(detail::decimal_box x) {
  constexpr std::size_t digits = 20;
  for (detail::decimal_interval& side : x) {
    const detail::numeral lower = detail::numeral_of(side.lower);
    const detail::numeral upper = detail::numeral_of(side.upper);
    side = {spelling(shortened(lower, digits, lower.sign < 0)), spelling(shortened(upper, digits, upper.sign > 0))};
  }
  return detail::box_of<double>(x);
}

}  // namespace

axis_pair axes_of(const model& system, const arguments& given) {
  if (given.axes.empty()) return {0, 1};
  if (given.plot.empty()) throw usage_error("--axes goes with --plot");
  // The name of a matrix's entry has a comma of its own.
  for (std::size_t at = 0, depth = 0; at < given.axes.size(); ++at) {
    if (given.axes[at] == '(') ++depth;
    if (given.axes[at] == ')') --depth;
    if (given.axes[at] != ',' || depth != 0) continue;
    const axis_pair axes{variable_named(system, given.axes.substr(0, at), "--axes"),
                         variable_named(system, given.axes.substr(at + 1), "--axes")};
    if (axes.first != axes.second) return axes;
  }
  throw usage_error("--axes needs two different variables, such as x,y");
}

std::string picture_of(const model& system, const detail::report& found, axis_pair axes, picture_kind kind) {
  // A root is drawn as one even where its proof does not carry over to double.
  solutions<double> shown = detail::solutions_of<double>({{}, "", {}, found.undecided, found.pending, {}});
  for (const detail::decimal_root& each : found.roots)
    shown.roots.push_back({roughly(each.enclosure), {}, each.on_boundary});
  const std::size_t up = system.variables().size() == 1 ? 0 : axes.second;
  return detail::plot::picture(system, shown, axes.first, up, kind == picture_kind::result_only).svg(title_of(system));
}

}  // namespace veriroot::program

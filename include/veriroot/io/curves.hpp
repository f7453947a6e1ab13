// The curves of a model, as JSON and as CSV.
#pragma once

#include <array>
#include <charconv>
#include <optional>
#include <string>
#include <vector>
#include <veriroot/curves.hpp>
#include <veriroot/io/json_writer.hpp>
#include <veriroot/model/model.hpp>

namespace veriroot {

namespace detail {

/// The undecided and pending boxes in decimal digits.
[[nodiscard]] inline report open_boxes_of(const std::vector<std::string>& variables, const curve_set& found) {
  report open{variables, "", {}, {}, {}, {}};
  append(open, solutions<double>{{}, found.undecided, found.pending, found.statistics});
  return open;
}

[[nodiscard]] inline std::string json_of(const std::vector<std::string>& variables, const curve_set& found) {
  const report open = open_boxes_of(variables, found);
  std::string out = json_head(open.status(), variables);
  const auto write_boxes = [&](const std::vector<box<double>>& boxes) {
    std::vector<decimal_box> digits;
    digits.reserve(boxes.size());
    for (const box<double>& each : boxes) digits.push_back(rounded(each));
    write_json(out, digits, "\n   ");
  };
  if (found.parameter < variables.size()) write_json(out += ", \"parameter\": ", variables[found.parameter]);
  out += ",\n \"curves\": [";
  for (const curve& each : found.curves) {
    out.append(&each == found.curves.data() ? "" : ",\n  ")
        .append("{\"closed\": ")
        .append(each.closed ? "true" : "false");
    out += ", \"boxes\": ";
    write_boxes(each.boxes);
    out += '}';
  }
  out += "],\n \"folds\": ";
  write_boxes(found.folds);
  write_json(out += ",\n \"undecided\": ", open.undecided, "\n  ");
  write_json_tail(out, open.pending, open.statistics);
  return out;
}

}  // namespace detail

/// As `curves` for a function. An objective is ignored.
[[nodiscard]] inline curve_set curves(const model& system, const options& given = {},
                                      std::optional<std::size_t> parameter = std::nullopt) {
  return detail::curves_of(system.data().task, parameter, given);
}

/// The JSON that `veriroot solve --curves --json` prints.
[[nodiscard]] inline std::string to_json(const model& system, const curve_set& found) {
  return detail::json_of(system.variables(), found);
}

/// A heading, and a line for each point of each curve: the curve's number from 1, and the coordinates.
[[nodiscard]] inline std::string to_csv(const model& system, const curve_set& found) {
  std::string out = "curve";
  for (const std::string& name : system.variables()) {
    out += name.find(',') == std::string::npos ? "," + name : ",\"" + name + "\"";
  }
  for (std::size_t k = 0; k < found.curves.size(); ++k) {
    for (const std::vector<double>& point : found.curves[k].points) {
      out += "\n" + std::to_string(k + 1);
      for (const double x : point) {
        std::array<char, 32> text{};
        out.append(",").append(text.data(), std::to_chars(text.data(), text.data() + text.size(), x).ptr);
      }
    }
  }
  return out + "\n";
}

}  // namespace veriroot

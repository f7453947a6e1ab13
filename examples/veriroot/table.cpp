// Lays out results, with only the digits that are certain.
#include "table.hpp"

#include <algorithm>
#include <array>
#include <cstdio>
#include <optional>
#include <string_view>
#include <utility>
#include <veriroot/model/source.hpp>

namespace veriroot::program {
namespace {

using detail::numeral;

constexpr std::size_t line_width = 110;
constexpr std::size_t most_regions_shown = 20;
// With fewer certain digits than this, the interval says more.
constexpr std::size_t fewest_digits_shown = 6;

std::size_t columns_of(std::string_view text) {
  return static_cast<std::size_t>(std::count_if(text.begin(), text.end(), detail::reader::starts_character));
}

std::string padded(std::string text, std::size_t width) { return text.append(width - columns_of(text), ' '); }

// Leaves room for a sign, so that the digits of a column line up.
std::string aligned(const std::string& cell) { return cell.starts_with('-') ? cell : " " + cell; }

std::string line(std::string text) { return text.erase(text.find_last_not_of(' ') + 1) + "\n"; }

std::string as_blocks(const std::string& heading, const std::vector<std::string>& columns,
                      const std::vector<table_row>& rows) {
  std::size_t width = 0;
  for (const std::string& name : columns) width = std::max(width, columns_of(name));
  std::string out;
  for (std::size_t k = 0; k < rows.size(); ++k) {
    out += line("\n" + heading + " " + std::to_string(k + 1) + "  " + rows[k].note);
    for (std::size_t i = 0; i < columns.size(); ++i) {
      out += "  " + padded(columns[i], width) + " " + aligned(rows[k].cells[i]) + "\n";
    }
  }
  return out;
}

std::string explanation(const std::string& reason) {
  if (reason == "singular") return "singular: a multiple zero, or zeros too close to tell apart";
  if (reason == "not_smooth") return "not smooth: a pole, a jump or an edge of the domain";
  if (reason == "overflow") return "overflow: beyond the range of the numbers, or too far out";
  if (reason == "not_isolated") return "not isolated: perhaps part of a curve of zeros";
  if (reason == "overdetermined") return "overdetermined: more equations than unknowns";
  if (reason == "count_varies")
    return "the number of zeros changes with a constant: make that a variable, and see --curves";
  if (reason == "branches_overlap")
    return "several zeros sweep over this as a constant varies: make that a variable, and see --curves";
  return reason;
}

// As "3 stationary points (2 minima, 1 saddle)".
std::string stationary_count(const detail::report& found) {
  std::string kinds;
  for (const auto& [one, many] :
       {std::pair{"minimum", "minima"}, {"maximum", "maxima"}, {"saddle", "saddles"}, {"unknown", "unknown"}}) {
    const auto count = std::ranges::count(found.roots, std::string_view(one), &detail::decimal_root::kind);
    if (count > 0) kinds += (kinds.empty() ? " (" : ", ") + counted(static_cast<std::size_t>(count), one, many);
  }
  return counted(found.roots.size(), "stationary point", "stationary points") + kinds + (kinds.empty() ? "" : ")");
}

std::string verdict(const detail::report& found, bool of_gradient) {
  std::string text = std::string(found.status()) + ": ";
  const bool is_complete = found.undecided.empty() && found.pending.empty();
  if (is_complete && found.roots.empty())
    return text + (of_gradient ? "there is no stationary point" : "there is no root");
  text += of_gradient ? stationary_count(found) : detail::root_count(found.roots, is_complete ? "" : " proven");
  if (is_complete) text += ", and no other";
  if (!found.undecided.empty()) text += ", " + counted(found.undecided.size(), "box", "boxes") + " undecided";
  if (!found.pending.empty()) text += ", " + counted(found.pending.size(), "box", "boxes") + " not yet searched";
  return text;
}

// If all that is open lies on tails, a line that says how far out they begin.
std::string tail_line(const detail::report& found) {
  std::optional<numeral> radius;
  for (const detail::decimal_region& each : found.undecided) {
    numeral distance = detail::numeral_of("0");
    for (const detail::decimal_interval& side : each.region) {
      numeral upper = detail::numeral_of(side.upper);
      upper.sign = -upper.sign;
      for (const numeral& end : {detail::numeral_of(side.lower), upper})
        distance = at_most(end, distance) ? distance : end;
    }
    if (each.reason != "overflow" || distance.sign == 0) return "";
    if (!radius || at_most(distance, *radius)) radius = distance;
  }
  if (!radius || !found.pending.empty()) return "";
  return "The list is complete within radius " + spelling(shortened(*radius, fewest_digits_shown, false)) +
         ": any other solution has a coordinate of at least that size.\n";
}

// With one column for each complex variable, whose parts are named re(z) and im(z).
std::string paired_layout(const std::string& heading, const std::vector<std::string>& parts,
                          std::vector<table_row> rows) {
  std::vector<std::string> names;
  for (std::size_t j = 0; j < parts.size(); j += 2) names.push_back(parts[j].substr(3, parts[j].size() - 4));
  for (table_row& row : rows) {
    const std::vector<std::string> cells = std::exchange(row.cells, {});
    for (std::size_t j = 0; j < cells.size(); j += 2) {
      const std::string& imaginary = cells[j + 1];
      row.cells.push_back(cells[j] + (imaginary.starts_with('-') ? " - " + imaginary.substr(1) : " + " + imaginary) +
                          "i");
    }
  }
  return layout(heading, names, rows);
}

std::string contents(const detail::decimal_region& x) {
  if (x.zero_count > 1) return "; it holds " + std::to_string(*x.zero_count) + " zeros, counted with multiplicity";
  return x.holds_a_zero ? "; it holds a solution" : "";
}

std::string certificate_table(const detail::report& found) {
  if (!found.not_certified) return "";
  const std::vector<detail::decimal_box>& left = *found.not_certified;
  if (left.empty()) return "\nThe certificate covers the whole box; veriroot-check confirms or refuses it.\n";
  std::vector<table_row> rows(std::min(left.size(), most_regions_shown));
  for (std::size_t k = 0; k < rows.size(); ++k) {
    for (const detail::decimal_interval& side : left[k]) rows[k].cells.push_back(interval_text(side));
  }
  return "\nThe certificate leaves out " + counted(left.size(), "box", "boxes") + ".\n" +
         layout("not certified", found.variables, rows);
}

}  // namespace

std::string undecided_table(const detail::report& found, bool in_pairs) {
  std::vector<table_row> rows;
  for (const detail::decimal_region& each : found.undecided) {
    if (rows.size() == most_regions_shown) break;
    rows.push_back({{}, explanation(each.reason) + contents(each)});
    for (const detail::decimal_interval& side : each.region) rows.back().cells.push_back(interval_text(side));
  }
  const std::size_t hidden = found.undecided.size() - rows.size();
  return (in_pairs ? paired_layout("undecided", found.variables, rows) : layout("undecided", found.variables, rows)) +
         (hidden == 0 ? "" : "and " + std::to_string(hidden) + " more; --json lists them all\n");
}

digit_count digits_to_show(const arguments& given) {
  constexpr std::size_t beyond_double = 50;
  const bool of_gradient = given.action == command::stationary;
  if (given.digits > 0) return {static_cast<std::size_t>(given.digits), true, given.is_complex, of_gradient};
  const bool precise = given.arithmetic == numbers::mpfr || given.arithmetic == numbers::rational;
  return {precise ? beyond_double : digit_count{}.count, false, given.is_complex, of_gradient};
}

std::string counted(std::size_t count, const char* one, const char* many) {
  return std::to_string(count) + " " + (count == 1 ? one : many);
}

std::string interval_text(const detail::decimal_interval& x) {
  const numeral lower = detail::numeral_of(x.lower);
  const numeral upper = detail::numeral_of(x.upper);
  const std::size_t count = detail::certain_digits(lower, upper, digit_count{}.count) + 3;
  return "[" + spelling(shortened(lower, count, lower.sign < 0)) + ", " +
         spelling(shortened(upper, count, upper.sign > 0)) + "]";
}

std::string certain_text(const detail::decimal_interval& x, digit_count digits) {
  const numeral lower = detail::numeral_of(x.lower);
  const numeral upper = detail::numeral_of(x.upper);
  const bool is_at_tie = digits.exactly && lower.digits.ends_with('5');
  if (lower == upper && lower.digits.size() <= digits.count + (is_at_tie ? 1 : 0)) return spelling(lower);
  std::size_t count = detail::certain_digits(lower, upper, digits.count);
  // A value at a tie, such as 0.125 to two digits, has no certain rounding, but it has one to a digit more.
  if (digits.exactly && count < digits.count) count = detail::certain_digits(lower, upper, digits.count + 1);
  if (count < std::min(fewest_digits_shown, digits.count)) return interval_text(x);
  return spelling(nearest(lower, count), count);
}

std::string layout(const std::string& heading, const std::vector<std::string>& columns,
                   const std::vector<table_row>& rows) {
  if (rows.empty()) return "";
  const std::size_t first = std::max(heading.size(), std::to_string(rows.size()).size());
  std::vector<std::size_t> widths;
  std::size_t total = first;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    widths.push_back(columns_of(columns[i]) + 1);
    for (const table_row& row : rows) widths[i] = std::max(widths[i], aligned(row.cells[i]).size());
    total += widths[i] + 2;
  }
  if (total > line_width) return as_blocks(heading, columns, rows);
  const auto across = [&](const std::string& label, const std::vector<std::string>& cells, const std::string& note) {
    std::string text = std::string(first - label.size(), ' ') + label;
    for (std::size_t i = 0; i < cells.size(); ++i) text += "  " + padded(aligned(cells[i]), widths[i]);
    return line(text + "  " + note);
  };
  std::string out = "\n" + across(heading, columns, "");
  for (std::size_t k = 0; k < rows.size(); ++k) out += across(std::to_string(k + 1), rows[k].cells, rows[k].note);
  return out;
}

std::string root_table(const detail::report& found, digit_count digits) {
  std::vector<table_row> rows;
  for (const detail::decimal_root& each : found.roots) {
    std::string note = each.on_boundary ? "on the boundary" : "";
    if (each.multiplicity > 1)
      note += (note.empty() ? "multiplicity " : ", multiplicity ") + std::to_string(*each.multiplicity);
    if (!each.kind.empty())
      note.insert(0, each.kind + ", value " + certain_text(each.value, {}) + (note.empty() ? "" : ", "));
    rows.push_back({{}, note});
    for (const detail::decimal_interval& side : each.enclosure) rows.back().cells.push_back(certain_text(side, digits));
  }
  const std::string heading = digits.of_gradient ? "point" : "root";
  return digits.in_pairs ? paired_layout(heading, found.variables, rows) : layout(heading, found.variables, rows);
}

std::string effort_text(const search_statistics& spent) {
  std::array<char, 32> seconds{};
  static_cast<void>(std::snprintf(seconds.data(), seconds.size(), "%.3f", spent.seconds));
  return " (" + counted(spent.boxes, "box", "boxes") + ", " + seconds.data() + " s)\n";
}

std::string search_table(const detail::report& found, digit_count digits) {
  return verdict(found, digits.of_gradient) + effort_text(found.statistics) + tail_line(found) +
         root_table(found, digits) + undecided_table(found, digits.in_pairs) + certificate_table(found);
}

}  // namespace veriroot::program

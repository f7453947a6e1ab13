// Writes a report as JSON, format 1.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>
#include <veriroot/io/report.hpp>

namespace veriroot::detail {

inline constexpr int json_format = 1;

inline void write_json(std::string& out, std::string_view text) {
  out += '"';
  for (const char c : text) {
    const auto code = static_cast<unsigned char>(c);
    if (code < ' ') {
      out.append(code < 16 ? "\\u000" : "\\u001").push_back("0123456789abcdef"[code % 16]);
      continue;
    }
    if (c == '"' || c == '\\') out += '\\';
    out += c;
  }
  out += '"';
}

inline void write_json(std::string& out, const decimal_interval& x) {
  out.append("[\"").append(x.lower).append("\", \"").append(x.upper).append("\"]");
}

/// `gap` stands before each item but the first.
template <class Item>
void write_json(std::string& out, const std::vector<Item>& items, std::string_view gap = " ") {
  out += '[';
  for (const Item& item : items) {
    if (&item != items.data()) out.append(",").append(gap);
    write_json(out, item);
  }
  out += ']';
}

inline void write_json(std::string& out, const decimal_root& x) {
  write_json(out += "{\"enclosure\": ", x.enclosure);
  write_json(out += ", \"unique_in\": ", x.unique_in);
  if (!x.kind.empty()) {
    write_json(out += ", \"kind\": ", x.kind);
    write_json(out += ", \"value\": ", x.value);
  }
  out += x.on_boundary ? ", \"on_boundary\": true" : ", \"on_boundary\": false";
  out.append(", \"multiplicity\": ").append(x.multiplicity ? std::to_string(*x.multiplicity) : "null") += '}';
}

inline void write_json(std::string& out, const decimal_region& x) {
  write_json(out += "{\"box\": ", x.region);
  write_json(out += ", \"reason\": ", x.reason);
  if (x.zero_count) out += ", \"zero_count\": " + std::to_string(*x.zero_count);
  out += x.holds_a_zero ? ", \"holds_a_zero\": true}" : ", \"holds_a_zero\": false}";
}

/// The start of every document, up to the keys of its own kind.
[[nodiscard]] inline std::string json_head(std::string_view status, const std::vector<std::string>& variables) {
  std::string out = "{\"format\": " + std::to_string(json_format);
  write_json(out += ", \"status\": ", status);
  write_json(out += ", \"variables\": ", variables);
  return out;
}

/// The end of every document that a search gives.
inline void write_json_tail(std::string& out, const std::vector<decimal_box>& pending, search_statistics statistics) {
  write_json(out += ",\n \"pending\": ", pending, "\n  ");
  // Whole microseconds, so that no locale can change the decimal point.
  const auto micro = static_cast<std::uint64_t>(std::clamp(statistics.seconds, 0.0, 1e12) * 1e6);
  out += ",\n \"statistics\": {\"boxes\": " + std::to_string(statistics.boxes) +
         ", \"seconds\": " + std::to_string(micro / 1'000'000) + "." +
         std::to_string(1'000'000 + micro % 1'000'000).substr(1) + "}}\n";
}

[[nodiscard]] inline std::string json_of(const report& found) {
  std::string out = json_head(found.status(), found.variables);
  if (!found.problem.empty()) write_json(out += ", \"problem\": ", found.problem);
  write_json(out += ",\n \"roots\": ", found.roots, "\n  ");
  write_json(out += ",\n \"undecided\": ", found.undecided, "\n  ");
  if (found.not_certified) write_json(out += ",\n \"not_certified\": ", *found.not_certified, "\n  ");
  write_json_tail(out, found.pending, found.statistics);
  return out;
}

}  // namespace veriroot::detail

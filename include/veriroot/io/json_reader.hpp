// Reads a report back from JSON, format 1. Keys that it does not know are skipped.
#pragma once

#include <charconv>
#include <cstdint>
#include <cstdlib>
#include <locale>
#include <optional>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>
#include <veriroot/io/json_cursor.hpp>
#include <veriroot/io/json_writer.hpp>

namespace veriroot::detail {

/// The parts that every kind of result has.
class result_reader {
 protected:
  result_reader(std::string_view text, const std::string& name) : in_(text, name) {}

  void check_format() {
    const std::string format(in_.word());
    if (format != std::to_string(json_format)) in_.fail("it has format " + format + ", which this version cannot read");
  }

  /// Only a `value` may be infinite at both ends alike.
  decimal_interval side(bool is_value = false) {
    // This is beyond the range of MPFR, and so of any result.
    constexpr std::int64_t largest_exponent = 2'000'000'000;
    const auto bound = [&](char before, int wrong_infinity) {
      in_.expect(before);
      const std::optional<numeral> value = parse_numeral(in_.string());
      if (!value) in_.fail("a bound is not a decimal number");
      const bool finite = value->exponent != numeral::infinite;
      if (finite ? std::abs(value->exponent) > largest_exponent : value->sign == wrong_infinity && !is_value) {
        in_.fail("a bound is out of range");
      }
      return *value;
    };
    const numeral lower = bound('[', 1);
    const numeral upper = bound(',', -1);
    if (!at_most(lower, upper)) in_.fail("an interval is reversed");
    in_.expect(']');
    return {spelling(lower), spelling(upper)};
  }

  decimal_box box() {
    decimal_box sides;
    in_.array([&] { sides.push_back(side()); });
    if (sides_ == 0) sides_ = sides.size();
    if (sides.empty() || sides.size() != sides_) in_.fail("its boxes differ in size");
    return sides;
  }

  void check_end(const std::vector<std::string>& variables) {
    if (!in_.at_end()) in_.fail("text follows its end");
    if (sides_ != 0 && sides_ != variables.size()) in_.fail("its boxes do not match its variables");
  }

  search_statistics statistics() {
    search_statistics found;
    in_.object({}, {{"boxes", [&] { read_count(found.boxes); }}, {"seconds", [&] { read_seconds(found.seconds); }}});
    return found;
  }

  json_cursor in_;

 private:
  void read_count(std::uint64_t& count) {
    const std::string_view text = in_.word();
    if (std::from_chars(text.data(), text.data() + text.size(), count).ec != std::errc{}) in_.fail("bad statistics");
  }

  // libc++ 16 has no from_chars for floating point, and strtod follows the locale.
  void read_seconds(double& seconds) {
    std::istringstream digits{std::string(in_.word())};
    digits.imbue(std::locale::classic());
    if (!(digits >> seconds && seconds >= 0 && seconds < 1e12)) in_.fail("bad statistics");
  }

  std::size_t sides_ = 0;
};

class report_reader : result_reader {
 public:
  report_reader(std::string_view text, const std::string& name) : result_reader(text, name) {}

  report read() {
    report found;
    std::string status;
    in_.object(
        {{"format", [&] { check_format(); }},
         {"status", [&] { status = in_.string(); }},
         {"variables", [&] { in_.array([&] { found.variables.push_back(in_.string()); }); }},
         {"roots", [&] { in_.array([&] { found.roots.push_back(root()); }); }},
         {"undecided", [&] { in_.array([&] { found.undecided.push_back(region()); }); }},
         {"pending", [&] { in_.array([&] { found.pending.push_back(box()); }); }}},
        {{"problem", [&] { found.problem = in_.string(); }}, {"statistics", [&] { found.statistics = statistics(); }}});
    check_end(found.variables);
    if (status != found.status()) in_.fail("its status contradicts its lists");
    return found;
  }

 private:
  decimal_root root() {
    decimal_root found;
    in_.object({{"enclosure", [&] { found.enclosure = box(); }},
                {"unique_in", [&] { found.unique_in = box(); }},
                {"on_boundary", [&] { found.on_boundary = in_.word() != "false"; }}},
               {{"multiplicity", [&] { found.multiplicity = multiplicity(); }}});
    for (std::size_t i = 0; i < found.enclosure.size(); ++i) {
      if (!lies_in(found.enclosure[i], found.unique_in[i])) in_.fail("a root lies outside its uniqueness box");
    }
    return found;
  }

  std::optional<int> multiplicity() {
    const std::string_view text = in_.word();
    if (text == "null") return std::nullopt;
    int count = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), count);
    if (error != std::errc{} || end != text.data() + text.size() || count < 1)
      in_.fail("a multiplicity is no positive integer");
    return count;
  }

  decimal_region region() {
    decimal_region found;
    in_.object({{"box", [&] { found.region = box(); }}, {"reason", [&] { found.reason = in_.string(); }}},
               {{"holds_a_zero", [&] { found.holds_a_zero = in_.word() == "true"; }},
                {"zero_count", [&] { found.zero_count = multiplicity(); }}});
    return found;
  }
};

/// Throws std::invalid_argument, naming `name`, unless `bytes` are a report.
[[nodiscard]] inline report parse_report(std::string_view bytes, const std::string& name) {
  const std::string text = reader::decode(bytes);
  return report_reader(text, name).read();
}

}  // namespace veriroot::detail

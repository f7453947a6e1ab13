// Reads a report back from JSON, format 1. Keys that it does not know are skipped.
#pragma once

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <functional>
#include <initializer_list>
#include <locale>
#include <optional>
#include <sstream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>
#include <veriroot/io/json_writer.hpp>
#include <veriroot/io/report.hpp>
#include <veriroot/model/decode.hpp>

namespace veriroot::detail {

/// Walks through JSON text once, and builds no tree.
class json_cursor {
 public:
  json_cursor(std::string_view text, std::string name) : text_(text), name_(std::move(name)) {}

  [[noreturn]] void fail(const std::string& cause) const {
    const std::string_view before = text_.substr(0, at_);
    throw std::invalid_argument("veriroot: " + name_ + " is not a saved result: line " +
                                std::to_string(1 + std::count(before.begin(), before.end(), '\n')) + ": " + cause);
  }

  [[nodiscard]] bool at_end() {
    at_ = std::min(text_.find_first_not_of(" \t\r\n", at_), text_.size());
    return at_ == text_.size();
  }
  [[nodiscard]] bool sees(char c) { return !at_end() && text_[at_] == c; }
  bool accept(char c) { return sees(c) && (++at_, true); }
  void expect(char c) {
    if (!accept(c)) fail(at_end() ? "it ends too soon" : std::string("expected '") + c + "'");
  }

  std::string string() {
    expect('"');
    std::string result;
    for (char c = take(); c != '"'; c = take()) {
      if (c == '\\') {
        reader::append_utf8(result, escaped());
      } else {
        result += c;
      }
    }
    return result;
  }

  /// A number, true, false or null.
  std::string_view word() {
    if (at_end()) fail("it ends too soon");
    const std::string_view found = text_.substr(at_, text_.find_first_of(",]} \t\r\n", at_) - at_);
    if (found != "true" && found != "false" && found != "null" && !parse_numeral(found)) fail("expected a value");
    at_ += found.size();
    return found;
  }

  template <class Item>
  void array(Item item) {
    list('[', ']', item);
  }

  struct member {
    std::string_view key;
    std::function<void()> read;
  };

  /// Each of `required` must come exactly once. The value of a key that is in neither list is skipped.
  void object(std::initializer_list<member> required, std::initializer_list<member> optional = {}) {
    std::vector<std::string_view> missing;
    for (const member& each : required) missing.push_back(each.key);
    list('{', '}', [&] {
      const std::string key = string();
      expect(':');
      for (const member& each : optional) {
        if (each.key == key) return each.read();
      }
      const member* found = std::ranges::find(required, key, &member::key);
      if (found == required.end()) return skip();
      if (std::erase(missing, key) == 0) fail("\"" + key + "\" stands twice");
      found->read();
    });
    if (!missing.empty()) fail("\"" + std::string(missing.front()) + "\" is missing");
  }

 private:
  char take() {
    if (at_ == text_.size()) fail("it ends too soon");
    return text_[at_++];
  }

  char32_t escaped() {
    const char c = take();
    if (const std::size_t k = std::string_view("\"\\/bfnrt").find(c); k != std::string_view::npos) {
      return static_cast<char32_t>("\"\\/\b\f\n\r\t"[k]);
    }
    std::uint32_t code = 0;
    const char* first = text_.data() + at_;
    if (c != 'u' || text_.size() - at_ < 4 || std::from_chars(first, first + 4, code, 16).ptr != first + 4) {
      fail("a string has a bad escape");
    }
    at_ += 4;
    return code;
  }

  template <class Item>
  void list(char opening, char closing, Item item) {
    constexpr int deepest = 64;
    expect(opening);
    if (accept(closing)) return;
    if (++depth_ > deepest) fail("it is nested deeper than " + std::to_string(deepest) + " levels");
    do {
      item();
    } while (accept(','));
    --depth_;
    expect(closing);
  }

  void skip() {
    if (sees('[')) return array([this] { skip(); });
    if (sees('{')) return object({});
    static_cast<void>(sees('"') ? string().size() : word().size());
  }

  std::string_view text_;
  std::string name_;
  std::size_t at_ = 0;
  int depth_ = 0;
};

class report_reader {
 public:
  report_reader(std::string_view text, const std::string& name) : in_(text, name) {}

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
    if (!in_.at_end()) in_.fail("text follows its end");
    if (status != found.status()) in_.fail("its status contradicts its lists");
    if (sides_ != 0 && sides_ != found.variables.size()) in_.fail("its boxes do not match its variables");
    return found;
  }

 private:
  void check_format() {
    const std::string format(in_.word());
    if (format != std::to_string(json_format)) in_.fail("it has format " + format + ", which this version cannot read");
  }

  decimal_interval side() {
    // This is beyond the range of MPFR, and so of any result.
    constexpr std::int64_t largest_exponent = 2'000'000'000;
    const auto bound = [this](char before, int wrong_infinity) {
      in_.expect(before);
      const std::optional<numeral> value = parse_numeral(in_.string());
      if (!value) in_.fail("a bound is not a decimal number");
      const bool finite = value->exponent != numeral::infinite;
      if (finite ? std::abs(value->exponent) > largest_exponent : value->sign == wrong_infinity) {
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

  decimal_root root() {
    decimal_root found;
    in_.object({{"enclosure", [&] { found.enclosure = box(); }},
                {"unique_in", [&] { found.unique_in = box(); }},
                {"on_boundary", [&] { found.on_boundary = in_.word() != "false"; }}},
               {{"multiplicity", [&] { found.multiplicity = multiplicity(); }}});
    for (std::size_t i = 0; i < sides_; ++i) {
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

  search_statistics statistics() {
    search_statistics found;
    in_.object({}, {{"boxes", [&] { read_count(found.boxes); }}, {"seconds", [&] { read_seconds(found.seconds); }}});
    return found;
  }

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

  json_cursor in_;
  std::size_t sides_ = 0;
};

/// Throws std::invalid_argument, naming `name`, unless `bytes` are a report.
[[nodiscard]] inline report parse_report(std::string_view bytes, const std::string& name) {
  const std::string text = reader::decode(bytes);
  return report_reader(text, name).read();
}

}  // namespace veriroot::detail

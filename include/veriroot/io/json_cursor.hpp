// Reads JSON text piece by piece, with errors that name the line.
#pragma once

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>
#include <veriroot/io/digits.hpp>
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

}  // namespace veriroot::detail

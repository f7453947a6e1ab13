// The text of a model, and the messages that point into it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <string>
#include <string_view>
#include <utility>
#include <vector>
#include <veriroot/model/decode.hpp>
#include <veriroot/model/error.hpp>
#include <veriroot/model/limits.hpp>

namespace veriroot::detail::reader {

using offset = std::uint32_t;

inline char to_lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }

inline bool spells(std::string_view text, std::string_view lower_case) {
  return std::equal(text.begin(), text.end(), lower_case.begin(), lower_case.end(),
                    [](char a, char b) { return to_lower(a) == b; });
}

inline bool is_among(char kind, std::string_view kinds) { return kinds.find(kind) != std::string_view::npos; }

inline bool spells_any(std::string_view text, std::initializer_list<std::string_view> words) {
  return std::ranges::any_of(words, [text](std::string_view word) { return spells(text, word); });
}

inline bool starts_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80; }

inline std::string in_quotes(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 60);
  while (length < text.size() && !starts_character(text[length])) ++length;
  return std::string("'").append(text.substr(0, length)).append(length < text.size() ? "...'" : "'");
}

class source {
 public:
  struct argument {};
  // The text from `from` on stands for what was typed at `at` in an argument.
  struct origin {
    offset from = 0;
    const source* in = nullptr;
    offset at = 0;
  };

  source(std::string_view bytes, std::string name) : name_(std::move(name)) {
    if (bytes.size() > most_bytes) {
      throw model_error(name_ + ": error: the model is larger than the limit of " + std::to_string(most_bytes >> 20) +
                        " MiB");
    }
    text_ = decode(bytes);
  }

  // The value of an option. Its messages name both, and no line.
  source(std::string_view bytes, std::string_view option, argument /*tag*/) : source(bytes, std::string(option)) {
    std::string shown = text_;
    std::replace_if(shown.begin(), shown.end(), is_control, ' ');
    name_ += " " + in_quotes(shown);
    is_argument_ = true;
  }

  // A text made from arguments, which must outlive it. Its messages point into them. The first origin is from 0.
  source(std::string text, std::vector<origin> origins) : text_(std::move(text)), origins_(std::move(origins)) {}

  // Whether the word here was added after the end of an argument.
  [[nodiscard]] bool ends_argument(offset at) const {
    return !origins_.empty() && origin_of(at).at == origin_of(at).in->text_.size();
  }

  // The byte after the last one is 0.
  [[nodiscard]] const std::string& text() const { return text_; }

  [[noreturn]] void fail(offset at, const std::string& cause) const { throw report(at, "error", cause); }

  [[nodiscard]] bool would_warn(offset at) const {
    return warnings_.size() < most_warnings && std::find(warned_.begin(), warned_.end(), at) == warned_.end();
  }

  void warn(offset at, const std::string& cause) {
    if (!would_warn(at)) return;
    warned_.push_back(at);
    warnings_.emplace_back(report(at, "warning", cause).what());
  }

  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  static bool is_control(char c) { return static_cast<unsigned char>(c) < ' ' || c == '\x7F'; }

  [[nodiscard]] const origin& origin_of(std::size_t at) const {
    return *std::prev(
        std::partition_point(origins_.begin(), origins_.end(), [at](const origin& each) { return each.from <= at; }));
  }

  [[nodiscard]] model_error report(std::size_t at, const char* kind, const std::string& cause) const {
    if (!origins_.empty()) return origin_of(at).in->report(origin_of(at).at, kind, cause);
    const std::string_view text = text_;
    const std::string_view before = text.substr(0, at);
    const std::size_t start = before.rfind('\n') + 1;  // npos + 1 is 0
    const auto line = static_cast<std::size_t>(1 + std::count(before.begin(), before.end(), '\n'));
    const std::string_view left = before.substr(start);
    const auto column = static_cast<std::size_t>(1 + std::count_if(left.begin(), left.end(), starts_character));
    const std::string where = is_argument_ ? "" : ":" + std::to_string(line) + ":" + std::to_string(column);
    return model_error(name_ + where + ": " + kind + ": " + cause + "\n" +
                           excerpt(text.substr(start, text.find('\n', at) - start), left.size()),
                       line, column);
  }

  // The part of a line around a place, and a caret under that place.
  static std::string excerpt(std::string_view line, std::size_t at) {
    constexpr std::size_t reach = 60;
    std::size_t first = at > reach ? at - reach : 0;
    std::size_t last = std::min(line.size(), at + reach);
    while (first > 0 && !starts_character(line[first])) --first;
    while (last < line.size() && !starts_character(line[last])) ++last;
    std::string shown = first > 0 ? "  ..." : "  ";
    std::string caret(shown.size(), ' ');
    for (std::size_t i = first; i < last; ++i) {
      shown += is_control(line[i]) ? ' ' : line[i];
      if (i < at && starts_character(line[i])) caret += ' ';
    }
    return shown + (last < line.size() ? "...\n" : "\n") + caret + "^";
  }

  std::string name_;
  std::string text_;
  std::vector<origin> origins_;
  bool is_argument_ = false;
  std::vector<std::string> warnings_;
  std::vector<offset> warned_;
};

// Counts one level of recursion for as long as it lives.
class nesting {
 public:
  nesting(int& depth, const source& in, offset at, int limit = deepest_nesting) : depth_(depth) {
    if (depth_ >= limit) {
      in.fail(at, "this is nested deeper than the limit of " + std::to_string(deepest_nesting) + " levels");
    }
    ++depth_;
  }
  nesting(const nesting&) = delete;
  nesting& operator=(const nesting&) = delete;
  ~nesting() { --depth_; }

 private:
  int& depth_;
};

// The edits that turn one name into another, a swap of neighbours being one and letter case none.
inline std::size_t edit_distance(std::string_view a, std::string_view b) {
  const std::size_t width = b.size() + 1;
  std::vector<std::size_t> cost((a.size() + 1) * width);
  const auto same = [&](std::size_t i, std::size_t j) { return to_lower(a[i - 1]) == to_lower(b[j - 1]); };
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      const std::size_t at = i * width + j;
      cost[at] = i + j;
      if (i == 0 || j == 0) continue;
      cost[at] = std::min({cost[at - 1] + 1, cost[at - width] + 1, cost[at - width - 1] + (same(i, j) ? 0 : 1)});
      if (i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j)) {
        cost[at] = std::min(cost[at], cost[at - 2 * width - 2] + 1);
      }
    }
  }
  return cost.back();
}

// "; did you mean 'x'?" for the nearest of the known names, or nothing if none is near.
inline std::string suggestion(std::string_view name, const std::vector<std::string_view>& known) {
  constexpr std::size_t longest = 40;
  std::string_view best;
  std::size_t least = std::min<std::size_t>(name.size(), name.size() < 6 ? 2 : 3);
  for (const std::string_view candidate : known) {
    if (name.size() > longest || candidate.size() > name.size() + 2 || candidate == name) continue;
    const std::size_t distance = edit_distance(name, candidate);
    if (distance < least) {
      least = distance;
      best = candidate;
    }
  }
  return best.empty() ? "" : "; did you mean " + in_quotes(best) + "?";
}

}  // namespace veriroot::detail::reader

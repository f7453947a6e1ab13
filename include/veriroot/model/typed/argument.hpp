// One argument of -e or --in as words, and the model text that such arguments are rewritten to.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>
#include <veriroot/model/lacking.hpp>
#include <veriroot/model/lexer.hpp>

namespace veriroot::detail::reader {

inline constexpr std::string_view greek_pi = "\xCF\x80";

struct typed_word : token {
  bool is_tight = false;      // nothing stands between it and the word before
  bool starts_line = false;   // a line ends between them
  bool is_qualified = false;  // it followed the name of a module, as in math.pi
  int depth = 0;              // of the brackets around it; a bracket does not count itself
  std::size_t opening = 0;    // the position of the innermost of them
  std::size_t closing = 0;    // for an opening bracket, the position of its partner
};

class typed_argument {
 public:
  typed_argument(std::string_view option, std::string_view text) : in_(text, option, source::argument{}) {
    lexer scanner(in_, dialect::typed);
    offset end = 0;
    for (bool more = true; more;) {
      typed_word word{scanner.next()};
      const std::string_view gap = std::string_view(in_.text()).substr(end, word.at - end);
      word.is_tight = gap.empty();
      word.starts_line = gap.find('\n') != std::string_view::npos;
      more = word.kind != tokens::end;
      if (gap.starts_with("//") && !words_.empty()) in_.warn(end, "'//' begins a comment; a division is '/'");
      const std::string_view last_line = gap.substr(gap.rfind('\n') + 1);
      ends_in_comment_ =
          last_line.find('#') != std::string_view::npos || last_line.find("//") != std::string_view::npos;
      end = word.at + static_cast<offset>(word.text.size());
      append(word);
    }
    match_brackets();
  }
  typed_argument(const typed_argument&) = delete;
  typed_argument& operator=(const typed_argument&) = delete;
  ~typed_argument() = default;

  [[nodiscard]] source& in() { return in_; }
  [[nodiscard]] const source& in() const { return in_; }
  [[nodiscard]] std::size_t size() const { return words_.size() - 1; }
  // Outside the argument, on either side, every word is its end.
  [[nodiscard]] const typed_word& operator[](std::size_t k) const { return words_[std::min(k, size())]; }
  [[nodiscard]] bool ends_in_comment() const { return ends_in_comment_; }
  [[noreturn]] void fail(std::size_t k, const std::string& cause) const { in_.fail((*this)[k].at, cause); }

  // Whether word k is the comma of something like 2,25.
  [[nodiscard]] bool may_be_decimal_comma(std::size_t k) const {
    const typed_word& before = (*this)[k - 1];
    const typed_word& after = (*this)[k + 1];
    return (*this)[k].kind == ',' && (*this)[k].is_tight && after.is_tight && before.kind == tokens::number &&
           after.kind == tokens::number && std::ranges::all_of(before.text, is_digit) &&
           after.text.find('.') == std::string_view::npos;
  }

  [[nodiscard]] std::string decimal_comma_advice(std::size_t k) const {
    const std::string before((*this)[k - 1].text);
    const std::string after((*this)[k + 1].text);
    return "this looks like a decimal comma; write " + before + "." + after +
           ", or put a space after a comma that separates";
  }

 private:
  // Drops what other languages add to a formula: the module of np.sin or std::sin, and the point of x.^2.
  void append(typed_word word) {
    const std::size_t count = words_.size();
    if (count > 0 && words_.back().kind == '.' && word.is_tight && is_among(word.kind, "*/^")) words_.pop_back();
    const bool after_module = count > 1 && word.kind == tokens::word && words_.back().kind == '.' &&
                              spells_any(words_[count - 2].text, {"np", "numpy", "math", "sp", "sympy", "scipy",
                                                                  "special", "mp", "mpmath", "torch", "jnp", "std"});
    if (after_module) {
      word.is_qualified = true;
      word.is_tight = words_[count - 2].is_tight;
      word.starts_line = words_[count - 2].starts_line;
      words_.resize(count - 2);
    }
    words_.push_back(word);
  }

  void match_brackets() {
    std::vector<std::size_t> open;
    for (std::size_t k = 0; k < size(); ++k) {
      if (is_among(words_[k].kind, ")]") && !open.empty()) {
        words_[open.back()].closing = k;
        open.pop_back();
      }
      words_[k].depth = static_cast<int>(open.size());
      if (!open.empty()) words_[k].opening = open.back();
      if (is_among(words_[k].kind, "([")) open.push_back(k);
    }
    if (!open.empty()) fail(open.back(), "this bracket is never closed");
  }

  source in_;
  std::vector<typed_word> words_;
  bool ends_in_comment_ = false;
};

// A model in the quick dialect, of which each word knows the place that it was typed at.
struct rewritten_text {
  std::string text;
  std::vector<source::origin> origins;

  void add(std::string_view words, const typed_argument& from, std::size_t k) {
    origins.push_back({static_cast<offset>(text.size()), &from.in(), from[k].at});
    text.append(words).append(" ");
  }
};

}  // namespace veriroot::detail::reader

// Splits a model into words, numbers and signs.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <veriroot/model/decode.hpp>
#include <veriroot/model/source.hpp>
#include <veriroot/number/interruption.hpp>

namespace veriroot::detail::reader {

// `quick` has Minibex's statements with the precedence of mathematics. What is `typed` on the command line is only
// split into words, and then rewritten to that.
enum class dialect { minibex, realpaver, quick, typed };

// A sign of one character stands for itself; these are the other kinds of token.
namespace tokens {
inline constexpr char end = '\0';
inline constexpr char word = 'w';
inline constexpr char number = 'n';
inline constexpr char bits = 'b';  // Minibex's #3FF0000000000000
inline constexpr char at_most = 'l';
inline constexpr char at_least = 'g';
inline constexpr char implies = 'i';
// These, and '.' for a point or '::', are only in typed text.
inline constexpr char dots = 'd';
inline constexpr char superscript = 's';
inline constexpr char radical = 'r';
}  // namespace tokens

struct token {
  char kind = tokens::end;
  offset at = 0;
  std::string_view text;
};

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }

// The letters of the Latin, Greek and Cyrillic alphabets, subscripts and the sign of infinity.
inline bool is_wide_letter(char32_t code) {
  return code == 0xB5 || (code >= 0xC0 && code < 0x250) || (code >= 0x391 && code < 0x500) ||
         (code >= 0x2080 && code <= 0x2089) || code == 0x221E;
}

// The digit or sign that a superscript shows, or 0.
inline char lowered(char32_t code) {
  const std::size_t at =
      std::u32string_view(U"\u2070\u00B9\u00B2\u00B3\u2074\u2075\u2076\u2077\u2078\u2079\u207A\u207B").find(code);
  return at == std::u32string_view::npos ? '\0' : "0123456789+-"[at];
}

inline std::string plain_exponent(std::string_view superscripts) {
  std::string text;
  for (std::size_t at = 0; at < superscripts.size();) text += lowered(take_utf8(superscripts, at).value_or(0));
  return text;
}

class lexer {
 public:
  lexer(const source& in, dialect format) : in_(&in), text_(in.text().c_str()), format_(format) {}

  token next() {
    skip_blanks();
    const offset start = at_;
    const char kind = scan();
    heed_limits(1 + at_ - start);
    return {kind, start, {text_ + start, at_ - start}};
  }

 private:
  void skip_blanks() {
    for (;;) {
      const char c = text_[at_];
      if (c == ' ' || c == '\n' || c == '\t') {
        ++at_;
      } else if ((c == '#' && bits_length() == 0) || (c == '/' && text_[at_ + 1] == '/')) {
        const std::size_t end = in_->text().find('\n', at_);
        at_ = static_cast<offset>(end == std::string::npos ? in_->text().size() : end);
      } else if (c == '/' && text_[at_ + 1] == '*') {
        const std::size_t end = in_->text().find("*/", at_ + 2);
        if (end == std::string::npos) in_->fail(at_, "this comment is never closed");
        at_ = static_cast<offset>(end + 2);
      } else {
        return;
      }
    }
  }

  // The length of the hexadecimal number that the '#' here begins, or 0 if it begins a comment.
  [[nodiscard]] offset bits_length() const {
    if (format_ != dialect::minibex) return 0;
    offset end = at_ + 1;
    while (is_digit(text_[end]) || (to_lower(text_[end]) >= 'a' && to_lower(text_[end]) <= 'f')) ++end;
    return end == at_ + 1 || is_letter(text_[end]) ? 0 : end - at_;
  }

  char scan() {
    const char c = text_[at_];
    if (is_digit(c) || (c == '.' && is_digit(text_[at_ + 1]))) return scan_number();
    if (scan_word()) return tokens::word;
    if (at_ == in_->text().size()) return tokens::end;
    const char after = text_[at_ + 1];
    if (const char kind = format_ == dialect::typed ? scan_typed_sign() : tokens::end; kind != tokens::end) return kind;
    const auto take = [this](offset length, char kind) {
      at_ += length;
      return kind;
    };
    switch (c) {
      case '#': return take(bits_length(), tokens::bits);
      case '=': return take(after == '=' ? 2 : 1, '=');
      case '<': return after == '=' ? take(2, tokens::at_most) : take(1, c);
      case '>': return after == '=' ? take(2, tokens::at_least) : take(1, c);
      case '-': return after == '>' ? take(2, tokens::implies) : take(1, c);
      case '*': return after == '*' ? take(2, '^') : take(1, c);
      default: break;
    }
    if (is_among(c, "+/^()[]{},;:|'")) return take(1, c);
    std::size_t end = at_;
    const char32_t code = take_utf8(in_->text(), end).value_or(replacement_character);
    if (code == 0x2264 || code == 0x2265) return take(3, code == 0x2264 ? tokens::at_most : tokens::at_least);
    in_->fail(at_, stray(code, {text_ + at_, end - at_}));
  }

  char scan_typed_sign() {
    const offset start = at_;
    while (text_[at_] == '.') ++at_;
    if (at_ > start) return at_ - start == 1 ? '.' : tokens::dots;
    for (const auto& [sign, kind] : {std::pair<std::string_view, char>{"::", '.'}, {"\xE2\x88\x9A", tokens::radical}}) {
      if (!std::string_view(in_->text()).substr(at_).starts_with(sign)) continue;
      at_ += static_cast<offset>(sign.size());
      return kind;
    }
    for (std::size_t end = at_; end < in_->text().size() && lowered(take_utf8(in_->text(), end).value_or(0)) != 0;) {
      at_ = static_cast<offset>(end);
    }
    return at_ > start ? tokens::superscript : tokens::end;
  }

  bool scan_word() {
    const offset start = at_;
    for (;;) {
      while (is_letter(text_[at_]) || is_digit(text_[at_])) ++at_;
      std::size_t end = at_;
      if (static_cast<unsigned char>(text_[at_]) < 0x80 || !is_wide_letter(take_utf8(in_->text(), end).value_or(0))) {
        return at_ > start;
      }
      at_ = static_cast<offset>(end);
    }
  }

  char scan_number() {
    const offset start = at_;
    while (is_digit(text_[at_])) ++at_;
    const bool is_typed = format_ == dialect::typed;
    if (text_[at_] == '.' && !(is_typed && text_[at_ + 1] == '.')) ++at_;
    while (is_digit(text_[at_])) ++at_;
    if (at_ - start > most_digits) {
      in_->fail(start, "this number has more digits than the limit of " + std::to_string(most_digits));
    }
    if (to_lower(text_[at_]) == 'e' || (is_typed && to_lower(text_[at_]) == 'd')) {
      offset end = at_ + (text_[at_ + 1] == '+' || text_[at_ + 1] == '-' ? 2 : 1);
      for (std::int64_t exponent = 0; is_digit(text_[end]); at_ = ++end) {
        exponent = 10 * exponent + (text_[end] - '0');
        if (exponent > largest_decimal_exponent) {
          in_->fail(start, "this exponent is beyond the limit of " + std::to_string(largest_decimal_exponent));
        }
      }
    }
    return tokens::number;
  }

  static std::string stray(char32_t code, std::string_view text) {
    if (code == replacement_character) return "this character is not in a known encoding; save the file as UTF-8";
    if (code < ' ' || (code >= 0x7F && code < 0xA0)) return "a control character stands here; a model is a text file";
    return "unexpected character " + in_quotes(text) + (lowered(code) != 0 ? "; write a power as x^2" : "");
  }

  const source* in_;
  const char* text_;
  dialect format_;
  offset at_ = 0;
};

// For a text that no file name marks. Only RealPaver's format has '==' and these sections; only Minibex has the rest.
inline dialect guess_dialect(const source& in) {
  lexer words(in, dialect::realpaver);
  dialect likely = dialect::minibex;
  for (token next = words.next(); next.kind != tokens::end; next = words.next()) {
    if (spells_any(next.text, {"end", "minimize"})) return dialect::minibex;
    if (spells_any(next.text, {"aliases", "objectives", "functions"})) return dialect::realpaver;
    if (next.text == "==") likely = dialect::realpaver;
  }
  return likely;
}

}  // namespace veriroot::detail::reader

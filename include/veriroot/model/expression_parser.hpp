// The grammar of expressions and relations, with each format's own precedence.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <veriroot/model/lexer.hpp>
#include <veriroot/model/source.hpp>
#include <veriroot/model/syntax.hpp>

namespace veriroot::detail::reader {

class expression_parser {
 public:
  expression_parser(source& in, dialect format, syntax_tree& tree)
      : in_(&in), format_(format), tree_(&tree), words_(in, format), next_(words_.next()) {}

  [[nodiscard]] const token& peek() const { return next_; }
  [[nodiscard]] token peek_further() const { return lexer(words_).next(); }
  [[nodiscard]] bool at_word(std::string_view word) const { return spells(next_.text, word); }
  [[nodiscard]] bool at_relation() const { return at_word("in") || is_among(next_.kind, "=lg<>"); }

  token take() {
    const token taken = next_;
    taken_end_ = taken.at + static_cast<offset>(taken.text.size());
    // FNV-1a, with a zero byte after each token. Saved results hold this value, so it must never change.
    constexpr std::uint64_t prime = 0x100000001b3;
    for (const char c : taken.text) fingerprint_ = (fingerprint_ ^ static_cast<unsigned char>(c)) * prime;
    fingerprint_ *= prime;
    next_ = words_.next();
    return taken;
  }

  // Of the tokens taken so far, and the dialect that gives them their meaning.
  [[nodiscard]] std::uint64_t fingerprint() const { return fingerprint_ + static_cast<std::uint64_t>(format_); }

  bool accept(char kind) { return next_.kind == kind && (take(), true); }
  bool accept_word(std::string_view word) { return at_word(word) && (take(), true); }

  void expect(char kind) {
    if (!accept(kind)) unexpected(in_quotes({&kind, 1}));
  }

  name_id expect_name() {
    if (next_.kind != tokens::word) unexpected("a name");
    return tree_->intern(take().text);
  }

  [[noreturn]] void unexpected(const std::string& wanted) const {
    if (next_.kind == tokens::end) in_->fail(taken_end_, "expected " + wanted + ", but the model ends here");
    if (in_->ends_argument(next_.at)) in_->fail(next_.at, "expected " + wanted + ", but the argument ends here");
    const bool same_line = in_->text().find('\n', taken_end_) > next_.at;
    const bool operand = next_.kind == tokens::word || next_.kind == tokens::number;
    const bool product = operand && same_line && taken_end_ == operand_end_;
    in_->fail(next_.at,
              "expected " + wanted + ", found " + in_quotes(next_.text) + (product ? "; a product needs a '*'" : ""));
  }

  [[nodiscard]] nesting deeper() { return {depth_, *in_, next_.at}; }
  [[nodiscard]] children open(form kind, offset at, name_id name = 0) { return {*tree_, tree_->add(kind, at, name)}; }

  place sum() {
    return chain('+', '-', [this] { return product(); });
  }

  // An expression, with its relation to another if one follows.
  place relation() {
    const place left = sum();
    if (!at_relation()) return left;
    const char sign = at_word("in") ? 'm' : next_.kind;
    return open(form::relation, take().at).add(left).add(sum(), sign).parent();
  }

  // The "i = 1:n" of a loop or a sum.
  children counter(form kind) {
    const offset at = next_.at;
    children parts = open(kind, at, expect_name());
    expect('=');
    parts.add(sum());
    expect(':');
    return parts.add(sum());
  }

 private:
  template <class Operand>
  place chain(char one, char other, Operand operand) {
    const place first = operand();
    if (next_.kind != one && next_.kind != other) return first;
    children parts = open(form::chain, (*tree_)[first].at).add(first);
    while (next_.kind == one || next_.kind == other) {
      const char sign = take().kind;
      parts.add(sign == '/' ? after_tight_sign() : operand(), sign);
    }
    return parts.parent();
  }

  place product() {
    return chain('*', '/', [this] { return signed_operand(); });
  }

  // In Minibex a sign takes the whole product after it. Only after '/' and '^' does that change the value.
  place signed_operand() {
    if (next_.kind != '-' && next_.kind != '+') return power();
    const nesting level = deeper();
    const token sign = take();
    const place operand = format_ == dialect::minibex ? product() : signed_operand();
    return sign.kind == '-' ? tree_->add(form::negation, sign.at, 0, operand) : operand;
  }

  place after_tight_sign() {
    if (format_ != dialect::minibex || (next_.kind != '-' && next_.kind != '+')) return signed_operand();
    const nesting level = deeper();
    const token sign = take();
    place operand = after_tight_sign();
    if (next_.kind == '*' || next_.kind == '/') {
      in_->warn(sign.at, "in Minibex this sign takes the whole product after it: a^-b*c is a^(-(b*c)); add brackets");
      bool first = true;
      operand = chain('*', '/', [&] { return std::exchange(first, false) ? operand : signed_operand(); });
    }
    return sign.kind == '-' ? tree_->add(form::negation, sign.at, 0, operand) : operand;
  }

  place power() {
    const int depth = depth_;
    place result = indices(atom());
    for (bool raised = false; next_.kind == '^' || next_.kind == '\''; descend()) {
      const token sign = take();
      if (sign.kind == '\'') {
        result = indices(tree_->add(form::transposed, sign.at, 0, result));
        continue;
      }
      if (raised) in_->warn(sign.at, "in Minibex a^b^c is (a^b)^c; add brackets");
      raised = true;
      const nesting level = deeper();
      const bool leftward = format_ == dialect::minibex && next_.kind != '-' && next_.kind != '+';
      const place exponent = leftward ? indices(atom()) : after_tight_sign();
      result = open(form::chain, (*tree_)[result].at).add(result).add(exponent, '^').parent();
    }
    depth_ = depth;
    operand_end_ = taken_end_;
    return result;
  }

  // A suffix puts the tree one level deeper without any recursion here.
  void descend() {
    static_cast<void>(deeper());
    ++depth_;
  }

  place indices(place operand) {
    const int depth = depth_;
    while (next_.kind == '(' || next_.kind == '[') {
      descend();
      const bool round = take().kind == '(';
      children parts = open(round ? form::call : form::element, (*tree_)[operand].at).add(operand).add(argument());
      while (round && accept(',')) parts.add(argument());
      expect(round ? ')' : ']');
      operand = parts.parent();
    }
    depth_ = depth;
    return operand;
  }

  place argument() {
    const offset at = next_.at;
    if (accept(':')) return tree_->add(form::slice, at);
    const place first = sum();
    return accept(':') ? open(form::slice, at).add(first).add(sum()).parent() : first;
  }

  place atom() {
    const token first = next_;
    switch (first.kind) {
      case tokens::number: return tree_->add(form::number, first.at, tree_->intern(take().text));
      case tokens::bits: return tree_->add(form::bits, first.at, tree_->intern(take().text));
      case tokens::word: return word();
      case '(': return bracketed();
      case '[': return pair(form::range, ']');
      case '<': return pair(form::ball, '>');
      case '|': {
        const nesting level = deeper();
        const place result = open(form::magnitude, take().at).add(sum()).parent();
        expect('|');
        return result;
      }
      default: unexpected("a number, a name or '('");
    }
  }

  place word() {
    const token name = take();
    if (format_ == dialect::realpaver || next_.kind != '(' || !spells(name.text, "sum") || !counter_follows()) {
      return tree_->add(form::name, name.at, tree_->intern(name.text));
    }
    const nesting level = deeper();
    take();
    children parts = counter(form::sum);
    expect(',');
    parts.add(sum());
    expect(')');
    return parts.parent();
  }

  [[nodiscard]] bool counter_follows() const {
    lexer ahead = words_;
    return ahead.next().kind == tokens::word && ahead.next().kind == '=';
  }

  place bracketed() {
    const nesting level = deeper();
    const offset at = take().at;
    place result = relation();
    if (const char separator = next_.kind; separator == ',' || separator == ';') {
      children parts = open(separator == ',' ? form::row : form::column, at).add(result);
      while (accept(separator)) parts.add(sum());
      result = parts.parent();
    }
    expect(')');
    return result;
  }

  place pair(form kind, char closing) {
    const nesting level = deeper();
    children parts = open(kind, take().at).add(sum());
    expect(',');
    parts.add(sum());
    if (next_.kind == ',') in_->fail(next_.at, "an interval has two bounds; write a decimal with a point, as 1.5");
    expect(closing);
    return parts.parent();
  }

  source* in_;
  dialect format_;
  syntax_tree* tree_;
  lexer words_;
  token next_;
  offset taken_end_ = 0;
  offset operand_end_ = 0;
  int depth_ = 0;
  std::uint64_t fingerprint_ = 0xcbf29ce484222325;
};

}  // namespace veriroot::detail::reader

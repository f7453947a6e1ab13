// Rewrites a formula as people type it into the quick dialect. One that is already in that dialect keeps its words.
#pragma once

#include <cstddef>
#include <cstdint>
#include <set>
#include <string>
#include <string_view>
#include <vector>
#include <veriroot/model/typed/names.hpp>

namespace veriroot::detail::reader {

class formula_rewriter {
 public:
  using role = typed_names::role;

  // Undeclared variables are added to `unknowns`. Without it this is a range, where a space is never a product.
  formula_rewriter(typed_argument& words, const typed_names& names, rewritten_text& out,
                   std::set<std::string_view>* unknowns)
      : words_(words), names_(names), out_(out), unknowns_(unknowns) {}

  void rewrite(std::size_t first, std::size_t last) {
    levels_.assign(1, {});
    last_ = last;
    after_ = ending::none;
    for (at_ = first; at_ < last; ++at_) rewrite_word();
  }

 private:
  // How the operand before this word ends, if there is one.
  enum class ending : std::uint8_t { none, number, name, bracket, superscript };

  // What is known within one pair of brackets or bars.
  struct level {
    char opening = 0;
    bool in_loop_head = false;
    bool in_divisor = false;
    bool in_exponent = false;
    bool has_constant_base = false;  // of that exponent
  };

  [[nodiscard]] const typed_word& here() const { return words_[at_]; }
  [[nodiscard]] char kind_at(std::size_t k) const { return k < last_ ? words_[k].kind : tokens::end; }
  [[nodiscard]] bool is_range() const { return unknowns_ == nullptr; }
  [[noreturn]] void fail(const std::string& cause) const { words_.fail(at_, cause); }
  void add(std::string_view text) { out_.add(text, words_, at_); }

  void add_operand(std::string_view text, ending how) {
    add(text);
    after_ = how;
  }

  void rewrite_word() {
    switch (here().kind) {
      case tokens::number: return number();
      case tokens::word: return name();
      case tokens::superscript: return superscript();
      case tokens::radical: begin_operand(); return function("sqrt");
      case '(':
      case '[': return open();
      case ')':
      case ']': return close();
      case '|': return after_ != ending::none && levels_.back().opening == '|' ? close() : open();
      case '\'': return add_operand("'", ending::bracket);
      case '.': fail("unexpected " + in_quotes(here().text));
      default: return sign();
    }
  }

  void sign() {
    level& now = levels_.back();
    const char kind = here().kind;
    if (is_among(kind, ",;")) now.in_loop_head = false;
    if (kind == '^' && after_ == ending::superscript) fail("a power of a power is ambiguous; add brackets");
    if (kind == '^') {
      const typed_word& base = words_[at_ - 1];
      now.in_exponent = true;
      now.has_constant_base = base.kind == tokens::number || base.text == "e";
    } else if (after_ != ending::none || !is_among(kind, "+-")) {
      now.in_exponent = false;
      now.in_divisor = kind == '/';
    }
    add_operand(here().text, ending::none);
  }

  // Writes the '*' that was left out before this word, unless the product could be read in two ways.
  void begin_operand() {
    if (after_ == ending::none) return;
    level& now = levels_.back();
    if (now.in_loop_head && !here().is_tight) {
      now = {};
      return;
    }
    if (here().starts_line && levels_.size() == 1) {
      now = {};
      return add(";");
    }
    if (is_range() && !here().is_tight)
      fail("two values stand side by side; write a range as 0..2, a product with '*'");
    if (here().kind == tokens::number) fail("a number follows without a sign between; a product needs a '*'");
    if (now.in_divisor) {
      fail("a product after '/' is ambiguous: 1/2x may be (1/2)*x or 1/(2*x); write one of these forms");
    }
    if (now.in_exponent && after_ != ending::bracket && may_extend_exponent()) {
      fail("a product after '^' is ambiguous: e^2x may be e^(2*x) or e^2*x; write one of these forms");
    }
    now.in_exponent = false;
    add("*");
  }

  // x^2 y, x^2(x - 1) and e^x sin(x) are products. x^2y, e^2(x - 1) and e^-k t may be meant otherwise.
  [[nodiscard]] bool may_extend_exponent() const {
    const bool has_constant_base = levels_.back().has_constant_base;
    if (here().is_tight) return has_constant_base || after_ != ending::number || here().kind != '(';
    return has_constant_base && here().kind == tokens::word && here().text != "e" &&
           names_.role_of(here()) != role::function;
  }

  void number() {
    begin_operand();
    std::string text(here().text);
    if (const std::size_t mark = text.find_first_of("dD"); mark != std::string::npos) {
      if (names_.is_variable(text.substr(mark, 1)) || names_.is_variable(text.substr(mark))) {
        fail(in_quotes(text) + " is ambiguous, as " + in_quotes(text.substr(mark, 1)) +
             " also begins a variable; write an exponent with 'e', or a product with '*'");
      }
      text[mark] = 'e';
    }
    const typed_word& after = words_[at_ + 1];
    if (after.is_tight && after.kind == tokens::word && !names_.is_declared(after.text) &&
        (after.text.starts_with('_') || (text == "0" && to_lower(after.text[0]) == 'x' && after.text.size() > 1))) {
      fail("write a number in plain decimal digits");
    }
    add_operand(text, ending::number);
  }

  void superscript() {
    if (after_ == ending::none) fail("this exponent has no base");
    add_operand("^(" + plain_exponent(here().text) + ")", ending::superscript);
  }

  void name() {
    const role kind = names_.role_of(here());
    const bool is_call = kind_at(at_ + 1) == '(';
    if (is_range() && kind == role::unknown && spells_any(here().text, {"tol", "real", "integer", "binary"})) {
      for (; at_ < last_; ++at_) add(here().text);
      return;
    }
    if (kind == role::keyword) {
      levels_.back() = {levels_.back().opening, spells(here().text, "for")};
      return add_operand(here().text, ending::none);
    }
    if (kind == role::unknown && spells_any(here().text, {"and", "or", "not", "to", "if", "mod", "where"}) &&
        !is_call) {
      fail(in_quotes(here().text) + " means nothing here; write " +
           (is_range() ? "a range as 0..2" : "each equation with its own -e"));
    }
    if (kind == role::unknown && here().text.find(greek_pi) != std::string_view::npos) return around_pi();
    begin_operand();
    if (is_call && (kind == role::function || !is_factor(kind))) return call(kind);
    if (kind == role::function) return function(here().text);
    if (kind == role::unknown && may_be_function()) {
      fail(in_quotes(here().text) +
           " may be a function or a variable; write brackets after it, or '*', or give it --in");
    }
    add_value(here(), kind);
  }

  void add_value(const typed_word& word, role kind) {
    if (kind == role::unknown) note_unknown(word.text);
    const std::string_view text = kind == role::constant ? names_.constant_for(word) : word.text;
    const std::string_view needed = text.substr(0, text.find('('));
    if (kind == role::constant && names_.is_declared(needed))
      fail("the variable " + in_quotes(needed) + " hides this constant");
    add_operand(text, ending::name);
  }

  static bool is_derived(std::string_view name) {
    const builtin* known = find_builtin(name, true);
    return known != nullptr && known->kind == meaning::derived;
  }

  // As in jinc x, or cot^2(x). The name of a derived or special function may also be that of a variable.
  [[nodiscard]] bool may_be_function() const {
    const std::string_view text = here().text;
    const typed_word& after = words_[at_ + 1];
    if (is_range() || after.starts_line || typed_names::is_greek_letter(text)) return false;
    if (is_among(after.kind, "^s")) return !formula_for(text).empty() || !usual_name(text).empty() || is_derived(text);
    const bool has_operand = after.kind == tokens::word && names_.role_of(after) != role::keyword;
    const bool is_long = text.size() > 2 && is_letter(text[0]) && is_letter(text[1]) && text[1] != '_';
    return has_operand && is_long;
  }

  // The letter pi is a factor of its own, even where it touches a name.
  void around_pi() {
    const bool starts_exponent = levels_.back().in_exponent && after_ == ending::none;
    if (starts_exponent) fail("a product after '^' is ambiguous; put the exponent in brackets");
    for (std::string_view rest = here().text; !rest.empty();) {
      typed_word piece = here();
      piece.text = rest.substr(0, rest.starts_with(greek_pi) ? greek_pi.size() : rest.find(greek_pi));
      rest.remove_prefix(piece.text.size());
      const role kind = names_.role_of(piece);
      if (kind == role::function || is_digit(piece.text[0]))
        fail(in_quotes(here().text) + " is ambiguous; add '*' or brackets");
      begin_operand();
      add_value(piece, kind);
    }
  }

  // Whether this name, which a bracket follows, multiplies it. x(1) and y(t) are an entry and a call.
  [[nodiscard]] bool is_factor(role kind) const {
    if (kind == role::constant) return find_builtin(here().text, true) == nullptr;
    if (!names_.is_variable(here().text) || names_.has_vectors() || names_.has_counters()) return false;
    const std::size_t closing = words_[at_ + 1].closing;
    bool has_name = false;
    for (std::size_t k = at_ + 2; k < closing && !has_name; ++k) has_name = words_[k].kind == tokens::word;
    return has_name && closing > at_ + 3;
  }

  void call(role kind) {
    const std::string_view text = here().text;
    const std::string_view usual = kind == role::declared ? "" : usual_name(text);
    if (kind == role::unknown && usual.empty() && find_builtin(text, true) == nullptr && !spells(text, "sum")) {
      explain_unknown_call(text);
    }
    add_operand(usual.empty() ? text : usual, ending::none);
  }

  // Says more than the evaluator can of a name that is no function, where there is more to say.
  void explain_unknown_call(std::string_view text) const {
    if (!formula_for(text).empty() || !mistyped_builtin(text).empty()) return;
    const std::string name(text);
    if (const std::string other = names_.other_reading(text, true); !other.empty()) {
      fail(in_quotes(text) + " is not a function; for a product write " + other);
    }
    if (text.size() > 1 && !names_.is_variable(text)) return;
    fail(in_quotes(name + "(...)") + " is ambiguous, as " + in_quotes(text) + " is no known function; write " + name +
         "*(...) for a product, or declare a vector with --in '" + name + "[3]'");
  }

  // A function without brackets takes one name or number, if nothing follows that might belong to it.
  void function(std::string_view text) {
    const bool is_radical = here().kind == tokens::radical;
    const char argument = kind_at(at_ + 1);
    if (argument == '(') return add_operand(text, ending::none);
    const bool is_simple = argument == tokens::number ||
                           (argument == tokens::word && names_.role_of(words_[at_ + 1]) > role::function &&
                            words_[at_ + 1].text.find(greek_pi, 1) == std::string_view::npos &&
                            (words_[at_ + 1].text == greek_pi || !words_[at_ + 1].text.starts_with(greek_pi)));
    const char then = kind_at(at_ + 2);
    const bool ends = then == tokens::end || is_among(then, "+-=lg<>,;)]|") || (is_radical && is_among(then, "*/r")) ||
                      (then == tokens::word && names_.role_of(words_[at_ + 2]) <= role::function);
    if (!is_simple || !ends) {
      const std::string call = std::string(is_radical ? here().text : text);
      fail("without brackets it is not clear what " + in_quotes(call) + " applies to; write as in " + call +
           "(2*x) or " + call + "(x)^2");
    }
    add_operand(std::string(text) + "(", ending::none);
    ++at_;
    rewrite_word();
    add_operand(")", ending::bracket);
  }

  void note_unknown(std::string_view text) {
    if (is_range() || unknowns_->contains(text)) return;
    const std::string name(text);
    if (const std::string other = names_.other_reading(text, false); !other.empty()) {
      fail(in_quotes(text) + " is ambiguous: write " + other + ", or declare one variable with --in " + name);
    }
    if (kind_at(at_ + 1) == '[') fail(in_quotes(text) + " is not a vector; declare one as in --in '" + name + "[3]'");
    if (!names_.unused().empty()) {
      fail(in_quotes(text) + " has no --in, while " + in_quotes(names_.unused()) +
           " has one and is in no equation; if that is meant, add --in " + name);
    }
    unknowns_->insert(text);
  }

  void open() {
    const bool is_index =
        here().kind == '[' || (here().kind == '(' && after_ == ending::bracket && names_.has_vectors());
    if (!is_index) begin_operand();
    levels_.push_back({here().kind});
    add_operand(here().text, ending::none);
  }

  void close() {
    if (levels_.size() > 1) levels_.pop_back();
    add_operand(here().text, ending::bracket);
  }

  typed_argument& words_;
  const typed_names& names_;
  rewritten_text& out_;
  std::set<std::string_view>* unknowns_;
  std::vector<level> levels_;
  std::size_t at_ = 0;
  std::size_t last_ = 0;
  ending after_ = ending::none;
};

}  // namespace veriroot::detail::reader

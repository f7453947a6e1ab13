// The grammar of a model's sections. Both formats take them in any order, in any letter case.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <veriroot/model/expression_parser.hpp>
#include <veriroot/model/lexer.hpp>
#include <veriroot/model/source.hpp>
#include <veriroot/model/syntax.hpp>

namespace veriroot::detail::reader {

class section_parser {
 public:
  section_parser(source& in, dialect format, syntax_tree& tree, bool minimizes)
      : in_(&in), format_(format), tree_(&tree), text_(in, format, tree), minimizes_(minimizes) {}

  // The next declaration, constraint or objective; 0 at the end of the model.
  place next() {
    while (at_heading() || section_ == nullptr) {
      if (text_.peek().kind == tokens::end) break;
      if (text_.at_word("end")) return finish();
      if (text_.accept_word("function")) return minibex_function();
      if (text_.at_word("minimize") || text_.at_word("maximize")) return separated(objective());
      open_section();
    }
    if (text_.peek().kind != tokens::end) return separated((this->*section_)());
    if (format_ == dialect::minibex && section_ == &section_parser::constraint) {
      in_->warn(text_.peek().at, "the constraints have no 'end'; is the file complete?");
    }
    return 0;
  }

  [[nodiscard]] std::uint64_t fingerprint() const { return text_.fingerprint(); }

 private:
  using item = place (section_parser::*)();

  [[nodiscard]] bool at_heading() const {
    const std::string_view word = text_.peek().text;
    if (spells_any(word, {"constants", "variables", "constraints"})) return true;
    if (format_ != dialect::realpaver)
      return spells_any(word, {"function", "minimize", "maximize", "parameters", "end"});
    return spells_any(word, {"aliases", "functions", "objectives"}) ||
           (spells(word, "end") && text_.peek_further().kind == tokens::end);
  }

  void open_section() {
    if (text_.at_word("parameters")) refuse("'Parameters' sections", "declare interval constants under 'Constants'");
    if (!at_heading()) unknown_section();
    section_ = text_.at_word("constants")     ? &section_parser::constant
               : text_.at_word("variables")   ? &section_parser::variable
               : text_.at_word("constraints") ? &section_parser::constraint
               : text_.at_word("aliases")     ? &section_parser::alias
               : text_.at_word("functions")   ? &section_parser::realpaver_function
                                              : &section_parser::objective;
    text_.take();
    text_.accept(':');
    skip_separators();
  }

  [[nodiscard]] std::string likely_heading() const {
    return suggestion(text_.peek().text, {"Constants", "Variables", "Constraints", "Minimize", "function", "Aliases",
                                          "Functions", "Objectives"});
  }

  [[noreturn]] void unknown_section() const {
    in_->fail(text_.peek().at,
              "expected a section such as 'Variables', found " + in_quotes(text_.peek().text) + likely_heading());
  }

  [[noreturn]] void refuse(const std::string& what, const std::string& advice = "") const {
    in_->fail(text_.peek().at, what + " are not supported" + (advice.empty() ? "" : "; " + advice));
  }

  place finish() {
    text_.take();
    skip_separators();
    if (text_.peek().kind != tokens::end) text_.unexpected("nothing after 'end'");
    return 0;
  }

  bool skip_separators() {
    bool found = false;
    while (text_.accept(';') || text_.accept(',')) found = true;
    return found;
  }

  place separated(place statement) {
    const bool closed = skip_separators() || (*tree_)[statement].kind == form::loop;
    if (!closed && !at_heading() && text_.peek().kind != tokens::end) {
      text_.unexpected(format_ == dialect::realpaver ? "',' or ';'" : "';'");
    }
    return statement;
  }

  children declaration(form kind) {
    // A word that another word follows declares nothing, so it is likely a misspelt heading.
    const token after = text_.peek_further();
    const bool declares = after.kind != tokens::word || spells(after.text, "in");
    if (!declares && !likely_heading().empty()) unknown_section();
    const offset at = text_.peek().at;
    children parts = text_.open(kind, at, text_.expect_name());
    children sizes = text_.open(form::shape, at);
    for (int i = 0; i < 2 && text_.accept('['); ++i) {
      sizes.add(text_.sum());
      text_.expect(']');
    }
    return parts.add(sizes.parent());
  }

  place constant() {
    text_.accept('*');  // marks a constant that IBEX's C++ interface may change
    children parts = declaration(form::constant);
    const char sign = text_.accept_word("in") ? 'm' : '=';
    if (sign == '=') text_.expect('=');
    return parts.add(text_.sum(), sign).parent();
  }

  place variable() {
    children parts = declaration(form::variable);
    if (text_.at_word("integer") || text_.at_word("binary")) refuse("integer and binary variables");
    text_.accept_word("real");
    if (!text_.accept_word("in")) {
      if (!unbounded_) unbounded_ = (*tree_)[parts.parent()];
      if (text_.peek().kind != ',') unbounded_.reset();
      return parts.parent();
    }
    if (const std::optional<syntax_node> first = std::exchange(unbounded_, std::nullopt)) {
      in_->warn(first->at, in_quotes(tree_->names()[first->name]) +
                               " is unbounded: in a list of variables, 'in' bounds only the one before it");
    }
    const bool braced = text_.accept('{');
    parts.add(text_.sum());
    if (braced && text_.peek().kind == ',') refuse("domains that are unions", "solve for each interval in turn");
    if (braced) text_.expect('}');
    if (text_.accept_word("tol")) tolerance();
    return parts.parent();
  }

  // RealPaver stops splitting at these widths. A root is always narrowed as far as the numbers allow, which meets them.
  void tolerance() {
    // The form of its earlier versions is a number and A or R, for absolute or relative.
    if (text_.accept(tokens::number)) {
      if (!text_.accept_word("a") && !text_.accept_word("r")) text_.unexpected("'A' or 'R'");
      return;
    }
    for (const char before : {'(', ','}) {
      text_.expect(before);
      if (!text_.accept(tokens::number)) text_.unexpected("a tolerance that is a plain number");
    }
    text_.expect(')');
  }

  place alias() {
    const offset at = text_.peek().at;
    children parts = text_.open(form::alias, at, text_.expect_name());
    text_.expect('=');
    return parts.add(text_.sum()).parent();
  }

  place objective() {
    const token word = text_.peek();
    const bool minimum = text_.accept_word("min") || text_.accept_word("minimize");
    if (!minimum && !text_.accept_word("max") && !text_.accept_word("maximize")) text_.unexpected("'MIN' or 'MAX'");
    return text_.open(minimum ? form::minimization : form::maximization, word.at).add(text_.sum()).parent();
  }

  children function_head() {
    const offset at = text_.peek().at;
    children parts = text_.open(form::function, at, text_.expect_name());
    text_.expect('(');
    do {
      parts.add(declaration(form::parameter).parent());
    } while (text_.accept(','));
    text_.expect(')');
    return parts;
  }

  place realpaver_function() {
    children parts = function_head();
    text_.expect('=');
    return parts.add(text_.sum()).parent();
  }

  place minibex_function() {
    children parts = function_head();
    while (!text_.accept_word("return")) {
      if (text_.at_word("end")) text_.unexpected("'return'");
      parts.add(alias());
      text_.expect(';');
    }
    parts.add(text_.sum());
    text_.accept(';');
    if (!text_.accept_word("end")) text_.unexpected("'end'");
    skip_separators();
    return parts.parent();
  }

  place constraint() {
    if (format_ != dialect::realpaver && text_.accept_word("for")) return loop();
    if (format_ == dialect::realpaver && text_.at_word("table")) refuse("'table' constraints");
    if (format_ == dialect::realpaver && text_.at_word("piecewise")) refuse("'piecewise' constraints");
    if (format_ == dialect::minibex && text_.at_word("integer")) refuse("'integer' constraints");
    const place result = text_.relation();
    if (text_.peek().kind == tokens::implies) refuse("conditional constraints");
    if (text_.at_relation()) refuse("chains of comparisons", "write each on its own, or as x in [a, b]");
    if ((*tree_)[result].kind == form::relation) return result;
    // On the command line a bare expression is to be 0, or else is the objective.
    if (format_ != dialect::quick)
      text_.unexpected(format_ == dialect::realpaver ? "'==', '<=' or '>='" : "'=', '<=' or '>='");
    const offset at = (*tree_)[result].at;
    if (minimizes_) return text_.open(form::minimization, at).add(result).parent();
    const place zero = tree_->add(form::number, at, tree_->intern("0"));
    return text_.open(form::relation, at).add(result).add(zero, '=').parent();
  }

  place loop() {
    const nesting level = text_.deeper();
    children parts = text_.counter(form::loop);
    skip_separators();
    while (!text_.accept_word("end")) {
      if (text_.peek().kind == tokens::end) text_.unexpected("the 'end' of the loop");
      parts.add(separated(constraint()));
    }
    return parts.parent();
  }

  source* in_;
  dialect format_;
  syntax_tree* tree_;
  expression_parser text_;
  bool minimizes_;
  item section_ = nullptr;
  std::optional<syntax_node> unbounded_;  // the first variable of the present list that has no domain
};

}  // namespace veriroot::detail::reader

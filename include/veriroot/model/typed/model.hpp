// The model that equations and ranges on a command line spell out. docs/equations.md describes them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <deque>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>
#include <veriroot/model/builder.hpp>
#include <veriroot/model/typed/commas.hpp>
#include <veriroot/model/typed/formula.hpp>

namespace veriroot::detail::reader {

// A saved search holds the fingerprint of the words "Variables x in [a, b]; Constraints equation;", so they must stay.
class typed_model {
 public:
  // There is at least one equation.
  typed_model(const std::vector<std::string>& equations, const std::vector<std::string>& ranges,
              bool is_complex = false)
      : equations_(arguments("-e", equations)),
        ranges_(arguments("--in", ranges)),
        names_(ranges_, equations_, is_complex) {}

  // If it `minimizes`, an expression without a relation is the objective, and otherwise it is to be 0.
  void read(bool minimizes, model_data& target) {
    rewritten_text constraints;
    for (typed_argument& each : equations_) add_equation(each, constraints);
    std::vector<std::string_view> unknowns(unknowns_.begin(), unknowns_.end());
    std::ranges::sort(unknowns, typed_names::comes_before);

    out_.add("Variables", equations_.front(), 0);
    for (typed_argument& each : ranges_) add_range(each);
    for (const std::string_view name : unknowns) out_.add(std::string(name) + " ;", equations_.front(), 0);
    out_.add("Constraints", equations_.front(), 0);
    for (source::origin each : constraints.origins) {
      each.from += static_cast<offset>(out_.text.size());
      out_.origins.push_back(each);
    }
    source in(out_.text + constraints.text, std::move(out_.origins));
    builder(in, dialect::quick, target).read(minimizes && !names_.has_objective());

    target.name = "command line";
    if (!unknowns.empty()) target.warnings.push_back(note_on(unknowns));
    for (const typed_argument& each : equations_) append(target.warnings, each.in().warnings());
    append(target.warnings, in.warnings());
  }

 private:
  static std::deque<typed_argument> arguments(std::string_view option, const std::vector<std::string>& texts) {
    std::deque<typed_argument> list;
    for (const std::string& text : texts) list.emplace_back(option, text);
    return list;
  }

  static void append(std::vector<std::string>& list, const std::vector<std::string>& more) {
    list.insert(list.end(), more.begin(), more.end());
  }

  static std::string note_on(const std::vector<std::string_view>& names) {
    std::string text = "veriroot: note: ";
    for (std::size_t k = 0; k < names.size(); ++k) {
      text.append(k == 0 ? "" : k + 1 == names.size() ? " and " : ", ").append(names[k]);
    }
    return text + (names.size() == 1 ? " is taken as an unbounded variable" : " are taken as unbounded variables") +
           "; --in " + std::string(names[0]) + "=A..B gives a range";
  }

  void add_formula(typed_argument& words, std::size_t first, std::size_t last, rewritten_text& out, bool is_range) {
    if (!names_.has_sections()) {
      return formula_rewriter(words, names_, out, is_range ? nullptr : &unknowns_).rewrite(first, last);
    }
    for (std::size_t k = first; k < last; ++k) out.add(words[k].text, words, k);
  }

  // A comment at the end hides the ';' where none is needed.
  static void end_argument(const typed_argument& words, bool is_last, rewritten_text& out) {
    const bool is_closed = is_last || words.size() == 0 || is_among(words[words.size() - 1].kind, ",;");
    if (!words.ends_in_comment() || !is_closed) out.add(";", words, words.size());
  }

  void add_equation(typed_argument& words, rewritten_text& out) {
    if (!names_.has_sections()) refuse_decimal_commas(words, names_);
    for (std::size_t k = 1; k < words.size() && !names_.has_vectors() && !names_.has_sections(); ++k) {
      if (words[k].kind != '\'') continue;
      if (words[k - 1].kind == tokens::word && names_.role_of(words[k - 1]) == typed_names::role::unknown) {
        words.fail(k, "derivatives are not supported");
      }
      words.in().warn(words[k].at, "this transposes a scalar, which changes nothing; it is not a derivative");
    }
    add_formula(words, 0, words.size(), out, false);
    end_argument(words, &words == &equations_.back(), out);
  }

  // "x=-2..2" is "x in [-2, 2]", and "a=1" is "a in 1". Anything else is a declaration as it stands.
  void add_range(typed_argument& words) {
    const auto find = [&](std::size_t k, auto is_wanted) {
      while (k < words.size() && !(words[k].depth == 0 && is_wanted(words[k]))) ++k;
      return k;
    };
    std::size_t sign = find(0, [](const token& word) { return word.kind == '='; });
    if (sign == words.size()) sign = find(0, [](const token& word) { return spells(word.text, "in"); });
    const std::size_t dots = find(sign, [](const token& word) { return word.kind == tokens::dots; });
    for (std::size_t k = 0; k < sign; ++k) {
      if (is_among(words[k].kind, "lg<>")) words.fail(k, "write a range as x=0..2, or x=0..inf");
      out_.add(words[k].text, words, k);
    }
    if (sign < words.size()) {
      out_.add(words[sign].kind == '=' ? "in" : words[sign].text, words, sign);
      if (dots < words.size()) {
        add_ends(words, sign + 1, dots);
      } else {
        if (!names_.has_sections()) refuse_other_separators(words, sign + 1);
        add_formula(words, sign + 1, words.size(), out_, true);
      }
    }
    end_argument(words, &words == &ranges_.back() && unknowns_.empty(), out_);
  }

  void add_ends(typed_argument& words, std::size_t first, std::size_t dots) {
    if (words[dots].text.size() > 2) words.fail(dots, "write a range with two dots, as x=0..0.5");
    if (dots == first || dots + 1 == words.size()) words.fail(dots, "a range needs both ends; write as in x=0..inf");
    for (std::size_t k = first; k < words.size(); ++k) {
      if (words[k].depth > 0 || !is_among(words[k].kind, ",;")) continue;
      words.fail(k, words.may_be_decimal_comma(k) ? "this looks like a decimal comma; write a point, as in 0..1.5"
                                                  : "give each variable its own --in");
    }
    refuse_decimal_commas(words, names_);
    add_interval(words, first, dots, out_);
  }

  void add_interval(typed_argument& words, std::size_t first, std::size_t separator, rewritten_text& out) {
    out.add("[", words, first);
    add_formula(words, first, separator, out, true);
    out.add(",", words, separator);
    add_formula(words, separator + 1, words.size(), out, true);
    out.add("]", words, words.size());
  }

  // A value such as 0-2 is likely a range. With the greater number first, as in 1-0.3, it can only be a difference.
  void refuse_other_separators(typed_argument& words, std::size_t first) {
    if (words[first].kind == '(' && words[first].closing + 1 == words.size() && words[first - 2].kind == tokens::word) {
      for (std::size_t k = first; k < words.size(); ++k) {
        if (words[k].depth == 1 && words[k].kind == ',') words.fail(k, "write a range as 0..2 or [0, 2]");
      }
    }
    std::size_t dash = 0;
    for (std::size_t k = first; k < words.size(); ++k) {
      const typed_word& word = words[k];
      if (is_among(word.kind, "[<{") || spells(word.text, "in")) return;  // these make a set, or another declaration
      if (k == first || word.depth > 0) continue;
      const bool is_list = word.kind == ',' && words[k + 1].kind != tokens::word && k + 1 < words.size();
      if (word.kind == ':' || is_list) words.fail(k, "write a range as 0..2, and a decimal with a point");
      if (word.kind == '+' && words[k + 1].kind == '-' && words[k + 1].is_tight) {
        words.fail(k, "'+-' is ambiguous; write a range as 0..2, or a sum in brackets");
      }
      if (is_among(word.kind, ",;")) return;
      if (dash == 0 && word.kind == '-' && !is_among(words[k - 1].kind, "+-*/^")) dash = k;
    }
    if (dash == 0 || dash + 1 == words.size() || !may_be_range(words, first, dash)) return;
    const std::string& text = words.in().text();
    const auto part = [&](std::size_t from, std::size_t to) {
      return text.substr(words[from].at, words[to - 1].at + words[to - 1].text.size() - words[from].at);
    };
    words.fail(dash, "this is a difference, and not a range; write " + part(first, dash) + ".." +
                         part(dash + 1, words.size()) + " for the range, or (" + part(first, words.size()) +
                         ") for the one number");
  }

  // Whether the two sides of the dash are numbers, and not proven to be in descending order.
  bool may_be_range(typed_argument& words, std::size_t first, std::size_t dash) {
    rewritten_text trial;
    trial.add("Variables trial in", words, first);
    add_interval(words, first, dash, trial);
    source in(trial.text, trial.origins);
    model_data scratch;
    try {
      builder(in, dialect::quick, scratch).read();
    } catch (const model_error&) {
      return false;  // any fault but the order is found again when the range is read
    }
    return true;
  }

  std::deque<typed_argument> equations_;
  std::deque<typed_argument> ranges_;
  typed_names names_;
  std::set<std::string_view> unknowns_;
  rewritten_text out_;
};

}  // namespace veriroot::detail::reader

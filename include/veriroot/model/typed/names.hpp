// What each name in typed equations is, judged from all the arguments together.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <set>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>
#include <veriroot/model/typed/argument.hpp>

namespace veriroot::detail::reader {

// A name that is declared, with --in or as a counter, is always that variable.
class typed_names {
 public:
  enum class role : std::uint8_t { keyword, function, constant, declared, unknown };

  typed_names(const std::deque<typed_argument>& ranges, const std::deque<typed_argument>& equations, bool is_complex)
      : is_complex_(is_complex) {
    for (const typed_argument& each : ranges) survey(each, true);
    for (const typed_argument& each : equations) survey(each, false);
    for (const typed_argument& each : equations) {
      for (std::size_t k = 0; k < each.size(); ++k) note_use(each, k);
    }
  }

  // The arguments declare things in sections of their own, and so are a model rather than equations.
  [[nodiscard]] bool has_sections() const { return has_sections_; }
  [[nodiscard]] bool has_objective() const { return has_objective_; }
  [[nodiscard]] bool has_vectors() const { return has_vectors_; }
  [[nodiscard]] bool has_counters() const { return !counters_.empty(); }
  [[nodiscard]] bool is_declared(std::string_view name) const {
    return declared_.contains(name) || counters_.contains(name);
  }
  [[nodiscard]] bool is_variable(std::string_view name) const { return is_declared(name) || bare_.contains(name); }

  [[nodiscard]] role role_of(const typed_word& word) const {
    const std::string_view name = word.text;
    if (is_declared(name) && !word.is_qualified) return role::declared;
    if (!constant_for(word).empty()) return role::constant;
    if (is_function(name) || word.is_qualified) return role::function;
    return spells_any(name, {"in", "for", "end", "constraints", "minimize", "maximize"}) ? role::keyword
                                                                                         : role::unknown;
  }

  // How the quick dialect writes a constant, or "" if the word is none.
  [[nodiscard]] std::string_view constant_for(const typed_word& word) const {
    const std::string_view name = word.text;
    if (is_complex_ && spells(name, "i")) return "I";
    if (name == "e" || name == "M_E" || (word.is_qualified && name == "E")) return "exp(1)";
    if (name == "M_PI" || (word.is_qualified && spells(name, "pi"))) return greek_pi;
    return find_builtin(name, false) == nullptr ? "" : name;
  }

  // A variable of --in that no equation uses, or "".
  [[nodiscard]] std::string_view unused() const {
    const auto found = std::ranges::find_if(declared_, [this](std::string_view name) { return !used_.contains(name); });
    return found == declared_.end() ? "" : *found;
  }

  // An undeclared name as the product or the call that it may be, such as x*y for xy; or "" if it is just a name.
  [[nodiscard]] std::string other_reading(std::string_view name, bool is_called) const {
    constexpr std::size_t longest = 24;
    if (name.size() > longest || is_greek_letter(name)) return "";
    std::vector<std::string> from(name.size() + 1);  // a reading of each tail
    for (std::size_t start = name.size(); start-- > 0;) {
      for (std::size_t end = name.size() - (start == 0 ? 1 : 0); end > start && from[start].empty(); --end) {
        from[start] = joined(name.substr(start, end - start), name.substr(end), from[end], is_called);
      }
    }
    const bool is_pair = name.size() == 2 && !is_called && std::ranges::all_of(name, is_letter) && name[0] != '_';
    return from[0].empty() && is_pair && name[1] != '_' ? std::string{name[0], '*', name[1]} : from[0];
  }

  [[nodiscard]] static bool is_greek_letter(std::string_view name) {
    return spells_any(name, {"alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "kappa", "lambda",
                             "mu",    "nu",   "xi",    "rho",   "sigma",   "tau",  "phi", "chi",   "psi",   "omega"});
  }

  // By the alphabet, and x2 before x10.
  [[nodiscard]] static bool comes_before(std::string_view a, std::string_view b) {
    const auto key = [](std::string_view name) {
      return std::tuple(name.substr(0, name.find_last_not_of("0123456789") + 1), name.size(), name);
    };
    return key(a) < key(b);
  }

 private:
  static bool is_function(std::string_view name) {
    const builtin* known = find_builtin(name, true);
    return known != nullptr && known->kind == meaning::operation;
  }

  // The reading of `head` and then `tail`, given that of the tail.
  [[nodiscard]] std::string joined(std::string_view head, std::string_view tail, const std::string& rest,
                                   bool is_called) const {
    std::string text(head);
    if (is_function(head) && tail.empty()) return is_called ? text + "(...)" : "";
    if (is_function(head) && !is_called) {
      if (std::ranges::all_of(tail, is_digit)) return text.append("(").append(tail).append(")");
      const std::size_t digits = tail.find_first_not_of("0123456789");
      if (digits > 0 && is_variable_piece(tail.substr(digits))) return text.append("(").append(tail).append(")");
      return rest.empty() ? "" : text + "(" + rest + ")";
    }
    if (!is_variable_piece(head) && head != "e" && head != "pi") return "";
    if (tail.empty()) return is_called ? "" : text;
    return rest.empty() ? "" : text + "*" + rest;
  }

  [[nodiscard]] bool is_variable_piece(std::string_view name) const {
    return is_variable(name) || name == "x" || name == "y" || name == "z";
  }

  void survey(const typed_argument& words, bool declares) {
    for (std::size_t k = 0; k < words.size(); ++k) {
      const typed_word& word = words[k];
      // In plain brackets a comma makes a row.
      const bool in_list =
          word.depth > 0 && words[word.opening].kind == '(' && words[word.opening - 1].kind != tokens::word;
      if (is_among(word.kind, ",;") && in_list && !words.may_be_decimal_comma(k)) has_vectors_ = true;
      if (word.kind != tokens::word) continue;
      const bool is_first = word.depth == 0 && (k == 0 || is_among(words[k - 1].kind, ",;"));
      has_sections_ = has_sections_ || spells_any(word.text, {"constants", "variables", "function", "parameters"}) ||
                      (declares && spells_any(word.text, {"constraints", "minimize", "maximize"}));
      has_objective_ = has_objective_ || spells_any(word.text, {"minimize", "maximize"});
      if (declares && is_first) {
        declared_.insert(word.text);
        has_vectors_ = has_vectors_ || words[k + 1].kind == '[';
      }
      const bool in_sum = words[k - 1].kind == '(' && spells(words[k - 2].text, "sum");
      if (words[k + 1].kind == '=' && (in_sum || spells(words[k - 1].text, "for"))) counters_.insert(word.text);
    }
  }

  void note_use(const typed_argument& words, std::size_t k) {
    const typed_word& word = words[k];
    if (word.kind != tokens::word) return;
    used_.insert(word.text);
    if (words[k + 1].kind != '(' && role_of(word) == role::unknown) bare_.insert(word.text);
    // A variable may touch the letter pi.
    for (std::string_view rest = word.text; !is_declared(word.text) && !rest.empty();) {
      const std::string_view piece = rest.substr(0, rest.find(greek_pi));
      used_.insert(piece);
      rest.remove_prefix(std::min(rest.size(), piece.size() + greek_pi.size()));
    }
  }

  std::set<std::string_view> declared_;
  std::set<std::string_view> counters_;
  std::set<std::string_view> used_;
  std::set<std::string_view> bare_;  // undeclared, and somewhere without brackets after it
  bool is_complex_;
  bool has_sections_ = false;
  bool has_objective_ = false;
  bool has_vectors_ = false;
};

}  // namespace veriroot::detail::reader

// The nodes that a checker makes of a statement, by the rules of docs/certificates.md. Hints follow their order.
#pragma once

#include <cctype>
#include <cstdlib>
#include <cstring>
#include <functional>
#include <map>
#include <set>
#include <string>
#include <tuple>
#include <vector>
#include <veriroot/certificate/statement.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail::certificate {

using range = interval<double>;

/// `op::linear` is a + b, or a - b if the parameter is -1. A gate of one operand has it twice.
struct gate {
  op kind = op::literal;
  std::uint32_t a = 0;
  std::uint32_t b = 0;
  int parameter = 0;
  bool is_constant = false;
  range value{};

  [[nodiscard]] bool is_leaf() const { return is_constant || kind == op::variable; }
};

[[nodiscard]] inline range constant_power(const range& x, const range& exponent) {
  return x == range() ? x : exp(exponent * log(x));
}

/// It is empty where the gate is undefined.
[[nodiscard]] inline range value_of(const gate& x, const range& a, const range& b) {
  if (x.kind == op::linear) return x.parameter < 0 ? a - b : a + b;
  return x.kind == op::real_power ? constant_power(a, b) : apply(x.kind, x.parameter, a, b, b);
}

[[nodiscard]] inline bool is_smooth(const gate& x, const range& a, const range& b) {
  if (x.kind == op::abs) return !holds_zero(a);
  if (x.kind == op::real_power) return a.lower() > 0;
  return x.kind == op::tan ? !holds_zero(cos(a)) : validity_on(x.kind, x.parameter, a, b) == validity::lipschitz;
}

struct stated_constraint {
  std::uint32_t root = 0;
  range target;
  bool is_strict = false;
  index_list gates;      ///< In rising order, so the variables come first.
  index_list variables;  ///< Those.
};

class circuit {
 public:
  std::size_t unknowns;
  std::size_t equations;
  std::vector<gate> gates;
  std::vector<stated_constraint> constraints;
  index_list used;    ///< The gates of all the constraints.
  box<double> outer;  ///< These hold the box, and lie in it.
  box<double> inner;

  explicit circuit(const statement& given)
      : unknowns(given.variables.size()), equations(given.equations.size()), outer(unknowns), inner(unknowns) {
    if (unknowns > 2000) refuse("over 2000 variables");
    for (const std::string& name : given.variables) {
      const std::string stem = name.substr(0, name.find('('));
      if (stem == "pi" || stem == "pow" || function_of(stem) != op::literal)
        refuse("a variable that is named '" + stem + "'");
      names_[name] = to_index(gates.size());
      gates.push_back({op::variable});
    }
    for (const std::vector<std::string>& each : given.terms) names_[each[0]] = read(each[1]);
    for (std::size_t j = 0; j < unknowns; ++j) {
      const range lower = gates[read(given.bounds[j][0])].value;
      const range upper = gates[read(given.bounds[j][1])].value;
      outer[j] = hull(lower, upper);
      inner[j] = lower.upper() <= upper.lower() ? range(lower.upper(), upper.lower()) : range::empty();
    }
    for (const std::string& text : given.equations) add(text, range());
    for (const std::string& text : given.inequalities) add(text, range::at_most(0));
    std::set<std::uint32_t> all;
    for (const stated_constraint& each : constraints) all.insert(each.gates.begin(), each.gates.end());
    used.assign(all.begin(), all.end());
  }

 private:
  [[nodiscard]] static op function_of(const std::string& name) {
    const auto* const found = std::ranges::find(function_names, name, &std::pair<std::string_view, op>::first);
    return found == function_names.end() ? op::literal : found->second;
  }

  void add(const std::string& text, const range& target) {
    stated_constraint own{read(text), target, text.ends_with(" < 0"), {}, {}};
    std::set<std::uint32_t, std::greater<>> under{own.root};
    for (const std::uint32_t k : under) {
      if (!gates[k].is_leaf()) under.insert({gates[k].a, gates[k].b});
    }
    own.gates.assign(under.rbegin(), under.rend());
    own.variables.assign(own.gates.begin(), std::lower_bound(own.gates.begin(), own.gates.end(), unknowns));
    constraints.push_back(std::move(own));
  }

  /// The text is a statement's, so it needs no checks. It ends at the first sign that no formula has.
  [[nodiscard]] std::uint32_t read(const std::string& text) {
    next_ = text.c_str();
    return sum();
  }
  bool accept(char sign) {
    while (*next_ == ' ') ++next_;
    return *next_ == sign && (++next_, true);
  }

  // NOLINTBEGIN(misc-no-recursion)
  [[nodiscard]] std::uint32_t sum() {
    std::uint32_t total = product();
    for (;;) {
      const int sign = accept('+') ? 1 : (accept('-') ? -1 : 0);
      if (sign == 0) return total;
      const std::uint32_t next = product();
      total = make(op::linear, total, next, sign);
    }
  }

  [[nodiscard]] std::uint32_t product() {
    index_list constants;
    std::map<std::uint32_t, int> others;
    for (char sign = '*'; sign != 0; sign = accept('/') ? '/' : (accept('*') ? '*' : '\0')) {
      while (accept('-')) constants.push_back(number("-1"));
      std::uint32_t factor = atom();
      if (accept('^')) {
        char* end = nullptr;
        const long exponent = std::strtol(next_, &end, 10);
        if (std::abs(exponent) > 1'000'000) refuse("an exponent of over a million");
        next_ = end;
        factor = make(op::power, factor, factor, static_cast<int>(exponent));
      }
      if (sign == '/') factor = make(op::power, factor, factor, -1);
      gates[factor].is_constant ? constants.push_back(factor) : void(++others[factor]);
    }
    index_list powers;
    for (const auto& [base, count] : others) powers.push_back(count == 1 ? base : make(op::power, base, base, count));
    if (!powers.empty()) constants.push_back(chain(powers));
    return chain(constants);
  }

  [[nodiscard]] std::uint32_t atom() {
    const bool is_bracket = accept('(');
    const char* const start = next_;
    const bool is_number = std::isdigit(static_cast<unsigned char>(*start)) != 0;
    while (!is_bracket && (std::string_view(" +-*/^(),\0", 10).find(*next_) == std::string_view::npos ||
                           (is_number && *next_ == '-' && next_[-1] == 'e')))
      ++next_;
    const std::string word(start, next_);
    if (is_number && !is_bracket) return number(word);
    if (word == "pi") return number(word);
    const op kind = word == "pow" ? op::real_power : function_of(word);
    if (!is_bracket && kind == op::literal) {
      if (*next_ == '(') next_ = std::strchr(next_, ')') + 1;
      return names_.at(std::string(start, next_));
    }
    if (!is_bracket) accept('(');
    const std::uint32_t a = sum();
    const std::uint32_t b = accept(',') ? sum() : a;
    accept(')');
    return is_bracket ? a : make(kind, a, b, 0);
  }
  // NOLINTEND(misc-no-recursion)

  [[nodiscard]] std::uint32_t chain(const index_list& factors) {
    std::uint32_t total = factors[0];
    for (std::size_t k = 1; k < factors.size(); ++k) total = make(op::multiply, total, factors[k], 0);
    return total;
  }

  [[nodiscard]] std::uint32_t number(const std::string& text) {
    const auto [at, is_new] = names_.emplace(text, to_index(gates.size()));
    if (is_new) gates.push_back({op::literal, 0, 0, 0, true, text == "pi" ? range(pi) : from_decimal<double>(text)});
    return at->second;
  }

  [[nodiscard]] std::uint32_t make(op kind, std::uint32_t a, std::uint32_t b, int parameter) {
    const auto [at, is_new] = known_.emplace(std::tuple(kind, a, b, parameter), to_index(gates.size()));
    if (!is_new) return at->second;
    gate fresh{kind, a, b, parameter, gates[a].is_constant && gates[b].is_constant};
    if (fresh.is_constant) {
      if (validity_on(kind, parameter, gates[a].value, gates[b].value) == validity::unknown)
        refuse("a constant that may be undefined");
      fresh.value = value_of(fresh, gates[a].value, gates[b].value);
    }
    gates.push_back(fresh);
    return at->second;
  }

  const char* next_ = nullptr;
  std::map<std::string, std::uint32_t> names_;  ///< The numbers too.
  std::map<std::tuple<op, std::uint32_t, std::uint32_t, int>, std::uint32_t> known_;
};

}  // namespace veriroot::detail::certificate
VERIROOT_LEAN_END

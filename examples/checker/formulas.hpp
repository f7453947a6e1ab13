// Reads formulas into a list of nodes, each after its operands. Equal parts become one node.
#pragma once

#include <algorithm>
#include <cstdint>
#include <set>
#include <stdexcept>
#include <string_view>
#include <tuple>
#include <vector>

#include "interval.hpp"

namespace checker {

/// Any exception but `refuted` means that the file is no certificate.
inline void require(bool holds, std::string_view otherwise) {
  if (!holds) throw std::runtime_error(std::string(otherwise));
}

/// `pow` has a constant exponent, and needs a base above 0, or of 0 with an exponent above 0.
enum class operation : std::uint8_t { variable, sum, difference, product, power, pow, call };

/// A node of one operand has it as both `a` and `b`. Node j is variable j.
struct node {
  operation kind = operation::variable;
  std::size_t a = 0;
  std::size_t b = 0;
  long exponent = 0;
  const function* f = nullptr;
  bool is_constant = false;
  interval value = entire;  ///< Holds a constant.

  [[nodiscard]] bool is_leaf() const { return is_constant || kind == operation::variable; }

  /// Requires that x lies in the closure of the domain.
  interval operator()(const interval& x, const interval& y) const {
    if (kind == operation::sum || kind == operation::difference) return kind == operation::sum ? x + y : x - y;
    if (kind == operation::product || kind == operation::power)
      return kind == operation::product ? x * y : power(x, exponent);
    return kind == operation::pow ? real_power(x, y) : (*f)(x);
  }
  /// Whether it is defined on all of x and y; or with `smoothly`, has two continuous derivatives there.
  [[nodiscard]] bool is_defined_on(const interval& x, const interval& y, bool smoothly) const {
    if (kind == operation::pow) return x.is_above(0) || (!smoothly && x.is_at_least(0) && y.is_above(0));
    return kind == operation::call ? f->is_defined_on(x, smoothly) : exponent >= 0 || !x.has_zero();
  }
  /// The first or second derivative of a function or a power that is smooth on x.
  [[nodiscard]] interval derivative(int order, const interval& x, const interval& y) const {
    if (kind == operation::call) {
      const interval image = (*f)(x);
      return order == 1 ? f->first(x, image) : f->factor(x, image) * power(f->first(x, image), f->degree);
    }
    const interval k = kind == operation::pow ? y : interval(static_cast<double>(exponent));
    return (order == 1 ? k : k * (k - one)) *
           (kind == operation::pow ? real_power(x, k - order * one) : power(x, exponent - order));
  }
};

struct constraint {
  std::size_t root = 0;
  interval target;  ///< Holds the root's value at a solution.
  bool is_strict = false;
  std::vector<std::size_t> nodes;  ///< The root and all under it, in rising order. It does not enter constants.
};

/// The length of the decimal number that the text starts with, or 0. Its exponent has at most 9 digits.
inline std::size_t decimal_length(std::string_view text) {
  const auto digits_end = [&](std::size_t at) {
    return std::min(text.find_first_not_of("0123456789", at), text.size());
  };
  std::size_t end = digits_end(0);
  if (end > 0 && text.substr(end).starts_with('.')) end = digits_end(end + 1);
  if (end == 0 || !text.substr(end).starts_with('e')) return end;
  const std::size_t exponent = end + (text.substr(end).starts_with("e-") || text.substr(end).starts_with("e+") ? 2 : 1);
  require(digits_end(exponent) > exponent && digits_end(exponent) < exponent + 10, "a number has a bad exponent");
  return digits_end(exponent);
}

class circuit {
 public:
  std::size_t unknowns = 0;
  std::vector<node> nodes;
  std::vector<constraint> constraints;  ///< The equations come first.
  std::set<std::size_t> used;           ///< The nodes of all the constraints.

  /// A name has no sign but in a list of indices at its end, so it cannot be mistaken for anything else.
  void declare(const std::string& name, std::size_t id) {
    const std::string stem = name.substr(0, name.find_first_of(signs));
    const bool has_indices = name.ends_with(')') && name[stem.size()] == '(' &&
                             name.find_first_not_of("0123456789,-", stem.size() + 1) == name.size() - 1;
    const bool is_free =
        !stem.empty() && decimal_length(stem) == 0 && stem != "pi" && stem != "pow" && !functions.contains(stem);
    require(is_free && (stem == name || has_indices) && names_.emplace(name, id).second,
            "a name is taken or malformed: " + name);
  }

  std::size_t read(std::string_view text) {
    rest_ = text;
    return operand(0, '\0');
  }

  void add_constraint(std::string_view text, bool is_equation) {
    const std::string ending = is_equation ? " = 0" : (text.ends_with(" < 0") ? " < 0" : " <= 0");
    require(text.ends_with(ending), "a constraint does not end in" + ending);
    const std::size_t root = read(text.substr(0, text.size() - ending.size()));
    std::set<std::size_t, std::greater<>> under{root};
    for (const std::size_t k : under) {  // What it adds comes later.
      if (!nodes[k].is_leaf()) under.insert({nodes[k].a, nodes[k].b});
    }
    require((listed_ += under.size()) <= 20'000'000, "the constraints have over 20 million nodes");
    used.insert(under.begin(), under.end());
    constraints.push_back({root, is_equation ? zero : -not_negative, ending == " < 0", {under.rbegin(), under.rend()}});
  }

 private:
  static constexpr std::string_view signs = " +-*/^(),=<";

  bool accept(char sign) {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(' '), rest_.size()));
    return rest_.starts_with(sign) && !take(1).empty();
  }
  std::string take(std::size_t length) {
    std::string taken(rest_.substr(0, length));
    rest_.remove_prefix(taken.size());
    return taken;
  }

  /// A sum, up to a closing sign or the end of the text.
  std::size_t operand(int depth, char closing) {
    require(depth <= 200, "a formula is nested over 200 deep");
    std::size_t total = product(depth);
    for (bool adds = false; (adds = accept('+')) || accept('-');) {
      total = make({adds ? operation::sum : operation::difference, total, product(depth)});
    }
    require(closing == '\0' ? rest_.empty() : accept(closing),
            "a formula is malformed at: " + std::string(rest_.substr(0, 20)));
    return total;
  }

  /// The constant factors in their order, times the others in the order of their nodes. Repeated ones are a power.
  std::size_t product(int depth) {
    std::vector<std::size_t> constants;
    std::map<std::size_t, long> others;
    for (bool divides = false, goes_on = true; goes_on; goes_on = (divides = accept('/')) || accept('*')) {
      while (accept('-')) constants.push_back(number("-1"));
      std::size_t factor = atom(depth);
      if (accept('^')) {
        const long sign = accept('-') ? -1 : 1;
        const std::string digits = take(rest_.find_first_not_of("0123456789"));
        require(!digits.empty() && digits.size() < 8 && !rest_.starts_with('^'),
                "an exponent is no whole number of up to 7 digits");
        factor = make({operation::power, factor, factor, sign * std::stol(digits)});
      }
      if (divides) factor = make({operation::power, factor, factor, -1});
      nodes[factor].is_constant ? constants.push_back(factor) : void(++others[factor]);
    }
    std::vector<std::size_t> powers;
    powers.reserve(others.size());
    for (const auto& [base, count] : others)
      powers.push_back(count == 1 ? base : make({operation::power, base, base, count}));
    if (!powers.empty()) constants.push_back(chain(powers));
    return chain(constants);
  }

  std::size_t chain(const std::vector<std::size_t>& factors) {
    std::size_t total = factors[0];
    for (std::size_t k = 1; k < factors.size(); ++k) total = make({operation::product, total, factors[k]});
    return total;
  }

  std::size_t atom(int depth) {
    if (accept('(')) return operand(depth + 1, ')');
    if (const std::size_t length = decimal_length(rest_)) return number(take(length));
    std::string name = take(rest_.find_first_of(signs));
    if (name == "pi") return number(name);
    if ((name == "pow" || functions.contains(name)) && accept('(')) {
      const std::size_t a = operand(depth + 1, name == "pow" ? ',' : ')');
      if (name != "pow") return make({operation::call, a, a, 0, &functions.at(name)});
      const std::size_t b = operand(depth + 1, ')');
      require(nodes[b].is_constant, "the exponent of pow is no constant");
      return make({operation::pow, a, b});
    }
    if (rest_.starts_with('(')) name += take(rest_.find(')') + 1);
    require(names_.contains(name), "a formula has the unknown name '" + name + "'");
    return names_[name];
  }

  std::size_t number(const std::string& text) {
    const auto [at, is_new] = names_.emplace(text, nodes.size());
    if (is_new)
      nodes.push_back({.is_constant = true, .value = text == "pi" ? interval::of(mpfi_const_pi) : decimal(text)});
    return at->second;
  }

  std::size_t make(node x) {
    const auto [at, is_new] = known_.emplace(std::tuple(x.kind, x.a, x.b, x.exponent, x.f), nodes.size());
    x.is_constant = nodes[x.a].is_constant && nodes[x.b].is_constant;
    require(!x.is_constant || x.is_defined_on(nodes[x.a].value, nodes[x.b].value, false),
            "a constant may be undefined");
    if (x.is_constant) x.value = x(nodes[x.a].value, nodes[x.b].value);
    if (is_new) nodes.push_back(x);
    return at->second;
  }

  std::string_view rest_;
  std::map<std::string, std::size_t> names_;  ///< The numbers too.
  std::map<std::tuple<operation, std::size_t, std::size_t, long, const function*>, std::size_t> known_;
  std::size_t listed_ = 0;
};

}  // namespace checker

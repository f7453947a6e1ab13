// A recorded problem in the words of a certificate. Nothing is simplified but the way that products are written.
#pragma once

#include <algorithm>
#include <array>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>
#include <veriroot/expression/conditions.hpp>
#include <veriroot/io/report.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail::certificate {

inline constexpr std::array<std::pair<std::string_view, op>, 16> function_names{{{"sqrt", op::sqrt},
                                                                                 {"exp", op::exp},
                                                                                 {"log", op::log},
                                                                                 {"sin", op::sin},
                                                                                 {"cos", op::cos},
                                                                                 {"tan", op::tan},
                                                                                 {"asin", op::asin},
                                                                                 {"acos", op::acos},
                                                                                 {"atan", op::atan},
                                                                                 {"sinh", op::sinh},
                                                                                 {"cosh", op::cosh},
                                                                                 {"tanh", op::tanh},
                                                                                 {"asinh", op::asinh},
                                                                                 {"acosh", op::acosh},
                                                                                 {"atanh", op::atanh},
                                                                                 {"abs", op::abs}}};

[[noreturn]] inline void refuse(const std::string& what) {
  throw std::invalid_argument("veriroot: a certificate cannot state " + what);
}

/// Throws `std::invalid_argument` if the problem has something that the format lacks.
class statement {
 public:
  std::vector<std::string> variables;
  std::vector<std::vector<std::string>> bounds;  ///< By variable: two formulas.
  std::vector<std::vector<std::string>> terms;   ///< Each is a name and its formula.
  std::vector<std::string> equations;
  std::vector<std::string> inequalities;

  statement(const problem& task, std::vector<std::string> names)
      : variables(std::move(names)), nodes_(task.nodes), region_(domain_of<double>(task).outer) {
    if (!region_.is_bounded() || region_.is_empty()) refuse("a box that is unbounded or empty");
    const buffer<side_condition> sides = side_conditions_of(task);
    std::vector<node_id> roots = task.equations;
    for (std::size_t i = roots.size(); i < sides.size(); ++i) roots.push_back(sides[i].node);
    for (const variable_bounds& each : task.variables) roots.insert(roots.end(), {each.lower, each.upper});
    spell(roots);
    for (std::size_t i = 0; i < sides.size(); ++i) {
      const char* const ending =
          sides[i].kind == side_kind::zero ? " = 0" : (sides[i].kind == side_kind::below_zero ? " < 0" : " <= 0");
      (sides[i].kind == side_kind::zero ? equations : inequalities).push_back(take(roots[i]).text + ending);
    }
    for (const variable_bounds& each : task.variables) bounds.push_back({take(each.lower).text, take(each.upper).text});
  }

 private:
  /// How tightly a formula holds together.
  enum class rank : std::uint8_t { sum, product, power, atom };
  struct phrase {
    std::string text;
    rank binding = rank::atom;
    int depth = 0;  ///< At least that of its brackets.
  };
  /// A term that is used twice gets a name if it is longer than this, and any term does if it is deeper than this.
  static constexpr std::size_t longest_repeated = 24;
  static constexpr int deepest = 60;

  void spell(const std::vector<node_id>& roots) {
    const std::vector<char> needed = reachable(nodes_, roots, true);
    uses_.assign(needed.size(), 0);
    phrases_.resize(needed.size());
    for (const node_id id : roots) ++uses_[id];
    for (node_id id = 0; id < needed.size(); ++id) {
      if (needed[id] != 0 && nodes_[id].kind == op::uncertain) refuse("an interval constant");
      if (needed[id] == 0) continue;
      // The operands of a maximum are written twice.
      const int times = nodes_[id].kind == op::min || nodes_[id].kind == op::max ? 2 : 1;
      for (const node_id operand : nodes_.operands(id)) uses_[operand] += times;
    }
    std::string prefix = "_";
    while (std::ranges::any_of(variables, [&](const std::string& name) { return name.starts_with(prefix); }))
      prefix += '_';
    for (node_id id = 0; id < needed.size(); ++id) {
      if (needed[id] == 0) continue;
      phrase& own = phrases_[id] = phrase_of(id);
      const bool is_repeated = uses_[id] > 1 && own.text.size() > longest_repeated && nodes_[id].kind > op::uncertain;
      if (own.depth <= deepest && !is_repeated) continue;
      terms.push_back({prefix + std::to_string(terms.size() + 1), std::move(own.text)});
      own = {terms.back()[0]};
    }
  }

  /// The last use takes the text itself, so that a long sum is not copied at each step.
  [[nodiscard]] phrase take(node_id id, rank least = rank::sum) {
    phrase found = --uses_[id] == 0 ? std::move(phrases_[id]) : phrases_[id];
    return found.binding >= least ? found : phrase{"(" + found.text + ")", rank::atom, found.depth + 1};
  }

  [[nodiscard]] static phrase joined(phrase a, const char* sign, const phrase& b, rank binding) {
    return {std::move(a.text.append(sign).append(b.text)), binding, std::max(a.depth, b.depth)};
  }
  [[nodiscard]] static phrase called(std::string_view name, const phrase& a) {
    return {std::string(name) + "(" + a.text + ")", rank::atom, a.depth + 1};
  }

  /// As a decimal, if it is a short one.
  [[nodiscard]] static phrase number(small_fraction x) {
    std::string text = std::to_string(std::abs(x.numerator));
    uint128 scaled = static_cast<std::uint64_t>(std::abs(x.numerator));
    int places = 0;
    const auto denominator = static_cast<std::uint64_t>(x.denominator);
    for (; scaled % denominator != 0 && places < 19; ++places) scaled *= 10;
    const bool is_decimal = scaled % denominator == 0 && scaled / denominator <= UINT64_MAX;
    text = is_decimal ? spelling(numeral_of(std::to_string(static_cast<std::uint64_t>(scaled / denominator)) + "e-" +
                                            std::to_string(places)))
                      : text + "/" + std::to_string(denominator);
    return {(x.numerator < 0 ? "-" : "") + text, is_decimal && x.numerator >= 0 ? rank::atom : rank::product};
  }

  [[nodiscard]] phrase sum(node_id id) {
    phrase total;
    const auto add = [&](phrase part) {
      const bool is_negative = part.text.starts_with('-') && !total.text.empty();
      if (is_negative) part.text.erase(0, 1);
      total =
          total.text.empty() ? std::move(part) : joined(std::move(total), is_negative ? " - " : " + ", part, rank::sum);
    };
    const phrase offset = take(nodes_.operand(id, 0));
    const bool leads =
        nodes_[nodes_.operand(id, 0)].range.lower() > 0 && nodes_[nodes_.operand(id, 1)].range.upper() < 0;
    if (leads) add(offset);
    for (std::size_t k = 0; k < nodes_.term_count(id); ++k) {
      const term each = nodes_.term_of(id, k);
      const phrase coefficient = take(each.coefficient, rank::product);
      if (each.coefficient == graph::one) {
        add(take(each.factor));
      } else if (each.coefficient == graph::minus_one) {
        add(joined({}, "-", take(each.factor, rank::product), rank::product));
      } else {
        add(joined(coefficient, "*", take(each.factor, rank::product), rank::product));
      }
    }
    if (!leads && offset.text != "0") add(offset);
    return total;
  }

  [[nodiscard]] phrase phrase_of(node_id id) {
    const node& here = nodes_[id];
    const auto operand = [&](std::size_t k, rank least = rank::sum) { return take(nodes_.operand(id, k), least); };
    if (const maybe_fraction small = nodes_.fraction(id)) return number(*small);
    for (const auto& [name, kind] : function_names) {
      if (kind == here.kind) return called(name, operand(0));
    }
    switch (here.kind) {
      case op::variable: return {variables[static_cast<std::size_t>(here.parameter)]};
      case op::literal:
        return {nodes_.literal(id).text(), nodes_.literal(id).text() == "pi" ? rank::atom : rank::product, 8};
      case op::linear: return sum(id);
      case op::multiply: {
        const std::size_t first = phrases_[nodes_.operand(id, 1)].text.find_first_of("-0123456789") == 0 ? 1 : 0;
        return joined(operand(first, rank::product), "*", operand(1 - first, rank::product), rank::product);
      }
      case op::min:
      case op::max: {
        const phrase a = operand(0);
        const phrase b = operand(1, rank::product);
        const phrase twice = joined(joined(a, " + ", b, rank::sum), here.kind == op::min ? " - " : " + ",
                                    called("abs", joined(a, " - ", b, rank::sum)), rank::sum);
        return joined(called("", twice), "/", {"2"}, rank::product);
      }
      case op::divide: return joined(operand(0, rank::product), "/", operand(1, rank::power), rank::product);
      case op::power: return joined(operand(0, rank::atom), "^", {std::to_string(here.parameter)}, rank::power);
      case op::real_power:
        if (nodes_[nodes_.operand(id, 1)].is_constant)
          return called("pow", joined(operand(0), ", ", operand(1), rank::sum));
        if (!(evaluate(nodes_, std::array{nodes_.operand(id, 0)}, region_)[0].lower() > 0))
          refuse("a variable exponent whose base may be 0");
        return called("exp", joined(operand(1, rank::product), "*", called("log", operand(0)), rank::product));
      case op::call: refuse("the function '" + std::string(function_id(here.parameter)->name) + "'");
      default: refuse("sign, atan2, a root of higher order or a conditional");
    }
  }

  const graph& nodes_;
  box<double> region_;
  std::vector<int> uses_;
  std::vector<phrase> phrases_;
};

}  // namespace veriroot::detail::certificate
VERIROOT_LEAN_END

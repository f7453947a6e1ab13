// The nodes of a graph as formulas.
#pragma once

#include <optional>
#include <utility>
#include <veriroot/algebra/algebra.hpp>
#include <veriroot/expression/expression.hpp>
#include <veriroot/linalg/owner.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// A node that equals this one wherever it is defined, in fewer kinds of operation; or the same node. The inverse
/// functions are rewritten only on request, since their formulas suit exact work and not intervals.
[[nodiscard]] inline node_id lowered(graph& nodes, node_id id, bool with_inverses) {
  const node here = nodes[id];
  if (here.kind < op::power) return id;
  const recording scope(nodes);
  const node_id first = nodes.operand(id, 0);
  const expression a = expression::of(first);
  const expression b = expression::of(nodes.operand(id, 1));
  const expression one = expression::of(graph::one);
  const expression two = one + one;
  const auto raised = [&](std::size_t k, std::int64_t exponent) {
    return nodes.power(nodes.operand(first, k),
                       static_cast<int>(checked_exponent(small_fraction{exponent, 1}).numerator));
  };
  switch (here.kind) {
    case op::divide: return nodes.multiply(first, nodes.power(b.id(), -1));
    case op::power:  // A denominator keeps its factors.
      if (here.parameter > 0) return id;
      if (nodes[first].kind == op::power) return raised(0, std::int64_t{here.parameter} * nodes[first].parameter);
      if (nodes[first].kind == op::multiply || nodes.is_scaling(first)) {
        const std::size_t last = nodes[first].count - 1;
        const node_id left = raised(last - 1, here.parameter);
        return nodes.multiply(left, raised(last, here.parameter));
      }
      return id;
    case op::tan: return (sin(a) / cos(a)).id();
    case op::sinh: return ((exp(a) - exp(-a)) / two).id();
    case op::cosh: return ((exp(a) + exp(-a)) / two).id();
    case op::tanh: return (one - two / (exp(two * a) + one)).id();
    case op::call:
      return function_id(here.parameter)->equivalent == nullptr ? id : function_id(here.parameter)->equivalent(a).id();
    default: break;
  }
  if (!with_inverses && !here.is_constant) return id;
  switch (here.kind) {
    case op::asin: return (two * atan(a / (one + sqrt(one - sqr(a))))).id();
    case op::acos: return (expression(pi) / two - asin(a)).id();
    case op::asinh: return log(a + sqrt(sqr(a) + one)).id();
    case op::acosh: return log(a + sqrt(sqr(a) - one)).id();
    case op::atanh: return ((log(one + a) - log(one - a)) / two).id();
    default: return id;
  }
}

/// Gives each node a formula that equals it wherever it is defined. The arithmetic is up to the derived class.
class expander : public polymorphic {
 public:
  algebra& ring;

  [[nodiscard, gnu::noinline]] formula of(node_id root) {
    graph& nodes = ring.nodes;
    for (buffer<node_id> open{root}; !open.empty();) {
      const node_id id = open.back();
      const node_id simpler = is_known(id) ? id : lowered(nodes, id, !values_.empty());
      if (simpler != id && !is_known(simpler)) open.push_back(simpler);
      if (simpler == id && !is_known(id) && nodes[id].kind != op::uncertain) {
        for (const node_id operand : nodes.operands(id)) {
          if (!is_known(operand)) open.push_back(operand);
        }
      }
      if (open.back() != id) continue;
      open.pop_back();
      if (is_known(id)) continue;
      formula value = simpler == id ? computed(id) : known_[simpler].value;
      known_.resize(nodes.size());
      known_[id] = {std::move(value), true};
    }
    return known_[root].value;
  }

 protected:
  /// Variable j stands for values[j]. If there are none, each is an atom.
  expander(algebra& rules, buffer<formula> values) : ring(rules), values_(std::move(values)) {}

  [[nodiscard]] virtual formula tidied(const formula& a) = 0;
  [[nodiscard]] virtual formula power(const formula& a, small_fraction exponent) = 0;
  [[nodiscard]] virtual std::optional<int> sign(const formula& a) = 0;
  /// Any operation that the rules below leave open.
  [[nodiscard]] virtual formula function(op kind, int parameter, const formula& a, const formula& b,
                                         const formula& c) = 0;

 private:
  struct entry {
    formula value;
    bool is_set = false;
  };

  [[nodiscard]] bool is_known(node_id id) const { return id < known_.size() && known_[id].is_set; }

  [[nodiscard, gnu::noinline]] formula literal(const constant_node& x) {  // NOLINT(misc-no-recursion)
    if (x.kind == constant_kind::ratio) return formula_of({x.numerator, x.denominator});
    if (x.kind == constant_kind::pi) return ring.pi_times(1);
    if (x.kind == constant_kind::huge_decimal) throw intractable{};
    const formula a = literal(*x.left);
    const formula b = literal(*x.right);
    if (x.kind == constant_kind::product) return times(a, b);
    if (x.kind == constant_kind::quotient) return times(a, ring.power(b, {-1, 1}));
    return plus(a, b, x.kind == constant_kind::sum ? 1 : -1);
  }

  [[nodiscard, gnu::noinline]] formula computed(node_id id) {
    const graph& nodes = ring.nodes;
    const node here = nodes[id];
    const auto at = [&](std::size_t k) -> const formula& { return known_[nodes.operand(id, k)].value; };
    if (const maybe_fraction small = nodes.fraction(id)) return formula_of(*small);
    switch (here.kind) {
      case op::variable:
        return values_.empty() ? formula_of_atom(id) : values_[static_cast<std::size_t>(here.parameter)];
      case op::literal: return literal(constant_access::tree_of(constant(nodes.literal(id))));
      case op::uncertain: return formula_of_atom(id);
      case op::linear: {
        formula sum = at(0);
        for (std::size_t k = 1; k < here.count; k += 2) add_multiple(sum, times(at(k), at(k + 1)));
        return tidied(sum);
      }
      case op::multiply: return tidied(times(at(0), at(1)));
      case op::power: return power(at(0), checked_exponent(small_fraction{here.parameter, 1}));
      case op::sqrt: return power(at(0), {1, 2});
      default: return piecewise(here, at(0), at(1), at(2));
    }
  }

  /// Where a sign is known, an operation with branches is one of them.
  [[nodiscard, gnu::noinline]] formula piecewise(const node& here, const formula& a, const formula& b,
                                                 const formula& c) {
    const op kind = here.kind;
    const maybe_fraction exponent = kind == op::real_power ? as_exponent(b) : std::nullopt;
    if (exponent) return power(a, *exponent);
    const bool compares = kind == op::min || kind == op::max;
    const bool has_branches = !is_analytic(kind) || kind == op::root || kind == op::real_power;
    const std::optional<int> side = has_branches ? sign(compares ? tidied(plus(a, b, -1)) : a) : std::nullopt;
    if (kind == op::root && here.parameter != 0 && (side || here.parameter % 2 == 0)) {
      const std::int64_t way = here.parameter % 2 != 0 && side == -1 ? -1 : 1;
      const small_fraction share{here.parameter > 0 ? 1 : -1, std::abs(std::int64_t{here.parameter})};
      return scaled(power(scaled(a, way), checked_exponent(share)), way);
    }
    if (kind == op::atan2) return angle(a, b, side);
    if (!side) return function(kind, here.parameter, a, b, c);
    if (kind == op::real_power && side == 1) {
      return function(op::exp, 0, tidied(times(b, function(op::log, 0, a, {}, {}))), {}, {});
    }
    if (kind == op::abs) return scaled(a, *side);
    if (kind == op::sign) return formula_of(*side);
    if (compares) return (*side < 0) == (kind == op::min) ? a : b;
    if (kind == op::select) return *side < 0 || (*side == 0 && here.parameter != 1) ? b : c;
    return function(kind, here.parameter, a, b, c);
  }

  /// atan2(y, x), where y has the sign `side`.
  [[nodiscard, gnu::noinline]] formula angle(const formula& y, const formula& x, std::optional<int> side) {
    const std::optional<int> across = sign(x);
    if (side == 0 && across == -1) return ring.pi_times(1);
    const bool is_right = across == 1;
    if (!is_right && side.value_or(0) == 0) return function(op::atan2, 0, y, x, {});
    const formula slope = tidied(times(is_right ? y : x, power(is_right ? x : y, {-1, 1})));
    const formula turn = function(op::atan, 0, slope, {}, {});
    return is_right ? turn : tidied(plus(ring.pi_times(small_fraction{*side, 2}), turn, -1));
  }

  buffer<formula> values_;
  buffer<entry> known_;  ///< By node.
};

/// The nodes in terms of the variables, or at one exact point.
class forms final : public expander {
 public:
  explicit forms(algebra& rules, const buffer<formula>& point = {})
      : expander(rules, point), is_at_point_(!point.empty()) {}

 private:
  [[nodiscard]] formula tidied(const formula& a) override { return is_at_point_ ? ring.simplified(a) : a; }
  [[nodiscard]] formula power(const formula& a, small_fraction exponent) override { return ring.power(a, exponent); }
  [[nodiscard]] std::optional<int> sign(const formula& a) override { return ring.sign(a); }

  [[nodiscard]] formula function(op kind, int parameter, const formula& a, const formula& b,
                                 const formula& c) override {
    if (kind == op::exp) return ring.exp(a);
    if (kind == op::log) return ring.log(a);
    if (kind == op::sin || kind == op::cos) return ring.wave(kind, a);
    return kind == op::atan ? ring.atan(a) : ring.call(kind, a, parameter, b, c);
  }

  bool is_at_point_;
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

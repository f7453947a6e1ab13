// Whether one point is a solution, from its enclosure and from what is known to be exactly 0 there.
#pragma once

#include <optional>
#include <vector>
#include <veriroot/algebra/forms.hpp>
#include <veriroot/expression/evaluate.hpp>
#include <veriroot/expression/problem.hpp>
#include <veriroot/zeros/verdicts.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// What is known exactly of a point: its coordinates, or some equations that hold there.
class point_facts {
 public:
  /// `symbols` gives the nodes either at the point or in terms of the variables. Each of `zeros` is 0 at the point.
  point_facts(forms& symbols, const std::vector<node_id>& zeros) : symbols_(symbols) {
    for (const node_id id : zeros) zeros_.push_back(ring().numerator(symbols.of(id)));
  }

  [[nodiscard]] algebra& ring() const { return symbols_.ring; }

  /// A node has this sign at the point, provided that `unless_zero` is not 0 there.
  struct claim {
    std::optional<int> sign;
    node_id unless_zero = graph::one;
  };

  /// Requires that the node is defined at the point. It is 0 if it is a combination of the known zeros. And where a
  /// polynomial g h is 0 and h is not, so is each polynomial that has all the zeros of g.
  [[nodiscard, gnu::noinline]] claim sign_of(node_id id) const {
    const formula value = symbols_.of(id);
    if (const std::optional<int> sign = ring().sign(value)) return {sign};
    formula rest = ring().numerator(value);
    for (const formula& zero : zeros_) {
      if (zero.empty()) continue;
      take_quotient(rest, zero);
      if (rest.empty() || sole_atom(zero, rest) == no_node) continue;
      formula other = zero;
      for (formula common = common_divisor(zero, rest); !is_number(common); common = common_divisor(other, rest)) {
        other = exact_quotient(other, common);
      }
      if (compare(other[0].powers, zero[0].powers) != 0) return {0, ring().node_of(other)};
    }
    return {rest.empty() ? std::optional(0) : std::nullopt};
  }

 private:
  forms& symbols_;
  buffer<formula> zeros_;
};

struct point_verdict {
  std::optional<standing> place;  ///< Nothing if the point is not even proven to be a zero, or to be none.
  bool is_smooth = true;          ///< So is each operation of the equations, near the point.
};

/// Evaluates a problem on the enclosure of a point. Where an interval leaves a sign open, it asks the facts.
template <interval_number T>
class point_judge {
 public:
  /// The facts are over a graph that starts as that of `task`.
  point_judge(const problem& task, const box<T>& enclosure, const point_facts& facts)
      : task_(task), enclosure_(enclosure), facts_(facts), nodes_(facts.ring().nodes), values_(task.nodes.size()) {}

  /// With `is_zero`, the equations are known to be 0 if they are defined.
  [[nodiscard]] point_verdict verdict(const search_domain<T>& domain, bool is_zero) {
    const std::optional<bool> is_defined = define(task_.equations);
    if (is_defined != true) return {is_defined ? std::optional(standing::no_solution) : std::nullopt};
    const bool is_smooth = is_smooth_;
    bool is_proven = true;
    for (const node_id id : task_.equations) {
      const std::optional<int> sign = is_zero ? 0 : sign_of(id, values_[id]);
      if (sign.value_or(0) != 0) return {standing::no_solution};
      is_proven = is_proven && sign;
    }
    const standing place = conditions(domain);
    return {is_proven || place == standing::no_solution ? std::optional(place) : std::nullopt, is_smooth};
  }

 private:
  [[nodiscard]] standing conditions(const search_domain<T>& domain) {
    const std::optional<bool> is_defined = define(task_.inequalities);
    if (is_defined == false || disjoint(enclosure_, domain.outer)) return standing::no_solution;
    if (!is_defined) return standing::on_boundary;
    bool is_open = false;
    bool fails = false;
    const auto require = [&](std::optional<int> sign) {
      is_open = is_open || !sign;
      fails = fails || sign > 0;
    };
    for (const node_id id : task_.inequalities) require(sign_of(id, values_[id]));
    for (std::size_t j = 0; j < enclosure_.size(); ++j) {
      const interval<T>& inner = domain.inner[j];
      const auto [lower, upper] = task_.variables[j];
      const auto difference = [&](node_id a, node_id b) {
        return a == no_node || b == no_node ? std::nullopt : sign_of(nodes_.subtract(a, b), interval<T>::entire());
      };
      if (inner.is_empty() || low(enclosure_[j]) < low(inner)) require(difference(lower, nodes_.variable(j)));
      if (inner.is_empty() || high(inner) < high(enclosure_[j])) require(difference(nodes_.variable(j), upper));
    }
    if (fails) return standing::no_solution;
    return is_open ? standing::on_boundary : standing::solution;
  }

  /// Requires that the node is defined at the point, with its value in `value`.
  [[nodiscard, gnu::noinline]] std::optional<int> sign_of(node_id id, const interval<T>& value) const {
    if (!holds_zero(value)) return ends<T>::sign(low(value));
    if (value == interval<T>()) return 0;
    const point_facts::claim known = facts_.sign_of(id);
    const interval<T> other = evaluate(nodes_, std::array{known.unless_zero}, enclosure_)[0];
    return other.is_empty() || holds_zero(other) ? std::nullopt : known.sign;
  }

  /// An interval on the same side of each edge of an operation's domain as the operand. The edges are 0, or 1 and -1.
  [[nodiscard]] interval<T> stand_in(node_id operand, bool has_unit_edges) {
    interval<T>& value = values_[operand];
    if (has_unit_edges && contains(value, T(1)) && contains(value, T(-1))) return value;
    const int edge = has_unit_edges ? (contains(value, T(1)) ? 1 : -1) : 0;
    if (!contains(value, T(edge))) return value;
    const std::optional<int> side =
        sign_of(nodes_.subtract(operand, nodes_.number(small_fraction{edge, 1})), value - edge);
    if (side == 0) value = edge;
    return side ? interval<T>(edge + *side * 0.5) : value;
  }

  /// Whether the operation is defined at the point, if that is proven either way. It encloses the value.
  [[nodiscard]] std::optional<bool> define(node_id id) {
    const node here = nodes_[id];
    const node_id first = nodes_.operand(id, 0);
    const node_id second = nodes_.operand(id, 1);
    interval<T> a = values_[first];
    interval<T> b = values_[second];
    if (here.kind == op::abs || here.kind == op::min || here.kind == op::max) {
      is_smooth_ = is_smooth_ && !holds_zero(here.kind == op::abs ? a : a - b);
    }
    if (validity_on(here.kind, here.parameter, a, b) != validity::lipschitz) {
      is_smooth_ = false;
      if (here.kind == op::tan && sign_of(nodes_.function(op::cos, first), interval<T>::entire()) == 0) return false;
      if (here.kind != op::tan && here.kind != op::call)
        a = stand_in(first, here.kind >= op::asin && here.kind <= op::atanh);
      if (here.count == 2 && here.kind != op::call) b = stand_in(second, false);
      const interval<T> image = apply(here.kind, here.parameter, a, b, values_[nodes_.operand(id, 2)]);
      if (image.is_empty()) return false;
      if (validity_on(here.kind, here.parameter, a, b) == validity::unknown) return std::nullopt;
      values_[id] = image;
      if (here.kind == op::sign || here.kind == op::select) return true;
    }
    values_[id] =
        shorten(operate<interval<T>>(nodes_, id, [&](node_id of) -> const interval<T>& { return values_[of]; }));
    if (values_[id].is_empty()) values_[id] = interval<T>::entire();
    return true;
  }

  [[nodiscard]] std::optional<bool> define(const std::vector<node_id>& roots) {
    const valued_graph<T> source(task_.nodes);
    const std::vector<char> needed = reachable(task_.nodes, roots, false);
    for (node_id id = 0; id < needed.size(); ++id) {
      const node& here = task_.nodes[id];
      if (needed[id] == 0) continue;
      heed_limits(operation_cost<T> * 16);
      if (here.is_constant || here.kind == op::variable) {
        values_[id] = here.is_constant ? source.constant(id) : enclosure_[static_cast<std::size_t>(here.parameter)];
      } else if (const std::optional<bool> is_defined = define(id); is_defined != true) {
        return is_defined;
      }
    }
    return true;
  }

  const problem& task_;
  const box<T>& enclosure_;
  const point_facts& facts_;
  graph& nodes_;
  std::vector<interval<T>> values_;  ///< By node of the problem.
  bool is_smooth_ = true;
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

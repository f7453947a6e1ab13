// The proof that f has no lower bound: its leading term along an axis that runs to infinity, or into a pole.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <optional>
#include <vector>
#include <veriroot/expression/problem.hpp>
#include <veriroot/expression/tape.hpp>
#include <veriroot/interval/points.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

template <std::floating_point T>
class divergence {
 public:
  divergence(const problem& task, const search_domain<T>& domain) : task_(task), domain_(domain) {
    std::vector<node_id> roots = task.inequalities;
    roots.push_back(task.objective);
    order_ = subgraph_walker().under(task.nodes, roots);
  }

  /// Tries each axis through `point`, within or near the cell. Requires that the searched box is not empty.
  /// No axis is known to keep to an equation.
  [[nodiscard]] bool is_proven(const interval<T>* cell, const std::vector<interval<T>>& point) {
    if (!task_.equations.empty()) return false;
    for (std::size_t j = 0; j < point.size(); ++j) {
      if (!subset(point[j], domain_.inner[j]) && !subset(domain_.outer[j], point[j])) return false;
    }
    for (std::size_t j = 0; j < point.size(); ++j) {
      const interval<T>& inner = domain_.inner[j];
      if (inner.is_empty()) continue;
      if (!inner.is_bounded_above() && falls(along(point, j, {1, 1}))) return true;
      if (!inner.is_bounded_below() && falls(along(point, j, {-1, 1}))) return true;
      const interval<T> segment = intersect(inner, cell[j] + (abs(cell[j]) + 1) * interval<T>(-1e-6, 1e-6));
      if (!segment.is_empty() && segment.is_bounded() && falls_into_pole(point, j, segment)) return true;
    }
    return false;
  }

 private:
  /// A node along a sequence of points, with a parameter t that tends to infinity. From some point on it is defined,
  /// and every limit point of node / t^order lies in `factor`, which is bounded. If it is vague, it is only known to
  /// tend to infinity with the sign of `factor`.
  struct trend {
    interval<T> factor;
    double order = 0;
    bool is_vague = false;

    [[nodiscard]] bool is_signed() const { return !holds_zero(factor); }
    [[nodiscard]] bool diverges() const { return order > 0 && is_signed(); }
    [[nodiscard]] interval<T> limit() const { return order < 0 ? interval<T>() : factor; }
  };
  using known = std::optional<trend>;

  /// Each costs a pass over the graph.
  static constexpr int most_poles = 16;

  [[nodiscard]] bool falls(const std::vector<known>& trends) const {
    const auto ends_negative = [&](node_id id) {
      const known found = at(trends, id);
      return found && found->factor.upper() < 0;
    };
    return std::all_of(task_.inequalities.begin(), task_.inequalities.end(), ends_negative) &&
           ends_negative(task_.objective) && at(trends, task_.objective)->diverges();
  }

  /// A node u that is continuous on the segment, and has one sign at one end but not at the other, takes values of
  /// that sign which tend to 0. Those points are the sequence, with t = 1 / |u|.
  [[nodiscard]] bool falls_into_pole(const std::vector<interval<T>>& point, std::size_t j, const interval<T>& segment) {
    const std::vector<known> whole = along(point, j, {segment});
    const std::vector<known> first = along(point, j, {segment.lower()});
    const std::vector<known> last = along(point, j, {segment.upper()});
    int left = most_poles;
    for (const node_id u : order_) {
      // Where its operand crosses a pole, tan takes all large values of either sign.
      const node_id angle = task_.nodes[u].kind == op::tan ? task_.nodes.operand(u, 0) : u;
      if (!whole[angle] || !first[angle] || !last[angle]) continue;
      const bool has_pole = angle != u && (cos(first[angle]->factor) * cos(last[angle]->factor)).upper() < 0;
      for (const int sign : {1, -1}) {
        if (has_pole && left-- > 0 && falls(along(point, j, {segment}, u, {sign, 1}))) return true;
        if (!whole[u] || !first[u] || !last[u]) continue;
        const interval<T> a = sign * first[u]->factor;
        const interval<T> b = sign * last[u]->factor;
        if (!(a.lower() > 0 && b.upper() <= 0) && !(b.lower() > 0 && a.upper() <= 0)) continue;
        if (left-- > 0 && falls(along(point, j, {segment}, u, {sign, -1}))) return true;
      }
    }
    return false;
  }

  /// The trend of each node, given that of variable j and perhaps of one more node.
  [[nodiscard]] std::vector<known> along(const std::vector<interval<T>>& point, std::size_t j, const trend& moving,
                                         node_id given = no_node, const trend& its = {}) const {
    const graph& nodes = task_.nodes;
    heed_limits(16 * nodes.size());
    std::vector<known> trends(nodes.size());
    for (const node_id id : order_) {
      const auto index = static_cast<std::size_t>(nodes[id].parameter);
      if (id == given) {
        trends[id] = its;
      } else if (nodes[id].kind == op::variable) {
        trends[id] = index == j ? moving : trend{point[index]};
      } else if (std::ranges::all_of(nodes.operands(id), [&](node_id of) { return at(trends, of).has_value(); })) {
        trends[id] = operation(trends, id);
      }
      // Orders that are small multiples of 1/1024 add and multiply exactly.
      const auto is_exact = [](double order) { return std::abs(order) < 1e3 && std::fmod(order, 0x1p-10) == 0; };
      if (trends[id] && !(trends[id]->factor.is_bounded() && is_exact(trends[id]->order))) trends[id].reset();
    }
    return trends;
  }

  [[nodiscard]] known at(const std::vector<known>& trends, node_id id) const {
    const node& here = task_.nodes[id];
    if (!here.is_constant) return trends[id];
    return here.range.is_bounded() ? known(trend{here.range}) : std::nullopt;
  }

  [[nodiscard]] known operation(const std::vector<known>& trends, node_id id) const {
    const node& here = task_.nodes[id];
    const auto operand = [&](std::size_t k) { return *at(trends, task_.nodes.operand(id, k)); };
    const trend a = operand(0);
    const trend b = operand(1);
    if (here.kind == op::linear) {
      known total = a;
      for (std::size_t k = 1; k < here.count; k += 2) total = sum(total, product(operand(k), operand(k + 1)));
      return total;
    }
    if (here.kind == op::multiply) return product(a, b);
    if (here.kind == op::divide) return product(a, power(b, -1));
    if (here.kind == op::power) return power(a, here.parameter);
    if (here.count == 1 && a.order != 0) {
      if (const known special = function(here.kind, a)) return special;
    }
    // An operation that is continuous around the limit points of its operands maps them to its own.
    const trend c = operand(2);
    if (std::max({a.order, b.order, c.order}) > 0) return std::nullopt;
    if (validity_on(here.kind, here.parameter, a.limit(), b.limit()) != validity::lipschitz) return std::nullopt;
    return trend{apply(here.kind, here.parameter, a.limit(), b.limit(), c.limit())};
  }

  [[nodiscard]] static trend vague(const interval<T>& sign) { return {sign, 1, true}; }

  [[nodiscard]] static known sum(const known& a, const known& b) {
    if (!a || !b) return std::nullopt;
    if (a->order > 0 && b->order > 0 && (a->is_vague || b->is_vague)) {
      return (a->factor * b->factor).lower() > 0 ? known(vague(a->factor)) : std::nullopt;
    }
    if (a->order == b->order) return trend{a->factor + b->factor, a->order};
    return a->order > b->order ? a : b;
  }

  [[nodiscard]] static known product(const known& a, const known& b) {
    if (!a || !b) return std::nullopt;
    const trend both{a->factor * b->factor, a->order + b->order};
    if (!a->is_vague && !b->is_vague) return both;
    return both.is_signed() && a->order >= 0 && b->order >= 0 ? known(vague(both.factor)) : std::nullopt;
  }

  [[nodiscard]] static known power(const trend& a, int exponent) {
    if (exponent < 0 && !a.is_signed()) return std::nullopt;
    if (!a.is_vague) return trend{pow(a.factor, exponent), a.order * exponent};
    return exponent > 0 ? vague(pow(sign(a.factor), exponent)) : trend{};
  }

  /// Functions of an operand that tends to 0 or may be unbounded.
  [[nodiscard]] static known function(op kind, const trend& a) {
    const bool is_positive = a.factor.lower() > 0;
    if (kind == op::abs) return trend{abs(a.factor), a.order, a.is_vague};
    if (kind == op::sqrt && is_positive) return trend{sqrt(a.factor), a.order / 2, a.is_vague};
    if (kind == op::log && is_positive) return vague(a.order > 0 ? 1 : -1);
    if (a.order < 0) return std::nullopt;
    if (kind == op::sin || kind == op::cos || kind == op::atan || kind == op::tanh) {
      const interval<T> all = interval<T>::entire();
      return trend{apply(kind, 0, all, all, all)};
    }
    if (!a.diverges()) return std::nullopt;
    if (kind == op::exp) return is_positive ? vague(1) : trend{};
    if (kind == op::sinh || kind == op::asinh) return vague(a.factor);
    return kind == op::cosh ? known(vague(1)) : std::nullopt;
  }

  const problem& task_;
  const search_domain<T>& domain_;
  std::vector<node_id> order_;
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

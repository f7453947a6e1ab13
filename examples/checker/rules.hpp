// The rules of a proof. Each is sound whatever its hints are.
#pragma once

#include <functional>
#include <optional>
#include <ranges>

#include "formulas.hpp"

namespace checker {

using box = std::vector<interval>;

/// The first three narrow a box and keep every solution in it. False means that there is none.
class rules {
 public:
  explicit rules(const circuit& system) : all_(system), v_(system.nodes.size()), forms_(v_.size()) {}

  /// Goes through one constraint, from the variables to its root and back.
  bool revise(box& x, const constraint& own) {
    return forward(x, own.nodes) && meet(v_[own.root], own.target) && backward(x, own.nodes);
  }

  /// Goes through all the constraints at once. Then it gives each node a form that holds at every solution in the
  /// box, about the points that `centre` gives. A node that is given none is just its range.
  bool linearize(box& x, const std::function<std::optional<double>()>& centre) {
    return forward(x, all_.used) &&
           std::ranges::all_of(all_.constraints, [&](const constraint& c) { return meet(v_[c.root], c.target); }) &&
           backward(x, all_.used) && std::ranges::all_of(all_.used, [&](std::size_t k) { return set_form(k, centre); });
  }

  /// The forms make a sum of constraints, each times a multiplier, a linear function of the variables. That is solved
  /// for variable j. Requires that the last `linearize` was on a box that holds x.
  bool combine(box& x, std::size_t j, const std::map<std::size_t, double>& multipliers) {
    row weights;  // The sum of the nodes, each times its weight, stays in `rest`.
    interval rest;
    for (const auto& [i, multiplier] : multipliers) {
      add(weights, all_.constraints[i].root, interval(multiplier));
      rest = rest + multiplier * forms_[all_.constraints[i].root].range;
    }
    for (const auto& [k, weight] : weights) {
      if (k != j) rest = rest - weight * (k < all_.unknowns ? x[k] : forms_[k].offset);
      add(weights, all_.nodes[k].a, weight * forms_[k].by_a);
      add(weights, all_.nodes[k].b, weight * forms_[k].by_b);
    }
    return meet_quotient(x[j], rest, weights[j]);
  }

  /// The range of a constraint on x, if it is proven to be defined there, or smooth.
  std::optional<interval> evaluate(const constraint& own, const box& x, bool smoothly) {
    for (const std::size_t k : own.nodes) {
      const node& here = all_.nodes[k];
      if (!here.is_leaf() && !here.is_defined_on(v_[here.a], v_[here.b], smoothly)) return std::nullopt;
      v_[k] = here.is_constant ? here.value : (here.is_leaf() ? x[k] : here(v_[here.a], v_[here.b]));
    }
    return v_[own.root];
  }

  /// c - (R J)^-1 R f(c), for a point c of x and the Jacobian J on x, if f is smooth there and elimination shows each
  /// matrix in R J to be regular. Then x holds at most one zero, since f(y) - f(z) = A (y - z) for some A in J. If the
  /// result lies in x, then c - A(y)^-1 f(c) maps x into itself, and its fixed point is a zero. R is given by rows,
  /// or is the unit matrix if it has no entries. Requires a square system.
  std::optional<box> newton_image(const box& x, const std::vector<double>& r) {
    const std::size_t n = all_.unknowns;
    box c = x;
    for (interval& side : c) {
      const interval middle =
          0.5 * (interval::between(side.lower(), side.lower()) + interval::between(side.upper(), side.upper()));
      if (!side.is_bounded() || !meet(side, interval::between(middle.lower(), middle.lower()))) return std::nullopt;
    }
    std::vector<row> rows(n);  // Column n is the right side.
    for (std::size_t k = 0; k < n; ++k) {
      const std::optional<interval> value = evaluate(all_.constraints[k], c, true);
      if (!value || !evaluate(all_.constraints[k], x, true)) return std::nullopt;
      row entries = gradient(all_.constraints[k].root);
      entries[n] = *value;
      for (std::size_t i = 0; i < n; ++i)
        add_multiple(rows[i], interval(r.empty() ? double(i == k) : r[i * n + k]), entries);
    }
    for (std::size_t k = 0; k < n; ++k) {
      const auto pivot = rows[k].extract(k);
      if (!pivot || pivot.mapped().has_zero()) return std::nullopt;
      for (auto& [column, entry] : rows[k]) entry = entry / pivot.mapped();
      for (std::size_t i = k + 1; i < n; ++i) {
        if (const auto entry = rows[i].extract(k)) add_multiple(rows[i], -entry.mapped(), rows[k]);
      }
    }
    box step(n + 1, -one);
    for (std::size_t k = n; k-- > 0; c[k] = c[k] - step[k]) {
      step[k] = zero;
      for (const auto& [column, entry] : rows[k]) step[k] = step[k] - entry * step[column];
    }
    return c;
  }

 private:
  /// What is missing is 0. It is in falling order, so a loop over nodes meets the operands that it adds.
  using row = std::map<std::size_t, interval, std::greater<>>;
  /// The node lies in `range`, and is by_a a + by_b b + offset for some members of those.
  struct form {
    interval range, by_a, by_b, offset;
  };

  static void add(row& to, std::size_t k, const interval& share) {
    if (!share.is_zero()) to[k] = to[k] + share;
  }
  static void add_multiple(row& to, const interval& weight, const row& from) {
    for (auto each = from.begin(); each != from.end() && !weight.is_zero(); ++each)
      add(to, each->first, weight * each->second);
  }

  /// After this, and during the next, each range holds the value of its node at every solution in the box.
  bool forward(const box& x, const auto& nodes) {
    for (const std::size_t k : nodes) {
      const node& here = all_.nodes[k];
      interval& a = v_[here.a];
      if (!here.is_leaf() && ((here.f != nullptr && !here.f->meet_domain(a)) || (here.exponent < 0 && a.is_zero()) ||
                              (here.kind == operation::pow && !meet(a, not_negative)))) {
        return false;
      }
      v_[k] = here.is_constant ? here.value : (here.is_leaf() ? x[k] : here(a, v_[here.b]));
    }
    return true;
  }

  bool backward(box& x, const auto& nodes) {
    return std::all_of(nodes.rbegin(), nodes.rend(), [&](std::size_t k) {
      const node& here = all_.nodes[k];
      const interval& z = v_[k];
      interval& a = v_[here.a];
      interval& b = v_[here.b];
      if (k < all_.unknowns) x[k] = z;
      switch (here.is_constant ? operation::variable : here.kind) {
        case operation::variable: return true;
        case operation::sum: return meet(a, z - b) && meet(b, z - a);
        case operation::difference: return meet(a, z + b) && meet(b, a - z);
        case operation::product: return meet_quotient(a, z, b) && meet_quotient(b, z, a);
        case operation::power: return meet_root(a, z, here.exponent);
        case operation::pow: return b.has_zero() || meet(a, real_power(z, power(b, -1)));
        default: return meet_preimage(*here.f, a, z);
      }
    });
  }

  bool set_form(std::size_t k, const std::function<std::optional<double>()>& centre) {
    const node& here = all_.nodes[k];
    const interval& a = v_[here.a];
    const interval& b = v_[here.b];
    form& own = forms_[k] = {v_[k], zero, zero, v_[k]};
    if (here.is_leaf()) return true;
    if (here.kind == operation::sum || here.kind == operation::difference) {
      own = {v_[k], one, here.kind == operation::sum ? one : -one, zero};
    } else if (here.kind == operation::product && all_.nodes[here.a].is_constant) {
      own = {v_[k], zero, a, zero};
    } else if (const std::optional<double> first = centre()) {
      const interval p(*first);
      if (here.kind == operation::product) {  // a b = q a + p b + (a - p) (b - q) - p q.
        const interval q(centre().value_or(0));
        own = {v_[k], q, p, (a - p) * (b - q) - p * q};
      } else if (here.is_defined_on(hull(a, p), b, true)) {  // Taylor's formula about p, with Lagrange's remainder.
        const interval slope = here.derivative(1, p, b);
        own = {v_[k], slope, zero, here(p, b) - slope * p + 0.5 * here.derivative(2, hull(a, p), b) * power(a - p, 2)};
      }
      return meet(own.offset, v_[k] - own.by_a * a - own.by_b * b);
    }
    return true;
  }

  /// By variable, from the chain rule. Requires the ranges of the nodes under the root, where they are smooth.
  [[nodiscard]] row gradient(std::size_t root) const {
    row weights{{root, one}};
    for (const auto& [k, weight] : weights) {
      const node& here = all_.nodes[k];
      if (here.is_leaf()) continue;
      const bool is_product = here.kind == operation::product;
      if (here.kind > operation::product) {
        add(weights, here.a, weight * here.derivative(1, v_[here.a], v_[here.b]));
      } else {
        add(weights, here.a, is_product ? weight * v_[here.b] : weight);
        add(weights, here.b, is_product ? weight * v_[here.a] : (here.kind == operation::sum ? weight : -weight));
      }
    }
    return {weights.upper_bound(all_.unknowns), weights.end()};
  }

  const circuit& all_;
  std::vector<interval> v_;  ///< By node: its range.
  std::vector<form> forms_;
};

}  // namespace checker

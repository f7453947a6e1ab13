// Expressions as a graph in which equal subexpressions are one node. It does not depend on a number type.
#pragma once

#include <algorithm>
#include <any>
#include <array>
#include <cstdint>
#include <functional>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>
#include <veriroot/expression/domain.hpp>
#include <veriroot/expression/fraction.hpp>
#include <veriroot/expression/hash_index.hpp>
#include <veriroot/expression/operation.hpp>
#include <veriroot/interval.hpp>
#include <veriroot/linalg/buffer.hpp>
#include <veriroot/linalg/index.hpp>
#include <veriroot/number/interruption.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// Every node comes after its operands.
using node_id = std::uint32_t;
inline constexpr node_id no_node = UINT32_MAX;

struct node {
  op kind = op::literal;
  bool is_constant = false;   ///< It depends on no variable, and is proven to be defined.
  bool is_total = true;       ///< It is defined for all values of the variables.
  bool is_fraction = false;   ///< It is a literal that `graph::fraction` gives.
  bool is_uncertain = false;  ///< It depends on an `uncertain` node.
  int parameter = 0;
  std::uint32_t first = 0;  ///< Where its operands start, and their count.
  std::uint32_t count = 0;
  interval<double> range;  ///< Holds the value of a constant.
};

/// `coefficient`, a constant, times `factor`.
struct term {
  node_id coefficient = no_node;
  node_id factor = no_node;
};

class graph {
 public:
  static constexpr node_id zero = 0;
  static constexpr node_id one = 1;
  static constexpr node_id minus_one = 2;

  graph() {
    for (const std::int64_t value : {0, 1, -1}) static_cast<void>(number(small_fraction{value, 1}));
  }

  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  [[nodiscard]] const node& operator[](node_id id) const { return nodes_[id]; }
  /// Valid until the next node is made.
  [[nodiscard]] std::span<const node_id> operands(node_id id) const {
    return {operands_.data() + nodes_[id].first, nodes_[id].count};
  }
  /// Operand number k, or the first if there are fewer.
  [[nodiscard]] node_id operand(node_id id, std::size_t k) const {
    return operands_[nodes_[id].first + (k < nodes_[id].count ? k : 0)];
  }
  [[nodiscard]] std::size_t term_count(node_id linear) const { return nodes_[linear].count / 2; }
  [[nodiscard]] term term_of(node_id linear, std::size_t k) const {
    return {operand(linear, 2 * k + 1), operand(linear, 2 * k + 2)};
  }
  [[nodiscard]] maybe_fraction fraction(node_id id) const {
    return nodes_[id].is_fraction ? maybe_fraction(fractions_[parameter_of(id)]) : std::nullopt;
  }
  /// The value of a literal that is not a fraction.
  [[nodiscard]] const constant& literal(node_id id) const { return literals_[parameter_of(id)].first; }
  /// The interval that an `uncertain` node was made from, in its own type, or nothing.
  [[nodiscard]] const std::any& original(node_id id) const { return originals_[parameter_of(id)]; }

  [[nodiscard]] node_id variable(std::size_t index) {
    return intern({.kind = op::variable, .parameter = int(to_index(index)), .range = {}}, {});
  }

  [[nodiscard]] node_id number(small_fraction value) {
    const auto hash = mix(mix(1, std::uint64_t(value.numerator)), std::uint64_t(value.denominator));
    const node_id id = index_.find_or_add(hash, next(), [&](node_id other) { return fraction(other) == value; });
    if (id != next()) return id;
    interval<double> range(value.numerator);
    if (value.denominator != 1) range = range / interval<double>(value.denominator);
    nodes_.push_back({.is_constant = true, .is_fraction = true, .parameter = int(fractions_.size()), .range = range});
    fractions_.push_back(value);
    return id;
  }

  [[nodiscard]] node_id number(const constant& value) {
    if (const auto small = value.as_fraction()) {
      const auto [numerator, denominator] = *small;
      if (const maybe_fraction fits = reduced(numerator, denominator)) return number(*fits);
    }
    std::string text(value.text());
    const interval<double> range = value.enclose<double>();  // It may be abandoned, so it comes before any change.
    const node_id id = index_.find_or_add(mix(2, std::hash<std::string>{}(text)), next(), [&](node_id other) {
      const node& candidate = nodes_[other];
      return candidate.kind == op::literal && !candidate.is_fraction && literals_[parameter_of(other)].second == text;
    });
    if (id != next()) return id;
    nodes_.push_back({.is_constant = true, .parameter = int(literals_.size()), .range = range});
    literals_.push_back({value, std::move(text)});
    return id;
  }

  [[nodiscard]] node_id number(double value) {
    const maybe_fraction small = exact_fraction(value);
    return small ? number(*small) : number(exact(value));
  }

  /// One unknown value from `lower` to `upper`, which are constants, or `no_node` for no bound.
  [[nodiscard]] node_id uncertain(node_id lower, node_id upper, std::any original = {}) {
    if (lower == upper && lower != no_node) return lower;
    for (const node_id end : {lower, upper}) {
      if (end != no_node && !nodes_[end].is_constant) {
        throw std::invalid_argument("veriroot: the ends of an interval must be constants that are defined");
      }
    }
    const interval<double> range = between(lower == no_node ? interval<double>::entire() : nodes_[lower].range,
                                           upper == no_node ? interval<double>::entire() : nodes_[upper].range);
    if (range.is_empty()) throw std::invalid_argument("veriroot: an interval's lower end is above its upper end");
    const int serial = static_cast<int>(to_index(originals_.size()));
    originals_.push_back(std::move(original));
    return intern(
        {.kind = op::uncertain, .is_constant = true, .is_uncertain = true, .parameter = serial, .range = range},
        std::array{lower, upper});
  }

  /// The numbers that are above some member of `lower` and below some member of `upper`.
  template <interval_number T>
  [[nodiscard]] static interval<T> between(const interval<T>& lower, const interval<T>& upper) {
    return intersect(lower + interval<T>::at_least(T(0)), upper + interval<T>::at_most(T(0)));
  }

  /// offset + the sum of the terms, as they stand. A term whose coefficient is 0 still has to be defined.
  [[nodiscard]] node_id linear(node_id offset, std::span<const term> terms) {
    if (terms.empty()) return offset;
    if (offset == zero && terms.size() == 1 && terms[0].coefficient == one) return terms[0].factor;
    list_.clear();
    list_.push_back(offset);
    for (const term& each : terms) {
      list_.push_back(each.coefficient);
      list_.push_back(each.factor);
    }
    return derive(op::linear, 0, list_);
  }

  [[nodiscard]] node_id add(node_id a, node_id b) { return combine(a, one, b); }
  [[nodiscard]] node_id subtract(node_id a, node_id b) { return combine(a, minus_one, b); }
  [[nodiscard]] node_id negate(node_id a) { return multiply(minus_one, a); }

  [[nodiscard]] node_id multiply(node_id a, node_id b) {
    if (a == one) return b;
    if (b == one) return a;
    if (nodes_[a].is_fraction && nodes_[b].is_fraction) {
      if (const auto product = exact_product(known_fraction(a), known_fraction(b))) return number(*product);
    }
    if (b < a) std::swap(a, b);
    if (a == zero && nodes_[b].is_total) return zero;
    if (a == b) return power(a, 2);
    if (nodes_[b].is_constant && !nodes_[a].is_constant) std::swap(a, b);
    if (!nodes_[a].is_constant) return derive(op::multiply, 0, std::array{a, b});
    // c (d t) = (c d) t
    if (is_scaling(b) && nodes_[operand(b, 1)].is_fraction && nodes_[a].is_fraction) {
      if (const auto both = exact_product(known_fraction(a), known_fraction(operand(b, 1)))) {
        const node_id factor = operand(b, 2);
        return linear(zero, std::array{term{number(*both), factor}});
      }
    }
    return linear(zero, std::array{term{a, b}});
  }

  [[nodiscard]] node_id divide(node_id a, node_id b) {
    if (!is_nonzero_constant(b)) return derive(op::divide, 0, std::array{a, b});
    return a == b ? one : multiply(a, power(b, -1));
  }

  [[nodiscard]] node_id power(node_id base, int exponent) {
    if (exponent == 1) return base;
    if (exponent == 0) return add(one, multiply(zero, base));
    if (nodes_[base].is_fraction) {
      if (const auto result = exact_power(known_fraction(base), exponent)) return number(*result);
    }
    return derive(op::power, exponent, std::array{base});
  }

  /// The integer power if the exponent is a constant integer, and otherwise the real power.
  [[nodiscard]] node_id general_power(node_id base, node_id exponent, bool is_base_positive = false) {
    constexpr int largest = 1 << 30;
    const node y = nodes_[exponent];
    const maybe_fraction known = fraction(exponent);
    if (known && known->denominator == 1 && mag(y.range) <= largest) return power(base, int(known->numerator));
    if (known == small_fraction{1, 2}) return function(op::sqrt, base);
    // The two kinds of power have different domains, so a doubt between them cannot be left.
    const bool may_be_whole = y.is_constant && std::floor(y.range.upper()) >= y.range.lower();
    if (may_be_whole && !is_base_positive && !y.is_uncertain && (!known || known->denominator == 1)) {
      throw std::invalid_argument(
          mag(y.range) > largest ? "veriroot: a constant exponent is too large"
                                 : "veriroot: a constant exponent cannot be told from an integer; write it as one");
    }
    return derive(op::real_power, 0, std::array{base, exponent});
  }

  [[nodiscard]] node_id function(op kind, node_id a) { return make(kind, 0, a, a, a); }

  /// Any operation from `multiply` on. Operands that it does not take are ignored.
  [[nodiscard]] node_id make(op kind, int parameter, node_id a, node_id b, node_id c) {
    switch (kind) {
      case op::multiply: return multiply(a, b);
      case op::divide: return divide(a, b);
      case op::power: return power(a, parameter);
      case op::real_power:
      case op::atan2:
      case op::min:
      case op::max: return derive(kind, 0, std::array{a, b});
      case op::call: return derive(kind, parameter, std::array{a, b});
      case op::select: return derive(kind, parameter, std::array{a, b, c});
      default: return derive(kind, parameter, std::array{a});
    }
  }

  [[nodiscard]] bool is_nonzero_constant(node_id id) const {
    return nodes_[id].is_constant && !contains(nodes_[id].range, 0.0);
  }
  /// Whether the node is a constant times one other node.
  [[nodiscard]] bool is_scaling(node_id id) const {
    return nodes_[id].kind == op::linear && nodes_[id].count == 3 && operand(id, 0) == zero;
  }

 private:
  [[nodiscard]] node_id next() const { return to_index(nodes_.size()); }
  [[nodiscard]] std::size_t parameter_of(node_id id) const { return static_cast<std::size_t>(nodes_[id].parameter); }
  [[nodiscard]] small_fraction known_fraction(node_id id) const { return fractions_[parameter_of(id)]; }

  /// a + sign b, where sign is `one` or `minus_one`.
  [[nodiscard]] node_id combine(node_id a, node_id sign, node_id b) {
    if (b == zero) return a;
    if (a == zero) return multiply(sign, b);
    if (nodes_[a].is_fraction && nodes_[b].is_fraction) {
      small_fraction right = known_fraction(b);
      if (sign == minus_one) right.numerator = -right.numerator;
      if (const auto sum = exact_sum(known_fraction(a), right)) return number(*sum);
    }
    const term left = as_term(one, a);
    const term right = as_term(sign, b);
    if (left.factor == right.factor && nodes_[a].is_constant && !nodes_[a].is_fraction) {
      return multiply(add(left.coefficient, right.coefficient), left.factor);
    }
    if (nodes_[a].is_constant) return linear(a, std::array{right});
    if (nodes_[b].is_constant) return linear(multiply(sign, b), std::array{left});
    return linear(zero, std::array{left, right});
  }

  [[nodiscard]] term as_term(node_id sign, node_id id) {
    if (!is_scaling(id) || !nodes_[operand(id, 1)].is_fraction) return {sign, id};
    const term inner = term_of(id, 0);
    return {multiply(sign, inner.coefficient), inner.factor};
  }

  /// The node of an operation. One whose value is proven to be a double becomes that literal.
  [[nodiscard]] node_id derive(op kind, int parameter, std::span<const node_id> from) {
    node fresh{.kind = kind, .is_constant = true, .parameter = parameter, .range = {}};
    for (const node_id id : from) {
      fresh.is_constant = fresh.is_constant && nodes_[id].is_constant;
      fresh.is_total = fresh.is_total && nodes_[id].is_total;
      fresh.is_uncertain = fresh.is_uncertain || nodes_[id].is_uncertain;
    }
    const auto at = [&](std::size_t k) { return nodes_[from[k < from.size() ? k : 0]].range; };
    if (fresh.is_constant && kind == op::linear) {
      fresh.range = at(0);
      for (std::size_t k = 1; k < from.size(); k += 2) fresh.range += at(k) * at(k + 1);
    } else if (fresh.is_constant && validity_on(kind, parameter, at(0), at(1)) != validity::unknown) {
      fresh.range = apply(kind, parameter, at(0), at(1), at(2));
    } else {
      fresh.is_constant = false;
      fresh.is_total = fresh.is_total && !is_partial(kind, parameter);
    }
    if (fresh.is_constant && fresh.range.lower() == fresh.range.upper()) return number(fresh.range.lower());
    return intern(fresh, from);
  }

  [[nodiscard]] node_id intern(node fresh, std::span<const node_id> from) {
    heed_limits(16 + from.size());
    std::uint64_t hash = mix(3 + static_cast<std::uint64_t>(fresh.kind), static_cast<std::uint64_t>(fresh.parameter));
    for (const node_id id : from) hash = mix(hash, id);
    const node_id id = index_.find_or_add(hash, next(), [&](node_id other) {
      const std::span<const node_id> theirs = operands(other);
      return nodes_[other].kind == fresh.kind && nodes_[other].parameter == fresh.parameter &&
             std::equal(from.begin(), from.end(), theirs.begin(), theirs.end());
    });
    if (id != next()) return id;
    fresh.first = to_index(operands_.size());
    fresh.count = to_index(from.size());
    for (const node_id each : from) operands_.push_back(each);
    nodes_.push_back(fresh);
    return id;
  }

  buffer<node> nodes_;
  buffer<node_id> operands_;
  buffer<node_id> list_;
  buffer<small_fraction> fractions_;
  buffer<std::pair<constant, std::string>> literals_;
  buffer<std::any> originals_;
  hash_index index_;
};

/// Marks the nodes that `roots` depend on, themselves included. It does not look inside a constant unless asked to.
[[nodiscard]] inline std::vector<char> reachable(const graph& nodes, std::span<const node_id> roots,
                                                 bool inside_constants) {
  heed_limits(nodes.size());
  std::vector<char> marked(nodes.size(), 0);
  for (const node_id id : roots) marked[id] = 1;
  for (auto id = static_cast<node_id>(nodes.size()); id-- > 0;) {
    if (marked[id] == 0 || (nodes[id].is_constant && !inside_constants)) continue;
    for (const node_id operand : nodes.operands(id)) {
      if (operand != no_node) marked[operand] = 1;
    }
  }
  return marked;
}

#ifdef VERIROOT_COMPILED
extern template interval<double> apply(op, int, const interval<double>&, const interval<double>&,
                                       const interval<double>&);
extern template interval<double> enclose_constant(const constant_node&);
#endif

}  // namespace veriroot::detail
VERIROOT_LEAN_END

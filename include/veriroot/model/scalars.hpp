// The scalars of a model and their arithmetic. A fault is thrown as std::invalid_argument; the caller knows its place.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>
#include <veriroot/expression/problem.hpp>
#include <veriroot/model/limits.hpp>
#include <veriroot/model/powers.hpp>
#include <veriroot/number/interruption.hpp>

namespace veriroot::detail::reader {

[[noreturn]] inline void reject(const std::string& cause) { throw std::invalid_argument(cause); }

// An interval is kept as its two ends. After 'in', and in inf, mid and sup, it is the set between them. Anywhere else,
// even as the end of another interval, it is one unknown value.
struct scalar {
  enum class sort : std::uint8_t { node, range, plus_infinity, minus_infinity };
  node_id id = graph::zero;  // of a node, or of a range
  sort kind = sort::node;
};

class scalar_algebra {
 public:
  // `place` follows the reading, for warnings.
  scalar_algebra(problem& task, const offset& place, bool is_complex)
      : nodes_(&task.nodes), powers_(task), place_(&place), is_complex_(is_complex) {}

  [[nodiscard]] bool is_complex() const { return is_complex_; }

  [[nodiscard]] graph& nodes() const { return *nodes_; }
  [[nodiscard]] const power_rules& powers() const { return powers_; }

  // Refuses at once what is sure to pass the limit.
  void foresee(std::int64_t steps) const {
    if (steps > most_steps - steps_) {
      reject("written out, the model passes the limit of " + std::to_string(most_steps) + " operations");
    }
  }
  // Counts work against the limit, before it is done.
  void charge(std::int64_t steps) {
    foresee(steps);
    steps_ += steps;
    heed_limits(static_cast<std::size_t>(steps));
  }

  scalar integer(std::int64_t value) { return {nodes_->number(small_fraction{value, 1})}; }

  [[nodiscard]] maybe_fraction fraction(scalar x) const {
    return x.kind == scalar::sort::node ? nodes_->fraction(x.id) : std::nullopt;
  }

  [[nodiscard]] std::int64_t whole_number(scalar x) const {
    constexpr std::int64_t largest = 1'000'000'000'000;
    const maybe_fraction known = fraction(x);
    if (!known || known->denominator != 1) reject("a constant integer is needed here");
    if (known->numerator > largest || known->numerator < -largest) reject("this integer is too large");
    return known->numerator;
  }

  node_id node_of(scalar x) {
    if (x.kind == scalar::sort::node) return x.id;
    if (x.kind != scalar::sort::range) reject("infinity can only be a bound of an interval");
    range& known = ranges_[x.id];
    if (known.value == no_node) known.value = nodes_->uncertain(known.ends.lower, known.ends.upper);
    return known.value;
  }

  void require_constant(scalar x) const {
    if (x.kind != scalar::sort::node || (*nodes_)[x.id].is_constant) return;
    reject("a constant is needed here, but this depends on a variable or is not defined");
  }

  [[nodiscard]] bool is_uncertain(node_id end) const { return end != no_node && (*nodes_)[end].is_uncertain; }

  // The ends of an interval as a set, or a number twice. They are exact, but may depend on unknown values.
  [[nodiscard]] variable_bounds ends_of(scalar x) {
    require_constant(x);
    if (x.kind != scalar::sort::range && is_uncertain(node_of(x))) {
      reject("the ends of this set are not known: only + - * and / carry them; write it as [lower, upper]");
    }
    if (x.kind == scalar::sort::range && has_loose_ends(x.id)) {
      reject("the ends of this set are not known, as it uses one interval twice; write it as [lower, upper]");
    }
    return outer_ends(x);
  }

  // What stands after 'in'.
  [[nodiscard]] variable_bounds set_of(scalar x) {
    const variable_bounds ends = ends_of(x);
    if (x.kind == scalar::sort::range && ranges_[x.id].names == naming::mixed) {
      reject("an interval constant beside another interval may mean one value or all; write the set as [lower, upper]");
    }
    return ends;
  }

  void note_name(scalar x) {
    if (x.kind == scalar::sort::range) ranges_[x.id].names = std::max(ranges_[x.id].names, naming::named);
  }

  scalar between(scalar lower, scalar upper) {
    if (lower.kind == scalar::sort::plus_infinity || upper.kind == scalar::sort::minus_infinity) {
      reject("this interval is empty: it starts at +infinity or ends at -infinity");
    }
    const node_id low = lower.kind == scalar::sort::minus_infinity ? no_node : constant_node(lower);
    const node_id high = upper.kind == scalar::sort::plus_infinity ? no_node : constant_node(upper);
    if (low != no_node && high != no_node && (*nodes_)[low].range.lower() > (*nodes_)[high].range.upper()) {
      reject("this interval is reversed: its lower bound is above its upper bound");
    }
    return add_range({.ends = {low, high}});
  }

  // The same interval as another unknown value.
  scalar independent_copy(scalar x) {
    if (x.kind != scalar::sort::range) return x;
    return add_range({.ends = ranges_[x.id].ends, .is_loose = has_loose_ends(x.id)});
  }

  scalar negate(scalar x) {
    if (x.kind == scalar::sort::plus_infinity) return {0, scalar::sort::minus_infinity};
    if (x.kind == scalar::sort::minus_infinity) return {0, scalar::sort::plus_infinity};
    const node_id value = nodes_->negate(node_of(x));
    if (x.kind == scalar::sort::node) return {value};
    const auto minus = [this](node_id end) { return end == no_node ? end : nodes_->negate(end); };
    const variable_bounds ends = ranges_[x.id].ends;
    return add_range({.ends = {minus(ends.upper), minus(ends.lower)}, .value = value, .left = x.id});
  }

  // `sign` is one of + - * / ^.
  scalar combine(char sign, scalar a, scalar b) {
    heed_limits(operations_in_a_node);
    const node_id left = node_of(a);
    const node_id value = operate(sign, left, node_of(b));
    const bool has_range = a.kind == scalar::sort::range || b.kind == scalar::sort::range;
    if (!has_range || sign == '^' || !(*nodes_)[value].is_constant || !is_uncertain(value)) return {value};
    if (!has_finite_ends(a) || !has_finite_ends(b)) return {value};
    // In c + [0, c], the set c and the value c would be taken for unrelated.
    if (a.kind == b.kind && (has_uncertain_ends(a) || has_uncertain_ends(b))) return {value};
    // The result is defined throughout, and monotone in each operand, so its extremes lie at corners.
    const variable_bounds x = outer_ends(a);
    const variable_bounds y = outer_ends(b);
    const node_id first = operate(sign, x.lower, y.lower);
    variable_bounds ends{first, first};
    for (const node_id corner :
         {operate(sign, x.lower, y.upper), operate(sign, x.upper, y.lower), operate(sign, x.upper, y.upper)}) {
      ends = {nodes_->make(op::min, 0, ends.lower, corner, corner),
              nodes_->make(op::max, 0, ends.upper, corner, corner)};
    }
    const bool defined = (*nodes_)[ends.lower].is_constant && (*nodes_)[ends.upper].is_constant;
    const auto origin = [](scalar from) { return from.kind == scalar::sort::range ? from.id : no_node; };
    return defined ? add_range({.ends = ends, .value = value, .left = origin(a), .right = origin(b)}) : scalar{value};
  }

 private:
  // Making a node takes about as long as so many arithmetic operations.
  static constexpr std::size_t operations_in_a_node = 16;

  // Whether a range comes from an interval constant, and from another interval too.
  enum class naming : std::uint8_t { none, named, mixed };

  struct range {
    variable_bounds ends;
    node_id value = no_node;  // made when it is first used as a number
    node_id left = no_node;   // the ranges that it was computed from
    node_id right = no_node;
    bool is_loose = false;  // it is a copy of one with loose ends
    naming names = naming::none;
    std::uint32_t last_walk = 0;
  };

  scalar add_range(const range& fresh) {
    const auto [lower, upper] = fresh.ends;
    if (lower == upper && lower != no_node && !is_uncertain(lower)) return {lower};
    const auto names_of = [this](node_id from) { return from == no_node ? naming::none : ranges_[from].names; };
    const naming names = std::max(names_of(fresh.left), names_of(fresh.right));
    const bool has_two = fresh.left != no_node && fresh.right != no_node;
    ranges_.push_back(fresh);
    ranges_.back().names = has_two && names != naming::none ? naming::mixed : names;
    return {static_cast<node_id>(ranges_.size() - 1), scalar::sort::range};
  }

  node_id constant_node(scalar x) {
    require_constant(x);
    return node_of(x);
  }

  [[nodiscard]] variable_bounds outer_ends(scalar x) const {
    return x.kind == scalar::sort::range ? ranges_[x.id].ends : variable_bounds{x.id, x.id};
  }

  // Arithmetic on ends gives the exact set of values if no interval enters twice, and otherwise may give more.
  bool has_loose_ends(node_id id) {
    ++walks_;
    for (open_.assign(1, id); !open_.empty();) {
      range& here = ranges_[open_.back()];
      open_.pop_back();
      if (here.is_loose || std::exchange(here.last_walk, walks_) == walks_) return true;
      for (const node_id from : {here.left, here.right}) {
        if (from == no_node) continue;
        charge(1);
        open_.push_back(from);
      }
    }
    return false;
  }

  [[nodiscard]] bool has_uncertain_ends(scalar x) const {
    return is_uncertain(outer_ends(x).lower) || is_uncertain(outer_ends(x).upper);
  }

  [[nodiscard]] bool has_finite_ends(scalar x) const {
    if (x.kind == scalar::sort::node) return (*nodes_)[x.id].is_constant && !(*nodes_)[x.id].is_uncertain;
    return ranges_[x.id].ends.lower != no_node && ranges_[x.id].ends.upper != no_node;
  }

  node_id operate(char sign, node_id a, node_id b) {
    switch (sign) {
      case '+': return nodes_->add(a, b);
      case '-': return nodes_->subtract(a, b);
      case '*': return nodes_->multiply(a, b);
      case '/': return nodes_->divide(a, b);
      default: return powers_.raise(a, b, *place_);
    }
  }

  graph* nodes_;
  power_rules powers_;
  const offset* place_;
  bool is_complex_;
  std::vector<range> ranges_;
  std::vector<node_id> open_;
  std::uint32_t walks_ = 0;
  std::int64_t steps_ = 0;
};

}  // namespace veriroot::detail::reader

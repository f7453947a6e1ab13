// The scalars of a model and their arithmetic. A fault is thrown as std::invalid_argument; the caller knows its place.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <vector>
#include <veriroot/expression/problem.hpp>
#include <veriroot/io/reader/limits.hpp>
#include <veriroot/number/interruption.hpp>

namespace veriroot::detail::reader {

[[noreturn]] inline void reject(const std::string& cause) { throw std::invalid_argument(cause); }

// An interval is kept as its two ends, because it may become a domain, or else one unknown value.
struct scalar {
  enum class sort : std::uint8_t { node, range, plus_infinity, minus_infinity };
  node_id id = graph::zero;  // of a node, or of a range
  sort kind = sort::node;
};

class scalar_algebra {
 public:
  explicit scalar_algebra(graph& nodes) : nodes_(&nodes) {}

  [[nodiscard]] graph& nodes() const { return *nodes_; }

  // Counts work against the limit, before it is done.
  void charge(std::int64_t steps) {
    if (steps > most_steps - steps_) {
      reject("written out, the model passes the limit of " + std::to_string(most_steps) + " operations");
    }
    steps_ += steps;
    heed_limits(static_cast<std::size_t>(steps));
  }
  // Refuses at once what is sure to pass the limit.
  void foresee(std::int64_t steps) {
    charge(steps);
    steps_ -= steps;
  }

  scalar integer(std::int64_t value) { return {nodes_->number(small_fraction{value, 1})}; }

  [[nodiscard]] std::int64_t whole_number(scalar x) const {
    constexpr std::int64_t largest = 1'000'000'000'000;
    const maybe_fraction known = x.kind == scalar::sort::node ? nodes_->fraction(x.id) : std::nullopt;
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

  [[nodiscard]] bool is_constant(scalar x) const { return x.kind != scalar::sort::node || (*nodes_)[x.id].is_constant; }

  void require_constant(scalar x) const {
    if (!is_constant(x)) reject("a constant is needed here, but this depends on a variable or is not defined");
  }

  // The ends of an interval, or a number twice.
  [[nodiscard]] variable_bounds ends_of(scalar x) const {
    require_constant(x);
    if (x.kind == scalar::sort::range) return ranges_[x.id].ends;
    if (x.kind != scalar::sort::node) reject("infinity can only be a bound of an interval");
    if ((*nodes_)[x.id].is_uncertain) reject("a bound may use interval constants only with + - and *");
    return {x.id, x.id};
  }

  scalar between(scalar lower, scalar upper) {
    if (lower.kind == scalar::sort::plus_infinity || upper.kind == scalar::sort::minus_infinity) {
      reject("this interval is empty: it starts at +infinity or ends at -infinity");
    }
    const node_id low = lower.kind == scalar::sort::minus_infinity ? no_node : ends_of(lower).lower;
    const node_id high = upper.kind == scalar::sort::plus_infinity ? no_node : ends_of(upper).upper;
    if (low != no_node && high != no_node && (*nodes_)[low].range.lower() > (*nodes_)[high].range.upper()) {
      reject("this interval is reversed: its lower bound is above its upper bound");
    }
    return add_range({low, high}, no_node);
  }

  // The same interval as another unknown value.
  scalar independent_copy(scalar x) {
    return x.kind == scalar::sort::range ? add_range(ranges_[x.id].ends, no_node) : x;
  }

  scalar negate(scalar x) {
    if (x.kind == scalar::sort::plus_infinity) return {0, scalar::sort::minus_infinity};
    if (x.kind == scalar::sort::minus_infinity) return {0, scalar::sort::plus_infinity};
    const node_id value = nodes_->negate(node_of(x));
    if (x.kind == scalar::sort::node) return {value};
    const auto minus = [this](node_id end) { return end == no_node ? end : nodes_->negate(end); };
    const variable_bounds ends = ranges_[x.id].ends;
    return add_range({minus(ends.upper), minus(ends.lower)}, value);
  }

  // `sign` is one of + - * / ^.
  scalar combine(char sign, scalar a, scalar b) {
    const node_id left = node_of(a);
    const node_id value = operate(sign, left, node_of(b));
    const bool has_range = a.kind == scalar::sort::range || b.kind == scalar::sort::range;
    if (!has_range || sign == '^' || !(*nodes_)[value].is_constant || !has_finite_ends(a) || !has_finite_ends(b)) {
      return {value};
    }
    // The result is defined throughout, and monotone in each operand, so its extremes lie at corners.
    const variable_bounds x = ends_of(a);
    const variable_bounds y = ends_of(b);
    const node_id first = operate(sign, x.lower, y.lower);
    variable_bounds ends{first, first};
    for (const node_id corner :
         {operate(sign, x.lower, y.upper), operate(sign, x.upper, y.lower), operate(sign, x.upper, y.upper)}) {
      ends = {nodes_->make(op::min, 0, ends.lower, corner, corner),
              nodes_->make(op::max, 0, ends.upper, corner, corner)};
    }
    const bool defined = (*nodes_)[ends.lower].is_constant && (*nodes_)[ends.upper].is_constant;
    return defined ? add_range(ends, value) : scalar{value};
  }

 private:
  struct range {
    variable_bounds ends;
    node_id value = no_node;  // made when it is first used as a number
  };

  scalar add_range(variable_bounds ends, node_id value) {
    if (ends.lower == ends.upper && ends.lower != no_node) return {ends.lower};
    ranges_.push_back({ends, value});
    return {static_cast<node_id>(ranges_.size() - 1), scalar::sort::range};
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
      default: break;
    }
    if ((*nodes_)[b].is_constant && mig((*nodes_)[b].range) > largest_power) {
      reject("this power is beyond the limit of " + std::to_string(largest_power));
    }
    return nodes_->general_power(a, b);
  }

  graph* nodes_;
  std::vector<range> ranges_;
  std::int64_t steps_ = 0;
};

}  // namespace veriroot::detail::reader

// The nodes of a graph along a path, as a few exact leading terms and a remainder.
#pragma once

#include <optional>
#include <veriroot/algebra/forms.hpp>
#include <veriroot/algebra/scales.hpp>
#include <veriroot/expression/differentiate.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// The path gives each variable as a formula in t. A node's formula equals it at each t in (0, reach] where it is
/// defined. One instance serves poles, edges, kinks and multiple zeros, with x = c + t, and tails, with x = 1 / t.
class path_series final : public expander {
 public:
  scales order;

  /// It keeps so many orders of each node exactly. `path` is in terms of `path_parameter`.
  path_series(algebra& rules, const buffer<formula>& path, double reach, int orders)
      : expander(rules, path), order(rules, path.size(), reach), orders_(orders) {}

  /// Whether an operation that was expanded is proven to be undefined on the whole path.
  [[nodiscard]] bool is_undefined() const { return is_undefined_; }

  [[nodiscard]] std::optional<int> sign(const formula& a) override {
    if (a.empty()) return 0;
    const interval<double> range = order.lead_of(a).range;
    return holds_zero(range) ? std::nullopt : std::optional(range.lower() > 0 ? 1 : -1);
  }

  /// Keeps the first orders, as far as they are exact, and bounds the rest by a remainder.
  [[nodiscard]] formula tidied(const formula& a) override {
    formula kept;
    formula rest = a;
    for (int count = 0; !rest.empty();) {
      const power_product scale = order.largest(rest);
      const formula coefficient = order.coefficient_of(rest, scale);
      if (count == orders_ || !order.is_exact(coefficient)) return plus(kept, bounded(order.range(rest, scale), scale));
      add_multiple(rest, coefficient, -1, scale);
      const formula simpler = is_number(coefficient) ? coefficient : ring.simplified(coefficient);
      add_multiple(kept, simpler, 1, scale);
      count += simpler.empty() ? 0 : 1;
    }
    return kept;
  }

 private:
  using number = interval<double>;

  /// Some member of `range`, times a scale. An operation whose range is empty is undefined.
  [[nodiscard, gnu::noinline]] formula bounded(const number& range, const power_product& scale = {}) {
    is_undefined_ = is_undefined_ || range.is_empty();
    return range.is_empty() ? formula() : scaled(order.remainder(range), 1, scale);
  }
  [[nodiscard, gnu::noinline]] formula bounded_call(op kind, const number& a, const power_product& scale = {}) {
    return bounded(apply(kind, 0, a, a, a), scale);
  }
  [[nodiscard, gnu::noinline]] formula product(const formula& a, const formula& b) { return tidied(times(a, b)); }

  /// Taylor's formula about 0, with Lagrange's remainder, for exp w, sin w, cos w, atan w, and for log(1 + w) and
  /// (1 + w)^q where 1 + w > 0. The k-th derivative of the arctangent is at most (k - 1)! in size.
  [[nodiscard, gnu::noinline]] formula maclaurin(op kind, const formula& w, small_fraction q = {}) {
    buffer<rational> sizes(1, 1);  // Those of the coefficients, as if none were 0.
    for (std::int64_t k = 1; k <= orders_; ++k) {
      const rational last = kind == op::power ? sizes.back() * (rational(q) + (1 - k)) : sizes.back();
      sizes.push_back((kind == op::log || kind == op::atan ? rational(1) : last) / k);
    }
    const number between = hull(number(), order.range(w));
    number factor(-1, 1);
    if (kind == op::exp) factor = exp(between);
    if (kind == op::power || kind == op::log) {
      factor = pow(1 + between, range_of(q) - orders_) * (kind == op::log && orders_ % 2 == 0 ? -1 : 1);
    }
    formula sum = bounded(sizes.back().range() * factor);
    for (int k = orders_; k-- > 0;) {
      const int phase = (kind == op::cos ? k + 1 : k) % 4;
      int way = phase % 2 == 0 ? 0 : 2 - phase;
      if (kind == op::exp || kind == op::power) way = 1;
      if (kind == op::log) way = k == 0 ? 0 : 2 * (k % 2) - 1;
      sum = tidied(plus(times(sum, w), formula_of(sizes[static_cast<std::size_t>(k)]), way));
    }
    return sum;
  }

  /// The w with a = (its leading term) (1 + w). Requires an exact term whose range does not hold 0, so that 1 + w > 0.
  [[nodiscard, gnu::noinline]] formula relative(const formula& a, const leading_term& lead) {
    const formula rest = plus(scaled(a, 1, over({}, lead.scale)), lead.coefficient, -1);
    return product(rest, ring.power(lead.coefficient, {-1, 1}));
  }

  [[nodiscard]] formula power(const formula& a, small_fraction q) override {  // NOLINT(misc-no-recursion)
    if (q.denominator == 1 && q.numerator >= 0) {
      if (q.numerator == 0) return formula_of(1);
      const formula half = power(a, {q.numerator / 2, 1});
      return q.numerator % 2 == 0 ? product(half, half) : product(product(half, half), a);
    }
    if (a.empty() && q.numerator > 0) return {};
    const leading_term lead = order.lead_of(a);
    const power_product scale = times({}, lead.scale, q);
    if (!lead.is_exact || holds_zero(lead.range) || (q.denominator != 1 && lead.range.lower() < 0)) {
      return bounded(algebra::power_range(lead.range, q), scale);
    }
    return product(scaled(ring.power(lead.coefficient, q), 1, scale), maclaurin(op::power, relative(a, lead), q));
  }

  [[nodiscard, gnu::noinline]] formula logarithm(const formula& a) {
    const leading_term lead = order.lead_of(a);
    if (exponent_in(lead.scale, order.l).numerator != 0) throw intractable{};
    formula sum = ring.exponent_of(lead.scale);
    add_multiple(sum, formula_of_atom(order.l), rational(exponent_in(lead.scale, order.t)) * -1);
    if (!lead.is_exact || !(lead.range.lower() > 0)) return tidied(plus(sum, bounded_call(op::log, lead.range)));
    return tidied(plus(plus(sum, ring.log(lead.coefficient)), maclaurin(op::log, relative(a, lead))));
  }

  /// The summands that grow become a scale, in which exp(q l) is t^-q.
  [[nodiscard, gnu::noinline]] formula exponential(const formula& a) {
    formula large = a;
    large.erase_if([&](const summand& each) { return !order.grows(order.scale_of(each)); });
    const formula rest = plus(a, large, -1);
    const power_product only_l(1, {order.l});
    const small_fraction q = as_exponent(order.coefficient_of(large, only_l)).value_or(small_fraction{});
    add_multiple(large, formula_of(q, only_l), -1);
    const formula scale = times(ring.exp(large), formula_of_atom(order.t, {-q.numerator, q.denominator}));
    const formula start = order.coefficient_of(rest, {});
    if (!order.is_exact(start)) return product(scale, bounded_call(op::exp, order.range(rest)));
    return product(times(scale, ring.exp(start)), maclaurin(op::exp, plus(rest, start, -1)));
  }

  /// Sine, cosine and arctangent, by their addition theorems. atan a = atan c + atan((a - c) / (1 + a c)) needs a
  /// positive denominator, and atan a = sign(a) pi / 2 - atan(1 / a) needs a sign.
  [[nodiscard, gnu::noinline]] formula circular(op kind, const formula& a,
                                                bool may_invert = true) {  // NOLINT(misc-no-recursion)
    const bool is_large = !a.empty() && order.grows(order.largest(a));
    if (const std::optional<int> side = is_large && may_invert && kind == op::atan ? sign(a) : std::nullopt) {
      return tidied(plus(ring.pi_times(small_fraction{*side, 2}), circular(kind, power(a, {-1, 1}), false), -1));
    }
    const formula start = order.coefficient_of(a, {});
    if (is_large || !order.is_exact(start)) return bounded_call(kind, order.range(a));
    const formula w = plus(a, start, -1);
    if (kind == op::atan) {
      const formula below = tidied(plus(times(a, start), formula_of(1)));
      if (sign(below) != 1) return bounded_call(kind, order.range(a));
      return tidied(plus(ring.atan(start), maclaurin(kind, product(w, power(below, {-1, 1})))));
    }
    const formula other = times(ring.wave(kind == op::sin ? op::cos : op::sin, start), maclaurin(op::sin, w));
    return tidied(plus(times(ring.wave(kind, start), maclaurin(op::cos, w)), other, kind == op::sin ? 1 : -1));
  }

  /// A function that is given by rules. A step is constant between two multiples of 1/2. Any other has Taylor's formula
  /// if it is smooth from the start of its argument on, and otherwise only its range.
  [[nodiscard, gnu::noinline]] formula called(int function, const formula& a, const formula& b) {
    graph& nodes = ring.nodes;
    const formula start = order.coefficient_of(a, {});
    const formula w = plus(a, start, -1);
    const number reach = order.range(w);
    const number between = hull(order.range(start), order.range(a));
    const node_id parameter = ring.node_of(b);
    if (!nodes[parameter].is_constant) throw intractable{};
    const bool is_near = order.is_exact(start) && reach.is_bounded();
    if (is_near && function_id(function)->is_step && mag(reach) < 0.5) {
      const maybe_fraction halves = as_exponent(scaled(start, 2));
      if (const std::optional<int> side = halves && halves->denominator == 1 ? sign(w) : std::nullopt) {
        return ring.call(op::call, plus(start, formula_of(small_fraction{*side, 4})), function, b);
      }
    }
    if (!is_near || validity_on(op::call, function, between, nodes[parameter].range) != validity::lipschitz) {
      return bounded(apply(op::call, function, order.range(a), nodes[parameter].range, reach));
    }
    forms at(ring, buffer<formula>(1, start));
    differentiator derive(nodes);
    node_id derivative = nodes.make(op::call, function, nodes.variable(0), parameter, parameter);
    formula sum;
    formula weight = formula_of(1);  // w^k / k!
    for (std::int64_t k = 1; k <= orders_; ++k) {
      add_multiple(sum, times(at.of(derivative), weight));
      weight = scaled(product(weight, w), rational(1) / k);
      const buffer<partial_node> next = derive.gradient(derivative);
      derivative = next.empty() ? graph::zero : next[0].derivative;
    }
    const number last = evaluate(nodes, std::array{derivative}, box<double>(1, between))[0];
    return tidied(plus(sum, times(weight, bounded(last.is_empty() ? number::entire() : last))));
  }

  /// An operation with branches comes here only if its branch is not known.
  [[nodiscard]] formula function(op kind, int parameter, const formula& a, const formula& b,
                                 const formula& c) override {
    if (kind == op::call) return called(parameter, a, b);
    if (kind == op::exp) return exponential(a);
    if (kind == op::log) return logarithm(a);
    if (kind == op::sin || kind == op::cos || kind == op::atan) return circular(kind, a);
    if (kind == op::sign || kind == op::atan2) return bounded(number(-1, 1) * (kind == op::sign ? 1 : 4));
    if (kind == op::select) return tidied(plus(c, times(plus(b, c, -1), bounded({0, 1}))));
    const bool compares = kind == op::min || kind == op::max;
    const leading_term lead = order.lead_of(compares ? tidied(plus(a, b, -1)) : a);
    if (kind == op::root && parameter > 0) {
      return bounded(apply(kind, parameter, lead.range, lead.range, lead.range), times({}, lead.scale, {1, parameter}));
    }
    if (kind == op::real_power && lead.range.upper() < 0) return bounded(number::empty());
    if (!compares && kind != op::abs) throw intractable{};
    if (!compares) return bounded_call(kind, lead.range, lead.scale);
    // min(a, b) = b + min(a - b, 0), and likewise max.
    return tidied(plus(b, bounded(apply(kind, 0, lead.range, number(), number()), lead.scale)));
  }

  int orders_;
  bool is_undefined_ = false;
};

/// The t of the series along a path with so many variables.
[[nodiscard]] inline formula path_parameter(algebra& ring, std::size_t variables, std::int64_t exponent = 1) {
  return formula_of_atom(ring.nodes.variable(variables), {exponent, 1});
}

}  // namespace veriroot::detail
VERIROOT_LEAN_END

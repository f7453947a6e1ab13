// The number type that records what is done to it.
#pragma once

#include <atomic>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <veriroot/autodiff/autodiff.hpp>
#include <veriroot/expression/valued_graph.hpp>
#include <veriroot/number/condition.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// While one of these lives, the calling thread's expressions are nodes of its graph.
class recording {
 public:
  /// `positive_bases` says that what is recorded counts only where the base of each real power is positive.
  /// `ranges`, if given, holds each variable that has only one value, and is the whole line for the others.
  explicit recording(graph& nodes, bool positive_bases = false, std::span<const interval<double>> ranges = {})
      : nodes_(&nodes), outer_(std::exchange(innermost(), this)), positive_bases_(positive_bases), ranges_(ranges) {
    static std::atomic<std::uint32_t> count{0};
    serial_ = ++count;
  }
  recording(const recording&) = delete;
  recording& operator=(const recording&) = delete;
  ~recording() { innermost() = outer_; }

  [[nodiscard]] static const recording& current() {
    if (innermost() == nullptr) misuse();
    return *innermost();
  }
  [[noreturn]] static void misuse() {
    throw std::logic_error("veriroot: a value made from f's argument was used in another call or on another thread");
  }
  [[nodiscard]] graph& nodes() const { return *nodes_; }
  [[nodiscard]] std::uint32_t serial() const { return serial_; }

  /// An exponent that the variables with only one value make an integer is that integer, so the base may be negative.
  [[nodiscard]] node_id power(node_id base, node_id exponent) const {
    if (!ranges_.empty() && !nodes()[exponent].is_constant && nodes()[exponent].is_total) {
      const interval<double> value = range_of(exponent, 0);
      if (std::floor(value.lower()) == value.upper()) exponent = nodes().number(value.upper());
    }
    return nodes().general_power(base, exponent, positive_bases_);
  }

 private:
  [[nodiscard]] interval<double> range_of(node_id id, int depth) const {  // NOLINT(misc-no-recursion)
    constexpr int deepest = 8;
    const node& here = nodes()[id];
    if (here.kind == op::variable) return ranges_[static_cast<std::size_t>(here.parameter)];
    if (here.is_constant || depth == deepest) return here.is_constant ? here.range : interval<double>::entire();
    return operate<interval<double>>(nodes(), id, [&](node_id of) { return range_of(of, depth + 1); });
  }

  static recording*& innermost() {
    thread_local recording* active = nullptr;
    return active;
  }

  graph* nodes_;
  recording* outer_;
  bool positive_bases_;
  std::span<const interval<double>> ranges_;
  std::uint32_t serial_ = 0;
};

// All recording goes through these two, so that veriroot::compiled can hold the code of the graph.

/// The node of an operation. `linear` stands for a + parameter b, with a parameter of 1 or -1.
template <std::same_as<node_id> Id>
[[nodiscard]] Id recorded_operation(op kind, int parameter, Id a, Id b, Id c) {
  const recording& scope = recording::current();
  if (kind == op::variable) return scope.nodes().variable(static_cast<std::size_t>(parameter));
  if (kind == op::linear) return parameter > 0 ? scope.nodes().add(a, b) : scope.nodes().subtract(a, b);
  return kind == op::real_power ? scope.power(a, b) : scope.nodes().make(kind, parameter, a, b, c);
}

template <class Number>
[[nodiscard]] node_id recorded_number(const Number& value) {
  return recording::current().nodes().number(value);
}

#ifdef VERIROOT_COMPILED
extern template node_id recorded_operation(op, int, node_id, node_id, node_id);
extern template node_id recorded_number(const constant&);
extern template node_id recorded_number(const double&);
#endif

class expression {
 public:
  /// Zero.
  expression() = default;
  // NOLINTBEGIN(*-explicit-*)
  template <class Number>
  requires std::is_arithmetic_v<Number> expression(Number value) : expression(of(node_of(value))) {}
  expression(const constant& value) : expression(of(recorded_number(value))) {}
  /// One unknown member of `value`.
  template <interval_number T>
  expression(const interval<T>& value) : expression(of(node_of(value))) {}
  template <interval_number T>
  requires(!std::is_arithmetic_v<T>) expression(const T& value) : expression(interval<T>(value)) {}
  // NOLINTEND(*-explicit-*)

  [[nodiscard, gnu::noinline]] static expression of(node_id id) {
    expression result;
    result.id_ = id;
    result.serial_ = recording::current().serial();
    return result;
  }
  [[nodiscard]] node_id id() const {
    if (id_ > graph::minus_one && serial_ != recording::current().serial()) recording::misuse();
    return id_;
  }

  using operand = const expression&;
  friend expression operator+(operand a) { return a; }
  friend expression operator-(operand a) { return made(op::linear, {}, a, -1); }
  friend expression operator+(operand a, operand b) { return made(op::linear, a, b, 1); }
  friend expression operator-(operand a, operand b) { return made(op::linear, a, b, -1); }
  friend expression operator*(operand a, operand b) { return made(op::multiply, a, b); }
  friend expression operator/(operand a, operand b) { return made(op::divide, a, b); }
  expression& operator+=(operand b) { return *this = *this + b; }
  expression& operator-=(operand b) { return *this = *this - b; }
  expression& operator*=(operand b) { return *this = *this * b; }
  expression& operator/=(operand b) { return *this = *this / b; }

  friend condition<expression> operator<(operand a, operand b) { return {a - b, true}; }
  friend condition<expression> operator<=(operand a, operand b) { return {a - b, false}; }
  friend condition<expression> operator>(operand a, operand b) { return {b - a, true}; }
  friend condition<expression> operator>=(operand a, operand b) { return {b - a, false}; }

  friend expression sqr(operand a) { return made(op::power, a, a, 2); }
  friend expression pow(operand a, operand b) { return made(op::real_power, a, b); }
  friend expression rootn(operand a, int k) { return k == 2 ? sqrt(a) : made(op::root, a, a, k); }
  friend expression sqrt(operand a) { return made(op::sqrt, a, a); }
  friend expression exp(operand a) { return made(op::exp, a, a); }
  friend expression log(operand a) { return made(op::log, a, a); }
  friend expression sin(operand a) { return made(op::sin, a, a); }
  friend expression cos(operand a) { return made(op::cos, a, a); }
  friend expression tan(operand a) { return made(op::tan, a, a); }
  friend expression asin(operand a) { return made(op::asin, a, a); }
  friend expression acos(operand a) { return made(op::acos, a, a); }
  friend expression atan(operand a) { return made(op::atan, a, a); }
  friend expression sinh(operand a) { return made(op::sinh, a, a); }
  friend expression cosh(operand a) { return made(op::cosh, a, a); }
  friend expression tanh(operand a) { return made(op::tanh, a, a); }
  friend expression asinh(operand a) { return made(op::asinh, a, a); }
  friend expression acosh(operand a) { return made(op::acosh, a, a); }
  friend expression atanh(operand a) { return made(op::atanh, a, a); }
  friend expression abs(operand a) { return made(op::abs, a, a); }
  friend expression sign(operand a) { return made(op::sign, a, a); }
  friend expression atan2(operand y, operand x) { return made(op::atan2, y, x); }
  friend expression min(operand a, operand b) { return made(op::min, a, b); }
  friend expression max(operand a, operand b) { return made(op::max, a, b); }
  /// a where the condition holds and b elsewhere. It is defined where the condition and both branches are.
  friend expression if_else(const condition<expression>& test, operand a, operand b) {
    return of(recorded_operation(op::select, test.strict ? 1 : 0, test.difference.id(), a.id(), b.id()));
  }

  friend expression call(function_id function, operand x, operand p) { return made(op::call, x, p, function.number()); }

 private:
  static graph& nodes() { return recording::current().nodes(); }
  [[gnu::noinline]] static expression made(op kind, operand a, operand b, int parameter = 0) {
    return of(recorded_operation(kind, parameter, a.id(), b.id(), b.id()));
  }

  template <class Number>
  requires std::is_arithmetic_v<Number>
  static node_id node_of(Number value) {
    if constexpr (std::same_as<Number, double> || (std::is_integral_v<Number> && sizeof(Number) <= 4)) {
      return recorded_number(static_cast<double>(value));
    } else {
      return recorded_number(exact(value));
    }
  }

  template <interval_number T>
  static node_id node_of(const interval<T>& value) {
    if (value.is_empty()) return nodes().function(op::sqrt, graph::minus_one);
    const auto end = [](const T& x, [[maybe_unused]] rounding direction) {
      if constexpr (std::is_arithmetic_v<T>) {
        return node_of(x);
      } else {
        // Over T itself the node stands for `value` as it is. These digits serve the other types.
        return nodes().number(decimal(to_decimal(x, working_precision<T>(), direction)));
      }
    };
    const node_id lower = value.is_bounded_below() ? end(value.lower(), rounding::down) : no_node;
    const node_id upper = value.is_bounded_above() ? end(value.upper(), rounding::up) : no_node;
    return nodes().uncertain(lower, upper, value);
  }

  node_id id_ = graph::zero;
  std::uint32_t serial_ = 0;
};

template <class Rules>
[[nodiscard]] expression recorded_call(std::type_identity<Rules> /*rules*/, const expression& x, const expression& p) {
  static constexpr function_entry entry = [] {
    function_entry made{Rules::name, carried<Rules, double>::rules, carried<Rules, dyadic>::rules,
                        derivative_by<Rules, expression>};
    if constexpr (std::derived_from<Rules, has_equivalent>) {
      made.equivalent = [](const expression& a) -> expression { return Rules::equivalent(a); };
    }
    made.is_step = std::derived_from<Rules, has_steps>;
    return made;
  }();
  static const function_id function = function_id::enter(entry);
  if (!recording::current().nodes()[p.id()].is_constant) {
    throw std::invalid_argument("veriroot: the order or parameter of " + std::string(entry.name) +
                                " must be a constant");
  }
  return call(function, x, p);
}

}  // namespace veriroot::detail
VERIROOT_LEAN_END

// Enclosures of exact constants.
#pragma once

#include <atomic>
#include <concepts>
#include <veriroot/interval/kernels.hpp>
#include <veriroot/number/constant.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

template <interval_number T>
[[nodiscard]] interval<T> evaluate_constant(const constant_node& node) {  // NOLINT(misc-no-recursion)
  if (node.kind == constant_kind::pi) return kernel<T>::pi();
  if (node.kind == constant_kind::ratio) {
    const fraction x{node.numerator, node.denominator};
    return from_ends<T>(codec<T>::write(x, rounding::down), codec<T>::write(x, rounding::up));
  }
  if (node.kind == constant_kind::huge_decimal) {
    const scientific x{node.numerator, node.exponent};
    return from_ends<T>(round_decimal<T>(x, rounding::down), round_decimal<T>(x, rounding::up));
  }
  const interval<T> a = evaluate_constant<T>(*node.left);
  const interval<T> b = evaluate_constant<T>(*node.right);
  if (node.kind == constant_kind::sum) return a + b;
  if (node.kind == constant_kind::difference) return a - b;
  return node.kind == constant_kind::product ? a * b : a / b;
}

/// Over the built-in types an expression is evaluated with spare bits and an unlimited range, and rounded once.
template <std::floating_point T>
[[nodiscard]] interval<T> round_constant(const constant_node& node) {
  if (node.kind == constant_kind::ratio) return evaluate_constant<T>(node);
  const precision_scope<dyadic> scope(2 * working_precision<T>());
  return interval_cast<T>(evaluate_constant<dyadic>(node));
}

template <interval_number T>
interval<T> enclose_constant(const constant_node& node) {
  if constexpr (std::same_as<T, double>) {
    if (!node.cached.load(std::memory_order_acquire)) {
      // Threads that meet here each store a valid bound.
      const interval<double> x = round_constant<double>(node);
      node.cached_lower.store(x.lower(), std::memory_order_relaxed);
      node.cached_upper.store(x.upper(), std::memory_order_relaxed);
      node.cached.store(true, std::memory_order_release);
    }
    return unchecked_interval(node.cached_lower.load(std::memory_order_relaxed),
                              node.cached_upper.load(std::memory_order_relaxed));
  } else if constexpr (std::same_as<T, float>) {
    return interval_cast<float>(enclose_constant<double>(node));
  } else if constexpr (std::floating_point<T>) {
    return round_constant<T>(node);
  } else {
    return evaluate_constant<T>(node);
  }
}

}  // namespace veriroot::detail
VERIROOT_LEAN_END

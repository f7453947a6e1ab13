// Approximate values and derivatives of a caller's f at a point, for the local methods.
#pragma once

#include <concepts>
#include <cstddef>
#include <optional>
#include <type_traits>
#include <vector>
#include <veriroot/autodiff/derivatives.hpp>
#include <veriroot/linalg/approximate.hpp>

namespace veriroot::detail {

/// Built-in floats compute in their own type. Other types compute in intervals, which keep to the working precision
/// and can say "undefined" where the type has no NaN.
template <class T>
using sampled_as = std::conditional_t<std::floating_point<T>, T, interval<T>>;

template <class T>
[[nodiscard]] std::optional<matrix<T>> numbers_of(const matrix<sampled_as<T>>& a) {
  if constexpr (std::floating_point<T>) {
    return all_finite(a) ? std::optional(a) : std::nullopt;
  } else {
    return midpoints(a);
  }
}

/// The `count` values of f at x, if all are defined and finite.
template <class F, class T>
[[nodiscard]] std::optional<std::vector<T>> sample_values(const F& f, const std::vector<T>& x, std::size_t count) {
  const auto y = values_of(f, std::vector<autodiff<sampled_as<T>>>(x.begin(), x.end()));
  require_same_size(y.size(), count, "f's result");
  std::vector<T> values;
  for (const auto& entry : y) {
    if constexpr (std::floating_point<T>) {
      if (!is_finite_number(entry.value())) return std::nullopt;
      values.push_back(entry.value());
    } else {
      if (!is_proper(entry.value())) return std::nullopt;
      values.push_back(nearby(entry.value()));
    }
  }
  return values;
}

template <class F, class T>
[[nodiscard]] std::optional<matrix<T>> sample_jacobian(const F& f, const std::vector<T>& x) {
  const std::vector<sampled_as<T>> at(x.begin(), x.end());
  return numbers_of<T>(first_derivatives(values_of(f, variables_at(at)), x.size()));
}

template <class F, class T>
[[nodiscard]] std::optional<matrix<T>> sample_hessian(const F& f, const std::vector<T>& x) {
  const std::vector<sampled_as<T>> at(x.begin(), x.end());
  return numbers_of<T>(second_derivatives(values_of(f, variables_at(variables_at(at)))[0], x.size()));
}

}  // namespace veriroot::detail

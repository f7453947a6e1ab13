// The Jacobian and the Hessian of a function, at a point or over a box.
#pragma once

#include <cstddef>
#include <vector>
#include <veriroot/autodiff/autodiff.hpp>
#include <veriroot/autodiff/calling.hpp>
#include <veriroot/linalg/box.hpp>
#include <veriroot/linalg/matrix.hpp>

namespace veriroot {

namespace detail {

/// The entries of x as the variables of a differentiation.
template <class List>
[[nodiscard]] std::vector<autodiff<typename List::value_type>> variables_at(const List& x) {
  using variable = autodiff<typename List::value_type>;
  std::vector<variable> variables;
  variables.reserve(x.size());
  for (std::size_t i = 0; i < x.size(); ++i) variables.push_back(variable::variable(x[i], i, x.size()));
  return variables;
}

template <class T>
[[nodiscard]] matrix<T> first_derivatives(const std::vector<autodiff<T>>& values, std::size_t unknowns) {
  matrix<T> result(values.size(), unknowns);
  for (std::size_t i = 0; i < values.size(); ++i) {
    heed_limits(unknowns);
    for (const auto& [j, derivative] : autodiff_access::derivatives(values[i])) {
      if (j < unknowns) result(i, j) = derivative;
    }
  }
  return result;
}

template <class T>
[[nodiscard]] matrix<T> second_derivatives(const autodiff<autodiff<T>>& value, std::size_t unknowns) {
  std::vector<autodiff<T>> gradient;
  gradient.reserve(unknowns);
  for (std::size_t i = 0; i < unknowns; ++i) gradient.push_back(value.derivative(i));
  return first_derivatives(gradient, unknowns);
}

/// A derivative of `whole`, over autodiff in turn. Its formula may be regular where `whole` is not, as 1 / x is for
/// log x, so it counts as regular only if `whole` is smooth.
template <class T, class Whole>
[[nodiscard]] autodiff<T> derived_from(const Whole& whole, const autodiff<T>& entry) {
  if (autodiff_access::level(whole) == regularity::smooth) return entry;
  return autodiff_access::make(entry.value(), autodiff_access::derivatives(entry), regularity::unknown);
}

/// The gradient of an objective, as a system of equations that is only as regular as the objective is smooth.
template <class F>
[[nodiscard]] auto gradient_of(const F& objective) {
  return [&objective]<class T>(const std::vector<autodiff<T>>& x) {
    const auto values = values_of(objective, variables_at(x));
    require_same_size(values.size(), 1, "the objective's value");
    std::vector<autodiff<T>> gradient;
    for (std::size_t i = 0; i < x.size(); ++i) gradient.push_back(derived_from(values[0], values[0].derivative(i)));
    return gradient;
  };
}

template <class T>
concept differentiable_over = interval_number<T> || operand::is_enclosure<T> || operand::is_autodiff<T>;

}  // namespace detail

/// The matrix of the derivatives of f's values (rows) by its unknowns (columns), at x. A scalar f gives one row.
/// Over intervals it encloses every slope of f in the box; a row is entire where f is not proven continuous.
template <class F, detail::differentiable_over T>
[[nodiscard]] matrix<T> jacobian(const F& f, const std::vector<T>& x) {
  const auto values = detail::values_of(f, detail::variables_at(x));
  matrix<T> result = detail::first_derivatives(values, x.size());
  if constexpr (detail::operand::is_enclosure<T>) {
    for (std::size_t i = 0; i < result.rows(); ++i) {
      for (std::size_t j = 0; j < result.cols(); ++j) {
        if (!values[i].is_continuous() || result(i, j).is_empty()) result(i, j) = T::entire();
      }
    }
  } else if constexpr (detail::operand::is_autodiff<T>) {
    for (std::size_t i = 0; i < result.rows(); ++i) {
      for (std::size_t j = 0; j < result.cols(); ++j) result(i, j) = detail::derived_from(values[i], result(i, j));
    }
  }
  return result;
}

template <class F, interval_number T>
[[nodiscard]] matrix<interval<T>> jacobian(const F& f, const box<T>& x) {
  return jacobian(f, std::vector<interval<T>>(x.begin(), x.end()));
}

/// The matrix of the second derivatives of a scalar f at x.
/// Over intervals it encloses them on the box, and is entire if f is not proven smooth there.
template <class F, detail::differentiable_over T>
[[nodiscard]] matrix<T> hessian(const F& f, const std::vector<T>& x) {
  const auto values = detail::values_of(f, detail::variables_at(detail::variables_at(x)));
  detail::require_same_size(values.size(), 1, "the value of a function whose Hessian is asked for");
  if constexpr (detail::operand::is_enclosure<T>) {
    if (!values[0].is_smooth()) return matrix<T>(x.size(), x.size(), T::entire());
  }
  matrix<T> result = detail::second_derivatives(values[0], x.size());
  if constexpr (detail::operand::is_autodiff<T>) {
    for (std::size_t k = 0; k < x.size() * x.size(); ++k)
      result.data()[k] = detail::derived_from(values[0], result.data()[k]);
  }
  return result;
}

template <class F, interval_number T>
[[nodiscard]] matrix<interval<T>> hessian(const F& f, const box<T>& x) {
  return hessian(f, std::vector<interval<T>>(x.begin(), x.end()));
}

}  // namespace veriroot

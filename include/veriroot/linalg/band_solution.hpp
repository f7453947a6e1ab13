// Enclosures of the solutions of a linear system of intervals, in time proportional to the length of its band.
#pragma once

#include <concepts>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>
#include <veriroot/linalg/band_factors.hpp>
#include <veriroot/linalg/singular_value.hpp>

namespace veriroot::detail {

template <class T>
[[nodiscard]] band_matrix<interval<T>> enclosed_band(const sparse_matrix<T>& a) {
  return a.template band<interval<T>>([](const interval<T>& entry) { return entry; });
}

/// If there is a result, every matrix in A is regular, and the result holds every solution of A x = b, as `eliminate`
/// proves. It is sharp for an M-matrix, and good for a diagonally dominant one and for most tridiagonal ones.
template <class T>
[[nodiscard]] std::optional<box<T>> solutions_by_elimination(const sparse_matrix<T>& a, const box<T>& b) {
  band_matrix<interval<T>> band = enclosed_band(a);
  std::vector<interval<T>> ordered;
  for (const std::size_t row : a.order.row) ordered.push_back(b[row]);
  if (!eliminate(band, ordered)) return std::nullopt;
  box<T> x(b.size());
  for (std::size_t k = 0; k < x.size(); ++k) x[a.order.column[k]] = std::move(ordered[k]);
  return is_proper(x) ? std::optional(std::move(x)) : std::nullopt;
}

/// Divides each row of A, or each column, by its largest absolute value, and returns those numbers. They are positive.
template <class T>
[[nodiscard]] box<T> equilibrate(sparse_matrix<T>& a, bool by_rows) {
  box<T> size(a.size());
  a.for_each([&](std::size_t i, std::size_t j, const interval<T>& entry) {
    interval<T>& line = size[by_rows ? i : j];
    line = max(line, interval<T>(mag(entry)));
  });
  for (interval<T>& each : size) {
    if (is_zero(each)) each = 1;
  }
  std::vector<interval<T>> divided;
  a.for_each([&](std::size_t i, std::size_t j, const interval<T>& entry) {
    divided.push_back(abridged(entry / size[by_rows ? i : j]));
  });
  a.entries = std::move(divided);
  return size;
}

/// The same claim for any band. With positive diagonal P and Q, and S = P^-1 A Q^-1, the system reads S Q x = P^-1 b.
/// If no singular value of S is below sigma > 0, S is regular and |Q x|_i <= sqrt(n) max |P^-1 b| / sigma.
/// Requires bounded entries.
template <class T>
[[nodiscard]] std::optional<box<T>> solutions_by_norm(sparse_matrix<T> a, box<T> b) {
  const box<T> p = equilibrate(a, true);
  const box<T> q = equilibrate(a, false);
  interval<T> sigma;
  if (const std::optional<double> quick = least_singular_value(a.template band<interval<double>>(in_double<T>))) {
    sigma = interval<T>(*quick);
  } else if constexpr (!std::same_as<T, double> && !std::same_as<T, float>) {
    const precision_scope<T> scope(2 * working_precision<T>());  // The Gram matrix has the square of the condition.
    sigma = interval<T>(least_singular_value(enclosed_band(a)).value_or(T(0)));
  }
  if (!disjoint(sigma, interval<T>::at_most(T(0)))) return std::nullopt;
  for (std::size_t i = 0; i < b.size(); ++i) b[i] /= p[i];
  if (!is_proper(b)) return std::nullopt;
  const interval<T> bound = abridged(sqrt(interval<T>(b.size())) * interval<T>(maximum_norm(b)) / sigma);
  for (std::size_t j = 0; j < b.size(); ++j) b[j] = symmetric(abridged(bound / q[j]));
  return is_proper(b) ? std::optional(std::move(b)) : std::nullopt;
}

/// If there is a result, every matrix in A is regular, and the result holds the solution of A x = b for every A and b
/// in the data. For any point y that solution is y + A^-1 (b - A y), and the two functions above enclose the last term.
/// Requires that the factors are those of A, which shows that it has an order and bounded entries.
template <class T>
[[nodiscard]] std::optional<box<T>> band_solutions(const sparse_matrix<T>& a, const band_factors<T>& factors,
                                                   const box<T>& b) {
  const std::optional<box<T>> y = factors.solve(b);
  if (!y) return std::nullopt;
  const box<T> rest = residual(a, *y, b);
  const std::optional<box<T>> estimate = factors.solve(rest, [](const interval<T>& side) { return mag(side); });
  if (!estimate) return std::nullopt;
  // Elimination can overestimate by a factor that is exponential in n. The norm seldom does better than this factor.
  constexpr int tolerated = 256;
  std::optional<box<T>> error = solutions_by_elimination(a, rest);
  if (!error || quotient(maximum_norm(*error), T(tolerated)) > maximum_norm(*estimate)) {
    if (const std::optional<box<T>> other = solutions_by_norm(a, rest))
      error = intersect(error.value_or(*other), *other);
  }
  return error ? std::optional(sum(*y, *error)) : std::nullopt;
}

}  // namespace veriroot::detail

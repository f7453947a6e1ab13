// A lower bound of the least singular value of a band matrix, from a shifted factorisation of its Gram matrix.
#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>
#include <veriroot/linalg/approximate.hpp>
#include <veriroot/linalg/band_matrix.hpp>

namespace veriroot::detail {

/// L and D with G - shift E about L D L^T, if every pivot is positive. G is symmetric, and only its lower half is
/// stored. D takes the place of the unit diagonal of L.
template <class T>
[[nodiscard]] std::optional<band_matrix<T>> shifted_factors(const band_matrix<interval<T>>& g, const T& shift) {
  band_matrix<T> l;
  l.reset(g.size(), g.span(), 0);
  std::vector<T> times_pivot(g.size(), T(0));
  for (std::size_t i = 0; i < g.size(); ++i) {
    heed_limits(g.span() * g.span());
    for (std::size_t j = g.first_column(i); j <= i; ++j) {
      T rest = nearby(j == i ? g[i][j] - interval<T>(shift) : g[i][j]);
      for (std::size_t k = g.first_column(i); k < j; ++k) rest = minus_product(rest, times_pivot[k], l[j][k]);
      l[i][j] = j == i ? rest : quotient(rest, l[j][j]);
      if (!is_finite_number(l[i][j])) return std::nullopt;
      times_pivot[j] = std::move(rest);
    }
    if (!(l[i][i] > T(0))) return std::nullopt;
  }
  return l;
}

/// Its lower end is at most the least eigenvalue of each symmetric matrix in G, for any finite L and any D >= 0.
/// G = shift E + L D L^T + F, where L D L^T is positive semidefinite, and no eigenvalue of the symmetric F exceeds its
/// largest sum of absolute values in a row.
template <class T>
[[nodiscard]] interval<T> eigenvalue_floor(const band_matrix<interval<T>>& g, const T& shift, const band_matrix<T>& l) {
  using number = interval<T>;
  const auto unit_lower = [&](std::size_t i, std::size_t k) { return i == k ? number(1) : number(l[i][k]); };
  box<T> sums(g.size());
  for (std::size_t i = 0; i < g.size(); ++i) {
    heed_limits(g.span() * g.span());
    for (std::size_t j = g.first_column(i); j <= i; ++j) {
      number f = j == i ? g[i][j] - number(shift) : g[i][j];
      for (std::size_t k = g.first_column(i); k <= j; ++k) f -= unit_lower(i, k) * number(l[k][k]) * unit_lower(j, k);
      sums[i] = abridged(sums[i] + abs(f));
      if (j != i) sums[j] = abridged(sums[j] + abs(f));
    }
  }
  return is_proper(sums) ? number(shift) - number(maximum_norm(sums)) : number::entire();
}

/// A lower bound, perhaps negative, of the least singular value of every matrix in A. Nothing if the square of the
/// midpoint's condition number is beyond the precision. Requires bounded entries, and works best if they are about 1.
/// For a matrix C of numbers, sigma(A) >= sigma(C) - ||A - C||, and sigma(C)^2 is the least eigenvalue of C^T C. The
/// spectral norm of A - C is at most its largest sum of absolute values in a row or a column.
template <class T>
[[nodiscard]] std::optional<T> least_singular_value(const band_matrix<interval<T>>& a) {
  const std::size_t n = a.size();
  band_matrix<interval<T>> g;
  g.reset(n, a.span(), 0);
  box<T> c(n);
  box<T> sums(2 * n);
  for (std::size_t i = 0; i < n; ++i) {
    heed_limits(a.span() * a.span());
    for (std::size_t j = a.first_column(i); j < a.columns_end(i); ++j) {
      c[j] = interval<T>(nearby(a[i][j]));
      for (const std::size_t line : {i, n + j}) sums[line] = abridged(sums[line] + abs(a[i][j] - c[j]));
      for (std::size_t k = a.first_column(i); k <= j; ++k) g[j][k] = abridged(g[j][k] + c[j] * c[k]);
    }
  }
  // Bisection on the exponent finds about the largest shift that leaves the pivots positive.
  std::optional<band_matrix<T>> factors;
  int passed = working_precision<T>() + 1;
  for (int failed = -1; passed - failed > 1;) {
    const int tried = failed + (passed - failed) / 2;
    std::optional<band_matrix<T>> found = shifted_factors(g, power_of_two<T>(-tried));
    (found ? passed : failed) = tried;
    if (found) factors = std::move(found);
  }
  if (!factors || !is_proper(sums)) return std::nullopt;
  const interval<T> floor = eigenvalue_floor(g, power_of_two<T>(-passed), *factors);
  if (!disjoint(floor, interval<T>::at_most(T(0)))) return std::nullopt;
  return abridged(sqrt(floor) - interval<T>(maximum_norm(sums))).lower();
}

}  // namespace veriroot::detail

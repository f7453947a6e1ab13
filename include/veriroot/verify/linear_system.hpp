// Verified solutions of linear systems, with a bound for each component.
#pragma once

#include <concepts>
#include <cstddef>
#include <optional>
#include <stdexcept>
#include <type_traits>
#include <vector>
#include <veriroot/linalg/band_solution.hpp>
#include <veriroot/verify/proof.hpp>

namespace veriroot {

namespace detail {

/// Encloses every e with e = z + M e for a z and an M in the given ones, if some scaled norm of M is below 1.
template <class T>
[[nodiscard]] std::optional<box<T>> fixed_point_bound(const matrix<interval<T>>& m, const box<T>& z) {
  // The iteration u <- |M| u + u / 16 turns u towards Perron's vector, for which the norm is least, and keeps it
  // positive. Each round makes up for a factor of up to 16 between the scales of the unknowns.
  constexpr int scaling_rounds = 256;
  constexpr int narrowing_rounds = 8;  // Each round multiplies the excess by the norm, which is seldom near 1.
  std::vector<T> u(z.size(), T(1));
  std::optional<T> q = contraction_factor(m, u);
  for (int round = 0; !q && round < scaling_rounds; ++round) {
    box<T> next = product(m, unit_ball(u));
    for (std::size_t i = 0; i < u.size(); ++i) next[i] += symmetric(interval<T>(u[i]) / 16);
    if (!is_proper(next)) return std::nullopt;
    u = scale_of(next);
    q = contraction_factor(m, u);
  }
  const std::optional<T> size = scaled_norm(z, u);
  if (!q || !size) return std::nullopt;
  const interval<T> bound = interval<T>(*size) / (1 - interval<T>(*q));  // ||e|| <= ||z|| + q ||e||
  if (!is_proper(bound)) return std::nullopt;
  box<T> e = ball_around(std::vector<T>(u.size(), T(0)), bound.upper(), u);
  for (int round = 0; round < narrowing_rounds; ++round) e = intersect(e, abridged(sum(z, product(m, e))));
  return e;
}

/// The claim of `verify_linear`, through an approximate inverse.
template <class T>
[[nodiscard]] proof<box<T>> dense_solutions(const matrix<interval<T>>& a, const box<T>& b) {
  const std::optional<matrix<T>> r = approximate_inverse(a);
  if (!r) return proof_failure::singular_jacobian;

  constexpr int improvements = 2;  // The first gives R b, and the second removes most of R's error from it.
  box<T> x(b.size());
  box<T> z = product(*r, b);
  for (int round = 0; round < improvements; ++round) {
    const box<T> next = sum(x, z);
    if (!is_proper(next)) return proof_failure::no_contraction;
    for (std::size_t i = 0; i < x.size(); ++i) x[i] = interval<T>(nearby(next[i]));
    z = product(*r, difference(b, product(a, x)));
  }
  // ||E - R A|| < 1 makes R A regular, and so A. The error e of x then satisfies e = R (b - A x) + (E - R A) e.
  const std::optional<box<T>> error = fixed_point_bound(defect(*r, a), z);
  if (!error) return proof_failure::no_contraction;
  return sum(x, *error);
}

/// Takes the band where there is one. The entries are numbers or intervals.
template <class T, class Entry>
[[nodiscard]] proof<box<T>> linear_solutions(const matrix<Entry>& a, const box<T>& b) {
  const exact_copies<T> exact;
  require_square(a, b.size(), "the matrix (one row and one column for each entry of b)");
  // An inverse gives a sharper bound on wide data, so it serves for as long as it is cheap.
  constexpr std::size_t most_inverted_unknowns = 32;
  const sparse_matrix<T> sparse = sparse_form<T>(a);
  if (b.size() > most_inverted_unknowns && sparse.is_banded()) {
    const std::optional<band_factors<T>> factors = band_factors<T>::of(sparse);
    if (!factors) return proof_failure::singular_jacobian;
    if (const std::optional<box<T>> x = band_solutions(sparse, *factors, b)) return *x;
    if (!std::floating_point<T> && b.size() > most_retried_unknowns) return proof_failure::no_contraction;
  }
  matrix<interval<T>> enclosed(b.size(), b.size());
  sparse.for_each([&](std::size_t i, std::size_t j, const interval<T>& entry) { enclosed(i, j) = entry; });
  return dense_solutions(enclosed, b);
}

}  // namespace detail

/// Proves that every matrix in A is regular, and encloses the solution of A x = b for every A and b in the data.
template <interval_number T>
[[nodiscard]] proof<box<T>> verify_linear(const matrix<interval<T>>& a, const box<std::type_identity_t<T>>& b) {
  return detail::linear_solutions(a, b);
}

/// The same for a matrix and a right side of numbers. Throws std::invalid_argument if one is NaN or infinite.
template <interval_number T>
[[nodiscard]] proof<box<T>> verify_linear(const matrix<T>& a, const std::vector<std::type_identity_t<T>>& b) {
  if (!detail::all_finite(a) || !detail::all_finite(b)) {
    throw std::invalid_argument("veriroot: an entry of the linear system is NaN or infinite");
  }
  return detail::linear_solutions(a, detail::point_box(b));
}

}  // namespace veriroot

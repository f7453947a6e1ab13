// The simplified Newton iteration on a box that passes the Krawczyk test, with its two error bounds.
#pragma once

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <type_traits>
#include <vector>
#include <veriroot/verify/contraction.hpp>

namespace veriroot {

/// An iterate x_k and two bounds on its distance from the zero.
template <interval_number T>
struct bounded_iterate {
  std::vector<T> x;
  T a_priori;      ///< q^k ||R f(x_0)|| / (1 - q), and what rounding the iterates has added.
  T a_posteriori;  ///< ||R f(x_k)|| / (1 - q).
};

template <interval_number T>
struct newton_sequence {
  std::vector<T>
      scale;  ///< u: distances are in the norm max |x_i| / u_i. It follows the box's shape, and is at most 1.
  T rate;     ///< q, a bound below 1 on ||E - R f'(X)||.
  std::vector<bounded_iterate<T>> iterates;  ///< From the start, x_0, on.
};

/// Proves by the Krawczyk test that the box holds exactly one zero, then takes `steps` steps x <- x - R f(x) from
/// `start`, a point of the box. R is the inverse of f' at the box's centre.
template <class F, interval_number T>
[[nodiscard]] proof<newton_sequence<T>> simplified_newton(const F& f, const box<T>& region,
                                                          const std::vector<std::type_identity_t<T>>& start,
                                                          std::size_t steps) {
  const detail::exact_copies<T> exact;
  detail::require_start(start);
  if (!contains(region, start)) throw std::invalid_argument("veriroot: the start must lie in the box");
  const detail::interval_system<T> system(f, region.size());
  const proof<detail::contraction<T>> map = detail::contraction_on(system, region);
  if (!map) return map.reason();

  const interval<T> q(map->q);
  newton_sequence<T> sequence{map->u, map->q, {}};
  std::vector<T> x = start;
  interval<T> a_priori;
  for (std::size_t k = 0; k <= steps; ++k) {
    const box<T> correction = detail::product(map->r, system.values(detail::point_box(x)).value);
    const std::optional<T> length = detail::scaled_norm(correction, map->u);
    if (!length) return proof_failure::no_contraction;
    const interval<T> a_posteriori = detail::abridged(interval<T>(*length) / (1 - q));
    if (k == 0) a_priori = a_posteriori;
    sequence.iterates.push_back({x, a_priori.upper(), a_posteriori.upper()});

    // The exact image of x lies in `next`, and is q times as near to the zero. The new x is a number close to it.
    const box<T> next = intersect(detail::difference(detail::point_box(x), correction), region);
    x = mid(intersect(detail::abridged(next), region));
    const std::optional<T> rounding = detail::scaled_norm(detail::difference(next, detail::point_box(x)), map->u);
    if (!rounding) return proof_failure::no_contraction;
    a_priori = detail::abridged(q * a_priori + interval<T>(*rounding));
  }
  return sequence;
}

}  // namespace veriroot

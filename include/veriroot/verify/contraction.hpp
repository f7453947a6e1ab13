// A box on which x - R f(x) is proven to be a contraction into the box.
#pragma once

#include <optional>
#include <utility>
#include <vector>
#include <veriroot/verify/krawczyk.hpp>

namespace veriroot::detail {

/// The box holds exactly one zero, and ||M||_u <= q < 1 for M = E - R f'(region).
/// Along a band R and M are absent, and q is 0. What is known then is that every matrix in f'(region) is regular.
template <class T>
struct contraction {
  box<T> region;
  matrix<T> r;
  matrix<interval<T>> m;
  std::vector<T> u;
  T q;

  [[nodiscard]] bool is_banded() const { return r.rows() == 0; }
};

/// The Krawczyk test, with all that an iteration on the box needs from it.
template <class T>
[[nodiscard]] proof<contraction<T>> contraction_on(const interval_system<T>& f, const box<T>& x) {
  if (x.is_empty()) return proof_failure::no_zero;
  if (!x.is_bounded()) return proof_failure::no_contraction;
  const enclosed_values<T> on_box = f.values_and_jacobian(x);
  if (!on_box.is_smooth()) return irregularity(on_box.level);
  const box<T> c = point_box(mid(x));
  const enclosed_values<T> at_centre = f.values_and_jacobian(c);
  std::optional<matrix<T>> r = approximate_inverse(at_centre.jacobian);
  if (!r) return proof_failure::singular_jacobian;
  matrix<interval<T>> m = defect(*r, on_box.jacobian);
  const box<T> image = krawczyk_formula(x, c, product(*r, at_centre.value), m);
  if (disjoint(image, x)) return proof_failure::no_zero;  // K(X) holds every zero in X.
  std::vector<T> u = scale_of(x);
  std::optional<T> q = contraction_factor(m, u);
  if (!q || !subset(image, x)) return proof_failure::no_contraction;
  return contraction<T>{x, std::move(*r), std::move(m), std::move(u), std::move(*q)};  // Banach's theorem.
}

}  // namespace veriroot::detail

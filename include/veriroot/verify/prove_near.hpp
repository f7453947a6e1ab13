// The provers that take an approximation to a proof, and the choice among them.
#pragma once

#include <concepts>
#include <optional>
#include <utility>
#include <vector>
#include <veriroot/simd/dispatch.hpp>
#include <veriroot/simd/rounding.hpp>
#include <veriroot/verify/band_prover.hpp>
#include <veriroot/verify/from_approximation.hpp>
#include <veriroot/verify/newton_operator.hpp>

namespace veriroot::detail {

/// The steps that `verify` takes with a dense inverse, for every number type.
template <class T>
class direct_prover {
 public:
  explicit direct_prover(const interval_system<T>& f) : f_(&f) {}

  /// Takes R, for the other two steps, from the Jacobian at c. On failure R stays as it was.
  [[nodiscard]] proof_failure precondition(const std::vector<T>& c) {
    const enclosed_values<T> at = f_->values_and_jacobian(point_box(c));
    if (!at.is_smooth()) return irregularity(at.level);
    std::optional<matrix<T>> inverse = approximate_inverse(at.jacobian);
    if (!inverse) return proof_failure::singular_jacobian;
    r_ = std::move(*inverse);
    return proof_failure::none;
  }

  /// A bounded enclosure of R f(c), if f is smooth at c and does not overflow.
  [[nodiscard]] std::optional<box<T>> correction(const std::vector<T>& c) const {
    const enclosed_values<T> at = f_->values(point_box(c));
    if (!at.is_smooth()) return std::nullopt;
    box<T> result = product(r_, at.value);
    return is_proper(result) ? std::optional(std::move(result)) : std::nullopt;
  }

  [[nodiscard]] krawczyk_result<T> test(const box<T>& x) const { return krawczyk_test(*f_, x, &r_); }

 private:
  const interval_system<T>* f_;
  matrix<T> r_;
};

/// The test for many unknowns of a built-in type, where the band is wide or has given no proof. It is the search's
/// Newton operator, which runs on vector lanes and stores no inverse. It decides only `unique_zero`.
template <std::floating_point T>
[[nodiscard]] krawczyk_result<T> lane_newton_test(const interval_system<T>& f, const box<T>& x) {
  if (!x.is_bounded()) return {krawczyk_verdict::undecided, x};
  enclosed_jacobian<T> on_box = f.sparse_jacobian(x);
  if (on_box.level != regularity::smooth) return {krawczyk_verdict::not_smooth, x};
  const box<T> c = point_box(mid(x));
  const box<T> value = f.values(c).value;
  linearization<T> at;
  at.region = x;
  at.centre.assign(c.begin(), c.end());
  at.value.assign(value.begin(), value.end());
  at.jacobian = std::move(on_box.slopes.entries);
  at.level = validity::lipschitz;
  newton_operator<T> newton(on_box.slopes.pattern, on_box.slopes.order, default_lanes());
  newton_step<T> step(x.size());
  rounding_upward([&] { newton.take(at, step, true); });
  if (step.strength == newton_strength::none) return {krawczyk_verdict::singular_jacobian, x};
  return {step.isolates() ? krawczyk_verdict::unique_zero : krawczyk_verdict::undecided, std::move(step.image)};
}

template <class T>
[[nodiscard]] proof<verified_root<T>> prove_near(const interval_system<T>& f, const std::vector<T>& x,
                                                 const verify_options<T>& options) {
  if (f.is_banded_on(point_box(x))) {
    proof<verified_root<T>> found = approximation_proof<T, band_prover<T>>(f, x).run(options);
    // An inverse bears a worse condition than the band's proofs do. Vector lanes make it affordable at any size.
    const bool may_retry = std::floating_point<T> || x.size() <= most_retried_unknowns;
    if (found.reason() != proof_failure::no_contraction || !may_retry) return found;
  }
  if constexpr (std::floating_point<T>) {
    using large_prover = band_prover<T, lane_newton_test<T>>;
    if (x.size() > most_direct_unknowns) return approximation_proof<T, large_prover>(f, x).run(options);
  }
  return approximation_proof<T, direct_prover<T>>(f, x).run(options);
}

}  // namespace veriroot::detail

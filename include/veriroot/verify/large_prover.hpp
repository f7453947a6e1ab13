// The steps that `verify` takes on many unknowns of a built-in type, where the band is wide or has given no proof.
// The test is the search's Newton operator, which runs on vector lanes and stores no inverse.
#pragma once

#include <concepts>
#include <utility>
#include <veriroot/simd/dispatch.hpp>
#include <veriroot/simd/rounding.hpp>
#include <veriroot/verify/band_prover.hpp>
#include <veriroot/verify/newton_operator.hpp>

namespace veriroot::detail {

template <std::floating_point T>
class large_prover : private band_prover<T> {
 public:
  using band_prover<T>::band_prover;
  using band_prover<T>::precondition;
  using band_prover<T>::correction;

  /// Decides only `unique_zero`.
  [[nodiscard]] krawczyk_result<T> test(const box<T>& x) const {
    if (!x.is_bounded()) return {krawczyk_verdict::undecided, x};
    enclosed_jacobian<T> on_box = this->system().sparse_jacobian(x);
    if (on_box.level != regularity::smooth) return {krawczyk_verdict::not_smooth, x};
    const box<T> c = point_box(mid(x));
    const box<T> value = this->system().values(c).value;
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
};

}  // namespace veriroot::detail

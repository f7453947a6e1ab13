// Which prover takes an approximation to a proof.
#pragma once

#include <concepts>
#include <vector>
#include <veriroot/verify/band_prover.hpp>
#include <veriroot/verify/direct_prover.hpp>
#include <veriroot/verify/from_approximation.hpp>
#include <veriroot/verify/large_prover.hpp>

namespace veriroot::detail {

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
    if (x.size() > most_direct_unknowns) return approximation_proof<T, large_prover<T>>(f, x).run(options);
  }
  return approximation_proof<T, direct_prover<T>>(f, x).run(options);
}

}  // namespace veriroot::detail

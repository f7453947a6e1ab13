// The steps that `verify` takes, on an f that is called directly: dense, and for every number type.
#pragma once

#include <optional>
#include <utility>
#include <vector>
#include <veriroot/verify/krawczyk.hpp>

namespace veriroot::detail {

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

}  // namespace veriroot::detail

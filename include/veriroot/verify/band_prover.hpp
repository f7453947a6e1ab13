// The steps that `verify` takes along the band of a Jacobian, in time proportional to its length, for every type.
#pragma once

#include <optional>
#include <utility>
#include <vector>
#include <veriroot/linalg/band_solution.hpp>
#include <veriroot/verify/krawczyk.hpp>

namespace veriroot::detail {

/// The interval Newton test, with N = c - f'(X)^-1 f(c) and c = mid(X). For a smooth f, f(x) = f(c) + A(x) (x - c) with
/// an A(x) in f'(X) that is continuous in x. If every matrix in f'(X) is regular, X holds at most one zero, and that
/// lies in N. If N lies in X, then c - A(x)^-1 f(c) maps X into itself, and its fixed point (Brouwer) is a zero.
template <class T>
[[nodiscard]] krawczyk_result<T> band_newton_test(const interval_system<T>& f, const box<T>& x) {
  if (!is_proper(x)) return {krawczyk_verdict::undecided, x};
  const enclosed_jacobian<T> on_box = f.sparse_jacobian(x);
  if (on_box.level != regularity::smooth) return {krawczyk_verdict::not_smooth, x};
  const box<T> c = point_box(mid(x));
  const std::optional<band_factors<T>> factors = band_factors<T>::of(on_box.slopes);
  const std::optional<box<T>> step =
      factors ? band_solutions(on_box.slopes, *factors, f.values(c).value) : std::nullopt;
  if (!step) return {krawczyk_verdict::singular_jacobian, x};
  box<T> image = difference(c, *step);
  if (disjoint(image, x)) return {krawczyk_verdict::no_zero, std::move(image)};
  const bool unique = subset(image, x);
  return {unique ? krawczyk_verdict::unique_zero : krawczyk_verdict::undecided, std::move(image)};
}

/// Offers the steps of direct_prover, with the given test of a box.
template <class T, krawczyk_result<T> (*Test)(const interval_system<T>&, const box<T>&) = band_newton_test<T>>
class band_prover {
 public:
  explicit band_prover(const interval_system<T>& f) : f_(&f) {}

  /// Factors the Jacobian at c.
  [[nodiscard]] proof_failure precondition(const std::vector<T>& c) {
    const enclosed_jacobian<T> at = f_->sparse_jacobian(point_box(c));
    if (at.level != regularity::smooth) return irregularity(at.level);
    factors_ = band_factors<T>::of(at.slopes);
    return factors_ ? proof_failure::none : proof_failure::singular_jacobian;
  }

  /// An estimate of the Newton correction at c and of its rounding errors. No proof depends on it.
  [[nodiscard]] std::optional<box<T>> correction(const std::vector<T>& c) const {
    const enclosed_values<T> at = f_->values(point_box(c));
    if (!at.is_smooth() || !factors_) return std::nullopt;
    std::optional<box<T>> step = factors_->solve(at.value);
    const std::optional<box<T>> noise = factors_->solve(at.value, [](const interval<T>& y) { return radius(y); });
    if (!step || !noise) return std::nullopt;
    for (std::size_t i = 0; i < c.size(); ++i) (*step)[i] += symmetric((*noise)[i]);
    return is_proper(*step) ? step : std::nullopt;
  }

  [[nodiscard]] krawczyk_result<T> test(const box<T>& x) const { return Test(*f_, x); }

 private:
  const interval_system<T>* f_;
  std::optional<band_factors<T>> factors_;
};

}  // namespace veriroot::detail

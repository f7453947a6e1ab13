// The steps that `verify` takes on a system of many unknowns. They keep to the band of the Jacobian, store no inverse,
// and leave the proof to the search's Newton operator, which runs on vector lanes.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>
#include <veriroot/simd/dispatch.hpp>
#include <veriroot/simd/rounding.hpp>
#include <veriroot/verify/krawczyk.hpp>
#include <veriroot/verify/newton_operator.hpp>

namespace veriroot::detail {

/// Offers the steps of direct_prover.
template <std::floating_point T>
class large_prover {
 public:
  explicit large_prover(const interval_system<T>& f) : f_(&f) {}

  /// Factors the Jacobian at c.
  [[nodiscard]] proof_failure precondition(const std::vector<T>& c) {
    if (const regularity level = differentiate(point_box(c)); level != regularity::smooth) return irregularity(level);
    order_ = narrow_band(pattern_);
    if (order_.row.empty()) return proof_failure::singular_jacobian;
    factors_.reset(c.size(), order_.before, order_.before + order_.after);
    for (std::size_t k = 0; k < c.size(); ++k) {
      const std::uint32_t row = order_.row[k];
      for (std::size_t entry = pattern_.row_start[row]; entry < pattern_.row_start[row + 1]; ++entry) {
        if (!is_proper(at_.jacobian[entry])) return proof_failure::singular_jacobian;
        factors_[k][order_.place[pattern_.column[entry]]] = mid(at_.jacobian[entry]);
      }
    }
    return factor_approximately(factors_, swaps_) ? proof_failure::none : proof_failure::singular_jacobian;
  }

  /// An estimate of the Newton correction at c and of its rounding errors. No proof depends on it.
  [[nodiscard]] std::optional<box<T>> correction(const std::vector<T>& c) const {
    const enclosed_values<T> at = f_->values(point_box(c));
    if (!at.is_smooth() || !is_proper(at.value)) return std::nullopt;
    std::vector<T> step;
    std::vector<T> noise;
    for (const std::uint32_t row : order_.row) {
      step.push_back(mid(at.value[row]));
      noise.push_back(radius(at.value[row]));
    }
    substitute(step);
    substitute(noise);
    if (!all_finite(step) || !all_finite(noise)) return std::nullopt;
    box<T> result(c.size());
    for (std::size_t k = 0; k < c.size(); ++k) result[order_.column[k]] = step[k] + symmetric(interval<T>(noise[k]));
    return is_proper(result) ? std::optional(std::move(result)) : std::nullopt;
  }

  /// Decides only `unique_zero`.
  [[nodiscard]] krawczyk_result<T> test(const box<T>& x) {
    if (!x.is_bounded()) return {krawczyk_verdict::undecided, x};
    if (differentiate(x) != regularity::smooth) return {krawczyk_verdict::not_smooth, x};
    const box<T> c = point_box(mid(x));
    const box<T> value = f_->values(c).value;
    at_.centre.assign(c.begin(), c.end());
    at_.value.assign(value.begin(), value.end());
    at_.level = validity::lipschitz;

    const band_order order = narrow_band(pattern_);
    newton_operator<T> newton(pattern_, order, default_lanes());
    box<T> image(x.size());
    newton_verdict verdict = newton_verdict::failed;
    rounding_upward([&] { verdict = newton.step(at_, x.data(), image.data(), true); });
    if (verdict == newton_verdict::failed) return {krawczyk_verdict::singular_jacobian, x};
    const bool unique = verdict == newton_verdict::regular && is_proper(image) && interior(image, x);
    return {unique ? krawczyk_verdict::unique_zero : krawczyk_verdict::undecided, std::move(image)};
  }

 private:
  /// Takes the pattern and the entries of the Jacobian on x.
  [[nodiscard]] regularity differentiate(const box<T>& x) {
    pattern_ = {x.size(), {0}, {}};
    at_.jacobian.clear();
    regularity level = regularity::smooth;
    for (const autodiff<interval<T>>& value : f_->differentiated(x)) {
      level = weakest(level, autodiff_access::level(value));
      for (const auto& entry : autodiff_access::derivatives(value)) {
        pattern_.column.push_back(static_cast<std::uint32_t>(entry.index));
        at_.jacobian.push_back(entry.value);
      }
      pattern_.end_row();
    }
    return level;
  }

  /// Solves with the factors, in place.
  void substitute(std::vector<T>& b) const {
    for (std::size_t k = 0; k < b.size(); ++k) {
      std::swap(b[k], b[swaps_[k]]);
      for (std::size_t i = k + 1; i < factors_.rows_end(k); ++i) b[i] += factors_[i][k] * b[k];
    }
    for (std::size_t k = b.size(); k-- > 0;) {
      for (std::size_t j = k + 1; j < factors_.columns_end(k); ++j) b[k] += factors_[k][j] * b[j];
      b[k] *= factors_[k][k];
    }
  }

  const interval_system<T>* f_;
  sparse_pattern pattern_;
  linearization<T> at_;
  band_order order_;
  band_matrix<T> factors_;
  index_list swaps_;
};

}  // namespace veriroot::detail

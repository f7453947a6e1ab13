// Policy: which kind of Newton step to take, and its preconditioner. It requires `rounding_upward`.
#pragma once

#include <veriroot/linalg/band_factors.hpp>
#include <veriroot/simd/dispatch.hpp>
#include <veriroot/verify/newton_images.hpp>

namespace veriroot::detail {

template <interval_number T>
[[nodiscard]] single_point<T> operator*(const single_point<T>& a, const single_point<T>& b) {
  return near_product(a.value, b.value);
}
template <interval_number T>
[[nodiscard]] single_point<T> multiply_add(const single_point<T>& a, const single_point<T>& b,
                                           const single_point<T>& c) {
  return near_multiply_add(a.value, b.value, c.value);
}

/// R, near the inverse of the midpoint of J.
template <interval_number T>
struct preconditioner : polymorphic {
  band_matrix<T> factors;  ///< Of the transpose.
  index_list swaps;

  virtual void apply_to(preconditioned_image<T>& system) = 0;
};

template <class Lanes, class T = typename Lanes::number>
class lane_preconditioner final : public preconditioner<T> {
  using point = typename Lanes::point;

  void apply_to(preconditioned_image<T>& system) override {
    const std::size_t n = this->factors.size();
    r_.resize(n);
    for (std::size_t first = 0; first < n; first += Lanes::width) {
      Lanes::run([this, &system, first]() VERIROOT_LANE_CODE {
        invert(first, r_.data());
        system.template multiply<Lanes>(first, r_.data());
      });
      heed_limits(operation_cost<T> * (system.entries.size() + n * this->factors.span()));
    }
  }

  /// Makes one row of R in each lane.
  VERIROOT_LANE_CODE void invert(std::size_t first, point* r) const {
    const band_matrix<T>& lu = this->factors;
    const std::size_t n = lu.size();
    for (std::size_t k = 0; k < n; ++k) r[k] = point(T(0));
    for (std::size_t k = first; k < std::min(n, first + Lanes::width); ++k) r[k].set(k - first, T(1));
    for (std::size_t k = 0; k < n; ++k) {
      const point pivot = r[this->swaps[k]].tamed();
      r[this->swaps[k]] = r[k];
      r[k] = pivot;
      for (std::size_t i = k + 1; i < lu.rows_end(k); ++i) r[i] = multiply_add(point(lu[i][k]), pivot, r[i]);
    }
    for (std::size_t k = n; k-- > 0;) {
      const T* const row = lu[k];
      point sum = r[k];
      for (std::size_t j = lu.columns_end(k); --j > k;) sum = multiply_add(point(row[j]), r[j], sum);
      r[k] = (sum * point(row[k])).tamed();
    }
  }

  buffer<point> r_;
};

template <interval_number T>
class newton_operator {
 public:
  newton_operator(const sparse_pattern& pattern, const band_order& order, lane_set set)
      : pattern_(pattern), order_(order), n_(order.column.size()) {
    inverse_.reset(with_lanes<T>(set, []<class Lanes>(std::type_identity<Lanes>) -> preconditioner<T>* {
      return new lane_preconditioner<Lanes>();
    }));
    const std::size_t band = std::min(n_, order.before + order.after + 1);
    elimination_cost_ = 8 * n_ * (order.before + 1) * (order.after + 3);
    inversion_cost_ = n_ * band * order.after / 16 + (n_ + 7) / 8 * (pattern.column.size() + n_ * (4 + band / 2));
  }

  [[nodiscard]] const sparse_pattern& pattern() const { return pattern_; }
  /// Whether the system is square, and some matrix with its pattern is regular.
  [[nodiscard]] bool is_usable() const { return n_ > 0; }
  /// The cost of the steps so far, in the units of `tape::cost`.
  [[nodiscard]] std::uint64_t work() const { return work_; }

  /// With `thorough`, a cheap step that proves nothing is followed by a dear one.
  void take(const linearization<T>& at, newton_step<T>& step, bool thorough) {
    step.strength = newton_strength::none;
    if (!is_usable() || at.level != validity::lipschitz) return;
    if (2 * elimination_cost_ < inversion_cost_) {
      work_ += elimination_cost_;
      eliminated_.take(pattern_, order_, at, step);
      if (step.strength != newton_strength::none && (!thorough || step.isolates() || !is_erratic(at, step))) return;
    }
    if (!system_.load(pattern_, order_, at, step)) return;
    work_ += inversion_cost_ + 12 * n_;
    inverse_->factors.reset(n_, order_.after, order_.before + order_.after);
    for (std::size_t j = 0; j < n_; ++j) {
      T* const row = inverse_->factors[j];
      for (std::size_t k = system_.column_start[j]; k < system_.column_start[j + 1]; ++k) {
        row[system_.row[k]] = centre_of(system_.entries[k]);
      }
    }
    if (!factor_approximately(inverse_->factors, inverse_->swaps)) return;
    inverse_->apply_to(system_);
    system_.conclude(step);
  }

 private:
  /// Whether elimination has widened the image far beyond the size of the step, as it can without diagonal dominance.
  [[nodiscard]] bool is_erratic(const linearization<T>& at, const newton_step<T>& step) const {
    double noise = 0;
    double widest = 0;
    for (std::size_t j = 0; j < n_; ++j) {
      noise = std::max(noise, magnitude_of(at.value[j]));
      widest = std::max(widest, extent_of(step.image[j]));
    }
    return !(widest <= noise * 64 * static_cast<double>(n_ * n_));
  }

  const sparse_pattern& pattern_;
  const band_order& order_;
  std::size_t n_;
  std::size_t elimination_cost_ = 0;
  std::size_t inversion_cost_ = 0;
  std::uint64_t work_ = 0;
  elimination_image<T> eliminated_;
  preconditioned_image<T> system_;
  owner<preconditioner<T>> inverse_;
};

}  // namespace veriroot::detail

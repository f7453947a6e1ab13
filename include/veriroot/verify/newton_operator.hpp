// The interval Newton operator for sparse and dense Jacobians. It requires `rounding_upward`.
#pragma once

#include <functional>
#include <vector>
#include <veriroot/linalg/band_matrix.hpp>
#include <veriroot/linalg/buffer.hpp>
#include <veriroot/simd/dispatch.hpp>
#include <veriroot/verify/linearization.hpp>

namespace veriroot::detail {

/// The system R J d + R f(c) = 0 for the step d = x - c, with R near the inverse of J, all in the band's order.
template <interval_number T>
struct preconditioned_system {
  band_matrix<T> factors;  ///< Of the transpose of J's midpoint.
  index_list swaps;
  index_list column_start;  ///< J by columns, then f(c) as one more.
  index_list row;
  std::vector<interval<T>> entries;
  std::vector<interval<T>> step;

  std::vector<interval<T>> diagonal;  ///< The result: row i reads diagonal[i] d[i] + rest[i] = 0.
  std::vector<interval<T>> rest;
};

/// Makes one row of R in each lane, so that R is never stored.
template <class Lanes>
class row_preconditioner {
  using T = typename Lanes::number;
  using point = typename Lanes::point;

 public:
  void operator()(preconditioned_system<T>& system) {
    r_.resize(system.step.size());
    Lanes::run([&system, r = r_.data()]() VERIROOT_LANE_CODE {
      for (std::size_t first = 0; first < system.step.size(); first += Lanes::width) {
        invert(system, first, r);
        multiply(system, first, r);
        heed_limits(operation_cost<T> * (system.entries.size() + system.step.size() * system.factors.columns_end(0)));
      }
    });
  }

 private:
  VERIROOT_LANE_CODE static void invert(const preconditioned_system<T>& system, std::size_t first, point* r) {
    const band_matrix<T>& lu = system.factors;
    const std::size_t n = lu.size();
    for (std::size_t k = 0; k < n; ++k) r[k] = point(T(0));
    for (std::size_t k = first; k < std::min(n, first + Lanes::width); ++k) r[k].set(k - first, T(1));
    for (std::size_t k = 0; k < n; ++k) {
      const point pivot = r[system.swaps[k]].tamed();
      r[system.swaps[k]] = r[k];
      r[k] = pivot;
      for (std::size_t i = k + 1; i < lu.rows_end(k); ++i) r[i] = multiply_add(point(lu[i][k]), pivot, r[i]);
    }
    for (std::size_t k = n; k-- > 0;) {
      const T* const row = lu[k];
      point sum = r[k];
      for (std::size_t j = lu.columns_end(k); --j > k;) sum = multiply_add(point(row[j]), r[j], sum);
      r[k] = (sum * point(row[k])).tamed();  // Any finite R is valid.
    }
  }

  VERIROOT_LANE_CODE static void multiply(preconditioned_system<T>& system, std::size_t first, const point* r) {
    const std::size_t n = system.step.size();
    const interval<T> zero = unchecked_interval(T(0), T(0));
    Lanes rest(zero);
    for (std::size_t j = 0; j <= n; ++j) {
      Lanes sum(zero);
      for (std::size_t k = system.column_start[j]; k < system.column_start[j + 1]; ++k) {
        sum = sum + r[system.row[k]] * Lanes(system.entries[k]);
      }
      if (j < n && j - first < Lanes::width) {
        system.diagonal[j] = Lanes(sum).get(j - first);
        sum = sum.cleared(j - first);
      }
      rest = rest + (j < n ? sum * Lanes(system.step[j]) : sum);
    }
    for (std::size_t k = first; k < std::min(n, first + Lanes::width); ++k) system.rest[k] = rest.get(k - first);
  }

  buffer<point> r_;
};

enum class newton_verdict : std::uint8_t {
  failed,    ///< There is no image.
  enclosed,  ///< The image holds every zero in the box.
  regular,   ///< So it does, and if it lies in the interior of a bounded box, that holds exactly one zero.
};

template <interval_number T>
class newton_operator {
 public:
  newton_operator(const sparse_pattern& pattern, const band_order& order, lane_set set)
      : pattern_(&pattern), order_(&order), n_(order.column.size()) {
    precondition_ = with_lanes<T>(set, []<class Lanes>(std::type_identity<Lanes>) {
      return std::function<void(preconditioned_system<T>&)>(row_preconditioner<Lanes>());
    });
    const std::size_t band = std::min(n_, order.before + order.after + 1);
    elimination_cost_ = 8 * n_ * (order.before + 1) * (order.after + 3);
    inversion_cost_ = n_ * band * order.after / 16 + (n_ + 7) / 8 * (pattern.column.size() + n_ * (4 + band / 2));
  }

  /// The cost of the steps so far, in the units of `tape::cost`.
  [[nodiscard]] std::uint64_t work() const { return work_; }

  /// Whether the last step proved every matrix in the Jacobian regular, so that its box holds at most one zero.
  [[nodiscard]] bool found_injective() const { return is_injective_; }

  /// Writes the image of the box x, on which `at` was taken. With `thorough`, a cheap step that proves nothing is
  /// followed by a dear one.
  [[nodiscard]] newton_verdict step(const linearization<T>& at, const interval<T>* x, interval<T>* image,
                                    bool thorough) {
    is_injective_ = false;
    if (n_ == 0 || at.level != validity::lipschitz || !at.is_bounded()) return newton_verdict::failed;
    if (2 * elimination_cost_ < inversion_cost_ && by_elimination(at, image)) {
      is_injective_ = true;
      bool inside = true;
      for (std::size_t j = 0; j < n_; ++j) inside = inside && interior(image[j], x[j]);
      if (inside || !thorough) return newton_verdict::regular;
      if (!is_erratic(at, image)) return newton_verdict::regular;
    }
    return by_inversion(at, x, image);
  }

 private:
  /// N = c - J \ f(c). Every A in J is regular, so there is at most one zero. If N lies in the box, so does
  /// c - A(x) \ f(c) for each x in it, and a fixed point of that map (Kakutani) is a zero.
  [[nodiscard]] bool by_elimination(const linearization<T>& at, interval<T>* image) {
    work_ += elimination_cost_;
    band_.reset(n_, order_->before, order_->after);
    solution_.resize(n_);
    for (std::size_t k = 0; k < n_; ++k) {
      const std::uint32_t row = order_->row[k];
      solution_[k] = at.value[row];
      for (std::size_t entry = pattern_->row_start[row]; entry < pattern_->row_start[row + 1]; ++entry) {
        band_[k][order_->place[pattern_->column[entry]]] = at.jacobian[entry];
      }
    }
    if (!eliminate(band_, solution_)) return false;
    for (std::size_t j = 0; j < n_; ++j) image[j] = at.centre[j] - solution_[order_->place[j]];
    return true;
  }

  /// Whether elimination has widened the image far beyond the size of the step, as it can without diagonal dominance.
  [[nodiscard]] bool is_erratic(const linearization<T>& at, const interval<T>* image) const {
    double noise = 0;
    double widest = 0;
    for (std::size_t j = 0; j < n_; ++j) {
      noise = std::max(noise, magnitude_of(at.value[j]));
      widest = std::max(widest, extent_of(image[j]));
    }
    return !(widest <= noise * 64 * static_cast<double>(n_ * n_));
  }

  /// The operator of Hansen and Sengupta, which is at least as sharp as Krawczyk's: each row is solved for its own
  /// unknown. If no diagonal entry holds 0 and the image lies in the interior of the box, then component i of R f has
  /// opposite signs on the two faces across i, so R f has a zero (Miranda); and comparing radii shows R J to be an
  /// H-matrix, so R and every A in J are regular, and that zero is one of f and the only one.
  [[nodiscard]] newton_verdict by_inversion(const linearization<T>& at, const interval<T>* x, interval<T>* image) {
    work_ += inversion_cost_ + 12 * n_;
    if (source_.empty()) transpose();
    system_.factors.reset(n_, order_->after, order_->before + order_->after);
    for (std::size_t j = 0; j < n_; ++j) {
      T* const row = system_.factors[j];
      for (std::size_t k = system_.column_start[j]; k < system_.column_start[j + 1]; ++k) {
        system_.entries[k] = at.jacobian[source_[k]];
        row[system_.row[k]] = centre_of(system_.entries[k]);
      }
      system_.entries[source_.size() + j] = at.value[order_->row[j]];
      system_.step[j] = x[order_->column[j]] - at.centre[order_->column[j]];
    }
    if (!factor_approximately(system_.factors, system_.swaps)) return newton_verdict::failed;
    precondition_(system_);
    newton_verdict verdict = newton_verdict::regular;
    for (std::size_t k = 0; k < n_; ++k) {
      const bool singular = holds_zero(system_.diagonal[k]);
      if (singular) verdict = newton_verdict::enclosed;
      const std::uint32_t j = order_->column[k];
      if (singular && holds_zero(system_.rest[k])) {
        image[j] = x[j];
      } else {
        image[j] = at.centre[j] + shorten(singular ? mul_rev(system_.diagonal[k], -system_.rest[k], system_.step[k])
                                                   : -system_.rest[k] / system_.diagonal[k]);
      }
    }
    return verdict;
  }

  void transpose() {
    const std::size_t count = pattern_->column.size();
    index_list next(n_ + 2, 0);
    for (const std::uint32_t j : pattern_->column) ++next[order_->place[j] + 1];
    next[n_ + 1] = static_cast<std::uint32_t>(n_);
    for (std::size_t j = 0; j <= n_; ++j) next[j + 1] += next[j];
    system_.column_start = next;
    system_.row.resize(count + n_);
    source_.resize(count);
    for (std::uint32_t k = 0; k < n_; ++k) {
      const std::uint32_t row = order_->row[k];
      for (std::uint32_t entry = pattern_->row_start[row]; entry < pattern_->row_start[row + 1]; ++entry) {
        const std::uint32_t at = next[order_->place[pattern_->column[entry]]]++;
        system_.row[at] = k;
        source_[at] = entry;
      }
      system_.row[count + k] = k;
    }
    system_.entries.resize(count + n_);
    for (auto* list : {&system_.step, &system_.diagonal, &system_.rest}) list->resize(n_);
  }

  const sparse_pattern* pattern_;
  const band_order* order_;
  std::size_t n_;
  std::size_t elimination_cost_ = 0;
  std::size_t inversion_cost_ = 0;
  std::uint64_t work_ = 0;
  bool is_injective_ = false;
  std::function<void(preconditioned_system<T>&)> precondition_;
  preconditioned_system<T> system_;
  index_list source_;  ///< For each entry by columns, its number in the pattern.
  band_matrix<interval<T>> band_;
  std::vector<interval<T>> solution_;
};

}  // namespace veriroot::detail

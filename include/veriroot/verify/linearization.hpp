// The mean-value form of f on a box.
#pragma once

#include <vector>
#include <veriroot/expression/domain.hpp>
#include <veriroot/interval/points.hpp>
#include <veriroot/linalg/box.hpp>
#include <veriroot/linalg/owner.hpp>
#include <veriroot/linalg/sparse_pattern.hpp>

namespace veriroot::detail {

/// Where `level` is `lipschitz`, each x in `region` has f(x) = f(c) + A (x - c) for some A in `jacobian`.
template <interval_number T>
struct linearization {
  box<T> region;
  std::vector<interval<T>> centre;    ///< The point c, in `region`.
  std::vector<interval<T>> value;     ///< Holds f(c).
  std::vector<interval<T>> jacobian;  ///< By entry of the pattern.
  validity level = validity::unknown;
  bool is_excluded = false;  ///< f is proven to have no zero in `region`.

  linearization() = default;
  explicit linearization(const sparse_pattern& pattern)
      : region(pattern.columns), centre(pattern.columns), value(pattern.rows()), jacobian(pattern.column.size()) {}

  /// Sets the region to x, and the centre to its middle, or to the finite end of a side that is unbounded.
  void move_to(const interval<T>* x) {
    for (std::size_t j = 0; j < centre.size(); ++j) centre[j] = point_interval(anchor_of(region[j] = x[j]));
  }

  [[nodiscard]] bool is_bounded() const {
    return detail::is_bounded(value.data(), value.size()) && detail::is_bounded(jacobian.data(), jacobian.size());
  }
};

/// A source of linearizations, for one thread.
template <interval_number T>
class linearizer : public polymorphic {
 public:
  void linearize(const interval<T>* x, linearization<T>& at) {
    at.move_to(x);
    fill(at);
  }

 private:
  /// Fills in all of `at` but its region and centre.
  virtual void fill(linearization<T>& at) = 0;
};

}  // namespace veriroot::detail

// The mean-value form of f on a box.
#pragma once

#include <vector>
#include <veriroot/expression/domain.hpp>
#include <veriroot/linalg/sparse_pattern.hpp>

namespace veriroot::detail {

/// Where `level` is `lipschitz`, each x in the box has f(x) = f(c) + A (x - c) for some A in `jacobian`.
template <interval_number T>
struct linearization {
  std::vector<interval<T>> centre;    ///< The point c, in the box.
  std::vector<interval<T>> value;     ///< Holds f(c).
  std::vector<interval<T>> jacobian;  ///< By entry of the pattern.
  validity level = validity::unknown;
  bool is_excluded = false;  ///< f is proven to have no zero in the box.

  linearization() = default;
  explicit linearization(const sparse_pattern& pattern)
      : centre(pattern.columns), value(pattern.rows()), jacobian(pattern.column.size()) {}

  [[nodiscard]] bool is_bounded() const {
    bool bounded = true;
    for (const interval<T>& each : value) bounded = bounded && each.is_bounded();
    for (const interval<T>& each : jacobian) bounded = bounded && each.is_bounded();
    return bounded;
  }
};

/// A source of linearizations, for one thread.
template <interval_number T>
class linearizer {
 public:
  linearizer() = default;
  linearizer(const linearizer&) = delete;
  linearizer& operator=(const linearizer&) = delete;
  virtual ~linearizer() = default;

  /// Fills in `at`, whose centre is given.
  virtual void linearize(const interval<T>* x, linearization<T>& at) = 0;
};

}  // namespace veriroot::detail

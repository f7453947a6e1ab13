// The proof that an exact zero, at which the Jacobian has rank n - 1, is alone; and its multiplicity.
#pragma once

#include <optional>
#include <vector>
#include <veriroot/simd/rounding.hpp>
#include <veriroot/verify/graph_linearizer.hpp>
#include <veriroot/zeros/paths.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// Call one variable s and the others y, and let y = phi(s) be a polynomial path through the zero c, on which f is
/// (s - c_s)^m r with r in a known box. By the mean value theorem any zero has (s - c_s)^m r + A (y - phi(s)) = 0, for
/// an A in the Jacobian by y. So if every matrix (r A) is regular, it is c. For a smooth f, n - 1 equations then define
/// a curve on which the last has order m, and that is the multiplicity.
///
/// Any path is valid. It is found order by order, for as long as the terms of f can be cancelled by moving y.
class null_curve {
 public:
  /// Requires as many equations as unknowns, which are 0 at c.
  null_curve(algebra& ring, const std::vector<node_id>& equations, const buffer<formula>& c)
      : ring_(ring), equations_(equations), c_(c), n_(c.size()), jacobian_(ring.nodes, equations, n_), rows_(n_) {
    forms at(ring, c);
    for (std::size_t i = 0; i < n_; ++i) {
      rows_[i].resize(n_ + 1);
      for (std::size_t k = jacobian_.pattern.row_start[i]; k < jacobian_.pattern.row_start[i + 1]; ++k) {
        rows_[i][jacobian_.pattern.column[k]] = at.of(jacobian_.entries[k]);
      }
    }
    static_cast<void>(correction());
  }

  /// m, if c is proven to be the only zero in `region`, which must hold it and lie within `reach` <= 1/4 of it.
  [[nodiscard]] std::optional<int> multiplicity(const box<double>& region, double reach) {
    const std::optional<int> order = order_on_side(1, region, reach);
    return order && order == order_on_side(-1, region, reach) ? order : std::nullopt;
  }

 private:
  static constexpr int highest_order = 16;

  /// The y that the Jacobian at c takes to the last column of `rows_`, if there is one, by Gauss-Jordan elimination.
  /// It sets s, the column that gets no pivot.
  [[nodiscard]] std::optional<buffer<formula>> correction() {
    buffer<buffer<formula>> rows = rows_;
    std::size_t rank = 0;
    s_ = n_;
    for (std::size_t j = 0; j < n_; ++j) {
      std::size_t pivot = rank;
      while (pivot < n_ && ring_.sign(rows[pivot][j]).value_or(0) == 0) ++pivot;
      if (pivot == n_ || rank + 1 == n_) {
        if (std::exchange(s_, j) != n_) throw intractable{};
        continue;
      }
      std::swap(rows[rank], rows[pivot]);
      const formula inverse = ring_.power(rows[rank][j], {-1, 1});
      for (formula& entry : rows[rank]) entry = ring_.simplified(times(entry, inverse));
      for (std::size_t i = 0; i < n_; ++i) {
        const formula weight = rows[i][j];
        for (std::size_t k = 0; k <= n_ && i != rank && !weight.empty(); ++k) {
          rows[i][k] = ring_.simplified(plus(rows[i][k], times(weight, rows[rank][k]), -1));
        }
      }
      ++rank;
    }
    if (!rows[rank][n_].empty()) return std::nullopt;
    buffer<formula> y(n_);
    for (std::size_t i = 0; i < rank; ++i) y[i < s_ ? i : i + 1] = rows[i][n_];
    return y;
  }

  /// For s = c_s + way t.
  [[nodiscard]] std::optional<int> order_on_side(int way, box<double> region, double reach) {
    buffer<formula> path = c_;
    add_multiple(path[s_], path_parameter(ring_, n_), way);
    for (int m = 1; m <= highest_order; ++m) {
      path_series along(ring_, path, reach, m + 2);
      const power_product scale = path_parameter(ring_, n_, m)[0].powers;
      box<double> r(n_);
      for (std::size_t i = 0; i < n_; ++i) {
        const formula value = along.of(equations_[i]);
        r[i] = along.order.range(value, scale);
        rows_[i][n_] = along.order.coefficient_of(value, scale);
        if (!r[i].is_bounded() || !along.order.is_exact(rows_[i][n_])) return std::nullopt;
      }
      if (const std::optional<buffer<formula>> y = correction()) {
        for (std::size_t j = 0; j < n_; ++j) add_multiple(path[j], (*y)[j], -1, scale);
        continue;
      }
      for (std::size_t j = 0; j < n_; ++j) region[j] = hull(region[j], along.order.range(path[j]));
      return is_regular(r, region) ? std::optional(m) : std::nullopt;
    }
    return std::nullopt;
  }

  /// Whether f is Lipschitz on the region, and Gaussian elimination on (r A) meets no pivot that holds 0.
  [[nodiscard]] bool is_regular(const box<double>& r, const box<double>& region) const {
    const evaluation_plan<double> plan(valued_graph<double>(ring_.nodes), 0, n_, equations_, jacobian_.entries);
    graph_linearizer<double> f(plan);
    linearization<double> at(jacobian_.pattern);
    rounding_upward([&] { f.linearize(region.data(), at); });
    std::vector<box<double>> a(n_, box<double>(n_));
    for (std::size_t i = 0; i < n_; ++i) {
      for (std::size_t k = jacobian_.pattern.row_start[i]; k < jacobian_.pattern.row_start[i + 1]; ++k) {
        a[i][jacobian_.pattern.column[k]] = at.jacobian[k];
      }
      a[i][s_] = r[i];
    }
    for (std::size_t j = 0; j < n_; ++j) {
      heed_limits(n_ * n_);
      for (std::size_t i = j + 1; i < n_; ++i) {
        if (mig(a[i][j]) > mig(a[j][j])) std::swap(a[i], a[j]);
      }
      if (holds_zero(a[j][j])) return false;
      for (std::size_t i = j + 1; i < n_; ++i) {
        for (std::size_t k = j + 1; k < n_; ++k) a[i][k] -= a[i][j] / a[j][j] * a[j][k];
      }
    }
    return at.level == validity::lipschitz;
  }

  algebra& ring_;
  const std::vector<node_id>& equations_;
  const buffer<formula>& c_;
  std::size_t n_;
  jacobian_nodes jacobian_;
  buffer<buffer<formula>> rows_;  ///< The Jacobian at c, and one more column.
  std::size_t s_ = 0;
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

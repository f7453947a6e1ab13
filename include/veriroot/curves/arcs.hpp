// Parts of one piece of a curve, with their derivatives by the piece's own parameter. It requires `rounding_upward`.
#pragma once

#include <cmath>
#include <optional>
#include <vector>
#include <veriroot/curves/plan.hpp>
#include <veriroot/verify/linear_system.hpp>
#include <veriroot/zeros/family.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// The zeros of a piece for the values t of one variable.
struct curve_arc : piece<double> {
  box<double> tangent;  ///< Holds the derivative of each variable by t, and each quotient of differences.

  [[nodiscard]] std::uint32_t axis() const { return held[0].variable; }
  [[nodiscard]] const interval<double>& span() const { return held[0].values; }
};

/// 1 or -1 if every member has that sign, and otherwise 0.
[[nodiscard]] inline int sign_of(const interval<double>& x) { return x.lower() > 0 ? 1 : (x.upper() < 0 ? -1 : 0); }

class arcs {
 public:
  explicit arcs(const curve_plan& plan)
      : plan_(plan), zeros_(plan.search), values_(plan.search.mean_value), bends_(plan.bends) {}

  /// Requires that the piece has these values.
  [[nodiscard]] piece<double> place(piece<double> whole, const interval<double>& values) {
    whole.held[0].values = values;
    zeros_.narrow(whole, extent_of(values) > 1e-12 * magnitude_of(values) ? 0.8 : 0.98);
    return whole;
  }

  /// The same with its tangent.
  [[nodiscard]] curve_arc part(const piece<double>& whole, const interval<double>& values) {
    curve_arc found{place(whole, values), {}};
    const linearization<double>& at = zeros_.measure(found);
    found.tangent = zeros_.slopes(0);
    found.tangent[found.axis()] = 1;
    pin(found, at);
    return found;
  }

  /// Holds the second derivatives by t. Along the curve J x' = 0, so J x'' is minus the derivative of J x' along x'.
  [[nodiscard]] box<double> bend(const curve_arc& x) {
    std::vector<interval<double>> inputs(x.enclosure.begin(), x.enclosure.end());
    inputs.insert(inputs.end(), x.tangent.begin(), x.tangent.end());
    bends_.run(inputs.data(), inputs.data());
    box<double> right(plan_.unknowns, interval<double>::entire());
    if (bends_.validity_of(1) != validity::lipschitz || !x.tangent.is_bounded()) return right;
    right[0] = 0;
    for (std::size_t i = 1; i < right.size(); ++i)
      right[i] = -bends_.output(plan_.bends.outputs.size() - right.size() + i, 1);
    zeros_.measure(x);
    return zeros_.solve(right);
  }

  /// Narrows an arc to the one point at which variable j is stationary, by Newton steps in t. Requires that there is
  /// such a point, and that `second` holds the second derivative on the arc and not 0.
  [[nodiscard]] curve_arc stationary_point(curve_arc x, std::size_t j, interval<double> second) {
    for (int count = 0; count < 100; ++count) {
      const double middle = centre_of(x.span());
      const interval<double> next = intersect(x.span(), middle - part(x, middle).tangent[j] / second);
      if (next.is_empty() || !(extent_of(next) < 0.75 * extent_of(x.span())) || extent_of(x.span()) < 1e-30) break;
      x = part(x, next);
      second = intersect(second, bend(x)[j]);
    }
    return x;
  }

 private:
  /// Let k equations be 0 wherever k variables have certain values c, and let their Jacobian in those variables be
  /// regular on a box that has those values. Then 0 = A (x - c) at each zero in the box, so it has those values. This
  /// is what shows a trivial branch to lie in a face.
  void pin(curve_arc& x, const linearization<double>& at) {
    box<double> fixed = x.enclosure;
    index_list place(fixed.size(), no_index);
    std::uint32_t count = 0;
    for (std::size_t j = 0; j < fixed.size(); ++j) {
      if (j == x.axis() || !holds_zero(x.tangent[j])) continue;
      for (const double c : {plan_.outer[j].lower(), plan_.outer[j].upper(), 0.0}) {
        if (place[j] != no_index || !contains(fixed[j], c) || !std::isfinite(c)) continue;
        fixed[j] = c;
        place[j] = count++;
      }
    }
    if (count == 0 || at.level != validity::lipschitz) return;
    values_.run(fixed.data(), fixed.data());
    const sparse_pattern& pattern = plan_.search.pattern;
    matrix<interval<double>> block(count, count);
    std::size_t rows = 0;
    for (std::size_t i = 1; i < pattern.rows() && rows < count; ++i) {
      if (values_.output(i, 0) != interval<double>()) continue;
      for (std::size_t k = pattern.row_start[i]; k < pattern.row_start[i + 1]; ++k) {
        if (place[pattern.column[k]] != no_index) block(rows, place[pattern.column[k]]) = at.jacobian[k];
      }
      ++rows;
    }
    if (rows < count || !dense_solutions(block, box<double>(count, interval<double>(1)))) return;
    x.enclosure = fixed;
    // That they have those values at a single point says nothing of their derivatives.
    for (std::size_t j = 0; j < fixed.size() && x.span().lower() < x.span().upper(); ++j) {
      if (place[j] != no_index) x.tangent[j] = 0;
    }
  }

  const curve_plan& plan_;
  family<double> zeros_;
  evaluator<double> values_;
  evaluator<double> bends_;
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

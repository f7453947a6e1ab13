// Policy: the ways in which to prove that a feasible point lies beside a nearly feasible one.
// It requires `rounding_upward`.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <vector>
#include <veriroot/minimum/constrained_descent.hpp>
#include <veriroot/minimum/feasibility.hpp>
#include <veriroot/minimum/sampler.hpp>
#include <veriroot/zeros/exact_effort.hpp>
#include <veriroot/zeros/exact_points.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

template <std::floating_point T>
class anchoring {
 public:
  using point = std::vector<interval<T>>;

  anchoring(const minimum_plan<T>& plan, sampler<T>& points, constrained_descent<T>& descent, const limits& bounds)
      : plan_(plan), points_(points), descent_(descent), limits_(bounds), n_(plan.unknowns) {}

  /// Offers a feasible point near x, where the descent has ended, if it can prove one. The cheap ways come first.
  void secure(point x) {
    const bool is_near = descent_.project(x, plan_.domain.outer.data(), 0);
    const double hoped = descent_.height() + 1e-14 * (1 + std::abs(descent_.height()));
    if (points_.sample(rounded(x).data()) <= hoped || points_.sample(point(x).data()) <= hoped) return;
    const feasibility_plan on_faces = way_to(x, true, 0);
    const feasibility_plan simplest = way_to(x, true, 1e-13);
    const feasibility_plan roughly_simplest = way_to(x, true, 1e-6);
    if (is_near && (is_proven(on_faces, false) || is_proven_inside(x, 0x1p-48, false))) return;
    if (is_near && (is_proven(on_faces, true) || is_proven(simplest, true) || is_proven_inside(x, 0x1p-40, true)))
      return;
    if (!is_proven(roughly_simplest, true)) exact_steps_ = std::min(2 * exact_steps_, exact_effort::usual_steps);
  }

 private:
  /// A bound or an inequality this near, relative to the sizes that it is made of, is taken to be active.
  static constexpr double tight = 1e-11;

  [[nodiscard]] static double size_of(const interval<T>& x) { return std::max(1.0, magnitude_of(x)); }

  /// To 30 bits, with which the vertices of many small models are met exactly.
  [[nodiscard]] static point rounded(point x) {
    for (interval<T>& side : x) {
      const int order = std::ilogb(size_of(side));
      if (order < 900) side = std::ldexp(std::round(std::ldexp(side.lower(), 30 - order)), order - 30);
    }
    return x;
  }

  [[nodiscard]] bool is_proven(const feasibility_plan& way, bool with_algebra) {
    feasibility_proof<T> proof(plan_, way);
    if (with_algebra && proof.needs_algebra()) exact_effort(limits_, exact_steps_).attempt([&] { proof.reduce(); });
    if (proof.holds()) points_.offer(proof.value(), proof.region().data());
    return proof.holds();
  }

  /// Where more is active than there are variables, a point just inside may be easier. It moves x there.
  [[nodiscard]] bool is_proven_inside(point& x, double margin, bool with_algebra) {
    for (int attempt = 0; attempt < 4; ++attempt, margin *= 16) {
      if (!descent_.project(x, plan_.domain.outer.data(), margin)) break;
      if (is_proven(way_to(x, false, 0), with_algebra)) return true;
    }
    return false;
  }

  /// With `on_faces`, what is nearly active is made exactly so. A coordinate within `reach` of a simple fraction
  /// is held there.
  [[nodiscard]] feasibility_plan way_to(const point& x, bool on_faces, double reach) {
    feasibility_plan way;
    freedom_.clear();
    for (std::size_t j = 0; j < n_; ++j) {
      const interval<T>& side = plan_.domain.outer[j];
      const double at = x[j].lower();
      const double near = on_faces ? std::max(tight, reach) * std::min(size_of(x[j]), extent_of(side)) : -1;
      exact_coordinate own{
          at - side.lower() <= near || plan_.domain.inner[j].is_empty(), side.upper() - at <= near, {}, at};
      const bool is_at_bound = own.is_at_lower || own.is_at_upper;
      if (is_at_bound) own.number = own.is_at_lower ? side.lower() : side.upper();
      if (!is_at_bound && reach > 0) {
        const fraction_guess guess = simplest_in(at - reach * size_of(x[j]), at + reach * size_of(x[j]));
        if (guess.doubt < 1e-2) own.fraction = guess.value;
      }
      const double room = std::min(at - side.lower(), side.upper() - at);
      freedom_.push_back(is_at_bound || own.fraction ? 0 : std::min(size_of(x[j]), 1e3 * room));
      way.coordinates.push_back(own);
    }
    choose_basis(x, on_faces, way);
    return way;
  }

  /// Gaussian elimination picks independent rows, the simplest first, and for each the variable that moves it most.
  void choose_basis(const point& x, bool on_faces, feasibility_plan& way) {
    const sparse_pattern& pattern = plan_.slope_pattern;
    const linearization<T>& at = descent_.last();
    std::vector<double> reduced;
    for (const std::size_t i : plan_.simplest_sides) {
      const std::size_t count = way.rows.size();
      heed_limits(n_ * (count + 1));
      reduced.resize(count * n_);
      reduced.resize((count + 1) * n_, 0);
      double* const row = &reduced[count * n_];
      double size = 0;
      for (std::size_t k = pattern.row_start[1 + i]; k < pattern.row_start[2 + i]; ++k) {
        const std::size_t j = pattern.column[k];
        row[j] = centre_of(at.jacobian[k]) * freedom_[j];
        size += magnitude_of(at.jacobian[k]) * std::max(freedom_[j], magnitude_of(x[j]));
      }
      const side_kind kind = plan_.sides[i].kind;
      const bool is_tight = on_faces && kind == side_kind::at_most_zero && at.value[1 + i].upper() >= -tight * size;
      if (kind != side_kind::zero && !is_tight) continue;
      const auto by_size = [](double a, double b) { return std::abs(a) < std::abs(b); };
      const double before = std::abs(*std::max_element(row, row + n_, by_size));
      for (std::size_t k = 0; k < count; ++k) {
        const double share = row[way.columns[k]] / reduced[k * n_ + way.columns[k]];
        for (std::size_t j = 0; j < n_ && share != 0; ++j) row[j] -= share * reduced[k * n_ + j];
        row[way.columns[k]] = 0;
      }
      const double* const pivot = std::max_element(row, row + n_, by_size);
      if (!(std::abs(*pivot) > 1e-9 * before + 1e-13 * size)) continue;
      way.rows.push_back(to_index(i));
      way.columns.push_back(to_index(static_cast<std::size_t>(pivot - row)));
    }
  }

  const minimum_plan<T>& plan_;
  sampler<T>& points_;
  constrained_descent<T>& descent_;
  const limits& limits_;
  std::size_t n_;
  std::int64_t exact_steps_ = 16;  ///< For one proof. It grows with each point at which all have failed.
  std::vector<double> freedom_;    ///< By variable: about how far it may move.
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

// refine(f, enclosure, radius): a proven zero to any number of digits.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <type_traits>
#include <utility>
#include <vector>
#include <veriroot/verify/prove_near.hpp>
#include <veriroot/verify/refinement.hpp>

namespace veriroot {

enum class refine_method : std::uint8_t {
  quadratic,  ///< Renews the Jacobian, and about doubles the digits in each step.
  linear,  ///< Kashiwagi and Oishi's iteration, which keeps the first Jacobian and gains a fixed factor in each step.
};

/// The state of a refinement after `index` steps.
template <interval_number T>
struct refinement_step {
  std::size_t index = 0;
  box<T> enclosure;
  std::vector<T> scale;  ///< u, the same in every step.
  T rate;                ///< Over rationals, a linear step multiplies max rad_i / u_i by this at most. It is below 1.
};

template <interval_number T>
struct refine_options {
  refine_method method = refine_method::quadratic;
  /// Called with the first enclosure, and after each step.
  std::function<void(const refinement_step<T>&)> on_step{};
};

namespace detail {

/// A contraction, and an enclosure of its zero.
template <class T>
using located_zero = std::pair<contraction<T>, box<T>>;

/// Finds a box whose one zero lies in x, or is the only one that x can hold, and forms no inverse.
template <class T>
[[nodiscard]] proof<located_zero<T>> locate_along_band(const interval_system<T>& f, const box<T>& x,
                                                       const std::vector<T>& centre) {
  const auto located = [](const box<T>& region, const box<T>& enclosure) {
    return located_zero<T>{{region, {}, {}, std::vector<T>(region.size(), T(1)), T(0)}, enclosure};
  };
  const krawczyk_result<T> as_given = band_newton_test(f, x);
  if (as_given.verdict == krawczyk_verdict::no_zero) return proof_failure::no_zero;
  const bool passes = as_given.verdict == krawczyk_verdict::unique_zero;
  const proof<verified_root<T>> near = prove_near(f, centre, {});
  if (near && subset(x, near->unique_in)) return located(near->unique_in, near->enclosure);
  if (near && subset(near->enclosure, x)) return located(passes ? x : near->unique_in, near->enclosure);
  if (passes) return located(x, as_given.image);
  return near ? proof_failure::no_contraction : near.reason();
}

/// Finds a contraction whose zero lies in x, or is the only one that x can hold.
template <class T>
[[nodiscard]] proof<located_zero<T>> locate(const interval_system<T>& f, const box<T>& x, refine_method method) {
  std::vector<T> centre;
  for (const auto& side : x) centre.push_back(nearby(side));
  if (method == refine_method::quadratic && f.is_banded_on(point_box(centre))) {
    proof<located_zero<T>> found = locate_along_band(f, x, centre);
    if (found.reason() != proof_failure::no_contraction || x.size() > most_retried_unknowns) return found;
  }
  const proof<contraction<T>> as_given = contraction_on(f, x);
  if (as_given.reason() == proof_failure::no_zero) return proof_failure::no_zero;
  if (as_given && method == refine_method::linear) return located_zero<T>{*as_given, x};

  // A box as tight as rounding allows cannot pass the test itself, and one that can may be a poor `unique_in`.
  const proof<verified_root<T>> near = approximation_proof<T, direct_prover<T>>(f, std::move(centre)).run({});
  if (near && (subset(x, near->unique_in) || (!as_given && subset(near->enclosure, x)))) {
    if (const proof<contraction<T>> map = contraction_on(f, near->unique_in)) {
      return located_zero<T>{*map, near->enclosure};
    }
  }
  if (as_given) return located_zero<T>{*as_given, x};
  return near ? proof_failure::no_contraction : near.reason();
}

/// The same at doubling precision, up to what an enclosure as tight as x can have needed.
template <class T>
[[nodiscard]] proof<located_zero<T>> locate_at_any_precision(const interval_system<T>& f, const box<T>& x,
                                                             refine_method method, int& bits) {
  constexpr std::int64_t margin =
      4;  // An ill-conditioned zero takes a few times the precision that its enclosure shows.
  std::int64_t shown = bits;
  for (const auto& side : x) {
    if (side.is_bounded() && radius(side) > T(0)) {
      shown = std::max(shown, binary_order(mag(side)) - binary_order(radius(side)));
    }
  }
  for (;; bits *= 2) {
    const precision_scope<T> scope(bits);
    proof<located_zero<T>> found = locate(f, x, method);
    if (found || found.reason() == proof_failure::no_zero || !has_variable_precision<T>() || bits >= margin * shown) {
      return found;
    }
  }
}

/// Spends what is left of the radius on shorter fractions. A side stays in that of `given`, unless that was already
/// within the radius. The enclosure only grows and `unique_in` only shrinks, and the one stays in the other.
template <fraction_type T>
void shorten_fractions(verified_root<T>& root, const T& asked, const box<T>& given) {
  constexpr int inward_share = 8;  // Of its room, `unique_in` gives up this part at most.
  for (std::size_t i = 0; i < given.size(); ++i) {
    interval<T>& inner = root.enclosure[i];
    interval<T>& outer = root.unique_in[i];
    if (radius(inner) < asked) {
      interval<T> room = intersect(outer, inner + symmetric(interval<T>(asked - radius(inner))));
      if (subset(inner, given[i]) && (!given[i].is_bounded() || radius(given[i]) > asked))
        room = intersect(room, given[i]);
      inner = simplest_between(inner, room);
    }
    outer = simplest_between(interval<T>(outer.lower() + (inner.lower() - outer.lower()) / inward_share,
                                         outer.upper() - (outer.upper() - inner.upper()) / inward_share),
                             outer);
  }
}

template <class T>
[[nodiscard]] proof<verified_root<T>> refine_zero(const interval_system<T>& f, const box<T>& x, const T& asked,
                                                  const refine_options<T>& options) {
  const exact_copies<T> exact;
  const T target = attainable_radius<T>(asked, x.is_empty() ? T(1) : largest_magnitude(mid(x)));
  if (x.is_empty()) return proof_failure::no_zero;
  int bits = working_precision<T>();
  const proof<located_zero<T>> zero = locate_at_any_precision(f, x, options.method, bits);
  if (!zero) return zero.reason();
  const precision_scope<T> scope(bits);
  const contraction<T>& map = zero->first;

  const T goal = (interval<T>(target) / 2).lower();  // The other half is for the last rounding.
  refinement<T> iteration(f, map, zero->second);
  for (std::size_t index = 0;; ++index) {
    if (options.on_step) options.on_step({index, iteration.enclosure(), map.u, iteration.rate()});
    if (largest_radius(iteration.enclosure()) <= goal) break;
    if (!(options.method == refine_method::linear ? iteration.linear_step(goal) : iteration.quadratic_step(goal)))
      break;
  }

  verified_root<T> root{iteration.enclosure(), map.region};
  // Either the zero is in x, or it is the only one that x could hold.
  if (disjoint(root.enclosure, x)) return proof_failure::no_zero;
  if constexpr (fraction_type<T>) {
    pin_exact_sides(f, root.enclosure);
    shorten_fractions(root, asked, x);
  }
  const bool reached = largest_radius(root.enclosure) <= asked;
  return {std::move(root), reached ? proof_failure::none : proof_failure::radius_not_reached};
}

/// The number type of a refinement: that of the box, or that of the radius if only the box's is built in.
template <class From, class Radius>
struct refined : std::type_identity<From> {};
template <std::floating_point From, interval_number Radius>
requires std::is_class_v<Radius>
struct refined<From, Radius> : std::type_identity<Radius> {
};
template <std::floating_point From, class Expression>
requires interval_number<typename Expression::result_type>
struct refined<From, Expression> : std::type_identity<typename Expression::result_type> {
};

template <class From, class Radius>
using refined_t = typename refined<From, Radius>::type;

template <class Radius, class From>
concept radius_for = scalar_for<Radius, refined_t<From, Radius>>;

}  // namespace detail

/// Narrows the enclosure of a regular zero until no side has a radius above `radius`, a number or a constant. It proves
/// the zero anew, so a wrong enclosure gives a failure and never a false result. Rationals and run-time MPFR numbers
/// raise their precision as needed. Where the radius is out of reach, it gives `radius_not_reached` and the best
/// enclosure. The result is over T, except that an MPFR or rational radius carries a built-in T to its own type.
template <class F, interval_number T, detail::radius_for<T> Radius>
[[nodiscard]] proof<verified_root<detail::refined_t<T, Radius>>> refine(
    const F& f, const box<T>& enclosure, const Radius& radius,
    const refine_options<detail::refined_t<T, Radius>>& options = {}) {
  using result = detail::refined_t<T, Radius>;
  return detail::refine_zero(detail::interval_system<result>(f, enclosure.size()), box_cast<result>(enclosure),
                             interval<result>(radius).lower(), options);
}

/// The same for a function of one variable. The boxes of the result have one side.
template <class F, interval_number T, detail::radius_for<T> Radius>
[[nodiscard]] proof<verified_root<detail::refined_t<T, Radius>>> refine(
    const F& f, const interval<T>& enclosure, const Radius& radius,
    const refine_options<detail::refined_t<T, Radius>>& options = {}) {
  return refine(detail::on_first_entry(f), box<T>(1, enclosure), radius, options);
}

}  // namespace veriroot

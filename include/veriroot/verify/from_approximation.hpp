// From an approximate zero to a proof: polish it, find a box round it that passes the Krawczyk test, tighten, widen.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>
#include <veriroot/verify/krawczyk.hpp>

namespace veriroot {

template <interval_number T>
struct verify_options {
  /// Whether to improve x by Newton's method first, and to widen `unique_in` afterwards.
  bool polish = true;
  /// The weights u > 0 of the norm that shapes the first box. By default each side follows its own Newton correction.
  std::vector<T> scale{};
};

namespace detail {

/// Takes one approximation to a proof. Prover offers the steps of direct_prover.
template <class T, class Prover>
class approximation_proof {
 public:
  approximation_proof(const interval_system<T>& f, std::vector<T> start)
      : f_(&f), prover_(f), c_(std::move(start)), epsilon_(power_of_two<T>(1 - bits())) {}

  [[nodiscard]] proof<verified_root<T>> run(const verify_options<T>& options) {
    const std::vector<T> scale = checked_scale(options.scale, c_.size());
    if (const proof_failure failure = prover_.precondition(c_); failure != proof_failure::none) return failure;
    std::optional<box<T>> correction = prover_.correction(c_);
    if (!correction) return proof_failure::no_contraction;
    const function_range<T> range(range_for(*correction));
    if (options.polish) {
      if (const proof_failure failure = polish(*correction); failure != proof_failure::none) return failure;
    }

    box<T> reach = *correction;
    if (const std::optional<T> norm = scaled_norm(reach, scale); norm && !options.scale.empty()) {
      reach = ball_around(std::vector<T>(c_.size(), T(0)), *norm, scale);
    }
    proof<verified_root<T>> found = inflate(std::move(reach));
    if (!found) return found;
    verified_root<T> root = *found;
    // c lies in the box, so if f vanishes there it is the box's zero.
    const box<T> origin(c_.size());
    if (*correction == origin && f_->values(point_box(c_)).value == origin) root.enclosure = point_box(c_);
    if (options.polish) widen(root);
    return root;
  }

 private:
  // Newton's method gains a constant factor a step far from a zero, as on exp(x) or x^k, so it may need many.
  static constexpr int newton_step_limit = 200;
  static constexpr int halving_limit = 40;
  // A run that converges refuses few steps. One that stalls refuses hundreds, and over fractions each is dear.
  static constexpr int refusal_limit = 64;
  // One inflation settles each link of a chain of badly scaled unknowns. More than a few rarely help.
  static constexpr int inflation_limit = 10;

  [[nodiscard]] static std::int64_t bits() { return working_precision<T>(); }

  /// A poor step leads to arguments whose exponentials, as fractions, take seconds to add. So functions get about the
  /// range of double, unless the correction at the start shows that f needs more.
  [[nodiscard]] int range_for([[maybe_unused]] const box<T>& correction) const {
    if constexpr (is_exact_v<T>) {
      const int orders = 8 * working_precision<T>();
      const function_range<T> range(orders);
      const std::optional<box<T>> limited = prover_.correction(c_);
      if (limited && abridged(*limited) == abridged(correction)) return orders;
    }
    return 0;
  }

  /// By how much a correction at c exceeds the rounding errors in it and in c.
  [[nodiscard]] T excess(const box<T>& correction, const std::vector<T>& c) const {
    T largest(0);
    for (std::size_t i = 0; i < c.size(); ++i) {
      const T above = minus_product(mig(correction[i]), epsilon_, magnitude(c[i]));
      if (above > largest) largest = above;
    }
    return largest;
  }

  /// About c - length correction. It ends before the first coordinate that overflows.
  [[nodiscard]] std::vector<T> moved_by(const box<T>& correction, const interval<T>& length) const {
    std::vector<T> next;
    next.reserve(c_.size());
    for (std::size_t i = 0; i < c_.size(); ++i) {
      const interval<T> moved = interval<T>(c_[i]) - length * interval<T>(mid(correction[i]));
      if (!is_proper(moved)) break;
      // A coordinate that cancels to its own rounding error is 0 for all that is known of it.
      next.push_back(mag(moved) <= times(epsilon_, magnitude(c_[i])) ? T(0) : nearby(moved));
    }
    return next;
  }

  [[nodiscard]] interval<T> size_of_c() const { return 1 + interval<T>(largest_magnitude(c_)); }

  /// Whether one step has taken the correction from `before` to so far beyond it and beyond c, that f' has all but
  /// vanished. A built-in type finds that out by underflow.
  [[nodiscard]] bool has_run_away(const box<T>& correction, const T& before) const {
    constexpr int growth_bits = 64;
    if constexpr (std::floating_point<T>) return false;
    const interval<T> growth = interval<T>(excess(correction, c_)) / (interval<T>(before) + size_of_c());
    return disjoint(growth, interval<T>::at_most(power_of_two<T>(growth_bits)));
  }

  /// Moves c by the longest of the steps 1, 1/2, ... that stays in the domain and shortens the correction, which it
  /// then replaces by that at the new c.
  [[nodiscard]] bool damped_step(box<T>& correction) {
    const T before = excess(correction, c_);
    if (before == T(0)) return false;
    interval<T> length(1);
    for (int halvings = 0; halvings < halving_limit && (!is_exact_v<T> || refusals_ < refusal_limit);
         ++halvings, length /= 2) {
      std::vector<T> next = moved_by(correction, length);
      if (next.size() < c_.size()) continue;
      if (next == c_) break;
      std::optional<box<T>> after = prover_.correction(next);
      if (after && excess(*after, next) < before) {
        c_ = std::move(next);
        correction = std::move(*after);
        return true;
      }
      ++refusals_;
    }
    return false;
  }

  /// Damped Newton steps until the correction is rounding noise or no step shortens it.
  [[nodiscard]] proof_failure polish(box<T>& correction) {
    // An R that gains an eighth of the precision in each step finishes in eight, which cost less than a new R.
    const T fast = power_of_two<T>(-bits() / 8);
    for (int step = 0; step < newton_step_limit; ++step) {
      const T before = excess(correction, c_);
      if (!damped_step(correction)) break;
      if (excess(correction, c_) <= times(fast, before)) continue;
      if (const proof_failure failure = prover_.precondition(c_); failure != proof_failure::none) return failure;
      std::optional<box<T>> next = prover_.correction(c_);
      if (!next) return proof_failure::no_contraction;
      if (has_run_away(*next, before)) return proof_failure::singular_jacobian;
      correction = std::move(*next);
    }
    return proof_failure::none;
  }

  /// c + 2 [-|reach|, |reach|], with room for rounding on every side, also where the reach is exactly 0.
  [[nodiscard]] box<T> trial_box(const box<T>& reach) const {
    const interval<T> least(power_of_two<T>(-4 * bits()));
    box<T> x = point_box(c_);
    for (std::size_t i = 0; i < x.size(); ++i) {
      interval<T> half = symmetric(abridged(2 * hull(reach[i], x[i] * interval<T>(epsilon_))));
      if (is_zero(half)) half = symmetric(least);
      x[i] += half;
    }
    return x;
  }

  /// Tests boxes round c, each with twice the reach of the last one's image (Rump's epsilon-inflation).
  [[nodiscard]] proof<verified_root<T>> inflate(box<T> reach) {
    // A reach that grows like this is in a region where f is far from linear, and would only grow faster.
    constexpr int growth_limit = 256;
    const interval<T> farthest = growth_limit * symmetric(size_of_c() + interval<T>(maximum_norm(reach)));
    for (int attempt = 0; attempt < inflation_limit; ++attempt) {
      if (!std::floating_point<T> && !subset(reach, box<T>(reach.size(), farthest))) break;
      box<T> x = trial_box(reach);
      krawczyk_result<T> found = prover_.test(x);
      if (found.verdict == krawczyk_verdict::unique_zero) {
        for (std::size_t i = 0; i < x.size(); ++i) found.image[i] = intersect(abridged(found.image[i]), x[i]);
        return verified_root<T>{std::move(found.image), std::move(x)};
      }
      if (found.verdict == krawczyk_verdict::not_smooth && attempt == 0) return proof_failure::not_smooth;
      if (found.verdict == krawczyk_verdict::not_smooth || !is_proper(found.image)) break;
      if (found.verdict == krawczyk_verdict::singular_jacobian) break;
      reach = hull(reach, difference(found.image, point_box(c_)));
    }
    return proof_failure::no_contraction;
  }

  /// Tries a few larger boxes, largest first. One that holds the old box and exactly one zero holds the same zero.
  void widen(verified_root<T>& root) {
    const T size = largest_magnitude(c_);
    // An unknown that is 0 for all that is known has no scale of its own, and borrows the largest.
    std::vector<T> scale(c_.size(), size > T(0) ? size : T(1));
    for (std::size_t i = 0; i < c_.size(); ++i) {
      if (!contains(root.unique_in[i], T(0))) scale[i] = magnitude(c_[i]);
    }
    for (std::int64_t exponent = 8; exponent < bits(); exponent *= 2) {
      box<T> x = hull(root.unique_in, ball_around(c_, power_of_two<T>(-exponent), scale));
      if (x == root.unique_in) return;
      if (prover_.test(x).verdict == krawczyk_verdict::unique_zero) {
        root.unique_in = std::move(x);
        return;
      }
    }
  }

  const interval_system<T>* f_;
  Prover prover_;
  std::vector<T> c_;
  T epsilon_;
  int refusals_ = 0;
};

}  // namespace detail
}  // namespace veriroot

// Policy: the boxes on which to take Newton steps, so as to isolate a zero, narrow it and widen its surroundings.
// What each step proves is up to `newton_step`. It requires `rounding_upward`.
#pragma once

#include <cmath>
#include <veriroot/verify/newton_operator.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// Whether f at the centre cannot be told from 0.
template <interval_number T>
[[nodiscard]] bool is_centred_on_zero(const linearization<T>& at) {
  bool is_zero = true;
  for (const interval<T>& each : at.value) is_zero = is_zero && holds_zero(each);
  return is_zero;
}

template <interval_number T>
class isolator {
 public:
  isolator(linearizer<T>& f, newton_operator<T>& newton)
      : f_(f), newton_(newton), at_(newton.pattern()), n_(at_.centre.size()), step_(n_), trial_(n_) {}

  /// Steps on ever wider boxes around x, until `step` excludes x or isolates a zero, or there is no hope of that.
  void surround(const interval<T>* x, newton_step<T>& step) {
    step.strength = newton_strength::none;
    for (int attempt = 0; attempt < most_inflations && newton_.is_usable(); ++attempt) {
      if (!inflate(x, attempt == 0 ? x : step.image.data(), attempt)) return;
      take(trial_, step, true);
      if (step.strength < newton_strength::regular || step.excludes(x) || step.isolates()) return;
    }
  }

  /// A point of x at which plain Newton steps from its centre come to rest. It is empty if they do not.
  [[nodiscard]] box<T> approach(const interval<T>* x) {
    box<T> point(n_);
    for (std::size_t j = 0; j < n_; ++j) point[j] = anchor_of(x[j]);
    for (int count = 0, exits = 0; count < most_plain_steps && exits < most_exits; ++count) {
      take(point, step_, false);
      const box<T>& image = step_.image;
      if (step_.strength < newton_strength::regular || !image.is_bounded()) break;
      bool has_moved = false;
      bool has_left = false;
      for (std::size_t j = 0; j < n_; ++j) {
        has_moved = has_moved || disjoint(point[j], image[j] + (image[j] - image[j]) + roundoff_ * unit_);
        has_left = has_left || disjoint(image[j], x[j]);
        // A step that leaves the box goes halfway to its face.
        const interval<T> next = disjoint(image[j], x[j]) ? hull(point[j], image[j]) : image[j];
        point[j] = centre_of(intersect(next, x[j]));
      }
      if (!has_moved) return point;
      exits += has_left ? 1 : 0;
    }
    return {};
  }

  /// Narrows a root while steps gain. Returns whether they got down to the rounding errors of f.
  bool tighten(root<T>& proven) {
    box<T>& enclosure = proven.enclosure;
    bool gained = true;
    for (int count = 0; count < most_refinements && gained; ++count) {
      take(enclosure, step_, true);
      if (step_.strength == newton_strength::none || !step_.narrow(enclosure.data())) break;
      gained = false;
      for (std::size_t j = 0; j < n_; ++j) {
        gained = gained || (is_much_narrower(enclosure[j], step_.region[j]) && !is_negligible(enclosure[j]));
      }
    }
    return is_centred_on_zero(at_);
  }

  /// Gives a root a larger `unique_in`, if that is quickly proven.
  void enlarge(root<T>& proven) {
    for (const double least_scale : {1.0, 0.0}) {
      for (const double reach : {0x1p-12, 0x1p-22, 0x1p-32}) {
        for (std::size_t j = 0; j < n_; ++j) {
          const double radius = reach * std::min(std::max(least_scale, magnitude_of(proven.enclosure[j])), 0x1p1000);
          trial_[j] = hull(proven.unique_in[j], shorten(proven.enclosure[j] + interval<T>(-radius, radius)));
        }
        take(trial_, step_, false);
        if (step_.widen(proven)) return;
      }
    }
  }

 private:
  /// Inflation that converges does so in two or three steps, or in one or two more at a coordinate that is 0.
  static constexpr int most_inflations = 6;
  /// Quadratic convergence needs far fewer at any precision; this bounds the linear kind, at a kink.
  static constexpr int most_refinements = 200;

  /// Enough for a cubic from 1e8 away. Steps that keep leaving the box are making for a zero outside it.
  static constexpr int most_plain_steps = 60;
  static constexpr int most_exits = 4;

  /// 2^-bits, for any count of bits.
  [[nodiscard]] static interval<T> tiny(int bits) { return pow(interval<T>(2), -bits); }

  void take(const box<T>& x, newton_step<T>& step, bool thorough) {
    f_.linearize(x.data(), at_);
    newton_.take(at_, step, thorough);
  }

  /// Makes the trial box a little wider than x and the last image, and more so with each attempt. The image of a
  /// coordinate that is exactly 0 is rounding error from the others, so from the third attempt it is given room for
  /// that. False if it is unbounded.
  [[nodiscard]] bool inflate(const interval<T>* x, const interval<T>* image, int attempt) {
    double widest = 0;
    for (std::size_t j = 0; attempt >= 2 && j < n_; ++j) widest = std::max(widest, extent_of(image[j]));
    const interval<T> least = floor_ + interval<T>(std::ldexp(std::min(widest, 1.0), 6 * attempt)) * roundoff_;
    const interval<T> growth(attempt < 2 ? 0.125 : 0.25 * attempt);
    for (std::size_t j = 0; j < n_; ++j) {
      const interval<T> both = hull(x[j], image[j]);
      trial_[j] = shorten(both + (both - both) * growth + (abs(both) * roundoff_ + least) * unit_);
    }
    return trial_.is_bounded();
  }

  [[nodiscard]] static bool is_much_narrower(const interval<T>& part, const interval<T>& whole) {
    return interior((part - part) * interval<T>(1.25), whole - whole);
  }

  /// Whether x is so near 0 that narrowing it further, which might never end, is of no use.
  [[nodiscard]] bool is_negligible(const interval<T>& x) const { return subset(x, floor_ * unit_); }

  linearizer<T>& f_;
  newton_operator<T>& newton_;
  linearization<T> at_;
  std::size_t n_;
  newton_step<T> step_;
  box<T> trial_;
  interval<T> unit_{-1, 1};
  interval<T> roundoff_ = tiny(working_precision<T>() - 3);
  interval<T> floor_ = tiny(900 + 2 * working_precision<T>());
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

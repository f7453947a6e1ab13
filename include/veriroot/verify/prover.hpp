// Proves the zero in or beside a small box, encloses it tightly, and finds a larger box in which it is alone.
// Everything here requires `rounding_upward`.
#pragma once

#include <cmath>
#include <cstdint>
#include <vector>
#include <veriroot/linalg/box.hpp>
#include <veriroot/verify/newton_operator.hpp>

namespace veriroot::detail {

enum class proof_outcome : std::uint8_t { unknown, no_zero, unique_zero };

template <interval_number T>
class prover {
 public:
  prover(linearizer<T>& f, const sparse_pattern& pattern, const band_order& order, lane_set set)
      : f_(&f), newton_(pattern, order, set), at_(pattern), n_(pattern.columns), image_(n_), trial_(n_) {}

  [[nodiscard]] const linearization<T>& last() const { return at_; }
  [[nodiscard]] const box<T>& image() const { return image_; }
  [[nodiscard]] std::uint64_t work() const { return newton_.work(); }
  /// Whether a step was taken on the box that was linearized last, and proved that it holds at most one zero.
  [[nodiscard]] bool found_injective() const { return has_stepped_ && newton_.found_injective(); }

  /// Linearizes f on x, about its centre, or about the finite end of a side that is unbounded.
  const linearization<T>& linearize(const interval<T>* x) {
    for (std::size_t j = 0; j < n_; ++j) {
      const T centre = anchor_of(x[j]);
      at_.centre[j] = unchecked_interval(centre, centre);
    }
    has_stepped_ = false;
    f_->linearize(x, at_);
    return at_;
  }

  /// The Newton step on the box that was linearized last.
  [[nodiscard]] newton_verdict step(const interval<T>* x, bool thorough) {
    has_stepped_ = true;
    return newton_.step(at_, x, image_.data(), thorough);
  }

  /// Decides x by inflation. For `unique_zero`, `region` holds x and exactly one zero, which lies in `enclosure`.
  [[nodiscard]] proof_outcome decide(const interval<T>* x, box<T>& enclosure, box<T>& region) {
    for (std::size_t j = 0; j < n_; ++j) image_[j] = x[j];
    for (int attempt = 0; attempt < most_inflations; ++attempt) {
      if (!image_.is_bounded()) return proof_outcome::unknown;
      inflate(x, attempt);
      // No proof holds on a box that has overflowed: the whole line lies in its own interior.
      if (!trial_.is_bounded()) return proof_outcome::unknown;
      linearize(trial_.data());
      if (step(trial_.data(), true) != newton_verdict::regular) return proof_outcome::unknown;
      bool inside = true;
      for (std::size_t j = 0; j < n_; ++j) {
        // The image holds every zero of the trial box, which holds x.
        if (disjoint(image_[j], x[j])) return proof_outcome::no_zero;
        inside = inside && interior(image_[j], trial_[j]);
      }
      if (inside) {
        enclosure = image_;
        region = trial_;
        return proof_outcome::unique_zero;
      }
    }
    return proof_outcome::unknown;
  }

  /// A point of x at which plain Newton steps from its centre come to rest. It is empty if they do not.
  [[nodiscard]] box<T> approach(const interval<T>* x) {
    box<T> point(n_);
    for (std::size_t j = 0; j < n_; ++j) point[j] = anchor_of(x[j]);
    for (int count = 0, exits = 0; count < most_plain_steps && exits < most_exits; ++count) {
      linearize(point.data());
      if (step(point.data(), false) != newton_verdict::regular || !image_.is_bounded()) break;
      bool has_moved = false;
      bool has_left = false;
      for (std::size_t j = 0; j < n_; ++j) {
        has_moved = has_moved || disjoint(point[j], image_[j] + (image_[j] - image_[j]) + roundoff_ * unit_);
        has_left = has_left || disjoint(image_[j], x[j]);
        // A step that leaves the box goes halfway to its face.
        const interval<T> next = disjoint(image_[j], x[j]) ? hull(point[j], image_[j]) : image_[j];
        point[j] = centre_of(intersect(next, x[j]));
      }
      if (!has_moved) return point;
      exits += has_left ? 1 : 0;
    }
    return {};
  }

  /// Narrows a box by Newton steps while they gain. It keeps every zero.
  void tighten(box<T>& enclosure) {
    for (int count = 0; count < most_refinements; ++count) {
      linearize(enclosure.data());
      if (step(enclosure.data(), true) == newton_verdict::failed) return;
      bool gained = false;
      for (std::size_t j = 0; j < n_; ++j) {
        const interval<T> narrower = intersect(enclosure[j], shorten(image_[j]));
        if (narrower.is_empty()) return;
        gained = gained || (is_much_narrower(narrower, enclosure[j]) && !is_negligible(narrower));
        enclosure[j] = narrower;
      }
      if (!gained) return;
    }
  }

  /// Replaces `region`, which holds only the zero in `enclosure`, by a larger one if that is quickly proven.
  void enlarge(const box<T>& enclosure, box<T>& region) {
    for (const double least_scale : {1.0, 0.0}) {
      for (const double reach : {0x1p-12, 0x1p-22, 0x1p-32}) {
        for (std::size_t j = 0; j < n_; ++j) {
          const double radius = reach * std::min(std::max(least_scale, magnitude_of(enclosure[j])), 0x1p1000);
          trial_[j] = hull(region[j], shorten(enclosure[j] + interval<T>(-radius, radius)));
        }
        if (!trial_.is_bounded()) continue;
        linearize(trial_.data());
        // The trial box holds `region`, so its only zero is the known one.
        if (step(trial_.data(), false) == newton_verdict::regular && interior(image_, trial_)) {
          region = trial_;
          return;
        }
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

  /// Makes the trial box a little wider than x and the last image, and more so with each attempt. The image of a
  /// coordinate that is exactly 0 is rounding error from the others, so from the third attempt it is given room for
  /// that.
  void inflate(const interval<T>* x, int attempt) {
    double widest = 0;
    for (std::size_t j = 0; attempt >= 2 && j < n_; ++j) widest = std::max(widest, extent_of(image_[j]));
    const interval<T> least = floor_ + interval<T>(std::ldexp(std::min(widest, 1.0), 6 * attempt)) * roundoff_;
    const interval<T> growth(attempt < 2 ? 0.125 : 0.25 * attempt);
    for (std::size_t j = 0; j < n_; ++j) {
      const interval<T> both = hull(x[j], image_[j]);
      trial_[j] = shorten(both + (both - both) * growth + (abs(both) * roundoff_ + least) * unit_);
    }
  }

  [[nodiscard]] static bool is_much_narrower(const interval<T>& part, const interval<T>& whole) {
    return interior((part - part) * interval<T>(1.25), whole - whole);
  }

  /// Whether x is so near 0 that narrowing it further, which might never end, is of no use.
  [[nodiscard]] bool is_negligible(const interval<T>& x) const { return subset(x, floor_ * unit_); }

  linearizer<T>* f_;
  newton_operator<T> newton_;
  linearization<T> at_;
  std::size_t n_;
  box<T> image_;
  box<T> trial_;
  bool has_stepped_ = false;
  interval<T> unit_{-1, 1};
  interval<T> roundoff_ = tiny(working_precision<T>() - 3);
  interval<T> floor_ = tiny(900 + 2 * working_precision<T>());
};

}  // namespace veriroot::detail

// The hull of the zeros of some pieces, by branch and bound over their parameters. It requires `rounding_upward`.
#pragma once

#include <algorithm>
#include <concepts>
#include <veriroot/zeros/family.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

template <std::floating_point T>
class extremes {
 public:
  /// Only the first `count` variables are bounded.
  extremes(family<T>& zeros, std::size_t count) : zeros_(zeros), seen_(count, interval<T>::empty()) {}

  void add(const piece<T>& whole) {
    wholes_.push_back(to_index(parts_.size()));
    parts_.push_back({whole});
  }

  /// Holds every zero of the pieces. Each end is within 2% of the width from the true one, unless that takes too long.
  [[nodiscard]] box<T> hull_of_all() {
    box<T> all = seen_;
    for (std::size_t j = 0; j < all.size(); ++j) {
      for (const std::uint32_t k : wholes_) all[j] = hull(all[j], parts_[k].own.enclosure[j]);
    }
    // The first pass only looks for zeros far out, to measure the width by.
    for (const std::size_t steps : {wholes_.size() / 8 + 8, most_steps + 2 * wholes_.size()}) {
      for (std::size_t j = 0; j < all.size(); ++j) {
        all[j] = intersect(all[j], interval<T>::at_most(bound(j, 1, steps)));
        all[j] = intersect(all[j], interval<T>::at_least(-bound(j, -1, steps)));
      }
    }
    return all;
  }

 private:
  struct part {
    piece<T> own;
    std::vector<box<T>> slopes{};  ///< By parameter, once they are needed.
    index_list children{};
  };
  /// For one end; and for all together, in the units of `tape::cost`, which is a few seconds.
  static constexpr std::size_t most_steps = 600;
  static constexpr std::uint64_t most_work = 1ULL << 29U;

  /// An upper bound of sign x[j]. The open parts always hold a zero at which that is greatest.
  [[nodiscard]] T bound(std::size_t j, T sign, std::size_t steps) {
    const auto top = [&](std::uint32_t k) { return (sign * parts_[k].own.enclosure[j]).upper(); };
    for (index_list open = wholes_;; --steps) {
      heed_limits(16 * open.size());
      const auto highest = std::max_element(open.begin(), open.end(), [&](auto a, auto b) { return top(a) < top(b); });
      const std::uint32_t k = *highest;
      const double slack = 0.02 * extent_of(seen_[j]) + 1e-13 * magnitude_of(parts_[k].own.enclosure[j]);
      if (top(k) <= (sign * seen_[j]).upper() + slack || steps == 0 || zeros_.steps().work() > first_work_ + most_work)
        return top(k);
      buffer<held_variable<T>> held = parts_[k].own.held;
      for (held_variable<T>& each : held) each.values = centre_of(each.values);
      if (is_same(held, parts_[k].own.held)) return top(k);
      static_cast<void>(child(k, held));
      held = parts_[k].own.held;
      const std::size_t widest = move_to_faces(k, j, sign, held);
      if (widest < held.size()) {
        const interval<T> side = held[widest].values;
        held[widest].values = {side.lower(), centre_of(side)};
        *highest = child(k, held);
        held[widest].values = {centre_of(side), side.upper()};
        open.push_back(child(k, held));
      } else {
        *highest = child(k, held);
      }
    }
  }

  /// Where sign x[j] does not fall with a parameter, it is greatest at the upper end of that, and conversely. If that
  /// changes nothing, it returns the parameter that matters most.
  [[nodiscard]] std::size_t move_to_faces(std::uint32_t k, std::size_t j, T sign, buffer<held_variable<T>>& held) {
    std::vector<box<T>>& slopes = parts_[k].slopes;
    if (slopes.empty()) zeros_.measure(parts_[k].own);
    while (slopes.size() < held.size()) slopes.push_back(zeros_.slopes(slopes.size()));
    std::size_t widest = 0;
    double most = 0;
    for (std::size_t i = 0; i < held.size(); ++i) {
      const interval<T> slope = sign * slopes[i][j];
      interval<T>& side = held[i].values;
      const double effect =
          slope.is_bounded() ? extent_of(slope) * extent_of(side) : extent_of(side) / magnitude_of(side);
      if (effect > most) widest = i;
      most = std::max(most, effect);
      if (slope.lower() >= 0 || slope.upper() <= 0) side = slope.lower() >= 0 ? side.upper() : side.lower();
    }
    return is_same(held, parts_[k].own.held) ? widest : held.size();
  }

  [[nodiscard]] static bool is_same(const buffer<held_variable<T>>& a, const buffer<held_variable<T>>& b) {
    bool holds = true;
    for (std::size_t i = 0; i < a.size(); ++i) holds = holds && a[i].values == b[i].values;
    return holds;
  }

  /// The part of part k for these values. Every variable's bounds share it.
  [[nodiscard]] std::uint32_t child(std::uint32_t k, const buffer<held_variable<T>>& held) {
    for (const std::uint32_t known : parts_[k].children) {
      if (is_same(parts_[known].own.held, held)) return known;
    }
    piece<T> next{held, parts_[k].own.enclosure, {}};
    zeros_.narrow(next);
    const bool is_point =
        std::all_of(held.begin(), held.end(), [](const auto& each) { return extent_of(each.values) == 0; });
    for (std::size_t j = 0; is_point && j < seen_.size(); ++j) seen_[j] = hull(seen_[j], next.enclosure[j]);
    parts_[k].children.push_back(to_index(parts_.size()));
    parts_.push_back({std::move(next)});
    return parts_[k].children.back();
  }

  family<T>& zeros_;
  box<T> seen_;  ///< About the hull of some of the zeros. It only says when to stop.
  buffer<part> parts_;
  index_list wholes_;
  std::uint64_t first_work_ = zeros_.steps().work();
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

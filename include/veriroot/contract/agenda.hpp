// Policy: the order in which propagation revises segments. A segment is awake if a slot of it has narrowed much.
#pragma once

#include <cstdint>
#include <veriroot/contract/propagation.hpp>
#include <veriroot/simd/approximate.hpp>
#include <veriroot/simd/dispatch.hpp>

namespace veriroot::detail {

/// A width to steer by, which is finite, and smaller for a half-line than for the whole line.
template <class Isa>
[[nodiscard]] VERIROOT_LANE_CODE inline pack<Isa> gauge_of(const lanes<Isa>& x) {
  return min(x.down(), 0x1p1020) + min(x.up(), 0x1p1020);
}
template <interval_number T>
[[nodiscard]] double gauge_of(const single<T>& x) {
  return extent_of(x.value);
}

template <interval_number T>
class agenda {
 public:
  explicit agenda(const propagation_plan<T>& plan) : plan_(plan), awake_(plan.segments.size() / 64 + 1) {}

  /// `wakes_all` reaches the segments that have no slot of the cell too.
  void begin(const buffer<slot_id>& changed, bool wakes_all) {
    for (const slot_id slot : changed) wake(slot);
    for (std::size_t k = 0; wakes_all && k < plan_.segments.size(); ++k) awake_[k / 64] |= std::uint64_t{1} << k % 64;
    work_ += changed.empty() ? 0 : plan_.initial.size();
    kept_share_ = 1;
  }

  VERIROOT_LANE_CODE void wake(slot_id slot, bool really = true) {
    const std::uint64_t filter = really ? ~std::uint64_t{0} : 0;
    for (const segment_bits& each : plan_.readers[slot]) awake_[each.word] |= each.bits & filter;
  }

  /// Calls `revise` on the segments that are awake, in turn, until none is or it returns false.
  template <class Revise>
  VERIROOT_LANE_CODE void run(const Revise& revise) {
    std::size_t word = 0;
    std::uint64_t ahead = ~std::uint64_t{0};
    for (std::size_t left = most_revisions * plan_.segments.size(), idle = 0; left > 0 && idle <= awake_.size();) {
      const std::uint64_t ready = awake_[word] & ahead;
      if (ready == 0) {
        word = word + 1 < awake_.size() ? word + 1 : 0;
        ahead = ~std::uint64_t{0};
        ++idle;
        heed_limits(operation_cost<T> * (work_ - std::exchange(heeded_, work_)));
        continue;
      }
      const std::uint64_t bit = ready & (~ready + 1);
      const segment& part = plan_.segments[64 * word + static_cast<std::size_t>(__builtin_ctzll(ready))];
      ahead = ~(bit | (bit - 1));
      awake_[word] &= ~bit;
      left = revise(part) ? left - 1 : 0;
      if (part.is_idempotent) awake_[word] &= ~bit;
      work_ += part.cost;
      idle = 0;
    }
    for (std::uint64_t& each : awake_) each = 0;
    work_ += 8;
  }

  VERIROOT_LANE_CODE void note_change(slot_id slot, const interval<T>& before, const interval<T>& after) {
    if (slot < plan_.unknowns) kept_share_ *= (extent_of(after) + 1e-300) / (extent_of(before) + 1e-300);
  }
  [[nodiscard]] double kept_share() const { return kept_share_; }
  VERIROOT_LANE_CODE void add_work(std::uint64_t cost) { work_ += cost; }
  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  /// Revisions for each segment in one call, which bounds a slow convergence.
  static constexpr std::size_t most_revisions = 64;

  const propagation_plan<T>& plan_;
  buffer<std::uint64_t> awake_;  ///< A bit for each segment.
  std::uint64_t work_ = 0;
  std::uint64_t heeded_ = 0;  ///< The work that the limits know of.
  double kept_share_ = 1;
};

template <class Lanes, class T = typename Lanes::number>
class lane_agenda : public agenda<T> {
  using gauge = decltype(gauge_of(std::declval<Lanes>()));

 public:
  explicit lane_agenda(const propagation_plan<T>& plan) : agenda<T>(plan), limits_(plan.initial.size()) {}

  VERIROOT_LANE_CODE void measure(slot_id slot, const Lanes& value) { limits_[slot] = gauge_of(value) * significant; }

  /// Wakes the slot's segments if a lane in `live` has fallen below its limit.
  VERIROOT_LANE_CODE void review(slot_id slot, const Lanes& value, unsigned live) {
    const gauge now = gauge_of(value);
    const auto narrower = now < limits_[slot];
    if constexpr (Lanes::width == 1) {
      if (narrower) limits_[slot] = now * significant;
      this->wake(slot, narrower && live != 0);
    } else {
      limits_[slot] = select(narrower, now * significant, limits_[slot]);
      this->wake(slot, (narrower.bits() & live) != 0);
    }
  }

 private:
  /// The share of its width that a slot must fall below. Times vary by 5% from 0.5 to 0.9.
  static constexpr double significant = 0.8;

  buffer<gauge> limits_;
};

template <interval_number T>
[[nodiscard]] owner<propagator<T>> make_propagator(const propagation_plan<T>& plan, lane_set set) {
  return with_lanes<T>(set, [&]<class Lanes>(std::type_identity<Lanes>) {
    return owner<propagator<T>>(new lane_propagator<Lanes, lane_agenda<Lanes>>(plan));
  });
}

}  // namespace veriroot::detail

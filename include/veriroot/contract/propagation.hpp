// Forward-backward propagation (HC4), on a cell or on slices of it, one slice in each lane.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>
#include <vector>
#include <veriroot/contract/backward.hpp>
#include <veriroot/contract/contractor.hpp>
#include <veriroot/contract/propagation_plan.hpp>
#include <veriroot/linalg/buffer.hpp>
#include <veriroot/simd/dispatch.hpp>

namespace veriroot::detail {

inline constexpr std::size_t slice_count = 8;

template <interval_number T>
class propagator : public contractor<T> {
 public:
  explicit propagator(const propagation_plan<T>& plan)
      : plan_(plan),
        known_(plan.initial),
        awake_((plan.segments.size() + 63) / 64 + 1, 0),
        touched_(plan.initial.size() + 1),
        is_touched_(plan.initial.size(), 0),
        merged_(plan.initial.size() + 1),
        batches_with_(plan.initial.size(), 0) {}

  [[nodiscard]] bool contract(interval<T>* cell) final {
    if (plan_.is_infeasible) return false;
    for (const slot_id slot : plan_.bounded) {
      cell[slot] = intersect(cell[slot], plan_.initial[slot]);
      if (cell[slot].is_empty()) return false;
    }
    stale_.clear();
    for (slot_id slot = 0; slot < known_.size(); ++slot) {
      if (is_settled_ && low(known_[slot]) == low(cell[slot]) && high(known_[slot]) == high(cell[slot])) continue;
      known_[slot] = cell[slot];
      stale_.push_back(slot);
      wake(slot, true);
    }
    if (stale_.empty()) return true;
    // A segment that reads no slot of the cell is woken by none.
    for (std::size_t k = 0; !is_settled_ && k < plan_.segments.size(); ++k)
      awake_[k / 64] |= std::uint64_t{1} << k % 64;
    work_ += known_.size();
    return is_settled_ = narrow(cell, no_slot, nullptr);
  }

  /// Narrows the cell to the hull of what is left of its slices, which lie between the `slice_count` + 1 `cuts` of one
  /// variable. Requires that the cuts cover it, and that the cell is as `contract` or `slice` left it.
  [[nodiscard]] bool slice(interval<T>* cell, slot_id variable, const T* cuts) {
    stale_.clear();
    return narrow(cell, variable, cuts);
  }

  /// The volume of the box after the last call, as a share of that before.
  [[nodiscard]] double kept_share() const { return kept_share_; }
  [[nodiscard]] std::uint64_t work() const final { return work_; }

 protected:
  [[nodiscard]] virtual bool narrow(interval<T>* cell, slot_id variable, const T* cuts) = 0;

  VERIROOT_LANE_CODE void wake(slot_id slot, bool really) {
    const std::uint64_t filter = really ? ~std::uint64_t{0} : 0;
    for (std::size_t k = plan_.first_waking[slot]; k < plan_.first_waking[slot + 1]; ++k) {
      awake_[plan_.waking[k].word] |= plan_.waking[k].bits & filter;
    }
  }

  const propagation_plan<T>& plan_;
  std::vector<interval<T>> known_;  ///< The cell that every lane holds between calls.
  std::vector<slot_id> stale_;      ///< The slots whose lanes do not hold it yet.
  buffer<std::uint64_t> awake_;
  std::vector<slot_id> touched_;  ///< The slots that a batch of slices may have narrowed.
  std::vector<std::uint32_t> is_touched_;
  std::vector<slot_id> merged_;  ///< The slots that some batch with a slice left may have narrowed.
  std::vector<std::uint32_t> batches_with_;
  std::uint64_t work_ = 0;
  double kept_share_ = 1;
  bool is_settled_ = false;
};

template <class Lanes, class T = typename Lanes::number>
class lane_propagator final : public propagator<T> {
  using base = propagator<T>;
  using base::awake_, base::batches_with_, base::is_touched_, base::known_, base::merged_, base::plan_, base::touched_;

 public:
  explicit lane_propagator(const propagation_plan<T>& plan)
      : base(plan),
        storage_(plan.program.slots + plan.initial.size() + plan.longest_segment + 2 * plan.longest_sum),
        limits_(plan.initial.size()),
        slots_(storage_.data()),
        hulls_(slots_ + plan.program.slots),
        forward_(hulls_ + plan.initial.size()),
        scratch_(forward_ + plan.longest_segment) {}

 private:
  /// A slot wakes its segments when its width falls below this share. Times vary by 5% from 0.5 to 0.9.
  static constexpr double significant = 0.8;
  /// Revisions for each segment in one call, which bounds a slow convergence.
  static constexpr std::size_t most_revisions = 64;

  [[nodiscard]] bool narrow(interval<T>* cell, slot_id variable, const T* cuts) override {
    return Lanes::run([this, cell, variable, cuts]() VERIROOT_LANE_CODE {
      for (const slot_id slot : this->stale_) load(slot);
      std::size_t merged = 0;
      std::uint32_t live_batches = 0;
      for (std::size_t first = 0; first < (cuts == nullptr ? 1 : slice_count); first += Lanes::width) {
        std::size_t touched = 0;
        if (cuts != nullptr) {
          slots_[variable] = Lanes::between(cuts + first);
          limits_[variable] = slots_[variable].extent() * significant;
          touch(variable, touched);
          this->wake(variable, true);
        }
        const unsigned live = settle(cuts == nullptr ? 1 : Lanes::all, touched);
        live_batches += live != 0 ? 1 : 0;
        collect(live, touched, merged);
      }
      keep_hulls(cell, merged, live_batches);
      // Every solution lies in some slice, and propagation keeps it there.
      return live_batches > 0;
    });
  }

  VERIROOT_LANE_CODE void load(slot_id slot) {
    slots_[slot] = Lanes(known_[slot]);
    limits_[slot] = slots_[slot].extent() * significant;
  }

  VERIROOT_LANE_CODE void touch(slot_id slot, std::size_t& count) {
    touched_[count] = slot;
    count += 1 - std::exchange(is_touched_[slot], 1);
  }

  /// Adds the live lanes of a batch to the hulls, and makes the lanes hold the cell again.
  VERIROOT_LANE_CODE void collect(unsigned live, std::size_t touched, std::size_t& merged) {
    for (const slot_id slot : std::span(touched_).first(touched)) {
      if (live != 0) {
        if (batches_with_[slot]++ == 0) {
          hulls_[slot] = slots_[slot].only(live);
          merged_[merged++] = slot;
        } else {
          hulls_[slot].widen(slots_[slot].only(live));
        }
      }
      is_touched_[slot] = 0;
      load(slot);
    }
    this->work_ += 2 * touched + 8;
  }

  VERIROOT_LANE_CODE void keep_hulls(interval<T>* cell, std::size_t merged, std::uint32_t live_batches) {
    double share = 1;
    for (const slot_id slot : std::span(merged_).first(merged)) {
      // A batch that did not touch the slot holds all of it.
      if (std::exchange(batches_with_[slot], 0) != live_batches) continue;
      const double before = extent_of(known_[slot]);
      slots_[slot] = hulls_[slot].joined();
      limits_[slot] = slots_[slot].extent() * significant;
      cell[slot] = known_[slot] = slots_[slot].get(0);
      if (slot < plan_.unknowns) share *= (extent_of(known_[slot]) + 1e-300) / (before + 1e-300);
    }
    this->kept_share_ = share;
  }

  /// Revises the segments that are awake, in turn, until none is. Returns the lanes that may still hold a solution.
  VERIROOT_LANE_CODE unsigned settle(unsigned live, std::size_t& touched) {
    const std::size_t words = awake_.size() - 1;
    std::size_t word = 0;
    std::uint64_t ahead = ~std::uint64_t{0};
    for (std::size_t left = most_revisions * plan_.segments.size(), idle = 0; live != 0 && left > 0 && idle <= words;) {
      const std::uint64_t ready = awake_[word] & ahead;
      if (ready == 0) {
        word = word + 1 < words ? word + 1 : 0;
        ahead = ~std::uint64_t{0};
        ++idle;
        heed_limits(operation_cost<T> * (this->work_ - std::exchange(heeded_, this->work_)));
        continue;
      }
      const std::uint64_t bit = ready & (~ready + 1);
      const segment& part = plan_.segments[64 * word + static_cast<std::size_t>(__builtin_ctzll(ready))];
      ahead = ~(bit | (bit - 1));
      awake_[word] &= ~bit;
      live = revise(part, live);
      for (const slot_id slot :
           std::span(plan_.watched).subspan(part.first_watched, part.last_watched - part.first_watched)) {
        live &= slots_[slot].occupied();
        this->wake(slot, slots_[slot].passed(limits_[slot], significant, live));
        touch(slot, touched);
      }
      if (part.is_idempotent) awake_[word] &= ~bit;
      this->work_ += part.cost;
      idle = 0;
      --left;
    }
    for (std::uint64_t& each : awake_) each = 0;
    return live;
  }

  /// Each slot holds the value of its node at every solution in the lane, and each step keeps that so.
  VERIROOT_LANE_CODE unsigned revise(const segment& part, unsigned live) {
    const tape<T>& program = plan_.program;
    const instruction* const code = program.code.data() + part.begin;
    Lanes* const slots = slots_;
    Lanes* const forward = forward_;
    const std::size_t count = part.end - part.begin;
    const bool ends_in_sum = code[count - 1].kind == op::linear;
    for (std::size_t k = 0; k < (ends_in_sum ? count - 1 : count); ++k) {
      const instruction& step = code[k];
      const Lanes value = forward[k] = value_of(program, step, slots, live);
      if (step.is_kept) {
        slots[step.out].narrow(value);
      } else {
        slots[step.out] = value;
      }
    }
    for (std::size_t k = count; k-- > 0;) {
      const instruction& step = code[k];
      if (step.kind == op::literal) continue;
      // A value that nothing may have narrowed narrows nothing, unless the operation has a domain.
      const bool is_top_sum = ends_in_sum && k + 1 == count;
      if (!is_top_sum && !step.is_partial && (slots[step.out].narrower_than(forward[k]) & live) == 0) continue;
      if (step.kind == op::linear) {
        revise_linear(program, step, slots, scratch_, live);
      } else {
        backward_step(step, slots, live);
      }
      live &= slots[step.out].occupied();
      if (live == 0) break;
    }
    return live;
  }

  buffer<Lanes> storage_;
  buffer<typename Lanes::gauge> limits_;
  Lanes* slots_;
  Lanes* hulls_;
  Lanes* forward_;
  Lanes* scratch_;
  std::uint64_t heeded_ = 0;  ///< The work that the limits know of.
};

template <interval_number T>
[[nodiscard]] std::unique_ptr<propagator<T>> make_propagator(const propagation_plan<T>& plan, lane_set set) {
  return with_lanes<T>(set, [&]<class Lanes>(std::type_identity<Lanes>) -> std::unique_ptr<propagator<T>> {
    return std::make_unique<lane_propagator<Lanes>>(plan);
  });
}

}  // namespace veriroot::detail

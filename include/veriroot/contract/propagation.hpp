// Forward-backward propagation (HC4), on a cell or on slices of it, one slice in each lane.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>
#include <veriroot/contract/backward.hpp>
#include <veriroot/contract/contractor.hpp>
#include <veriroot/contract/propagation_plan.hpp>

namespace veriroot::detail {

inline constexpr std::size_t slice_count = 8;

/// Slice k lies between cuts k and k + 1.
template <interval_number T>
using cut_list = std::array<T, slice_count + 1>;

/// A set of slots, which counts how often each was inserted.
class slot_set {
 public:
  explicit slot_set(std::size_t slots) : members_(slots + 1), counts_(slots) {}

  /// Whether it is new.
  VERIROOT_LANE_CODE bool insert(slot_id slot) {
    const bool is_new = counts_[slot]++ == 0;
    members_[size_] = slot;
    size_ += is_new ? 1 : 0;
    return is_new;
  }
  /// Empties the set, and calls use(slot, count) for each member.
  template <class Use>
  VERIROOT_LANE_CODE void drain(const Use& use) {
    for (const slot_id slot : std::span(members_.data(), std::exchange(size_, 0))) {
      use(slot, std::exchange(counts_[slot], 0));
    }
  }

 private:
  buffer<slot_id> members_;
  buffer<std::uint32_t> counts_;
  std::size_t size_ = 0;
};

template <interval_number T>
class propagator : public contractor<T> {
 public:
  explicit propagator(const propagation_plan<T>& plan)
      : plan_(plan), known_(plan.initial), touched_(known_.size()), merged_(known_.size()) {}

  [[nodiscard]] bool contract(interval<T>* cell) final {
    if (plan_.is_infeasible) return false;
    for (const slot_id slot : plan_.bounded) {
      cell[slot] = intersect(cell[slot], plan_.initial[slot]);
      if (cell[slot].is_empty()) return false;
    }
    for (slot_id slot = 0; slot < known_.size(); ++slot) {
      if (is_settled_ && low(known_[slot]) == low(cell[slot]) && high(known_[slot]) == high(cell[slot])) continue;
      known_[slot] = cell[slot];
      stale_.push_back(slot);
    }
    return stale_.empty() || (is_settled_ = narrow(cell, no_slot, nullptr));
  }

  /// Narrows the cell to the hull of what is left of the slices of one variable. Requires that the cell is as
  /// `contract` or `slice` left it. The cuts are first made to rise from one end of the side to the other.
  [[nodiscard]] bool slice(interval<T>* cell, slot_id variable, cut_list<T>& cuts) {
    if (!cell[variable].is_bounded()) return true;
    cuts.front() = cell[variable].lower();
    cuts.back() = cell[variable].upper();
    for (std::size_t k = 1; k < slice_count; ++k) cuts[k] = std::max(cuts[k - 1], std::min(cuts.back(), cuts[k]));
    return narrow(cell, variable, cuts.data());
  }

  /// About the volume of the box after the last call, as a share of that before.
  [[nodiscard]] virtual double kept_share() const = 0;

 protected:
  [[nodiscard]] virtual bool narrow(interval<T>* cell, slot_id variable, const T* cuts) = 0;

  const propagation_plan<T>& plan_;
  std::vector<interval<T>> known_;  ///< The cell that every lane holds between calls.
  buffer<slot_id> stale_;           ///< The slots whose lanes do not hold it yet.
  slot_set touched_;                ///< The slots that a batch of slices may have narrowed.
  slot_set merged_;                 ///< The same, once for each batch that has a slice left.
  bool is_settled_ = false;         ///< The last `contract` left a cell.
};

/// The agenda chooses which segments to revise, and when to stop. Any choice keeps every solution.
template <class Lanes, class Agenda, class T = typename Lanes::number>
class lane_propagator final : public propagator<T> {
  using base = propagator<T>;
  using base::known_, base::merged_, base::plan_, base::stale_, base::touched_;

 public:
  explicit lane_propagator(const propagation_plan<T>& plan)
      : base(plan),
        agenda_(plan),
        storage_(plan.program.slots + plan.initial.size() + plan.longest_segment + 2 * plan.longest_sum),
        slots_(storage_.data()),
        hulls_(slots_ + plan.program.slots),
        forward_(hulls_ + plan.initial.size()),
        scratch_(forward_ + plan.longest_segment) {}

  [[nodiscard]] double kept_share() const override { return agenda_.kept_share(); }
  [[nodiscard]] std::uint64_t work() const override { return agenda_.work(); }

 private:
  /// Every solution lies in some slice, and revisions keep it there. Without cuts, the one slice is the cell.
  [[nodiscard]] bool narrow(interval<T>* cell, slot_id variable, const T* cuts) override {
    agenda_.begin(stale_, cuts == nullptr && !this->is_settled_);
    return Lanes::run([this, cell, variable, cuts]() VERIROOT_LANE_CODE {
      for (const slot_id slot : stale_) load(slot, Lanes(known_[slot]));
      stale_.clear();
      std::uint32_t live_batches = 0;
      for (std::size_t first = 0; first < (cuts == nullptr ? 1 : slice_count); first += Lanes::width) {
        if (cuts != nullptr) {
          load(variable, Lanes::between(cuts + first));
          touched_.insert(variable);
          agenda_.wake(variable);
        }
        const unsigned live = settle(cuts == nullptr ? 1 : Lanes::all);
        live_batches += live != 0 ? 1 : 0;
        collect(live);
      }
      keep_hulls(cell, live_batches);
      return live_batches > 0;
    });
  }

  VERIROOT_LANE_CODE void load(slot_id slot, const Lanes& value) {
    slots_[slot] = value;
    agenda_.measure(slot, value);
  }

  /// Returns those of the `live` lanes that may still hold a solution.
  VERIROOT_LANE_CODE unsigned settle(unsigned live) {
    agenda_.run([&](const segment& part) VERIROOT_LANE_CODE {
      live = revise(part, live);
      for (const slot_id slot : part.slots) {
        live &= slots_[slot].occupied();
        touched_.insert(slot);
        agenda_.review(slot, slots_[slot], live);
      }
      return live != 0;
    });
    return live;
  }

  /// Adds the live lanes of a batch to the hulls, and makes the lanes hold the cell again.
  VERIROOT_LANE_CODE void collect(unsigned live) {
    touched_.drain([&](slot_id slot, std::uint32_t /*count*/) VERIROOT_LANE_CODE {
      if (live != 0 && merged_.insert(slot)) {
        hulls_[slot] = slots_[slot].only(live);
      } else if (live != 0) {
        hulls_[slot].widen(slots_[slot].only(live));
      }
      load(slot, Lanes(known_[slot]));
      agenda_.add_work(2);
    });
  }

  VERIROOT_LANE_CODE void keep_hulls(interval<T>* cell, std::uint32_t live_batches) {
    merged_.drain([&](slot_id slot, std::uint32_t batches) VERIROOT_LANE_CODE {
      if (batches != live_batches) return;  // A batch that did not touch the slot holds all of it.
      load(slot, hulls_[slot].joined());
      cell[slot] = slots_[slot].get(0);
      agenda_.note_change(slot, known_[slot], cell[slot]);
      known_[slot] = cell[slot];
    });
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

  Agenda agenda_;
  buffer<Lanes> storage_;
  Lanes* slots_;
  Lanes* hulls_;    ///< By slot of the cell: what the batches so far have left of it.
  Lanes* forward_;  ///< By instruction of a segment: its value on the way up.
  Lanes* scratch_;
};

}  // namespace veriroot::detail

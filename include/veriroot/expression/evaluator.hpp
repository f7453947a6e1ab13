// Evaluates nodes on two boxes at once. Running it requires `rounding_upward`.
#pragma once

#include <algorithm>
#include <span>
#include <vector>
#include <veriroot/expression/forward.hpp>
#include <veriroot/linalg/buffer.hpp>
#include <veriroot/simd/dispatch.hpp>

namespace veriroot::detail {

/// The code for two lists of nodes. The first is evaluated on both boxes, and the second only on the second box.
template <interval_number T>
struct evaluation_plan {
  tape<T> program;
  std::size_t inputs = 0;
  std::size_t first_part = 0;            ///< The number of instructions for the first list.
  std::vector<slot_id> outputs;          ///< The slots of the two lists, one after the other.
  buffer<instruction> delicate;          ///< The operations under the first list that can fail to be Lipschitz.
  std::vector<std::uint32_t> writer_of;  ///< By slot: its instruction.
  std::size_t cost = 0;

  evaluation_plan() = default;
  /// The inputs are the variables from number `first_variable` on.
  evaluation_plan(const valued_graph<T>& source, std::size_t first_variable, std::size_t input_count,
                  std::span<const node_id> first, std::span<const node_id> second)
      : inputs(input_count) {
    tape_writer<T> writer(source, program);
    subgraph_walker walker;
    writer.next_slot = static_cast<slot_id>(inputs);
    program.slots = inputs;
    const auto append = [&](std::span<const node_id> roots) {
      const auto is_written = [&](node_id id) { return writer.slot_of[id] != no_slot; };
      for (const node_id id : walker.under(source.nodes, roots, is_written)) {
        if (source.nodes[id].kind == op::variable) {
          writer.slot_of[id] =
              static_cast<slot_id>(static_cast<std::size_t>(source.nodes[id].parameter) - first_variable);
        } else {
          writer.write(id, writer.fresh_slot(), false);
        }
      }
      for (const node_id id : roots) outputs.push_back(writer.read(id));
    };
    append(first);
    first_part = program.code.size();
    for (const instruction& step : program.code) {
      if (is_delicate(step.kind, step.parameter)) delicate.push_back(step);
    }
    append(second);
    writer_of.resize(program.slots);
    for (std::uint32_t k = 0; k < program.code.size(); ++k) writer_of[program.code[k].out] = k;
    cost = program.cost(0, program.code.size()) + outputs.size();
  }
};

template <interval_number T>
class evaluator {
 public:
  explicit evaluator(const evaluation_plan<T>& plan) : plan_(&plan), slots_(plan.program.slots * (paired ? 1 : 2)) {}

  /// Requires that no side is empty.
  void run(const interval<T>* first_box, const interval<T>* second_box) {
    for (std::size_t i = 0; i < plan_->inputs; ++i) {
      if constexpr (paired) {
        lanes_type both(first_box[i]);
        both.set(1, second_box[i]);
        slots_[i] = both;
      } else {
        slots_[i].value = first_box[i];
        slots_[plan_->program.slots + i].value = second_box[i];
      }
    }
    if constexpr (!paired) execute(slots_.data(), plan_->first_part);
    heed_limits(plan_->cost);
    execute(slots_.data() + (paired ? 0 : plan_->program.slots), plan_->program.code.size());
  }

  /// Encloses output number k on box 0 or 1, if all that is under it is defined there.
  [[nodiscard]] interval<T> output(std::size_t k, std::size_t which) const {
    const interval<T> found = at(plan_->outputs[k], which);
    return found.is_empty() ? interval<T>::entire() : found;
  }

  /// What is proven of all the first list on box 0 or 1. The operands of the first operation that fails are sound.
  [[nodiscard]] validity validity_of(std::size_t which) const {
    validity least = validity::lipschitz;
    for (const instruction& step : plan_->delicate) {
      least = std::min(least, validity_on(step.kind, step.parameter, at(step.a, which), at(step.b, which)));
      if (least == validity::unknown) break;
    }
    return least;
  }

  /// What is proven of the one operation that gives output k, which must not be a constant or a variable.
  [[nodiscard]] validity validity_at(std::size_t k, std::size_t which) const {
    const instruction& step = plan_->program.code[plan_->writer_of[plan_->outputs[k]]];
    return validity_on(step.kind, step.parameter, at(step.a, which), at(step.b, which));
  }

 private:
  using lanes_type = narrow_lanes<T>;
  static constexpr bool paired = lanes_type::width == 2;

  [[nodiscard]] interval<T> at(slot_id slot, std::size_t which) const {
    return slots_[paired ? slot : slot + which * plan_->program.slots].get(which);
  }

  void execute(lanes_type* slots, std::size_t count) const {
    const tape<T>& program = plan_->program;
    lanes_type::run([&program, slots, count]() VERIROOT_LANE_CODE {
      for (const instruction& step : std::span(program.code).first(count)) {
        slots[step.out] = value_of(program, step, slots, lanes_type::all);
        if constexpr (!paired) heed_limits(operation_cost<T> * program.cost_of(step));
      }
    });
  }

  const evaluation_plan<T>* plan_;
  buffer<lanes_type> slots_;
};

}  // namespace veriroot::detail

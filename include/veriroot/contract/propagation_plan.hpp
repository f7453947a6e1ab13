// Constraints cut into segments of a tape, with the segments that each slot wakes.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>
#include <veriroot/expression/tape.hpp>
#include <veriroot/linalg/buffer.hpp>
#include <veriroot/linalg/sparse_pattern.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// At a solution, `root` is defined and its value lies in `target`.
template <interval_number T>
struct constraint {
  node_id root = no_node;
  interval<T> target;
};

/// One constraint, or the definition of a subexpression that is too dear to repeat in each constraint that uses it.
struct segment {
  std::uint32_t begin = 0;  ///< Its instructions.
  std::uint32_t end = 0;
  buffer<slot_id> slots;  ///< Those of the cell that it reads or writes.
  std::uint32_t cost = 0;
  bool is_idempotent = true;  ///< No slot occurs twice, so a second revision in a row would gain nothing.
};

/// Some bits of one word of a set of segments.
struct segment_bits {
  std::uint64_t bits = 0;
  std::uint32_t word = 0;
};

template <interval_number T>
class propagation_plan {
 public:
  tape<T> program;
  buffer<segment> segments;
  buffer<buffer<segment_bits>> readers;  ///< By slot of the cell: the segments that have it.
  std::size_t unknowns = 0;
  std::vector<interval<T>> initial;  ///< What is known of each slot of the cell, in any box.
  std::vector<slot_id> slot_of;      ///< By node: its slot in the cell, if it has one.
  index_list bounded;                ///< The variables that are constraints themselves, and so have no segment.
  std::size_t longest_segment = 0;
  std::size_t longest_sum = 0;
  bool is_infeasible = false;  ///< A constant misses its target, or two targets of one node do not meet.

  propagation_plan() = default;
  /// The cell gets a slot for each node in `wanted`.
  propagation_plan(const valued_graph<T>& source, std::size_t unknown_count, std::span<const constraint<T>> constraints,
                   std::span<const node_id> wanted)
      : unknowns(unknown_count), initial(unknowns, interval<T>::entire()), slot_of(source.nodes.size(), no_slot) {
    const graph& nodes = source.nodes;
    std::vector<node_id> roots(wanted.begin(), wanted.end());
    buffer<role> roles(nodes.size());
    for (const node_id id : wanted) roles[id].is_wanted = true;
    for (const constraint<T>& each : constraints) {
      roots.push_back(each.root);
      role& root = roles[each.root];
      root.is_wanted = root.is_wanted || root.constraint != nullptr;
      root.constraint = &each;
    }
    subgraph_walker walker;
    const std::vector<node_id> all = walker.under(nodes, roots);
    assign_roles(nodes, all, roles);
    for (const constraint<T>& each : constraints) {
      const slot_id slot = slot_of[each.root];
      if (slot != no_slot) initial[slot] = intersect(initial[slot], each.target);
      if (slot < unknowns) bounded.push_back(slot);
      if (slot != no_slot && initial[slot].is_empty()) is_infeasible = true;
      if (nodes[each.root].is_constant && disjoint(source.constant(each.root), each.target)) is_infeasible = true;
    }
    tape_writer<T> writer(source, program);
    writer.slot_of = slot_of;
    program.slots = initial.size();
    readers.resize(initial.size());
    for (const node_id id : all) {
      if (!roles[id].is_cut || nodes[id].kind == op::variable) continue;
      const auto is_leaf = [&](node_id other) { return other != id && roles[other].is_cut; };
      write_segment(writer, walker.under(nodes, std::array{id}, is_leaf), roles[id].constraint);
    }
  }

 private:
  struct role {
    const detail::constraint<T>* constraint = nullptr;
    std::uint32_t uses = 0;
    std::size_t cost = 0;
    bool is_wanted = false;
    bool is_cut = false;  ///< It is a variable, or has a segment of its own.
  };

  /// A shared node gets its own segment if repeating it would cost this much more, which is about a segment's overhead.
  static constexpr std::size_t dearest_repetition = 12;

  void assign_roles(const graph& nodes, const std::vector<node_id>& all, buffer<role>& roles) {
    for (const node_id id : all) {
      for (const node_id operand : nodes.operands(id)) ++roles[operand].uses;
    }
    for (const node_id id : all) {
      role& here = roles[id];
      here.cost = nodes[id].kind == op::linear ? 1 + nodes.term_count(id) : tape<T>::cost_of(nodes[id].kind);
      for (const node_id operand : nodes.operands(id)) here.cost += roles[operand].is_cut ? 0 : roles[operand].cost;
      const bool is_free = here.constraint != nullptr && here.constraint->target == interval<T>::entire();
      if (is_free && here.uses > 0) here.constraint = nullptr;
      const bool is_dear = here.uses > 1 && here.cost * (here.uses - 1) >= dearest_repetition;
      here.is_cut = nodes[id].kind == op::variable || here.constraint != nullptr || here.uses == 0 || is_dear;
      if (nodes[id].kind == op::variable) {
        slot_of[id] = static_cast<slot_id>(nodes[id].parameter);
      } else if (here.is_wanted || here.uses > (here.constraint != nullptr ? 0 : 1)) {
        slot_of[id] = static_cast<slot_id>(initial.size());
        initial.push_back(interval<T>::entire());
      }
    }
  }

  /// A member that has a slot in the cell narrows that. Without one, the last narrows a copy of the target.
  void write_segment(tape_writer<T>& writer, const std::vector<node_id>& members, const constraint<T>* bound) {
    segment part;
    part.begin = to_index(program.code.size());
    writer.next_slot = to_index(initial.size());
    for (const node_id id : members) {
      if (slot_of[id] != no_slot) {
        writer.write(id, slot_of[id], true);
      } else if (id == members.back()) {
        writer.write(id, writer.load(bound->target, writer.fresh_slot()), true);
      } else {
        writer.write(id, writer.fresh_slot(), false);
      }
    }
    part.end = to_index(program.code.size());
    for (const instruction& step : std::span(program.code).subspan(part.begin)) {
      if (step.kind == op::linear) {
        for (std::size_t k = step.a; k < step.b; ++k) watch(program.terms[k].slot, part);
        longest_sum = std::max<std::size_t>(longest_sum, step.b - step.a);
      } else if (step.kind != op::literal) {
        watch(step.a, part);
        if (step.b != step.a) watch(step.b, part);
        if (step.c != step.a) watch(step.c, part);
      }
    }
    watch(program.code.back().out, part);
    part.cost = to_index(2 * program.cost(part.begin, part.end) + part.slots.size() + 4);
    longest_segment = std::max<std::size_t>(longest_segment, part.end - part.begin);
    segments.push_back(std::move(part));
  }

  /// Notes that the next segment has this slot, if that is one of the cell.
  void watch(slot_id slot, segment& part) {
    if (slot >= initial.size()) return;
    const segment_bits own{std::uint64_t{1} << segments.size() % 64, to_index(segments.size() / 64)};
    buffer<segment_bits>& list = readers[slot];
    if (list.empty() || list.back().word != own.word) list.push_back({0, own.word});
    if ((list.back().bits & own.bits) != 0) {
      part.is_idempotent = false;
    } else {
      list.back().bits |= own.bits;
      part.slots.push_back(slot);
    }
  }
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

// A part of a graph as a flat list of instructions over numbered slots.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>
#include <veriroot/expression/valued_graph.hpp>
#include <veriroot/linalg/buffer.hpp>
#include <veriroot/simd/scale.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

using slot_id = std::uint32_t;
inline constexpr slot_id no_slot = UINT32_MAX;

/// For `linear`, a and b delimit the terms and c indexes the offset among the constants. For `literal`, c does that.
/// Otherwise they are the operands' slots.
struct instruction {
  op kind = op::literal;
  bool is_kept = false;     ///< Its slot already holds a bound, with which the value is intersected.
  bool is_partial = false;  ///< Its domain narrows its operands even where its value is free.
  int parameter = 0;
  slot_id out = 0;
  std::uint32_t a = 0;
  std::uint32_t b = 0;
  std::uint32_t c = 0;
};

template <interval_number T>
struct tape_term {
  scale<T> by;
  slot_id slot = 0;
};

template <interval_number T>
struct tape {
  buffer<instruction> code;
  buffer<tape_term<T>> terms;
  std::vector<interval<T>> constants;
  std::size_t slots = 0;

  /// A count of elementary steps in a run of the code, to share effort by.
  [[nodiscard]] std::size_t cost(std::size_t begin, std::size_t end) const {
    std::size_t sum = 0;
    for (const instruction& step : std::span(code).subspan(begin, end - begin)) sum += cost_of(step);
    return sum;
  }
  [[nodiscard]] static constexpr std::size_t cost_of(const instruction& step) {
    return step.kind == op::linear ? 1 + step.b - step.a : cost_of(step.kind);
  }
  [[nodiscard]] static constexpr std::size_t cost_of(op kind) {
    if (kind < op::multiply) return 0;
    if (kind == op::call) return 200;
    return kind <= op::divide || kind == op::sqrt || kind == op::abs ? 3 : 12;
  }
};

/// Finds the nodes under given roots, in time proportional to their number.
class subgraph_walker {
 public:
  /// The nodes under `roots` that are not constant, each after its operands. It neither lists nor enters a node that
  /// `is_leaf` accepts.
  template <class Leaf>
  [[nodiscard]] const std::vector<node_id>& under(const graph& nodes, std::span<const node_id> roots, Leaf is_leaf) {
    seen_.resize(nodes.size(), 0);
    found_.clear();
    const auto reach = [&](node_id id) {
      if (seen_[id] != 0 || nodes[id].is_constant || is_leaf(id)) return;
      seen_[id] = 1;
      found_.push_back(id);
    };
    for (const node_id id : roots) reach(id);
    for (std::size_t k = 0; k < found_.size(); ++k) {  // NOLINT(modernize-loop-convert): the list grows.
      for (const node_id operand : nodes.operands(found_[k])) reach(operand);
    }
    for (const node_id id : found_) seen_[id] = 0;
    heed_limits(16 * found_.size());
    std::sort(found_.begin(), found_.end());
    return found_;
  }
  [[nodiscard]] const std::vector<node_id>& under(const graph& nodes, std::span<const node_id> roots) {
    return under(nodes, roots, [](node_id) { return false; });
  }

 private:
  std::vector<char> seen_;
  std::vector<node_id> found_;
};

/// Appends instructions to a tape.
template <interval_number T>
class tape_writer {
 public:
  tape_writer(const valued_graph<T>& source, tape<T>& target)
      : slot_of(source.nodes.size(), no_slot), source_(source), tape_(target) {}

  std::vector<slot_id> slot_of;  ///< By node.

  /// The slot that `fresh_slot` gives next.
  slot_id next_slot = 0;
  [[nodiscard]] slot_id fresh_slot() {
    tape_.slots = std::max<std::size_t>(tape_.slots, to_index(next_slot + 1));
    return next_slot++;
  }

  /// A constant is loaded anew in every run, so that narrowing it does not outlast the run.
  slot_id load(const interval<T>& value, slot_id out) {
    tape_.code.push_back({.kind = op::literal, .out = out, .c = constant(value)});
    return out;
  }

  /// The slot that holds a node, which must be a constant or be written already.
  [[nodiscard]] slot_id read(node_id id) {
    return source_.nodes[id].is_constant ? load(source_.constant(id), fresh_slot()) : slot_of[id];
  }

  void write(node_id id, slot_id out, bool is_kept) {
    const graph& nodes = source_.nodes;
    const node& here = nodes[id];
    heed_limits(operation_cost<T> * 8 * here.count);
    instruction step{here.kind, is_kept, is_partial(here.kind, here.parameter), here.parameter, out};
    if (here.kind == op::linear) {
      step.a = to_index(tape_.terms.size());
      for (std::size_t k = 0; k < nodes.term_count(id); ++k) write_term(nodes.term_of(id, k));
      step.b = to_index(tape_.terms.size());
      step.c = constant(source_.constant(nodes.operand(id, 0)));
    } else {
      step.a = read(nodes.operand(id, 0));
      step.b = here.count > 1 ? read(nodes.operand(id, 1)) : step.a;
      step.c = here.count > 2 ? read(nodes.operand(id, 2)) : step.a;
    }
    tape_.code.push_back(step);
    slot_of[id] = out;
  }

 private:
  [[nodiscard]] std::uint32_t constant(const interval<T>& value) {
    tape_.constants.push_back(value);
    return to_index(tape_.constants.size() - 1);
  }

  void write_term(term each) {
    const slot_id factor = read(each.factor);
    const scale<T> unit{T(1), T(1), T(1), T(1), each.coefficient == graph::minus_one};
    if (each.coefficient == graph::one || each.coefficient == graph::minus_one) {
      tape_.terms.push_back({unit, factor});
    } else if (const auto by = scale<T>::of(source_.constant(each.coefficient))) {
      tape_.terms.push_back({*by, factor});
    } else {
      const slot_id coefficient = read(each.coefficient);
      tape_.code.push_back({.kind = op::multiply, .out = fresh_slot(), .a = coefficient, .b = factor, .c = factor});
      tape_.terms.push_back({unit, tape_.code.back().out});
    }
  }

  const valued_graph<T>& source_;
  tape<T>& tape_;
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

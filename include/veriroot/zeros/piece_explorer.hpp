// What a search with parameters does with one cell: discard it, prove a piece that has all its zeros, give it up, or
// split it.
#pragma once

#include <algorithm>
#include <concepts>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>
#include <veriroot/search/splitter.hpp>
#include <veriroot/search/workers.hpp>
#include <veriroot/zeros/family.hpp>
#include <veriroot/zeros/tactics.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// Each solution in the boxes that were searched is a zero of a piece, or lies in an undecided box. Threads share it.
template <std::floating_point T>
struct piece_cover {
  buffer<piece<T>> pieces;
  std::vector<undecided_box<T>> undecided;
  std::mutex mutex;
};

template <std::floating_point T>
class piece_explorer : public explorer<T> {
 public:
  [[nodiscard]] std::optional<cut<T>> visit(interval<T>* cell) final {
    if (!pruner_.propagate(cell)) return std::nullopt;
    for (int round = 1;; ++round) {
      hold(cell);
      const pruning done = pruner_.prune(cell);
      if (!done.is_kept) return std::nullopt;
      if (tactics(done, round, cell, n_).is_last) break;
    }
    hold(cell);
    if (newton_.linearize(cell).is_excluded) return std::nullopt;
    aim(cell);
    // On a trivial branch the other sides shrink to nothing. They get room, and the parameter is split in their place.
    const held_variable<T> longest =
        *std::max_element(zeros_.held.begin(), zeros_.held.end(),
                          [](const auto& a, const auto& b) { return extent_of(a.values) < extent_of(b.values); });
    const double nothing = 0x1p-60 * std::min(1.0, extent_of(longest.values));
    box<T> x = std::vector(cell, cell + n_);
    for (interval<T>& side : x) side = magnitude_of(side) < nothing ? interval<T>(-nothing, nothing) : side;
    std::optional<piece<T>> found = zeros_.isolate(std::move(x));
    if (found && accepts(*found)) {
      const std::lock_guard lock(found_.mutex);
      found_.pieces.push_back(std::move(*found));
      return std::nullopt;
    }
    std::optional<cut<T>> where = splitter_.choose(cell, newton_.form(), zeros_.held.size());
    if (where && magnitude_of(cell[where->variable]) < nothing &&
        extent_of(cell[longest.variable]) > small_size * std::max(1.0, magnitude_of(cell[longest.variable]))) {
      where = {longest.variable, anchor_of(cell[longest.variable])};
    }
    return gives_up(cell, where.has_value()) ? std::nullopt : where;
  }

  void finish() override {
    const std::lock_guard lock(found_.mutex);
    for (undecided_box<T>& each : std::exchange(cover_, {})) found_.undecided.push_back(std::move(each));
  }

 protected:
  piece_explorer(const search_plan<T>& plan, piece_cover<T>& found)
      : n_(plan.unknowns),
        zeros_(plan),
        newton_(zeros_, zeros_.steps(), plan.linearization_cost()),
        found_(found),
        pruner_(n_, plan.contraction.get(), newton_, plan.parts),
        splitter_(plan.pattern) {}

  /// Sets the parameters, with at least the values that they have in the cell.
  virtual void hold(const interval<T>* cell) = 0;
  /// The same before a proof, when `newton_` has a linearization on the cell.
  virtual void aim(const interval<T>* /*cell*/) {}
  [[nodiscard]] virtual bool accepts(const piece<T>& /*found*/) { return true; }
  /// True means that it has put the cell in `cover_`, as it must if that cannot be split.
  [[nodiscard]] virtual bool gives_up(const interval<T>* cell, bool can_split) = 0;

  std::size_t n_;
  family<T> zeros_;
  newton_contractor<T> newton_;
  std::vector<undecided_box<T>> cover_;

 private:
  piece_cover<T>& found_;
  pruner<T> pruner_;
  splitter<T> splitter_;
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

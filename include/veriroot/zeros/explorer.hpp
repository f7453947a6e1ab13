// What the search for all zeros does with one cell: discard it, prove its zero, give it up as undecided, or split it.
// A cell is dropped only on the word of a contractor, a Newton step or `accounts_for`, or once it is in the cover.
#pragma once

#include <optional>
#include <veriroot/search/ledger.hpp>
#include <veriroot/search/splitter.hpp>
#include <veriroot/search/workers.hpp>
#include <veriroot/zeros/giving_up.hpp>
#include <veriroot/zeros/tactics.hpp>
#include <veriroot/zeros/verdicts.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

template <interval_number T>
class zero_explorer final : public explorer<T> {
 public:
  zero_explorer(const search_plan<T>& plan, const search_domain<T>& domain, ledger<T>& found, limits& bounds)
      : plan_(plan),
        domain_(domain),
        found_(found),
        limits_(bounds),
        n_(plan.unknowns),
        f_(plan.make_linearizer()),
        steps_(plan.pattern, plan.order, plan.parts.lanes),
        newton_(*f_, steps_, plan.linearization_cost()),
        isolator_(*f_, steps_),
        pruner_(n_, plan.contraction.get(), newton_, plan.parts),
        splitter_(plan.pattern),
        quitter_(plan, domain.outer, bounds.given().cluster_tolerance),
        inequalities_(plan.inequalities),
        around_cell_(n_),
        around_point_(n_),
        parts_(plan.blank().size()) {}

  [[nodiscard]] std::optional<cut<T>> visit(interval<T>* cell) override {
    const bool has_ended = is_settled(cell);
    crowd_.note_cell(has_ended);
    if (has_ended) return std::nullopt;
    std::optional<cut<T>> where = splitter_.choose(cell, newton_.form());
    const course next = quitter_.advise(cell, newton_.form(), where.has_value());
    if (next == course::give_up || !where) {
      leave(undecided(cell));
      return std::nullopt;
    }
    return next == course::search_briefly && is_searched_briefly(cell, *where) ? std::nullopt : where;
  }

  void finish() override {
    found_.add(std::exchange(cover_, {}));
    quitter_.start_a_new_cover();
  }

  /// Narrows a root that was proven over another type, and enters it.
  void adopt(root<T> proven) {
    isolator_.tighten(proven);
    enter(std::move(proven), false);
  }

 private:
  /// Whether every solution in the cell is now excluded or entered.
  [[nodiscard]] bool is_settled(interval<T>* cell) {
    if (!pruner_.propagate(cell)) return true;
    for (int round = 1;; ++round) {
      const pruning done = pruner_.prune(cell, crowd_.is_crowded());
      if (!done.is_kept) return true;
      const tactics next(done, round, cell, n_);
      if (next.takes_newton_step && !newton_.contract(cell)) return true;
      if (next.linearizes && newton_.linearize(cell).is_excluded) return true;
      const bool is_injective = newton_.step().strength == newton_strength::injective;
      if (next.seeks_point && is_injective && is_pinpointed(cell, newton_.step())) return true;
      if (next.surrounds(newton_) && is_isolated(cell)) return true;
      if (next.is_last) return false;
    }
  }

  /// Tries to prove that a box around the cell holds one zero, or that the cell holds none.
  [[nodiscard]] bool is_isolated(const interval<T>* cell) {
    const bool is_last_chance = is_small(cell, n_) || is_centred_on_zero(newton_.form());
    isolator_.surround(cell, around_cell_);
    if (around_cell_.excludes(cell)) return true;
    std::optional<root<T>> proven = around_cell_.lone_zero();
    if (!proven || !accounts_for(*proven, cell, around_cell_)) return stays_open(cell);
    const bool is_tight = isolator_.tighten(*proven) || is_small(proven->enclosure.data(), n_);
    // Interval Newton steps can stall on a wide box. If plain ones fail too, a part of it will do better.
    if (!is_tight && !is_last_chance) return is_pinpointed(cell, around_cell_);
    enter(std::move(*proven), true);
    return true;
  }

  /// Tries to prove a zero where plain Newton steps lead, which `step` then shows to be the only one for the cell.
  [[nodiscard]] bool is_pinpointed(const interval<T>* cell, const newton_step<T>& step) {
    const box<T> point = isolator_.approach(cell);
    if (point.size() == 0) return stays_open(cell);
    isolator_.surround(point.data(), around_point_);
    std::optional<root<T>> proven = around_point_.lone_zero();
    if (!proven || !accounts_for(*proven, cell, step)) return stays_open(cell);
    isolator_.tighten(*proven);
    enter(std::move(*proven), true);
    return true;
  }

  /// The splitter does better with a linearization on the cell as it now is.
  [[nodiscard]] bool stays_open(const interval<T>* cell) {
    newton_.linearize(cell);
    return false;
  }

  /// Enters a root, unless it is known or is no solution.
  void enter(root<T> proven, bool enlarges) {
    if (found_.covers(proven.enclosure)) return;
    const standing place = standing_of(proven.enclosure, plan_, domain_, inequalities_, pruner_.propagation());
    if (place == standing::no_solution) return;
    proven.on_boundary = place == standing::on_boundary;
    if (enlarges) isolator_.enlarge(proven);
    quitter_.note_root();
    crowd_.note_root();
    limits_.set_roots(found_.add(std::move(proven)));
  }

  /// Every part of the cell ends settled or in the cover. False means that a limit came first.
  [[nodiscard]] bool is_searched_briefly(const interval<T>* cell, const cut<T>& first) {
    std::vector<undecided_box<T>> left;
    parts_.push(cell, 1);
    for (parts_.split(first); !parts_.empty() && !limits_.is_interrupted();) {
      limits_.add_boxes(1);
      interval<T>* const part = parts_.top();
      const bool is_open = !is_settled(part);
      const auto where = is_open && quitter_.has_patience() ? splitter_.choose(part, newton_.form()) : std::nullopt;
      if (where) {
        parts_.split(*where);
        continue;
      }
      if (is_open) put_in(left, 0, undecided(part));
      parts_.pop();
    }
    const bool has_ended = parts_.empty();
    while (!parts_.empty()) parts_.pop();
    if (has_ended && !left.empty()) leave(left[0]);
    return has_ended;
  }

  [[nodiscard]] undecided_box<T> undecided(const interval<T>* cell) const {
    return {std::vector<interval<T>>(cell, cell + n_), quitter_.reason(cell, newton_.form())};
  }
  void leave(const undecided_box<T>& x) { put_in(cover_, quitter_.patch_for(x), x); }

  const search_plan<T>& plan_;
  const search_domain<T>& domain_;
  ledger<T>& found_;
  limits& limits_;
  std::size_t n_;
  owner<linearizer<T>> f_;
  newton_operator<T> steps_;
  newton_contractor<T> newton_;
  isolator<T> isolator_;
  pruner<T> pruner_;
  splitter<T> splitter_;
  quitter<T> quitter_;
  crowding crowd_;
  evaluator<T> inequalities_;
  newton_step<T> around_cell_;
  newton_step<T> around_point_;
  cell_stack<T> parts_;
  std::vector<undecided_box<T>> cover_;
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

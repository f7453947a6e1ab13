// What the search for all zeros does with one cell: discard it, prove its zero, give it up as undecided, or split it.
#pragma once

#include <memory>
#include <optional>
#include <veriroot/search/findings.hpp>
#include <veriroot/search/horizon.hpp>
#include <veriroot/search/pruner.hpp>
#include <veriroot/search/splitter.hpp>
#include <veriroot/search/workers.hpp>

namespace veriroot::detail {

template <interval_number T>
class root_finder final : public explorer<T> {
 public:
  root_finder(const search_plan<T>& plan, const search_domain<T>& domain, findings<T>& found, limits& bounds)
      : plan_(plan),
        domain_(domain),
        found_(found),
        limits_(bounds),
        n_(plan.unknowns),
        f_(plan.make_linearizer()),
        prover_(*f_, plan.pattern, plan.order, plan.parts.lanes),
        pruner_(plan, prover_),
        splitter_(plan.pattern),
        inequalities_(plan.inequalities),
        clusters_(bounds.given().cluster_tolerance),
        horizon_(domain.outer),
        local_(plan.cell_size()) {}

  [[nodiscard]] std::optional<cut<T>> visit(interval<T>* cell) override {
    if (is_settled(cell)) return std::nullopt;
    if (horizon_.hides(cell)) {
      found_.add(std::vector<undecided_box<T>>(1, {box_of(cell), undecided_reason::overflow}));
      return std::nullopt;
    }
    std::optional<cut<T>> where = splitter_.choose(cell, prover_.last());
    if (!where || (!clusters_.empty() && is_absorbed(cell))) {
      clusters_.add(box_of(cell), reason(cell));
      return std::nullopt;
    }
    return is_small(cell) && search_patiently(cell, *where) ? std::nullopt : where;
  }

  void finish() override { found_.add(clusters_.take()); }

  /// Narrows a root that was proven over another type, and enters it.
  void adopt(root<T> proven) {
    prover_.tighten(proven.enclosure);
    enter(std::move(proven), false);
  }

 private:
  /// Enters a root, unless it is no solution of the problem.
  void enter(root<T> proven, bool enlarge) {
    if (disjoint(proven.enclosure, domain_.outer) || found_.covers(proven.enclosure)) return;
    proven.on_boundary = false;
    for (std::size_t j = 0; j < n_; ++j) {
      if (plan_.is_pinned[j] == 0 && !subset(proven.enclosure[j], domain_.inner[j])) proven.on_boundary = true;
    }
    if (!meets_inequalities(proven.enclosure)) {
      // Propagation keeps every point that meets them.
      std::vector<interval<T>> cell = plan_.propagation.initial;
      std::copy(proven.enclosure.begin(), proven.enclosure.end(), cell.begin());
      if (!pruner_.propagate(cell.data())) return;
      proven.on_boundary = true;
    }
    if (enlarge) prover_.enlarge(proven.enclosure, proven.unique_in);
    horizon_.note_root();
    limits_.set_roots(found_.add(std::move(proven)));
  }

  /// Rounds of pruning on one cell, at most. A split makes headway where they converge only slowly.
  static constexpr int most_rounds = 100;
  /// The bits of volume that earn another round. Times vary by 5% from half to twice these.
  static constexpr double least_gain = 2;
  static constexpr double least_gain_per_unknown = 0.1;

  [[nodiscard]] box<T> box_of(const interval<T>* cell) const { return std::vector<interval<T>>(cell, cell + n_); }

  [[nodiscard]] bool is_small(const interval<T>* cell) const {
    for (std::size_t j = 0; j < n_; ++j) {
      // A side beyond the range of double is as narrow as the search can make it.
      const double least = mig(rough(cell[j]));
      if (extent_of(cell[j]) > small_size * std::max(1.0, least) && least < 1e307) return false;
    }
    return true;
  }

  /// Whether every solution in the cell is now excluded or entered. If not, the prover holds a linearization on it.
  [[nodiscard]] bool is_settled(interval<T>* cell) {
    if (!pruner_.propagate(cell)) return true;
    const double enough = least_gain + least_gain_per_unknown * static_cast<double>(n_);
    for (int round = 0; round < most_rounds; ++round) {
      if (!pruner_.prune(cell)) return true;
      const bool is_last = pruner_.gain() < enough || round + 1 == most_rounds || limits_.is_interrupted();
      const bool is_close = is_small(cell);
      if (!pruner_.took_newton_step() && (is_close || pruner_.gain() > static_cast<double>(3 * n_))) {
        if (!pruner_.newton().contract(cell)) return true;
      } else if (!pruner_.took_newton_step()) {
        if (!is_last) continue;
        if (prover_.linearize(cell).is_excluded) return true;
        if (!is_centred_on_zero()) return false;
      }
      if (prover_.found_injective() && pruner_.took_newton_step() && !is_close && is_pinpointed(cell)) return true;
      if ((pruner_.newton().is_converging() || is_close || is_centred_on_zero()) && is_decided(cell)) return true;
      if (is_last) break;
    }
    return false;
  }

  [[nodiscard]] bool is_centred_on_zero() const {
    const std::vector<interval<T>>& value = prover_.last().value;
    return std::all_of(value.begin(), value.end(), [](const interval<T>& each) { return holds_zero(each); });
  }

  [[nodiscard]] bool is_absorbed(const interval<T>* cell) {
    // On a line, zeros that are not isolated fill intervals, so a centre that is no zero lies beside them.
    if (n_ == 1 && reason(cell) == undecided_reason::singular && !is_centred_on_zero()) return false;
    place_.assign(cell, n_);
    return clusters_.absorbs(place_, reason(cell));
  }

  [[nodiscard]] bool is_decided(const interval<T>* cell) {
    if (plan_.order.column.empty()) return false;
    root<T> proven;
    const bool is_last_chance = is_small(cell) || is_centred_on_zero();
    const proof_outcome outcome = prover_.decide(cell, proven.enclosure, proven.unique_in);
    if (outcome == proof_outcome::no_zero) return true;
    if (outcome == proof_outcome::unique_zero) {
      prover_.tighten(proven.enclosure);
      if (is_last_chance || is_small(proven.enclosure.data()) || is_centred_on_zero()) {
        enter(std::move(proven), true);
        return true;  // The cell lies in `unique_in`, so it holds no zero but that one.
      }
      // Interval Newton steps can stall on a wide box. If plain ones fail too, a part of it will do better.
      return is_pinpointed(cell);
    }
    prover_.linearize(cell);
    return false;
  }

  /// Requires that the cell holds at most one zero. A root that is proven to lie in it is then that zero.
  [[nodiscard]] bool is_pinpointed(const interval<T>* cell) {
    const box<T> point = prover_.approach(cell);
    root<T> proven;
    if (point.size() > 0 &&
        prover_.decide(point.data(), proven.enclosure, proven.unique_in) == proof_outcome::unique_zero &&
        subset(proven.enclosure, box_of(cell))) {
      prover_.tighten(proven.enclosure);
      enter(std::move(proven), true);
      return true;
    }
    prover_.linearize(cell);
    return false;
  }

  [[nodiscard]] bool meets_inequalities(const box<T>& x) {
    if (plan_.inequalities.outputs.empty()) return true;
    inequalities_.run(x.data(), x.data());
    bool meets = inequalities_.validity_of(1) != validity::unknown;
    for (std::size_t k = 0; k < plan_.inequalities.outputs.size(); ++k) {
      meets = meets && subset(inequalities_.output(k, 1), interval<T>::at_most(T(0)));
    }
    return meets;
  }

  [[nodiscard]] undecided_reason reason(const interval<T>* cell) const {
    const linearization<T>& at = prover_.last();
    if (!std::all_of(cell, cell + n_, [](const interval<T>& side) { return side.is_bounded(); })) {
      return undecided_reason::overflow;
    }
    if (at.level != validity::lipschitz) return undecided_reason::not_smooth;
    if (!at.is_bounded()) return undecided_reason::overflow;
    if (plan_.pattern.rows() < n_) return undecided_reason::not_isolated;
    return plan_.pattern.rows() > n_ ? undecided_reason::overdetermined : undecided_reason::singular;
  }

  /// Spends a bounded effort on a small cell, which may hold zeros that are close together or tiny. The hull of what
  /// is left is undecided. False means that a limit cut it short, and the cell is still to be searched.
  [[nodiscard]] bool search_patiently(const interval<T>* cell, const cut<T>& first) {
    std::optional<undecided_box<T>> left;
    const auto give_up = [&](const interval<T>* part) {
      left = {left ? hull(left->region, box_of(part)) : box_of(part), left ? left->reason : reason(part)};
    };
    local_.push(cell, 1);
    local_.split(first);
    std::size_t budget = plan_.patience();
    while (!local_.empty()) {
      if (limits_.is_interrupted()) {
        while (!local_.empty()) local_.pop();
        return false;
      }
      limits_.add_boxes(1);
      if (is_settled(local_.top())) {
        local_.pop();
        continue;
      }
      budget -= budget > 0 ? 1 : 0;
      const std::optional<cut<T>> where = budget > 0 ? splitter_.choose(local_.top(), prover_.last()) : std::nullopt;
      if (where) {
        local_.split(*where);
      } else {
        give_up(local_.top());
        local_.pop();
      }
    }
    if (left) clusters_.add(left->region, left->reason);
    return true;
  }

  const search_plan<T>& plan_;
  const search_domain<T>& domain_;
  findings<T>& found_;
  limits& limits_;
  std::size_t n_;
  std::unique_ptr<linearizer<T>> f_;
  prover<T> prover_;
  pruner<T> pruner_;
  splitter<T> splitter_;
  evaluator<T> inequalities_;
  clusters<T> clusters_;
  horizon<T> horizon_;
  cell_stack<T> local_;
  footprint place_;
};

}  // namespace veriroot::detail

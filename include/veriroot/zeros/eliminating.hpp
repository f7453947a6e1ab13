// Policy: shares the time between the search and elimination, which is far quicker on some polynomials and hopeless on
// others. A part of a box is dropped only if it meets none of the boxes of `locator`.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>
#include <veriroot/elimination/locator.hpp>
#include <veriroot/zeros/search.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// Holds every solution in x. It may throw `intractable`.
[[nodiscard]] inline box<double> zero_bounds(const problem& task, const box<double>& x) {
  locator algebra(task);
  algebra.rehearse();
  std::optional<std::vector<box<double>>> places;
  while (!places) places = algebra.attempt(x);
  return places->empty() ? box<double>(x.size(), interval<double>::empty()) : hull_of(*places);
}

/// Work is counted in operations of about a nanosecond, and not by the clock, so that a run repeats.
class elimination_turns {
 public:
  elimination_turns(const problem& task, const limits& bounds) : task_(task), limits_(bounds) {}

  /// How much the search is to have done before the next turn. Nothing if there will be none.
  [[nodiscard]] std::optional<double> due() const { return due_; }

  /// It may cut the boxes down. `searched` is the work of the search so far.
  void take(double searched, std::vector<box<double>>& boxes, std::vector<double>& shares) {
    double left = 0;
    for (const double each : shares) left += each;
    // The share that is done is only a rough guide, so its power tempers the forecast.
    const double stretch = std::min(most_stretch, std::pow(left / std::max(1e-30, 1 - left), trust));
    const double forecast = std::min(searched * stretch, searched + longest_guess);
    due_ = growth * searched;
    try {
      if (!is_rehearsed_) run_within(share_for_rehearsal * forecast, [&] { rehearse(); });
      if (!is_rehearsed_ && spent_ > longest_rehearsal) due_.reset();
      while (due_ && is_rehearsed_ && caution * algebra_->cost() < forecast && !limits_.is_overdue()) {
        run_within(1e300, [&] { cut_down(boxes, shares, left); });
      }
    } catch (const intractable&) {
      due_.reset();
    }
  }

 private:
  // Mean times on public benchmarks are flat near these. Bolder ones gain a few percent on polynomials in large boxes,
  // and can make a short search several times as slow.
  static constexpr double first_turn = 1e6;
  static constexpr double growth = 1.7;
  static constexpr double trust = 0.4;
  static constexpr double most_stretch = 10;
  static constexpr double longest_guess = 3e8;
  static constexpr double share_for_rehearsal = 0.06;
  static constexpr double caution = 3;
  /// A few seconds, beyond which there are nearly always too many zeros.
  static constexpr double longest_rehearsal = 1e9;

  /// The work is abandoned once the turns have taken so much in all.
  template <std::invocable Work>
  void run_within(double allowed, const Work& work) {
    const auto is_late = [&] {
      spent_ += interruption_watch::operations_between_tests;
      return spent_ > allowed || limits_.is_overdue();
    };
    if (spent_ < allowed) static_cast<void>(runs_to_its_end(is_late, work));
  }

  void rehearse() {
    if (!algebra_) algebra_.reset(new locator(task_));
    algebra_->rehearse();
    is_rehearsed_ = true;
  }

  void cut_down(std::vector<box<double>>& boxes, std::vector<double>& shares, double left) {
    const std::optional<std::vector<box<double>>> places = algebra_->attempt(hull_of(boxes));
    if (!places) return;
    std::vector<box<double>> parts;
    for (const box<double>& place : *places) {
      for (const box<double>& each : boxes) {
        heed_limits(each.size());
        if (!disjoint(each, place)) parts.push_back(intersect(each, place));
      }
    }
    shares.assign(parts.size(), left / std::max(1.0, static_cast<double>(parts.size())));
    boxes = std::move(parts);
    due_.reset();
  }

  const problem& task_;
  const limits& limits_;
  owner<locator> algebra_;
  std::optional<double> due_ = first_turn;
  double spent_ = 0;
  bool is_rehearsed_ = false;
};

/// Searches the boxes, and returns what a limit left of them.
template <std::same_as<double> T>
[[nodiscard]] std::vector<box<T>> search_beside_elimination(const problem& task, const search_plan<T>& plan,
                                                            zero_search<T>& search, std::vector<box<T>> boxes,
                                                            limits& bounds) {
  constexpr double operations_for_a_unit = 60;  // Of a plan's cost, for one box. It is right within a factor of three.
  std::vector<double> shares(boxes.size(), 1 / static_cast<double>(boxes.size()));
  elimination_turns turns(task, bounds);
  double searched = 0;
  while (turns.due() && plan.contraction && plan.unknowns <= exponents::most_unknowns) {
    const double of_a_box =
        operations_for_a_unit * static_cast<double>(plan.linearization_cost() + plan.contraction->relaxed.cost);
    const double count = std::max(0.0, std::ceil((*turns.due() - searched) / of_a_box));
    bounds.allow(static_cast<std::uint64_t>(count), false);
    boxes = search.search(boxes, &shares);
    bounds.allow(UINT64_MAX);
    if (boxes.empty() || bounds.is_reached()) return boxes;
    turns.take(searched += count * of_a_box, boxes, shares);
  }
  return search.search(boxes, &shares);
}

}  // namespace veriroot::detail
VERIROOT_LEAN_END

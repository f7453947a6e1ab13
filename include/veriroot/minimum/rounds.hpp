// The branch-and-bound search on one problem, a round at a time.
#pragma once

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>
#include <veriroot/minimum/explorer.hpp>
#include <veriroot/minimum/far_above.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// The workers go depth first, so they are called back after each round to start again from the lowest bound.
/// It refers to the problem, the domain and the limits, which must outlive it.
template <interval_number T>
class minimum_search {
 public:
  /// The boxes of `start` hold every minimiser, and its value the infimum. Together they are `share` of the work.
  minimum_search(const problem& task, const search_domain<T>& domain, limits& bounds, const engine& parts,
                 const gap_rule& gap, const optimum<T>& start, double share)
      : plan_(task, domain, parts), limits_(bounds), gap_(gap), found_(gap.relative), workers_(plan_.blank(), [this] {
          return finder();
        }) {
    adopt(start);
    for (const box<T>& each : start.pending) open(each, start.value);
    for (const optimizer<T>& each : start.optimizers) open(each.region, start.value);
    // A start without a box says nothing of where to look.
    if (cells_.empty()) open(domain.outer, start.value);
    shares_.assign(cells_.size(), share / static_cast<double>(cells_.size()));
    floor_ = start.value;
  }

  /// Takes over the upper bound of another result for the same problem.
  void adopt(const optimum<T>& other) {
    if (other.value.is_empty()) return;
    found_.offer(other.value, other.best ? other.best->data() : nullptr, other.best ? plan_.unknowns : 0);
  }

  [[nodiscard]] bool is_over() const { return cells_.empty(); }
  /// Holds the infimum. It may be asked during a round.
  [[nodiscard]] interval<T> bracket() const { return found_.bracket(floor_); }

  void run(std::uint64_t boxes) {
    limits_.allow(boxes);
    cells_ = workers_.run(cells_, limits_, &shares_);
    limits_.allow(UINT64_MAX);
    put_lowest_first();
    floor_ = cells_.empty() ? interval<T>::empty() : cells_[0][plan_.unknowns];
  }

  /// A search that the limits leave no time for still gets bounds, from one brief visit without a split.
  void glance() {
    if (cells_.size() != 1) return;
    std::vector<interval<T>> cell = plan_.blank();
    std::copy(cells_[0].begin(), cells_[0].end(), cell.begin());
    bool is_open = true;
    const auto visit = [&] { rounding_upward([&] { is_open = finder()->visit(cell.data()).has_value(); }); };
    if (!limits_.completes(visit)) return;
    cell.resize(plan_.unknowns + 1);
    cells_.assign(is_open ? 1 : 0, cell);
  }

  /// Enters the cells that are left as they are.
  void give_up() {
    for (const box<T>& each : std::exchange(cells_, {})) {
      found_.add({std::vector(each.begin(), each.end() - 1), each[plan_.unknowns]});
    }
  }

  /// What is left once the search is over gets the closer look.
  void look_closer() { rule_out_far_above(plan_.task, plan_.domain.outer, found_, limits_, plan_.parts); }

  [[nodiscard]] optimum<T> result() const {
    return found_.result(cells_, [&](const std::vector<undecided_box<T>>& boxes) {
      const double tolerance = limits_.given().cluster_tolerance;
      clusters patches(tolerance);
      buffer<std::size_t> place_of;
      for (const undecided_box<T>& each : boxes) place_of.push_back(patches.add(footprint(each.region), each.reason));
      return merged(regrouped(boxes, place_of), tolerance);
    });
  }

  /// Adds a box to those that wait.
  void open(const box<T>& x, const interval<T>& value) {
    const box<T> inside = intersect(x, plan_.domain.outer);
    if (inside.is_empty() || value.is_empty()) return;
    std::vector<interval<T>> sides(inside.begin(), inside.end());
    sides.push_back(value);
    cells_.push_back(sides);
  }

 private:
  [[nodiscard]] std::unique_ptr<explorer<T>> finder() {
    return std::make_unique<minimum_explorer<T>>(plan_, found_, limits_, gap_);
  }

  void put_lowest_first() {
    std::vector<std::pair<double, std::size_t>> order;
    order.reserve(cells_.size());
    for (const box<T>& each : cells_) order.emplace_back(in_double(each[plan_.unknowns]).lower(), order.size());
    std::sort(order.begin(), order.end());
    std::vector<box<T>> old_cells = std::exchange(cells_, {});
    const std::vector<double> old_shares = std::exchange(shares_, {});
    for (const auto& [bound, k] : order) {
      cells_.push_back(std::move(old_cells[k]));
      shares_.push_back(old_shares[k]);
    }
  }

  minimum_plan<T> plan_;
  limits& limits_;
  gap_rule gap_;
  candidates<T> found_;
  workers<T> workers_;
  std::vector<box<T>> cells_;  ///< Each ends with the objective's value.
  std::vector<double> shares_;
  interval<T> floor_;  ///< Its lower end is the least of the cells' when the last round ended.
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

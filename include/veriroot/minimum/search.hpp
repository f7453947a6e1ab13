// Minimises a recorded problem over any number type: in double, and in the type itself on the boxes that are left.
#pragma once

#include <algorithm>
#include <memory>
#include <numeric>
#include <optional>
#include <stdexcept>
#include <type_traits>
#include <utility>
#include <vector>
#include <veriroot/minimum/blocks.hpp>
#include <veriroot/minimum/explorer.hpp>
#include <veriroot/minimum/far_above.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

template <interval_number T>
optimum<T> minimum_of(const problem& task, const search_domain<T>& domain, limits& bounds, const engine& parts);

/// The search on one block. It refers to its arguments, which must outlive it.
template <interval_number T>
class block_search {
 public:
  block_search(const problem& task, const search_domain<T>& domain, limits& bounds, const engine& parts)
      : plan_(task, domain, parts), limits_(bounds), workers_(plan_.blank(), [this] { return finder(); }) {}

  /// The workers go depth first, so they are called back now and then to start again from the lowest bound.
  [[nodiscard]] optimum<T> search(double share) {
    std::vector<box<T>> cells{cell_of(plan_.domain.outer, interval<T>::entire())};
    std::vector<double> shares{share};
    if (limits_.is_reached()) cells = glance(cells[0]);
    for (std::uint64_t boxes = 0; !cells.empty() && !limits_.is_reached(); boxes += round_length(boxes)) {
      limits_.allow(round_length(boxes));
      cells = workers_.run(cells, limits_, &shares);
      put_lowest_first(cells, shares);
    }
    limits_.allow(UINT64_MAX);
    if (cells.empty()) rule_out_far_above(plan_.task, plan_.domain.outer, found_, limits_, plan_.parts);
    return result(cells);
  }

  /// Narrows a result over double, with a bounded effort.
  [[nodiscard]] optimum<T> take_over(const optimum<double>& coarse) {
    const interval<T> value = interval_cast<T>(coarse.value);
    if (coarse.status == optimum_status::unbounded) return {coarse.status, value, {}, {}, {}};
    if (value.is_empty()) return {};
    // Its upper end is an upper bound, since the inner box over double lies in the true one.
    found_.offer(value, nullptr, 0);
    std::vector<box<T>> cells;
    std::uint64_t allowance = boxes_for_the_unproven;
    for (const optimizer<double>& each : coarse.optimizers) {
      cells.push_back(cell_of(box_cast<T>(each.region), value));
      allowance += each.is_unique ? 2 : 0;
    }
    limits_.allow(allowance);
    cells = workers_.run(cells, limits_);
    limits_.allow(UINT64_MAX);
    for (const box<T>& each : cells) found_.add({std::vector(each.begin(), each.end() - 1), each[plan_.unknowns]});
    cells.clear();
    for (const box<double>& each : coarse.pending) cells.push_back(cell_of(box_cast<T>(each), value));
    std::erase_if(cells, [](const box<T>& each) { return each.is_empty(); });
    return result(cells);
  }

 private:
  /// Enough to close in on a kink or a flat minimiser in a few unknowns, and a bound on the effort on a continuum.
  static constexpr std::uint64_t boxes_for_the_unproven = 400;

  /// Rounds grow with the search, so that starting threads and sorting stay a small part of it.
  [[nodiscard]] static std::uint64_t round_length(std::uint64_t boxes) { return 64 + boxes / 8; }

  [[nodiscard]] std::unique_ptr<explorer<T>> finder() {
    return std::make_unique<minimum_explorer<T>>(plan_, found_, limits_);
  }

  [[nodiscard]] optimum<T> result(const std::vector<box<T>>& pending) const {
    return found_.result(pending, [&](const std::vector<undecided_box<T>>& boxes) {
      const double tolerance = limits_.given().cluster_tolerance;
      clusters patches(tolerance);
      buffer<std::size_t> place_of;
      for (const undecided_box<T>& each : boxes) place_of.push_back(patches.add(footprint(each.region), each.reason));
      return merged(regrouped(boxes, place_of), tolerance);
    });
  }

  [[nodiscard]] box<T> cell_of(const box<T>& x, const interval<T>& value) const {
    const box<T> inside = intersect(x, plan_.domain.outer);
    std::vector<interval<T>> sides(inside.begin(), inside.end());
    sides.push_back(value);
    return sides;
  }

  /// A block that the limits leave no time for still gets bounds, from one brief visit without a split.
  [[nodiscard]] std::vector<box<T>> glance(const box<T>& start) {
    std::vector<interval<T>> cell = plan_.blank();
    std::copy(start.begin(), start.end(), cell.begin());
    bool is_open = true;
    const auto visit = [&] { rounding_upward([&] { is_open = finder()->visit(cell.data()).has_value(); }); };
    if (!limits_.completes(visit)) return {start};
    cell.resize(start.size());
    return std::vector<box<T>>(is_open ? 1 : 0, cell);
  }

  void put_lowest_first(std::vector<box<T>>& cells, std::vector<double>& shares) const {
    std::vector<std::pair<double, std::size_t>> order;
    order.reserve(cells.size());
    for (const box<T>& each : cells) order.emplace_back(in_double(each[plan_.unknowns]).lower(), order.size());
    std::sort(order.begin(), order.end());
    std::vector<box<T>> old_cells = std::exchange(cells, {});
    const std::vector<double> old_shares = std::exchange(shares, {});
    for (const auto& [bound, k] : order) {
      cells.push_back(std::move(old_cells[k]));
      shares.push_back(old_shares[k]);
    }
  }

  minimum_plan<T> plan_;
  limits& limits_;
  candidates<T> found_;
  workers<T> workers_;
};

/// All that is known of a box that has not been searched.
template <interval_number T>
[[nodiscard]] optimum<T> unsearched(const box<T>& region) {
  return {optimum_status::stopped, interval<T>::entire(), {}, {region}, {}};
}

/// A result over double as one over T, with no more work. What was proven of a local minimiser is forgotten.
template <interval_number T>
[[nodiscard]] optimum<T> widened(const optimum<double>& coarse) {
  optimum<T> found{coarse.status, interval_cast<T>(coarse.value), {}, {}, {}};
  if (found.complete()) found.status = status_of(found.value);
  for (const optimizer<double>& each : coarse.optimizers) found.optimizers.push_back({box_cast<T>(each.region)});
  for (const box<double>& each : coarse.pending) found.pending.push_back(box_cast<T>(each));
  return found;
}

template <interval_number T>
[[nodiscard]] optimum<T> minimum_of_block(const problem& whole, const block& part, const search_domain<T>& domain,
                                          limits& bounds, engine parts, double share) {
  problem task;
  std::optional<block_search<T>> search;
  if (!bounds.completes([&] { task = problem_of(whole, part); })) return unsearched(domain.outer);
  const auto plan = [&] { search.emplace(task, domain, bounds, parts); };
  if constexpr (std::is_same_v<T, double>) {
    return bounds.completes(plan) ? search->search(share) : unsearched(domain.outer);
  } else {
    const optimum<double> found = minimum_of<double>(task, domain_in_double(domain), bounds, parts);
    parts.shaving = parts.relaxation = false;
    return bounds.completes(plan) ? search->take_over(found) : widened<T>(found);
  }
}

/// This is the one function that holds the search for a minimum, so an explicit instantiation of it compiles all of
/// that once.
template <interval_number T>
optimum<T> minimum_of(const problem& task, const search_domain<T>& domain, limits& bounds, const engine& parts) {
  if (task.variables.empty()) throw std::invalid_argument("veriroot: an objective needs at least one unknown");
  const exact_copies<T> exact;
  if (task.objective == no_node) throw std::invalid_argument("veriroot: the model has no objective");
  if (!task.equations.empty()) {
    throw std::invalid_argument(
        "veriroot: minimize takes inequalities but no equations; eliminate a variable, or allow each a tolerance");
  }
  if (domain.outer.is_empty()) return {};
  problem whole = task;
  std::vector<block> blocks;
  if (!bounds.completes([&] { blocks = blocks_of(whole); })) return unsearched(domain.outer);
  std::vector<optimum<T>> found;
  for (const block& part : blocks) {
    search_domain<T> sides{box<T>(part.variables.size()), box<T>(part.variables.size())};
    for (std::size_t j = 0; j < part.variables.size(); ++j) {
      sides.outer[j] = domain.outer[part.variables[j]];
      sides.inner[j] = domain.inner[part.variables[j]];
    }
    const double share = 1 / static_cast<double>(blocks.size());
    found.push_back(minimum_of_block<T>(whole, part, sides, bounds, parts, share));
    if (found.back().status == optimum_status::infeasible) return {};
  }
  return combined(blocks, found, task.variables.size());
}

/// With `is_negated`, the result is that for the maximum of minus the objective.
template <interval_number T>
[[nodiscard]] optimum<T> optimize(const problem& task, const search_domain<T>& domain, bool is_negated,
                                  const options& given, const engine& parts = {}) {
  limits bounds(given);
  optimum<T> found = minimum_of<T>(task, domain, bounds, parts);
  if (is_negated) found.value = -found.value;
  found.statistics = bounds.statistics();
  return found;
}

#ifdef VERIROOT_COMPILED
extern template optimum<double> minimum_of(const problem&, const search_domain<double>&, limits&, const engine&);
#endif

}  // namespace veriroot::detail
VERIROOT_LEAN_END

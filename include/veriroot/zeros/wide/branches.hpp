// Joins pieces into branches, and says which of those are roots. It requires `rounding_upward`.
#pragma once

#include <concepts>
#include <numeric>
#include <vector>
#include <veriroot/zeros/closer_look.hpp>
#include <veriroot/zeros/piece_explorer.hpp>
#include <veriroot/zeros/verdicts.hpp>
#include <veriroot/zeros/wide/extremes.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

template <std::floating_point T>
[[nodiscard]] box<T> with_constants(const box<T>& x, const box<T>& constants) {
  std::vector<interval<T>> sides(x.begin(), x.end());
  sides.insert(sides.end(), constants.begin(), constants.end());
  return sides;
}

/// The constants as parameters, which follow so many variables.
template <std::floating_point T>
[[nodiscard]] buffer<held_variable<T>> all_values(std::size_t variables, const box<T>& constants) {
  buffer<held_variable<T>> held;
  for (const interval<T>& each : constants) held.push_back({to_index(variables + held.size()), each});
  return held;
}

/// For each piece the first of those that are joined to it. Two are joined if they have a zero in common, or may have.
/// If they differ at one value of the constants that both have, they do at all, since each zero is isolated.
/// A join that is not proven sets `is_doubtful` for its piece.
template <std::floating_point T>
[[nodiscard]] index_list joined_pieces(const buffer<piece<T>>& pieces, family<T>& zeros,
                                       std::vector<char>& is_doubtful) {
  index_list leader(pieces.size());
  std::iota(leader.begin(), leader.end(), 0U);
  const auto find = [&](std::uint32_t k) {
    while (leader[k] != k) k = leader[k] = leader[leader[k]];
    return k;
  };
  for (std::uint32_t a = 0; a < pieces.size(); ++a) {
    heed_limits(4 * a);
    for (std::uint32_t b = 0; b < a; ++b) {
      if (find(a) == find(b) || disjoint(pieces[a].enclosure, pieces[b].enclosure)) continue;
      piece<T> shared = pieces[a];
      for (held_variable<T>& each : shared.held)
        each.values = centre_of(intersect(each.values, pieces[b].enclosure[each.variable]));
      zeros.narrow(shared);
      if (disjoint(shared.enclosure, pieces[b].enclosure)) continue;
      if (!subset(shared.enclosure, pieces[b].unique_in)) is_doubtful[a] = 1;
      leader[std::max(find(a), find(b))] = std::min(find(a), find(b));
    }
  }
  for (std::uint32_t k = 0; k < leader.size(); ++k) leader[k] = find(k);
  return leader;
}

/// Makes a box that holds only one solution one that holds only one zero, or returns false. The two are the same where
/// the side conditions hold throughout, and otherwise a Newton step may show it.
template <std::floating_point T>
[[nodiscard]] bool has_no_other_zero(root<T>& branch, const box<T>& constants, const search_plan<T>& plan,
                                     family<T>& zeros) {
  evaluator<T> inequalities(plan.inequalities);
  if (meets_inequalities(plan, inequalities, with_constants(branch.unique_in, constants))) return true;
  branch.unique_in = branch.enclosure;
  const box<T> all = with_constants(branch.enclosure, constants);
  zeros.held = all_values(branch.enclosure.size(), constants);
  return meets_inequalities(plan, inequalities, all) || zeros.isolate(all).has_value();
}

/// The roots and the undecided boxes that a finished search for pieces gives. Each solution that it was not given lies
/// in one of the `others`, and each piece has a neighbourhood in which zeros are solutions.
///
/// Take a set of joined pieces whose hull meets no other such hull, no undecided box and none of the others. Its zeros
/// are a compact, connected part of the solutions, and near each of them the solutions are a graph over the constants.
/// So they cover the box of the constants, and since that is simply connected, they do so once. For each value of the
/// constants the hull then holds exactly one solution, and so does a box around it that misses the rest.
template <std::floating_point T>
[[nodiscard]] solutions<T> branches_of(const piece_cover<T>& cover, const std::vector<box<T>>& others,
                                       const search_domain<T>& domain, const box<T>& constants,
                                       const search_plan<T>& plan) {
  family<T> zeros(plan);
  std::vector<char> is_doubtful(cover.pieces.size(), 0);
  const index_list leader = joined_pieces(cover.pieces, zeros, is_doubtful);
  std::vector<undecided_box<T>> all;
  for (std::uint32_t first = 0; first < leader.size(); ++first) {
    if (leader[first] != first) continue;
    extremes<T> branch(zeros, domain.inner.size());
    bool is_joined = true;
    for (std::size_t k = first; k < leader.size(); ++k) {
      if (leader[k] == first) branch.add(cover.pieces[k]);
      is_joined = is_joined && (leader[k] != first || is_doubtful[k] == 0);
    }
    all.push_back({branch.hull_of_all(), is_joined ? undecided_reason::branches_overlap : undecided_reason::singular});
  }
  const std::size_t count = all.size();
  all.insert(all.end(), cover.undecided.begin(), cover.undecided.end());
  solutions<T> found;
  for (std::size_t k = 0; k < all.size(); ++k) {
    root<T> branch{all[k].region, all[k].region};
    for (std::size_t j = 0; j < domain.inner.size(); ++j) {
      const interval<T>& side = branch.enclosure[j];
      branch.unique_in[j] =
          hull(side, intersect(side + (side - side) / 8 + side * interval<T>(-1e-6, 1e-6), domain.inner[j]));
    }
    bool is_root = k < count && all[k].reason == undecided_reason::branches_overlap;
    for (std::size_t other = 0; other < all.size() + others.size() && is_root; ++other) {
      is_root = other == k || keep_apart(branch, other < all.size() ? all[other].region : others[other - all.size()]);
    }
    is_root = is_root && has_no_other_zero(branch, constants, plan, zeros);
    is_root ? found.roots.push_back(std::move(branch)) : found.undecided.push_back(all[k]);
  }
  return found;
}

}  // namespace veriroot::detail
VERIROOT_LEAN_END

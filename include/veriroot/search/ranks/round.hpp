// What each rank tells all others in a round, and what they all conclude from that.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>
#include <veriroot/search/options.hpp>

namespace veriroot::detail::ranks {

struct status {
  std::uint64_t fingerprint = 0;  ///< Of the problem.
  std::uint64_t boxes = 0;
  std::uint64_t roots = 0;
  std::uint64_t box_limit = 0;
  std::uint64_t root_limit = 0;
  double searched = 0;  ///< The share of the whole search that this rank has done,
  double left = 0;      ///< and the share that it holds.
  bool has_work = false;
  bool must_stop = false;
  bool has_failed = false;
};

/// A function of the table alone, so that every rank comes to the same.
struct conclusion {
  struct transfer {
    int from;
    int to;
  };

  progress total;
  std::uint64_t root_limit = UINT64_MAX;
  std::optional<int> failed_rank;
  bool problems_differ = false;
  bool is_over = false;
  /// Ranks may share a root on a face between their boxes, so only a count of them all can tell.
  bool may_have_enough_roots = false;
  std::vector<transfer> transfers;

  /// `repeats` roots are known to be counted twice.
  conclusion(const std::vector<status>& table, std::size_t repeats) {
    std::uint64_t box_limit = UINT64_MAX;
    std::vector<int> busy;
    std::vector<int> idle;
    for (int rank = 0; const status& each : table) {
      total.searched = std::min(1.0, total.searched + each.searched);
      total.roots += each.roots;
      total.boxes += each.boxes;
      box_limit = std::min(box_limit, each.box_limit);
      root_limit = std::min(root_limit, each.root_limit);
      if (each.has_failed && !failed_rank) failed_rank = rank;
      problems_differ = problems_differ || each.fingerprint != table[0].fingerprint;
      is_over = is_over || each.must_stop;
      (each.has_work ? busy : idle).push_back(rank++);
    }
    total.roots -= std::min(total.roots, repeats);
    // A rank reports only once the last round's boxes have reached it. So if all are idle, no box is on its way.
    is_over = is_over || failed_rank || problems_differ || busy.empty() || total.boxes >= box_limit;
    may_have_enough_roots = total.roots >= root_limit;
    if (is_over || may_have_enough_roots) return;
    const auto left = [&](int rank) { return table[static_cast<std::size_t>(rank)].left; };
    std::stable_sort(busy.begin(), busy.end(), [&](int a, int b) { return left(a) > left(b); });
    for (std::size_t k = 0; k < std::min(busy.size(), idle.size()); ++k) transfers.push_back({busy[k], idle[k]});
  }

  /// Whether a rank that is searching has to pause.
  [[nodiscard]] bool concerns(int rank) const {
    return is_over || may_have_enough_roots ||
           std::any_of(transfers.begin(), transfers.end(), [rank](const transfer& each) { return each.from == rank; });
  }
};

}  // namespace veriroot::detail::ranks

// From the pieces of one system to its curves and folds. It requires `rounding_upward`.
#pragma once

#include <algorithm>
#include <span>
#include <vector>
#include <veriroot/curves/curve_set.hpp>
#include <veriroot/curves/outline.hpp>
#include <veriroot/zeros/piece_explorer.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// A curve is a longest run of stretches whose solutions are joined. It is a whole connected part of the solutions if
/// it is closed, or enters at its start and leaves at its end. Any other end lies in an undecided or pending box.
class assembly {
 public:
  /// It refers to its arguments. `found` already has the boxes that the search of this system left open.
  assembly(const curve_plan& plan, const buffer<piece<double>>& pieces, const limits& bounds, curve_set& found)
      : plan_(plan), pieces_(pieces), limits_(bounds), found_(found), solver_(plan), is_done_(pieces.size(), 0) {}

  /// What there is no time for becomes pending.
  void run() {
    static_cast<void>(limits_.completes([&] {
      strand_walker walker(pieces_, solver_);
      const auto length = [&](std::size_t k) { return footprint(pieces_[k].enclosure).size(); };
      for (const std::size_t k :
           sorted_indices(pieces_.size(), [&](std::size_t a, std::size_t b) { return length(a) > length(b); })) {
        if (walker.is_walked(k)) continue;
        const strand line = walker.through(k);
        const std::vector<std::size_t> walked = walker.pieces_on(line);
        add(line);
        walker.enter(walked);
        for (const std::size_t each : walked) is_done_[each] = 1;
      }
    }));
    for (std::size_t k = 0; k < pieces_.size(); ++k) {
      const box<double> inside = intersect(pieces_[k].enclosure, plan_.outer);
      if (is_done_[k] == 0 && !inside.is_empty()) found_.pending.push_back(inside);
    }
  }

 private:
  /// It changes the result only once nothing more can interrupt it.
  void add(const strand& line) {
    stretch_finder finder(plan_, solver_, found_.parameter, limits_);
    for (const segment_of_curve& each : line.segments) finder.add(each);
    std::vector<stretch>& all = finder.stretches;
    const auto goes_on = [](const stretch& a, const stretch& b) {
      return (a.kind == stretch_kind::inside || a.kind == stretch_kind::enters) &&
             (b.kind == stretch_kind::inside || b.kind == stretch_kind::leaves);
    };
    const auto gap = std::adjacent_find(all.begin(), all.end(), std::not_fn(goes_on));
    const bool wraps = line.closed && goes_on(all.back(), all.front());
    if (wraps && gap != all.end()) std::rotate(all.begin(), gap + 1, all.end());
    std::vector<curve> curves;
    for (std::size_t first = 0, end = 1; first < all.size(); first = end++) {
      if (all[first].kind == stretch_kind::unknown) finder.doubts.push_back({all[first].enclosure});
      if (all[first].kind == stretch_kind::unknown || all[first].kind == stretch_kind::outside) continue;
      while (end < all.size() && goes_on(all[end - 1], all[end])) ++end;
      const std::span<const stretch> run(&all[first], end - first);
      curves.push_back({wraps && gap == all.end(), {}, outline(run, solver_, finder).points});
      for (const stretch& each : run) curves.back().boxes.push_back(each.enclosure);
      if (curves.back().closed) curves.back().points.back() = curves.back().points.front();
    }
    if (!line.closed) {
      doubt_end(all.front(), all.front().part.from, stretch_kind::enters, finder.doubts);
      doubt_end(all.back(), all.back().part.to, stretch_kind::leaves, finder.doubts);
    }
    finder.doubts.insert(finder.doubts.end(), line.doubts.begin(), line.doubts.end());
    for (undecided_box<double>& each : finder.doubts) {
      each.region = intersect(each.region, plan_.outer);
      if (!each.region.is_empty()) found_.undecided.push_back(each);
    }
    found_.curves.insert(found_.curves.end(), curves.begin(), curves.end());
    found_.folds.insert(found_.folds.end(), finder.folds.begin(), finder.folds.end());
  }

  /// A strand that ends at a solution goes on where the search was not able to follow.
  void doubt_end(const stretch& last, const interval<double>& t, stretch_kind proper,
                 std::vector<undecided_box<double>>& doubts) {
    if (last.kind == proper || last.kind == stretch_kind::outside) return;
    const box<double> end = solver_.place(*last.part.along, t).enclosure;
    heed_limits(found_.pending.size() + found_.undecided.size());
    if (std::ranges::any_of(found_.pending, [&](const box<double>& each) { return !disjoint(each, end); })) return;
    if (std::ranges::any_of(found_.undecided, [&](const auto& each) { return !disjoint(each.region, end); })) return;
    doubts.push_back({end});
  }

  const curve_plan& plan_;
  const buffer<piece<double>>& pieces_;
  const limits& limits_;
  curve_set& found_;
  arcs solver_;
  std::vector<char> is_done_;  ///< By piece: the result accounts for it.
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

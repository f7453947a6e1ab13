// A search for all zeros over one number type, which can be given boxes to search more than once.
#pragma once

#include <memory>
#include <vector>
#include <veriroot/linalg/buffer.hpp>
#include <veriroot/search/extension.hpp>
#include <veriroot/search/root_finder.hpp>

namespace veriroot::detail {

/// It refers to its arguments, which must outlive it.
template <interval_number T>
class solver {
 public:
  solver(const search_plan<T>& plan, const search_domain<T>& domain, limits& bounds)
      : plan_(plan),
        domain_(domain),
        limits_(bounds),
        workers_(plan.propagation.initial, [this] { return new_explorer(); }) {}

  /// Takes over roots and undecided boxes of the same problem, as they are.
  void adopt(const solutions<T>& earlier) {
    for (const root<T>& each : earlier.roots) limits_.set_roots(found_.add(each));
    found_.add(earlier.undecided);
  }

  /// Searches the boxes, and returns what a limit left of them. `shares` is as for `workers::run`.
  [[nodiscard]] std::vector<box<T>> search(const std::vector<box<T>>& boxes, std::vector<double>* shares = nullptr) {
    return workers_.run(boxes, limits_, shares);
  }

  /// Takes over a result over another type. Its roots are narrowed, and if T is finer its undecided boxes are tried
  /// again.
  template <interval_number From>
  [[nodiscard]] std::vector<box<T>> take_over(const solutions<From>& earlier, bool is_finer) {
    std::vector<undecided_box<T>> open;
    for (const undecided_box<From>& each : earlier.undecided) open.push_back({converted(each.region), each.reason});
    rounding_upward([&] {
      std::unique_ptr<root_finder<T>> own;
      for (const root<From>& each : earlier.roots) {
        root<T> cast{box_cast<T>(each.enclosure), box<T>(plan_.unknowns)};
        for (std::size_t j = 0; j < plan_.unknowns; ++j) cast.unique_in[j] = inner_cast<T>(each.unique_in[j]);
        // The zero is in the wider enclosure, and is alone in the narrower box if that holds it.
        if (subset(cast.enclosure, cast.unique_in) && cast.enclosure.is_bounded()) {
          // Without the time to narrow it, what was proven over the other type still holds.
          cast.on_boundary = each.on_boundary || !subset(cast.enclosure, domain_.inner);
          if (!limits_.completes([&] { (own ? own : own = finder())->adopt(cast); })) found_.add(std::move(cast));
        } else {
          open.push_back({converted(each.enclosure), undecided_reason::singular});
        }
      }
    });
    std::erase_if(open, [](const undecided_box<T>& each) { return each.region.is_empty(); });
    found_.add(is_finer && plan_.pattern.rows() >= plan_.unknowns ? retried(open) : open);
    std::vector<box<T>> pending;
    for (const box<From>& each : earlier.pending) pending.push_back(converted(each));
    std::erase_if(pending, [](const box<T>& each) { return each.is_empty(); });
    return pending;
  }

  [[nodiscard]] solutions<T> result(std::vector<box<T>> pending) const {
    solutions<T> found = found_.result(limits_.given().cluster_tolerance);
    found.pending = std::move(pending);
    found.statistics = limits_.statistics();
    return found;
  }

 private:
  /// The boxes that a finer type may visit without a new root: on a small cluster as a multiple of its patience, and on
  /// a wide one. Where only noise was in the way, tens are enough.
  static constexpr std::uint64_t small_allowance = 4;
  static constexpr std::uint64_t wide_allowance = 1000;

  [[nodiscard]] std::unique_ptr<root_finder<T>> finder() {
    return std::make_unique<root_finder<T>>(plan_, domain_, found_, limits_);
  }

  [[nodiscard]] std::unique_ptr<explorer<T>> new_explorer() {
    if constexpr (std::is_same_v<T, double>) {
      if (plan_.parts.extension != nullptr) return plan_.parts.extension->wrap(finder());
    }
    return finder();
  }

  /// Every solution lies in the outer box.
  template <interval_number From>
  [[nodiscard]] box<T> converted(const box<From>& x) const {
    return intersect(box_cast<T>(x), domain_.outer);
  }

  /// Searches the hull of each neighbourhood. If that search does not end, the old cover still holds its zeros.
  [[nodiscard]] std::vector<undecided_box<T>> retried(const std::vector<undecided_box<T>>& open) {
    const double tolerance = limits_.given().cluster_tolerance;
    std::vector<undecided_box<T>> left = found_.take_undecided();
    for (const buffer<std::size_t>& group : neighbourhoods(open, tolerance / 8)) {
      const box<T> whole = hull_of(open, group).region;
      limits_.allow(footprint(whole.data(), whole.size()).size() <= tolerance ? small_allowance * plan_.patience()
                                                                              : wide_allowance);
      const bool has_ended = !limits_.is_reached() && search({whole}).empty();
      const std::vector<undecided_box<T>> fresh = found_.take_undecided();
      if (has_ended) left.insert(left.end(), fresh.begin(), fresh.end());
      for (std::size_t k = 0; !has_ended && k < group.size(); ++k) left.push_back(open[group[k]]);
    }
    limits_.allow(UINT64_MAX);
    return left;
  }

  const search_plan<T>& plan_;
  const search_domain<T>& domain_;
  limits& limits_;
  findings<T> found_;
  workers<T> workers_;
};

}  // namespace veriroot::detail

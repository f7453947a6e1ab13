// Policy: what gets a closer look, and how much exact work that may take.
#pragma once

#include <algorithm>
#include <cstdint>
#include <veriroot/algebra/rational.hpp>
#include <veriroot/search/clusters.hpp>
#include <veriroot/search/limits.hpp>
#include <veriroot/verify/root.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// The most systems that the factors of the equations may give.
inline constexpr std::size_t most_branches = 64;

/// Work is counted in the steps of `heed_limits`, of which about 5,000 take a second, so that a run repeats.
class exact_effort {
 public:
  static constexpr std::int64_t usual_steps = 3000;

  explicit exact_effort(const limits& bounds, std::int64_t steps = usual_steps) : limits_(bounds), steps_left_(steps) {}

  /// Runs `work`, unless it is abandoned. It must change nothing that a claim rests on before that claim is proven.
  template <std::invocable Work>
  void attempt(const Work& work) {
    run(&work, [](const void* closure) { (*static_cast<const Work*>(closure))(); });
  }

  /// A branch that has only regular zeros takes tens of boxes for each.
  [[nodiscard]] options for_a_branch() const {
    return {.threads = 1,
            .time_limit = std::chrono::duration<double>(limits_.seconds_left()),
            .box_limit = boxes_left_,
            .stop = limits_.given().stop};
  }
  void spend(std::uint64_t boxes) { boxes_left_ -= std::min(boxes, boxes_left_); }

 private:
  [[gnu::noinline]] void run(const void* closure, void (*work)(const void*)) {
    if (steps_left_ <= 0 || limits_.is_overdue()) return;
    try {
      static_cast<void>(
          runs_to_its_end([this] { return --steps_left_ <= 0 || limits_.is_overdue(); }, [&] { work(closure); }));
    } catch (const intractable&) {  // NOLINT(bugprone-empty-catch): nothing is claimed.
    }
  }

  const limits& limits_;
  std::int64_t steps_left_;
  std::uint64_t boxes_left_ = 30000;
};

/// Another type looks again at what double has left, and may do so at each precision, so it gets fewer steps.
template <interval_number T>
[[nodiscard]] std::int64_t steps_over() {
  return std::is_same_v<T, double> ? exact_effort::usual_steps : 200 + working_precision<T>() / 4;
}

/// A box around x, with room for the enclosure of a zero in x.
template <interval_number T>
[[nodiscard]] box<T> room_around(box<T> x) {
  const interval<T> share = pow(interval<T>(2), 20 - std::max(30, working_precision<T>()));
  interval<T> size = pow(share, 8);
  for (const interval<T>& side : x) size = hull(size, interval<T>(mig(side)));
  for (interval<T>& side : x) {
    const interval<T> own =
        side.is_bounded() ? min(abs(side - side), interval<T>(mig(side)) / 64 + 0x1p-10) : interval<T>();
    side = shorten(side + (own + size * share) * interval<T>(-1, 1));
  }
  return x;
}

/// Whether a root that was proven in double is far wider than a finer T allows, since Newton steps cannot narrow it.
template <interval_number T>
[[nodiscard]] bool is_loose(const root<T>& known) {
  const int bits = working_precision<T>();
  if (bits <= working_precision<double>()) return false;
  const interval<T> share = pow(interval<T>(2), std::min(-56, 32 - bits));
  interval<T> size = share;
  for (const interval<T>& side : known.enclosure) size = hull(size, abs(side));
  bool is_wide = false;
  for (const interval<T>& side : known.enclosure) is_wide = is_wide || !subset(side - side, size * hull(share, -share));
  return is_wide;
}

template <interval_number T>
[[nodiscard]] bool is_worth_a_look(const root<T>& known) {
  return known.on_boundary || is_loose(known);
}

/// The neighbourhoods of the boxes; or all as one, if there are so many that only a factor can explain them.
template <interval_number T>
[[nodiscard]] grouping<T> groups_to_look_at(const std::vector<undecided_box<T>>& boxes, double tolerance) {
  constexpr std::size_t most_groups = 1000;
  grouping<T> near(boxes, tolerance);
  if (near.hulls.size() > most_groups) {
    near.group_of = buffer<std::size_t>(boxes.size(), 0);
    near.hulls = regrouped(boxes, near.group_of);
  }
  return near;
}

}  // namespace veriroot::detail
VERIROOT_LEAN_END

// Boxes that a search gives up on.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>
#include <veriroot/linalg/box.hpp>
#include <veriroot/linalg/buffer.hpp>

namespace veriroot {

enum class undecided_reason : std::uint8_t {
  singular,          ///< The Jacobian is singular, or too nearly so for this precision.
  not_smooth,        ///< f has a pole, a jump or an edge of its domain here.
  overflow,          ///< The box, or a value of f on it, is beyond the range of the number type.
  not_isolated,      ///< Part of a cover of a wide region, such as a curve of zeros.
  overdetermined,    ///< With more equations than unknowns no zero can be proven.
  count_varies,      ///< The number of zeros here seems to change with an interval constant. `curves` shows how.
  branches_overlap,  ///< As an interval constant varies, several zeros sweep over ranges that overlap.
};

/// The enumerator's name.
[[nodiscard]] constexpr std::string_view to_string(undecided_reason reason) {
  switch (reason) {
    case undecided_reason::singular: return "singular";
    case undecided_reason::not_smooth: return "not_smooth";
    case undecided_reason::overflow: return "overflow";
    case undecided_reason::not_isolated: return "not_isolated";
    case undecided_reason::overdetermined: return "overdetermined";
    case undecided_reason::count_varies: return "count_varies";
    case undecided_reason::branches_overlap: return "branches_overlap";
  }
  return "unknown";
}

/// A box that may hold any number of zeros.
template <interval_number T>
struct undecided_box {
  box<T> region;
  undecided_reason reason = undecided_reason::singular;
  bool holds_a_zero = false;  ///< It is proven to hold at least one solution.
  /// How many it is proven to hold, with their multiplicities. Only a search in one complex variable counts them.
  std::optional<int> zero_count{};
};

namespace detail {

/// Whether no finer search can decide such a box.
[[nodiscard]] constexpr bool is_due_to_constants(undecided_reason reason) {
  return reason == undecided_reason::count_varies || reason == undecided_reason::branches_overlap;
}

/// Makes patch number `place` of a cover hold x too. Any place is valid, so however boxes are grouped, none is lost.
/// The places that are used must leave no gap in the end.
template <interval_number T>
void put_in(std::vector<undecided_box<T>>& cover, std::size_t place, const undecided_box<T>& x) {
  if (place >= cover.size()) cover.resize(place + 1);
  undecided_box<T>& patch = cover[place];
  patch.region = patch.region.size() == 0 ? x.region : hull(patch.region, x.region);
  patch.holds_a_zero = patch.holds_a_zero || x.holds_a_zero;
  if (patch.reason == undecided_reason::singular) patch.reason = x.reason;
}

/// The cover in which box k has joined patch number `place_of[k]`.
template <interval_number T>
[[nodiscard]] std::vector<undecided_box<T>> regrouped(const std::vector<undecided_box<T>>& boxes,
                                                      const buffer<std::size_t>& place_of) {
  std::vector<undecided_box<T>> cover;
  for (std::size_t k = 0; k < boxes.size(); ++k) put_in(cover, place_of[k], boxes[k]);
  return cover;
}

}  // namespace detail

}  // namespace veriroot

// The order relations of IEEE 1788 between intervals.
#pragma once

#include <array>
#include <cstddef>
#include <veriroot/interval/sets.hpp>

namespace veriroot {

/// Whether neither end of a is above that of b. The empty set is less than itself only.
template <interval_number T>
[[nodiscard]] bool less(const interval<T>& a, const interval<T>& b) {
  using namespace detail;
  if (any_empty(a, b)) return a == b;
  return !(low(b) < low(a) || high(b) < high(a));
}

/// Whether each end of a is below that of b, or both are the same infinity.
template <interval_number T>
[[nodiscard]] bool strict_less(const interval<T>& a, const interval<T>& b) {
  using namespace detail;
  if (any_empty(a, b)) return a == b;
  return (low(a) < low(b) || !a.is_bounded_below()) && (high(a) < high(b) || !b.is_bounded_above());
}

/// Whether s <= t for all s in a and t in b.
template <interval_number T>
[[nodiscard]] bool precedes(const interval<T>& a, const interval<T>& b) {
  return detail::any_empty(a, b) || !(detail::low(b) < detail::high(a));
}

/// Whether s < t for all s in a and t in b.
template <interval_number T>
[[nodiscard]] bool strict_precedes(const interval<T>& a, const interval<T>& b) {
  return detail::any_empty(a, b) || detail::high(a) < detail::low(b);
}

template <interval_number T>
[[nodiscard]] bool is_singleton(const interval<T>& x) {
  return !detail::any_empty(x) && detail::low(x) == detail::high(x);
}

/// How a first interval lies to a second.
enum class overlap_state {
  both_empty,
  first_empty,
  second_empty,
  before,
  meets,
  overlaps,
  starts,
  contained_by,
  finishes,
  equals,
  finished_by,
  contains,
  started_by,
  overlapped_by,
  met_by,
  after
};

template <interval_number T>
[[nodiscard]] overlap_state overlap(const interval<T>& a, const interval<T>& b) {
  using detail::high;
  using detail::low;
  using state = overlap_state;
  if (detail::any_empty(a)) return b.is_empty() ? state::both_empty : state::first_empty;
  if (b.is_empty()) return state::second_empty;
  if (high(a) < low(b)) return state::before;
  if (high(b) < low(a)) return state::after;
  // By the order of the lower ends, then by that of the upper ends.
  constexpr std::array states = {state::overlaps,     state::finished_by, state::contains,
                                 state::starts,       state::equals,      state::started_by,
                                 state::contained_by, state::finishes,    state::overlapped_by};
  const auto order = [](const auto& s, const auto& t) { return std::size_t{!(s < t)} + std::size_t{t < s}; };
  const state result = states[3 * order(low(a), low(b)) + order(high(a), high(b))];
  if (result == state::overlaps && high(a) == low(b)) return state::meets;
  return result == state::overlapped_by && low(a) == high(b) ? state::met_by : result;
}

}  // namespace veriroot

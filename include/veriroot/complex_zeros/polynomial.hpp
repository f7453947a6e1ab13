// All zeros of a polynomial in one variable, without a search: they are approached at once, and then proven.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>
#include <veriroot/complex/factors.hpp>
#include <veriroot/complex_zeros/aberth.hpp>
#include <veriroot/complex_zeros/discs.hpp>

namespace veriroot::detail {

/// The time grows with the square of the degree, so beyond this one the region is searched.
inline constexpr std::size_t largest_degree_at_once = 1 << 14;

/// The roots over T, if they stay apart there.
template <interval_number T, interval_number U>
[[nodiscard]] std::optional<std::vector<root<T>>> roots_over(const std::optional<std::vector<root<U>>>& given) {
  if (!given) return std::nullopt;
  std::vector<root<T>> roots;
  for (const root<U>& each : *given) {
    roots.push_back(
        {box_cast<T>(each.enclosure), std::vector{inner_cast<T>(each.unique_in[0]), inner_cast<T>(each.unique_in[1])}});
    if (!roots.back().enclosure.is_bounded() || !subset(roots.back().enclosure, roots.back().unique_in))
      return std::nullopt;
  }
  return roots;
}

/// Whether all but the last ten bits of T are right, for the size of the zero.
template <interval_number T>
[[nodiscard]] bool is_sharp(const root<T>& found) {
  const complex_interval<T> z = side_of(found.enclosure, 0);
  return subset(z - z, square_of(abs(z) * pow(interval<T>(2), 10 - working_precision<T>())));
}

/// A zero at the origin has no size to be sharp for, so a point that has come close is put there.
template <class U>
void snap_to_origin(jets<interval<U>>& p, std::vector<complex_interval<U>>& z) {
  p.run({{0}}, 1);
  const auto size = [](const complex_interval<U>& each) { return std::abs(roughly(each)); };
  if (p[0][0] == complex_interval<U>() && !z.empty()) *std::ranges::min_element(z, {}, size) = {};
}

/// The zeros in the whole plane, if the node is a polynomial and they are proven to be simple. Unless it `persists`,
/// it gives up where double cannot tell them apart.
template <interval_number T>
[[nodiscard]] std::optional<std::vector<root<T>>> polynomial_zeros(const graph& nodes, node_id id, bool persists) {
  const std::optional<std::size_t> degree = degree_of(nodes, id, largest_degree_at_once);
  if (degree.value_or(0) == 0) return std::nullopt;
  jets<interval<double>> coarse(nodes, std::array{id});
  std::vector<complex_interval<double>> start = first_guesses(coarse, *degree);
  approach_all_zeros(coarse, start);
  snap_to_origin(coarse, start);
  const std::optional<std::vector<root<double>>> first = isolated_zeros(coarse, start);
  std::optional<std::vector<root<T>>> best = roots_over<T>(first);
  if (!first && !persists) return best;

  std::vector<complex_interval<dyadic>> z;
  for (const complex_interval<double>& each : start) z.emplace_back(roughly(each));
  // Cancellation costs a few bits for each degree. With an interval constant more bits gain little.
  const int most_extra = nodes[id].is_uncertain ? 64 : 128 + 8 * static_cast<int>(*degree);
  for (int extra = 64; extra <= most_extra && !(best && std::ranges::all_of(*best, is_sharp<T>)); extra *= 2) {
    const precision_scope<dyadic> scope(std::max(working_precision<T>(), 53) + extra);
    jets<interval<dyadic>> fine(nodes, std::array{id});
    if (!approach_all_zeros(fine, z)) break;
    snap_to_origin(fine, z);
    const std::optional<std::vector<root<dyadic>>> next = isolated_zeros(fine, z);
    if (!next) continue;
    const bool had_some = best.has_value();
    if (auto cast = roots_over<T>(next)) best = std::move(cast);
    if (had_some || !best) break;
  }
  return best;
}

}  // namespace veriroot::detail

// The result of a search for a global minimum or maximum.
#pragma once

#include <cstdint>
#include <optional>
#include <ostream>
#include <string_view>
#include <vector>
#include <veriroot/linalg/box.hpp>
#include <veriroot/search/options.hpp>

namespace veriroot {

enum class optimum_status : std::uint8_t {
  complete,    ///< The value is known to 1e-8, relative to max(1, |value|); in float, to 2^-12; or to `options::gap`.
  undecided,   ///< The search ended with a wider value, which may have an infinite end.
  stopped,     ///< A limit left pending boxes.
  infeasible,  ///< Proven: at no point of the box is f defined with every side condition met. The value is empty.
  unbounded,   ///< Proven: f has no lower bound, or for a maximum no upper bound.
};

/// The enumerator's name.
[[nodiscard]] constexpr std::string_view to_string(optimum_status status) {
  switch (status) {
    case optimum_status::complete: return "complete";
    case optimum_status::undecided: return "undecided";
    case optimum_status::stopped: return "stopped";
    case optimum_status::infeasible: return "infeasible";
    case optimum_status::unbounded: return "unbounded";
  }
  return "unknown";
}

/// A box where the optimum may be attained.
template <interval_number T>
struct optimizer {
  box<T> region;
  bool is_unique = false;  ///< It is proven to hold exactly one local minimiser, or for a maximum one local maximiser.
};

/// Every point where the global optimum is attained lies in an optimizer or in a pending box.
template <interval_number T>
struct optimum {
  optimum_status status = optimum_status::infeasible;
  interval<T> value = interval<T>::empty();  ///< Holds the infimum, or the supremum, whatever the status.
  std::vector<optimizer<T>> optimizers;
  std::vector<box<T>> pending;  ///< What was left to search when a limit was reached.
  search_statistics statistics;
  /// A small box that is proven to hold a feasible point, at which f lies in `value`.
  std::optional<box<T>> best{};

  [[nodiscard]] bool complete() const { return status == optimum_status::complete; }
};

namespace detail {

/// Whether the optimizers are as good as the best point.
template <interval_number T>
[[nodiscard]] bool speaks_for_itself(const optimum<T>& found) {
  bool holds = found.pending.empty();
  for (const optimizer<T>& each : found.optimizers) holds = holds && each.is_unique;
  return holds;
}

}  // namespace detail

/// Writes the status and the value, then a line for each optimizer, and the best point unless all of those are unique.
template <interval_number T>
std::ostream& operator<<(std::ostream& out, const optimum<T>& found) {
  out << to_string(found.status) << ": " << found.value;
  if (!found.pending.empty()) out << ", " << found.pending.size() << " pending";
  out << '\n';
  for (const optimizer<T>& each : found.optimizers) {
    out << "  at " << each.region << (each.is_unique ? " unique\n" : "\n");
  }
  if (found.best && !detail::speaks_for_itself(found)) out << "  best " << *found.best << '\n';
  return out;
}

}  // namespace veriroot

// The result of a search for all zeros.
#pragma once

#include <cstddef>
#include <ostream>
#include <string>
#include <vector>
#include <veriroot/search/ledger.hpp>
#include <veriroot/search/options.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot {

/// Every zero in the searched box lies in a root, an undecided box or a pending box. No two roots hold the same zero.
template <interval_number T>
struct solutions {
  std::vector<root<T>> roots;  ///< Sorted by their first coordinate, then their second, and so on.
  std::vector<undecided_box<T>> undecided;
  std::vector<box<T>> pending;  ///< What was left to search when a limit was reached.
  search_statistics statistics;

  /// Whether `roots` holds every zero.
  [[nodiscard]] bool complete() const { return undecided.empty() && pending.empty(); }
};

namespace detail {

/// As "2 roots, 1 candidate on the boundary". A zero on the boundary may not be a solution, so it is counted apart.
template <class Root>
requires requires(Root each) { each.on_boundary; }
[[nodiscard]] std::string root_count(const std::vector<Root>& roots, const char* suffix = "") {
  std::size_t candidates = 0;
  for (const Root& each : roots) candidates += each.on_boundary ? 1 : 0;
  const std::size_t certain = roots.size() - candidates;
  std::string text = std::to_string(certain) + (certain == 1 ? " root" : " roots") + suffix;
  if (candidates == 0) return text;
  return text + ", " + std::to_string(candidates) + (candidates == 1 ? " candidate" : " candidates") +
         " on the boundary";
}

template <class Result>
[[nodiscard]] std::string headline(const Result& found) {
  const char* const unfinished = found.pending.empty() ? "undecided: " : "stopped: ";
  std::string text = (found.complete() ? "complete: " : unfinished) + root_count(found.roots);
  if (!found.undecided.empty()) text += ", " + std::to_string(found.undecided.size()) + " undecided";
  if (!found.pending.empty()) text += ", " + std::to_string(found.pending.size()) + " pending";
  return text;
}

template <class Result>
std::ostream& write_result(std::ostream& out, const Result& found) {
  out << headline(found) << '\n';
  for (const auto& each : found.roots) {
    out << "  root " << each.enclosure << (each.on_boundary ? " on the boundary" : "");
    if (each.multiplicity > 1) out << " of multiplicity " << *each.multiplicity;
    out << '\n';
  }
  for (const auto& each : found.undecided) {
    out << "  undecided " << each.region << ' ' << to_string(each.reason);
    if (each.zero_count > 1) {
      out << ", holds " << *each.zero_count << " zeros\n";
    } else {
      out << (each.holds_a_zero ? ", holds a zero\n" : "\n");
    }
  }
  return out;
}

}  // namespace detail

/// Writes the verdict, then a line for each root and each undecided box.
template <interval_number T>
std::ostream& operator<<(std::ostream& out, const solutions<T>& found) {
  return detail::write_result(out, found);
}

#ifdef VERIROOT_COMPILED
extern template std::ostream& operator<<(std::ostream&, const solutions<double>&);
#endif

}  // namespace veriroot
VERIROOT_LEAN_END

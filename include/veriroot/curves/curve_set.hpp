// The result of a search for curves of zeros.
#pragma once

#include <ostream>
#include <string>
#include <vector>
#include <veriroot/search/options.hpp>
#include <veriroot/search/undecided.hpp>

namespace veriroot {

/// A connected curve of solutions that does not cross itself.
struct curve {
  bool closed = false;
  /// They cover it in order. Each holds a piece of it, and meets the next.
  std::vector<box<double>> boxes;
  /// Points of it in order, for drawing. They are not proven. The last of a closed curve is its first.
  std::vector<std::vector<double>> points;
};

/// Every solution lies on a curve, in an undecided box or in a pending box. With an interval constant, each
/// statement holds for each of its values.
struct curve_set {
  std::vector<curve> curves;
  /// Each holds exactly one solution at which the zeros of the equations turn back in the parameter, even if a face
  /// cuts the curve off just there. They are sorted by the parameter.
  std::vector<box<double>> folds;
  std::vector<undecided_box<double>> undecided;
  std::vector<box<double>> pending;
  search_statistics statistics;
  std::size_t parameter = 0;  ///< The number of that variable.

  /// Whether the curves are the connected parts of the set of solutions, and the folds are all that they have.
  [[nodiscard]] bool complete() const { return undecided.empty() && pending.empty(); }
};

namespace detail {

[[nodiscard]] inline std::string headline(const curve_set& found) {
  const auto counted = [](std::size_t count, const char* noun) {
    return std::to_string(count) + noun + (count == 1 ? "" : "s");
  };
  std::string text = found.complete() ? "complete: " : (found.pending.empty() ? "undecided: " : "stopped: ");
  text += counted(found.curves.size(), " curve") + ", " + counted(found.folds.size(), " fold");
  if (!found.undecided.empty()) text += ", " + std::to_string(found.undecided.size()) + " undecided";
  if (!found.pending.empty()) text += ", " + std::to_string(found.pending.size()) + " pending";
  return text;
}

[[nodiscard]] inline box<double> hull_of(const curve& line) { return hull_of(line.boxes); }

}  // namespace detail

/// Writes the verdict, then a line for each curve, fold and undecided box.
inline std::ostream& operator<<(std::ostream& out, const curve_set& found) {
  out << detail::headline(found) << '\n';
  for (const curve& each : found.curves)
    out << (each.closed ? "  closed" : "  open") << " curve in " << detail::hull_of(each) << '\n';
  for (const box<double>& each : found.folds) out << "  fold " << each << '\n';
  for (const auto& each : found.undecided)
    out << "  undecided " << each.region << ' ' << to_string(each.reason) << '\n';
  return out;
}

}  // namespace veriroot

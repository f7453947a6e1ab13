// Joins pieces that overlap into strands: whole curves of zeros, whether or not they keep to the searched box.
// It requires `rounding_upward`.
#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>
#include <veriroot/curves/arcs.hpp>
#include <veriroot/curves/box_tree.hpp>
#include <veriroot/search/undecided.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// The way along a piece from one of its zeros to another. The intervals hold their values of its parameter.
struct segment_of_curve {
  const piece<double>* along = nullptr;
  interval<double> from;
  interval<double> to;

  [[nodiscard]] int way() const { return from.lower() < to.lower() ? 1 : -1; }
};

/// Each segment starts at the zero where the one before it ends, and goes on in the same direction.
struct strand {
  std::vector<segment_of_curve> segments;
  bool closed = false;
  std::vector<undecided_box<double>> doubts;  ///< They hold each piece that was met and may be neither on nor off it.
};

/// A walk goes to the end of a piece, and on along another that has that zero. Where it stops, no piece leads further,
/// or that piece is among the doubts. So each piece whose middle is on a strand is all on it, but for the doubts.
class strand_walker {
 public:
  /// It refers to its arguments.
  strand_walker(const buffer<piece<double>>& pieces, arcs& solver)
      : pieces_(pieces),
        solver_(solver),
        tree_(enclosures()),
        middles_(pieces.size()),
        state_(pieces.size(), state::fresh) {}

  /// Whether the piece is on a strand that has been walked.
  [[nodiscard]] bool is_walked(std::size_t k) const { return state_[k] == state::walked; }

  /// Requires that the piece is not walked. The pieces of the strand only count as walked after `enter`.
  [[nodiscard]] strand through(std::size_t k) {
    strand found;
    if (state_[k] == state::doubtful) found.doubts.push_back({pieces_[k].enclosure});
    found.segments = walk(k, 1, found);
    if (found.closed) return found;
    std::vector<segment_of_curve> back = walk(k, -1, found);
    // A loop that closes one way does so the other way too.
    if (std::exchange(found.closed, false)) found.doubts.push_back({pieces_[k].enclosure});
    for (segment_of_curve& each : back) std::swap(each.from, each.to);
    found.segments[0].from = back[0].from;
    found.segments.insert(found.segments.begin(), back.rbegin(), back.rend() - 1);
    return found;
  }

  /// The pieces whose middles lie on a strand.
  [[nodiscard]] std::vector<std::size_t> pieces_on(const strand& line) {
    std::vector<std::size_t> found;
    for (const segment_of_curve& each : line.segments) {
      for (const std::size_t k : tree_.meeting(each.along->enclosure)) {
        if (state_[k] == state::walked || disjoint(middle(k), each.along->enclosure)) continue;
        state_[k] = state::doubtful;
        if (&pieces_[k] == each.along || is_on(middle(k), *each.along)) found.push_back(k);
      }
    }
    return found;
  }
  void enter(const std::vector<std::size_t>& walked) {
    for (const std::size_t k : walked) state_[k] = state::walked;
  }

 private:
  enum class state : std::uint8_t { fresh, doubtful, walked };

  [[nodiscard]] std::vector<box<double>> enclosures() const {
    std::vector<box<double>> list;
    for (const piece<double>& each : pieces_) list.push_back(each.enclosure);
    return list;
  }

  /// A zero of the piece, at no round share of it.
  [[nodiscard]] const box<double>& middle(std::size_t k) {
    const interval<double>& span = pieces_[k].held[0].values;
    const double t = std::clamp(0.5129 * span.lower() + 0.4871 * span.upper(), span.lower(), span.upper());
    if (middles_[k].size() == 0) middles_[k] = solver_.place(pieces_[k], t).enclosure;
    return middles_[k];
  }

  /// Whether a zero in x is one of the piece.
  [[nodiscard]] static bool is_on(const box<double>& x, const piece<double>& other) {
    return subset(x, other.unique_in) && subset(x[other.held[0].variable], other.held[0].values);
  }
  [[nodiscard]] static interval<double> end_of(const piece<double>& x, int way) {
    return way > 0 ? x.held[0].values.upper() : x.held[0].values.lower();
  }

  /// From the middle of piece k, with its parameter rising or falling at first.
  [[nodiscard]] std::vector<segment_of_curve> walk(std::size_t k, int way, strand& found) {
    const box<double> start = middle(k);
    std::vector<segment_of_curve> line{{&pieces_[k], start[pieces_[k].held[0].variable], end_of(pieces_[k], way)}};
    while (std::optional<segment_of_curve> next = after(line.back(), found)) {
      const interval<double>& home = start[next->along->held[0].variable];
      const bool is_ahead = is_on(start, *next->along) && sign_of(home - next->from) == next->way();
      if (is_ahead) next->to = home;
      // No piece is needed twice, and the walk must not pass its start unawares.
      const bool may_pass = !disjoint(start, next->along->enclosure) && sign_of(home - next->from) != -next->way();
      if (!is_ahead && (may_pass || line.size() > pieces_.size())) {
        found.doubts.push_back({next->along->enclosure});
        break;
      }
      line.push_back(*next);
      found.closed = is_ahead;
      if (is_ahead) break;
    }
    return line;
  }

  /// The segment that leads furthest from the end of the last. Its parameter rises along the walk if it rises with the
  /// last one's as that does.
  [[nodiscard]] std::optional<segment_of_curve> after(const segment_of_curve& last, strand& found) {
    const curve_arc end = solver_.part(*last.along, last.to);
    std::optional<segment_of_curve> best;
    double furthest = 0;
    std::vector<undecided_box<double>> doubts;
    for (const std::size_t k : tree_.meeting(end.enclosure)) {
      const piece<double>& other = pieces_[k];
      const std::uint32_t axis = other.held[0].variable;
      const int way = last.way() * sign_of(end.tangent[axis]);
      const interval<double> left = end_of(other, way) - end.enclosure[axis];
      if (&other == last.along || (way != 0 && (way * left).upper() <= 0)) continue;
      if (way == 0 || sign_of(left) != way || !is_on(end.enclosure, other) || state_[k] == state::walked) {
        doubts.push_back({other.enclosure});
      } else if (const double reach = mag(left) / mag(end.tangent[axis]); !best || reach > furthest) {
        best = {&other, end.enclosure[axis], end_of(other, way)};
        furthest = reach;
      }
    }
    if (!best) found.doubts.insert(found.doubts.end(), doubts.begin(), doubts.end());
    return best;
  }

  const buffer<piece<double>>& pieces_;
  arcs& solver_;
  box_tree tree_;
  std::vector<box<double>> middles_;
  std::vector<state> state_;
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

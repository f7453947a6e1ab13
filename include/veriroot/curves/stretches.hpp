// Cuts a segment of a strand into stretches by where it is a solution, and finds its folds.
// It requires `rounding_upward`.
#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>
#include <veriroot/contract/agenda.hpp>
#include <veriroot/curves/strands.hpp>
#include <veriroot/curves/touching.hpp>
#include <veriroot/zeros/exact_effort.hpp>
#include <veriroot/zeros/exact_points.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// Which zeros of a stretch are solutions, in the direction of its strand.
enum class stretch_kind : std::uint8_t {
  inside,   ///< All, and none is a solution of another system.
  outside,  ///< None.
  leaves,   ///< Those from its start up to some point before its end.
  enters,   ///< Those from some point after its start up to its end.
  unknown,
};

struct stretch {
  stretch_kind kind = stretch_kind::unknown;
  segment_of_curve part;
  box<double> enclosure;
};

class stretch_finder {
 public:
  std::vector<stretch> stretches;
  std::vector<box<double>> folds;
  std::vector<undecided_box<double>> doubts;  ///< They hold the solutions that may be folds and are not listed.

  /// It refers to its arguments.
  stretch_finder(const curve_plan& plan, arcs& solver, std::size_t parameter, const limits& bounds)
      : plan_(plan),
        solver_(solver),
        parameter_(parameter),
        limits_(bounds),
        tests_(plan.tests),
        propagation_(make_propagator(plan.search.contraction->propagation, plan.search.parts.lanes)) {
    const sparse_pattern& pattern = plan.search.pattern;
    for (std::size_t i = 1; i < pattern.rows(); ++i) {
      is_level_ = is_level_ || (pattern.columns_of(i).size() == 1 && pattern.columns_of(i)[0] == parameter);
    }
  }

  void add(const segment_of_curve& whole) {
    along_ = whole.along;
    way_ = whole.way();
    splits_left_ = patience;
    cut(solver_.part(*along_, hull(whole.from, whole.to)), solver_.part(*along_, whole.from),
        solver_.part(*along_, whole.to));
  }

  /// Whether every zero of the arc is proven to meet the side conditions.
  [[nodiscard]] bool is_inside(const piece<double>& x) {
    const reading on = read({x, box<double>(plan_.unknowns, interval<double>::entire())});
    bool holds = true;
    for (std::size_t i = 0; i < plan_.sides.size(); ++i) holds = holds && plan_.sides[i].is_met_by(on.values[i]);
    return holds;
  }

 private:
  /// The splits in a row without a fold or an end, which are enough to close in on a few points.
  static constexpr int patience = 400;

  /// By test: its values on an arc, and its derivative by t. They are entire where it may be undefined or jump.
  struct reading {
    box<double> values;
    box<double> rates;
  };

  [[nodiscard]] reading read(const curve_arc& x) {
    const sparse_pattern& pattern = plan_.test_pattern;
    const box<double> unknown(pattern.rows(), interval<double>::entire());
    reading on{unknown, unknown};
    tests_.run(x.enclosure.data(), x.enclosure.data());
    const validity level = tests_.validity_of(1);
    for (std::size_t i = 0; i < pattern.rows(); ++i) {
      const validity own = i < plan_.face_of.size() ? validity::lipschitz : level;
      if (own != validity::unknown) on.values[i] = tests_.output(i, 1);
      if (own != validity::lipschitz) continue;
      on.rates[i] = 0;
      for (std::size_t k = pattern.row_start[i]; k < pattern.row_start[i + 1]; ++k) {
        on.rates[i] += tests_.output(pattern.rows() + k, 1) * x.tangent[pattern.column[k]];
      }
    }
    return on;
  }

  /// Holds the solutions in x. It may be empty.
  [[nodiscard]] box<double> solutions_in(const box<double>& x) {
    box<double> inside = intersect(x, plan_.outer);
    if (inside.is_empty()) return inside;
    std::vector<interval<double>> cell = plan_.search.blank();
    std::copy(inside.begin(), inside.end(), cell.begin());
    if (!propagation_->contract(cell.data())) std::fill_n(cell.begin(), x.size(), interval<double>::empty());
    std::copy_n(cell.begin(), inside.size(), inside.begin());
    return inside;
  }
  [[nodiscard]] bool has_no_solution(const box<double>& x) { return solutions_in(x).is_empty(); }

  /// Calls `use` on the two halves of an arc in order, unless it is too short or patience is out.
  template <class Use>
  [[nodiscard]] bool halves(const curve_arc& x, const curve_arc& first, const curve_arc& last, const Use& use) {
    const double t = 0.5213 * x.span().lower() + 0.4787 * x.span().upper();
    const bool is_long =
        extent_of(x.span()) > 1e-11 * magnitude_of(x.span()) + 1e-11 * extent_of(along_->held[0].values);
    if (!is_long || splits_left_ == 0 || sign_of(t - first.span()) != way_ || sign_of(last.span() - t) != way_)
      return false;
    --splits_left_;
    const curve_arc middle = solver_.part(x, t);
    use(solver_.part(x, hull(first.span(), middle.span())), first, middle);
    use(solver_.part(x, hull(middle.span(), last.span())), middle, last);
    return true;
  }

  void cut(const curve_arc& x, const curve_arc& first, const curve_arc& last) {  // NOLINT(misc-no-recursion)
    const stretch_kind kind = judge(x, first, last);
    // Around a turn or an end the box is far wider than the curve, unless the arc is short.
    bool turns = kind != stretch_kind::inside;
    for (std::size_t j = 0; j < plan_.unknowns; ++j) {
      turns =
          turns || (holds_zero(x.tangent[j]) && extent_of(x.enclosure[j]) > 1e-9 * (1 + magnitude_of(x.enclosure[j])));
    }
    const bool is_loose =
        kind != stretch_kind::outside && turns && 6 * extent_of(x.span()) > extent_of(along_->held[0].values);
    if ((kind == stretch_kind::unknown || is_loose) &&
        halves(x, first, last, [&](const auto&... half) { cut(half...); }))
      return;
    box<double> enclosure = x.enclosure;
    for (std::size_t j = 0; j < enclosure.size(); ++j) {
      if (sign_of(x.tangent[j]) != 0)
        enclosure[j] = intersect(enclosure[j], hull(first.enclosure[j], last.enclosure[j]));
    }
    if (kind == stretch_kind::unknown && !stretches.empty() && stretches.back().kind == kind &&
        stretches.back().part.along == along_) {
      stretches.back().part.to = last.span();
      stretches.back().enclosure = hull(stretches.back().enclosure, solutions_in(enclosure));
      return;
    }
    stretches.push_back({kind, {along_, first.span(), last.span()}, solutions_in(enclosure)});
    if (kind == stretch_kind::enters || kind == stretch_kind::leaves) splits_left_ = patience;
    if (kind != stretch_kind::outside && kind != stretch_kind::unknown) find_folds(x, first, last);
  }

  /// A test lies between its values at the ends if it is monotone, and obeys the mean-value form from either. If all
  /// the side conditions that are in doubt rise, the solutions are a first part of the arc; and if all fall, a last.
  [[nodiscard]] stretch_kind judge(const curve_arc& x, const curve_arc& first, const curve_arc& last) {
    if (has_no_solution(x.enclosure)) return stretch_kind::outside;
    const reading on = read(x);
    const box<double> start = read(first).values;
    const box<double> end = read(last).values;
    int trend = 0;
    bool is_known = true;
    bool is_met_at_best = true;
    bool fails_at_worst = false;
    for (std::size_t i = 0; i < on.values.size(); ++i) {
      interval<double> value = intersect(on.values[i], start[i] + on.rates[i] * (x.span() - first.span()));
      const int own = way_ * sign_of(on.rates[i]);
      if (own != 0) value = intersect(value, hull(start[i], end[i]));
      if (i >= plan_.sides.size()) {
        is_known = is_known && !holds_zero(value);
        continue;
      }
      if (value.lower() > 0) return stretch_kind::outside;
      if (plan_.sides[i].is_met_by(value) || (own == 0 && only_touches(i, x, first, last))) continue;
      is_known = is_known && own != 0 && own != -trend;
      trend = own;
      is_met_at_best = is_met_at_best && plan_.sides[i].is_met_by(own > 0 ? start[i] : end[i]);
      fails_at_worst = fails_at_worst || (own > 0 ? end[i] : start[i]).lower() > 0;
    }
    if (!is_known || (trend != 0 && !(is_met_at_best && fails_at_worst))) return stretch_kind::unknown;
    return trend == 0 ? stretch_kind::inside : (trend > 0 ? stretch_kind::leaves : stretch_kind::enters);
  }

  /// If the inequality of a face is strictly concave on the arc, and is 0 and stationary at one point, it holds on all.
  [[nodiscard]] bool only_touches(std::size_t face, const curve_arc& x, const curve_arc& first, const curve_arc& last) {
    if (face >= plan_.face_of.size()) return false;
    const std::size_t j = plan_.face_of[face];
    if (sign_of(first.tangent[j]) * sign_of(last.tangent[j]) >= 0) return false;
    const interval<double> second = solver_.bend(x)[j];
    const interval<double> outward = tests_.output(plan_.test_pattern.rows() + plan_.test_pattern.row_start[face], 1);
    if (sign_of(outward * second) >= 0) return false;
    const curve_arc top = solver_.stationary_point(x, j, second);
    return holds_zero(read(top).values[face]) && turns_exactly(x, top, j, {to_index(face)});
  }

  /// `turns_on_edges`, for a guess at the point of x that `near` holds.
  [[nodiscard]] bool turns_exactly(const curve_arc& x, const curve_arc& near, std::size_t j, const index_list& edges) {
    bool holds = false;
    exact_effort(limits_, 50).attempt([&] {
      graph nodes = plan_.task.nodes;
      algebra ring(nodes);
      forms symbols(ring);
      holds =
          turns_on_edges(plan_, x, j, edges, ring, guess_point(symbols, plan_.task.nodes, room_around(near.enclosure)));
    });
    return holds;
  }

  /// Lists the one turn of the parameter on x, which `fold` holds, if it is proven to be a solution. It is so if all
  /// the zeros of the stretch are, or if each side condition is met around it or is exactly 0 there.
  void enter_fold(const curve_arc& x, const curve_arc& fold) {
    splits_left_ = patience;
    const box<double> values = read(fold).values;
    index_list edges;
    bool is_defined = true;
    for (std::uint32_t i = 0; i < plan_.sides.size() && stretches.back().kind != stretch_kind::inside; ++i) {
      if (values[i].lower() > 0) return;
      if (!plan_.sides[i].is_met_by(values[i])) edges.push_back(i);
      is_defined = is_defined && values[i].is_bounded();
    }
    if (edges.empty() || (is_defined && turns_exactly(x, fold, parameter_, edges))) {
      folds.push_back(fold.enclosure);
    } else if (const box<double> open = solutions_in(fold.enclosure); !open.is_empty()) {
      doubts.push_back({open});
    }
  }

  /// The parameter does not turn where its derivative keeps a sign or is 0 throughout, or where an equation has it
  /// alone. Where its second derivative keeps a sign, it turns once if the first differs in sign at the ends.
  void find_folds(const curve_arc& x, const curve_arc& first, const curve_arc& last) {  // NOLINT(misc-no-recursion)
    const interval<double>& rate = x.tangent[parameter_];
    if (is_level_ || sign_of(rate) != 0 || rate == interval<double>() || has_no_solution(x.enclosure)) return;
    const interval<double> second = solver_.bend(x)[parameter_];
    if (sign_of(first.tangent[parameter_] + second * (x.span() - first.span())) != 0) return;
    const int ends = sign_of(second) == 0 ? 0 : sign_of(first.tangent[parameter_]) * sign_of(last.tangent[parameter_]);
    if (ends < 0) {
      enter_fold(x, solver_.stationary_point(x, parameter_, second));
    } else if (ends == 0 && !halves(x, first, last, [&](const auto&... half) { find_folds(half...); })) {
      const undecided_box<double> open{solutions_in(x.enclosure)};
      const bool adjoins = !doubts.empty() && !disjoint(doubts.back().region, open.region);
      put_in(doubts, doubts.size() - (adjoins ? 1 : 0), open);
    }
  }

  const curve_plan& plan_;
  arcs& solver_;
  std::size_t parameter_;
  const limits& limits_;
  evaluator<double> tests_;
  owner<propagator<double>> propagation_;
  bool is_level_ = false;
  const piece<double>* along_ = nullptr;  ///< These are of the segment in hand.
  int way_ = 1;
  int splits_left_ = 0;
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

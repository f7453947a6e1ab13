// What is exactly true at the point that a small complex box seems to stand for.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>
#include <veriroot/complex/problem.hpp>
#include <veriroot/complex_zeros/null_curve.hpp>
#include <veriroot/zeros/at_point.hpp>
#include <veriroot/zeros/exact_points.hpp>

namespace veriroot::detail {

/// A guess at an exact point, and the verdicts on some complex equations there. It refers to its arguments.
template <interval_number T>
class complex_point {
 public:
  complex_point(const graph& nodes, const std::vector<node_id>& equations, const std::vector<variable_bounds>& parts,
                const box<T>& near)
      : source_(nodes), equations_(equations), real_(real_form(nodes, equations, parts)), nodes_(real_.nodes) {
    forms symbols(ring_);
    coordinates_ = guess_point(symbols, nodes, box_cast<double>(near));
    for (const formula& each : coordinates_) constants_.push_back(ring_.node_of(each));
    if (!std::ranges::all_of(constants_, [this](node_id id) { return nodes_[id].is_constant; })) return;
    std::vector<interval<T>> sides;
    for (const node_id id : constants_) sides.push_back(valued_graph<T>(nodes_).constant(id));
    enclosure_ = sides;
  }

  /// It has no sides if there is no guess. The other members require one.
  [[nodiscard]] const box<T>& enclosure() const { return enclosure_; }

  /// Whether the equations are proven to be defined and 0 there.
  [[nodiscard]] bool is_zero() {
    const box<T> all(enclosure_.size(), interval<T>::entire());
    const problem bare{real_.nodes, std::vector<variable_bounds>(all.size()), real_.equations, {}};
    return judge(bare, {all, all}, false) == standing::solution;
  }

  /// Requires that the equations are 0 there if they are defined.
  [[nodiscard]] std::optional<standing> place(const search_domain<T>& domain) { return judge(real_, domain, true); }

  /// If it is proven to be the only zero in a region that holds it. Requires a square system.
  [[nodiscard]] std::optional<int> multiplicity(const box<T>& region) {
    forms at(ring_, coordinates_);
    return complex_null_curve(source_, equations_, at, constants_).multiplicity(box_cast<double>(region));
  }

 private:
  [[nodiscard]] std::optional<standing> judge(const problem& task, const search_domain<T>& domain, bool is_known_zero) {
    forms at(ring_, coordinates_);
    const point_facts facts(at, {});
    return point_judge<T>(task, enclosure_, facts).verdict(domain, is_known_zero).place;
  }

  const graph& source_;
  const std::vector<node_id>& equations_;
  problem real_;
  graph nodes_;
  algebra ring_{nodes_};
  buffer<formula> coordinates_;
  std::vector<node_id> constants_;
  box<T> enclosure_;
};

}  // namespace veriroot::detail

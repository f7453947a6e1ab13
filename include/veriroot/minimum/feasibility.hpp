// The proof that a small box holds a point which meets every side condition exactly. It requires `rounding_upward`.
#pragma once

#include <concepts>
#include <optional>
#include <vector>
#include <veriroot/algebra/implied.hpp>
#include <veriroot/minimum/plan.hpp>
#include <veriroot/verify/isolator.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// The exact value that a variable is given: the first of these that is set.
struct exact_coordinate {
  bool is_at_lower = false;  ///< At that bound of the searched box, which need not be a double.
  bool is_at_upper = false;
  maybe_fraction fraction{};
  double number = 0;
};

/// A way to a feasible point. The variables in `columns` solve the side conditions in `rows` as equations, from a start
/// at their coordinates, and the others stay there. Any choice is valid.
struct feasibility_plan {
  buffer<exact_coordinate> coordinates;
  index_list rows;
  index_list columns;
};

/// Some side conditions as functions of some variables. The others have one value each, which `x` encloses.
template <std::floating_point T>
class subsystem final : public linearizer<T> {
 public:
  sparse_pattern pattern;

  subsystem(const minimum_plan<T>& plan, const feasibility_plan& way, const box<T>& x)
      : way_(way), machine_(plan.side_slopes), centre_(x), region_(x) {
    const sparse_pattern& whole = plan.slope_pattern;
    index_list place(x.size(), no_index);
    for (const std::uint32_t j : way.columns) place[j] = to_index(pattern.columns++);
    for (const std::uint32_t i : way.rows) {
      for (std::size_t k = whole.row_start[1 + i]; k < whole.row_start[2 + i]; ++k) {
        if (place[whole.column[k]] == no_index) continue;
        pattern.column.push_back(place[whole.column[k]]);
        outputs_.push_back(to_index(plan.sides.size() + k - plan.unknowns));
      }
      pattern.end_row();
    }
  }

 private:
  void fill(linearization<T>& at) override {
    for (std::size_t k = 0; k < way_.columns.size(); ++k) {
      centre_[way_.columns[k]] = at.centre[k];
      region_[way_.columns[k]] = at.region[k];
    }
    machine_.run(centre_.data(), region_.data());
    at.level = machine_.validity_of(1);
    for (std::size_t k = 0; k < at.value.size(); ++k) at.value[k] = machine_.output(way_.rows[k], 0);
    for (std::size_t k = 0; k < outputs_.size(); ++k) at.jacobian[k] = machine_.output(outputs_[k], 1);
  }

  const feasibility_plan& way_;
  evaluator<T> machine_;
  box<T> centre_;
  box<T> region_;
  index_list outputs_;  ///< By entry of the pattern.
};

/// The steps of the proof, for one way. It refers to its arguments.
template <std::floating_point T>
class feasibility_proof {
 public:
  feasibility_proof(const minimum_plan<T>& plan, const feasibility_plan& way)
      : plan_(plan), way_(way), x_(plan.unknowns), is_solved_for_(plan.unknowns, 0) {
    for (const std::uint32_t j : way.columns) is_solved_for_[j] = 1;
    is_valid_ = plan.has_point && solves_rows() && is_in_box() && checks_the_rest();
  }

  /// Whether the box holds a feasible point. It is a point of the searched box where f and the side conditions are
  /// defined, and each of those is met on the whole box or is exactly 0 at the point.
  [[nodiscard]] bool holds() const { return is_valid_ && open_.empty(); }
  /// Whether all that is missing is that some side conditions are 0, which `reduce` may show.
  [[nodiscard]] bool needs_algebra() const { return is_valid_ && !open_.empty(); }
  [[nodiscard]] const box<T>& region() const { return x_; }
  /// Holds f on the box.
  [[nodiscard]] const interval<T>& value() const { return value_; }

  /// With the other variables at their exact values, a side condition may be a combination of the rows. It may throw
  /// `intractable`.
  void reduce() {
    graph nodes = plan_.task.nodes;
    algebra ring(nodes);
    forms constants(ring);
    buffer<formula> point;
    for (std::size_t j = 0; j < x_.size(); ++j) {
      const exact_coordinate& own = way_.coordinates[j];
      if (is_solved_for_[j] != 0) {
        point.push_back(formula_of_atom(nodes.variable(j)));
      } else if (const node_id bound = bound_of(j); bound != no_node) {
        point.push_back(constants.of(bound));
      } else {
        point.push_back(own.fraction ? formula_of(*own.fraction) : constants.of(nodes.number(own.number)));
      }
    }
    forms there(ring, point);
    const auto numerator = [&](std::uint32_t i) { return ring.numerator(there.of(plan_.sides[i].node)); };
    vanishing_formulas zeros;
    for (const std::uint32_t i : way_.rows) zeros.add(numerator(i));
    while (!open_.empty() && zeros.imply(numerator(open_.back()))) open_.pop_back();
  }

 private:
  /// The bound that the variable is at. That is a point of its range if the range is not empty.
  [[nodiscard]] node_id bound_of(std::size_t j) const {
    const exact_coordinate& own = way_.coordinates[j];
    if (is_solved_for_[j] != 0 || (!own.is_at_lower && !own.is_at_upper)) return no_node;
    return own.is_at_lower ? plan_.task.variables[j].lower : plan_.task.variables[j].upper;
  }

  /// Makes the box hold a point at which the rows are 0, by a Newton step that isolates a zero.
  [[nodiscard]] bool solves_rows() {
    for (std::size_t j = 0; j < x_.size(); ++j) {
      const exact_coordinate& own = way_.coordinates[j];
      const node_id bound = bound_of(j);
      x_[j] = bound != no_node ? plan_.task.nodes[bound].range : (own.fraction ? range_of(*own.fraction) : own.number);
    }
    if (way_.rows.empty() || !x_.is_bounded()) return x_.is_bounded();
    subsystem<T> rows(plan_, way_, x_);
    const band_order order = narrow_band(rows.pattern);
    newton_operator<T> steps(rows.pattern, order, plan_.parts.lanes);
    isolator<T> around(rows, steps);
    box<T> start(way_.columns.size());
    for (std::size_t k = 0; k < start.size(); ++k) start[k] = x_[way_.columns[k]];
    newton_step<T> step(start.size());
    around.surround(start.data(), step);
    std::optional<root<T>> zero = step.lone_zero();
    if (!zero) return false;
    around.tighten(*zero);
    for (std::size_t k = 0; k < start.size(); ++k) x_[way_.columns[k]] = zero->enclosure[k];
    return true;
  }

  [[nodiscard]] bool is_in_box() const {
    for (std::size_t j = 0; j < x_.size(); ++j) {
      if (bound_of(j) == no_node && !subset(x_[j], plan_.domain.inner[j])) return false;
    }
    return true;
  }

  /// Lists the side conditions that are neither rows nor met on the whole box. False if one of them cannot be 0, or
  /// must not be.
  [[nodiscard]] bool checks_the_rest() {
    evaluator<T> values(plan_.values);
    values.run(x_.data(), x_.data());
    if (values.validity_of(0) == validity::unknown) return false;
    value_ = values.output(0, 0);
    std::vector<char> is_row(plan_.sides.size(), 0);
    for (const std::uint32_t i : way_.rows) is_row[i] = 1;
    for (std::uint32_t i = 0; i < is_row.size(); ++i) {
      const interval<T> side = values.output(1 + i, 0);
      if (plan_.sides[i].is_met_by(side)) continue;
      if (plan_.sides[i].kind == side_kind::below_zero || !holds_zero(side)) return false;
      if (is_row[i] == 0) open_.push_back(i);
    }
    return true;
  }

  const minimum_plan<T>& plan_;
  const feasibility_plan& way_;
  box<T> x_;
  std::vector<char> is_solved_for_;
  interval<T> value_;
  index_list open_;
  bool is_valid_ = false;
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

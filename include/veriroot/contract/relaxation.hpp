// A linear relaxation from Taylor forms of full order, in which equations share the unknown that stands for a monomial.
#pragma once

#include <algorithm>
#include <vector>
#include <veriroot/contract/contractor.hpp>
#include <veriroot/contract/relaxation_plan.hpp>
#include <veriroot/contract/simplex.hpp>

namespace veriroot::detail {

/// With each atom written as centre + d, a row is a polynomial in the d. Each monomial of the d, divided by a bound of
/// its size, lies in [-1, 1], or in [0, 1] if it is a square. Those quotients at a solution are a point of the program.
template <interval_number T>
class relaxation final : public contractor<T> {
  using number = narrow_lanes<T>;
  using outer = lanes<baseline>;
  using bound = pack<baseline>;

 public:
  relaxation(const relaxation_plan<T>& plan, lane_set set)
      : plan_(plan),
        solver_(set),
        curves_(plan.curve_values),
        centre_(plan.atoms.size()),
        offset_(plan.atoms.size()),
        size_(plan.monomials.size(), T(1)),
        is_bounded_(plan.monomials.size(), 1),
        lines_(plan.curves.size()) {
    program_.stride = (plan.columns + 7) / 8 * 8;
    program_.targets = KNOB(ALLATOMS, 0) != 0 ? plan.atoms.size() : plan.unknowns;
    program_.matrix.resize(plan.rows.size() * program_.stride);
    column_lower_.assign(program_.stride + plan.rows.size(), -1);
    for (monomial_id id = 1; id < plan.monomials.size(); ++id) {
      if (plan.column_of[id] != no_index && plan.monomials[id].is_square) column_lower_[plan.column_of[id]] = 0;
    }
    for (std::uint32_t atom = 0; atom < plan.atoms.size(); ++atom) atom_monomial_.push_back(0);
    for (monomial_id id = 1; id < plan.monomials.size(); ++id) {
      if (plan.monomials[id].rest == 0) atom_monomial_[plan.monomials[id].atom] = id;
    }
    for (auto* list : {&left_, &right_, &whole_}) list->resize(plan.curves.size());
  }

  [[nodiscard]] bool contract(interval<T>* cell) override {
    work_ += plan_.cost + 8 * plan_.atoms.size();
    measure(cell);
    if (!plan_.curves.empty()) draw_lines(cell);
    program_.rows = 0;
    program_.lower = column_lower_;
    program_.upper.assign(column_lower_.size(), 1);
    for (const relaxed_row<T>& row : plan_.rows) {
      if (!add_row(row)) return false;
    }
    if (program_.rows == 0) return true;
    if (!solver_.tighten(program_)) return false;
    for (std::size_t j = 0; j < program_.targets; ++j) {
      if (is_bounded_[atom_monomial_[j]] == 0 || (program_.lower[j] == -1 && program_.upper[j] == 1)) continue;
      const interval<T> share = interval_cast<T>(unchecked_interval(program_.lower[j], program_.upper[j]));
      interval<T>& side = cell[plan_.atom_slots[j]];
      side = intersect(side, exactly(centre_[j]) + shorten(share * exactly(size_[atom_monomial_[j]])));
      if (side.is_empty()) return false;
    }
    return true;
  }

  [[nodiscard]] std::uint64_t work() const override { return work_ + solver_.work(); }

 private:
  /// curve(u) - slope u lies in `gap` on the cell.
  struct line {
    T slope{0};
    interval<T> gap = interval<T>::entire();
  };

  [[nodiscard]] static interval<T> exactly(const T& x) { return unchecked_interval(x, x); }
  [[nodiscard]] static outer outside(const outer& x) { return x; }
  [[nodiscard]] static outer outside(const single<T>& x) { return outer(rough(x.value)); }

  void measure(const interval<T>* cell) {
    for (std::size_t atom = 0; atom < centre_.size(); ++atom) {
      const interval<T>& side = cell[plan_.atom_slots[atom]];
      centre_[atom] = anchor_of(side);
      offset_[atom] = side - exactly(centre_[atom]);
      const monomial_id id = atom_monomial_[atom];
      is_bounded_[id] = offset_[atom].is_bounded() ? 1 : 0;
      size_[id] = is_bounded_[id] != 0 ? mag(shorten(offset_[atom])) : T(0);
    }
    for (monomial_id id = 1; id < size_.size(); ++id) {
      const monomial_table::entry& parts = plan_.monomials[id];
      if (parts.rest == 0) continue;
      const monomial_id last = atom_monomial_[parts.atom];
      const interval<T> size = (typename number::point(size_[last]) * number(exactly(size_[parts.rest]))).get(0);
      is_bounded_[id] = is_bounded_[last] != 0 && is_bounded_[parts.rest] != 0 && size.is_bounded_above() ? 1 : 0;
      size_[id] = is_bounded_[id] != 0 ? size.upper() : T(0);
    }
  }

  /// For h(u) = g(u) - slope u on [a, b], h(u) is its linear interpolant less g''(t) (u - a) (b - u) / 2 for some t.
  void draw_lines(const interval<T>* cell) {
    const std::size_t count = lines_.size();
    for (std::size_t k = 0; k < count; ++k) {
      whole_[k] = cell[plan_.argument_slots[k]];
      left_[k] = whole_[k].is_bounded() ? exactly(whole_[k].lower()) : whole_[k];
      right_[k] = whole_[k].is_bounded() ? exactly(whole_[k].upper()) : whole_[k];
    }
    curves_.run(left_.data(), right_.data());
    for (std::size_t k = 0; k < count; ++k) {
      const interval<T> at_left = curves_.output(k, 0);
      const interval<T> at_right = curves_.output(k, 1);
      const interval<T> slope = (at_right - at_left) / (right_[k] - left_[k]);
      lines_[k].slope = slope.is_bounded() && !slope.is_empty() ? centre_of(slope) : T(0);
      lines_[k].gap =
          hull(at_left - exactly(lines_[k].slope) * left_[k], at_right - exactly(lines_[k].slope) * right_[k]);
    }
    curves_.run(whole_.data(), whole_.data());
    for (std::size_t k = 0; k < count; ++k) {
      line& each = lines_[k];
      const interval<T> plain = cell[plan_.atom_slots[plan_.curves[k].atom]] - exactly(each.slope) * whole_[k];
      const interval<T> sag = curves_.output(count + k, 1) * sqr(right_[k] - left_[k]) * up_to_an_eighth_;
      const bool is_smooth = whole_[k].is_bounded() && curves_.validity_at(k, 1) == validity::lipschitz;
      each.gap = is_smooth ? shorten(intersect(each.gap - sag, plain)) : interval<T>::entire();
    }
  }

  void shift(const relaxed_row<T>& row) {
    taylor_.resize(std::max(taylor_.size(), row.terms.size()));
    number* const taylor = taylor_.data();
    for (std::size_t k = 0; k < row.terms.size(); ++k) taylor[k] = number(row.terms[k].coefficient);
    for (const shift_step& step : row.shift) {
      taylor[step.to] = taylor[step.to] + typename number::point(centre_[step.atom]) * taylor[step.from];
    }
  }

  /// False if the row alone shows that there is no solution. A row that overflows is left out.
  [[nodiscard]] bool add_row(const relaxed_row<T>& row) {
    using point = typename number::point;
    shift(row);
    const std::size_t count = row.terms.size();
    bool is_bounded = true;
    for (const polynomial_term<T>& each : row.terms) is_bounded = is_bounded && is_bounded_[each.monomial] != 0;
    if (!is_bounded) return row.curve != no_index || !disjoint(range_on_tail(row), row.target);

    // The row reads: the sum of its terms lies in the target. For a curve z = g(u), slope u - z lies in minus the gap.
    interval<T> target = row.target;
    outer own(0.0, 0.0);
    if (row.curve != no_index) {
      const std::uint32_t atom = plan_.curves[row.curve].atom;
      const line& drawn = lines_[row.curve];
      if (drawn.gap.is_empty() || !drawn.gap.is_bounded() || is_bounded_[atom_monomial_[atom]] == 0) return true;
      for (std::size_t k = 0; k < count; ++k) taylor_[k] = point(drawn.slope) * taylor_[k];
      target = exactly(centre_[atom]) - drawn.gap;
      own = -outside(number(exactly(size_[atom_monomial_[atom]])));
    }
    scaled_.resize(std::max(scaled_.size(), count));
    bound total = abs(own.down()) + abs(own.up());
    for (std::size_t k = 1; k < count; ++k) {
      scaled_[k] = outside(point(size_[row.terms[k].monomial]) * taylor_[k]);
      total = total + abs(scaled_[k].down()) + abs(scaled_[k].up());
    }
    const interval<T> constant = taylor_[0].get(0);
    if (!(total[0] < 1e290) || constant.is_empty()) return true;

    const bound weight(2 / std::max(total[0], 1e-290));
    double* const entries = &program_.matrix[program_.rows * program_.stride];
    std::fill_n(entries, program_.stride, 0.0);
    outer allowed = weight * outer(rough(target - constant));
    const auto enter = [&](std::size_t column, const outer& coefficient) {
      const bound middle = (coefficient.up() - coefficient.down()) * 0.5;
      const bound error = max(coefficient.up() - middle, coefficient.down() + middle);
      entries[column] = middle[0];
      allowed = allowed + outer(error, error);
    };
    if (row.curve != no_index) enter(plan_.curves[row.curve].atom, weight * own);
    for (std::size_t k = 1; k < count; ++k) {
      const monomial_id id = row.terms[k].monomial;
      const outer coefficient = weight * scaled_[k];
      if (plan_.column_of[id] != no_index) {
        enter(plan_.column_of[id], coefficient);
      } else if (plan_.monomials[id].is_square) {
        allowed = allowed - outer(max(coefficient.down(), 0.0), max(coefficient.up(), 0.0));
      } else {
        const bound size = max(coefficient.down(), coefficient.up());
        allowed = allowed + outer(size, size);
      }
    }
    // The entries' sizes add up to less than 4, and so does the size of their sum.
    allowed.narrow(outer(4.0, 4.0));
    if (allowed.occupied() == 0) return false;
    program_.lower[program_.stride + program_.rows] = -allowed.down()[0];
    program_.upper[program_.stride + program_.rows++] = allowed.up()[0];
    return true;
  }

  /// The range of a shifted row. About the end of a half-line, terms of one sign decide it however far it goes.
  [[nodiscard]] interval<T> range_on_tail(const relaxed_row<T>& row) const {
    interval<T> sum;
    for (std::size_t k = 0; k < row.terms.size(); ++k) {
      interval<T> product = taylor_[k].get(0);
      if (product.is_empty()) return interval<T>::entire();
      for (monomial_id id = row.terms[k].monomial; id != 0;) {
        const monomial_table::entry& last = plan_.monomials[id];
        product *= pow(offset_[last.atom], static_cast<int>(last.exponent));
        for (std::uint32_t left = last.exponent; left > 0; --left) id = plan_.monomials[id].rest;
      }
      sum = shorten(sum + product);
    }
    return sum;
  }

  const relaxation_plan<T>& plan_;
  simplex solver_;
  linear_program program_;
  evaluator<T> curves_;
  std::vector<double> column_lower_;
  std::vector<monomial_id> atom_monomial_;
  std::vector<T> centre_;            ///< By atom.
  std::vector<interval<T>> offset_;  ///< By atom: the range of its d.
  std::vector<T> size_;              ///< By monomial.
  std::vector<char> is_bounded_;     ///< By monomial.
  std::vector<line> lines_;
  std::vector<interval<T>> left_, right_, whole_;
  std::vector<number> taylor_;
  std::vector<outer> scaled_;
  interval<T> up_to_an_eighth_{0, 0.125};
  std::uint64_t work_ = 0;
};

}  // namespace veriroot::detail

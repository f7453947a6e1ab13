// A linear relaxation from Chebyshev forms of full order, in which the equations share one unknown for each monomial.
#pragma once

#include <algorithm>
#include <limits>
#include <type_traits>
#include <vector>
#include <veriroot/contract/contractor.hpp>
#include <veriroot/contract/relaxation_plan.hpp>
#include <veriroot/contract/simplex.hpp>
#include <veriroot/linalg/buffer.hpp>

namespace veriroot::detail {

/// With each atom written as centre + radius t, a row is a polynomial in the t, which lie in [-1, 1]. So does every
/// product of Chebyshev polynomials of them. The values of those products at a solution are a point of the program.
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
        size_(plan.monomials.size(), number(interval<T>(1))),
        is_bounded_(plan.monomials.size(), 1),
        atom_monomial_(plan.atoms.size()),
        lines_(plan.curves.size()) {
    program_.stride = (plan.columns + 7) / 8 * 8;
    program_.targets = plan.unknowns;
    program_.matrix.resize(plan.rows.size() * program_.stride);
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
    program_.lower.assign(program_.stride + plan_.rows.size(), -1);
    program_.upper.assign(program_.lower.size(), 1);
    for (const relaxed_row<T>& row : plan_.rows) {
      if (!add_row(row)) return false;
    }
    if (program_.rows == 0) return true;
    if (!solver_.tighten(program_)) return false;
    for (std::size_t j = 0; j < program_.targets; ++j) {
      if (is_bounded_[atom_monomial_[j]] == 0 || (program_.lower[j] == -1 && program_.upper[j] == 1)) continue;
      const interval<T> share = interval_cast<T>(unchecked_interval(program_.lower[j], program_.upper[j]));
      interval<T>& side = cell[plan_.atom_slots[j]];
      side = intersect(side, exactly(centre_[j]) + shorten(share * size_[atom_monomial_[j]].get(0)));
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
      if (is_bounded_[id] != 0) size_[id] = number(exactly(mag(shorten(offset_[atom]))));
    }
    for (monomial_id id = 1; id < size_.size(); ++id) {
      const monomial_table::entry& parts = plan_.monomials[id];
      if (parts.rest == 0) continue;
      const monomial_id last = atom_monomial_[parts.atom];
      size_[id] = size_[last] * size_[parts.rest];
      is_bounded_[id] = is_bounded_[last] != 0 && is_bounded_[parts.rest] != 0 ? 1 : 0;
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
    heed_limits(operation_cost<T> * (row.shift.size() + row.terms.size()));
    shift(row);
    bool is_bounded = true;
    for (const polynomial_term<T>& each : row.terms) is_bounded = is_bounded && is_bounded_[each.monomial] != 0;
    if (!is_bounded) return row.curve != no_index || !disjoint(range_on_tail(row), row.target);
    if (row.curve == no_index) return enter(row, row.target, nullptr);

    // For a curve z = g(u), slope u - (z - its centre) lies in that centre less the gap.
    const std::uint32_t atom = plan_.curves[row.curve].atom;
    const line& drawn = lines_[row.curve];
    if (drawn.gap.is_empty() || !drawn.gap.is_bounded() || is_bounded_[atom_monomial_[atom]] == 0) return true;
    for (std::size_t k = 0; k < row.terms.size(); ++k) taylor_[k] = typename number::point(drawn.slope) * taylor_[k];
    return enter(row, exactly(centre_[atom]) - drawn.gap, &atom);
  }

  /// Enters that the shifted row, less the offset of the atom `own` if there is one, lies in `target`.
  [[nodiscard]] bool enter(const relaxed_row<T>& row, const interval<T>& target, const std::uint32_t* own) {
    const std::size_t count = row.terms.size();
    scaled_.resize(std::max(scaled_.size(), count));
    const outer own_part = own != nullptr ? -outside(size_[atom_monomial_[*own]]) : outer(0.0, 0.0);
    bound total = abs(own_part.down()) + abs(own_part.up());
    bound checksum(0.0);  // It is finite only if the shift made neither an infinity nor a NaN.
    for (std::size_t k = 1; k < count; ++k) {
      scaled_[k] = outside(size_[row.terms[k].monomial] * taylor_[k]);
      total = total + abs(scaled_[k].down()) + abs(scaled_[k].up());
      if constexpr (std::is_same_v<T, double>) checksum = checksum + taylor_[k].span();
    }
    const interval<T> constant = taylor_[0].get(0);
    if (!(total[0] < 1e290) || !(checksum[0] <= std::numeric_limits<double>::max()) || constant.is_empty()) return true;
    scaled_[0] = outer(rough(constant - target));
    for (const basis_step& step : row.to_chebyshev) {
      const outer part(scaled_[step.from].down() * step.weight, scaled_[step.from].up() * step.weight);
      scaled_[step.to] = step.to == step.from ? part : scaled_[step.to] + part;
    }

    const bound weight(2 / std::max(total[0], 1e-290));
    double* const entries = &program_.matrix[program_.rows * program_.stride];
    std::fill_n(entries, program_.stride, 0.0);
    outer allowed = -(weight * scaled_[0]);
    // What an entry leaves of its coefficient, times a number in [-1, 1], goes to the other side.
    const auto place = [&](std::uint32_t column, const outer& coefficient) {
      const bound middle = column == no_index ? bound(0.0) : (coefficient.up() - coefficient.down()) * 0.5;
      const bound error = max(coefficient.up() - middle, coefficient.down() + middle);
      if (column != no_index) entries[column] = middle[0];
      allowed = allowed + outer(error, error);
    };
    if (own != nullptr) place(*own, weight * own_part);
    for (std::size_t k = 1; k < count; ++k) place(plan_.column_of[row.terms[k].monomial], weight * scaled_[k]);
    // The change of basis keeps the sum of the sizes, so that of the entries is below 4.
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
  std::vector<T> centre_;            ///< By atom.
  std::vector<interval<T>> offset_;  ///< By atom: its side less its centre.
  buffer<number> size_;              ///< By monomial: its value at the radii.
  std::vector<char> is_bounded_;     ///< By monomial.
  std::vector<monomial_id> atom_monomial_;
  buffer<line> lines_;
  std::vector<interval<T>> left_, right_, whole_;
  buffer<number> taylor_;
  buffer<outer> scaled_;
  interval<T> up_to_an_eighth_{0, 0.125};
  std::uint64_t work_ = 0;
};

}  // namespace veriroot::detail

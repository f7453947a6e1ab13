// The linear program of a cell, from Chebyshev forms of full order. It requires `rounding_upward`.
#pragma once

#include <algorithm>
#include <limits>
#include <type_traits>
#include <veriroot/contract/linear_program.hpp>
#include <veriroot/contract/secants.hpp>

namespace veriroot::detail {

/// With each atom written as centre + radius t, a row is a polynomial in the t, which lie in [-1, 1]. So does every
/// product of Chebyshev polynomials of them. The values of those products at a solution are a point of the program.
template <interval_number T>
class relaxed_program {
  using number = narrow_lanes<T>;  ///< An interval over T, one over double, and a double that is rounded up.
  using outer = lanes<baseline>;
  using bound = pack<baseline>;

 public:
  linear_program program;

  explicit relaxed_program(const contraction_plan<T>& plan)
      : plan_(plan.relaxed), lines_(plan), atoms_(plan_.atoms.size()), sizes_(plan_.monomials.size()) {
    program.stride = (plan_.columns + 7) / 8 * 8;
    program.targets = plan_.unknowns;
    program.matrix.resize(plan_.rows.size() * program.stride);
    for (slot_id k = 0; k < atoms_.size(); ++k) {
      atoms_[k].slot = k < plan_.unknowns ? k : plan.propagation.slot_of[plan_.atoms[k]];
    }
    for (monomial_id id = 1; id < sizes_.size(); ++id) {
      if (plan_.monomials[id].rest == 0) atoms_[plan_.monomials[id].atom].monomial = id;
    }
  }

  /// Makes the program of a cell. False if one row alone shows that the cell has no solution.
  [[nodiscard]] bool relax(const interval<T>* cell) {
    measure(cell);
    if (!plan_.curves.empty()) lines_.draw(cell);
    program.rows = 0;
    program.lower.assign(program.stride + plan_.rows.size(), -1);
    program.upper.assign(program.lower.size(), 1);
    for (const relaxed_row<T>& row : plan_.rows) {
      if (!add_row(row)) return false;
    }
    return true;
  }

  /// Narrows the cell that was relaxed last to x = centre + radius t, with the program's bounds on each t.
  [[nodiscard]] bool narrow(interval<T>* cell) const {
    for (std::size_t j = 0; j < program.targets; ++j) {
      const size& radius = sizes_[atoms_[j].monomial];
      if (!radius.is_bounded || (program.lower[j] == -1 && program.upper[j] == 1)) continue;
      const interval<T> t = interval_cast<T>(unchecked_interval(program.lower[j], program.upper[j]));
      cell[j] = intersect(cell[j], point_interval(atoms_[j].centre) + shorten(t * radius.value.get(0)));
      if (cell[j].is_empty()) return false;
    }
    return true;
  }

 private:
  struct atom {
    slot_id slot = 0;
    monomial_id monomial = 0;
    T centre{0};
    interval<T> offset;  ///< Its side less its centre.
  };
  /// The value of a monomial at the radii of its atoms.
  struct size {
    number value{interval<T>(1)};
    bool is_bounded = true;
  };

  [[nodiscard]] static outer outside(const outer& x) { return x; }
  [[nodiscard]] static outer outside(const single<T>& x) { return outer(in_double(x.value)); }

  void measure(const interval<T>* cell) {
    for (atom& each : atoms_) {
      each.centre = anchor_of(cell[each.slot]);
      each.offset = cell[each.slot] - point_interval(each.centre);
      size& radius = sizes_[each.monomial];
      radius.is_bounded = each.offset.is_bounded();
      if (radius.is_bounded) radius.value = number(point_interval(mag(shorten(each.offset))));
    }
    for (monomial_id id = 1; id < sizes_.size(); ++id) {
      const monomial_table::entry& parts = plan_.monomials[id];
      if (parts.rest == 0) continue;
      const size& last = sizes_[atoms_[parts.atom].monomial];
      sizes_[id] = {last.value * sizes_[parts.rest].value, last.is_bounded && sizes_[parts.rest].is_bounded};
    }
  }

  /// Sets `taylor_` to the coefficients of the form about the centres.
  void shift(const shiftable_polynomial<T>& form) {
    heed_limits(operation_cost<T> * (form.shift.size() + form.terms.size()));
    taylor_.resize(std::max(taylor_.size(), form.terms.size()));
    number* const taylor = taylor_.data();
    for (std::size_t k = 0; k < form.terms.size(); ++k) taylor[k] = number(form.terms[k].coefficient);
    for (const shift_step& step : form.shift) {
      taylor[step.to] = taylor[step.to] + typename number::point(atoms_[step.atom].centre) * taylor[step.from];
    }
  }

  /// False if the row alone shows that there is no solution. A row that is unbounded or overflows is left out.
  [[nodiscard]] bool add_row(const relaxed_row<T>& row) {
    const polynomial<T>& terms = row.form.terms;
    shift(row.form);
    bool is_bounded = true;
    for (const polynomial_term<T>& each : terms) is_bounded = is_bounded && sizes_[each.monomial].is_bounded;
    if (!is_bounded) return row.curve != no_index || !disjoint(range_on_tail(terms), row.target);
    if (row.curve == no_index) return enter(row.form, row.target, no_index);

    // For a curve z = g(u), slope u - (z - its centre) lies in that centre less the gap.
    const std::uint32_t z = plan_.curves[row.curve].atom;
    const secant<T>& line = lines_[row.curve];
    if (line.gap.is_empty() || !line.gap.is_bounded() || !sizes_[atoms_[z].monomial].is_bounded) return true;
    for (std::size_t k = 0; k < terms.size(); ++k) taylor_[k] = typename number::point(line.slope) * taylor_[k];
    return enter(row.form, point_interval(atoms_[z].centre) - line.gap, z);
  }

  /// Enters that the shifted form, less the offset of the atom z if there is one, lies in `target`.
  [[nodiscard]] bool enter(const shiftable_polynomial<T>& form, const interval<T>& target, std::uint32_t z) {
    const std::size_t count = form.terms.size();
    // The row as 0 = the sum of scaled_[k] times a monomial in the t, with `total` above the sum of their sizes.
    scaled_.resize(std::max(scaled_.size(), count));
    const outer of_z = z != no_index ? -outside(sizes_[atoms_[z].monomial].value) : outer(0.0, 0.0);
    bound total = abs(of_z.down()) + abs(of_z.up());
    bound checksum(0.0);  // It is finite only if the shift made neither an infinity nor a NaN.
    for (std::size_t k = 1; k < count; ++k) {
      scaled_[k] = outside(sizes_[form.terms[k].monomial].value * taylor_[k]);
      total = total + abs(scaled_[k].down()) + abs(scaled_[k].up());
      if constexpr (std::is_same_v<T, double>) checksum = checksum + taylor_[k].span();
    }
    const interval<T> constant = taylor_[0].get(0);
    if (!(total[0] < 1e290) || !(checksum[0] <= std::numeric_limits<double>::max()) || constant.is_empty()) return true;
    scaled_[0] = outer(in_double(constant - target));

    // The same in Chebyshev polynomials. The weights of one power are positive and add up to 1, so `total` still holds.
    for (const basis_step& step : form.to_chebyshev) {
      const outer part(scaled_[step.from].down() * step.weight, scaled_[step.from].up() * step.weight);
      scaled_[step.to] = step.to == step.from ? part : scaled_[step.to] + part;
    }

    // Times a weight that brings the sum of the sizes to about 2, each coefficient gives one double as its entry. What
    // that leaves of it, times a number in [-1, 1], goes to the other side.
    const bound weight(2 / std::max(total[0], 1e-290));
    double* const entries = &program.matrix[program.rows * program.stride];
    std::fill_n(entries, program.stride, 0.0);
    outer allowed = -(weight * scaled_[0]);
    const auto place = [&](std::uint32_t column, const outer& coefficient) {
      const bound middle = column == no_index ? bound(0.0) : (coefficient.up() - coefficient.down()) * 0.5;
      const bound error = max(coefficient.up() - middle, coefficient.down() + middle);
      if (column != no_index) entries[column] = middle[0];
      allowed = allowed + outer(error, error);
    };
    if (z != no_index) place(z, weight * of_z);
    for (std::size_t k = 1; k < count; ++k) place(plan_.column_of[form.terms[k].monomial], weight * scaled_[k]);
    allowed.narrow(outer(4.0, 4.0));  // The sizes of the entries add up to less.
    if (allowed.occupied() == 0) return false;
    program.lower[program.stride + program.rows] = -allowed.down()[0];
    program.upper[program.stride + program.rows++] = allowed.up()[0];
    return true;
  }

  /// The range of the shifted form. About the end of a half-line, terms of one sign decide it however far it goes.
  [[nodiscard]] interval<T> range_on_tail(const polynomial<T>& terms) const {
    interval<T> sum;
    for (std::size_t k = 0; k < terms.size(); ++k) {
      interval<T> product = taylor_[k].get(0);
      if (product.is_empty()) return interval<T>::entire();
      for (monomial_id id = terms[k].monomial; id != 0; id = plan_.monomials.without_last_atom(id)) {
        product *= pow(atoms_[plan_.monomials[id].atom].offset, static_cast<int>(plan_.monomials[id].exponent));
      }
      sum = shorten(sum + product);
    }
    return sum;
  }

  const relaxation_plan<T>& plan_;
  secants<T> lines_;
  buffer<atom> atoms_;
  buffer<size> sizes_;  ///< By monomial.
  buffer<number> taylor_;
  buffer<outer> scaled_;
};

}  // namespace veriroot::detail

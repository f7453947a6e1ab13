// Consequences of polynomial equations, from solving the linear ones for an atom and putting that into the others.
#pragma once

#include <algorithm>
#include <cstdint>
#include <veriroot/expression/polynomial.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// Leading terms can cancel along a line, as those of x^2 - y^2 do along x - y = 1. No form of the equations as given
/// decides a long box on that line, but the equation without them does.
template <interval_number T>
class substitution {
 public:
  explicit substitution(monomial_table& monomials) : monomials_(monomials) {}

  /// Polynomials that are 0 wherever all the `equations` are, and have a lower degree than the one they come from.
  [[nodiscard]] buffer<polynomial<T>> consequences(const buffer<polynomial<T>>& equations) {
    buffer<polynomial<T>> found;
    for (std::size_t i = 0; i < equations.size() && equations.size() <= most_equations; ++i) {
      polynomial<T> reduced = equations[i];
      const std::uint32_t given = degree(reduced);
      for (std::size_t k = 0; k < equations.size() && given > 1 && given <= highest_degree; ++k) {
        const polynomial<T>& line = equations[k];
        if (degree(line) != 1 || line.size() > longest_line || reduced.size() > most_terms) continue;
        reduced = along(line, reduced);
        if (degree(reduced) >= given) continue;
        found.push_back(reduced);
        break;
      }
    }
    return found;
  }

 private:
  /// These keep the work below a millisecond.
  static constexpr std::size_t most_equations = 16;
  static constexpr std::uint32_t highest_degree = 4;
  static constexpr std::size_t longest_line = 4;
  static constexpr std::size_t most_terms = 32;

  [[nodiscard]] std::uint32_t degree(const polynomial<T>& p) const {
    std::uint32_t highest = 0;
    for (const polynomial_term<T>& each : p) {
      std::uint32_t count = 0;
      for (monomial_id id = each.monomial; id != 0; id = monomials_[id].rest) ++count;
      if (!(each.coefficient == interval<T>())) highest = std::max(highest, count);
    }
    return highest;
  }

  /// p where `line` is 0, without one of the line's atoms.
  [[nodiscard]] polynomial<T> along(const polynomial<T>& line, const polynomial<T>& p) {
    const polynomial_term<T>* pivot = nullptr;
    for (const polynomial_term<T>& each : line) {
      if (each.monomial == 0 || holds_zero(each.coefficient)) continue;
      // Dividing by 1 is exact, so terms can then cancel exactly.
      if (pivot == nullptr || abs(each.coefficient) == interval<T>(1)) pivot = &each;
    }
    if (pivot == nullptr) return p;
    const std::uint32_t atom = monomials_[pivot->monomial].atom;
    polynomial_sum<T> sum;
    for (polynomial<T> open = p; !open.empty();) {
      const polynomial_term<T> next = open.back();
      open.pop_back();
      monomial_id part = next.monomial;
      while (part != 0 && monomials_[part].atom != atom) part = monomials_[part].rest;
      if (part == 0) sum.add(next.monomial, next.coefficient);
      for (const polynomial_term<T>& each : line) {
        if (part == 0 || &each == pivot || each.coefficient == interval<T>()) continue;
        open.push_back({monomials_.times(monomials_.over_atom(next.monomial, atom), each.monomial),
                        -next.coefficient * each.coefficient / pivot->coefficient});
      }
    }
    polynomial<T> result = sum.take();
    result.erase_if([](const polynomial_term<T>& each) { return each.coefficient == interval<T>(); });
    return result;
  }

  monomial_table& monomials_;
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

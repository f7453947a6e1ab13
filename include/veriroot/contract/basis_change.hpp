// A polynomial with the steps that rewrite it about a centre, and then in Chebyshev polynomials.
#pragma once

#include <cmath>
#include <veriroot/expression/polynomial.hpp>
#include <veriroot/linalg/sorting.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// coefficient[to] += (the atom's centre) * coefficient[from].
struct shift_step {
  std::uint32_t to = 0;
  std::uint32_t from = 0;
  std::uint32_t atom = 0;
};

/// coefficient[to] += weight * coefficient[from]; or coefficient[to] *= weight, if the two are the same.
struct basis_step {
  std::uint32_t to = 0;
  std::uint32_t from = 0;
  double weight = 0;
};

template <interval_number T>
class shiftable_polynomial {
 public:
  polynomial<T> terms;              ///< The constant first, and with each monomial all that divide it.
  buffer<shift_step> shift;         ///< From the coefficients of p(x) to those of p(centre + d).
  buffer<basis_step> to_chebyshev;  ///< From the coefficient of t^a u^b ... to that of T_a(t) T_b(u) ...

  shiftable_polynomial(monomial_table& monomials, const polynomial<T>& given) {
    polynomial_sum<T> closure;
    closure.place_of(0);
    closure.add(interval<T>(1), given);
    const buffer<link> links = links_of(monomials, closure);
    // Synthetic division by each atom in turn: pass p runs down the exponents above p.
    for (std::size_t first = 0, end = 0; first < links.size(); first = end) {
      while (end < links.size() && links[end].step.atom == links[first].step.atom) ++end;
      for (std::uint32_t pass = 0; pass < links[first].exponent; ++pass) {
        for (std::size_t k = first; k < end && links[k].exponent > pass; ++k) shift.push_back(links[k].step);
      }
    }
    // Backward, each atom's terms come by rising exponent, so none is changed before it is read.
    for (std::size_t k = links.size(); k-- > 0;) expand_power(monomials, closure, links[k]);
    terms = closure.take();
    heed_limits(64 * shift.size());
  }

 private:
  /// From a term, which has an atom to this exponent, to the term with one factor less of it.
  struct link {
    shift_step step;
    std::uint32_t exponent = 0;
  };

  /// The links of every term, by atom and then by falling exponent. The terms that they lead to are entered too.
  [[nodiscard]] static buffer<link> links_of(monomial_table& monomials, polynomial_sum<T>& closure) {
    buffer<link> links;
    for (std::uint32_t at = 1; at < closure.terms().size(); ++at) {
      const monomial_id whole = closure.terms()[at].monomial;
      for (monomial_id part = whole; part != 0; part = monomials.without_last_atom(part)) {
        const monomial_table::entry last = monomials[part];
        links.push_back({{closure.place_of(monomials.over_atom(whole, last.atom)), at, last.atom}, last.exponent});
      }
    }
    const auto precedes = [&](std::size_t i, std::size_t j) {
      const link& a = links[i];
      const link& b = links[j];
      return a.step.atom != b.step.atom ? a.step.atom < b.step.atom : a.exponent > b.exponent;
    };
    buffer<link> sorted;
    for (const std::size_t k : sorted_indices(links.size(), precedes)) sorted.push_back(links[k]);
    return sorted;
  }

  /// t^e = 2^(1-e) times the sum over k <= e/2 of C(e, k) T_(e-2k)(t), with half of the term in T_0. The weights are
  /// exact up to e = 47, since C(47, 23) 25 < 2^53. A higher power, which also lies in [-1, 1], stays in every row.
  void expand_power(monomial_table& monomials, polynomial_sum<T>& closure, const link& power) {
    const auto [unused, from, atom] = power.step;
    const std::uint32_t e = power.exponent;
    if (e < 2 || e > 47) return;
    const double leading = std::ldexp(1.0, 1 - static_cast<int>(e));
    monomial_id lower = closure.terms()[from].monomial;
    double weight = leading;
    for (std::uint32_t k = 1; 2 * k <= e; ++k) {
      lower = monomials.over_atom(monomials.over_atom(lower, atom), atom);
      weight = weight * (e - k + 1) / k;
      to_chebyshev.push_back({closure.place_of(lower), from, 2 * k == e ? weight / 2 : weight});
    }
    to_chebyshev.push_back({from, from, leading});
  }
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

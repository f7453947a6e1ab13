// Exact sums of products of atoms, which are nodes of a graph, to any rational powers.
#pragma once

#include <utility>
#include <veriroot/algebra/rational.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// Wherever a formula is said to have a value, each atom is defined, is not 0 if its exponent is negative, and is not
/// negative if its exponent is no integer.
struct atom_power {
  node_id atom = no_node;
  small_fraction exponent{1, 1};
};

/// Sorted by atom, with no exponent of 0.
using power_product = buffer<atom_power>;

struct summand {
  rational coefficient = 1;
  power_product powers{};
};

/// Sorted from the greatest product down, in the lexicographic order of the exponents, with no coefficient of 0.
using formula = buffer<summand>;

/// An exponent has at most so many bits in each part.
inline constexpr std::int64_t exponent_bits = 30;

[[nodiscard]] inline small_fraction checked_exponent(maybe_fraction x) {
  if (!x || (std::abs(x->numerator) | x->denominator) >> exponent_bits != 0) throw intractable{};
  return *x;
}

[[nodiscard]] inline small_fraction exponent_in(const power_product& product, node_id atom) {
  for (const atom_power& each : product) {
    if (each.atom == atom) return each.exponent;
  }
  return {};
}

/// a b^weight.
[[nodiscard, gnu::noinline]] inline power_product times(const power_product& a, const power_product& b,
                                                        small_fraction weight = {1, 1}) {
  power_product result;
  for (std::size_t i = 0, k = 0; i < a.size() || k < b.size();) {
    atom_power next{std::min(i < a.size() ? a[i].atom : no_node, k < b.size() ? b[k].atom : no_node), {}};
    if (i < a.size() && a[i].atom == next.atom) next = a[i++];
    if (k < b.size() && b[k].atom == next.atom) {
      const small_fraction more = checked_exponent(exact_product(b[k++].exponent, weight));
      next.exponent = checked_exponent(exact_sum(next.exponent, more));
    }
    if (next.exponent.numerator != 0) result.push_back(next);
  }
  return result;
}

[[nodiscard]] inline power_product over(const power_product& a, const power_product& b) { return times(a, b, {-1, 1}); }

/// Positive if a is the greater, and 0 if they are the same.
[[nodiscard, gnu::noinline]] inline std::int64_t compare(const power_product& a, const power_product& b) {
  for (std::size_t k = 0; k < a.size() || k < b.size(); ++k) {
    if (k == b.size() || (k < a.size() && a[k].atom < b[k].atom)) return a[k].exponent.numerator;
    if (k == a.size() || b[k].atom < a[k].atom) return -b[k].exponent.numerator;
    const auto [left, right] = std::pair(a[k].exponent, b[k].exponent);
    if (left != right) return left.numerator * right.denominator - right.numerator * left.denominator;
  }
  return 0;
}

[[nodiscard, gnu::noinline]] inline formula formula_of(const rational& coefficient, const power_product& powers = {}) {
  formula result;
  if (!coefficient.top.is_zero()) result.push_back({coefficient, powers});
  return result;
}

[[nodiscard, gnu::noinline]] inline formula formula_of_atom(node_id atom, small_fraction exponent = {1, 1}) {
  return formula_of(1, times({}, power_product(1, {atom}), exponent));
}

/// Adds coefficient * powers * b to a.
[[gnu::noinline]] inline void add_multiple(formula& a, const formula& b, const rational& coefficient = 1,
                                           const power_product& powers = {}) {
  constexpr std::size_t most_summands = 4096;
  heed_limits(8 * a.size() + 256 * b.size());
  formula sum;
  std::size_t i = 0;
  for (const summand& each : b) {
    summand next{each.coefficient * coefficient, times(each.powers, powers)};
    while (i < a.size() && compare(a[i].powers, next.powers) > 0) sum.push_back(std::move(a[i++]));
    if (i < a.size() && compare(a[i].powers, next.powers) == 0)
      next.coefficient = next.coefficient + a[i++].coefficient;
    if (!next.coefficient.top.is_zero()) sum.push_back(std::move(next));
  }
  while (i < a.size()) sum.push_back(std::move(a[i++]));
  if (sum.size() > most_summands) throw intractable{};
  a = std::move(sum);
}

/// a + weight b.
[[nodiscard, gnu::noinline]] inline formula plus(const formula& a, const formula& b, std::int64_t weight = 1) {
  formula sum = a;
  add_multiple(sum, b, weight);
  return sum;
}

[[nodiscard, gnu::noinline]] inline formula scaled(const formula& a, const rational& coefficient,
                                                   const power_product& powers = {}) {
  formula result;
  add_multiple(result, a, coefficient, powers);
  return result;
}

[[nodiscard, gnu::noinline]] inline formula times(const formula& a, const formula& b) {
  formula result;
  for (const summand& each : a) add_multiple(result, b, each.coefficient, each.powers);
  return result;
}

/// Whether it is a number, which is then its one coefficient, or 0.
[[nodiscard]] inline bool is_number(const formula& a) { return a.empty() || (a.size() == 1 && a[0].powers.empty()); }

[[nodiscard]] inline maybe_fraction as_exponent(const formula& a) {
  if (!is_number(a)) return std::nullopt;
  return a.empty() ? small_fraction{} : a[0].coefficient.within(exponent_bits);
}

/// Each atom to the least exponent that it has in a summand, where one without it counts as 0.
[[nodiscard, gnu::noinline]] inline power_product content_of(const formula& a) {
  power_product least = a.empty() ? power_product() : a[0].powers;
  for (const summand& each : a) {
    power_product below = over(each.powers, least);
    below.erase_if([](const atom_power& part) { return part.exponent.numerator > 0; });
    least = times(least, below);
  }
  return least;
}

/// Returns q, and leaves r in `a`, with a = q b + r. If no exponent of b is negative, and b divides a, then r is 0.
/// q has no negative exponent unless b has. Requires that b is not 0.
[[gnu::noinline]] inline formula take_quotient(formula& a, const formula& b) {
  constexpr int most_steps = 4096;
  formula quotient;
  for (int step = 0; !a.empty() && step < most_steps; ++step) {
    const summand part{a[0].coefficient / b[0].coefficient, over(a[0].powers, b[0].powers)};
    for (const atom_power& each : part.powers) {
      if (each.exponent.numerator < 0) return quotient;
    }
    add_multiple(a, b, part.coefficient * -1, part.powers);
    quotient.push_back(part);
  }
  return quotient;
}

/// The one atom of which a and b are both polynomials, or `no_node`.
[[nodiscard]] inline node_id sole_atom(const formula& a, const formula& b) {
  node_id atom = no_node;
  for (const formula* list : {&a, &b}) {
    for (const summand& each : *list) {
      for (const atom_power& part : each.powers) {
        if (atom == no_node) atom = part.atom;
        if (atom != part.atom || part.exponent.denominator != 1 || part.exponent.numerator < 0) return no_node;
      }
    }
  }
  return atom;
}

/// The monic greatest common divisor, by Euclid's method. Requires polynomials of one atom, of which a is not 0.
[[nodiscard, gnu::noinline]] inline formula common_divisor(formula a, formula b) {
  while (!b.empty()) {
    b = scaled(b, rational(1) / b[0].coefficient);
    take_quotient(a, b);
    if (!a.empty() && compare(a[0].powers, b[0].powers) >= 0) throw intractable{};
    std::swap(a, b);
  }
  return scaled(a, rational(1) / a[0].coefficient);
}

/// Requires that b divides a.
[[nodiscard, gnu::noinline]] inline formula exact_quotient(formula a, const formula& b) {
  formula quotient = take_quotient(a, b);
  if (!a.empty()) throw intractable{};
  return quotient;
}

}  // namespace veriroot::detail
VERIROOT_LEAN_END

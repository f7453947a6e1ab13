// The equations of a problem as polynomials in unknowns, each of which is a variable, its exponential, sine or cosine.
#pragma once

#include <numeric>
#include <vector>
#include <veriroot/algebra/forms.hpp>
#include <veriroot/elimination/constants.hpp>
#include <veriroot/elimination/monomials.hpp>
#include <veriroot/expression/problem.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// Formulas in which the sine and the cosine of a sum are multiplied out.
class wave_products final : public expander {
 public:
  explicit wave_products(algebra& rules) : expander(rules, {}) {}

 private:
  [[nodiscard]] formula tidied(const formula& a) override { return a; }
  [[nodiscard]] formula power(const formula& a, small_fraction exponent) override { return ring.power(a, exponent); }
  [[nodiscard]] std::optional<int> sign(const formula& a) override { return ring.sign(a); }

  [[nodiscard]] formula function(op kind, int parameter, const formula& a, const formula& b,
                                 const formula& c) override {
    constexpr std::int64_t most_bits = 3;
    if (kind == op::exp) return ring.exp(a);
    if (kind != op::sin && kind != op::cos) return ring.call(kind, a, parameter, b, c);
    formula sine;
    formula cosine = formula_of(1);
    for (const summand& each : a) {
      const maybe_fraction small = each.coefficient.within(most_bits);
      const std::int64_t count = small && small->denominator == 1 && !each.powers.empty() ? small->numerator : 1;
      const formula angle = formula_of(each.coefficient / count, each.powers);
      const formula s = scaled(ring.wave(op::sin, angle), count < 0 ? -1 : 1);
      const formula k = ring.wave(op::cos, angle);
      for (std::int64_t turn = 0; turn < std::abs(count); ++turn) {
        formula next = plus(times(sine, k), times(cosine, s));
        cosine = plus(times(cosine, k), times(sine, s), -1);
        sine = std::move(next);
      }
    }
    return kind == op::sin ? sine : cosine;
  }
};

/// The values of the unknowns at a solution of the problem are a zero of every polynomial. It may throw `intractable`.
class polynomial_system {
 public:
  /// x, exp(rate x), sin x or cos x of one variable x. A cosine directly follows its sine.
  struct unknown {
    op kind = op::variable;
    std::size_t variable = 0;
    small_fraction rate{1, 1};
  };
  /// The product of the three. Several may have the same monomial.
  struct part {
    big_integer whole;
    std::uint32_t monomial = 0;
    buffer<irrational> factors{};
  };

  monomial_index monomials;
  buffer<unknown> unknowns;
  buffer<buffer<part>> equations;

  explicit polynomial_system(const problem& task) {
    graph nodes = task.nodes;
    algebra ring(nodes);
    wave_products symbols(ring);
    buffer<formula> sums;
    for (const node_id id : task.equations) {
      if (nodes[id].is_uncertain) throw intractable{};
      formula sum = ring.expanded(symbols.of(id));
      if (has_denominator(nodes, sum)) sum = ring.numerator(sum);
      for (const summand& each : sum) {
        for (const atom_power& power : each.powers) {
          if (!nodes[power.atom].is_constant) enter(nodes, power);
        }
      }
      if (!sum.empty()) sums.push_back(std::move(sum));
    }
    for (std::size_t j = 0; j < unknowns.size(); ++j) {
      if (unknowns[j].kind != op::sin) continue;
      const auto square = [&](std::size_t k) { return monomials.number_of(exponents::of_unknown(k, 2)); };
      equations.push_back({});
      for (const std::uint32_t each : {square(j), square(j + 1), 0U})
        equations.back().push_back({each == 0 ? -1 : 1, each});
    }
    if (equations.size() + sums.size() < unknowns.size()) throw intractable{};
    for (const formula& sum : sums) equations.push_back(without_fractions(ring, sum));
  }

  /// Holds the unknown wherever the variables lie in x.
  [[nodiscard]] interval<double> range(std::size_t j, const box<double>& x) const {
    const interval<double> scaled = x[unknowns[j].variable] * range_of(unknowns[j].rate);
    return unknowns[j].kind == op::variable ? scaled : apply(unknowns[j].kind, 0, scaled, scaled, scaled);
  }

  /// Adds boxes that hold every point of x at which the unknowns from number j on lie in `values`.
  void add_preimages(const box<double>& values, box<double> x, std::vector<box<double>>& list,  // NOLINT(*-recursion)
                     std::size_t j = 0) const {
    constexpr double most_boxes = 1 << 16;
    if (j == unknowns.size()) return list.push_back(std::move(x));
    const unknown& own = unknowns[j];
    const interval<double> side = x[own.variable];
    const interval<double> half_turn = pi.enclose<double>();
    interval<double> first = own.kind == op::exp ? log(values[j]) / range_of(own.rate) : values[j];
    interval<double> turns;
    if (own.kind == op::sin) {
      // A point of the unit circle has the angle of its opposite plus pi, which keeps it away from the cut.
      const bool is_left = values[j + 1].upper() < 0;
      first = is_left ? atan2(-values[j], -values[j + 1]) + half_turn : atan2(values[j], values[j + 1]);
      turns = (side - first) / (2 * half_turn);
    }
    if (turns.is_empty()) return;
    if (!(mag(turns) + static_cast<double>(list.size()) < most_boxes)) throw intractable{};
    for (auto k = static_cast<int>(std::ceil(turns.lower())); k <= turns.upper(); ++k) {
      heed_limits(64);
      x[own.variable] = intersect(side, first + 2 * k * half_turn);
      if (!x[own.variable].is_empty()) add_preimages(values, x, list, j + (own.kind == op::sin ? 2 : 1));
    }
  }

 private:
  [[nodiscard]] static bool has_denominator(const graph& nodes, const formula& sum) {
    bool found = false;
    for (const summand& each : sum) {
      for (const auto& [atom, exponent] : each.powers)
        found = found || (exponent.numerator < 0 && !nodes[atom].is_constant && nodes[atom].kind != op::exp);
    }
    return found;
  }

  /// The number of an atom's unknown, which is entered if it is new.
  [[nodiscard]] std::size_t place_of(const graph& nodes, node_id atom) {
    const op kind = nodes[atom].kind;
    const node& argument = nodes[kind == op::exp || kind == op::sin || kind == op::cos ? nodes.operand(atom, 0) : atom];
    if (argument.kind != op::variable) throw intractable{};
    const auto variable = static_cast<std::size_t>(argument.parameter);
    for (std::size_t j = 0; j < unknowns.size(); ++j) {
      if (unknowns[j].kind == kind && unknowns[j].variable == variable) return j;
    }
    unknowns.push_back({kind == op::cos ? op::sin : kind, variable, {kind == op::exp ? 0 : 1, 1}});
    if (unknowns.back().kind == op::sin) unknowns.push_back({op::cos, variable});
    if (unknowns.size() > exponents::most_unknowns) throw intractable{};
    return unknowns.size() - (kind == op::sin ? 2 : 1);
  }

  /// An exponential's rate becomes the greatest common divisor of its exponents.
  void enter(const graph& nodes, const atom_power& power) {
    const std::size_t j = place_of(nodes, power.atom);
    small_fraction& rate = unknowns[j].rate;
    if (unknowns[j].kind != op::exp) return;
    const auto [top, bottom] = power.exponent;
    rate = checked_exponent(
        small_fraction{(top < 0 ? -1 : 1) * std::gcd(rate.numerator, top), std::lcm(rate.denominator, bottom)});
  }

  static void add_factors(const algebra& ring, const atom_power& power, buffer<irrational>& factors) {
    constexpr std::int64_t most_copies = 16;
    const auto [count, root] = power.exponent;
    const op kind = ring.nodes[power.atom].kind;
    const bool is_call = kind == op::exp || kind == op::sin || kind == op::cos;
    const maybe_fraction argument = ring.nodes.fraction(is_call ? ring.nodes.operand(power.atom, 0) : power.atom);
    if (!argument) throw intractable{};
    if (kind == op::exp) return factors.push_back({kind, rational(*argument) * power.exponent});
    if (root != (is_call ? 1 : 2) || count < 0 || count > most_copies) throw intractable{};
    for (std::int64_t k = 0; k < count; ++k) factors.push_back({is_call ? kind : op::sqrt, *argument});
  }

  [[nodiscard]] buffer<part> without_fractions(algebra& ring, const formula& sum) {
    big_integer common = 1;
    for (const summand& each : sum) common = common * rational(common, each.coefficient.bottom).bottom;
    buffer<part> parts;
    for (const summand& each : sum) {
      exponents powers;
      buffer<irrational> factors;
      for (const atom_power& power : each.powers) {
        if (ring.nodes[power.atom].is_constant) {
          add_factors(ring, power, factors);
          continue;
        }
        const std::size_t j = place_of(ring.nodes, power.atom);
        const maybe_fraction count = (rational(power.exponent) / unknowns[j].rate).within(exponent_bits);
        if (!count || count->denominator != 1) throw intractable{};
        powers = powers * exponents::of_unknown(j, count->numerator);
      }
      parts.push_back({each.coefficient.top * divide(common, each.coefficient.bottom).first,
                       monomials.number_of(powers), std::move(factors)});
    }
    return parts;
  }
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

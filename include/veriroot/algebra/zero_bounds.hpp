// A box that holds every zero of a polynomial system that has finitely many, complex ones too.
#pragma once

#include <veriroot/algebra/forms.hpp>
#include <veriroot/algebra/ideal.hpp>
#include <veriroot/expression/problem.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// The monomials that no leading monomial of an ideal divides. If they are finitely many, let v be their values at a
/// zero. The members rewrite each x_j v_i as a combination of them, so M_j v = x_j v for a matrix M_j. One of them is
/// 1, so v is not 0, and |x_j| is at most the spectral radius of M_j.
class staircase {
 public:
  template <class Coefficient>
  staircase(const ideal<Coefficient>& basis, std::size_t unknowns) {
    constexpr std::size_t most_steps = 256;
    const auto enter = [&](const exponents& powers) {
      if (basis.divisor_of(powers) == nullptr && place_of(powers, steps_) == steps_.size()) steps_.push_back(powers);
    };
    enter({});
    for (std::size_t i = 0; i < steps_.size(); ++i) {  // NOLINT(modernize-loop-convert): the list grows.
      for (std::size_t j = 0; j < unknowns; ++j) enter(steps_[i].moved({}, variable(j)));
      if (steps_.size() > most_steps) throw intractable{};
    }
  }

  /// Holds x_j at every zero. The radius of M is the k-th root of that of M^k, which is at most that of |M^k|.
  [[nodiscard]] interval<double> side(const ideal<big_integer>& basis, std::size_t j) {
    constexpr std::size_t most_products = 1 << 21;
    const std::size_t size = steps_.size();
    if (size == 0) return interval<double>::empty();
    buffer<row> m;
    for (const exponents& step : steps_) m.push_back(rewritten(basis, step.moved({}, variable(j)), 0));
    interval<double> best = radius_bound(m);
    for (int power = 2; power <= 16 && size * size * size <= most_products; power *= 2) {
      buffer<row> square(size, row(size));
      for (std::size_t i = 0; i < size * size; ++i) add(square[i / size], m[i / size][i % size], m[i % size]);
      m = std::move(square);
      best = intersect(best, hull(interval<double>(), rootn(radius_bound(m), power)));
    }
    return hull(best, -best);
  }

 private:
  using row = buffer<interval<double>>;

  [[nodiscard]] static exponents variable(std::size_t j) {
    exponents result{{}, 1};
    result.of[j] = 1;
    return result;
  }

  [[nodiscard]] static std::size_t place_of(const exponents& powers, const buffer<exponents>& list) {
    heed_limits(list.size());
    std::size_t place = 0;
    while (place < list.size() && list[place] != powers) ++place;
    return place;
  }

  [[gnu::noinline]] static void add(row& sum, const interval<double>& weight, const row& other) {
    if (weight == interval<double>()) return;
    heed_limits(8 * sum.size());
    for (std::size_t k = 0; k < sum.size(); ++k) sum[k] += weight * other[k];
  }

  /// The monomial as a combination of the steps. Each member trades it for monomials that precede it.
  [[nodiscard]] row rewritten(const ideal<big_integer>& basis, const exponents& powers,
                              int depth) {  // NOLINT(*-recursion)
    constexpr int deepest = 500;
    if (depth > deepest) throw intractable{};
    if (const std::size_t place = place_of(powers, known_); place < known_.size()) return rows_[place];
    row sum(steps_.size());
    if (const ideal_member<big_integer>* g = basis.divisor_of(powers)) {
      const big_integer& lead = g->front().coefficient;
      for (std::size_t k = 1; k < g->size(); ++k) {
        const fraction share{(*g)[k].coefficient * -lead.sign(), abs(lead)};
        const interval<double> weight =
            from_ends<double>(codec<double>::write(share, rounding::down), codec<double>::write(share, rounding::up));
        add(sum, weight, rewritten(basis, (*g)[k].powers.moved(g->front().powers, powers), depth + 1));
      }
    } else {
      sum[place_of(powers, steps_)] = 1;
    }
    known_.push_back(powers);
    rows_.push_back(sum);
    return sum;
  }

  /// From 0 to the largest (|M| w)_i / w_i, which for any w > 0 is at least the spectral radius (Collatz and Wielandt).
  [[nodiscard]] static interval<double> radius_bound(const buffer<row>& m) {
    constexpr int rounds = 24;
    interval<double> best = interval<double>::at_least(0);
    buffer<double> w(m.size(), 1);
    for (int round = 0; round < rounds; ++round) {
      heed_limits(8 * m.size() * m.size());
      row image(m.size());
      interval<double> ratio;
      for (std::size_t i = 0; i < m.size(); ++i) {
        for (std::size_t k = 0; k < m.size(); ++k) image[i] += abs(m[i][k]) * w[k];
        ratio = hull(ratio, image[i] / w[i]);
      }
      best = intersect(best, ratio);
      for (std::size_t i = 0; i < m.size(); ++i) {
        const double next = std::sqrt(w[i]) * std::sqrt(image[i].upper() / (best.upper() + 1e-300));
        if (next > 1e-280 && next < 1e280) w[i] = next;
      }
    }
    return best;
  }

  buffer<exponents> steps_;
  buffer<exponents> known_;
  buffer<row> rows_;  ///< By entry of `known_`.
};

/// A polynomial in the variables, with its denominators cleared.
[[nodiscard]] inline ideal_member<big_integer> integer_polynomial(const graph& nodes, const formula& sum) {
  big_integer common = 1;
  for (const summand& each : sum) common = common * rational(common, each.coefficient.bottom).bottom;
  ideal_member<big_integer> terms;
  for (const summand& each : sum) {
    exponents powers;
    for (const auto& [atom, exponent] : each.powers) {
      const bool fits = exponent.numerator > 0 && powers.degree + exponent.numerator <= exponents::highest_degree;
      if (nodes[atom].kind != op::variable || exponent.denominator != 1 || !fits) throw intractable{};
      powers.degree += powers.of[static_cast<std::size_t>(nodes[atom].parameter)] = std::uint8_t(exponent.numerator);
    }
    std::size_t place = 0;
    while (place < terms.size() && powers.precedes(terms[place].powers)) ++place;
    terms.insert(place, {powers, each.coefficient.top * divide(common, each.coefficient.bottom).first});
  }
  return terms;
}

/// It holds every zero of the equations. A run modulo a prime first shows cheaply whether there is a bound, and which
/// steps lead to it.
[[nodiscard]] inline box<double> zero_bounds(const problem& task) {
  const std::size_t n = task.variables.size();
  if (n > exponents::most_variables) throw intractable{};
  graph nodes = task.nodes;
  algebra ring(nodes);
  forms symbols(ring);
  buffer<ideal_member<big_integer>> equations;
  buffer<ideal_member<residue>> images;
  for (const node_id id : task.equations) {
    const formula sum = ring.numerator(symbols.of(id));
    if (sum.empty()) continue;
    equations.push_back(integer_polynomial(nodes, sum));
    images.push_back({});
    for (ideal_term<big_integer> each : equations.back()) {
      const bool is_negative = each.coefficient.is_negative();
      const residue size{each.coefficient.divide_by(residue::prime)};
      images.back().push_back({each.powers, is_negative ? -size : size});
    }
  }
  ideal<residue> rehearsal;
  rehearsal.complete(images);
  static_cast<void>(staircase(rehearsal, n));
  ideal<big_integer> basis;
  basis.trace = rehearsal.trace;
  basis.complete(equations);
  staircase steps(basis, n);
  box<double> bounds(n);
  for (std::size_t j = 0; j < n; ++j) bounds[j] = steps.side(basis, j);
  return bounds;
}

}  // namespace veriroot::detail
VERIROOT_LEAN_END

// Powers and functions of formulas. Each result equals the operation wherever that is defined.
#pragma once

#include <array>
#include <cmath>
#include <optional>
#include <veriroot/algebra/formula.hpp>
#include <veriroot/expression/monomial.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// It makes an atom of whatever it cannot multiply out. Equal formulas give one node, and so one atom. Unequal ones
/// may too, if their values are the same.
class algebra {
 public:
  graph& nodes;

  explicit algebra(graph& target) : nodes(target), pi_(nodes.number(veriroot::pi)) {}

  [[nodiscard]] formula pi_times(const rational& share) const { return scaled(formula_of_atom(pi_), share); }

  [[nodiscard, gnu::noinline]] node_id node_of(const formula& a) {  // NOLINT(misc-no-recursion)
    buffer<term> terms;
    for (const summand& each : a) {
      const formula exponent = exponent_of(each.powers);
      node_id product = exponent.empty() ? graph::one : nodes.function(op::exp, node_of(exponent));
      for (const auto& [atom, power] : each.powers) {
        if (!is_exponential(atom))
          product = nodes.multiply(product, nodes.general_power(atom, nodes.number(power), true));
      }
      terms.push_back({detail::node_of(nodes, each.coefficient), product});
    }
    return collected_sum(nodes, graph::zero, terms);
  }

  [[nodiscard]] bool is_exponential(node_id atom) const { return nodes[atom].kind == op::exp; }

  /// The logarithm of the exponentials in a product.
  [[nodiscard, gnu::noinline]] formula exponent_of(const power_product& product) const {
    formula sum;
    for (const atom_power& each : product) {
      if (is_exponential(each.atom)) add_multiple(sum, operands_[each.atom], each.exponent);
    }
    return sum;
  }

  /// Holds a power of a member of `base`, where that is defined.
  [[nodiscard, gnu::noinline]] static interval<double> power_range(const interval<double>& base,
                                                                   small_fraction exponent) {
    const op kind = exponent.denominator == 1 ? op::power : op::real_power;
    return apply(kind, static_cast<int>(exponent.numerator), base, range_of(exponent), base);
  }

  /// It is the whole line unless the atom is a constant.
  [[nodiscard]] interval<double> range(const atom_power& x) const {
    const interval<double> value = power_range(nodes[x.atom].range, x.exponent);
    return nodes[x.atom].is_constant && !value.is_empty() ? value : interval<double>::entire();
  }

  /// The sign of a constant formula, if it is proven.
  [[nodiscard, gnu::noinline]] std::optional<int> sign(const formula& a) {
    if (is_number(a)) return a.empty() ? 0 : a[0].coefficient.top.sign();
    const node_id id = node_of(a);
    if (nodes.is_nonzero_constant(id)) return nodes[id].range.lower() > 0 ? 1 : -1;
    return nodes[id].is_constant && numerator(a).empty() ? std::optional(0) : std::nullopt;
  }

  /// The same, with the whole part of each positive power of a sum multiplied out, and of each power of a number.
  [[nodiscard, gnu::noinline]] formula expanded(const formula& a) {  // NOLINT(misc-no-recursion)
    formula result;
    for (const summand& each : a) {
      formula part = formula_of(each.coefficient, each.powers);
      bool has_changed = false;
      for (const auto& [atom, exponent] : each.powers) {
        const std::int64_t rest = exponent.numerator % exponent.denominator;
        const std::int64_t whole = exponent.numerator / exponent.denominator - (rest < 0 ? 1 : 0);
        if (!is_base(atom) || whole == 0 || (whole < 0 && !is_number(bases_[atom]))) continue;
        part = times(times(part, formula_of_atom(atom, {-whole, 1})), whole_power(bases_[atom], whole));
        has_changed = true;
      }
      add_multiple(result, has_changed ? expanded(part) : part);
    }
    return result;
  }

  /// The formula times a product that is not 0, multiplied out. So it is 0 exactly where the formula is.
  [[nodiscard, gnu::noinline]] formula numerator(formula a) {
    for (int round = 0; round < 4; ++round) {
      power_product below = content_of(a);
      below.erase_if([](const atom_power& each) { return each.exponent.numerator > 0; });
      if (round > 0 && below.empty()) break;
      a = expanded(scaled(a, 1, over({}, below)));
    }
    return a;
  }

  /// The same value over a common denominator, from which the sums that divide the numerator are cancelled.
  [[nodiscard, gnu::noinline]] formula simplified(const formula& a) {
    power_product content = content_of(a);
    formula top = expanded(scaled(a, 1, over({}, content)));
    if (top.empty()) return top;
    for (const atom_power& each : power_product(content)) {
      while (is_base(each.atom) && bases_[each.atom].size() > 1 && exponent_in(content, each.atom).numerator < 0) {
        formula rest = top;
        formula quotient = take_quotient(rest, bases_[each.atom]);
        if (!rest.empty()) break;
        top = std::move(quotient);
        content = times(content, power_product(1, {each.atom}));
      }
    }
    return expanded(scaled(top, 1, content));
  }

  [[nodiscard, gnu::noinline]] formula power(const formula& a, small_fraction exponent) {
    constexpr std::int64_t largest_expansion = 256;
    const bool is_whole = exponent.denominator == 1;
    if (a.empty() && exponent.numerator > 0) return {};
    if (a.empty()) throw intractable{};
    if (is_whole && (a.size() == 1 || (exponent.numerator >= 0 && exponent.numerator <= largest_expansion))) {
      return whole_power(a, exponent.numerator);
    }
    // (c b)^q = c^q b^q holds for c > 0, and for any c if q is whole.
    const rational size = a[0].coefficient * (is_whole ? 1 : a[0].coefficient.top.sign());
    const formula unit = scaled(a, rational(1) / size);
    const power_product base = !is_whole && takes_roots(unit) ? unit[0].powers : power_product(1, {base_atom(unit)});
    const formula rest = formula_of(1, times({}, base, exponent));
    if (is_whole) return times(whole_power(formula_of(size), exponent.numerator), rest);
    return times(expanded(formula_of(1, times({}, primes_of(size), exponent))), rest);
  }

  /// The exponential of a sum is the product of those of its summands.
  [[nodiscard, gnu::noinline]] formula exp(const formula& a) {
    formula result = formula_of(1);
    for (const summand& each : a) {
      const maybe_fraction fits = each.coefficient.within(exponent_bits - 8);
      const small_fraction exponent = fits ? *fits : small_fraction{each.coefficient.top.sign(), 1};
      const node_id first = each.powers.size() == 1 ? each.powers[0].atom : graph::one;
      if (fits && nodes[first].kind == op::log && each.powers[0].exponent == small_fraction{1, 1}) {
        result = times(result, power(formula(operands_[first]), exponent));
      } else {
        result = times(result, power(call(op::exp, formula_of(each.coefficient / exponent, each.powers)), exponent));
      }
    }
    return result;
  }

  /// The logarithm of a product of positive factors is the sum of theirs.
  [[nodiscard, gnu::noinline]] formula log(const formula& a) {
    bool is_positive = a.size() == 1 && a[0].coefficient.top.sign() > 0;
    for (std::size_t k = 0; is_positive && k < a[0].powers.size(); ++k)
      is_positive = is_positive_atom(a[0].powers[k].atom);
    if (!is_positive) return call(op::log, a);
    formula sum = exponent_of(a[0].powers);
    for (const auto& [atom, exponent] : times(a[0].powers, primes_of(a[0].coefficient))) {
      if (!is_exponential(atom)) add_multiple(sum, call(op::log, formula_of_atom(atom)), exponent);
    }
    return sum;
  }

  /// Sine or cosine, which are exact at the multiples of pi / 12.
  [[nodiscard, gnu::noinline]] formula wave(op kind, const formula& a) {
    const maybe_fraction twelfths = as_exponent(times(scaled(a, 12), formula_of_atom(pi_, {-1, 1})));
    if (!twelfths || twelfths->denominator != 1) return call(kind, a);
    const std::int64_t turn = (twelfths->numerator % 24 + (kind == op::cos ? 30 : 24)) % 24;
    // Four times the sines of 0, pi / 12, ... pi / 2, as two signed square roots.
    constexpr std::array<std::array<int, 2>, 7> roots{{{0, 0}, {6, -2}, {4, 0}, {8, 0}, {12, 0}, {6, 2}, {16, 0}}};
    formula sum;
    for (const int square : roots[static_cast<std::size_t>(6 - std::abs(turn % 12 - 6))]) {
      add_multiple(sum, power(formula_of(std::abs(square)), {1, 2}),
                   small_fraction{(square < 0) == (turn < 12) ? -1 : 1, 4});
    }
    return sum;
  }

  /// An angle within (-pi / 2, pi / 2) is the arctangent of a if its sine is a times its cosine.
  [[nodiscard, gnu::noinline]] formula atan(const formula& a) {
    formula result = call(op::atan, a);
    if (result.size() != 1 || result[0].powers.empty()) return result;
    const interval<double> twelfths = range(result[0].powers[0]) * 12 / nodes[pi_].range;
    const double guess = std::floor(twelfths.upper());
    if (!(std::abs(guess) < 6) || guess < twelfths.lower()) return result;
    formula angle = pi_times(rational(static_cast<std::int64_t>(guess)) / 12);
    return numerator(plus(times(a, wave(op::cos, angle)), wave(op::sin, angle), -1)).empty() ? angle : result;
  }

  /// The operation as an atom. Operands that it does not take are ignored.
  [[nodiscard, gnu::noinline]] formula call(op kind, const formula& a, int parameter = 0, const formula& b = {},
                                            const formula& c = {}) {
    const node_id first = node_of(a);
    const node_id second = node_of(b);
    const node_id id = nodes.make(kind, parameter, first, second, node_of(c));
    if (const maybe_fraction value = nodes.fraction(id)) return formula_of(*value);
    operands_.resize(nodes.size());
    if (operands_[id].empty()) operands_[id] = a;
    return formula_of_atom(id);
  }

 private:
  [[nodiscard]] bool is_base(node_id atom) const { return atom < bases_.size() && !bases_[atom].empty(); }

  [[nodiscard]] bool is_positive_atom(node_id atom) const {
    return is_exponential(atom) || (nodes[atom].is_constant && nodes[atom].range.lower() > 0);
  }

  /// Whether a formula that is not negative is a product of atoms that are not. All of them must be positive, but for
  /// one whose sign shows in its power.
  [[nodiscard]] bool takes_roots(const formula& a) const {
    if (a.size() != 1 || a[0].coefficient.top.sign() < 0) return false;
    int doubts = 0;
    for (const auto& [atom, exponent] : a[0].powers) {
      if (!is_positive_atom(atom)) doubts += exponent.numerator % 2 != 0 || exponent.denominator != 1 ? 1 : 2;
    }
    return doubts <= 1;
  }

  /// A sum may fold into one of its own atoms. That stays a plain atom, or its expansion would never end.
  [[nodiscard, gnu::noinline]] node_id base_atom(const formula& a) {
    const node_id id = node_of(a);
    bool is_fresh = !is_base(id) && (is_number(a) || !nodes[id].is_fraction);
    for (const summand& each : a) is_fresh = is_fresh && (each.powers.empty() || each.powers.back().atom < id);
    if (is_exponential(id) || nodes[id].kind == op::variable) throw intractable{};
    bases_.resize(nodes.size());
    if (is_fresh) bases_[id] = a;
    return id;
  }

  /// A negative exponent requires one summand.
  [[nodiscard, gnu::noinline]] static formula whole_power(const formula& a, std::int64_t exponent) {
    formula base = exponent < 0 ? formula_of(rational(1) / a[0].coefficient, over({}, a[0].powers)) : a;
    formula result = formula_of(1);
    for (exponent = std::abs(exponent); exponent != 0; exponent /= 2) {
      if (exponent % 2 != 0) result = times(result, base);
      if (exponent > 1) base = times(base, base);
    }
    return result;
  }

  /// A positive number as a product of the small primes, and of what is left above and below the stroke.
  [[nodiscard, gnu::noinline]] power_product primes_of(const rational& x) {
    constexpr std::int64_t largest_tried = 256;
    power_product product;
    for (const std::int64_t way : {1, -1}) {
      big_integer rest = way > 0 ? x.top : x.bottom;
      const auto enter = [&](const big_integer& factor, std::int64_t count) {
        product = times(product, power_product(1, {base_atom(formula_of({factor, 1}))}), {way * count, 1});
      };
      for (std::int64_t prime = 2; prime < largest_tried && rest.bit_length() > 1; ++prime) {
        for (big_integer part = rest; part.divide_by(static_cast<big_integer::limb>(prime)) == 0; rest = part) {
          enter(prime, 1);
        }
      }
      const big_integer root = integer_sqrt(rest);
      if (rest.bit_length() > 1) enter(root * root == rest ? root : rest, root * root == rest ? 2 : 1);
    }
    return product;
  }

  node_id pi_;
  buffer<formula> operands_;  ///< By atom that is a call: its first operand.
  buffer<formula> bases_;     ///< By atom that stands for a formula: that formula.
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

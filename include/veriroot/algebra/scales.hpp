// Formulas in a small positive t, their leading terms, and bounds on what follows those.
#pragma once

#include <veriroot/algebra/algebra.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// A formula is `coefficient` times `scale`, and smaller terms. Over the scale, all of it lies in `range`.
struct leading_term {
  power_product scale;
  formula coefficient;
  interval<double> range;
  bool is_exact = true;  ///< The coefficient has no remainder.
};

/// Each statement holds for every t in (0, reach]. A scale is a product of powers of t, of l = -log t, and of
/// exponentials that grow or decay, so it is positive. A remainder is an atom that stands for some function of t whose
/// range is known.
class scales {
 public:
  const node_id t;
  const node_id l;

  /// The atoms are variables from number `first_variable` on. Requires 0 < reach <= 1/4, so that l > 1.
  scales(algebra& rules, std::size_t first_variable, double reach)
      : t(rules.nodes.variable(first_variable)),
        l(rules.nodes.variable(first_variable + 1)),
        ring_(rules),
        first_remainder_(first_variable + 2),
        least_l_((-log(interval<double>(reach))).lower()) {}

  /// Requires a range that is not empty.
  [[nodiscard, gnu::noinline]] formula remainder(const interval<double>& range) {
    ranges_.push_back(range);
    return formula_of_atom(ring_.nodes.variable(first_remainder_ + ranges_.size() - 1));
  }

  [[nodiscard, gnu::noinline]] power_product scale_of(const summand& x) const {
    power_product scale = x.powers;
    scale.erase_if([&](const atom_power& each) { return !is_scale(each.atom); });
    return scale;
  }

  /// Whether a scale seems to tend to infinity. No bound rests on it.
  [[nodiscard, gnu::noinline]] bool grows(const power_product& scale) const {  // NOLINT(misc-no-recursion)
    const formula exponent = ring_.exponent_of(scale);
    if (!exponent.empty()) return lead_of(exponent).range.upper() > 0;
    const std::int64_t order = exponent_in(scale, t).numerator;
    return order != 0 ? order < 0 : exponent_in(scale, l).numerator > 0;
  }

  /// The largest scale in a formula that is not 0.
  [[nodiscard, gnu::noinline]] power_product largest(const formula& a) const {  // NOLINT(misc-no-recursion)
    heed_limits(128 * a.size());
    power_product best = scale_of(a[0]);
    for (const summand& each : a) {
      power_product own = scale_of(each);
      if (compare(own, best) != 0 && grows(over(own, best))) best = std::move(own);
    }
    return best;
  }

  /// The part of a formula that has this scale, without it.
  [[nodiscard, gnu::noinline]] formula coefficient_of(const formula& a, const power_product& scale) const {
    formula part = a;
    part.erase_if([&](const summand& each) { return compare(scale_of(each), scale) != 0; });
    return scaled(part, 1, over({}, scale));
  }

  [[nodiscard]] bool is_exact(const formula& a) const {
    for (const summand& each : a) {
      for (const atom_power& part : each.powers) {
        if (is_remainder(part.atom)) return false;
      }
    }
    return true;
  }

  /// Holds the formula over a scale. Any scale is valid.
  [[nodiscard, gnu::noinline]] interval<double> range(const formula& a,  // NOLINT(misc-no-recursion)
                                                      const power_product& scale = {}) const {
    heed_limits(512 * a.size());
    interval<double> sum;
    for (const summand& each : a) {
      interval<double> product = each.coefficient.range() * bound(over(scale_of(each), scale));
      for (const atom_power& part : each.powers) {
        if (!is_scale(part.atom)) product *= is_remainder(part.atom) ? remainder_range(part) : ring_.range(part);
      }
      sum += product;
    }
    return sum.is_empty() ? interval<double>::entire() : sum;
  }

  [[nodiscard, gnu::noinline]] leading_term lead_of(const formula& a) const {  // NOLINT(misc-no-recursion)
    if (a.empty()) return {};
    leading_term lead{largest(a), {}, {}};
    lead.coefficient = coefficient_of(a, lead.scale);
    lead.range = range(a, lead.scale);
    lead.is_exact = is_exact(lead.coefficient);
    return lead;
  }

 private:
  [[nodiscard]] bool is_scale(node_id atom) const {
    return atom == t || atom == l || (ring_.is_exponential(atom) && !ring_.nodes[atom].is_constant);
  }
  [[nodiscard]] bool is_remainder(node_id atom) const {
    return ring_.nodes[atom].kind == op::variable && atom != t && atom != l;
  }
  [[nodiscard]] interval<double> remainder_range(const atom_power& x) const {
    const auto number = static_cast<std::size_t>(ring_.nodes[x.atom].parameter) - first_remainder_;
    return algebra::power_range(ranges_[number], x.exponent);
  }

  /// Holds t^p l^m exp(P). Its logarithm is m log l - p l + P, with l at least `least_l_`. Unless the scale is 1
  /// the bound holds 0 too, so the range of a formula holds that of its leading coefficient, which series rely on.
  [[nodiscard, gnu::noinline]] interval<double> bound(const power_product& scale) const {  // NOLINT(misc-no-recursion)
    using number = interval<double>;
    if (scale.empty()) return 1;
    const number p = range_of(exponent_in(scale, t));
    const number m = range_of(exponent_in(scale, l));
    const formula exponent = ring_.exponent_of(scale);
    number logarithm = number::entire();
    if (exponent.empty()) {
      // It is greatest at l = m / p, and falls from there on.
      const number peak = p.lower() > 0 ? max(least_l_, m / p) : least_l_;
      if (p.lower() > 0 || (p.lower() == 0 && m.upper() <= 0)) logarithm = m * log(peak) - p * peak;
    } else {
      // With P <= -a t^-k and log l <= l, it is at most s l - a exp(k l), which falls once its derivative is negative.
      const leading_term lead = lead_of(exponent);
      const number k = -range_of(exponent_in(lead.scale, t));
      const bool is_power = ring_.exponent_of(lead.scale).empty() && exponent_in(lead.scale, l).numerator >= 0;
      if (!is_power || !(k.lower() > 0) || !(lead.range.upper() < 0)) return number::at_least(0);
      const number s = max(m, number()) - min(p, number());
      const number decay = -lead.range.upper() * exp(k * least_l_);
      if ((k * decay - s).lower() >= 0) logarithm = s * least_l_ - decay;
    }
    return hull(number(), exp(logarithm));
  }

  algebra& ring_;
  std::size_t first_remainder_;
  interval<double> least_l_;
  buffer<interval<double>> ranges_;  ///< By remainder.
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

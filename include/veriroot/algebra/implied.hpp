// The exact proof that a formula is 0 wherever some others are.
#pragma once

#include <veriroot/algebra/forms.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// Formulas that are 0 at one point, where every node that they come from is defined. It may throw `intractable`.
class vanishing_formulas {
 public:
  /// Requires that p is 0 at the point.
  void add(const formula& p) {
    formula rest = remainder(p, false);
    if (!rest.empty()) known_.push_back(std::move(rest));
  }

  /// Whether p is a sum of multiples of the others, and so is 0 too.
  [[nodiscard]] bool imply(const formula& p) const { return remainder(p, false).empty() || remainder(p, true).empty(); }

  /// A formula with the same value as p at the point.
  [[nodiscard]] formula reduced(const formula& p) const { return remainder(p, false); }

 private:
  /// p less multiples of the known formulas. Each factor is a number; or with `divides` a product of positive powers
  /// of atoms, which has a value since both terms that it comes from have one.
  [[nodiscard]] formula remainder(formula p, bool divides) const {
    constexpr int most_steps = 1024;
    for (int step = 0; !p.empty() && step < most_steps; ++step) {
      const formula* divisor = nullptr;
      power_product factor;
      for (std::size_t k = 0; k < known_.size() && divisor == nullptr; ++k) {
        if (!divides && compare(p[0].powers, known_[k][0].powers) != 0) continue;
        factor = over(p[0].powers, known_[k][0].powers);
        divisor = &known_[k];
        for (const atom_power& each : factor) divisor = each.exponent.numerator > 0 ? divisor : nullptr;
      }
      if (divisor == nullptr) break;
      add_multiple(p, *divisor, p[0].coefficient / (*divisor)[0].coefficient * -1, factor);
    }
    return p;
  }

  buffer<formula> known_;  ///< No two have the same leading product.
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

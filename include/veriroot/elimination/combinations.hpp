// Combinations of polynomial equations, each with a bound on its size at the zeros in a box.
#pragma once

#include <cmath>
#include <veriroot/elimination/polynomial_system.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// A polynomial times a monomial. The equations are numbered first, and then what the recipes give.
struct multiple {
  std::uint32_t member = 0;
  exponents factor;
};

/// A hint for one more polynomial: start with a multiple, cancel the leading term of each further one, and keep these
/// monomials, of which the first leads. A wrong one gives a useless polynomial, never a false one.
struct recipe {
  buffer<multiple> steps;
  buffer<std::uint32_t> support;
};

/// An upper bound share * 2^exponent of a size, whose range has no end. It holds in any rounding mode.
struct ceiling {
  double share = 0;
  std::int64_t exponent = 0;

  /// Above |x| 2^scale.
  [[nodiscard]] static ceiling of(const big_integer& x, std::int64_t scale) {
    const limb_list& limbs = x.limbs();
    if (limbs.empty()) return {};
    const double below = limbs.size() > 1 ? static_cast<double>(limbs[limbs.size() - 2]) + 1 : 0;
    return above(static_cast<double>(limbs.back()) + 0x1p-64 * below,
                 64 * static_cast<std::int64_t>(limbs.size() - 1) + scale);
  }
  /// Requires a finite x, which is no more than a few rounding errors below the size.
  [[nodiscard, gnu::noinline]] static ceiling above(double x, std::int64_t scale) {
    if (!(x < 1e308)) throw intractable{};
    int shift = 0;
    const double share = std::frexp(x, &shift) * (1 + 0x1p-48);
    return {share, share == 0 ? 0 : scale + shift};
  }
  friend ceiling operator*(const ceiling& a, const ceiling& b) {
    return above(a.share * b.share, a.exponent + b.exponent);
  }
  friend ceiling operator+(const ceiling& a, const ceiling& b) {
    if (a.share == 0 || b.share == 0) return a.share == 0 ? b : a;
    const ceiling& large = a.exponent < b.exponent ? b : a;
    const ceiling& small = a.exponent < b.exponent ? a : b;
    const auto gap = static_cast<int>(std::min<std::int64_t>(large.exponent - small.exponent, 100));
    return above(large.share + std::ldexp(small.share, -gap), large.exponent);
  }
};

/// At each zero in the box, the sum of the coefficients times their monomials is at most `error` in size. The
/// coefficients are in units of 2^-bits.
struct combination {
  buffer<std::uint32_t> monomials;
  buffer<big_integer> coefficients;
  ceiling error;
};

/// Exact coefficients grow to thousands of digits. Rounded ones do not, and in a bounded box what rounding leaves of a
/// cancelled term is merely small. With 0 bits the arithmetic is exact, and the box may be unbounded.
class combiner {
 public:
  buffer<combination> members;

  /// `ranges` holds the unknowns.
  combiner(polynomial_system& system, const box<double>& ranges, std::int64_t bits)
      : monomials_(system.monomials), ranges_(ranges), bits_(bits) {
    for (const buffer<polynomial_system::part>& equation : system.equations) {
      combination given;
      for (const auto& [whole, monomial, factors] : equation) {
        fixed_ball value = product_of(whole, factors, bits);
        given.monomials.push_back(monomial);
        given.coefficients.push_back(std::move(value.centre));
        given.error = given.error + size_of(value.radius, -bits, monomial);
      }
      members.push_back(std::move(given));
    }
  }

  /// Adds a member. Any multiplier is valid, since the sum is exact and what is dropped from it goes to the error.
  /// False means that the lead came out as 0.
  [[nodiscard]] bool follow(const recipe& hint) {
    error_ = {};
    take_away(big_integer(-1) << bits_, hint.steps[0]);
    for (std::size_t k = 1; k < hint.steps.size(); ++k) {
      const combination& other = members[hint.steps[k].member];
      const big_integer& excess = settled(touch(hint.steps[k].factor * monomials_[other.monomials[0]]));
      take_away(bits_ > 0 ? excess >> bits_ : exact_multiplier(excess, other.coefficients[0]), hint.steps[k]);
    }
    combination next{hint.support, {}, {}};
    for (const std::uint32_t monomial : hint.support)
      next.coefficients.push_back(std::exchange(settled(touch(monomials_[monomial])), {}));
    for (const std::uint32_t monomial : touched_) {
      error_ = error_ + size_of(settled(monomial), -2 * bits_, monomial);
      sum_[monomial].gains.clear();
      sum_[monomial].is_touched = false;
    }
    touched_.clear();
    next.error = error_;
    if (next.coefficients[0].is_zero()) return false;
    bits_ > 0 ? make_monic(next) : make_primitive(next);
    members.push_back(std::move(next));
    return true;
  }

  /// Above the size in the box of a monomial times x.
  [[nodiscard, gnu::noinline]] ceiling times_size(ceiling x, const exponents& powers) {
    if (x.share == 0) return x;
    const std::uint32_t monomial = monomials_.number_of(powers);
    sizes_.resize(monomials_.size());
    if (sizes_[monomial].share == 0) {
      ceiling product{1, 0};
      for (std::size_t j = 0; j < ranges_.size(); ++j) {
        for (unsigned k = 0; k < powers[j]; ++k) product = product * ceiling::above(mag(ranges_[j]), 0);
      }
      sizes_[monomial] = product;
    }
    return x * sizes_[monomial];
  }
  [[nodiscard]] std::int64_t bits() const { return bits_; }

 private:
  /// Its value is gains - losses. Adding to either needs no comparison.
  struct entry {
    big_integer gains;
    big_integer losses;
    bool is_touched = false;
  };

  [[nodiscard]] ceiling size_of(const big_integer& coefficient, std::int64_t scale, std::uint32_t monomial) {
    return times_size(ceiling::of(coefficient, scale), monomials_[monomial]);
  }

  [[nodiscard]] std::uint32_t touch(const exponents& powers) {
    const std::uint32_t monomial = monomials_.number_of(powers);
    if (monomial >= sum_.size()) sum_.resize(monomials_.size());
    if (!std::exchange(sum_[monomial].is_touched, true)) touched_.push_back(monomial);
    return monomial;
  }

  /// The value of an entry, which has no losses afterwards.
  [[nodiscard]] big_integer& settled(std::uint32_t monomial) {
    entry& own = sum_[monomial];
    own.gains -= own.losses;
    own.losses.clear();
    return own.gains;
  }

  void take_away(const big_integer& weight, const multiple& step) {
    const combination& other = members[step.member];
    heed_limits(16 * other.monomials.size());
    for (std::size_t k = 0; k < other.monomials.size(); ++k) {
      const std::uint32_t monomial = touch(step.factor * monomials_[other.monomials[k]]);
      entry& own = sum_[monomial];
      if (own.gains.is_negative()) own.losses -= std::exchange(own.gains, {});
      const bool is_loss = weight.is_negative() == other.coefficients[k].is_negative();
      (is_loss ? own.losses : own.gains).add_size_of_product(weight, other.coefficients[k]);
    }
    error_ = error_ + times_size(ceiling::of(weight, -bits_) * other.error, step.factor);
  }

  /// Scales the sum so that `lead` divides the excess, and returns the quotient.
  [[nodiscard]] big_integer exact_multiplier(const big_integer& excess, const big_integer& lead) {
    const rational quotient(excess, lead);
    error_ = error_ * ceiling::of(quotient.bottom, 0);
    for (std::size_t k = 0; k < touched_.size() && quotient.bottom.bit_length() > 1; ++k) {
      product_.assign_product(quotient.bottom, settled(touched_[k]));
      std::swap(product_, sum_[touched_[k]].gains);
    }
    return quotient.top;
  }

  /// Multiplies by about the inverse of the lead, from units of 2^(-2 bits). Each coefficient loses under one unit.
  void make_monic(combination& p) {
    const std::int64_t shift = p.coefficients[0].bit_length() + 8;
    const big_integer inverse = divide(big_integer(1) << (shift + bits_), p.coefficients[0]).first;
    p.error = p.error * ceiling::of(inverse, bits_ - shift);
    for (std::size_t k = 0; k < p.monomials.size(); ++k) {
      p.coefficients[k] = p.coefficients[k] * inverse >> shift;
      p.error = p.error + times_size({1, -bits_}, monomials_[p.monomials[k]]);
    }
  }

  /// The error stays an upper bound, since the divisor is at least 1.
  static void make_primitive(combination& p) {
    big_integer common;
    for (const big_integer& each : p.coefficients) common = greatest_common_divisor(common, each);
    for (big_integer& each : p.coefficients) each = divide(each, common).first;
  }

  monomial_index& monomials_;
  const box<double>& ranges_;
  std::int64_t bits_;
  buffer<ceiling> sizes_;  ///< By monomial, or 0.
  buffer<entry> sum_;      ///< By monomial, in units of 2^(-2 bits).
  buffer<std::uint32_t> touched_;
  big_integer product_;
  ceiling error_;  ///< Of `sum_`.
};

/// Whether a member is a constant that is larger than its error, so that the box has no zero.
[[nodiscard]] inline bool is_contradiction(const combiner& source, std::uint32_t member) {
  const combination& p = source.members[member];
  if (p.monomials.size() != 1 || p.monomials[0] != 0 || p.coefficients[0].is_zero()) return false;
  return p.error.share == 0 || p.error.exponent + 2 + source.bits() <= p.coefficients[0].bit_length();
}

}  // namespace veriroot::detail
VERIROOT_LEAN_END

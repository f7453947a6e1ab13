// Integers of any size, for exact conversions and for series in fixed point, with no dependency.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>
#include <veriroot/number/environment.hpp>
#include <veriroot/number/interruption.hpp>
#include <veriroot/number/limbs.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// Sign and magnitude. Shifts and divisions act on the magnitude, so they round toward zero.
class big_integer {
 public:
  using limb = std::uint64_t;

  big_integer() = default;
  big_integer(std::int64_t x) : negative_(x < 0) {  // NOLINT(*-explicit-*)
    if (x != 0) limbs_.push_back(x < 0 ? 0 - static_cast<limb>(x) : static_cast<limb>(x));
  }
  /// From the limbs of the magnitude, the lowest first.
  big_integer(limb_list limbs, bool negative) : limbs_(std::move(limbs)), negative_(negative) { trim(); }

  [[nodiscard]] static big_integer from_magnitude(uint128 x, bool negative) {
    limb_list limbs(2);
    limbs[0] = static_cast<limb>(x);
    limbs[1] = static_cast<limb>(x >> 64);
    return {std::move(limbs), negative};
  }

  [[nodiscard]] const limb_list& limbs() const { return limbs_; }
  [[nodiscard]] bool is_zero() const { return limbs_.empty(); }
  [[nodiscard]] bool is_negative() const { return negative_; }
  [[nodiscard]] int sign() const { return negative_ ? -1 : int{!is_zero()}; }
  /// The magnitude modulo 2^128.
  [[nodiscard]] uint128 low_bits() const { return uint128{at(1)} << 64 | at(0); }

  [[nodiscard]] std::int64_t bit_length() const {
    return is_zero() ? 0 : 64 * static_cast<std::int64_t>(limbs_.size()) - std::countl_zero(limbs_.back());
  }

  /// 0 for zero.
  [[nodiscard]] std::int64_t trailing_zeros() const {
    for (std::size_t i = 0; i < limbs_.size(); ++i) {
      if (limbs_[i] != 0) return 64 * static_cast<std::int64_t>(i) + std::countr_zero(limbs_[i]);
    }
    return 0;
  }

  friend bool operator==(const big_integer&, const big_integer&) = default;
  friend bool operator<(const big_integer& a, const big_integer& b) {
    if (a.negative_ != b.negative_) return a.negative_;
    return a.negative_ ? is_smaller(b, a) : is_smaller(a, b);
  }

  friend big_integer operator-(big_integer a) {
    a.negative_ = !a.negative_ && !a.is_zero();
    return a;
  }
  friend big_integer abs(big_integer a) {
    a.negative_ = false;
    return a;
  }

  big_integer& operator+=(const big_integer& b) { return accumulate(b, b.negative_); }
  big_integer& operator-=(const big_integer& b) { return accumulate(b, !b.negative_); }
  friend big_integer operator+(big_integer a, const big_integer& b) { return std::move(a += b); }
  friend big_integer operator-(big_integer a, const big_integer& b) { return std::move(a -= b); }

  /// Becomes 0, and keeps its storage.
  void clear() {
    limbs_.clear();
    negative_ = false;
  }

  /// Becomes a b, in the storage it has. Neither may be this object.
  void assign_product(const big_integer& a, const big_integer& b) {
    const std::size_t n = b.limbs_.size();
    limbs_.clear();
    limbs_.resize(a.limbs_.size() + n);
    for (std::size_t i = 0; i < a.limbs_.size(); ++i) {
      heed_limits(n);
      limbs_[i + n] = add_multiple(limbs_.data() + i, b.limbs_.data(), n, a.limbs_[i]);
    }
    negative_ = a.negative_ != b.negative_;
    trim();
  }
  /// Adds |a b|. Requires that this is not negative, and is neither of them.
  void add_size_of_product(const big_integer& a, const big_integer& b) {
    const std::size_t n = b.limbs_.size();
    heed_limits(n * a.limbs_.size());
    if (limbs_.size() < a.limbs_.size() + n) limbs_.resize(a.limbs_.size() + n);
    for (std::size_t i = 0; i < a.limbs_.size(); ++i) {
      limb carry = a.limbs_[i] == 0 ? 0 : add_multiple(limbs_.data() + i, b.limbs_.data(), n, a.limbs_[i]);
      for (std::size_t j = i + n; carry != 0; ++j) {
        if (j == limbs_.size()) limbs_.push_back(0);
        carry = (limbs_[j] += carry) < carry ? 1 : 0;
      }
    }
    trim();
  }
  friend big_integer operator*(const big_integer& a, const big_integer& b) {
    big_integer product;
    product.assign_product(a, b);
    return product;
  }

  /// A negative count shifts to the right.
  friend big_integer operator<<(const big_integer& a, std::int64_t count) {
    if (count <= 0 || a.is_zero()) return a >> (count < 0 ? -count : 0);
    const auto whole = static_cast<std::size_t>(count / 64);
    limb_list result(a.limbs_.size() + whole + 1);
    for (std::size_t i = 0; i < a.limbs_.size(); ++i) {
      const uint128 t = uint128{a.limbs_[i]} << (count % 64);
      result[i + whole] |= static_cast<limb>(t);
      result[i + whole + 1] = static_cast<limb>(t >> 64);
    }
    return {std::move(result), a.negative_};
  }

  /// Requires count >= 0.
  big_integer& operator>>=(std::int64_t count) {
    const std::size_t whole = std::min(static_cast<std::size_t>(count / 64), limbs_.size());
    const std::size_t kept = limbs_.size() - whole;
    for (std::size_t i = 0; i < kept; ++i) {
      limbs_[i] = static_cast<limb>((uint128{at(i + whole + 1)} << 64 | limbs_[i + whole]) >> (count % 64));
    }
    limbs_.resize(kept);
    trim();
    return *this;
  }
  friend big_integer operator>>(big_integer a, std::int64_t count) { return std::move(a >>= count); }

  /// Divides in place, and returns the magnitude of the remainder.
  limb divide_by(limb divisor) {
    heed_limits(limbs_.size());
    limb remainder = 0;
    for (std::size_t i = limbs_.size(); i-- > 0;) {
      const auto digit = static_cast<limb>((uint128{remainder} << 64 | limbs_[i]) / divisor);
      remainder = limbs_[i] - digit * divisor;
      limbs_[i] = digit;
    }
    trim();
    return remainder;
  }

  /// The quotient, and the remainder, which has the sign of a. Requires b != 0. This is Knuth's algorithm D.
  friend std::pair<big_integer, big_integer> divide(const big_integer& a, const big_integer& b) {
    if (is_smaller(a, b)) return {big_integer(), a};
    if (b.limbs_.size() == 1) {
      big_integer quotient = b.negative_ ? -a : a;
      const limb remainder = quotient.divide_by(b.limbs_[0]);
      return {std::move(quotient), from_magnitude(remainder, a.negative_)};
    }
    const int shift = std::countl_zero(b.limbs_.back());
    const limb_list divisor = (b << shift).limbs_;
    limb_list rest = (a << shift).limbs_;
    rest.resize(a.limbs_.size() + 1);
    limb_list quotient(rest.size() - divisor.size());
    for (std::size_t j = quotient.size(); j-- > 0;) {
      heed_limits(divisor.size());
      quotient[j] = take_multiple(rest.data() + j, divisor);
    }
    return {big_integer(std::move(quotient), a.negative_ != b.negative_),
            big_integer(std::move(rest), a.negative_) >> shift};
  }

 private:
  [[nodiscard]] limb at(std::size_t i) const { return i < limbs_.size() ? limbs_[i] : 0; }

  void trim() {
    while (!limbs_.empty() && limbs_.back() == 0) limbs_.pop_back();
    negative_ = negative_ && !limbs_.empty();
  }

  /// Adds digit times the n limbs of `factor` to those of `row`, and returns the carry.
  static limb add_multiple(limb* row, const limb* factor, std::size_t n, limb digit) {
    limb carry = 0;
    for (const limb* const end = factor + n; factor != end; ++factor, ++row) {
      const uint128 product = uint128{digit} * *factor;
      const limb partial = static_cast<limb>(product) + *row;
      const limb high = static_cast<limb>(product >> 64) + limb{partial < *row};
      *row = partial + carry;
      carry = high + limb{*row < partial};
    }
    return carry;
  }

  /// Whether |a| < |b|.
  static bool is_smaller(const big_integer& a, const big_integer& b) {
    if (a.limbs_.size() != b.limbs_.size()) return a.limbs_.size() < b.limbs_.size();
    for (std::size_t i = a.limbs_.size(); i-- > 0;) {
      if (a.limbs_[i] != b.limbs_[i]) return a.limbs_[i] < b.limbs_[i];
    }
    return false;
  }

  /// Adds |b| with the given sign.
  big_integer& accumulate(const big_integer& b, bool negative) {
    const bool subtract = negative != negative_;
    const bool reverse = subtract && is_smaller(*this, b);
    if (limbs_.size() < b.limbs_.size()) limbs_.resize(b.limbs_.size());
    int128 carry = 0;
    for (std::size_t i = 0; i < limbs_.size(); ++i) {
      const int128 t = subtract ? int128{limbs_[i]} - b.at(i) : int128{limbs_[i]} + b.at(i);
      carry += reverse ? -t : t;
      limbs_[i] = static_cast<limb>(carry);
      carry >>= 64;
    }
    if (carry != 0) limbs_.push_back(1);
    if (reverse) negative_ = negative;
    trim();
    return *this;
  }

  /// Takes the greatest multiple of the divisor, whose top bit is set, from the size + 1 limbs at `rest`.
  static limb take_multiple(limb* rest, const limb_list& divisor) {
    const std::size_t n = divisor.size();
    // The estimate from the leading limbs is at most 2 too large, and never too small.
    limb digit = rest[n] >= divisor.back() ? ~limb{0}
                                           : static_cast<limb>((uint128{rest[n]} << 64 | rest[n - 1]) / divisor.back());
    limb borrow = 0;
    for (std::size_t i = 0; i < n; ++i) {
      const uint128 t = uint128{digit} * divisor[i] + borrow;
      borrow = static_cast<limb>(t >> 64) + limb{rest[i] < static_cast<limb>(t)};
      rest[i] -= static_cast<limb>(t);
    }
    int128 top = int128{rest[n]} - borrow;
    for (; top < 0; --digit) {
      uint128 carry = 0;
      for (std::size_t i = 0; i < n; ++i) {
        carry += uint128{rest[i]} + divisor[i];
        rest[i] = static_cast<limb>(carry);
        carry >>= 64;
      }
      top += static_cast<int128>(carry);
    }
    rest[n] = 0;
    return digit;
  }

  limb_list limbs_;
  bool negative_ = false;
};

[[nodiscard]] inline big_integer integer_power(big_integer base, std::uint64_t exponent) {
  big_integer result = 1;
  for (; exponent != 0; exponent /= 2) {
    if (exponent % 2 != 0) result = result * base;
    if (exponent > 1) base = base * base;
  }
  return result;
}

/// Lehmer's method: the quotients that the leading words fix are applied in one go.
[[nodiscard]] inline big_integer greatest_common_divisor(big_integer a, big_integer b) {
  constexpr std::int64_t word = 62;
  if (a.bit_length() == 1 || b.bit_length() == 1) return 1;
  a = abs(std::move(a));
  b = abs(std::move(b));
  if (a < b) std::swap(a, b);
  while (a.bit_length() > word && !b.is_zero()) {
    const std::int64_t shift = a.bit_length() - word;
    std::array<std::int64_t, 3> upper{static_cast<std::int64_t>((a >> shift).low_bits()), 1, 0};
    std::array<std::int64_t, 3> lower{static_cast<std::int64_t>((b >> shift).low_bits()), 0, 1};
    while (lower[0] + lower[1] > 0 && lower[0] + lower[2] > 0) {
      const std::int64_t quotient = (upper[0] + upper[1]) / (lower[0] + lower[1]);
      if (quotient != (upper[0] + upper[2]) / (lower[0] + lower[2])) break;
      for (std::size_t k = 0; k < 3; ++k) upper[k] = std::exchange(lower[k], upper[k] - quotient * lower[k]);
    }
    big_integer next = upper[2] == 0 ? divide(a, b).second : a * lower[1] + b * lower[2];
    a = upper[2] == 0 ? std::move(b) : a * upper[1] + b * upper[2];
    b = std::move(next);
  }
  if (b.is_zero()) return a;
  return std::gcd(static_cast<std::int64_t>(a.low_bits()), static_cast<std::int64_t>(b.low_bits()));
}

/// The greatest r with r^2 <= n. Requires n >= 0.
[[nodiscard]] inline big_integer integer_sqrt(const big_integer& n) {  // NOLINT(misc-no-recursion)
  if (n.bit_length() <= 62) {
    const auto small = static_cast<std::int64_t>(n.low_bits());
    std::int64_t root = 0;
    for (std::int64_t bit = std::int64_t{1} << 30; bit != 0; bit /= 2) {
      if ((root + bit) * (root + bit) <= small) root += bit;
    }
    return root;
  }
  // A step of Newton's iteration never ends below the root, and doubles the correct bits of the upper half's root.
  const std::int64_t half = n.bit_length() / 4 - 1;
  big_integer root = integer_sqrt(n >> (2 * half)) << half;
  root = (root + divide(n, root).first) >> 1;
  while (n < root * root) root -= 1;
  return root;
}

}  // namespace veriroot::detail
VERIROOT_LEAN_END

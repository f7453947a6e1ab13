// Exact fractions of any size.
#pragma once

#include <utility>
#include <veriroot/expression/graph.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// Thrown where a formula outgrows its limits, or is of a kind that no rule covers. Nothing is then claimed.
struct intractable {};

/// In lowest terms, with a positive denominator.
struct rational {
  big_integer top;
  big_integer bottom = 1;

  rational() = default;
  rational(std::int64_t whole) : top(whole) {}                             // NOLINT(*-explicit-*)
  rational(small_fraction x) : top(x.numerator), bottom(x.denominator) {}  // NOLINT(*-explicit-*)
  [[gnu::noinline]] rational(big_integer numerator, big_integer denominator)
      : top(std::move(numerator)), bottom(std::move(denominator)) {
    constexpr std::int64_t most_bits = 1 << 17;
    if (bottom.is_zero() || top.bit_length() + bottom.bit_length() > most_bits) throw intractable{};
    if (bottom.bit_length() == 1 && !bottom.is_negative()) return;
    const big_integer divisor = greatest_common_divisor(top, bottom) * bottom.sign();
    if (divisor.bit_length() == 1 && !divisor.is_negative()) return;
    top = divide(top, divisor).first;
    bottom = divide(bottom, divisor).first;
  }
  [[gnu::noinline]] rational(const rational&) = default;
  rational(rational&&) = default;
  rational& operator=(const rational&) = default;
  rational& operator=(rational&&) = default;
  [[gnu::noinline]] ~rational() = default;

  [[gnu::noinline]] friend rational operator+(const rational& a, const rational& b) {
    return {a.top * b.bottom + b.top * a.bottom, a.bottom * b.bottom};
  }
  [[gnu::noinline]] friend rational operator*(const rational& a, const rational& b) {
    return {a.top * b.top, a.bottom * b.bottom};
  }
  [[gnu::noinline]] friend rational operator/(const rational& a, const rational& b) {
    return {a.top * b.bottom, a.bottom * b.top};
  }

  /// The same number, if both of its parts have at most so many bits.
  [[nodiscard]] maybe_fraction within(std::int64_t bits) const {
    if (top.bit_length() > bits || bottom.bit_length() > bits) return std::nullopt;
    return small_fraction{top.sign() * static_cast<std::int64_t>(top.low_bits()),
                          static_cast<std::int64_t>(bottom.low_bits())};
  }
  [[nodiscard]] interval<double> range() const;
};

[[nodiscard]] inline interval<double> range_of(small_fraction x) {
  return interval<double>(x.numerator) / interval<double>(x.denominator);
}

[[gnu::noinline]] inline interval<double> rational::range() const {
  if (const maybe_fraction small = within(53)) return range_of(*small);
  const fraction x{top, bottom};
  return from_ends<double>(codec<double>::write(x, rounding::down), codec<double>::write(x, rounding::up));
}

struct constant_access {
  [[nodiscard]] static const constant_node& tree_of(const constant& x) { return *x.node(); }
  [[nodiscard]] static constant of(const rational& x) { return {x.top, x.bottom}; }
};

[[nodiscard]] inline node_id node_of(graph& nodes, const rational& x) {
  const maybe_fraction small = x.within(62);
  return small ? nodes.number(*small) : nodes.number(constant_access::of(x));
}

}  // namespace veriroot::detail
VERIROOT_LEAN_END

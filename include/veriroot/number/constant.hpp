// Exact real constants, such as 3.816_dec and 2 * pi, that can be enclosed at any precision.
#pragma once

#include <atomic>
#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <veriroot/number/decimal.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot {
namespace detail {

enum class constant_kind : char { ratio, huge_decimal, pi, sum = '+', difference = '-', product = '*', quotient = '/' };

/// A ratio is numerator / denominator in lowest terms, and a huge decimal is numerator * 10^exponent.
struct constant_node {
  constant_kind kind = constant_kind::ratio;
  big_integer numerator;
  big_integer denominator = 1;
  std::int64_t exponent = 0;
  std::shared_ptr<const constant_node> left;
  std::shared_ptr<const constant_node> right;
  int size = 1;  ///< The number of nodes, where a shared one counts each time.

  /// The enclosure over double, once known: a function that is called for every box asks for it again and again.
  mutable std::atomic<bool> cached = false;
  mutable std::atomic<double> cached_lower = 0;
  mutable std::atomic<double> cached_upper = 0;
};

/// Defined with the intervals.
template <interval_number T>
[[nodiscard]] interval<T> enclose_constant(const constant_node& node);

struct pi_tag {};
struct constant_access;

}  // namespace detail

/// An exact real number. Fractions are folded exactly; anything else stays a small expression. A division by zero has
/// the empty set as its enclosure.
class constant {
 public:
  /// Zero.
  constant() : constant(0, 1) {}
  constexpr explicit constant(detail::pi_tag /*tag*/) {}

  /// An enclosure at the working precision. Over rationals a fraction is exact.
  template <interval_number T>
  [[nodiscard]] interval<T> enclose() const {
    return detail::enclose_constant<T>(*node());
  }

  /// A spelling such as "477/125" or "(2 * pi)". Constants with the same spelling are equal.
  [[nodiscard]] std::string text() const { return spell(*node()); }

  /// The numerator and the positive denominator in lowest terms, if the value is known to be such a fraction.
  [[nodiscard]] std::optional<std::pair<std::int64_t, std::int64_t>> as_fraction() const {
    const detail::constant_node& x = *node();
    if (x.kind != kind::ratio || x.numerator.bit_length() > 63 || x.denominator.bit_length() > 63) return std::nullopt;
    return std::pair{x.numerator.sign() * static_cast<std::int64_t>(x.numerator.low_bits()),
                     static_cast<std::int64_t>(x.denominator.low_bits())};
  }

  friend constant operator+(const constant& a) { return a; }
  friend constant operator-(const constant& a) { return {kind::difference, constant(), a}; }
  friend constant operator+(const constant& a, const constant& b) { return {kind::sum, a, b}; }
  friend constant operator-(const constant& a, const constant& b) { return {kind::difference, a, b}; }
  friend constant operator*(const constant& a, const constant& b) { return {kind::product, a, b}; }
  friend constant operator/(const constant& a, const constant& b) { return {kind::quotient, a, b}; }

  friend constant decimal(std::string_view text);
  template <class S>
  requires std::is_arithmetic_v<S>
  friend constant exact(S x);

 private:
  friend detail::constant_access;
  using kind = detail::constant_kind;
  using integer = detail::big_integer;
  using pointer = std::shared_ptr<const detail::constant_node>;

  /// Fractions longer than this many bits are not folded: Euclid's algorithm would take over some milliseconds.
  static constexpr std::int64_t folding_limit = 1 << 14;
  /// Bounds the depth of recursion, and the time of an enclosure.
  static constexpr int size_limit = 4096;

  constant(const integer& numerator, const integer& denominator) {
    const auto x = std::make_shared<detail::constant_node>();
    const integer divisor = greatest_common_divisor(numerator, denominator) * denominator.sign();
    x->numerator = divide(numerator, divisor).first;
    x->denominator = divide(denominator, divisor).first;
    node_ = x;
  }

  constant(kind operation, const constant& a, const constant& b) {
    const detail::constant_node& p = *a.node();
    const detail::constant_node& q = *b.node();
    if (is_foldable(p) && is_foldable(q) && !(operation == kind::quotient && q.numerator.is_zero())) {
      *this = fold(operation, p, q);
      return;
    }
    const auto x = std::make_shared<detail::constant_node>();
    x->kind = operation;
    x->left = a.node();
    x->right = b.node();
    x->size = p.size + q.size + 1;
    if (x->size > size_limit) throw std::length_error("veriroot: a constant expression has more than 4096 terms");
    node_ = x;
  }

  static bool is_foldable(const detail::constant_node& x) {
    return x.kind == kind::ratio && x.numerator.bit_length() + x.denominator.bit_length() <= folding_limit;
  }

  static constant fold(kind operation, const detail::constant_node& p, const detail::constant_node& q) {
    if (operation == kind::product) return {p.numerator * q.numerator, p.denominator * q.denominator};
    const integer first = p.numerator * q.denominator;
    const integer second = q.numerator * p.denominator;
    if (operation == kind::quotient) return {first, second};
    return {operation == kind::sum ? first + second : first - second, p.denominator * q.denominator};
  }

  static std::string spell(const integer& n) { return std::string(n.is_negative() ? "-" : "").append(digits_of(n)); }

  static std::string spell(const detail::constant_node& x) {  // NOLINT(misc-no-recursion)
    if (x.kind == kind::pi) return "pi";
    if (x.kind == kind::huge_decimal) return spell(x.numerator).append("e").append(spell(x.exponent));
    if (x.kind == kind::ratio) {
      return x.denominator == 1 ? spell(x.numerator) : spell(x.numerator).append("/").append(spell(x.denominator));
    }
    // The spaces tell a quotient from the stroke of a ratio.
    const std::string operation = {' ', static_cast<char>(x.kind), ' '};
    return std::string("(").append(spell(*x.left)).append(operation).append(spell(*x.right)).append(")");
  }

  /// No node stands for pi, so that the global `pi` is ready before any other global is initialised.
  [[nodiscard]] const pointer& node() const {
    if (node_) return node_;
    static const pointer pi_node = [] {
      auto x = std::make_shared<detail::constant_node>();
      x->kind = kind::pi;
      return x;
    }();
    return pi_node;
  }

  pointer node_;
};

inline constinit const constant pi{detail::pi_tag{}};

/// The number that a text such as "-3.816" or "1e-20" spells. Throws std::invalid_argument for any other text.
[[nodiscard]] inline constant decimal(std::string_view text) {
  detail::scientific x = detail::parse_decimal(text);
  if (std::abs(x.exponent) > detail::exponent_limit / 2) {
    throw std::invalid_argument("veriroot: the exponent of \"" + std::string(text) + "\" is too large");
  }
  if (3 * std::abs(x.exponent) <= constant::folding_limit) {
    const detail::big_integer power = detail::integer_power(10, static_cast<std::uint64_t>(std::abs(x.exponent)));
    return x.exponent < 0 ? constant(x.significand, power) : constant(x.significand * power, 1);
  }
  const auto node = std::make_shared<detail::constant_node>();
  node->kind = detail::constant_kind::huge_decimal;
  node->numerator = std::move(x.significand);
  node->exponent = x.exponent;
  constant result;
  result.node_ = node;
  return result;
}

/// The exact value of an integer, or the exact binary value of a finite floating-point number.
template <class S>
requires std::is_arithmetic_v<S> constant exact(S x) {
  if constexpr (std::integral<S>) {
    return {detail::integer_fraction(x).numerator, 1};
  } else {
    if (!std::isfinite(x)) throw std::invalid_argument("veriroot: a constant must be finite, not NaN or infinite");
    const detail::fraction value = detail::codec<S>::read(x, rounding::down);
    if (value.exponent >= 0) return {value.numerator << value.exponent, 1};
    return {value.numerator, value.denominator << -value.exponent};
  }
}

#define VERIROOT_CONSTANT_OPERATOR(op)                                          \
  template <std::same_as<constant> C, class S>                                  \
  requires std::is_arithmetic_v<S>                                              \
  [[nodiscard]] constant operator op(const C& a, S b) { return a op exact(b); } \
  template <class S, std::same_as<constant> C>                                  \
  requires std::is_arithmetic_v<S>                                              \
  [[nodiscard]] constant operator op(S a, const C& b) { return exact(a) op b; }
VERIROOT_CONSTANT_OPERATOR(+)
VERIROOT_CONSTANT_OPERATOR(-)
VERIROOT_CONSTANT_OPERATOR(*)
VERIROOT_CONSTANT_OPERATOR(/)
#undef VERIROOT_CONSTANT_OPERATOR

namespace detail {

/// `decimal` without digit separators. It is a template so that veriroot::compiled can hold it.
template <std::same_as<char> Character>
[[nodiscard]] constant literal_value(std::initializer_list<Character> characters) {
  std::string text;
  for (const char c : characters) {
    if (c != '\'') text += c;
  }
  return decimal(text);
}

#ifdef VERIROOT_COMPILED
extern template constant literal_value(std::initializer_list<char>);
#endif

}  // namespace detail

inline namespace literals {

/// 3.816_dec is the real number 3.816, not the double nearest to it.
template <char... Characters>
[[nodiscard]] constant operator""_dec() {
  static const constant value = detail::literal_value({Characters...});
  return value;
}

}  // namespace literals
}  // namespace veriroot
VERIROOT_LEAN_END

// The derivative of each elementary function, in a form that uses its argument once and so is tight over intervals.
#pragma once

#include <concepts>
#include <limits>
#include <optional>
#include <stdexcept>
#include <utility>
#include <veriroot/autodiff/number.hpp>

namespace veriroot {

namespace detail {

inline constexpr auto smooth_everywhere = [](const auto&...) { return regularity::smooth; };

/// The chain rule for g(x). `slope(value)` is g'(x), which a constant x does not need, and `rule` is g's regularity.
template <class T, class Slope, class Rule = decltype(smooth_everywhere)>
[[nodiscard]] autodiff<T> chain(const autodiff<T>& x, T value, Slope slope, Rule rule = smooth_everywhere) {
  const partials<T>& inner = autodiff_access::derivatives(x);
  partials<T> outer;
  if (!inner.empty()) {
    const T factor = slope(value);
    outer = transform_partials(inner, [&](const T& d) -> T { return factor * d; });
  }
  const regularity level = weakest(autodiff_access::level(x), regularity_on(rule, x.value()));
  return autodiff_access::make(std::move(value), std::move(outer), level);
}

/// The chain rule for g(a, b).
template <class T, class SlopeA, class SlopeB, class Rule>
[[nodiscard]] autodiff<T> chain(const autodiff<T>& a, const autodiff<T>& b, T value, SlopeA slope_a, SlopeB slope_b,
                                Rule rule) {
  const partials<T>& inner_a = autodiff_access::derivatives(a);
  const partials<T>& inner_b = autodiff_access::derivatives(b);
  const T factor_a = inner_a.empty() ? T(0) : slope_a(value);
  const T factor_b = inner_b.empty() ? T(0) : slope_b(value);
  const auto only_a = [&](const T& da) -> T { return factor_a * da; };
  const auto only_b = [&](const T& db) -> T { return factor_b * db; };
  const auto both = [&](const T& da, const T& db) -> T { return only_a(da) + only_b(db); };
  const regularity level =
      weakest(weakest(autodiff_access::level(a), autodiff_access::level(b)), regularity_on(rule, a.value(), b.value()));
  return autodiff_access::make(std::move(value), merge_partials(inner_a, inner_b, only_a, only_b, both), level);
}

/// The value of an exponent that is a number or a constant, if it is an integer.
template <class S>
[[nodiscard]] std::optional<int> whole_exponent(const S& exponent) {
  interval<double> range;
  if constexpr (std::same_as<S, constant>) {
    const auto fraction = exponent.as_fraction();
    if (!fraction || fraction->second != 1) return std::nullopt;
    range = interval<double>(fraction->first);
  } else {
    range = operand::lift<interval<double>>(exponent);
  }
  constexpr double largest = std::numeric_limits<int>::max();
  if (mag(range) > largest) {
    if (std::floor(range.upper()) < range.lower()) return std::nullopt;
    throw std::invalid_argument("veriroot: an integer exponent must fit in an int");
  }
  const int whole = static_cast<int>(range.lower());
  return range == interval<double>(whole) ? std::optional<int>(whole) : std::nullopt;
}

}  // namespace detail

template <class T>
[[nodiscard]] autodiff<T> sqr(const autodiff<T>& x) {
  return detail::chain(x, detail::operand::sqr_of(x.value()), [&](const T&) -> T { return T(2) * x.value(); });
}

template <class T>
[[nodiscard]] autodiff<T> sqrt(const autodiff<T>& x) {
  return detail::chain(
      x, detail::operand::sqrt_of(x.value()), [](const T& y) -> T { return T(1) / (T(2) * y); },
      [](const auto& t) { return detail::regularity_of::above(t, 0, detail::regularity::continuous); });
}

template <class T>
[[nodiscard]] autodiff<T> exp(const autodiff<T>& x) {
  return detail::chain(x, detail::operand::exp_of(x.value()), [](const T& y) -> T { return y; });
}

template <class T>
[[nodiscard]] autodiff<T> log(const autodiff<T>& x) {
  return detail::chain(
      x, detail::operand::log_of(x.value()), [&](const T&) -> T { return T(1) / x.value(); },
      [](const auto& t) { return detail::regularity_of::above(t, 0, detail::regularity::unknown); });
}

/// The integer power, which is defined for negative x too.
template <class T>
[[nodiscard]] autodiff<T> pow(const autodiff<T>& x, std::same_as<int> auto k) {
  using detail::operand::integer_power_of;
  if (k == 1) return x;
  if (k == 2) return sqr(x);
  const auto slope = [&](const T& y) -> T {
    if (k == 0) return T(0);
    if (k == std::numeric_limits<int>::min()) return T(k) * y / x.value();
    return T(k) * integer_power_of(x.value(), k - 1);
  };
  return detail::chain(x, integer_power_of(x.value(), k), slope, [k](const auto& t) {
    return k >= 0 ? detail::regularity::smooth : detail::regularity_of::off_zero(t, detail::regularity::unknown);
  });
}

/// The real power, which needs x > 0, or x = 0 and y > 0.
template <class T>
[[nodiscard]] autodiff<T> pow(const autodiff<T>& x, const autodiff<T>& y) {
  using detail::operand::pow_of;
  return detail::chain(
      x, y, pow_of(x.value(), y.value()),
      [&](const T&) -> T { return y.value() * pow_of(x.value(), T(y.value() - T(1))); },
      [&](const T& power) -> T { return power * detail::operand::log_of(x.value()); },
      [](const auto& base, const auto& exponent) { return detail::regularity_of::real_power(base, exponent); });
}

/// The integer power if y is a number or a constant whose value is an integer, and the real power otherwise.
template <class A, class B>
requires(detail::autodiff_and_constant<A, B> && !std::same_as<B, int>)
    [[nodiscard]] detail::common_autodiff_t<A, B> pow(const A& x, const B& y) {
  using common = detail::common_autodiff_t<A, B>;
  if constexpr (std::is_arithmetic_v<B> || std::same_as<B, constant> || interval_number<B>) {
    if (const std::optional<int> k = detail::whole_exponent(y)) return pow(x, *k);
  }
  return pow(common(x), common(y));
}

/// The k-th root, which for odd k is defined for negative x too.
template <class T>
[[nodiscard]] autodiff<T> rootn(const autodiff<T>& x, int k) {
  // y^k = x, so k y^(k-1) y' = 1.
  const auto slope = [&](const T& y) -> T {
    if (k == std::numeric_limits<int>::min()) return y / (T(k) * x.value());
    return T(1) / (T(k) * detail::operand::integer_power_of(y, k - 1));
  };
  return detail::chain(x, detail::operand::rootn_of(x.value(), k), slope,
                       [k](const auto& t) { return detail::regularity_of::kth_root(t, k); });
}

template <class T>
[[nodiscard]] autodiff<T> sin(const autodiff<T>& x) {
  using namespace detail::operand;
  return detail::chain(x, sin_of(x.value()), [&](const T&) -> T { return cos_of(x.value()); });
}

template <class T>
[[nodiscard]] autodiff<T> cos(const autodiff<T>& x) {
  using namespace detail::operand;
  return detail::chain(x, cos_of(x.value()), [&](const T&) -> T { return -sin_of(x.value()); });
}

template <class T>
[[nodiscard]] autodiff<T> tan(const autodiff<T>& x) {
  using namespace detail::operand;
  const T value = tan_of(x.value());
  // The tangent is unbounded beside each pole, so a bounded enclosure proves that x holds none.
  const detail::regularity level = detail::regularity_on(
      [](const auto& y) { return y.is_bounded() ? detail::regularity::smooth : detail::regularity::unknown; }, value);
  return detail::chain(
      x, value, [](const T& y) -> T { return T(1) + sqr_of(y); }, [level](const auto&) { return level; });
}

template <class T>
[[nodiscard]] autodiff<T> asin(const autodiff<T>& x) {
  using namespace detail::operand;
  return detail::chain(
      x, asin_of(x.value()), [&](const T&) -> T { return T(1) / sqrt_of<T>(T(1) - sqr_of(x.value())); },
      [](const auto& t) { return detail::regularity_of::within_unit(t, detail::regularity::continuous); });
}

template <class T>
[[nodiscard]] autodiff<T> acos(const autodiff<T>& x) {
  using namespace detail::operand;
  return detail::chain(
      x, acos_of(x.value()), [&](const T&) -> T { return T(-1) / sqrt_of<T>(T(1) - sqr_of(x.value())); },
      [](const auto& t) { return detail::regularity_of::within_unit(t, detail::regularity::continuous); });
}

template <class T>
[[nodiscard]] autodiff<T> atan(const autodiff<T>& x) {
  using namespace detail::operand;
  return detail::chain(x, atan_of(x.value()), [&](const T&) -> T { return T(1) / (T(1) + sqr_of(x.value())); });
}

template <class T>
[[nodiscard]] autodiff<T> atan2(const autodiff<T>& y, const autodiff<T>& x) {
  using namespace detail::operand;
  const T radius_squared = sqr_of(x.value()) + sqr_of(y.value());
  return detail::chain(
      y, x, atan2_of(y.value(), x.value()), [&](const T&) -> T { return x.value() / radius_squared; },
      [&](const T&) -> T { return -y.value() / radius_squared; },
      [](const auto& up, const auto& across) { return detail::regularity_of::angle(up, across); });
}

template <class A, detail::autodiff_and_constant<A> B>
[[nodiscard]] detail::common_autodiff_t<A, B> atan2(const A& y, const B& x) {
  using common = detail::common_autodiff_t<A, B>;
  return atan2(common(y), common(x));
}

template <class T>
[[nodiscard]] autodiff<T> sinh(const autodiff<T>& x) {
  using namespace detail::operand;
  return detail::chain(x, sinh_of(x.value()), [&](const T&) -> T { return cosh_of(x.value()); });
}

template <class T>
[[nodiscard]] autodiff<T> cosh(const autodiff<T>& x) {
  using namespace detail::operand;
  return detail::chain(x, cosh_of(x.value()), [&](const T&) -> T { return sinh_of(x.value()); });
}

template <class T>
[[nodiscard]] autodiff<T> tanh(const autodiff<T>& x) {
  using namespace detail::operand;
  return detail::chain(x, tanh_of(x.value()), [](const T& y) -> T { return T(1) - sqr_of(y); });
}

template <class T>
[[nodiscard]] autodiff<T> asinh(const autodiff<T>& x) {
  using namespace detail::operand;
  return detail::chain(x, asinh_of(x.value()),
                       [&](const T&) -> T { return T(1) / sqrt_of<T>(sqr_of(x.value()) + T(1)); });
}

template <class T>
[[nodiscard]] autodiff<T> acosh(const autodiff<T>& x) {
  using namespace detail::operand;
  return detail::chain(
      x, acosh_of(x.value()), [&](const T&) -> T { return T(1) / sqrt_of<T>(sqr_of(x.value()) - T(1)); },
      [](const auto& t) { return detail::regularity_of::above(t, 1, detail::regularity::continuous); });
}

template <class T>
[[nodiscard]] autodiff<T> atanh(const autodiff<T>& x) {
  using namespace detail::operand;
  return detail::chain(
      x, atanh_of(x.value()), [&](const T&) -> T { return T(1) / (T(1) - sqr_of(x.value())); },
      [](const auto& t) { return detail::regularity_of::within_unit(t, detail::regularity::unknown); });
}

}  // namespace veriroot

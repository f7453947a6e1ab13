// Complex numbers whose parts are intervals, and the holomorphic functions of them.
#pragma once

#include <complex>
#include <concepts>
#include <cstdint>
#include <ostream>
#include <type_traits>
#include <utility>
#include <veriroot/autodiff/autodiff.hpp>

namespace veriroot {

/// x + i y. Over intervals it is a rectangle, and each operation holds its values wherever it is defined there.
template <detail::library_value Part>
class complex_number {
 public:
  complex_number() = default;
  complex_number(Part real, Part imag) : real_(std::move(real)), imag_(std::move(imag)) {}
  // NOLINTBEGIN(*-explicit-*)
  template <std::convertible_to<Part> Real>
  complex_number(const Real& real) : real_(real) {}
  template <std::floating_point F>
  complex_number(const std::complex<F>& z) : real_(z.real()), imag_(z.imag()) {}
  // NOLINTEND(*-explicit-*)

  [[nodiscard]] const Part& real() const { return real_; }
  [[nodiscard]] const Part& imag() const { return imag_; }

  using operand = const complex_number&;
  friend bool operator==(operand a, operand b) { return a.real_ == b.real_ && a.imag_ == b.imag_; }
  friend complex_number operator+(operand a) { return a; }
  friend complex_number operator-(operand a) { return {-a.real_, -a.imag_}; }
  friend complex_number operator+(operand a, operand b) { return {a.real_ + b.real_, a.imag_ + b.imag_}; }
  friend complex_number operator-(operand a, operand b) { return {a.real_ - b.real_, a.imag_ - b.imag_}; }
  friend complex_number operator*(operand a, operand b) {
    return {a.real_ * b.real_ - a.imag_ * b.imag_, a.real_ * b.imag_ + a.imag_ * b.real_};
  }
  friend complex_number operator/(operand a, operand b) {
    if constexpr (detail::is_enclosure<Part>) {
      if (b.imag_ == Part()) return {a.real_ / b.real_, a.imag_ / b.real_};
    }
    const complex_number top = a * conj(b);
    const Part bottom = norm(b);
    return {top.real_ / bottom, top.imag_ / bottom};
  }
  complex_number& operator+=(operand b) { return *this = *this + b; }
  complex_number& operator-=(operand b) { return *this = *this - b; }
  complex_number& operator*=(operand b) { return *this = *this * b; }
  complex_number& operator/=(operand b) { return *this = *this / b; }

  friend complex_number conj(operand z) { return {z.real_, -z.imag_}; }
  friend Part norm(operand z) { return sqr(z.real_) + sqr(z.imag_); }
  friend Part abs(operand z) { return hypot(z.real_, z.imag_); }
  /// The angle in (-pi, pi]. It is not defined at 0.
  friend Part arg(operand z) { return atan2(z.imag_, z.real_); }

  friend complex_number sqr(operand z) { return {sqr(z.real_) - sqr(z.imag_), 2 * (z.real_ * z.imag_)}; }
  friend complex_number exp(operand z) { return polar(exp(z.real_), z.imag_); }
  friend complex_number sin(operand z) { return {sin(z.real_) * cosh(z.imag_), cos(z.real_) * sinh(z.imag_)}; }
  friend complex_number cos(operand z) { return {cos(z.real_) * cosh(z.imag_), -(sin(z.real_) * sinh(z.imag_))}; }
  friend complex_number tan(operand z) {
    const Part bottom = 2 * (sqr(cos(z.real_)) + sqr(sinh(z.imag_)));
    return {sin(2 * z.real_) / bottom, sinh(2 * z.imag_) / bottom};
  }
  friend complex_number sinh(operand z) { return sin(z.mirrored()).mirrored(); }
  friend complex_number cosh(operand z) { return conj(cos(z.mirrored())); }
  friend complex_number tanh(operand z) { return tan(z.mirrored()).mirrored(); }

  // The principal values. On the negative real axis they are the limits from above.
  friend complex_number log(operand z) { return {log(abs(z)), arg(z)}; }
  friend complex_number sqrt(operand z) {
    if constexpr (detail::is_enclosure<Part>) {
      if (z.imag_ == Part() && !z.real_.is_empty()) return {sqrt(max(z.real_, 0)), sqrt(max(-z.real_, 0))};
    }
    return polar(sqrt(abs(z)), z.any_angle() / 2);
  }
  /// exp(w log z), which needs z != 0.
  friend complex_number pow(operand z, operand w) { return exp(w * log(z)); }
  template <std::integral K>
  friend complex_number pow(operand z, K k) {
    complex_number base = k > 0 || k == 0 ? z : 1 / z;
    complex_number result = k % 2 != 0 ? base : 1 + 0 * z;
    while ((k /= 2) != 0) {
      base = sqr(base);
      if (k % 2 != 0) result *= base;
    }
    return result;
  }

  [[nodiscard]] static complex_number polar(const Part& size, const Part& angle) {
    return {size * cos(angle), size * sin(angle)};
  }
  /// The argument, and some angle at 0.
  [[nodiscard]] Part any_angle() const {
    if constexpr (detail::is_enclosure<Part>) {
      return *this == complex_number() ? Part() : arg(*this);
    } else {
      return atan2(imag_, real_ + (1 - sign(norm(*this))));
    }
  }

  friend std::ostream& operator<<(std::ostream& out, operand z) { return out << z.real_ << " + " << z.imag_ << 'i'; }

 private:
  /// i times the conjugate.
  [[nodiscard]] complex_number mirrored() const { return {imag_, real_}; }

  Part real_;
  Part imag_;
};

/// A rectangle of the complex plane: `complex_interval<double>{{-1, 1}, {0, 2}}`.
template <interval_number T>
using complex_interval = complex_number<interval<T>>;

template <interval_number T>
[[nodiscard]] bool subset(const complex_interval<T>& a, const complex_interval<T>& b) {
  return detail::any_empty(a.real(), a.imag()) || (subset(a.real(), b.real()) && subset(a.imag(), b.imag()));
}

template <interval_number T>
[[nodiscard]] bool disjoint(const complex_interval<T>& a, const complex_interval<T>& b) {
  return disjoint(a.real(), b.real()) || disjoint(a.imag(), b.imag());
}

namespace detail {

template <class T>
[[nodiscard]] bool avoids_origin(const complex_interval<T>& z) {
  return disjoint(z, complex_interval<T>());
}

/// a / b for a bounded b that is not 0. Scaling by its size keeps the squares from overflowing.
template <class T>
[[nodiscard]] complex_interval<T> quotient_of(const complex_interval<T>& a, const complex_interval<T>& b) {
  const complex_interval<T> size = interval<T>(mid(max(abs(b.real()), abs(b.imag()))));
  return a / size / (b / size);
}

template <class T>
[[nodiscard]] bool is_finite(const complex_interval<T>& z) {
  return !any_empty(z.real(), z.imag()) && z.real().is_bounded() && z.imag().is_bounded();
}

/// The square around 0 that holds every number whose size is in `size`.
template <class T>
[[nodiscard]] complex_interval<T> square_of(const interval<T>& size) {
  return {hull(size, -size), hull(size, -size)};
}

/// A complex box has the real and the imaginary part of each variable in turn.
template <class T>
[[nodiscard]] complex_interval<T> side_of(const box<T>& x, std::size_t j) {
  return {x[2 * j], x[2 * j + 1]};
}

template <class T>
[[nodiscard]] box<T> box_of_parts(const complex_interval<T>& z) {
  return std::vector{z.real(), z.imag()};
}

}  // namespace detail
}  // namespace veriroot

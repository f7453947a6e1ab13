// The number type that records a function of complex variables.
#pragma once

#include <complex>
#include <concepts>
#include <stdexcept>
#include <veriroot/complex/number.hpp>
#include <veriroot/expression/expression.hpp>

namespace veriroot::detail {

/// A node of a graph whose operations have their complex meaning. It offers only those that are holomorphic.
class holomorphic {
 public:
  holomorphic() = default;
  // NOLINTBEGIN(*-explicit-*)
  template <std::convertible_to<expression> Real>
  holomorphic(const Real& value) : value_(checked(value)) {}
  template <std::floating_point F>
  holomorphic(const std::complex<F>& z)
      : holomorphic(z.imag() == 0 ? expression(z.real()) : z.real() + z.imag() * unit()) {}
  /// One unknown member of z.
  template <interval_number T>
  holomorphic(const complex_interval<T>& z) : holomorphic(checked(z.real()) + checked(z.imag()) * unit()) {}
  // NOLINTEND(*-explicit-*)

  [[nodiscard]] node_id id() const { return value_.id(); }

  using operand = const holomorphic&;
  friend holomorphic operator+(operand a) { return a; }
  friend holomorphic operator-(operand a) { return -a.value_; }
  friend holomorphic operator+(operand a, operand b) { return a.value_ + b.value_; }
  friend holomorphic operator-(operand a, operand b) { return a.value_ - b.value_; }
  friend holomorphic operator*(operand a, operand b) { return a.value_ * b.value_; }
  friend holomorphic operator/(operand a, operand b) { return a.value_ / b.value_; }
  holomorphic& operator+=(operand b) { return *this = *this + b; }
  holomorphic& operator-=(operand b) { return *this = *this - b; }
  holomorphic& operator*=(operand b) { return *this = *this * b; }
  holomorphic& operator/=(operand b) { return *this = *this / b; }

  friend holomorphic pow(operand a, operand b) { return pow(a.value_, b.value_); }
#define VERIROOT_HOLOMORPHIC(name) \
  friend holomorphic name(operand z) { return name(z.value_); }
  VERIROOT_HOLOMORPHIC(sqr)
  VERIROOT_HOLOMORPHIC(sqrt)
  VERIROOT_HOLOMORPHIC(exp)
  VERIROOT_HOLOMORPHIC(log)
  VERIROOT_HOLOMORPHIC(log2)
  VERIROOT_HOLOMORPHIC(log10)
  VERIROOT_HOLOMORPHIC(sin)
  VERIROOT_HOLOMORPHIC(cos)
  VERIROOT_HOLOMORPHIC(tan)
  VERIROOT_HOLOMORPHIC(cot)
  VERIROOT_HOLOMORPHIC(sec)
  VERIROOT_HOLOMORPHIC(csc)
  VERIROOT_HOLOMORPHIC(sinh)
  VERIROOT_HOLOMORPHIC(cosh)
  VERIROOT_HOLOMORPHIC(tanh)
  VERIROOT_HOLOMORPHIC(sech)
  VERIROOT_HOLOMORPHIC(csch)
#undef VERIROOT_HOLOMORPHIC
  friend holomorphic coth(operand z) { return cosh(z) / sinh(z); }
  friend holomorphic expm1(operand z) { return exp(z) - 1; }
  friend holomorphic log1p(operand z) { return log(1 + z); }

  friend holomorphic abs(operand) = delete;   // It is not holomorphic. Search the real and imaginary parts instead.
  friend holomorphic conj(operand) = delete;  // It is not holomorphic. Search the real and imaginary parts instead.

 private:
  [[nodiscard]] static expression unit() { return sqrt(expression(-1)); }

  /// A real graph has sqrt(-1) for the empty interval.
  template <class Real>
  [[nodiscard]] static expression checked(const Real& value) {
    if constexpr (is_enclosure<Real>) {
      if (value.is_empty())
        throw std::invalid_argument("veriroot: a constant of a complex function is the empty interval");
    }
    return expression(value);
  }

  expression value_;
};

}  // namespace veriroot::detail

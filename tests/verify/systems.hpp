// The systems of the worked examples, and exact numbers to compare with.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>
#include <utility>
#include <vector>
#include <veriroot/number/mpfr.hpp>
#include <veriroot/number/rational.hpp>
#include <veriroot/verify/all.hpp>

namespace veriroot::testing {

using rational = boost::multiprecision::cpp_rational;
using boost::multiprecision::mpfr_float;

inline constexpr auto circle_and_line = [](const auto& x) {
  return std::array{x[0] * x[0] + x[1] * x[1] - 1, x[0] - x[1]};
};
inline constexpr auto parabola_and_hyperbola = [](const auto& x) {
  return std::array{2 * x[0] * x[0] - x[1], 1 / x[0] - x[1]};
};
inline constexpr auto exponential_and_hyperbola = [](const auto& x) {
  return std::array{exp(x[0]) - x[1], 1 / x[0] - x[1]};
};
inline constexpr auto square_minus_two = [](const auto& x) { return x[0] * x[0] - 2; };

/// A d + d^2 / 4096 for d = 3 x - k, with k_j = j + 1. Its zero k / 3 is mostly not a floating-point number.
struct sparse_system {
  std::vector<std::vector<std::pair<std::size_t, double>>> rows;

  template <class List>
  List operator()(const List& x) const {
    List d = x;
    for (std::size_t j = 0; j < x.size(); ++j) d[j] = 3 * x[j] - (j + 1);
    List y = x;
    for (std::size_t i = 0; i < x.size(); ++i) {
      y[i] = sqr(d[rows[i].front().first]) / 4096;
      for (const auto& [j, weight] : rows[i]) y[i] += weight * d[j];
    }
    return y;
  }
};

/// Each row has the weights of the stencil, about the diagonal.
inline sparse_system banded(std::size_t n, const std::vector<double>& stencil) {
  sparse_system f;
  f.rows.resize(n);
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t k = 0; k < stencil.size(); ++k) {
      const std::size_t j = i + k - stencil.size() / 2;
      if (j < n) f.rows[i].emplace_back(j, stencil[k]);
    }
  }
  return f;
}

/// The exact value of a decimal.
inline rational fraction(std::string_view text) { return decimal(text).enclose<rational>().lower(); }

/// Whether x comes within one unit in the last place of a printed value.
template <class T>
bool agrees_with(const interval<T>& x, std::string_view printed) {
  rational unit = 1;
  for (std::size_t i = printed.find('.') + 1; i < printed.size(); ++i) unit /= 10;
  return !disjoint(interval_cast<rational>(x), interval<rational>(fraction(printed) - unit, fraction(printed) + unit));
}

/// Whether x holds the square root of k, decided exactly.
template <class T>
bool holds_root_of(const interval<T>& x, const rational& k) {
  const interval<rational> ends = interval_cast<rational>(x);
  return ends.lower() > 0 && ends.lower() * ends.lower() <= k && k <= ends.upper() * ends.upper();
}

}  // namespace veriroot::testing

// Verified linear systems.
#include <cmath>
#include <limits>
#include <random>
#include <stdexcept>

#include "support/catch.hpp"
#include "support/scale.hpp"
#include "verify/systems.hpp"

namespace linear_system_test {

using namespace veriroot;
using namespace veriroot::testing;

TEST_CASE("a planted solution is enclosed tightly in every component, however the columns are scaled") {
  std::mt19937 random(9);
  std::uniform_int_distribution<int> entry(-9, 9);
  for (int round = 0; round < scaled(60); ++round) {
    const std::size_t n = 1 + random() % 12;
    matrix<double> a(n, n);
    std::vector<double> b(n);
    std::vector<rational> planted;
    for (std::size_t j = 0; j < n; ++j) {
      const double scale = std::ldexp(1.0, round % 2 * 20 * entry(random));
      const int top = 10 + entry(random);
      planted.emplace_back(rational(top, 7) / rational(scale));
      for (std::size_t i = 0; i < n; ++i) {
        const int weight = entry(random) + (i == j ? 120 : 0);
        a(i, j) = 7 * weight * scale;
        b[i] += weight * top;
      }
    }
    const auto x = verify_linear(a, b);
    REQUIRE(x);
    CHECK(contains(box_cast<rational>(*x), planted));
    for (const auto& side : *x) CHECK(width(side) < 1e-13 * mag(side));
  }
}

template <class T>
proof<box<T>> solve_hilbert(std::size_t n) {
  matrix<interval<T>> a(n, n);
  box<T> b(n);
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j < n; ++j) b[i] += a(i, j) = interval<T>(1) / (i + j + 1);
  }
  return verify_linear(a, b);
}

TEST_CASE("Hilbert's matrix is solved as far as the precision allows, and then refused") {
  CHECK(contains(*solve_hilbert<double>(9), std::vector(9, 1.0)));
  CHECK_FALSE(solve_hilbert<double>(16).has_value());
  const precision_scope<mpfr_float> scope(200);
  CHECK(contains(*solve_hilbert<mpfr_float>(16), std::vector<mpfr_float>(16, 1)));
}

TEST_CASE("over rationals a small system is solved exactly") {
  const auto x = verify_linear(matrix<rational>{{2, 1}, {1, 3}}, {1, 0});
  CHECK(*x == detail::point_box<rational>({rational(3, 5), rational(-1, 5)}));
}

TEST_CASE("interval data give a box that holds the solution at every vertex") {
  const matrix<interval<double>> a{{{3, 4}, {-1, 1}}, {{0, 1}, {2, 3}}};
  const box<double> b{{1, 2}, {-1, 1}};
  const box<rational> x = box_cast<rational>(*verify_linear(a, b));
  for (unsigned vertex = 0; vertex < 64; ++vertex) {
    std::vector<rational> e;
    for (const auto& entry : {a(0, 0), a(0, 1), a(1, 0), a(1, 1), b[0], b[1]}) {
      e.emplace_back((vertex >> e.size() & 1U) != 0 ? entry.lower() : entry.upper());
    }
    const rational determinant = e[0] * e[3] - e[1] * e[2];
    CHECK(contains(x, {(e[4] * e[3] - e[1] * e[5]) / determinant, (e[0] * e[5] - e[4] * e[2]) / determinant}));
  }
}

TEST_CASE("a singular matrix, or intervals that hold one, give no proof") {
  CHECK(verify_linear(matrix<double>{{1, 2}, {2, 4}}, {1, 2}).reason() == proof_failure::singular_jacobian);
  CHECK_FALSE(verify_linear(matrix<double>{{1, 2, 3}, {4, 5, 6}, {7, 8, 9}}, {0, 0, 0}).has_value());
  CHECK_FALSE(verify_linear(matrix<interval<double>>{{interval<double>(0, 2)}}, box<double>(1)).has_value());
  CHECK_THROWS_AS(verify_linear(matrix<double>{{1, 2}}, {1}), std::invalid_argument);
  CHECK_THROWS_AS(verify_linear(matrix<double>{{1}}, {std::numeric_limits<double>::quiet_NaN()}),
                  std::invalid_argument);
}

}  // namespace linear_system_test

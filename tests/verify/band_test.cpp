// verify, refine and verify_linear along a band, over every kind of number, with planted solutions and near misses.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <numeric>
#include <random>
#include <vector>

#include "support/catch.hpp"
#include "support/scale.hpp"
#include "verify/systems.hpp"

namespace band_test {

using namespace veriroot;
using namespace veriroot::testing;

// An M-matrix, an indefinite matrix, one that needs pivoting, and one that defeats interval elimination.
const std::vector<std::vector<double>> stencils = {{-1, 2, -1}, {-1, 1.5, -1}, {1, 0, 1}, {1, -4, 6, -4, 1}};
// Beyond the size up to which a dense inverse would make up for a failure.
constexpr std::size_t size = detail::most_retried_unknowns + 2;

template <class T>
bool holds_thirds(const box<T>& x) {
  bool holds = true;
  for (std::size_t j = 0; j < x.size(); ++j)
    holds = holds && contains(interval_cast<rational>(x[j]), rational(j + 1, 3));
  return holds;
}

template <class T>
box<T> around_thirds(double from, double to) {
  box<T> x(size);
  for (std::size_t j = 0; j < size; ++j) x[j] = interval<T>(j + 1) / 3 + interval<T>(from, to);
  return x;
}

template <class T>
matrix<T> toeplitz(std::size_t n, const std::vector<double>& stencil) {
  matrix<T> a(n, n);
  const sparse_system f = banded(n, stencil);
  for (std::size_t i = 0; i < n; ++i) {
    for (const auto& [j, weight] : f.rows[i]) a(i, j) = T(weight);
  }
  return a;
}

TEST_CASE("a planted zero of a banded system is proven and refined over MPFR") {
  const precision_scope<mpfr_float> scope(100);
  for (const std::vector<double>& stencil : stencils) {
    CAPTURE(stencil);
    const sparse_system f = banded(size, stencil);
    const auto root = verify(f, mid(around_thirds<mpfr_float>(1e-6, 1e-6)));
    REQUIRE(root);
    CHECK(holds_thirds(root->enclosure));
    const auto fine = refine(f, root->enclosure, decimal("1e-150"));
    REQUIRE(fine);
    CHECK(holds_thirds(fine->enclosure));
    CHECK(detail::largest_radius(fine->enclosure) <= 1e-150);
    CHECK(subset(fine->enclosure, fine->unique_in));
    CHECK(refine(f, around_thirds<mpfr_float>(1e-12, 2e-12), 1e-40).reason() == proof_failure::no_zero);
  }
}

TEST_CASE("a banded system is refined over rationals and over double") {
  const sparse_system f = banded(size, {1, 0, 1});
  const auto exact = refine(f, around_thirds<double>(-1e-9, 1e-9), rational(0x1p-200));
  REQUIRE(exact);
  CHECK(holds_thirds(exact->enclosure));
  CHECK(detail::largest_radius(exact->enclosure) == 0);
  const auto rounded = refine(f, around_thirds<double>(-1e-4, 1e-3), 1e-9);
  REQUIRE(rounded);
  CHECK(holds_thirds(rounded->enclosure));
}

TEST_CASE("the work of refining a band grows in proportion to its length") {
  const auto work = [](std::size_t n, const std::vector<double>& stencil) {
    box<double> x(n);
    for (std::size_t j = 0; j < n; ++j) x[j] = interval<double>(j + 1) / 3;
    int tests = 0;  // One comes after each fixed amount of work.
    const auto count = [&] { return ++tests < 0; };
    CHECK(detail::runs_to_its_end(count, [&] { CHECK(refine(banded(n, stencil), x, mpfr_float(1e-40))); }));
    return tests;
  };
  for (const std::vector<double>& stencil : {stencils[0], stencils[2]}) {
    const int small = work(size, stencil);
    CHECK(work(4 * size, stencil) <= 6 * small);
  }
}

TEMPLATE_TEST_CASE("a banded linear system is solved, and a singular one never", "", double, mpfr_float, rational) {
  for (const std::vector<double>& stencil : stencils) {
    CAPTURE(stencil);
    matrix<TestType> a = toeplitz<TestType>(size, stencil);
    const sparse_system f = banded(size, stencil);
    std::vector<TestType> b;
    for (const auto& row : f.rows) {
      double total = 0;
      for (const auto& [j, weight] : row) {
        total += weight * static_cast<double>(j + 1);
        a(b.size(), j) = TestType(3 * weight);
      }
      b.emplace_back(total);
    }
    const auto x = verify_linear(a, b);
    REQUIRE(x);
    CHECK(holds_thirds(*x));
    CHECK(detail::largest_radius(*x) < TestType(1e-3));
  }
  // The first is singular for odd sizes, and the second if 3 divides the size plus 1.
  const std::vector<TestType> ones(101, TestType(1));
  CHECK_FALSE(verify_linear(toeplitz<TestType>(101, {3, 0, 3}), ones).has_value());
  CHECK_FALSE(verify_linear(toeplitz<TestType>(101, {49, 49, 49}), ones).has_value());
}

TEST_CASE("a band of intervals that holds a singular matrix is not called regular") {
  const double eigenvalue = 2 * std::cos(40 * std::numbers::pi / (size + 1));
  const auto outcome = [&](double from, double to) {
    auto a = toeplitz<interval<mpfr_float>>(size, {-1, 0, -1});
    for (std::size_t i = 0; i < size; ++i) a(i, i) = interval<mpfr_float>(eigenvalue + from, eigenvalue + to);
    return verify_linear(a, box<mpfr_float>(size, interval<mpfr_float>(1)));
  };
  CHECK_FALSE(outcome(-1e-12, 1e-9).has_value());
  CHECK_FALSE(outcome(-1e-12, 1e-2).has_value());
  CHECK(outcome(1e-9, 1.01e-9));
}

TEST_CASE("the bound of the least singular value is below the known one, and near it") {
  for (const double diagonal : {2.0, 1.5, 0.25, -0.7}) {
    double least = 4;
    for (std::size_t k = 1; k <= size; ++k) {
      least =
          std::min(least, std::abs(diagonal - 2 * std::cos(static_cast<double>(k) * std::numbers::pi / (size + 1))));
    }
    const auto a = detail::sparse_form<double>(toeplitz<double>(size, {-1, diagonal, -1}));
    const double bound = detail::least_singular_value(detail::enclosed_band(a)).value_or(0);
    CHECK(bound <= least);
    CHECK(bound > least / 2);
  }
}

TEST_CASE("each proof along a band holds the planted solution of a random, badly scaled and shuffled system") {
  std::mt19937 random(7);
  int proven = 0;
  for (int round = 0; round < scaled(60); ++round) {
    const std::size_t n = 20 + random() % 30;
    std::vector<std::size_t> column(n);
    std::iota(column.begin(), column.end(), std::size_t{0});
    std::shuffle(column.begin(), column.end(), random);
    box<double> x(n);
    for (auto& side : x) side = std::ldexp(static_cast<double>(random() % 64) - 32, static_cast<int>(random() % 8));
    matrix<interval<double>> a(n, n);
    box<double> b(n);
    for (std::size_t i = 0; i < n; ++i) {
      const int order = static_cast<int>(random() % 200) - 100;
      for (std::size_t j = i - std::min<std::size_t>(i, 2); j < std::min(n, i + 2); ++j) {
        const double entry = std::ldexp(static_cast<double>(random() % 16) - 7.5, order);
        a(i, column[j]) = entry * interval<double>(1, 1 + 1e-12);
        b[i] += entry * x[column[j]];
      }
    }
    const auto sparse = detail::sparse_form<double>(a);
    for (const auto& found : {detail::solutions_by_elimination(sparse, b), detail::solutions_by_norm(sparse, b)}) {
      if (found) CHECK(subset(x, *found));
    }
    const auto factors = detail::band_factors<double>::of(sparse);
    const auto found = factors ? detail::band_solutions(sparse, *factors, b) : std::nullopt;
    if (found) CHECK(subset(x, *found));
    proven += found ? 1 : 0;
  }
  CHECK(proven > scaled(60) / 2);
}

TEST_CASE("a banded system over MPFR that just misses a zero is not proven") {
  const auto f = [](const auto& x) {
    auto y = x;
    for (std::size_t i = 0; i + 1 < x.size(); ++i) y[i] = 2 * x[i] - x[i + 1];
    y.back() = sqr(x.back()) + 1e-90;
    return y;
  };
  const precision_scope<mpfr_float> scope(64);
  CHECK_FALSE(verify(f, std::vector<mpfr_float>(size, 1e-40)).has_value());
  CHECK_FALSE(refine(f, box<mpfr_float>(size, {-1e-40, 1e-40}), 1e-60).has_value());
}

}  // namespace band_test

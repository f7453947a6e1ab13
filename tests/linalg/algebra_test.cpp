// Approximate inverses, enclosed products, scaled norms and positive definiteness.
#include <cstddef>
#include <random>
#include <vector>
#include <veriroot/linalg/definite.hpp>

#include "support/catch.hpp"
#include "support/scale.hpp"

namespace algebra_test {

using namespace veriroot;
using intervals = matrix<interval<double>>;

TEST_CASE("the approximate inverse pivots, and refuses a singular or overflowing matrix") {
  CHECK(detail::approximate_inverse(matrix<double>{{0, 2}, {4, 0}}) == matrix<double>{{0, 0.25}, {0.5, 0}});
  CHECK_FALSE(detail::approximate_inverse(matrix<double>{{1, 2}, {2, 4}}));
  CHECK_FALSE(detail::approximate_inverse(matrix<double>{{1e-320}}));
  CHECK_FALSE(detail::approximate_inverse(intervals{{interval<double>::at_least(1)}}));
}

TEST_CASE("the approximate inverse of a random matrix leaves a small defect") {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> entry(-1, 1);
  for (const std::size_t n : {1U, 2U, 7U, 33U, 70U}) {
    intervals a(n, n);
    for (std::size_t i = 0; i < n * n; ++i) a.data()[i] = entry(random);
    const auto r = detail::approximate_inverse(a);
    REQUIRE(r);
    CHECK(detail::contraction_factor(detail::defect(*r, a), std::vector(n, 1.0)).value_or(1) < 1e-9);
  }
}

TEST_CASE("the scaled norm weighs each row and column") {
  const intervals m{{interval<double>(-0.25, 0), 4}, {0, 0.5}};
  CHECK_FALSE(detail::contraction_factor(m, {1.0, 1.0}));
  CHECK(detail::contraction_factor(m, {8.0, 1.0}) == 0.75);
  CHECK_FALSE(detail::contraction_factor(intervals{{1}}, {1.0}));
  CHECK(detail::scaled_norm(box<double>{{-3, 1}, {0, 1}}, {2.0, 0.5}) == 2);
}

TEST_CASE("positive definiteness is proven only if it holds for every matrix within the intervals") {
  CHECK(detail::is_positive_definite(intervals{{2, {-1, 1}}, {{-1, 1}, 2}}));
  CHECK_FALSE(detail::is_positive_definite(intervals{{2, {-1, 2}}, {{-1, 2}, 2}}));
  CHECK_FALSE(detail::is_positive_definite(intervals{{interval<double>(0, 2)}}));
  CHECK_FALSE(detail::is_positive_definite(intervals{{1, 1}, {1, 1}}));
}

TEST_CASE("B D B^T is proven positive definite exactly when the planted D is positive") {
  std::mt19937 random(2);
  std::uniform_int_distribution<int> entry(-3, 3);
  constexpr std::size_t n = 4;
  for (int round = 0; round < testing::scaled(200); ++round) {
    matrix<double> b = matrix<double>::identity(n);
    std::vector<double> d(n, 1);
    d[random() % n] = entry(random);
    intervals a(n, n);
    bool positive = true;
    for (std::size_t k = 0; k < n; ++k) {
      positive = positive && d[k] > 0;
      for (std::size_t j = k + 1; j < n; ++j) b(k, j) = entry(random);
    }
    for (std::size_t i = 0; i < n * n; ++i) {
      for (std::size_t k = 0; k < n; ++k) a.data()[i] += b(i / n, k) * d[k] * b(i % n, k);
    }
    CHECK(detail::is_positive_definite(a) == positive);
  }
}

}  // namespace algebra_test

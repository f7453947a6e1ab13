// verify on systems of many unknowns, each with a planted zero.
#include <cfenv>
#include <cmath>
#include <cstddef>
#include <random>

#include "support/catch.hpp"
#include "support/scale.hpp"
#include "verify/systems.hpp"

namespace large_system_test {

using namespace veriroot;
using namespace veriroot::testing;

template <class T = double>
void check_planted(const sparse_system& f, double offset, double relative_width) {
  std::vector<T> start;
  for (std::size_t j = 0; j < f.rows.size(); ++j)
    start.push_back(static_cast<T>(static_cast<double>(j + 1) / 3 + offset));
  const auto root = verify(f, start);
  CAPTURE(root.reason());
  REQUIRE(root);
  bool holds = true;
  for (std::size_t j = 0; j < start.size(); ++j) {
    holds = holds && contains(interval_cast<rational>(root->enclosure[j]), rational(j + 1, 3));
  }
  CHECK(holds);
  CHECK(detail::largest_radius(root->enclosure) < relative_width * start.back());
  CHECK(interior(root->enclosure, root->unique_in));
}

TEST_CASE("a tridiagonal system of 3,000 unknowns is proven") { check_planted(banded(3000, {-1, 2, -1}), 1e-6, 1e-8); }

TEST_CASE("banded systems are proven that are indefinite, need pivoting, or defeat interval elimination") {
  check_planted(banded(200, {-1, 1.5, -1}), 0.01, 1e-11);
  check_planted(banded(200, {1, 0, 1}), 0.01, 1e-11);
  check_planted(banded(200, {1, -4, 6, -4, 1}), 1e-6, 1e-6);
}

TEST_CASE("many unknowns are proven over float and long double too") {
  check_planted<float>(banded(40, {-1, 4, -1}), 0.01, 1e-5);
  check_planted<long double>(banded(40, {1, 0, 1}), 0.01, 1e-12);
}

TEST_CASE("random dense and scattered systems are proven, in any rounding mode") {
  std::mt19937 random(10);
  std::uniform_real_distribution<double> weight(-1, 1);
  for (int round = 0; round < scaled(12); ++round) {
    const std::size_t n = 17 + random() % 30;
    sparse_system f;
    f.rows.resize(n);
    for (std::size_t i = 0; i < n; ++i) {
      f.rows[i].emplace_back((i + 5) % n, 3);
      for (std::size_t k = 0; k < (round % 2 == 0 ? 2 : n); ++k) f.rows[i].emplace_back(random() % n, weight(random));
    }
    const int mode = std::array{FE_TONEAREST, FE_DOWNWARD, FE_TOWARDZERO}[static_cast<std::size_t>(round % 3)];
    std::fesetround(mode);
    check_planted(f, 1e-4, 1e-9);
    CHECK(std::fegetround() == mode);
    std::fesetround(FE_TONEAREST);
  }
}

TEST_CASE("one bad equation among many prevents a proof") {
  const auto outcome = [](const auto& last, double start) {
    const auto f = [&](const auto& x) {
      auto y = x;
      for (std::size_t i = 0; i + 1 < x.size(); ++i) y[i] = 2 * x[i] - x[i + 1];
      y.back() = last(x.back());
      return y;
    };
    return verify(f, std::vector(60, start));
  };
  CHECK_FALSE(outcome([](const auto& t) { return t * t + 1e-30; }, 0.1).has_value());
  CHECK_FALSE(outcome([](const auto& t) { return sqr(t - 1); }, 0.1).has_value());
  CHECK_FALSE(outcome([](const auto& t) { return t + 0 * log(t); }, 0.1).has_value());
  CHECK(outcome([](const auto& t) { return sqrt(t) - 1; }, -1).reason() == proof_failure::outside_domain);
  CHECK(outcome([](const auto& t) { return 0 * t; }, 0).reason() == proof_failure::singular_jacobian);
  CHECK(outcome([](const auto& t) { return sin(t); }, 0)->enclosure == box<double>(60));
}

}  // namespace large_system_test

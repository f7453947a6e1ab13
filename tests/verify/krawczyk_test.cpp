// The Krawczyk test and the simplified Newton iteration.
#include <algorithm>
#include <cmath>
#include <random>
#include <stdexcept>

#include "support/catch.hpp"
#include "support/scale.hpp"
#include "verify/systems.hpp"

namespace krawczyk_test {

using namespace veriroot;
using namespace veriroot::literals;
using namespace veriroot::testing;

TEST_CASE("over rationals the published R gives exactly K = [0.68, 0.736]^2") {
  const matrix<rational> r{{rational(2, 5), rational(1, 2)}, {rational(2, 5), rational(-1, 2)}};
  const auto found = krawczyk(circle_and_line, box<rational>(2, {0.6_dec, 0.8_dec}), r);
  CHECK(found.verdict == krawczyk_verdict::unique_zero);
  CHECK(found.image == box<rational>(2, {0.68_dec, 0.736_dec}));
}

TEST_CASE("the Krawczyk test gives each of its verdicts") {
  const auto verdict = [](const box<double>& x) { return krawczyk(circle_and_line, x).verdict; };
  CHECK(verdict({{0.6, 0.8}, {0.6, 0.8}}) == krawczyk_verdict::unique_zero);
  CHECK(verdict({{0.8, 0.9}, {0.8, 0.9}}) == krawczyk_verdict::no_zero);
  CHECK(verdict({{-1, 2}, {-1, 2}}) == krawczyk_verdict::undecided);
  CHECK(verdict({{-1, 1}, {-1, 1}}) == krawczyk_verdict::singular_jacobian);
  CHECK(verdict({interval<double>::entire(), {0, 1}}) == krawczyk_verdict::undecided);
  CHECK(verdict({interval<double>::empty(), {0, 1}}) == krawczyk_verdict::no_zero);
}

TEST_CASE("the Krawczyk test proves nothing across a jump, a pole or a gap in the domain") {
  const box<double> x{{-1, 1.5}};
  CHECK(krawczyk([](const auto& t) { return t[0] + 0.2 * sign(t[0]) - 0.1; }, x).verdict ==
        krawczyk_verdict::not_smooth);
  CHECK(krawczyk([](const auto& t) { return t[0] + 0 * (1 / t[0]); }, x).verdict == krawczyk_verdict::not_smooth);
  CHECK(krawczyk([](const auto& t) { return t[0] + 0 * sqrt(t[0] - 0.1); }, x).verdict == krawczyk_verdict::not_smooth);
}

TEST_CASE("an image that only touches the box needs a contraction too") {
  CHECK(krawczyk(square_minus_two, box<double>{{2, 3}}, {{0}}).verdict == krawczyk_verdict::undecided);
  CHECK(krawczyk([](const auto& t) { return t[0] - 1; }, box<double>{{1, 2}}).verdict == krawczyk_verdict::unique_zero);
}

TEST_CASE("the Krawczyk test never contradicts planted zeros") {
  std::mt19937 random(4);
  std::uniform_real_distribution<double> place(-1, 1);
  int decided = 0;
  for (int round = 0; round < scaled(2000); ++round) {
    const std::array zeros{place(random), place(random), place(random)};
    const auto f = [&](const auto& x) {
      return std::array{(x[0] - zeros[0]) * (x[0] - zeros[1]) * (x[0] - zeros[2]), x[1] - x[0]};
    };
    const double centre = place(random);
    const double half = std::pow(place(random), 4);
    const box<double> x(2, {centre - half, centre + half});
    const auto found = krawczyk(f, x);
    const auto count = [&](const box<double>& b) {
      return std::count_if(zeros.begin(), zeros.end(), [&](double z) { return contains(b, {z, z}); });
    };
    REQUIRE(count(intersect(found.image, x)) == count(x));
    if (found.verdict == krawczyk_verdict::no_zero) REQUIRE(count(x) == 0);
    if (found.verdict == krawczyk_verdict::unique_zero) REQUIRE(count(x) == 1);
    decided += found.verdict == krawczyk_verdict::unique_zero ? 1 : 0;
  }
  CHECK(decided >= scaled(2000) / 200);
}

TEST_CASE("a system that is not square, or an R of the wrong size, is the caller's mistake") {
  CHECK_THROWS_AS(krawczyk(circle_and_line, box<double>(3)), std::invalid_argument);
  CHECK_THROWS_AS(krawczyk(circle_and_line, box<double>(2), {{1}}), std::invalid_argument);
  CHECK_THROWS_AS(krawczyk(circle_and_line, box<double>()), std::invalid_argument);
}

template <class T>
void check_simplified_newton(const T& last_bound) {
  const box<T> x(2, {0.6_dec, 0.8_dec});
  const auto run = simplified_newton(circle_and_line, x, {x[0].lower(), x[1].upper()}, 30);
  REQUIRE(run);
  REQUIRE(run->iterates.size() == 31);
  CHECK(abs(rational(run->rate) - rational(1, 7)) < rational(1e-14));
  for (const bounded_iterate<T>& each : run->iterates) {
    CHECK(contains(x, each.x));
    for (const T& bound : {each.a_priori, each.a_posteriori}) {
      const box<rational> ball =
          detail::ball_around<rational>({rational(each.x[0]), rational(each.x[1])}, rational(bound),
                                        {rational(run->scale[0]), rational(run->scale[1])});
      CHECK((holds_root_of(ball[0], rational(1, 2)) && holds_root_of(ball[1], rational(1, 2))));
    }
  }
  CHECK(run->iterates.back().a_priori < last_bound);
  CHECK(run->iterates.back().a_posteriori < last_bound);
}

TEST_CASE("both error bounds of the simplified Newton iteration hold, also once rounding dominates") {
  check_simplified_newton(1e-15);
  check_simplified_newton(rational(1e-18));
}

TEST_CASE("the simplified Newton iteration needs a box that passes, and a start in it") {
  CHECK(simplified_newton(square_minus_two, box<double>{{-1, 3}}, {1.0}, 3).reason() == proof_failure::no_contraction);
  CHECK(simplified_newton(square_minus_two, box<double>{{1.42, 1.9}}, {1.5}, 3).reason() != proof_failure::none);
  CHECK(simplified_newton(square_minus_two, box<double>{{2, 2.1}}, {2.0}, 3).reason() == proof_failure::no_zero);
  CHECK_THROWS_AS(simplified_newton(square_minus_two, box<double>{{1, 2}}, {3.0}, 3), std::invalid_argument);
}

}  // namespace krawczyk_test

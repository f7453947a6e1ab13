#include <veriroot/mpfr.hpp>
#include <veriroot/rational.hpp>

#include "support/random_systems.hpp"
#include "support/scale.hpp"
#include "zeros/checks.hpp"

namespace planted_test {

using namespace veriroot;
using namespace veriroot::literals;
using namespace veriroot::testing;
using boost::multiprecision::cpp_rational;
using boost::multiprecision::mpfr_float;

/// Random settings, since no combination of methods may change what is true.
detail::engine random_engine(dice& roll) {
  const std::vector<detail::lane_set> sets = available_lanes();
  const auto set = sets[static_cast<std::size_t>(roll.between(0, static_cast<int>(sets.size()) - 1))];
  return {set, roll.between(0, 3) > 0, roll.between(0, 3) > 0, roll.between(0, 3) > 0, roll.between(0, 3) > 0};
}

TEST_CASE("a random system loses no planted zero, repeats none, and reports only zeros") {
  dice roll(4);
  int proven = 0;
  for (int trial = 0; trial < scaled(1200); ++trial) {
    const auto n = static_cast<std::size_t>(roll.between(1, 4));
    const planted_system system(roll, n, n, roll.between(1, 4));
    const box<double> region = system.box_around(roll, 4, trial % 4 == 0);
    const auto found =
        detail::solve<double>(system.task, {region, region}, {.threads = 1, .box_limit = 300}, random_engine(roll));
    const box<double> point = detail::point_box(system.point);
    INFO("trial " << trial << " at " << point << " in " << region << ": " << found);
    REQUIRE(roots_at(found, point) <= 1);
    REQUIRE((roots_at(found, point) == 1 || is_left_open(found, point)));
    proven += roots_at(found, point);
    for (const root<double>& each : found.roots) {
      REQUIRE(subset(point, each.unique_in) == subset(point, each.enclosure));
      REQUIRE(roots_at(found, each.enclosure) == 1);
      REQUIRE((each.on_boundary || subset(each.enclosure, region)));
      for (const auto& value :
           detail::evaluate(system.task.nodes, system.task.equations, detail::variables_at(each.enclosure))) {
        REQUIRE(contains(value.value(), 0.0));
      }
    }
  }
  CHECK(proven > scaled(1200) / 2);
}

TEST_CASE("a system has solutions as far out as its planted zero, and often none much further") {
  dice roll(7);
  const options brief{.threads = 1, .box_limit = 40};
  int excluded = 0;
  for (int trial = 0; trial < scaled(400); ++trial) {
    const auto n = static_cast<std::size_t>(roll.between(1, 3));
    const planted_system system(roll, n, n, roll.between(1, 3));
    const box<double> region =
        roll.between(0, 1) == 0 ? box<double>(n, {-4, HUGE_VAL}) : system.box_around(roll, 4, true);
    const auto has_none_beyond = [&](double far) {
      detail::limits bounds(brief);
      return detail::has_no_solution_beyond(system.task, region, far, bounds);
    };
    double size = 0;
    for (const double x : system.point) size = std::max(size, std::abs(x));
    INFO("trial " << trial);
    if (size >= 1) REQUIRE_FALSE(has_none_beyond(size));
    excluded += !region.is_bounded() && has_none_beyond(1e30) ? 1 : 0;
  }
  CHECK(excluded > scaled(400) / 8);
}

/// Mixes the equations q_i(y_i) = 0, where y = x + (a strictly triangular integer matrix) x and q_i has given zeros.
struct known_system {
  std::size_t n;
  std::vector<std::vector<int>> shear, mixing, zeros;

  explicit known_system(dice& roll) : n(static_cast<std::size_t>(roll.between(1, 3))), shear(n), mixing(n), zeros(n) {
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t j = 0; j < i; ++j) shear[i].push_back(roll.between(-1, 1));
      for (std::size_t j = i + 1; j < n; ++j) mixing[i].push_back(roll.between(-2, 2));
      for (int zero = roll.between(-6, 0); zero < 5 && zeros[i].size() < 3; zero += roll.between(1, 4))
        zeros[i].push_back(zero);
    }
  }

  template <class Point>
  auto operator()(const Point& x) const {
    std::vector q(x.begin(), x.end());
    for (std::size_t i = 0; i < n; ++i) {
      auto y = x[i];
      for (std::size_t j = 0; j < i; ++j) y += shear[i][j] * x[j];
      q[i] = 1;
      for (const int zero : zeros[i]) q[i] *= 3 * y - zero;
    }
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t j = i + 1; j < n; ++j) q[i] += mixing[i][j - i - 1] * q[j];
    }
    return q;
  }

  /// In sorted order.
  [[nodiscard]] std::vector<std::vector<constant>> solutions() const {
    std::vector<std::vector<int>> thirds{{}};
    for (std::size_t i = 0; i < n; ++i) {
      std::vector<std::vector<int>> longer;
      for (const std::vector<int>& start : thirds) {
        for (int value : zeros[i]) {
          for (std::size_t j = 0; j < i; ++j) value -= shear[i][j] * start[j];
          longer.push_back(start);
          longer.back().push_back(value);
        }
      }
      thirds = longer;
    }
    std::vector<std::vector<constant>> points(thirds.size());
    for (std::size_t k = 0; k < thirds.size(); ++k) {
      for (const int value : thirds[k]) points[k].push_back(exact(value) / 3);
    }
    return points;
  }
};

TEST_CASE("a system whose zeros are all known gives exactly those") {
  dice roll(5);
  for (int trial = 0; trial < scaled(100); ++trial) {
    const known_system f(roll);
    const box<double> region(f.n, {-9, 9});
    INFO("trial " << trial);
    require_roots(allsol(f, region, {.threads = 2}), f.solutions(), 1e-11);
    if (f.n < 3) require_roots(allsol(black_box(f), region), f.solutions(), 1e-11);
  }
}

TEST_CASE("a box that is crowded with zeros gives each of them once") {
  // The zeros are the points where each x_j + x_(j+1) / 8 is a multiple of pi, and the last variable is one itself.
  const auto f = [](const auto& x) { return std::array{sin(x[0] + x[1] / 8), sin(x[1] + x[2] / 8), sin(x[2])}; };
  const box<double> region(3, {-10, 11});
  const solutions<double> found = allsol(f, region, {.threads = 1});
  REQUIRE(found.complete());
  const interval<double> half_turn = acos(interval<double>(-1));
  std::size_t inside = 0;
  for (int code = 0; code < 11 * 11 * 11; ++code) {
    box<double> zero(3);
    zero[2] = half_turn * (code % 11 - 5);
    zero[1] = half_turn * (code / 11 % 11 - 5) - zero[2] / 8;
    zero[0] = half_turn * (code / 121 - 5) - zero[1] / 8;
    inside += subset(zero, region) ? 1 : 0;
    REQUIRE(roots_at(found, zero) == (subset(zero, region) ? 1 : 0));
  }
  CHECK(found.roots.size() == inside);
  CHECK(inside > 200);
}

TEST_CASE("double, MPFR and rationals agree, each to its own precision") {
  dice roll(6);
  const precision_scope<mpfr_float> digits(200);
  for (int trial = 0; trial < scaled(6); ++trial) {
    const known_system f(roll);
    INFO("trial " << trial);
    require_roots(allsol(f, box<mpfr_float>(f.n, {-9, 9})), f.solutions(), 1e-55);
    require_roots(allsol(f, box<cpp_rational>(f.n, {-9, 9})), f.solutions(), 1e-33);
  }
  for (int trial = 0; trial < scaled(40); ++trial) {
    const planted_system system(roll, 2, 2, 2);
    const box<double> region = system.box_around(roll, 1, false);
    const auto coarse = detail::solve<double>(system.task, {region, region}, {.threads = 1, .box_limit = 100});
    if (!coarse.complete()) continue;
    const auto agrees = [&]<class T>(const box<T>& same) {
      const solutions<T> fine = detail::solve<T>(system.task, {same, same}, {.threads = 1});
      INFO("trial " << trial << ": " << coarse << fine);
      REQUIRE(roots_at(fine, box_cast<T>(detail::point_box(system.point))) == 1);
      for (const root<T>& each : fine.roots) REQUIRE(roots_at(coarse, box_cast<double>(each.enclosure)) == 1);
      for (const auto& each : coarse.roots)
        REQUIRE((each.on_boundary || roots_at(fine, box_cast<T>(each.enclosure)) == 1));
    };
    agrees(box_cast<mpfr_float>(region));
    agrees(box_cast<cpp_rational>(region));
  }
}

TEST_CASE("a type that is coarser than double proves no root in which it cannot part two zeros") {
  const precision_scope<mpfr_float> digits(24);
  const auto found = allsol([](auto x) { return (x - 0.3_dec) * (x - 0.30000000001_dec); }, interval<mpfr_float>{0, 1});
  CHECK(found.roots.empty());
  CHECK(is_left_open(found, {interval<mpfr_float>(0.3_dec)}));
}

TEST_CASE("rising precision decides what noise and overflow leave in double") {
  require_roots(allsol_rising([](const auto& x) { return x[0] * x[0] - 2 * x[0] + 1 - 1e-60_dec; }, {{0, 2}}),
                {{1 - 1e-30_dec}, {1 + 1e-30_dec}}, 1e-33);
  require_roots(allsol_rising([](const auto& x) { return cos(x[0]) - 1 - 1e-40_dec; }, {{-1, 1}}), {});
  require_roots(allsol_rising([](const auto& x) { return exp(2 * x[0]) / exp(x[0] + 1000) - 1; }, {{0, 2000}}),
                {{exact(1000)}});

  const auto cubic = [](const auto& x) {
    return pow(x[0], 3) - 0.9_dec * x[0] * x[0] + 0.27_dec * x[0] - 0.027_dec - 1e-90_dec;
  };
  require_roots(allsol_rising(cubic, {{-1, 2}}), {{0.3_dec + 1e-30_dec}}, 1e-33);

  // Wilkinson's polynomial of degree 25, written by its coefficients.
  std::vector<constant> coefficients{exact(1)};
  std::vector<std::vector<constant>> zeros;
  for (int k = 1; k <= 25; ++k) {
    coefficients.push_back(exact(0));
    for (std::size_t i = coefficients.size(); --i > 0;) coefficients[i] = coefficients[i] - k * coefficients[i - 1];
    zeros.push_back({exact(k)});
  }
  const auto wilkinson = [&](const auto& x) {
    auto sum = 0 * x[0];
    for (const constant& each : coefficients) sum = sum * x[0] + each;
    return sum;
  };
  require_roots(allsol_rising(wilkinson, {{0, 26}}), zeros, 1e-6);
}

TEST_CASE("concurrent searches at different precisions do not disturb each other") {
  const auto f = [](auto x) { return exp(x) * x - exp(decltype(x)(0.3_dec)) * 0.3_dec; };
  std::array<solutions<mpfr_float>, 3> found;
  {
    std::vector<std::thread> threads;
    for (std::size_t k = 0; k < found.size(); ++k) {
      threads.emplace_back([&, k] {
        const precision_scope<mpfr_float> digits(100 << k);
        for (int repeat = 0; repeat < 20; ++repeat) found[k] = allsol(f, interval<mpfr_float>{0, 1});
      });
    }
    for (std::thread& each : threads) each.join();
  }
  const precision_scope<mpfr_float> digits(1000);
  for (std::size_t k = 0; k < found.size(); ++k) require_roots(found[k], {{0.3_dec}}, std::ldexp(1.0, 8 - (100 << k)));
}

}  // namespace planted_test

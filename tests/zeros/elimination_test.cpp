// Elimination, against planted zeros and MPFR.
#include <algorithm>
#include <array>
#include <cmath>
#include <type_traits>
#include <vector>
#include <veriroot/mpfr.hpp>

#include "support/catch.hpp"
#include "support/instances.hpp"
#include "support/random_systems.hpp"
#include "support/scale.hpp"

namespace elimination_test {

using namespace veriroot;
using namespace veriroot::detail;
using testing::dice;

template <class F>
std::vector<box<double>> places_of(const F& f, const box<double>& region) {
  locator algebra(recorded_problem(f, region));
  algebra.rehearse();
  for (;;) {
    if (auto places = algebra.attempt(region)) return *places;
  }
}

/// The width of the narrowest box that holds the point, or infinity.
double closeness(const std::vector<box<double>>& places, const box<double>& point) {
  double least = INFINITY;
  for (const box<double>& each : places) {
    double widest = 0;
    for (const interval<double>& side : each) widest = std::max(widest, width(side));
    if (subset(point, each)) least = std::min(least, widest);
  }
  return least;
}

/// Sums of products of `atoms(x)`, less their values at the zero.
template <class Atoms>
auto planted_system(std::uint64_t seed, const box<double>& zero, int degree, const Atoms& atoms) {
  return [=](const auto& x) {
    dice roll(seed);
    std::vector<expression> values(zero.size());
    for (expression& sum : values) {
      for (int count = roll.between(3, 6); count > 0; --count) {
        expression product = expression(roll.between(1, 50)) / roll.between(1, 9);
        expression planted = product;
        for (int left = roll.between(1, degree); left > 0; --left) {
          const auto j = static_cast<std::size_t>(roll.between(0, static_cast<int>(zero.size()) - 1));
          const int choice = roll.between(0, 1);
          product *= atoms(x[j], j, choice);
          planted *= atoms(expression(zero[j].lower()), j, choice);
        }
        sum = product - planted - sum;
      }
    }
    return values;
  };
}

/// Returns how many of the trials gave a narrow box.
template <class Atoms>
int count_located(int trials, int degree, double reach, const Atoms& atoms) {
  dice roll(17);
  int narrow = 0;
  for (int trial = 0; trial < trials; ++trial) {
    box<double> zero(static_cast<std::size_t>(roll.between(1, 3)));
    for (interval<double>& side : zero) side = roll.between(-24, 24) / 8.0;
    const auto f = planted_system(static_cast<std::uint64_t>(trial), zero, degree, atoms);
    try {
      const double wide = closeness(places_of(f, box<double>(zero.size(), {-reach, reach})), zero);
      REQUIRE(wide < INFINITY);
      narrow += wide < 1e-3 ? 1 : 0;
    } catch (const intractable&) {
      continue;
    }
  }
  return narrow;
}

TEST_CASE("elimination puts a planted zero of polynomials in one of its boxes, which is mostly narrow") {
  const int trials = testing::scaled(150);
  CHECK(count_located(trials, 3, 1e4, [](const expression& x, std::size_t, int) { return x; }) > trials / 2);
}

TEST_CASE("elimination keeps a planted zero of sines, cosines and exponentials, in whichever period") {
  const auto atoms = [](const expression& x, std::size_t j, int choice) {
    return j == 1 ? exp(-x * (choice + 1) / 3) : choice == 0 ? sin(x) : cos(x);
  };
  const int trials = testing::scaled(100);
  CHECK(count_located(trials, 2, 10, atoms) > trials / 5);
}

TEST_CASE("a rehearsal that is abandoned again and again ends with the recipes of one that is not") {
  const auto cyclic = [](const auto& x) {
    std::vector<expression> values(x.size());
    for (std::size_t first = 0; first < x.size(); ++first) {
      expression product = 1;
      for (std::size_t k = 0; k < x.size(); ++k) values[k] += product *= x[(first + k) % x.size()];
    }
    values.back() -= 1;
    return values;
  };
  const problem task = recorded_problem(cyclic, box<double>(5, {-9, 9}));
  polynomial_system first(task);
  polynomial_system second(task);
  modular_basis straight(first);
  modular_basis broken(second);
  straight.complete();
  dice roll(8);
  int breaks = 0;
  const auto go_on = [&] {
    heed_limits(interruption_watch::operations_between_tests -
                static_cast<std::size_t>(roll.between(1, 2000 + breaks)));
    broken.complete();
  };
  while (!runs_to_its_end([] { return true; }, go_on)) ++breaks;
  CHECK(breaks > 100);
  CHECK(std::ranges::equal(broken.basis, straight.basis));
  CHECK(std::ranges::equal(broken.recipes, straight.recipes, [](const recipe& a, const recipe& b) {
    return a.steps.size() == b.steps.size() && std::ranges::equal(a.support, b.support);
  }));
}

TEST_CASE("the bound on the zeros of a polynomial system holds a planted one, however far out") {
  dice roll(4);
  int bounded = 0;
  for (int trial = 0; trial < testing::scaled(150); ++trial) {
    const auto n = static_cast<std::size_t>(roll.between(1, 3));
    box<double> zero(n);
    for (interval<double>& side : zero) side = std::ldexp(roll.between(-9, 9), roll.between(-20, 40));
    const auto f = [&](const auto& x) {
      std::vector<expression> values(n);
      for (expression& sum : values) {
        for (int count = roll.between(2, 4); count > 0; --count) {
          expression product = roll.between(1, 5);
          expression planted = product;
          for (int degree = roll.between(1, 3); degree > 0; --degree) {
            const auto j = static_cast<std::size_t>(roll.between(0, static_cast<int>(n) - 1));
            product *= x[j];
            planted *= zero[j].lower();
          }
          sum = product - planted - sum;
        }
      }
      return values;
    };
    const box<double> all(n, interval<double>::entire());
    try {
      const box<double> bounds = zero_bounds(recorded_problem(f, all), all);
      REQUIRE(subset(zero, bounds));
      bounded += bounds.is_bounded() ? 1 : 0;
    } catch (const intractable&) {
      continue;
    }
  }
  CHECK(bounded > testing::scaled(150) / 2);
}

TEST_CASE("a combination stays within its error at a zero, with however few bits and a hint that is wrong") {
  using boost::multiprecision::mpfr_float;
  const precision_scope<mpfr_float> scope(4000);
  dice roll(5);
  int inexact = 0;
  for (int trial = 0; trial < testing::scaled(60); ++trial) {
    box<double> zero(2);
    for (interval<double>& side : zero) side = roll.between(-40, 40) / 4.0;
    const auto f =
        planted_system(static_cast<std::uint64_t>(trial), zero, 3, [](const expression& x, auto, int) { return x; });
    try {
      polynomial_system system(recorded_problem(f, zero));
      modular_basis rehearsal(system);
      rehearsal.complete();
      box<double> values(system.unknowns.size());
      for (std::size_t j = 0; j < values.size(); ++j) values[j] = system.range(j, zero);
      const int bits = roll.between(4, 90);
      combiner source(system, values, bits);
      for (recipe hint : rehearsal.recipes) {
        if (hint.steps.size() > 1 && roll.between(0, 9) == 0) hint.steps.pop_back();
        if (!source.follow(hint)) break;
        const combination& p = source.members.back();
        interval<mpfr_float> sum;
        for (std::size_t k = 0; k < p.monomials.size(); ++k) {
          auto part = constant_access::of(rational(p.coefficients[k], 1)).enclose<mpfr_float>();
          for (std::size_t j = 0; j < values.size(); ++j)
            part *= pow(interval_cast<mpfr_float>(values[j]), static_cast<int>(system.monomials[p.monomials[k]][j]));
          sum += part;
        }
        const auto bound = p.error.share * pow(interval<mpfr_float>(2), static_cast<int>(p.error.exponent) + bits);
        REQUIRE(mag(sum) <= bound.upper());
        inexact += mig(sum) > 0 ? 1 : 0;
      }
    } catch (const intractable&) {
      continue;
    }
  }
  CHECK(inexact > testing::scaled(60));
}

TEST_CASE("irrational coefficients in fixed point hold MPFR's values") {
  using fine = interval<boost::multiprecision::mpfr_float>;
  const precision_scope<boost::multiprecision::mpfr_float> scope(2000);
  const auto exactly = [](const big_integer& x) {
    return constant_access::of(rational(x, 1)).enclose<boost::multiprecision::mpfr_float>();
  };
  dice roll(6);
  for (int trial = 0; trial < testing::scaled(200); ++trial) {
    const int bits = roll.between(0, 400);
    const int whole = roll.between(-1000, 1000);
    fine value = whole * pow(fine(2), bits);
    buffer<irrational> factors;
    for (int count = roll.between(1, 3); count > 0; --count) {
      const op kind = std::array{op::sqrt, op::exp, op::sin, op::cos}[static_cast<std::size_t>(roll.between(0, 3))];
      const int top = roll.between(kind == op::sqrt ? 0 : -100, 100);
      const int bottom = roll.between(1, 50);
      factors.push_back({kind, rational(top) / bottom});
      const fine x = fine(top) / bottom;
      value *= apply(kind, 0, x, x, x);
    }
    const fixed_ball found = product_of(whole, factors, bits);
    REQUIRE(subset(value, hull(exactly(found.centre - found.radius), exactly(found.centre + found.radius))));
  }
}

TEST_CASE("equations that contradict each other leave no box") {
  const auto f = [](const auto& x) { return std::array{x[0] * x[1] - 1, x[0] * x[0] * x[1] - x[0] + x[1]}; };
  CHECK(places_of(f, box<double>(2, {-1e6, 1e6})).empty());
}

TEST_CASE("equations that only just fail to contradict each other keep their zero") {
  for (const int order : {1, 20, 60, 100}) {
    const double far = std::ldexp(1.0, order);
    const auto f = [&](const auto& x) {
      return std::array{x[0] * x[1] - 1, x[0] * x[0] * x[1] - x[0] + x[1] - 1 / far};
    };
    const std::vector<box<double>> places = places_of(f, box<double>(2, {-far, far}));
    CHECK(closeness(places, std::vector<interval<double>>{far, 1 / far}) < INFINITY);
  }
}

TEST_CASE("two zeros that are only just real are not dropped as a complex pair") {
  for (int order = 1; order <= 52; ++order) {
    const double gap = std::ldexp(3.0, -order);  // With 2^-31 the prime divides a coefficient, and it gives up.
    const auto f = [&](const auto& x) { return std::array{(x[0] - 1) * (x[0] - 1) - gap * gap, x[1] * x[1] - 4}; };
    const std::vector<box<double>> places = places_of(f, box<double>(2, {-100, 100}));
    for (const double first : {1 - gap, 1 + gap}) {
      for (const double second : {-2.0, 2.0})
        CHECK(closeness(places, std::vector<interval<double>>{first, second}) < INFINITY);
    }
  }
}

TEST_CASE("a coefficient that the prime divides loses no zero") {
  const auto f = [](const auto& x) {
    return std::array{2147483647 * x[0] * x[0] + x[1] - 2147483647, x[1] * x[1] - x[1]};
  };
  const box<double> region(2, {-2, 2});
  std::vector<box<double>> places{region};
  try {
    places = places_of(f, region);
  } catch (const intractable&) {  // NOLINT(bugprone-empty-catch): giving up loses nothing.
  }
  CHECK(closeness(places, std::vector<interval<double>>{1, 0}) < INFINITY);
}

TEST_CASE("a large box is cut down to the zeros of polynomials that are nearly 0 along curves that run far out") {
  // Two complex weights and nodes from their first four moments. They are 1 + 2i and 2 - i, at 3 + i and i - 1.
  const auto moments = [](const auto& x) {
    constexpr std::array<int, 8> given{3, 1, 0, 10, -6, 18, -28, 64};
    std::array powers{x[0], x[1], x[2], x[3]};
    std::vector<std::remove_cvref_t<decltype(x[0])>> rows;
    for (std::size_t k = 0; k < 8; k += 2) {
      rows.insert(rows.end(), {powers[0] + powers[2] - given[k], powers[1] + powers[3] - given[k + 1]});
      for (const std::size_t j : {0U, 2U}) {
        const auto real = powers[j] * x[4 + j] - powers[j + 1] * x[5 + j];
        powers[j + 1] = powers[j] * x[5 + j] + powers[j + 1] * x[4 + j];
        powers[j] = real;
      }
    }
    return rows;
  };
  const auto found = allsol(moments, box<double>(8, {-1000, 1000}), {.threads = 1, .box_limit = 30000});
  REQUIRE((found.complete() && found.roots.size() == 2));
  CHECK(contains(found.roots[0].enclosure, std::vector<double>{1, 2, 2, -1, 3, 1, -1, 1}));
}

TEST_CASE("the rates and weights of three exponentials follow from six values, in each order") {
  const auto f = [](const auto& x) {
    std::vector<expression> rows;
    for (int k = 1; k <= 6; ++k) {
      const expression t = expression(k) / 8;
      rows.push_back(x[0] * exp(-t * x[1]) + x[2] * exp(-t * x[3]) + x[4] * exp(-t * x[5]) - 2 * exp(-t) +
                     3 * exp(-4 * t) - exp(-7 * t));
    }
    return rows;
  };
  const auto found = allsol(f, box<double>(6, {-15, 15}), {.threads = 1, .box_limit = 20000});
  REQUIRE((found.complete() && found.roots.size() == 6));
  CHECK(contains(found.roots[0].enclosure, std::vector<double>{-3, 4, 1, 7, 2, 1}));
}

TEST_CASE("coupled oscillators have the same equilibria with elimination as without") {
  const auto f = [](const auto& x) {
    std::vector<expression> rows;
    for (std::size_t i = 0; i < 4; ++i) {
      rows.push_back(expression(std::array{3, -2, 1, 5}[i]) / 16 - sin(x[i]));
      for (std::size_t j = 0; j < 4; ++j) rows.back() += j == i ? expression() : sin(x[j] - x[i]);
    }
    return rows;
  };
  const box<double> region(4, {-3.5, 3.5});
  const auto found = allsol(f, region, {.threads = 1});
  const auto plain = solve<double>(recorded_problem(f, region), {region, region}, {.threads = 1}, {.closer_looks = 0});
  REQUIRE((found.complete() && plain.complete() && found.roots.size() == plain.roots.size()));
  for (std::size_t k = 0; k < found.roots.size(); ++k)
    CHECK(!disjoint(found.roots[k].enclosure, plain.roots[k].enclosure));
  CHECK(found.statistics.boxes < plain.statistics.boxes);
}

}  // namespace elimination_test

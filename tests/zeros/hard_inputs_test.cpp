#include "zeros/checks.hpp"

namespace hard_inputs_test {

using namespace veriroot;
using namespace veriroot::literals;
using namespace veriroot::testing;
using range = interval<double>;
const range line = range::entire();
const box<double> origin(1);

TEST_CASE("a pole is no root, and hides none") {
  require_roots(allsol([](auto x) { return tan(x); }, range{1, 7}), {{pi}, {2 * pi}});
  require_roots(allsol([](auto x) { return 1 / (x - 0.3_dec); }, range{-1, 1}), {});
  require_roots(allsol([](auto x) { return 1 / x - 1e12_dec; }, range{-1, 1}), {{1e-12_dec}});
  require_roots(allsol([](auto x) { return x / (x - 1) - 2; }, range{-9, 9}), {{exact(2)}});
  require_roots(allsol([](auto x) { return pow(x, -2) - 4; }, range{-1, 1}), {{-0.5_dec}, {0.5_dec}});
}

TEST_CASE("a zero of the formula outside its domain is no root") {
  require_roots(allsol([](auto x) { return x + 1 + sqrt(x) - sqrt(x); }, range{-2, 2}), {});
  require_roots(allsol([](auto x) { return x + 1 + 0 * pow(x, 1.5); }, range{-2, 2}), {});
  require_roots(allsol([](auto x) { return x - 2 + 0 * asin(x); }, range{-3, 3}), {});
  require_roots(allsol([](auto x) { return x + 0 * log(decltype(x)(-1)); }, range{-3, 3}), {});
  CHECK(allsol([](auto x) { return x - 1 + 0 / (x - 1); }, range{-3, 3}).roots.empty());
  CHECK(allsol([](auto x) { return x * x / x; }, range{-1, 1}).roots.empty());
  // The formula's zero lies just outside the domain, nearer to it than double can tell.
  CHECK(allsol([](auto x) { return x - 1 + 1e-30_dec + 0 * sqrt(x - 1); }, range{0, 2}).roots.empty());
  CHECK(allsol([](auto x) { return x - 1 - 1e-30_dec + 0 * acos(x); }, range{0, 2}).roots.empty());
  CHECK(allsol([](auto x) { return x - pi / 2 + 0 * tan(x); }, range{0, 2}).roots.empty());
}

TEST_CASE("a zero on the edge of the domain is proven, and so is one near it") {
  require_roots(allsol([](auto x) { return sqrt(x) + x; }, range{-1, 1}), {{exact(0)}});
  require_roots(allsol([](auto x) { return sqrt(x) - 1e-30_dec; }, range{-1, 1}), {{1e-60_dec}});
  require_roots(allsol([](auto x) { return log(x) - log(decltype(x)(1e-200_dec)); }, line), {{1e-200_dec}}, 1e-11);
}

TEST_CASE("a kink may hold a root, and a jump never does") {
  require_roots(allsol([](auto x) { return 2 * x + abs(x); }, range{-1, 2}), {{exact(0)}});
  require_roots(allsol([](auto x) { return min(x, 2 - x) - 0.5; }, range{-9, 9}), {{0.5_dec}, {1.5_dec}});
  require_roots(allsol([](auto x) { return abs(x); }, range{-1, 2}), {{exact(0)}});
  CHECK(allsol([](auto x) { return x + if_else(x < 0, -1e-30, 1e-30); }, range{-1, 2}).roots.empty());
  CHECK(allsol([](auto x) { return x - 1 + 1e-30_dec * (sign(x - 1) + 0.5); }, range{-1, 2}).roots.empty());
  CHECK(allsol([](auto x) { return x + 1e-320_dec * atan2(x, -1); }, range{-1, 2}).roots.empty());
  CHECK(allsol([](auto x) { return if_else(x < 0, x + 1, x - 3); }, range{-4, 4}).roots.size() == 2);
  const auto angle = [](const auto& x) { return std::array{atan2(x[1], x[0]) + 3, x[0] * x[0] + x[1] * x[1] - 1}; };
  const auto across = allsol(angle, box<double>(2, {-3, 3}));
  CHECK(across.complete());
  CHECK(roots_at(across, {cos(range(3)), -sin(range(3))}) == 1);
}

TEST_CASE("tails are decided") {
  require_roots(allsol(
                    [](auto x) {
                      return pow(x, 5) - 6 * pow(x, 4) + 11 * pow(x, 3) - 6 * x * x + x * (x - 1) * (x - 2) * (x - 3);
                    },
                    range{0.5, HUGE_VAL}),
                {{exact(1)}, {exact(2)}, {exact(3)}}, 1e-11);
  require_roots(allsol([](auto x) { return exp(x) - x - 1 + 0.001; }, line), {});
  require_roots(allsol([](auto x) { return sin(x) - 2 * x; }, line), {{exact(0)}});
  require_roots(allsol([](auto x) { return x - 1e300_dec; }, line), {{1e300_dec}});
  require_roots(allsol([](auto x) { return 1 / x; }, line), {});
  const auto f = [](const auto& x) { return std::array{x[0] * x[1] - 2, x[0] + x[1] - 3}; };
  require_roots(allsol(f, box<double>(2, line)), {{exact(1), exact(2)}, {exact(2), exact(1)}});
}

TEST_CASE("tails on which terms overflow are decided by the terms that grow fastest") {
  const auto count = [](const solutions<double>& found) { return found.complete() ? found.roots.size() : 99; };
  const box<double> plane(2, line);
  const auto cube_roots = [](const auto& x) {
    return std::array{pow(x[0], 3) - 3 * x[0] * x[1] * x[1] - 1, 3 * x[0] * x[0] * x[1] - pow(x[1], 3)};
  };
  CHECK(count(allsol(cube_roots, plane)) == 3);
  const auto himmelblau = [](const auto& x) { return std::array{x[0] * x[0] + x[1] - 11, x[0] + x[1] * x[1] - 7}; };
  CHECK(count(allsol(himmelblau, plane)) == 4);
  CHECK(count(allsol([](auto x) { return x * sin(x) + x * x - 1; }, line)) == 2);
  CHECK(count(allsol([](auto x) { return exp(x) - pow(x, 10); }, line)) == 3);
  CHECK(count(allsol([](auto x) { return x * exp(-x) - 0.1; }, line)) == 2);
  CHECK(count(allsol([](auto x) { return cosh(x) - x * x - 2; }, line)) == 2);
  CHECK(count(allsol([](auto x) { return pow(2, x) - x * x; }, line)) == 3);
}

TEST_CASE("a tail that holds a zero beyond the range of double stays undecided") {
  const range far = range::at_least(std::numeric_limits<double>::max());
  const auto stays = [&](const auto& f) {
    return is_left_open(allsol(f, range::at_least(0)), {far}) &&
           is_left_open(allsol([&](auto x) { return f(-x); }, line), {-far});
  };
  CHECK(stays([](auto x) { return 1e-400_dec * x * x - x - 1; }));
  CHECK(stays([](auto x) { return sqrt(x) - 1e200_dec; }));
  CHECK(stays([](auto x) { return (x * x + 1) / abs(x) - 1e400_dec; }));
  CHECK(stays([](auto x) { return exp(1e-400_dec * x) - 2; }));
  CHECK(stays([](auto x) { return exp(1e-307_dec * x) - x; }));
  CHECK(stays([](auto x) { return exp(-1e-307_dec * x) - 1 / x; }));
  // These vanish near 1e309.
  CHECK(stays([](auto x) { return sinh(-x) + sinh(x) * (x * 1e-309_dec); }));
  CHECK(stays([](auto x) { return pow(0.5, x) * x - x * 1e-309_dec + 1; }));
  // Here the exponential meets the power near 2,300, where both overflow.
  CHECK(is_left_open(allsol([](auto x) { return exp(x) - pow(x, 300); }, line), {{2325.5, 2325.6}}));
  const auto f = [](const auto& x) { return std::array{x[0] * x[1] - 1, 1e-200_dec * x[0] - 1e200_dec}; };
  CHECK(is_left_open(allsol(f, box<double>(2, line)), {far, range(0, 1e-300)}));
}

TEST_CASE("a box of the largest numbers is not inflated into a proof") {
  // Zeros: the origin, and two opposite points on the diagonal.
  const auto f = [](const auto& x) { return std::array{x[0] - 2 * sin(x[1]), x[1] - 2 * sin(x[0])}; };
  const double most = std::numeric_limits<double>::max();
  const auto found = allsol(black_box(f), box<double>(2, {-most, most}), {.threads = 1, .box_limit = 100});
  for (const auto& each : found.roots) CHECK(each.unique_in.is_bounded());
}

TEST_CASE("where values overflow or underflow the search ends, and keeps the roots that it can prove") {
  const auto beyond = allsol([](auto x) { return x - 1e400_dec; }, line);
  REQUIRE(beyond.undecided.size() == 1);
  CHECK(beyond.undecided[0].reason == undecided_reason::overflow);
  const auto both = allsol([](auto x) { return exp(2 * x) - 3 * exp(x) + 2; }, range{-1e4, 1e4});
  CHECK(both.roots.size() == 2);
  CHECK(both.undecided.size() <= 1);
  const auto f = [](const auto& x) { return std::array{exp(x[0]) - exp(x[1]) * 2, exp(x[0] * 2) - exp(x[1]) * 4}; };
  const auto plane = allsol(f, box<double>(2, range{-3, 1e4}));
  CHECK(plane.roots.size() == 1);
  CHECK(plane.pending.empty());
  CHECK(allsol([](auto x) { return x * exp(-x * x) - 1e-400_dec * x; }, range{1, 100}).pending.empty());
}

TEST_CASE("tails on which leading terms cancel along a line are decided") {
  const auto f = [](const auto& x) { return std::array{x[0] * x[0] - x[1] * x[1] - 1, x[0] - x[1] - 0.5}; };
  require_roots(allsol(f, box<double>(2, line), {.box_limit = 1000}), {{1.25_dec, 0.75_dec}});
  const auto g = [](const auto& x) { return std::array{9 * x[0] * x[0] - x[1] * x[1] - 1, 3 * x[0] - x[1] - 0.1_dec}; };
  require_roots(allsol(g, box<double>(2, line), {.box_limit = 1000}), {{5.05_dec / 3, 4.95_dec}});
  // Its second equation is linear only once it is expanded.
  const auto h = [&](const auto& x) { return std::array{f(x)[0], (x[0] + 1) * (x[1] + 1) - x[0] * x[1] - 3}; };
  require_roots(allsol(h, box<double>(2, {-9, 9})), {{1.25_dec, 0.75_dec}});
  require_roots(allsol([](auto x) { return sqrt(x * x + 1) - x - 0.5; }, line, {.box_limit = 1000}), {{0.75_dec}});
}

TEST_CASE("a tail that takes ever more boxes is given up, and the roots before it are kept") {
  const auto found = allsol([](auto x) { return pow(pow(x, 3) + 7, exact(1) / 3) - x - 1; }, range{0, HUGE_VAL},
                            {.threads = 1, .box_limit = 5000000});
  CHECK(found.pending.empty());
  CHECK(roots_at(found, {{1, 1}}) == 1);
  for (const auto& each : found.undecided) CHECK(each.region[0].lower() > 6e4);
}

TEST_CASE("scale does not matter") {
  require_roots(allsol([](auto x) { return 1e200_dec * x * (1e200_dec * x - 1); }, range{-1e-100, 1e-100}),
                {{exact(0)}, {1e-200_dec}});
  require_roots(allsol([](auto x) { return x * (1e100_dec * x - 1); }, range{-1, 1}), {{exact(0)}, {1e-100_dec}});
  require_roots(allsol([](auto x) { return (x - 1) * (x - 1.00000000001_dec); }, range{-9, 9}),
                {{exact(1)}, {1.00000000001_dec}});
  const auto f = [](const auto& x) { return std::array{x[0] * x[1] - 6, 1e40_dec * x[0] + 1e-40_dec * x[1] - 5}; };
  require_roots(allsol(f, box<double>{{0, 1}, {0, 1e50}}), {{2e-40_dec, 3e40_dec}, {3e-40_dec, 2e40_dec}});
}

TEST_CASE("the box in which a root is alone stops short of a neighbour that only the coupling makes") {
  const auto f = [](const auto& x) { return std::array{x[0] - 10000 * x[1] * x[1], x[1] - 10000 * x[0] * x[0]}; };
  require_roots(allsol(f, box<double>(2, {-1, 1})), {{exact(0), exact(0)}, {1e-4_dec, 1e-4_dec}});
}

TEST_CASE("an exponent that is nearly 0 has a derivative") {
  CHECK(allsol([](auto x) { return pow(x, 1e-30_dec) + x - 3; }, range{0.5, 3}).roots.size() == 1);
}

TEST_CASE("a multiple zero at an exact point is one root") {
  const auto order_of = [](const solutions<double>& found, const constant& place) {
    require_roots(found, {std::vector(found.roots.at(0).enclosure.size(), place)});
    return found.roots[0].multiplicity;
  };
  CHECK(order_of(allsol([](auto x) { return 2 * x * x - (4 * x - 2); }, range{-9, 9}), exact(1)) == 2);
  CHECK(order_of(allsol([](auto x) { return 1 - cos(x); }, range{-1, 2}), exact(0)) == 2);
  CHECK(order_of(allsol([](auto x) { return exp(x) - 1 - x - x * x / 2; }, range{-1, 2}), exact(0)) == 3);
  CHECK(order_of(allsol([](auto x) { return cos(x) - 1 + x * x / 2; }, range{-1, 2}), exact(0)) == 4);
  const auto powell = [](const auto& x) {
    return std::array{x[0] + 10 * x[1], x[2] - x[3], sqr(x[1] - 2 * x[2]), sqr(x[0] - x[3])};
  };
  CHECK(order_of(allsol(powell, box<double>(4, {-2, 3})), exact(0)).value_or(4) == 4);
  const auto cusp = [](const auto& x) { return std::array{pow(x[0], 3) - x[1] * x[1], x[0] * x[1] + pow(x[1], 3)}; };
  CHECK(order_of(allsol(cusp, box<double>(2, {-0.5, 0.7})), exact(0)) == 5);
}

TEST_CASE("a simple zero very near a multiple one is told from it") {
  require_roots(allsol([](auto x) { return sqr(x - 0.3_dec) * (x - 0.3000000001_dec); }, range{-1, 2}),
                {{0.3_dec}, {0.3000000001_dec}});
}

TEST_CASE("a curve or a surface of zeros ends in a cover, beside the roots that are isolated") {
  const auto f = [](const auto& x) {
    const auto circle = x[0] * x[0] + x[1] * x[1] - 1;
    return std::array{circle * (x[0] - 0.25), circle * (x[1] - 0.5)};
  };
  const auto found = allsol(f, box<double>(2, {-2, 2}));
  CHECK(found.roots.size() == 1);
  CHECK(found.pending.empty());
  for (const auto& each : found.undecided) REQUIRE(each.reason == undecided_reason::not_isolated);
  for (int k = 0; k < 100; ++k) REQUIRE(is_left_open(found, {cos(range(k)), sin(range(k))}));
  CHECK_FALSE(is_left_open(found, {{0, 0.5}, {-0.5, 0}}));

  const auto sphere =
      allsol([](const auto& x) { return x[0] * x[0] + x[1] * x[1] + x[2] * x[2] - 9; }, box<double>(3, line));
  CHECK(sphere.roots.empty());
  CHECK(sphere.pending.empty());
  CHECK(is_left_open(sphere, {{1, 1}, {-2, -2}, {2, 2}}));
  CHECK(is_left_open(allsol([](auto x) { return x - x; }, line), {{1e9, 1e9}}));
}

TEST_CASE("more equations than unknowns exclude, and prove only a zero at an exact point") {
  const auto f = [](const auto& x) { return std::array{x[0] * x[0] - 1, x[1] - x[0], x[0] + x[1] - 2}; };
  require_roots(allsol(f, box<double>(2, {-3, 3})), {{exact(1), exact(1)}});
  const auto g = [](const auto& x) { return std::array{cos(x[0]) - x[0], cos(cos(x[0])) - x[0]}; };
  require_one_undecided(allsol(g, box<double>{{-3, 3}}), {{0.73908513321516064, 0.73908513321516064}},
                        undecided_reason::overdetermined);
  require_roots(allsol(f, box<double>(2, {-3, 0})), {});
}

TEST_CASE("a variable with a point for a domain acts as a constant") {
  const auto f = [](const auto& x) { return x[0] * x[0] - x[1]; };
  const auto found = allsol(f, box<double>{{-3, 3}, {4, 4}});
  require_roots(found, {{exact(-2), exact(4)}, {exact(2), exact(4)}});
  CHECK_FALSE(found.roots[0].on_boundary);
  require_roots(allsol([](auto x) { return x * x - 4; }, range{2, 2}), {{exact(2)}});
  const auto on_edge = [](const auto& x) { return x[0] - asin(x[1]); };
  require_roots(allsol(on_edge, box<double>{{-3, 3}, {1, 1}}), {{pi / 2, exact(1)}});
  const auto undefined = [](const auto& x) { return x[0] + 0 * log(x[1] + sqr(x[0] - 1e-30_dec) - 1); };
  CHECK(allsol(undefined, box<double>{{-3, 3}, {0, 0}}).roots.empty());
}

TEST_CASE("a monotone band system is solved in one box, however wide") {
  constexpr std::size_t n = 200;
  const auto f = [](const auto& x) {
    std::vector y(x.begin(), x.end());
    for (std::size_t i = 0; i < n; ++i) {
      y[i] = 2 * x[i] - (i > 0 ? x[i - 1] : 1) - (i + 1 < n ? x[i + 1] : 1) + (pow(x[i] + 1, 3) - 8) / (2 * n * n);
    }
    return y;
  };
  const auto found = allsol(f, box<double>(n, {-100, 100}), {.box_limit = 1});
  require_roots(found, {std::vector<constant>(n, exact(1))}, 1e-10);
}

TEST_CASE("what elimination proved of a smooth box is not applied to the next, which has a jump") {
  const auto f = [](const auto& x) {
    std::vector y(x.begin(), x.end());
    y[0] = sin(x[0]) * (2 + sign(sin(x[0] / 3 + 1)));
    for (std::size_t i = 1; i < x.size(); ++i) y[i] -= 1;
    return y;
  };
  const auto found = allsol(f, box<double>(100, {0.5, 100}), {.threads = 1});
  CHECK(found.complete());
  CHECK(found.roots.size() == 31);
}

TEST_CASE("a thousand unknowns in a band are solved") {
  const auto f = [](const auto& x) {
    std::vector y(x.begin(), x.end());
    for (std::size_t i = 0; i < x.size(); ++i) {
      y[i] = 3 * x[i] + pow(x[i], 3) - x[(i + 1) % x.size()] - x[(i + x.size() - 1) % x.size()] - 10;
    }
    return y;
  };
  require_roots(allsol(f, box<double>(1000, {-100, 100})), {std::vector<constant>(1000, exact(2))});
}

TEST_CASE("a system with more than 2^16 atoms keeps its roots") {
  for (const int count : {65534, 65535, 65536}) {
    const auto f = [count](auto x) {
      auto sum = 0 * x;
      for (int i = 1; i <= count; ++i) sum += sign(x + i);
      return sum + x * abs(x - 10) - (24 + count);
    };
    require_roots(allsol(f, range{3, 7}), {{exact(4)}, {exact(6)}}, 1e-9);
  }
}

TEST_CASE("an index that would not fit is refused") {
  CHECK(detail::to_index(INT32_MAX - 1) == INT32_MAX - 1);
  CHECK_THROWS_AS(detail::to_index(std::size_t{1} << 32U), std::length_error);
}

TEST_CASE("a variable with a point for a domain is an integer exponent") {
  const auto f = [](const auto& x) { return pow(x[0], 2 * x[1] - 4) - 4; };
  require_roots(allsol(f, box<double>{{-10, 10}, {3, 3}}), {{exact(-2), exact(3)}, {exact(2), exact(3)}});
  require_roots(allsol(f, box<double>{{-20, 20}, {2.25, 2.25}}), {{exact(16), exact(2.25)}}, 1e-11);
  const auto least = minimize([](const auto& x) { return pow(x[0], x[1]); }, box<double>{{-2, 1}, {3, 3}});
  CHECK(contains(least.value, -8.0));
}

}  // namespace hard_inputs_test

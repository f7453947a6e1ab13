#include <veriroot/mpfr.hpp>
#include <veriroot/rational.hpp>

#include "support/random_systems.hpp"
#include "support/scale.hpp"
#include "zeros/checks.hpp"

namespace closer_look_test {

using namespace veriroot;
using namespace veriroot::literals;
using namespace veriroot::testing;
using boost::multiprecision::cpp_rational;
using boost::multiprecision::mpfr_float;
using range = interval<double>;
const range line = range::entire();
const options alone{.threads = 1};

/// The number of roots of a complete search.
template <class T>
int count(const solutions<T>& found) {
  return found.complete() ? static_cast<int>(found.roots.size()) : -1;
}

/// Those of a complete search, with 0 for none.
template <class T>
std::vector<int> multiplicities(const solutions<T>& found) {
  std::vector<int> list;
  for (const root<T>& each : found.roots) list.push_back(found.complete() ? each.multiplicity.value_or(0) : -1);
  return list;
}

/// The side condition a < b.
template <class Number>
Number below(const Number& a, const Number& b) {
  return if_else(a < b, -1, 1);
}

TEST_CASE("poles and removable points that hold no zero are excluded") {
  CHECK(count(allsol([](auto x) { return sin(x) / x - 0.5; }, range{-20, 20})) == 2);
  CHECK(count(allsol([](auto x) { return sin(x) / x - 1; }, range{-1, 2})) == 0);
  CHECK(count(allsol([](auto x) { return x * log(x) + 0.1; }, range{0, 1})) == 2);
  CHECK(count(allsol([](auto x) { return (pow(x, 4) - 4) / (x * x - 2) - 4; }, range{-3, 3})) == 0);
  const auto charges = [](const auto& x) {
    const auto first = pow(x[0] * x[0] + x[1] * x[1], 1.5);
    const auto second = pow(sqr(x[0] - 1) + x[1] * x[1], 1.5);
    return std::array{4 * x[0] / first - (x[0] - 1) / second, 4 * x[1] / first - x[1] / second};
  };
  require_roots(allsol(charges, box<double>(2, {-5, 5})), {{exact(2), exact(0)}});
}

TEST_CASE("a zero that almost lies on a pole, or a removable point that almost cancels, is not lost") {
  const constant near = 1e-40_dec;
  require_roots(allsol_rising([&](const auto& x) { return (x[0] - 1 - near) / (x[0] - 1); }, {{0, 3}}), {{1 + near}});
  require_roots(allsol_rising([&](const auto& x) { return (sqr(x[0]) - 1 + near) / (x[0] - 1) - 1; }, {{0.5, 3}}),
                {{1 - near}});
  CHECK(is_left_open(allsol([&](auto x) { return sin(x) / x - 1 + near; }, range{-1, 2}), {sqrt(range(6 * near))}));
  CHECK(allsol([&](auto x) { return sin(x) / x - 1 - near; }, range{-1, 2}).roots.empty());
  const auto coarse = allsol([&](auto x) { return (1 - x) * log(1 - x) + near; }, range{0.5, 2});
  CHECK((roots_at(coarse, {{1, 1}}) == 1 || is_left_open(coarse, {{1, 1}})));
}

TEST_CASE("a zero on the edge of the domain is proven, and one just outside is not") {
  require_roots(allsol([](auto x) { return asin(x) - pi * x / 2; }, range{-2, 2}),
                {{exact(-1)}, {exact(0)}, {exact(1)}});
  require_roots(allsol([](auto x) { return sqrt(x - 0.1_dec) - 2 * (x - 0.1_dec); }, range{0, 1}),
                {{0.1_dec}, {0.35_dec}});
  CHECK(multiplicities(allsol([](auto x) { return sqrt(3 - x * x); }, line)) == std::vector{0, 0});
  CHECK(allsol([](auto x) { return sqrt(x - 1) + (x - 1) + 1e-40_dec; }, range{0, 2}).roots.empty());
  CHECK(allsol([](auto x) { return sqrt(2 - x * x) + 0 * sqrt(x * x - 2 - 1e-40_dec); }, line).roots.empty());
}

TEST_CASE("a zero at a kink is proven, exact or not") {
  CHECK(count(allsol([](auto x) { return max(x * x - 2, pow(x, 4) - 4); }, range{0, 3})) == 1);
  CHECK(count(allsol([](auto x) { return abs(x * x - 2); }, range{-3, 3})) == 2);
  require_roots(allsol([](auto x) { return sqrt(x * x) + x / 2; }, range{-1, 2}), {{exact(0)}});
  const auto diamond = [](const auto& x) { return std::array{abs(x[0]) + abs(x[1]) - 1, x[0] + x[1] / 2 - 1}; };
  require_roots(allsol(diamond, box<double>(2, {-3, 3})), {{exact(1), exact(0)}});
  // Its zeros fill a half-line.
  CHECK(allsol([](auto x) { return max(x, 0 * x); }, range{-1e-9, 1}).roots.empty());
}

TEST_CASE("each zero of a polynomial that is given by its coefficients has its multiplicity") {
  dice roll(1);
  for (int trial = 0; trial < scaled(25); ++trial) {
    std::vector<constant> coefficients{exact(1)};
    const auto multiply = [&](const constant& b, const constant& c, int times) {  // by x^2 + b x + c
      for (; times > 0; --times) {
        coefficients.resize(coefficients.size() + 2);
        for (std::size_t i = coefficients.size(); --i > 0;) {
          coefficients[i] = coefficients[i] + b * coefficients[i - 1] + (i > 1 ? c * coefficients[i - 2] : exact(0));
        }
      }
    };
    // The zeros are -sqrt(p), two fractions within (-1, 1), and sqrt(p).
    const int outer = roll.between(1, 3);
    const int inner = roll.between(1, 2);
    const constant left = exact(roll.between(-6, -1)) / 7;
    const constant right = exact(roll.between(1, 10)) / 11;
    multiply(exact(0), exact(-roll.between(2, 3)), outer);
    multiply(-left - right, left * right, inner);
    const auto p = [&](auto x) {
      auto sum = 0 * x;
      for (const constant& each : coefficients) sum = sum * x + each;
      return sum;
    };
    const solutions<double> found = allsol(p, range{-3, 4}, alone);
    INFO("trial " << trial << ": " << found);
    REQUIRE(multiplicities(found) == std::vector{outer, inner, inner, outer});
    REQUIRE(subset(range(left), found.roots[1].enclosure[0] + range(-1e-15, 1e-15)));
  }
}

TEST_CASE("two curves that touch have one zero of that order, and a near miss has those that it should") {
  dice roll(2);
  for (int trial = 0; trial < scaled(24); ++trial) {
    const int order = roll.between(2, 3);
    const int miss = trial % 3 - 1;
    const std::array<constant, 2> c{exact(roll.between(-5, 5)) / 10, exact(roll.between(-2, 2)) / 3};
    const std::array<int, 3> a{roll.between(-2, 2), roll.between(-2, 2), roll.between(2, 3)};
    const auto f = [&](const auto& x) {
      const auto s = x[0] - c[0] + a[0] * (x[1] - c[1]);
      const auto curve = x[1] - c[1] - a[1] * (exp(s) - 1) / 4;
      const auto gap = pow(s, order) + miss * 1e-40_dec;
      return std::array{curve + gap, curve + a[2] * gap};
    };
    const box<double> region(2, {-0.75, 1});
    const solutions<double> found = allsol(f, region, alone);
    INFO("trial " << trial << ": " << found);
    if (miss == 0) {
      require_roots(found, {{c[0], c[1]}});
      REQUIRE(found.roots[0].multiplicity == order);
    } else if (order == 2 && miss > 0) {
      REQUIRE(found.roots.empty());
    } else {
      REQUIRE(count(found) != 0);
      REQUIRE((!found.complete() || multiplicities(found) == std::vector(order == 2 ? 2U : 1U, 1)));
    }
  }
}

TEST_CASE("multiple zeros are proven at multiples of pi, through factors, and where branches meet") {
  CHECK(multiplicities(allsol([](auto x) { return 1 + cos(x); }, range{-4, 10})) == std::vector{2, 2, 2});
  CHECK(multiplicities(allsol([](auto x) { return pow(cos(x) - x, 3); }, range{-4, 4})) == std::vector{3});
  CHECK(multiplicities(allsol([](auto x) { return 9 * sqr(sin(x)) - 6 * sin(x) + 1; }, range{0, 4})) ==
        std::vector{2, 2});
  const auto tangent = [](const auto& x) {
    return std::array{sqr(x[0]) + sqr(x[1]) - 1, x[0] + x[1] - sqrt(0 * x[0] + 2)};
  };
  CHECK(multiplicities(allsol(tangent, box<double>(2, {-2, 2}))) == std::vector{2});
  const auto crossing = [](const auto& x) { return std::array{x[0] * (x[0] - x[1]), x[1] * (x[0] + 2 * x[1])}; };
  CHECK(multiplicities(allsol(crossing, box<double>(2, {-1, 2}))) == std::vector{4});
}

TEST_CASE("a multiple zero is as narrow as each number type allows") {
  const auto f = [](auto x) { return (pow(x, 4) - 4 * x * x + 4) * (exp(x - 1) - x); };
  const auto check = [&]<class T>(const interval<T>& region, double accuracy) {
    const solutions<T> found = allsol(f, region);
    REQUIRE(multiplicities(found) == std::vector{2, 2});
    CHECK(contains(found.roots[0].enclosure[0], T(1)));
    CHECK(contains(sqr(found.roots[1].enclosure[0]), T(2)));
    for (const root<T>& each : found.roots) CHECK(detail::extent_of(each.enclosure[0]) < accuracy);
  };
  const precision_scope<mpfr_float> bits(200);
  check(interval<mpfr_float>(0, 2), 1e-55);
  check(interval<cpp_rational>(0, 2), 1e-35);
}

TEST_CASE("a multiple zero that no rule decides is one box, which holds a zero if the sign changes") {
  // With s = sin x - 1/3 these are s^3 and s^2 times a positive factor, and a multiple of sin^2 + cos^2 - 1.
  const auto f = [](int order) {
    return [order](auto x) { return pow(sin(x) - exact(1) / 3, order) * (2 + x) + sqr(sin(x)) + sqr(cos(x)) - 1; };
  };
  const box<double> zero{asin(range(1) / 3)};
  for (const int order : {2, 3}) {
    const solutions<double> found = allsol(f(order), range{0, 1});
    require_one_undecided(found, zero, undecided_reason::singular);
    CHECK(found.undecided[0].holds_a_zero == (order == 3));
  }
}

TEST_CASE("side conditions and faces are decided exactly at an exact point") {
  const auto epidemic = [](auto z) { return z - 1 + exp(-2 * z); };
  CHECK(count(allsol(subject_to(epidemic, [](auto z) { return below(0 * z, z); }), range{0, 1})) == 1);
  const auto with_floor = [](const constant& floor) {
    return allsol(subject_to([](auto x) { return sin(10 * x - 1); }, [&](auto x) { return floor - x; }), range{0, 0.2});
  };
  for (const constant& floor : {0.1_dec, 0.1_dec - 1e-40_dec}) {
    require_roots(with_floor(floor), {{0.1_dec}});
    CHECK_FALSE(with_floor(floor).roots[0].on_boundary);
  }
  CHECK(count(with_floor(0.1_dec + 1e-40_dec)) == 0);
}

TEST_CASE("a variable with one value is not taken for a fraction near it") {
  const auto twice = [](const auto& x) { return std::array{x[1] * sin(x[0]), x[1] * sin(x[0])}; };
  const double third = 1.0 / 3;
  CHECK(count(allsol(twice, box<double>{{0, range(pi).upper()}, {third, third}})) == 2);
}

TEST_CASE("a zero just outside the box of a finer type is not said to lie in an undecided box") {
  const precision_scope<mpfr_float> bits(200);
  const box<mpfr_float> region(2, interval<mpfr_float>(1e-400_dec, 1e-9_dec));
  const solutions<mpfr_float> found = allsol([](const auto& x) { return x[0] * x[1]; }, region, alone);
  for (const auto& each : found.undecided) CHECK_FALSE(each.holds_a_zero);
}

TEST_CASE("a series whose growth is unknown, and a sum that folds into its own atom, end") {
  CHECK(allsol([](auto x) { return atan(exp(x * sin(x))) - 1; }, range::at_least(1e20), alone).pending.empty());
  const auto folds = [](auto x) { return x / (atan(x) + sqr(sqrt(0 * x + 2)) - 2) - 1; };
  CHECK(allsol(folds, range{-1, 1}, alone).roots.empty());
}

TEST_CASE("a strict inequality removes a trivial line, but no solution beside it") {
  const auto ordered = [](const auto& x) { return below(x[0], x[1]); };
  const auto chord = [&](const constant& gap) {
    const auto f = [&](const auto& x) {
      return std::array{sqr(x[0]) - sqr(x[1]), (x[1] - x[0]) * (x[1] - x[0] - gap) + sqr(x[1]) - sqr(x[0])};
    };
    return allsol(subject_to(f, ordered), box<double>(2, {-1, 1}), alone);
  };
  require_roots(chord(exact(1)), {{-0.5_dec, 0.5_dec}});
  for (const constant& gap : {1e-3_dec, 1e-40_dec}) {
    const solutions<double> found = chord(gap);
    const box<double> zero{range(-gap / 2), range(gap / 2)};
    CHECK((roots_at(found, zero) == 1 || is_left_open(found, zero)));
  }
}

TEST_CASE("the trivial line of Maxwell's construction is removed, though both equations vanish on it to high order") {
  const auto pressure = [](const auto& v) { return 7.2_dec / (3 * v - 1) - 3 / (v * v); };
  const auto f = [&](const auto& v) {
    const auto work = 2.4_dec * log((3 * v[1] - 1) / (3 * v[0] - 1)) + 3 / v[1] - 3 / v[0];
    return std::array{pressure(v[0]) - pressure(v[1]), work - pressure(v[0]) * (v[1] - v[0])};
  };
  const auto ordered = [](const auto& v) { return below(v[0], v[1]); };
  CHECK(count(allsol(subject_to(f, ordered), box<double>(2, {0.5, 4}), alone)) == 1);
}

TEST_CASE("tails close where values underflow or cancel") {
  CHECK(count(allsol([](auto x) { return (8 * pow(x, 3) - 12 * x) * exp(-x * x / 2); }, line)) == 3);
  CHECK(count(allsol([](auto x) { return 5 * exp(-x) - x * exp(-x / 2); }, range::at_least(0))) == 1);
  const auto cancelling = allsol([](auto x) { return cosh(x) - sinh(x) - 0.5; }, range{-30, 30}, {.box_limit = 5000});
  CHECK(count(cancelling) == 1);
  CHECK(count(allsol([](auto x) { return tan(x) * cos(x) - 1; }, range{0, 2}, {.box_limit = 20000})) == 0);
  const auto payments = [](auto r) {
    auto sum = 0 * r - 10;
    for (int year = 1; year <= 40; ++year) sum += (year % 10 == 0 ? -10 : 2) / pow(1 + r, year);
    return sum;
  };
  CHECK(allsol(payments, range{-2, 2}, {.box_limit = 20000}).complete());
}

TEST_CASE("the whole space is searched from the inside out, and closed by exact combinations") {
  const auto rule = [](const auto& x) {
    return std::array{x[0] + x[1] - 2, x[0] * x[2] + x[1] * x[3], x[0] * sqr(x[2]) + x[1] * sqr(x[3]) - exact(2) / 3,
                      x[0] * pow(x[2], 3) + x[1] * pow(x[3], 3)};
  };
  const box<double> space(4, line);
  CHECK(count(allsol(rule, space, alone)) == 2);
  solutions<double> found = allsol(rule, space, {.threads = 1, .box_limit = 1050});
  for (int leg = 0; leg < 100 && !found.pending.empty(); ++leg) found = resume(rule, space, found, {.box_limit = 2000});
  CHECK(count(found) == 2);
}

TEST_CASE("a tail that cannot be closed is a few boxes, beyond the roots of ordinary size") {
  // Far out the two equations nearly agree, and no exact combination exists.
  const auto f = [](const auto& x) {
    return std::array{x[0] * x[1] - exp(-sqr(x[0] * x[1])),
                      x[0] * x[1] - exp(-sqr(x[0] * x[1])) + atan(x[0]) / (1 + pow(x[0], 4)) - 0.1 * exp(-x[0] * x[0])};
  };
  const solutions<double> found = allsol(f, box<double>(2, line), alone);
  INFO(found);
  CHECK(found.pending.empty());
  CHECK(found.roots.size() == 1);
  CHECK(found.undecided.size() <= 4);
  for (const auto& each : found.undecided) CHECK(detail::distance_out(each.region) >= 16);
}

}  // namespace closer_look_test

// Construction, set operations, measures, casts, decorations and literals.
#include <sstream>
#include <stdexcept>
#include <thread>

#include "interval/oracle.hpp"

namespace interval_test {

using namespace oracle;
using namespace veriroot::literals;
using I = interval<double>;
using Q = interval<cpp_rational>;
using D = veriroot::decorated<double>;
using veriroot::decoration;
constexpr double inf = std::numeric_limits<double>::infinity();

static_assert(std::is_trivially_copyable_v<I>);
static_assert(!veriroot::interval_number<int>);

template <class X>
std::string text_of(const X& x) {
  std::ostringstream out;
  out << x;
  return out.str();
}

TEST_CASE("ends that hold no real number are refused") {
  CHECK_THROWS_AS(I(2, 1), std::invalid_argument);
  CHECK_THROWS_AS(I(std::nan("")), std::invalid_argument);
  CHECK_THROWS_AS(I(0, std::nan("")), std::invalid_argument);
  CHECK_THROWS_AS(I(inf), std::invalid_argument);
  CHECK_THROWS_AS(I(-inf, -inf), std::invalid_argument);
  CHECK_THROWS_AS(I::at_least(inf), std::invalid_argument);
  CHECK_THROWS_AS(interval<float>(1 + 1e-12, 1.0 + 1e-13), std::invalid_argument);
  CHECK_THROWS_AS(interval<mpfr_float>(mpfr_float(std::nan(""))), std::invalid_argument);
  CHECK_THROWS_AS(Q(inf), std::invalid_argument);
}

TEST_CASE("a number that the type does not hold is enclosed") {
  CHECK(I((std::int64_t{1} << 53) + 1) == I(0x1p53, 0x1p53 + 2));
  CHECK(I(~std::uint64_t{0}) == I(0x1p64 - 2048, 0x1p64));
  CHECK(interval<float>(16777217) == interval<float>(0x1p24F, 0x1p24F + 2));
  CHECK(Q(0.1).lower() == cpp_rational(3602879701896397, 36028797018963968));
  CHECK(I(cpp_rational(1, 3)) == I(1) / 3);
  CHECK(Q(cpp_rational(1, 3) * 6) == Q(2));
}

TEST_CASE("rational intervals may be unbounded") {
  const Q half_line = 1 / Q(0, 2);
  CHECK(half_line == Q::at_least(cpp_rational(1, 2)));
  CHECK(half_line == Q(0.5, inf));
  CHECK_THROWS_AS(half_line.upper(), std::domain_error);
  CHECK(contains(half_line, mid(half_line)));
  CHECK(0 * half_line == Q());
  CHECK(text_of(-half_line) == "[-inf, -0.5]");
}

TEST_CASE("set relations tell a shared end from an inner one") {
  CHECK(subset(I(1, 2), I(1, 3)));
  CHECK_FALSE(subset(I(1, 4), I(1, 3)));
  CHECK_FALSE(subset(I(0, 2), I(1, 3)));
  CHECK_FALSE(interior(I(1, 2), I(1, 3)));
  CHECK_FALSE(interior(I(2, 3), I(1, 3)));
  CHECK(interior(I(2, inf), I(1, inf)));
  CHECK_FALSE(disjoint(I(1, 2), I(2, 3)));
  CHECK(disjoint(I::empty(), I::entire()));
  CHECK(intersect(I(1, 2), I(2, 3)) == I(2));
  CHECK(intersect(I(1, 2), I(3, 4)) == I::empty());
  CHECK(hull(I::empty(), I(3, 4)) == I(3, 4));
  CHECK_FALSE(contains(I::entire(), inf));
  CHECK_FALSE(contains(I::entire(), std::nan("")));
}

TEST_CASE("if_else takes one branch only where the condition is decided") {
  CHECK(if_else(I(0, 1) <= 1, 5, 7) == I(5));
  CHECK(if_else(I(0, 1) < 1, 5, 7) == I(5, 7));
  CHECK(if_else(I(1, 2) < 1, 5, 7) == I(7));
  CHECK(if_else(1 >= I(1, 2), 5, 7) == I(5, 7));
  CHECK(if_else(I::empty() > 1, 5, 7).is_empty());
}

template <class T>
void check_measures_and_text(int count) {
  generator random(2);
  for (int i = 0; i < veriroot::testing::scaled(count); ++i) {
    const interval<T> x = random.interval_and_point<T>().first;
    const T centre = in_mode(i, [&] { return mid(x); });
    REQUIRE(contains(x, centre));
    REQUIRE(veriroot::parse_interval<T>(exact_text(x)) == x);
    REQUIRE(subset(x, veriroot::parse_interval<T>(in_mode(i, [&] { return text_of(x); }))));
    if (!x.is_bounded()) continue;
    const span ends(x);
    REQUIRE(to_real(in_mode(i, [&] { return width(x); })) >= (ends.upper - ends.lower) * (1 - real(1e-100)));
    const real reach = to_real(in_mode(i, [&] { return radius(x); })) * (1 + real(1e-100));
    REQUIRE(reach >= std::max(ends.upper - to_real(centre), to_real(centre) - ends.lower));
  }
}

TEST_CASE("measures are rounded safely, and text reads back to an enclosure") {
  check_measures_and_text<double>(3000);
  check_measures_and_text<long double>(200);
  check_measures_and_text<mpfr_float>(300);
  check_measures_and_text<cpp_rational>(300);
}

template <class To, class From>
void check_casts(int count) {
  generator random(3);
  for (int i = 0; i < veriroot::testing::scaled(count); ++i) {
    const interval<From> x = random.interval_and_point<From>().first;
    const span given(x);
    const span outer = in_mode(i, [&] { return veriroot::interval_cast<To>(x); });
    const span inner = in_mode(i, [&] { return veriroot::inner_cast<To>(x); });
    REQUIRE(outer.holds(given.lower, given.upper));
    REQUIRE((inner.lower > inner.upper || given.holds(inner.lower, inner.upper)));
    if constexpr (std::floating_point<To>) {
      // Tightest: the next number inward would cut the interval.
      const interval<To> y = veriroot::interval_cast<To>(x);
      const To far = std::numeric_limits<To>::infinity();
      REQUIRE(to_real(std::nextafter(y.lower(), far)) > given.lower);
      REQUIRE(to_real(std::nextafter(y.upper(), -far)) < given.upper);
    }
  }
}

TEST_CASE("casts round outward or inward between any two types") {
  check_casts<float, double>(3000);
  check_casts<double, long double>(3000);
  check_casts<double, mpfr_float>(1000);
  check_casts<float, cpp_rational>(500);
  check_casts<mpfr_float, cpp_rational>(500);
  check_casts<cpp_rational, mpfr_float_50>(300);
  check_casts<fixed_point, double>(100);
}

TEST_CASE("shortening a rational interval encloses it at the working precision") {
  const veriroot::precision_scope<cpp_rational> scope(20);
  const Q x = pow(Q(cpp_rational(22, 7)), 30);
  const Q short_x = veriroot::detail::shorten(x);
  CHECK(interior(x, short_x));
  CHECK(width(short_x) < x.lower() / 500'000);
  CHECK(denominator(short_x.lower()) == 1);
}

TEST_CASE("each thread has its own MPFR precision, and copies keep theirs") {
  const unsigned shared = mpfr_float::default_precision();
  std::array<interval<mpfr_float>, 2> results;
  const auto work = [&](std::size_t i, int bits) {
    const veriroot::precision_scope<mpfr_float> scope(bits);
    for (int n = 0; n < 200; ++n) {
      const interval<mpfr_float> y = -sin(interval<mpfr_float>(1) / 3);
      results[i] = y;
    }
  };
  std::thread other(work, 1, 400);
  work(0, 30);
  other.join();
  CHECK(interior(results[1], results[0]));
  CHECK(width(results[0]) > 1e-11);
  CHECK(width(-results[1]) < 1e-119);
  CHECK(width(-results[1]) > 0);
  CHECK(mpfr_float::default_precision() == shared);
}

TEST_CASE("constants are enclosed at the working precision") {
  CHECK(I(veriroot::pi) == I(0x1.921fb54442d18p1, 0x1.921fb54442d19p1));
  CHECK(I(-0.1_dec) == I(-0.1, std::nextafter(-0.1, 0)));
  CHECK(Q(3.816_dec * 2) == Q(cpp_rational(954, 125)));
  CHECK(I(1e-99999_dec) == I(0, std::numeric_limits<double>::denorm_min()));
  CHECK(I(1 / 0_dec).is_empty());
  const real wanted = 1 - acos(real(-1)) * 2 / 3;
  for (const span& x : {span(I(1 - 2 * veriroot::pi / 3)), span(Q(1 - 2 * veriroot::pi / 3)),
                        span(interval<mpfr_float_50>(1 - 2 * veriroot::pi / 3))}) {
    CHECK(x.holds(wanted, wanted));
    CHECK(x.upper - x.lower < 3e-16);
  }
}

TEST_CASE("a decoration records the worst step of an evaluation") {
  CHECK(text_of(sqrt(D(0, 4)) + 1) == "[1, 3]_com");
  CHECK(text_of(0 * sqrt(D(-1, 4))) == "[0, 0]_trv");
  CHECK(text_of(atan(exp(D(0, 1000)))) == "[0.785398, 1.5708]_dac");
  CHECK(text_of(floor(D(0.5, 1.5))) == "[0, 1]_def");
  CHECK(text_of(D(2, 1) + 1) == "[nai]");
  CHECK((1 / D(0, 1)).decoration_part() == decoration::trv);
  CHECK(tan(D(1, 2)).decoration_part() == decoration::trv);
  CHECK(rootn(D(-8, 1), 3).decoration_part() == decoration::com);
  CHECK(rootn(D(-8, 1), 4).decoration_part() == decoration::trv);
  CHECK(rootn(D(0, 1), -3).decoration_part() == decoration::trv);
  CHECK(if_else(D(0, 2) < 1, 5, 7).decoration_part() == decoration::def);
  CHECK(if_else(D(0, 1) <= 1, 5, 7).decoration_part() == decoration::dac);
  CHECK(if_else(D(0, 1) < 2, 5, 7).decoration_part() == decoration::com);
}

TEST_CASE("literals are read exactly, or refused") {
  CHECK(veriroot::parse_interval<cpp_rational>("3.56?1") == Q(3.55_dec, 3.57_dec));
  CHECK(veriroot::parse_interval<cpp_rational>("[-0x1.8p1, 2/3]") == Q(-3, cpp_rational(2, 3)));
  CHECK(veriroot::parse_decorated<double>("[1, ]_com").is_nai());
  for (const char* text : {"", "[", "1", "[2, 1]", "[1, 2, 3]", "[1/0]", "[0x]", "1e2?", "[inf]", "[--1]", "?"}) {
    CHECK_THROWS_AS(veriroot::parse_interval<double>(text), std::invalid_argument);
  }
}

TEST_CASE("a sum is rounded once, in the style asked for") {
  const std::vector<double> terms = {1e300, 1, 0x1p-53, -1e300};
  CHECK(veriroot::rounded_sum(terms) == 1);
  CHECK(veriroot::rounded_sum(terms, std::round_toward_infinity) == 1 + 0x1p-52);
  CHECK(veriroot::rounded_sum<double>({1 + 0x1p-52, 0x1p-53}) == 1 + 0x1p-51);
  CHECK(veriroot::rounded_sum<double>({1, 0x1p-53, 1e-300}) == 1 + 0x1p-52);
  CHECK(veriroot::rounded_sum<double>({-1, -0x1.8p-53}, std::round_toward_zero) == -1);
  CHECK(veriroot::rounded_sum_square<double>({1e200}) == inf);
}

}  // namespace interval_test

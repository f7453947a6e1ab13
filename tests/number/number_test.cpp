// Big integers against GMP, decimals against MPFR, and exact constants.
#include <gmp.h>
#include <mpfr.h>

#include <array>
#include <bit>
#include <boost/multiprecision/gmp.hpp>
#include <cstdint>
#include <random>
#include <string>
#include <veriroot/interval.hpp>

#include "support/catch.hpp"
#include "support/scale.hpp"

namespace number_test {

using namespace veriroot::literals;
using boost::multiprecision::mpz_int;
using veriroot::rounding;
using veriroot::detail::big_integer;
using veriroot::testing::scaled;

mpz_int to_gmp(const big_integer& n) {
  mpz_int result;
  mpz_import(result.backend().data(), n.limbs().size(), -1, 8, 0, 0, n.limbs().data());
  return n.is_negative() ? mpz_int(-result) : result;
}

/// Extreme limbs make the rare carries and corrections common.
big_integer random_integer(std::mt19937_64& random) {
  veriroot::detail::limb_list limbs(random() % 7);
  for (std::size_t k = 0; k < limbs.size(); ++k) {
    limbs[k] =
        std::array<std::uint64_t, 6>{0, 1, ~std::uint64_t{0}, std::uint64_t{1} << 63, random(), random()}[random() % 6];
  }
  return {limbs, random() % 2 == 0};
}

TEST_CASE("big integers agree with GMP") {
  std::mt19937_64 random(1);
  for (int i = 0; i < scaled(20000); ++i) {
    const big_integer a = random_integer(random);
    const big_integer b = random_integer(random);
    const mpz_int x = to_gmp(a);
    const mpz_int y = to_gmp(b);
    const auto shift = static_cast<int>(random() % 200);
    const mpz_int power = mpz_int(1) << shift;
    const auto same = [&](const big_integer& got, const mpz_int& wanted) {
      if (to_gmp(got) != wanted || got.sign() != wanted.sign()) FAIL(x << ", " << y << " should give " << wanted);
    };
    same(a + b, x + y);
    same(a - b, x - y);
    same(a * b, x * y);
    same(a << shift, x * power);
    same(a >> shift, x / power);
    same(integer_sqrt(abs(a)), sqrt(mpz_int(abs(x))));
    same(greatest_common_divisor(a, b), gcd(x, y));
    REQUIRE((a < b) == (x < y));
    if (b.is_zero()) continue;
    same(divide(a, b).first, x / y);
    same(divide(a, b).second, x % y);
  }
}

TEST_CASE("decimals are written and read as MPFR rounds them") {
  std::mt19937_64 random(2);
  mpfr_t x;
  mpfr_init2(x, 53);
  for (int i = 0; i < scaled(5000); ++i) {
    const double value = i % 2 == 0 ? std::bit_cast<double>(random()) : static_cast<double>(random() % 200'000) / 16;
    if (!std::isfinite(value)) continue;
    const int digits = 1 + static_cast<int>(random() % 25);
    for (const rounding direction : {rounding::down, rounding::up}) {
      std::array<char, 64> wanted{};
      mpfr_set_d(x, value, MPFR_RNDN);
      mpfr_snprintf(wanted.data(), wanted.size(), "%.*R*g", digits, direction == rounding::up ? MPFR_RNDU : MPFR_RNDD,
                    x);
      REQUIRE(veriroot::detail::to_decimal(value, digits, direction) == wanted.data());
      const veriroot::interval<double> read = veriroot::detail::from_decimal<double>(wanted.data());
      mpfr_set_str(x, wanted.data(), 10, MPFR_RNDD);
      REQUIRE(read.lower() == mpfr_get_d(x, MPFR_RNDD));
      mpfr_set_str(x, wanted.data(), 10, MPFR_RNDU);
      REQUIRE(read.upper() == mpfr_get_d(x, MPFR_RNDU));
    }
  }
  mpfr_clear(x);
}

TEST_CASE("a decimal with a huge exponent is bounded at once") {
  using limits = std::numeric_limits<double>;
  using veriroot::detail::from_decimal;
  CHECK(from_decimal<double>("1e999999999") == veriroot::interval<double>::at_least(limits::max()));
  CHECK(from_decimal<double>("-1e-99999999999999999999999") == veriroot::interval<double>(-limits::denorm_min(), 0));
  CHECK(from_decimal<double>("0e999999999") == veriroot::interval<double>());
  CHECK(veriroot::interval<double>(1e50000_dec / 3e50000_dec) == veriroot::interval<double>(1) / 3);
}

TEST_CASE("constants fold fractions exactly") {
  using parts = std::pair<std::int64_t, std::int64_t>;
  CHECK((3.816_dec).as_fraction() == parts(477, 125));
  CHECK((0.1_dec + 0.2_dec - 0.3_dec).as_fraction() == parts(0, 1));
  CHECK((1 / -1'500e-1_dec * 0.25).as_fraction() == parts(-1, 600));
  CHECK(veriroot::exact(0.1).text() == "3602879701896397/36028797018963968");
  CHECK(veriroot::decimal("+.50").text() == (0.5_dec).text());
  CHECK((2 * veriroot::pi).text() == "(2 * pi)");
  CHECK_FALSE((1e19_dec).as_fraction());
  CHECK_FALSE(veriroot::pi.as_fraction());
}

TEST_CASE("what is no real number makes no constant") {
  for (const char* text : {"", ".", "-", "1.2.3", "1e", "e5", "0x10", " 1", "1e+-2", "inf", "1e9999999999999999"}) {
    CHECK_THROWS_AS(veriroot::decimal(text), std::invalid_argument);
  }
  CHECK_THROWS_AS(veriroot::exact(std::numeric_limits<double>::infinity()), std::invalid_argument);
  const auto grow = [] {
    veriroot::constant x = veriroot::pi;
    for (int i = 0; i < 20; ++i) x = x * x;
  };
  CHECK_THROWS_AS(grow(), std::length_error);
}

}  // namespace number_test

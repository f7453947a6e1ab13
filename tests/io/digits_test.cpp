// Decimal digits keep every statement of a result true.
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <veriroot/io/report.hpp>

#include "support/catch.hpp"
#include "support/scale.hpp"

namespace digits_test {

using namespace veriroot;
using detail::numeral_of;

TEST_CASE("numerals are ordered as the numbers that they spell") {
  std::uint64_t state = 1;
  const auto below = [&](int limit) {
    state = state * 6364136223846793005U + 1442695040888963407U;
    return static_cast<int>((state >> 33U) % static_cast<unsigned>(limit));
  };
  const auto any = [&] {
    return (below(2) == 0 ? "-" : "0") + std::to_string(below(30)) + "." + std::to_string(below(30)) + "e" +
           std::to_string(below(5) - 2);
  };
  for (int i = 0; i < testing::scaled(2000); ++i) {
    const std::string a = any();
    const std::string b = any();
    const double value = std::strtod(a.c_str(), nullptr);
    REQUIRE(at_most(numeral_of(a), numeral_of(b)) == (value <= std::strtod(b.c_str(), nullptr)));
    REQUIRE(std::strtod(spelling(numeral_of(a)).c_str(), nullptr) == value);
  }
  CHECK(at_most(numeral_of("-inf"), numeral_of("-1e999")));
  CHECK(!at_most(numeral_of("inf"), numeral_of("1e999")));
  for (const char* text : {"", ".", "-", "1e", "1.2.3", "nan", "1 ", "0x1"}) CHECK(!detail::parse_numeral(text));
}

TEST_CASE("a digit is certain only if both ends round to it") {
  const auto shown = [](const char* lower, const char* upper) {
    const std::size_t count = detail::certain_digits(numeral_of(lower), numeral_of(upper), 20);
    return count == 0 ? "" : spelling(nearest(numeral_of(lower), count), count);
  };
  CHECK(shown("1.41421", "1.41423") == "1.4142");
  CHECK(shown("1.41421", "1.41426") == "1.414");
  CHECK(shown("0.99996", "1.00004") == "1.000");
  CHECK(shown("-123456", "-123301") == "-1.23e5");
  CHECK(shown("0.001231", "0.001232") == "0.00123");
  CHECK(shown("-1e-9", "1e-9").empty());
  CHECK(shown("1", "2").empty());
}

TEST_CASE("an enclosure stays inside its uniqueness box, even where the two share an end") {
  const double next = std::nextafter(0.1, 1.0);
  const auto digits = detail::rounded(root<double>{{{0.1, next}}, {{0.1, 0.3}}});
  REQUIRE(digits);
  CHECK(digits->enclosure[0].lower == "0.1000000000000000055511151231257827021181583404541015625");
  CHECK(digits->unique_in[0].lower == digits->enclosure[0].lower);
  CHECK(digits->unique_in[0].upper == "0.299999999999999988897769753748434595763683319091796875");
}

TEST_CASE("the short path for doubles gives the digits of exact arithmetic") {
  const auto check = [](double x) {
    for (const rounding way : {rounding::down, rounding::up}) {
      REQUIRE(detail::bound_text(x, 18, way) == detail::to_decimal(x, 18, way));
      REQUIRE(detail::bound_text(-x, 18, way) == detail::to_decimal(-x, 18, way));
    }
  };
  for (int k = -40; k < 60; ++k) {
    for (const double x : {std::ldexp(1.0, k), std::pow(10.0, k / 3)}) {
      for (const double towards : {0.0, x, 2 * x}) check(std::nextafter(x, towards));
    }
    for (int i = 0; i < testing::scaled(20); ++i) check(std::ldexp(1 + std::fmod(std::sqrt(2.0 + i) * k * k, 1), k));
  }
}

TEST_CASE("boxes are rounded outward, and neighbouring doubles stay apart") {
  CHECK(detail::rounded(box<double>{{0.1, 0.3}})[0].lower == "0.100000000000000005");
  CHECK(detail::rounded(box<double>{{0.1, 0.3}})[0].upper == "0.299999999999999989");
  for (double x = 1.0000001; x < 1e6; x *= 1.37) {
    const double next = std::nextafter(x, 1e9);
    const detail::decimal_box both = detail::rounded(box<double>{{0, x}, {next, 1e9}});
    REQUIRE(!at_most(numeral_of(both[1].lower), numeral_of(both[0].upper)));
  }
}

}  // namespace digits_test

// The sign-change proof and verified bisection.
#include <stdexcept>

#include "support/catch.hpp"
#include "verify/systems.hpp"

namespace sign_change_test {

using namespace veriroot;
using namespace veriroot::testing;
using number = interval<double>;

const auto two = [](const auto& x) { return x * x - 2; };
const auto triple_zero = [](const auto& x) { return 27 * x * x * x - 27 * x * x + 9 * x - 1; };

TEST_CASE("opposite signs prove a zero of a continuous function, smooth or not") {
  CHECK(*sign_change(two, number(1, 2)) == number(1, 2));
  CHECK(sign_change([](const auto& x) { return rootn(x, 3) + abs(x) / 9; }, number(-1, 2)));
  CHECK(*sign_change([](const auto& x) { return sqrt(x); }, number(0, 2)) == number(0));
  CHECK(sign_change(two, number(-2, 2)).reason() == proof_failure::no_sign_change);
  CHECK(sign_change([](const auto& x) { return x - number(-1, 1); }, number(0, 2)).reason() ==
        proof_failure::no_sign_change);
  CHECK_THROWS_AS(sign_change(two, number::entire()), std::invalid_argument);
}

TEST_CASE("a sign change across a pole or a jump proves nothing") {
  CHECK(sign_change([](const auto& x) { return tan(x); }, number(1, 2)).reason() == proof_failure::outside_domain);
  CHECK(verified_bisection([](const auto& x) { return sign(x) + 0.5; }, number(-1, 2), 1e-9).reason() ==
        proof_failure::not_smooth);
}

TEST_CASE("verified bisection reaches the radius, or ends at neighbouring numbers") {
  for (const double target : {1e-3, 1e-12, 0.0}) {
    const auto found = verified_bisection(two, number(0, 2), target);
    CHECK(holds_root_of(*found, 2));
    CHECK(static_cast<bool>(found) == (target > 0));
    CHECK(radius(*found) <= (target > 0 ? target : 5e-16));
  }
  CHECK(*verified_bisection([](const auto& x) { return 1 - x; }, number(0, 4), 0) == number(1));
}

TEST_CASE("a triple zero is enclosed as far as rounding allows, and further at rising precision") {
  const auto noisy = verified_bisection(triple_zero, number(0, 1), 1e-12);
  CHECK(noisy.reason() == proof_failure::radius_not_reached);
  CHECK(contains(interval_cast<rational>(*noisy), rational(1, 3)));
  CHECK(width(*noisy) < 1e-5);

  const auto precise = verified_bisection(triple_zero, interval<mpfr_float>(0, 1), mpfr_float("1e-80"));
  REQUIRE(precise);
  CHECK(contains(interval_cast<rational>(*precise), rational(1, 3)));
  CHECK(width(interval_cast<rational>(*precise)) <= fraction("2e-80"));
}

TEST_CASE("a midpoint of doubtful sign does not stop the bisection") {
  const auto found = verified_bisection([](const auto& x) { return sin(pi * x); }, number(0.5, 1.5), 1e-12);
  REQUIRE(found);
  CHECK(contains(*found, 1));
}

}  // namespace sign_change_test

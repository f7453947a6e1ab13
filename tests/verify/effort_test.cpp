// Proofs that fail do so cheaply, and proofs that take long can be abandoned.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "support/catch.hpp"
#include "verify/systems.hpp"

namespace effort_test {

using namespace veriroot;
using namespace veriroot::testing;

TEST_CASE("a Newton run over rationals that fails meets no long fraction, and takes few steps") {
  for (const double start : {-0.53, 0.01, 3.0}) {
    std::size_t longest = 0;
    int calls = 0;
    const auto f = [&](const auto& x) {
      ++calls;
      const auto power = exp(x);
      if (power.value().is_bounded()) {
        const rational end = power.value().upper();
        longest = std::max<std::size_t>({longest, msb(numerator(end)), msb(denominator(end))});
      }
      return pow(x - decimal("1.1") - power, 3) + 3 * (x - 0.5);
    };
    CHECK_FALSE(verify(f, rational(start)).has_value());
    CHECK(longest < 1200);
    CHECK(calls < 150);
  }
}

TEST_CASE("zeros that need numbers beyond the range of double are still proven over rationals") {
  const auto far = verify([](const auto& x) { return x - decimal("1e400"); }, rational(0));
  REQUIRE(far);
  CHECK(contains(far->enclosure[0], fraction("1e400")));
  const auto steep = verify([](const auto& x) { return exp(x) - decimal("1e400"); }, rational(921));
  REQUIRE(steep);
  CHECK(agrees_with(steep->enclosure[0], "921.034037197618"));
}

TEST_CASE("a limited range keeps the elementary functions true") {
  for (const int x : {-500, -69, 69, 500}) {
    const auto both = [x] { return box<rational>{exp(interval<rational>(x)), sinh(interval<rational>(x))}; };
    const box<rational> sharp = both();
    const detail::function_range<rational> range(101);
    CHECK(subset(sharp, both()));
    CHECK((sharp == both()) == (x == 69 || x == -69));
  }
}

TEST_CASE("long proofs and series heed a request to stop") {
  const auto is_abandoned = [](const auto& work) { return !detail::runs_to_its_end([] { return true; }, work); };
  const sparse_system f = banded(400, {-1, 4, -1});
  const std::vector<double> start(400, 1.0);
  CHECK(is_abandoned([&] { (void)krawczyk(f, detail::point_box(start)); }));
  CHECK(is_abandoned([&] { (void)jacobian(f, detail::point_box(start)); }));
  CHECK(is_abandoned([&] { (void)verify(banded(5000, {-1, 4, -1}), std::vector(5000, 1.0)); }));
  CHECK(is_abandoned([&] { (void)verify_linear(matrix<double>(300, 300, 1.0), std::vector(300, 1.0)); }));
  CHECK(is_abandoned([] {
    (void)refine(exponential_and_hyperbola, box<double>{{0.56, 0.57}, {1.76, 1.77}}, mpfr_float("1e-200000"));
  }));
  const int bits = working_precision<rational>();
  CHECK(is_abandoned([] {
    const precision_scope<rational> scope(100'000);
    (void)exp(interval<rational>(3));
  }));
  CHECK(working_precision<rational>() == bits);
  CHECK(agrees_with(exp(interval<rational>(3)), "20.085536923187"));
}

TEST_CASE("exponents beyond 32 bits reach MPFR whole") {
  const interval<mpfr_float> huge(decimal("1e1292913987"));  // About 2^(2^32 + 2).
  const interval<mpfr_float> tiny(decimal("1e-1292913987"));
  CHECK(huge.lower() > 1e300);
  CHECK((tiny.upper() > 0 && tiny.upper() < 1e-300));
  const auto power = pow(interval<mpfr_float>(1 + 0x1p-40), interval<mpfr_float>(std::int64_t{1} << 40));
  CHECK(agrees_with(power, "2.71828182845"));
}

}  // namespace effort_test

// The special functions in searches and proofs.
#include <string>
#include <utility>
#include <veriroot/model/search.hpp>
#include <veriroot/special.hpp>

#include "special/oracle.hpp"
#include "zeros/checks.hpp"

namespace special_zeros {

namespace vr = veriroot;
using namespace oracle;
using range = interval<double>;

/// Requires a complete list of `count` roots, across each of which the oracle changes sign.
template <class T, class F>
void require_crossings(const vr::solutions<T>& found, std::size_t count, const F& f) {
  INFO(found);
  REQUIRE(found.complete());
  REQUIRE(found.roots.size() == count);
  for (const vr::root<T>& each : found.roots) {
    const span x = each.enclosure[0];
    CHECK(f(x.lower) * f(x.upper) <= 0);
    CHECK(x.upper - x.lower < ldexp(1 + abs(x.upper), 12 - vr::working_precision<T>()));
  }
}

TEST_CASE("the zeros of Bessel and Airy functions are all found") {
  const auto j = [](const auto& x) { return cyl_bessel_j(0, x); };
  require_crossings(vr::allsol(j, range(-40, 40)), 24, [](const real& x) { return by_mpfr(mpfr_j0, x); });
  const auto y = [](const auto& x) { return cyl_neumann(1, x); };
  require_crossings(vr::allsol(y, range(-1, 20)), 6, [](const real& x) { return by_mpfr(mpfr_y1, x); });
  const auto ai = [](const auto& x) { return airyai(x); };
  require_crossings(vr::allsol(ai, range(-10, 10)), 6, [](const real& x) { return by_mpfr(mpfr_ai, x); });

  const vr::precision_scope<mpfr_float> scope(200);
  require_crossings(vr::allsol(j, interval<mpfr_float>(0, 10)), 3, [](const real& x) { return by_mpfr(mpfr_j0, x); });
}

TEST_CASE("a pole of gamma or digamma is no zero, and hides none") {
  require_crossings(vr::allsol([](const auto& x) { return digamma(x); }, range(-5, 5)), 6,
                    [](const real& x) { return by_mpfr(mpfr_digamma, x); });
  require_crossings(vr::allsol([](const auto& x) { return tgamma(x) - 5; }, range(-4.5, 6)), 6,
                    [](const real& x) { return by_mpfr(mpfr_gamma, x) - 5; });
}

TEST_CASE("a level that gamma just misses has no root, and one that it just reaches has two") {
  // Its least value for x > 0 is 0.885603194410888700...
  for (const double level : {0.88560319441, 0.88560319442}) {
    require_crossings(vr::allsol([&](const auto& x) { return tgamma(x) - level; }, range(0.5, 3)),
                      level < 0.885603194415 ? 0 : 2, [&](const real& x) { return by_mpfr(mpfr_gamma, x) - level; });
  }
}

TEST_CASE("a limit that is not reached has no root, and a zero at the edge of a domain is proven to exist") {
  const auto zeros_of = [](const std::string& range_and_equation) {
    return vr::allsol(vr::parse_model("Variables x in " + range_and_equation + "; end"));
  };
  for (const std::string equation : {"erfc(x) = 0", "erf(x) = 1", "erf(-x) = -1", "erfc(-x) = 2", "airyai(x) = 0",
                                     "besselk(0, x) = 0", "ellipk(-x) = 0", "gamma(-x/1e300) = 0"}) {
    INFO(equation);
    const vr::solutions<double> found = zeros_of("[0, 1e300]; Constraints " + equation);
    CHECK((found.complete() && found.roots.empty()));
  }
  for (const auto& [equation, x] : {std::pair("besselj(1/2, x) = 0", 0), std::pair("besseli(3/2, x) = 0", 0),
                                    std::pair("besselj(1, x) = 0", 0), std::pair("ellipe(x) = 1", 1)}) {
    INFO(equation);
    const vr::solutions<double> found = zeros_of(std::string("[-2, 2]; Constraints ") + equation);
    REQUIRE(found.roots.size() + found.undecided.size() == 1);
    const range place = found.complete() ? found.roots[0].enclosure[0] : found.undecided[0].region[0];
    CHECK((contains(place, x) && width(place) < 1e-12 && (found.complete() || found.undecided[0].holds_a_zero)));
  }
}

TEST_CASE("digamma has its zero far out on the left") {
  const auto found = vr::allsol([](const auto& x) { return digamma(x); }, range(-1e9 - 1, -1e9));
  require_crossings(found, 1, [](const real& x) { return by_mpfr(mpfr_digamma, x); });
}

TEST_CASE("minimize and verify take special functions") {
  const auto least = vr::minimize([](const auto& x) { return tgamma(x); }, range(0.5, 4));
  REQUIRE((least.complete() && least.optimizers.size() == 1));
  CHECK(subset(least.value, range(0.88560319441088, 0.88560319441089)));

  const auto f = [](const auto& x) { return lambertw(x) - 1; };
  const auto proof = vr::verify(f, 2.7);
  REQUIRE(proof);
  CHECK(span(proof->enclosure[0]).holds(exp(real(1)), exp(real(1))));
  CHECK_FALSE(vr::verify([](const auto& x) { return erf(x) - 1; }, 7.0));
}

TEST_CASE("models have the special functions, with an order that is a constant") {
  const vr::model system = vr::parse_model("Variables x in [1, 10]; Constraints besselj(1/2, x) = 0; end");
  require_crossings(vr::allsol(system), 3, [](const real& x) { return sin(x); });
  CHECK_THROWS(vr::parse_model("Variables x in [1, 10]; Constraints besselj(x, x) = 0; end"));
}

}  // namespace special_zeros

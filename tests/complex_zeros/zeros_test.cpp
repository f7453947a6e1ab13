// Complex intervals against std::complex, and complex searches on planted zeros, poles and cuts.
#include <algorithm>
#include <array>
#include <complex>
#include <optional>
#include <vector>
#include <veriroot/complex.hpp>

#include "support/catch.hpp"
#include "support/instances.hpp"
#include "support/random_systems.hpp"
#include "support/scale.hpp"

namespace complex_zeros_test {

namespace vr = veriroot;
using namespace std::complex_literals;
using point = std::complex<double>;
using range = vr::interval<double>;
using rectangle = vr::complex_interval<double>;

const rectangle square{{-4, 4}, {-4, 4}};
const range pi(vr::pi);

struct zero {
  rectangle at;
  std::optional<int> multiplicity = 1;
};

/// Requires a complete search with exactly these zeros.
void require_zeros(const vr::complex_solutions<double>& found, const std::vector<zero>& zeros) {
  INFO(found);
  REQUIRE(found.complete());
  REQUIRE(found.roots.size() == zeros.size());
  for (const zero& each : zeros) {
    const auto is_it = [&](const vr::complex_root<double>& root) {
      const rectangle& z = root.enclosure[0];
      return !disjoint(z, each.at) && width(z.real()) + width(z.imag()) < 1e-10 &&
             root.multiplicity == each.multiplicity;
    };
    INFO(each.at);
    REQUIRE(std::ranges::count_if(found.roots, is_it) == 1);
  }
}

point on_grid(vr::testing::dice& random) { return point(random.between(-24, 24), random.between(-24, 24)) / 8.0; }

TEST_CASE("each function of a rectangle holds the value that std::complex gives at a point of it") {
  vr::testing::dice random(1);
  const auto values = [](const auto& z, const auto& w) {
    return std::array{z * w,   z / w,  pow(z, 5), pow(z, -2), pow(z, w), exp(z),  log(z),
                      sqrt(z), sin(z), cos(z),    tan(z),     sinh(z),   cosh(z), tanh(z)};
  };
  for (int i = 0; i < vr::testing::scaled(2000); ++i) {
    // Some of the points lie on the cut.
    const point z = i % 8 == 0 ? on_grid(random).real() : on_grid(random);
    const point w = on_grid(random);
    if (z == 0.0 || w == 0.0) continue;
    const auto side = [&] { return range(-random.between(0, 9), random.between(0, 9)) / 8; };
    const auto expected = values(std::complex<long double>(z), std::complex<long double>(w));
    const auto wide = values(z + rectangle(side(), side()), w + rectangle(side(), side()));
    const auto narrow = values(rectangle(z), rectangle(w));
    for (std::size_t k = 0; k < expected.size(); ++k) {
      const point value(expected[k]);
      const range error = range(-1e-15, 1e-15) * (1 + std::abs(value));
      INFO("function " << k << " at " << z << ", " << w);
      REQUIRE_FALSE(disjoint(wide[k], value + rectangle(error, error)));
      REQUIRE_FALSE(disjoint(narrow[k], value + rectangle(error, error)));
      REQUIRE(subset(narrow[k], value + 100 * rectangle(error, error)));
    }
  }
}

TEST_CASE("planted zeros are found with their multiplicities, and planted poles are not") {
  vr::testing::dice random(2);
  for (int i = 0; i < vr::testing::scaled(30); ++i) {
    std::vector<point> places;
    while (places.size() < 5) {
      if (const point z = on_grid(random); std::ranges::count(places, z) == 0) places.push_back(z);
    }
    std::vector<zero> zeros;
    for (std::size_t k = 1; k < places.size(); ++k) zeros.push_back({places[k], i % 2 == 0 ? 1 : random.between(1, 3)});
    const auto f = [&](const auto& z) {
      auto y = i % 3 == 0 ? z * 0 + 1 : i % 3 == 1 ? exp(z) : 1 / (z - places[0]);
      for (std::size_t k = 0; k < zeros.size(); ++k) y *= pow(z - places[k + 1], zeros[k].multiplicity.value_or(0));
      return y;
    };
    require_zeros(vr::allsol(f, square), zeros);
  }
}

TEST_CASE("a multiple zero of a polynomial that is multiplied out is one root") {
  const auto f = [](const auto& z) { return pow(z, 4) + 4 * sqr(z) + 4; };
  require_zeros(vr::allsol(f, square), {{{0, sqrt(range(2))}, 2}, {{0, -sqrt(range(2))}, 2}});
  require_zeros(vr::allsol([](const auto& z) { return exp(z) - 1 - z; }, square), {{0, 2}});
}

TEST_CASE("a removable point is no zero, and poles are passed") {
  require_zeros(vr::allsol([](const auto& z) { return (sqr(z) + 1) / (z - 1i); }, square), {{-1i}});
  require_zeros(vr::allsol([](const auto& z) { return sqr(sin(z)) / z; }, rectangle{{-1, 1}, {-1, 1}}), {});
  require_zeros(vr::allsol([](const auto& z) { return tan(z) - 1; }, square), {{-3 * pi / 4}, {pi / 4}, {5 * pi / 4}});
}

TEST_CASE("only the principal branch has zeros") {
  require_zeros(vr::allsol([](const auto& z) { return sqrt(z) + 1; }, square), {});
  require_zeros(vr::allsol([](const auto& z) { return sqrt(z) - (1.0 + 1i); }, square), {{2i}});
  require_zeros(vr::allsol([](const auto& z) { return log(z) - 4i; }, square), {});
  require_zeros(vr::allsol([](const auto& z) { return log(z) + 3.125i; }, square), {{exp(rectangle(-3.125i))}});

  // The cut has the values from above, so -1 solves the first and not the second.
  const auto above = vr::allsol([](const auto& z) { return sqrt(z) - 1i; }, square);
  REQUIRE(above.roots.size() + above.undecided.size() == 1);
  CHECK(subset(rectangle(-1), above.complete() ? above.roots[0].enclosure[0] : above.undecided[0].region[0]));
  CHECK((above.complete() || above.undecided[0].holds_a_zero));
  const auto below = vr::allsol([](const auto& z) { return sqrt(z) + 1i; }, square);
  CHECK(below.roots.empty());
  for (const auto& each : below.undecided) CHECK_FALSE(each.holds_a_zero);
}

TEST_CASE("a zero at a branch point is proven, without a multiplicity") {
  require_zeros(vr::allsol([](const auto& z) { return sqrt(z - 1i); }, square), {{1i, std::nullopt}});
  require_zeros(vr::allsol([](const auto& z) { return z * pow(z, 0.25) * (z - 1); }, square), {{0, std::nullopt}, {1}});
  CHECK(vr::allsol([](const auto& z) { return z * pow(z, -0.25); }, square).roots.empty());
}

TEST_CASE("a power of 0 is 0 where the exponent has a positive real part, and is not defined elsewhere") {
  const rectangle small{{-0.125, 0.125}, {-0.125, 0.125}};
  const auto is_kept = [](const vr::complex_solutions<double>& found) {
    return found.roots.size() + found.undecided.size() == 1;
  };
  CHECK(is_kept(vr::allsol([](const auto& z) { return z * (1 + pow(z, z + 2)); }, small)));
  CHECK(is_kept(vr::allsol([](const auto& z) { return z * (1 + pow(z, 2.0 + 1i)); }, small)));
  require_zeros(vr::allsol([](const auto& z) { return z * (1 + pow(z, point(2))); }, small), {{0}});
  require_zeros(vr::allsol([](const auto& z) { return pow(0, z + 1) + z; }, small), {{0}});
  require_zeros(vr::allsol([](const auto& z) { return pow(0, z - 1) + z; }, small), {});
  const auto pair = [](const auto& z) { return std::array{z[0] * (1 + pow(z[0], z[1] + 2)), z[1]}; };
  CHECK(is_kept(vr::allsol(pair, vr::complex_box<double>(2, small))));
}

TEST_CASE("a power of a negative constant is entire, and its zeros are not taken for real ones") {
  require_zeros(vr::allsol([](const auto& z) { return pow(-1, z) - 1i; }, square), {{-3.5}, {-1.5}, {0.5}, {2.5}});
  const auto near = vr::allsol([](const auto& z) { return pow(-1, z) - (1 + 0x1p-40); }, rectangle{{-1, 1}, {-1, 1}});
  require_zeros(near, {{{0, -log(range(1 + 0x1p-40)) / pi}}});
}

TEST_CASE("a zero just outside the box is left out") {
  const auto f = [](const auto& z) { return sqr(z) + 1; };
  require_zeros(vr::allsol(f, rectangle{{-1, 1}, {0, 1 - 1e-15}}), {});
  require_zeros(vr::allsol(f, rectangle{{0, 1}, {0, 1}}), {{1i}});
}

TEST_CASE("an undecided cluster states how many zeros it holds") {
  const auto f = [](const auto& z) { return pow(z, 3) + range(-1e-12, 1e-12) * exp(z); };
  const auto found = vr::allsol(f, rectangle{{-1, 1}, {-1, 1}});
  INFO(found);
  REQUIRE((found.roots.empty() && found.undecided.size() == 1));
  CHECK(found.undecided[0].zero_count == 3);
  CHECK(found.undecided[0].holds_a_zero);
  CHECK(subset(rectangle(0.99e-4), found.undecided[0].region[0]));
}

TEST_CASE("a count of zeros holds for its box with a margin, into which that may be rounded") {
  // Two zeros lie at the origin, and a third just beyond a corner of the undecided box.
  const rectangle around{{-1.0 / 32, 1.0 / 32}, {-1.0 / 32, 1.0 / 32}};
  int counted = 0;
  for (const double gap : {1.01, 1.05, 1.1, 2.0}) {
    const point third = point(gap, gap) / 32.0;
    const auto f = [&](const auto& z) { return (sqr(z[0]) - range(-1e-9, 1e-9)) * (z[0] - third); };
    vr::complex_solutions<double> earlier;
    earlier.undecided.push_back({{around}});
    earlier.roots = vr::allsol(f, vr::complex_box<double>(1, {{0.01, 1}, {0.01, 1}})).roots;
    for (const auto& each : vr::resume(f, {square}, earlier).undecided) {
      if (!each.zero_count) continue;
      ++counted;
      CHECK(each.zero_count == (subset(rectangle(third), each.region[0] * 1.12) ? 3 : 2));
    }
  }
  CHECK(counted > 0);
}

TEST_CASE("a system has its complex solutions, also after a pause") {
  const auto f = [](const auto& z) { return std::array{z[0] * z[1] - 2, z[0] + z[1] - 2}; };
  const vr::complex_box<double> region(2, square);
  const auto paused = vr::allsol(f, region, {.time_limit = std::chrono::seconds(0)});
  REQUIRE_FALSE(paused.complete());
  const auto found = vr::resume(f, region, paused);
  require_zeros(found, {{1.0 + 1i}, {1.0 - 1i}});
  for (const auto& each : found.roots) CHECK_FALSE(disjoint(each.enclosure[1], conj(each.enclosure[0])));
}

TEST_CASE("complex zeros over MPFR have its precision") {
  using T = boost::multiprecision::mpfr_float;
  const vr::precision_scope<T> scope(200);
  const auto found = vr::allsol([](const auto& z) { return exp(z) + 1; }, vr::complex_interval<T>{{-1, 1}, {0, 4}});
  REQUIRE((found.complete() && found.roots.size() == 1));
  const vr::complex_interval<T>& z = found.roots[0].enclosure[0];
  CHECK_FALSE(disjoint(z, vr::complex_interval<T>(0, vr::interval<T>(vr::pi))));
  CHECK(width(z.real()) + width(z.imag()) < 1e-55);
}

}  // namespace complex_zeros_test

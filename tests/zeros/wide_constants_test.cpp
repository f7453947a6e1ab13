// With wide interval constants a branch of zeros is one root, and hardly wider than its true hull.
#include <array>
#include <veriroot/io.hpp>

#include "support/catch.hpp"
#include "support/instances.hpp"
#include "support/random_systems.hpp"
#include "support/scale.hpp"

namespace wide_constants {

namespace vr = veriroot;
using range = vr::interval<double>;
using region = vr::box<double>;

/// `least` and `most` hold the ends of the true hull.
void check_hull(const range& found, const range& least, const range& most) {
  INFO(found << " for " << least << " to " << most);
  CHECK((found.lower() <= least.upper() && most.lower() <= found.upper()));
  CHECK(width(found) <= 1.05 * mag(most - least) + 1e-12);
}

vr::solutions<double> of_text(const std::string& constants, const std::string& variables,
                              const std::string& constraints) {
  return vr::allsol(vr::parse_model("Constants " + constants + "; Variables " + variables + "; Constraints " +
                                    constraints + "; end"));
}

TEST_CASE("planted branches of two constants have their hulls") {
  for (int seed = 0; seed < vr::testing::scaled(20); ++seed) {
    vr::testing::dice roll(3000 + std::uint64_t(seed));
    const range a(0.5 + roll.unit(), 2 + 2 * roll.unit());
    const range b(-roll.unit(), roll.unit());
    // The zeros are x = +-sqrt(a), and y = x + b^2, which is least inside the range of b.
    const auto f = [&](const auto& x) {
      const auto first = sqr(x[0]) - a;
      const auto second = x[1] - x[0] - sqr(0 * x[0] + b);
      return std::array{first + second / 2, second * (2 + sin(x[0]))};
    };
    const auto found = vr::allsol(f, region(2, {-9, 9}), {.threads = unsigned(1 + seed % 2)});
    INFO("seed " << seed << ": " << found);
    REQUIRE((found.complete() && found.roots.size() == 2));
    const range near = sqrt(range(a.lower()));
    const range far = sqrt(range(a.upper()));
    check_hull(found.roots[0].enclosure[0], -far, -near);
    check_hull(found.roots[0].enclosure[1], -far, sqr(range(mag(b))) - near);
    check_hull(found.roots[1].enclosure[0], near, far);
    check_hull(found.roots[1].enclosure[1], near, sqr(range(mag(b))) + far);
  }
}

TEST_CASE("the tolerances of ten resistors give the range of a divider") {
  const auto found = of_text("r[10] in [95, 105]", "u in [0, 9]; i in [0, 1]",
                             "9 - u = i*(r(1) + r(2) + r(3) + r(4) + r(5)); u = i*(r(6) + r(7) + r(8) + r(9) + r(10))");
  REQUIRE((found.complete() && found.roots.size() == 1));
  check_hull(found.roots[0].enclosure[0], range(9 * 95) / 200, range(9 * 105) / 200);
  check_hull(found.roots[0].enclosure[1], range(9) / 1050, range(9) / 950);
}

TEST_CASE("a root that the plain search proves is narrowed too, over every number type") {
  const vr::model system =
      vr::parse_model("Constants c in [-1, 1]; Variables x in [-5, 5]; Constraints x = c^2 - c; end");
  check_hull(vr::allsol(system).roots.at(0).enclosure[0], -0.25, 2);
  const auto precise = vr::allsol<boost::multiprecision::mpfr_float>(
      vr::parse_model("Constants c in [1, 4]; Variables x; Constraints x^2 = c; end"));
  REQUIRE((precise.complete() && precise.roots.size() == 2));
  check_hull(vr::interval_cast<double>(precise.roots[1].enclosure[0]), 1, 2);
}

TEST_CASE("a branch is alone among the zeros that a side condition excludes too") {
  const auto found = of_text("c in [0, 2]", "x in [-5, 5]", "(x - c)*(x - 2.2) = 0; x <= 2.1");
  REQUIRE((found.complete() && found.roots.size() == 1));
  CHECK(found.roots[0].unique_in[0].upper() < 2.2);
  CHECK(of_text("c in [0, 2]", "x in [-5, 5]", "(x - c)*(x - c - 0.5) = 0; x - c <= 0.25").roots.empty());
}

TEST_CASE("zeros that come and go, or that sweep over one another, are one undecided box that says so") {
  const auto check = [](const vr::solutions<double>& found, vr::undecided_reason reason, const range& zeros,
                        std::size_t roots) {
    INFO(found);
    REQUIRE((found.undecided.size() == 1 && found.roots.size() == roots));
    CHECK((found.undecided[0].reason == reason && subset(zeros, found.undecided[0].region[0])));
  };
  using enum vr::undecided_reason;
  check(of_text("c in [-1, 4]", "x in [-5, 9]", "(x^2 - c)*(x - 7 + c/9) = 0"), count_varies, {-2, 2}, 1);
  check(of_text("c in [1, 4]", "x in [1.25, 5]", "x^2 = c"), count_varies, {1.25, 2}, 0);
  check(of_text("c in [1, 4]", "x in [0, 5]", "x^2 = c; x <= 1.5"), count_varies, {1, 1.5}, 0);
  // Each value has three zeros in the middle of the range, and one at its ends.
  check(of_text("c in [-6, 6]", "x in [-5, 5]", "x^3 - x = c"), count_varies, {-2, 2}, 0);
  check(of_text("c in [0, 3]", "x in [-5, 5]", "x^2 - (2*c + 1)*x + c^2 + c = 0"), branches_overlap, {0, 4}, 0);
}

}  // namespace wide_constants

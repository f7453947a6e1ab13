// Searches that the first release saved. They must resume for ever, so their files are never to be changed.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <string>
#include <veriroot/io.hpp>

#include "support/catch.hpp"

namespace released_test {

using namespace veriroot;

std::string released(const std::string& name) { return VERIROOT_SOURCE_DIR "/tests/io/data/released/" + name; }

TEST_CASE("a released search that was stopped opens whole, and ends with every root") {
  const model system = read_model(released("stopped.bch"));
  const solutions<double> earlier = load(released("stopped.saved"), system);
  CHECK((earlier.roots.size() == 169 && earlier.undecided.empty() && earlier.pending.size() == 10));
  const solutions<double> found = resume(system, earlier);
  REQUIRE(found.complete());
  // Each branch of cos(2x - y) = y/50 is a graph over y. At a zero the other equation changes its sign along it.
  constexpr double step = 1.0 / 500;
  std::size_t crossings = 0;
  for (int branch = -30; branch < 32; ++branch) {
    const int turn = (branch + 30) / 2 - 15;
    const auto x_at = [&](double y) {
      return (y + (branch % 2 == 0 ? 1 : -1) * std::acos(y / 50)) / 2 + std::numbers::pi * turn;
    };
    const auto is_above = [&](double y) { return std::sin(x_at(y) * y / 3) > x_at(y) / 40; };
    for (int k = 0; k < 30'000; ++k) {
      const double y = -30 + k * step;
      if (is_above(y) == is_above(-30 + (k + 1) * step) || std::abs(x_at(y)) > 30) continue;
      ++crossings;
      REQUIRE(std::any_of(found.roots.begin(), found.roots.end(), [&](const root<double>& each) {
        return mag(each.enclosure[0] - x_at(y)) < step && mag(each.enclosure[1] - (y + step / 2)) < step;
      }));
    }
  }
  CHECK(found.roots.size() == crossings);
}

TEST_CASE("a released search that was undecided keeps its roots and its box") {
  const model system = read_model(released("undecided.bch"));
  const solutions<double> found = load(released("undecided.saved"), system);
  REQUIRE((found.roots.size() == 2 && found.undecided.size() == 1 && found.pending.empty()));
  CHECK((subset(interval<double>(decimal("-0.1")), found.roots[0].enclosure[0]) && !found.roots[0].on_boundary));
  CHECK((contains(found.roots[1].enclosure[0], 2.0) && found.roots[1].on_boundary));
  CHECK(contains(found.undecided[0].region[0], 0.0));
  const solutions<double> resumed = resume(system, found);
  CHECK((resumed.complete() && resumed.roots.size() == 3));
}

TEST_CASE("released roots of many digits open in double") {
  const model system = read_model(released("digits.rp"));
  const solutions<double> found = resume(system, load(released("digits.saved"), system));
  REQUIRE((found.complete() && found.roots.size() == 2));
  for (std::size_t k = 0; k < 2; ++k) {
    double x = k == 0 ? -1 : 0.8;
    double y = 0;
    for (int round = 0; round < 10; ++round) {
      y = std::exp(x) / 3.816;
      x -= (x * x + y * y - 1) / (2 * x + 2 * y * y);
    }
    CHECK((mag(found.roots[k].enclosure[0] - x) < 1e-14 && mag(found.roots[k].enclosure[1] - y) < 1e-14));
  }
}

}  // namespace released_test

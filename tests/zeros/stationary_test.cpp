// stationary_points.
#include <array>

#include "minimum/checks.hpp"

namespace minimize_stationary {

using namespace minimize_checks;
using kind = vr::stationary_kind;

std::vector<kind> kinds_of(const vr::stationary_set<double>& found) {
  std::vector<kind> list;
  for (const vr::stationary_point<double>& each : found.points) list.push_back(each.kind);
  return list;
}

TEST_CASE("the cubic has a maximum at -1 and a minimum at 3") {
  const auto f = [](auto x) { return pow(x, 3) / 3 - x * x - 3 * x + vr::exact(5) / 3; };
  const auto found = vr::stationary_points(f, range::entire());
  CHECK(found.complete());
  REQUIRE(kinds_of(found) == std::vector{kind::maximum, kind::minimum});
  CHECK((contains(found.points[0].enclosure[0], -1) && contains(found.points[1].enclosure[0], 3)));
  CHECK((contains(3 * found.points[0].value, 10) && contains(3 * found.points[1].value, -22)));
}

TEST_CASE("Himmelblau's function has four minima, four saddles and a maximum") {
  const auto f = [](const auto& x) { return sqr(x[0] * x[0] + x[1] - 11) + sqr(x[0] + x[1] * x[1] - 7); };
  const auto found = vr::stationary_points(f, region{{-6, 6}, {-6, 6}});
  CHECK(found.complete());
  REQUIRE(kinds_of(found) == std::vector{kind::minimum, kind::saddle, kind::minimum, kind::maximum, kind::saddle,
                                         kind::saddle, kind::minimum, kind::saddle, kind::minimum});
  CHECK(contains(found.points[6].enclosure, {3.0, 2.0}));
  CHECK(subset(found.points[3].value, range{181.616, 181.617}));
}

TEST_CASE("a saddle is proven whatever the diagonal of its Hessian") {
  const region cube(3, {-1, 1});
  const auto hollow = [](const auto& x) { return x[0] * x[1] + x[1] * x[2] + x[0] * x[2]; };
  const auto hidden = [&](const auto& x) { return sqr(x[0]) + sqr(x[1]) + sqr(x[2]) - 1.5 * hollow(x); };
  CHECK(kinds_of(vr::stationary_points(hollow, cube)) == std::vector{kind::saddle});
  CHECK(kinds_of(vr::stationary_points(hidden, cube)) == std::vector{kind::saddle});
}

TEST_CASE("a flat point has no kind, and a kink and a jump are undecided") {
  const auto is_undecided = [](const auto& f) {
    const auto found = vr::stationary_points(f, range{-1, 2});
    return found.points.empty() && found.undecided.size() == 1 && contains(found.undecided[0].region[0], 0);
  };
  CHECK(kinds_of(vr::stationary_points([](auto x) { return pow(x, 3); }, range{-1, 2})) == std::vector{kind::unknown});
  CHECK(is_undecided([](auto x) { return abs(x); }));
  CHECK(is_undecided([](auto x) { return sign(x) + x * x; }));
}

TEST_CASE("a zero of the gradient's formula is no point where f is undefined") {
  const auto found = vr::stationary_points([](auto x) { return x * x - 2 * log(x); }, range{-2, 2});
  REQUIRE(kinds_of(found) == std::vector{kind::minimum});
  CHECK(contains(found.points[0].enclosure[0], 1));
}

}  // namespace minimize_stationary

// Planted curves: each is found once and whole, with its folds, and none is joined to another.
#include <array>
#include <cmath>
#include <numbers>
#include <sstream>
#include <veriroot/io/curves.hpp>

#include "support/catch.hpp"
#include "support/instances.hpp"
#include "support/random_systems.hpp"
#include "support/scale.hpp"

namespace curve_tests {

namespace vr = veriroot;
using namespace vr::literals;
using range = vr::interval<double>;
using region = vr::box<double>;
using vr::testing::dice;

const region square(2, {-2, 2});

bool meets(const std::vector<region>& boxes, const region& x) {
  return std::any_of(boxes.begin(), boxes.end(), [&](const region& each) { return !disjoint(each, x); });
}

/// How many curves have a box at each of the points.
std::size_t curves_through(const vr::curve_set& found, const std::vector<region>& points) {
  return std::size_t(std::count_if(found.curves.begin(), found.curves.end(), [&](const vr::curve& line) {
    return std::all_of(points.begin(), points.end(), [&](const region& x) { return meets(line.boxes, x); });
  }));
}

void check_counts(const vr::curve_set& found, std::size_t closed, std::size_t open, std::size_t folds,
                  std::size_t undecided = 0) {
  INFO(found);
  const auto loops = std::size_t(
      std::count_if(found.curves.begin(), found.curves.end(), [](const auto& each) { return each.closed; }));
  CHECK(std::array{loops, found.curves.size() - loops, found.folds.size(), found.undecided.size(),
                   found.pending.size()} == std::array<std::size_t, 5>{closed, open, folds, undecided, 0});
  for (const vr::curve& line : found.curves) {
    bool is_chain = !line.closed || !disjoint(line.boxes.front(), line.boxes.back());
    for (std::size_t k = 1; k < line.boxes.size(); ++k)
      is_chain = is_chain && !disjoint(line.boxes[k - 1], line.boxes[k]);
    CHECK(is_chain);
  }
  for (const vr::undecided_box<double>& each : found.undecided) CHECK(vr::detail::footprint(each.region).size() < 1e-3);
}

vr::curve_set of_text(const std::string& variables, const std::string& constraints) {
  return vr::curves(vr::parse_model("Variables " + variables + "; Constraints " + constraints + "; end"),
                    {.threads = 1});
}
vr::curve_set in_square(const std::string& constraints) { return of_text("x in [-2, 2]; y in [-2, 2]", constraints); }

TEST_CASE("a tiny loop is found beside a large one, with the folds of both") {
  for (int seed = 0; seed < vr::testing::scaled(12); ++seed) {
    dice roll(7000 + std::uint64_t(seed));
    const double r = std::pow(10.0, -roll.between(2, 11));
    const double a = roll.unit() - 0.5;
    const double b = roll.unit() - 0.5;
    // The third variable hides the factors.
    const auto f = [&](const auto& x) {
      const auto small = sqr(x[0] - a) + sqr(x[2] - b) - sqr(range(r));
      return std::array{small * (sqr(x[0]) + sqr(x[2] - x[0] / 4) - 2) - x[1], x[1]};
    };
    const vr::curve_set found = vr::curves(f, region(3, {-2, 2}), {.threads = unsigned(1 + seed % 2)});
    INFO("seed " << seed << ", radius " << r);
    check_counts(found, 2, 0, 4);
    std::vector<region> small;
    std::vector<region> large;
    for (int k = 0; k < 20; ++k) {
      const range angle(6.3 * roll.unit());
      small.push_back({a + r * cos(angle), range(0), b + r * sin(angle)});
      large.push_back({sqrt(range(2)) * cos(angle), range(0), sqrt(range(2)) * (sin(angle) + cos(angle) / 4)});
    }
    CHECK((curves_through(found, small) == 1 && curves_through(found, large) == 1));
    CHECK((meets(found.folds, {range(a), range(0), range(b) + r}) &&
           meets(found.folds, {range(a), range(0), range(b) - r})));
  }
}

TEST_CASE("two curves 1e-9 apart are not joined") {
  for (int seed = 0; seed < vr::testing::scaled(8); ++seed) {
    dice roll(8000 + std::uint64_t(seed));
    const double a = roll.unit() - 0.5;
    const double b = roll.unit() - 0.5;
    const double slope = 0.2 + 0.6 * roll.unit();
    INFO("seed " << seed);
    // The two branches of a hyperbola lie above and below its centre.
    const auto waist = [&](const auto& x) { return sqr(x[1] - b) - sqr(slope * (x[0] - a)) - 25e-20_dec; };
    const vr::curve_set found = vr::curves(waist, square);
    check_counts(found, 0, 2, 2);
    for (const int way : {1, -1}) {
      const range far = b + way * sqrt(sqr(range(slope)) + 25e-20_dec);
      CHECK(curves_through(found, {{range(a) - 1, far}, {range(a) + 1, far}}) == 1);
    }
    const auto rings = [&](const auto& x) {
      const auto inner = sqr(x[0] - a) + sqr(x[1] - b) - 1;
      return inner * (inner - 2e-9_dec);
    };
    check_counts(vr::curves(rings, square), 2, 0, 4);
  }
}

TEST_CASE("a curve that leaves the box and returns is two curves, however little it leaves") {
  for (int seed = 0; seed < vr::testing::scaled(24); ++seed) {
    dice roll(9000 + std::uint64_t(seed));
    const double a = roll.unit() - 0.5;
    const bool leaves = seed % 2 == 0;
    const double top = 2 + (leaves ? 1 : -1) * std::pow(10.0, -roll.between(1, 12));
    const auto arch = [&](const auto& x) { return x[1] - top + 1 - cos(x[0] - a); };
    INFO("seed " << seed << ", top " << top - 2);
    check_counts(vr::curves(arch, square), 0, leaves ? 2 : 1, leaves ? 0 : 1);
    const auto loop = [&](const auto& x) { return sqr(x[0] - a) + sqr(x[1] - top + 1) - 1; };
    check_counts(vr::curves(loop, square), leaves ? 0 : 1, leaves ? 1 : 0, leaves ? 1 : 2);
  }
}

TEST_CASE("a planted zero lies on a curve or in an open box, also when a limit ends the search") {
  int complete = 0;
  const int count = vr::testing::scaled(150);
  for (int seed = 0; seed < count; ++seed) {
    dice roll(10'000 + std::uint64_t(seed));
    const auto n = std::size_t(roll.between(2, 3));
    vr::testing::planted_system made(roll, n, n - 1, roll.between(1, 2));
    const region whole = made.box_around(roll, 2, false);
    if (std::any_of(whole.begin(), whole.end(), [](const range& side) { return width(side) == 0; })) continue;
    vr::detail::record_bounds(made.task, whole);
    const vr::curve_set found =
        vr::detail::curves_of(made.task, {}, {.threads = 1, .box_limit = seed % 4 == 0 ? 5U : 150U});
    const region zero = vr::detail::point_box(made.point);
    std::vector<region> open = found.pending;
    for (const vr::undecided_box<double>& each : found.undecided) open.push_back(each.region);
    INFO("seed " << seed << " in " << whole << ": " << found);
    REQUIRE((curves_through(found, {zero}) > 0 || meets(open, zero)));
    complete += found.complete() ? 1 : 0;
  }
  CHECK(complete > count / 3);
}

TEST_CASE("a crossing or a cusp is one small box, and the curves up to it are proven") {
  check_counts(in_square("x*y = 0"), 0, 4, 0, 1);
  check_counts(in_square("x^2 = y^2"), 0, 4, 0, 1);
  check_counts(in_square("y^2 = x^3"), 0, 2, 0, 1);
  check_counts(in_square("y^2 = x^2*(x + 1)"), 0, 3, 2, 1);
  check_counts(in_square("x^2 + y^2 = 0"), 0, 0, 0, 1);
  // The parameter stands still here, but does not turn.
  check_counts(in_square("y = x^3"), 0, 1, 0, 1);
}

TEST_CASE("a curve may touch a face, lie in one, or pass through a corner") {
  check_counts(of_text("x in [-1, 1]; y in [-1, 1]", "x^2 + y^2 = 1"), 1, 0, 2);
  check_counts(of_text("x in [0, 1]; y in [0, 1]", "x = y"), 0, 1, 0);
  check_counts(of_text("x in [0, 2]; y in [-1, 2]", "x*(y - x^2) = 0"), 0, 3, 0, 1);
  check_counts(of_text("x in [0, 9]; y in [0, 9]; r in [0, 0.9]", "y = sin(x); r*x = y + y^3"), 0, 3, 1);
  CHECK_FALSE(of_text("x in [-1, 1]; y in [-1, 1]", "x^2 + y^2 = 1 + 1e-30").complete());
}

TEST_CASE("a turn at the end of a curve is a fold only if it is proven to be a solution") {
  check_counts(of_text("x in [0, 2]; y in [-2, 2]", "x^2 + y^2 = 1"), 0, 1, 2);
  CHECK(of_text("x in [1e-60, 2]; y in [-2, 2]", "x^2 + y^2 = 1").folds.empty());
  CHECK(in_square("x^2 + y^2 = 1; x > 0").folds.empty());
  CHECK(of_text("x in [0, 1.5707963267948966]; y in [-2, 2]", "y = sin(x)").folds.empty());
}

TEST_CASE("a fold holds for each value of an interval constant") {
  const auto f = [](const auto& x) { return x[1] - sqr(x[0]) - range(-0.001, 0.001) * x[0]; };
  const vr::curve_set found = vr::curves(f, square);
  std::vector<region> boxes = found.folds;
  for (const vr::undecided_box<double>& each : found.undecided) boxes.push_back(each.region);
  CHECK(meets(boxes, {range(0.001) / 2, -sqr(range(0.001)) / 4}));
}

TEST_CASE("side conditions and domains cut curves") {
  check_counts(in_square("x^2 + y^2 = 1; y^2 >= 0.25"), 0, 2, 2);
  check_counts(in_square("y = 1/x"), 0, 2, 0);
  check_counts(in_square("(y - x)*(y - x - 1)/x = 0"), 0, 4, 0, 2);
  check_counts(in_square("y = 0.3"), 0, 1, 0);
}

TEST_CASE("another variable can be the parameter, and a fixed one is a constant") {
  const auto f = [](const auto& x) { return x[1] - x[2] * sqr(x[0]); };
  const region whole{{-1, 1}, {-2, 2}, {0.5, 0.5}};
  check_counts(vr::curves(f, whole), 0, 1, 1);
  check_counts(vr::curves(f, whole, {}, 0), 0, 1, 0);
  CHECK_THROWS_AS(vr::curves(f, whole, {}, 2), std::invalid_argument);
  CHECK_THROWS_AS(vr::curves(f, region(3, {0, 1})), std::invalid_argument);
  CHECK_THROWS_AS(vr::curves([](const auto& x) { return std::array{x[0], x[1]}; }, square), std::invalid_argument);
}

TEST_CASE("the points of a curve follow it closely from end to end") {
  const vr::curve_set found = of_text("x in [0, 2]; y in [0, 2]", "x^2 + y^2 = 1");
  const std::vector<std::vector<double>>& points = found.curves.at(0).points;
  double length = 0;
  for (std::size_t k = 1; k < points.size(); ++k)
    length += std::hypot(points[k][0] - points[k - 1][0], points[k][1] - points[k - 1][1]);
  CHECK(std::abs(length - std::numbers::pi / 2) < 1e-3);
  CHECK((points.front()[1] < 1e-9 && points.back()[0] < 1e-9));
  std::ostringstream out;
  out << found;
  CHECK(out.str().starts_with("complete: 1 curve, "));
}

}  // namespace curve_tests

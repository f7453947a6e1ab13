#include <atomic>
#include <cfenv>
#include <sstream>
#include <thread>

#include "zeros/checks.hpp"

namespace interface_test {

using namespace veriroot;
using namespace veriroot::literals;
using namespace veriroot::testing;

const auto circle_and_line = [](const auto& x) {
  return std::array{x[0] * x[0] + x[1] * x[1] - 1, 4 * x[0] - 3 * x[1]};
};
const box<double> square{{-2, 2}, {-2, 2}};
const std::vector<std::vector<constant>> crossings{{-0.6_dec, -0.8_dec}, {0.6_dec, 0.8_dec}};

/// 41 x 41 zeros, at the integers.
const auto lattice = [](const auto& x) { return std::array{sin(pi * x[0]) + sin(pi * x[1]) / 2, sin(pi * x[1])}; };
const box<double> lattice_box{{-20.5, 20.5}, {-20.5, 20.5}};

std::vector<std::vector<constant>> lattice_zeros() {
  std::vector<std::vector<constant>> zeros;
  for (int k = 0; k < 41 * 41; ++k) zeros.push_back({exact(k / 41 - 20), exact(k % 41 - 20)});
  return zeros;
}

void require_lattice(const solutions<double>& found) {
  REQUIRE(found.complete());
  REQUIRE(found.roots.size() == 41 * 41);
  const auto zeros = lattice_zeros();
  for (std::size_t k = 0; k < zeros.size(); ++k) {
    REQUIRE(
        subset(box<double>{interval<double>(zeros[k][0]), interval<double>(zeros[k][1])}, found.roots[k].enclosure));
  }
}

TEST_CASE("allsol finds and sorts the roots, recorded or as a black box") {
  require_roots(allsol(circle_and_line, square), crossings);
  require_roots(allsol(black_box(circle_and_line), square), crossings);
  const auto g = [](auto x) { return x * x - 2.25_dec; };
  require_roots(allsol(g, interval<double>{-2, 2}, {.threads = 1}), {{-1.5_dec}, {1.5_dec}});
  require_roots(allsol(black_box(g), interval<double>{0, 2}), {{1.5_dec}});
}

TEST_CASE("the published cubic has the zeros -3, -1 and 2") {
  const auto cubic = [](auto x) { return pow(x, 3) + 2 * x * x - 5 * x - 6; };
  require_roots(allsol(cubic, interval<double>{-10, 10}), {{exact(-3)}, {exact(-1)}, {exact(2)}});
}

TEST_CASE("a black box is searched only where it is smooth, and is called as the caller rounds") {
  std::atomic<bool> rounds_to_nearest = true;
  const auto f = [&](auto x) {
    const volatile double one = 1;
    if (one + 0x1p-60 != one) rounds_to_nearest = false;
    return x + 1 + 0 * log(x);
  };
  require_roots(allsol(black_box(f), interval<double>{-2, 2}), {});
  CHECK(rounds_to_nearest);
  const auto jump = allsol(black_box([](auto x) { return x + sign(x - 0.25) - 0.5; }), interval<double>{-1, 1});
  CHECK(jump.roots.empty());
  const auto step = black_box([](auto x) { return x - 1 + 1e-30 * (sign(x - 1) + 0.5); });
  CHECK(allsol(step, interval<double>{-1, 2}).roots.empty());
  const auto pole = allsol(black_box([](auto x) { return 1 / x - x; }), interval<double>{-2, 3});
  CHECK(pole.roots.size() == 2);
}

TEST_CASE("every thread calls a black box as the caller rounds") {
  const std::thread::id caller = std::this_thread::get_id();
  veriroot::stop_source source;
  std::atomic<bool> rounds_to_nearest = true;
  const auto f = [&](const auto& x) {
    const volatile double one = 1;
    if (one + 0x1p-60 != one) rounds_to_nearest = false;
    if (std::this_thread::get_id() != caller) source.request_stop();
    return lattice(x);
  };
  const box<double> endless{{-1e6, 1e6}, {-1e6, 1e6}};
  CHECK_FALSE(allsol(black_box(f), endless, {.threads = 2, .stop = source.get_token()}).complete());
  CHECK(rounds_to_nearest);
}

TEST_CASE("a helper thread takes on a rounding mode that is not the default") {
  const std::thread::id caller = std::this_thread::get_id();
  veriroot::stop_source source;
  std::atomic<int> mode = FE_TONEAREST;
  const auto f = [&](const auto& x) {
    if (std::this_thread::get_id() != caller) {
      mode = std::fegetround();
      source.request_stop();
    }
    return lattice(x);
  };
  std::fesetround(FE_DOWNWARD);
  const auto found = allsol(black_box(f), box<double>(2, {-1e6, 1e6}), {.threads = 2, .stop = source.get_token()});
  std::fesetround(FE_TONEAREST);
  CHECK_FALSE(found.complete());
  CHECK(mode == FE_DOWNWARD);
}

TEST_CASE("a result prints its verdict first") {
  std::ostringstream out;
  out << allsol(circle_and_line, square);
  CHECK_THAT(out.str(), Catch::Matchers::StartsWith("complete: 2 roots\n"));
}

TEST_CASE("side conditions keep, drop or flag a root") {
  const auto right = allsol(subject_to(circle_and_line, [](const auto& x) { return -x[0]; }), square);
  require_roots(right, {crossings[1]});
  CHECK_FALSE(right.roots[0].on_boundary);
  const auto edge = allsol(subject_to(circle_and_line, [](const auto& x) { return 0.6_dec - x[0]; }), square);
  require_roots(edge, {crossings[1]});
  CHECK_FALSE(edge.roots[0].on_boundary);
  const auto inexact = subject_to([](auto x) { return cos(x) - x; }, [](auto x) { return cos(cos(x)) - x; });
  CHECK(allsol(inexact, interval<double>{0, 1}).roots.at(0).on_boundary);
  require_roots(allsol(subject_to(circle_and_line, [](const auto& x) { return sqrt(x[0]) - 5; }), square),
                {crossings[1]});
}

TEST_CASE("a side condition that is a bare variable excludes too") {
  const auto f = subject_to([](auto x) { return x - 1e-12; }, [](auto x) { return x; });
  require_roots(allsol(f, interval<double>{-3, 3}), {});
}

TEST_CASE("a root is flagged unless it is proven to lie in the box") {
  const auto f = [](auto x) { return sin(pi * x); };
  const auto found = allsol(f, interval<double>(0.5, 2));
  require_roots(found, {{exact(1)}, {exact(2)}});
  CHECK_FALSE(found.roots[0].on_boundary);
  CHECK_FALSE(found.roots[1].on_boundary);
  const auto beside =
      allsol([](auto x) { return x - 2 + 1e-30 * (sin(2 * x) - 2 * sin(x) * cos(x)); }, interval<double>(0.5, 2));
  CHECK(beside.roots.at(0).on_boundary);
}

TEST_CASE("a zero that is just outside a decimal bound, or a side condition's domain, is flagged") {
  const auto f = [](const auto& x) { return x[0] - (0.1_dec - 1e-30_dec); };
  detail::problem task = detail::recorded_problem(f, box<double>{{0, 1}});
  task.variables[0].lower = task.nodes.number(0.1_dec);
  const auto outside = detail::solve<double>(task, {});
  REQUIRE(outside.roots.size() == 1);
  CHECK(outside.roots[0].on_boundary);
  const auto g = subject_to([](auto x) { return x - (1 - 1e-30_dec); }, [](auto x) { return -sqrt(x - 1) - 1; });
  const auto undefined = allsol(g, interval<double>{0, 2});
  REQUIRE(undefined.roots.size() == 1);
  CHECK(undefined.roots[0].on_boundary);
}

TEST_CASE("two proofs that may be of one zero give one root") {
  detail::ledger<double> found;
  found.add(root<double>{{{1, 3}}, {{0, 3.5}}});
  found.add(root<double>{{{2, 4}}, {{1.5, 5}}});
  const solutions<double> result{found.sorted_roots(), found.open_boxes(), {}, {}};
  CHECK(result.roots.size() == 1);
  CHECK(is_left_open(result, {{4, 4}}));
}

TEST_CASE("with an interval constant a root is proven for every value of it") {
  const auto found = allsol([](auto x) { return x * x - interval<double>(4, 4.41_dec); }, interval<double>{0, 9});
  REQUIRE(found.complete());
  REQUIRE(found.roots.size() == 1);
  CHECK(subset(interval<double>(2, 2.1), found.roots[0].enclosure[0]));
  CHECK(width(found.roots[0].enclosure[0]) < 0.11);
}

TEST_CASE("a caller's mistakes are named") {
  CHECK_THROWS_WITH(allsol(circle_and_line, box<double>{{0, 1}}), has_part("wrong dimension"));
  CHECK_THROWS_WITH(allsol(black_box(circle_and_line), box<double>{{0, 1}}), has_part("wrong dimension"));
  CHECK_THROWS_WITH(allsol(circle_and_line, box<double>()), has_part("at least one unknown"));
  CHECK_THROWS_WITH(allsol([](auto x) { return x - std::nan(""); }, interval<double>{0, 1}), has_part("NaN"));
  CHECK_THROWS_WITH(allsol(circle_and_line, square, {.time_limit = std::chrono::seconds(-1)}), has_part("time limit"));
  CHECK(allsol(circle_and_line, box<double>{interval<double>::empty(), interval<double>(0, 1)}).roots.empty());
}

TEST_CASE("threads find the same roots, and one thread repeats its run") {
  const auto alone = allsol(lattice, lattice_box, {.threads = 1});
  require_lattice(alone);
  const auto again = allsol(lattice, lattice_box, {.threads = 1});
  CHECK(again.statistics.boxes == alone.statistics.boxes);
  for (std::size_t k = 0; k < alone.roots.size(); ++k) REQUIRE(again.roots[k].enclosure == alone.roots[k].enclosure);
  require_lattice(allsol(lattice, lattice_box, {.threads = 5}));
}

TEST_CASE("each limit leaves pending boxes from which the search goes on") {
  veriroot::stop_source source;
  source.request_stop();
  for (const options& limit : {options{.threads = 3, .box_limit = 2000}, options{.root_limit = 7},
                               options{.time_limit = std::chrono::seconds(0)}, options{.stop = source.get_token()}}) {
    const auto part = allsol(lattice, lattice_box, limit);
    CHECK_FALSE(part.complete());
    require_lattice(resume(lattice, lattice_box, part));
  }
  CHECK(allsol(lattice, lattice_box, {.threads = 1, .root_limit = 7}).roots.size() == 7);
}

TEST_CASE("a limit that falls between two close zeros leaves the second pending, not undecided") {
  const auto f = [](const auto& x) { return (x[0] - 1) * (x[0] - 1.00000000001_dec); };
  const box<double> region{{-9, 9}};
  const auto part = allsol(f, region, {.root_limit = 1});
  CHECK(part.undecided.empty());
  require_roots(resume(f, region, part), {{exact(1)}, {1.00000000001_dec}});
}

TEST_CASE("an exception from f or from the callback reaches the caller, with the rounding mode restored") {
  std::fesetround(FE_DOWNWARD);
  std::atomic<int> calls = 0;
  const auto failing = [&](const auto& x) { return ++calls < 2000 ? lattice(x) : throw std::runtime_error("from f"); };
  CHECK_THROWS_WITH(allsol(black_box(failing), lattice_box, {.threads = 3}), "from f");
  const std::thread::id caller = std::this_thread::get_id();
  const auto interrupt = [&](const progress& now) {
    throw std::runtime_error(std::this_thread::get_id() == caller && now.boxes > 0 ? "from the callback" : "elsewhere");
  };
  const box<double> endless{{-1e6, 1e6}, {-1e6, 1e6}};
  CHECK_THROWS_WITH(allsol(lattice, endless, {.threads = 3, .on_progress = interrupt}), "from the callback");
  const volatile double one = 1;
  const volatile double below = one - 0x1p-60;
  std::fesetround(FE_TONEAREST);
  CHECK(below < 1);
}

TEST_CASE("the caller's rounding mode changes no answer") {
  for (const int mode : {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
    std::fesetround(mode);
    const auto found = allsol(circle_and_line, square);
    const int after = std::fegetround();
    std::fesetround(FE_TONEAREST);
    CHECK(after == mode);
    require_roots(found, crossings);
  }
}

}  // namespace interface_test

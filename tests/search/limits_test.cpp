#include <chrono>
#include <thread>

#include "zeros/checks.hpp"

namespace limits_test {

using namespace veriroot;
using namespace veriroot::testing;
using boost::multiprecision::cpp_rational;

/// Limits that were reached so long ago that all work is dropped.
struct overdue {
  overdue() {
    while (!bounds.is_overdue()) std::this_thread::sleep_for(std::chrono::milliseconds(20));
  }
  options given{.time_limit = std::chrono::seconds(0)};
  detail::limits bounds{given};
};

const auto dense = [](const auto& x) {
  std::vector values(x.size(), 0 * x[0]);
  for (std::size_t i = 0; i < x.size(); ++i) {
    for (std::size_t j = 0; j < x.size(); ++j) values[i] += sin(x[j] * static_cast<int>(1 + i)) / 1000;
    values[i] += x[i];
  }
  return values;
};

TEST_CASE("planning can be abandoned, and is asked whether to at least once for every few thousand nodes") {
  const detail::problem task = detail::recorded_problem(dense, box<double>(100, {-1, 1}));
  std::size_t questions = 0;
  const auto plan = [&] { const detail::search_plan<double> unused(task, {}); };
  CHECK(detail::runs_to_its_end([&] { return ++questions == 0; }, plan));
  CHECK(questions > task.nodes.size() / 2000);
  CHECK_FALSE(detail::runs_to_its_end([] { return true; }, plan));
}

TEST_CASE("a search without the time to plan leaves its whole box pending") {
  overdue late;
  const box<double> region(3, {-1, 1});
  const detail::problem task = detail::recorded_problem(dense, region);
  const auto found = detail::search_from<double>(task, {region, region}, {{}, {}, {region}, {}}, late.bounds, {});
  CHECK(found.roots.empty());
  REQUIRE(found.pending == std::vector{region});
  CHECK(roots_at(resume(dense, region, found), box<double>(3)) == 1);

  const box<cpp_rational> exact = box_cast<cpp_rational>(region);
  const auto finer = detail::search_from<cpp_rational>(task, {exact, exact}, {{}, {}, {exact}, {}}, late.bounds, {});
  CHECK(finer.pending == std::vector{exact});

  const auto objective = detail::recorded_objective([](const auto& x) { return x[0] * x[1] + x[2]; }, region);
  const auto least = detail::minimum_of<double>(objective, {region, region}, late.bounds, {}, {});
  CHECK(least.status == optimum_status::stopped);
  CHECK(contains(least.value, -2.0));
  CHECK(least.pending == std::vector{region});
}

TEST_CASE("a visit that never ends is abandoned, and its box stays pending as it was") {
  struct endless final : detail::explorer<double> {
    std::optional<detail::cut<double>> visit(interval<double>* cell) override {
      for (cell[0] = 7;;) detail::heed_limits(1);
    }
    void finish() override {}
  };
  const options given{.time_limit = std::chrono::milliseconds(50)};
  detail::limits bounds(given);
  detail::workers<double> search({interval<double>()}, [] { return std::make_unique<endless>(); });
  const box<double> region{{-1, 1}};
  CHECK(search.run({region}, bounds) == std::vector{region});
}

}  // namespace limits_test

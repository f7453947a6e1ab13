#include <algorithm>
#include <memory>
#include <random>
#include <vector>
#include <veriroot/linalg/sorting.hpp>

#include "support/catch.hpp"
#include "support/scale.hpp"

namespace buffer_test {

using veriroot::detail::buffer;

TEST_CASE("a buffer behaves as a vector does, and destroys each element once") {
  using item = std::shared_ptr<int>;
  std::mt19937 random(1);
  const std::vector<item> items{std::make_shared<int>(0), std::make_shared<int>(1), std::make_shared<int>(2)};
  {
    buffer<item> actual;
    std::vector<item> expected;
    for (int step = 0; step < veriroot::testing::scaled(2000); ++step) {
      const item& value = items[random() % 3];
      const std::size_t at = random() % (expected.size() + 1);
      const auto place = expected.begin() + static_cast<std::ptrdiff_t>(at);
      const auto kind = random() % 8;
      if (kind == 0) {
        actual.resize(at + 9, value);
        expected.resize(at + 9, value);
      } else if (kind == 1) {
        actual.erase_if([&](const item& each) { return each == value; });
        std::erase(expected, value);
      } else if (kind == 2 && at < expected.size()) {
        actual.erase(actual.begin() + at);
        expected.erase(place);
      } else if (kind == 3) {
        const buffer<item> copy = actual;
        actual = copy;
      } else {
        actual.insert(at, value);
        expected.insert(place, value);
      }
      REQUIRE(std::equal(actual.begin(), actual.end(), expected.begin(), expected.end()));
    }
  }
  for (const item& each : items) CHECK(each.use_count() == 1);
}

TEST_CASE("sorted indices are those of a stable sort") {
  std::mt19937 random(2);
  for (std::size_t count = 0; count < 40; ++count) {
    std::vector<std::pair<unsigned, std::size_t>> expected;
    for (std::size_t k = 0; k < count; ++k) expected.emplace_back(random() % 10, k);
    const auto order = veriroot::detail::sorted_indices(
        count, [&](std::size_t a, std::size_t b) { return expected[a].first < expected[b].first; });
    std::sort(expected.begin(), expected.end());
    for (std::size_t k = 0; k < count; ++k) REQUIRE(order[k] == expected[k].second);
  }
}

}  // namespace buffer_test

// Polynomials that are nearly 0 along curves that run far out.
#include <array>
#include <type_traits>
#include <vector>
#include <veriroot/veriroot.hpp>

#include "support/catch.hpp"
#include "support/instances.hpp"

namespace far_curves {

namespace vr = veriroot;

TEST_CASE("a large box is cut down to one that holds every zero of the polynomials") {
  // Two complex weights and nodes from their first four moments. They are 1 + 2i and 2 - i, at 3 + i and i - 1.
  const auto moments = [](const auto& x) {
    constexpr std::array<int, 8> given{3, 1, 0, 10, -6, 18, -28, 64};
    std::array powers{x[0], x[1], x[2], x[3]};
    std::vector<std::remove_cvref_t<decltype(x[0])>> rows;
    for (std::size_t k = 0; k < 8; k += 2) {
      rows.insert(rows.end(), {powers[0] + powers[2] - given[k], powers[1] + powers[3] - given[k + 1]});
      for (const std::size_t j : {0U, 2U}) {
        const auto real = powers[j] * x[4 + j] - powers[j + 1] * x[5 + j];
        powers[j + 1] = powers[j] * x[5 + j] + powers[j + 1] * x[4 + j];
        powers[j] = real;
      }
    }
    return rows;
  };
  const auto found = vr::allsol(moments, vr::box<double>(8, {-1000, 1000}), {.threads = 1, .box_limit = 30000});
  REQUIRE((found.complete() && found.roots.size() == 2));
  CHECK(contains(found.roots[0].enclosure, std::vector<double>{1, 2, 2, -1, 3, 1, -1, 1}));
}

}  // namespace far_curves

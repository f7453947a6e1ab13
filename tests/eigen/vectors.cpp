// f may compute with Eigen's vectors and matrices.
#include <Eigen/Core>
#include <cmath>
#include <stdexcept>
#include <vector>
#include <veriroot/eigen.hpp>
#include <veriroot/verify/verify.hpp>
#include <veriroot/zeros/allsol.hpp>

#include "support/catch.hpp"

namespace eigen_test {

using namespace veriroot;
using namespace veriroot::literals;

// The unit eigenvectors of a symmetric matrix, each with its eigenvalue last.
const auto eigenpair = [](const auto& x) {
  const Eigen::MatrixXd a{{2, 1, 0}, {1, 2, 1}, {0, 1, 2}};
  auto y = as_eigen(x);
  const auto v = y.head(3).eval();
  y << a * v - x[3] * v, v.squaredNorm() - 1;
  return y;
};

TEST_CASE("allsol and verify take an f that returns an Eigen vector") {
  const solutions<double> found = allsol(eigenpair, box<double>{{0, 2}, {-2, 2}, {-2, 2}, {-9, 9}});
  REQUIRE(found.complete());
  REQUIRE(found.roots.size() == 3);
  const interval<double> root_two = sqrt(interval<double>(2));
  CHECK_FALSE(disjoint(found.roots[0].enclosure, box<double>{{0.5, 0.5}, -root_two / 2, {0.5, 0.5}, 2 - root_two}));
  CHECK_FALSE(disjoint(found.roots[1].enclosure[3], 2 + root_two));
  CHECK(contains(found.roots[2].enclosure[3], 2.0));

  const auto proven = verify(eigenpair, std::vector{0.5, 0.7, 0.5, 3.4});
  REQUIRE(proven);
  CHECK_FALSE(disjoint(proven->enclosure, found.roots[1].enclosure));
}

TEST_CASE("doubles, integers and constants mix in on either side") {
  const auto f = [](const auto& x) {
    const auto v = as_eigen<2>(x);
    const Eigen::MatrixXd a{{1, 2}, {3, 4}};
    const Eigen::Vector2d b(1, -1);
    const auto outer = (v * v.transpose()).eval();
    return std::vector{(a * outer * a).sum(),
                       (outer * b)[1],
                       b.dot(v),
                       (v.transpose() * a * v).value(),
                       (2 * v - v / 4.0 + 0.5_dec * v - b).prod(),
                       v.array().exp().log().sum(),
                       v.norm()};
  };
  const box<double> point{{3, 3}, {4, 4}};
  const std::vector<double> expected{36 * 37, -4, -1, 133, 5.75 * 10, 7, 5};
  const std::vector<interval<double>> direct = f(point);
  const detail::problem task = detail::recorded_problem(f, point);
  const std::vector<interval<double>> recorded = detail::evaluate(task.nodes, task.equations, point);
  for (std::size_t i = 0; i < expected.size(); ++i) {
    CHECK((contains(direct[i], expected[i]) && width(direct[i]) < 1e-12));
    CHECK((contains(recorded[i], expected[i]) && width(recorded[i]) < 1e-12));
  }
  CHECK_THROWS_AS(f(box<double>(3)), std::invalid_argument);
}

}  // namespace eigen_test

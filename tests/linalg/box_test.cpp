// Boxes as sets, and the matrix container.
#include <sstream>
#include <stdexcept>
#include <vector>
#include <veriroot/linalg/matrix.hpp>

#include "support/catch.hpp"

namespace box_test {

using veriroot::box;
using veriroot::interval;
using veriroot::matrix;

template <class End>
concept two_bare_ends_make_a_box = requires(End end) {
  box<double>{end, end};
};
static_assert(!two_bare_ends_make_a_box<int> && !two_bare_ends_make_a_box<double>);

TEST_CASE("a box has one side for each pair of braces") {
  const box<double> one{{-2, 2}};
  const box<double> two{{-2, 2}, interval<double>(0.5, 1)};
  CHECK(one.size() == 1);
  CHECK(one[0] == interval<double>(-2, 2));
  CHECK(two.size() == 2);
  CHECK(mid(two) == std::vector{0.0, 0.75});
  CHECK(box<double>(3, {1, 2}) == box<double>{{1, 2}, {1, 2}, {1, 2}});
  CHECK_THROWS_AS((box<double>{{2, 1}}), std::invalid_argument);
}

TEST_CASE("relations between boxes hold side by side") {
  const box<double> a{{0, 2}, {0, 2}};
  const box<double> b{{1, 3}, {0.5, 1}};
  CHECK(hull(a, b) == box<double>{{0, 3}, {0, 2}});
  CHECK(intersect(a, b) == box<double>{{1, 2}, {0.5, 1}});
  CHECK(subset(intersect(a, b), a));
  CHECK_FALSE(subset(b, a));
  CHECK_FALSE(interior(intersect(a, b), a));
  CHECK(interior(box<double>{{1, 1}, {0.5, 1}}, a));
  CHECK(disjoint(a, box<double>{{0, 2}, {3, 4}}));
  CHECK_FALSE(disjoint(a, box<double>{{2, 3}, {2, 3}}));
  CHECK(contains(a, {2.0, 1.0}));
  CHECK_FALSE(contains(a, {1.0, 2.5}));
}

TEST_CASE("one empty side makes the box the empty set") {
  const box<double> a{{0, 2}, {0, 2}};
  const box<double> nothing{interval<double>::entire(), interval<double>::empty()};
  CHECK(nothing.is_empty());
  CHECK(nothing.is_bounded());
  CHECK(subset(nothing, a));
  CHECK(disjoint(nothing, a));
  CHECK(hull(nothing, a) == a);
}

TEST_CASE("boxes of different dimensions do not mix") {
  CHECK_THROWS_WITH(hull(box<double>(1), box<double>(2)),
                    "veriroot: wrong dimension of the second box: 2 where 1 is needed");
}

TEST_CASE("a cast to a shorter type rounds outward") {
  const box<float> x = veriroot::box_cast<float>(box<double>{{0.1, 0.1}});
  CHECK(x[0].lower() < 0.1);
  CHECK(x[0].upper() > 0.1);
}

TEST_CASE("a box prints as a list of its sides, and a matrix as a list of its rows") {
  std::ostringstream text;
  text << box<double>{{0, 2}, {-1, 0.5}} << ' ' << matrix<double>{{1, 2}, {3, 4}};
  CHECK(text.str() == "([0, 2], [-1, 0.5]) ((1, 2), (3, 4))");
}

TEST_CASE("a matrix is given by rows of one length") {
  const matrix<double> a{{1, 2, 3}, {4, 5, 6}};
  CHECK(a.rows() == 2);
  CHECK(a.cols() == 3);
  CHECK(a(1, 0) == 4);
  CHECK(matrix<double>::identity(2) == matrix<double>{{1, 0}, {0, 1}});
  CHECK_THROWS_AS((matrix<double>{{1, 2}, {3}}), std::invalid_argument);
}

}  // namespace box_test

// Reverse functions keep every solution, and drop what they should.
#include "interval/oracle.hpp"

namespace reverse_test {

using namespace oracle;

/// Plants t and s. The forward functions are checked against MPFR elsewhere, so their results hold the true values.
template <class T>
void check_planted_points(int count) {
  using I = interval<T>;
  generator random(4);
  for (int i = 0; i < veriroot::testing::scaled(count); ++i) {
    const auto first = random.interval_and_point<T>();
    const auto second = random.interval_and_point<T>();
    const I& x = first.first;
    const I& b = second.first;
    const I t = first.second;
    const I s = second.second;
    const I other = i % 3 == 0 ? I(random.number<T>()) : I::empty();
    const int k = random.between(-7, 7);
    const auto keeps = [&](const char* name, const I& value, const auto& reverse) {
      const I kept = in_mode(i, [&] { return reverse(hull(value, other)); });
      if (subset(kept, x) && (value.is_empty() || subset(t, kept))) return;
      FAIL(name << " lost " << span(t).text() << " of " << span(x).text() << " with " << span(b).text());
    };
    keeps("sqr", sqr(t), [&](const I& c) { return sqr_rev(c, x); });
    keeps("abs", abs(t), [&](const I& c) { return abs_rev(c, x); });
    keeps("pown", pow(t, k), [&](const I& c) { return pown_rev(c, x, k); });
    keeps("sin", sin(t), [&](const I& c) { return sin_rev(c, x); });
    keeps("cos", cos(t), [&](const I& c) { return cos_rev(c, x); });
    keeps("tan", tan(t), [&](const I& c) { return tan_rev(c, x); });
    keeps("cosh", cosh(t), [&](const I& c) { return cosh_rev(c, x); });
    keeps("mul", t * s, [&](const I& c) { return mul_rev(b, c, x); });
    if constexpr (!veriroot::detail::is_exact_v<T>) {
      keeps("pow 1", pow(t, s), [&](const I& c) { return pow_rev1(b, c, x); });
      keeps("pow 2", pow(s, t), [&](const I& c) { return pow_rev2(b, c, x); });
    }
    keeps("atan2 1", atan2(t, s), [&](const I& c) { return atan2_rev1(b, c, x); });
    keeps("atan2 2", atan2(s, t), [&](const I& c) { return atan2_rev2(b, c, x); });
  }
  SUCCEED();
}

TEST_CASE("reverse functions never lose a planted point") {
  check_planted_points<double>(20000);
  check_planted_points<float>(5000);
  check_planted_points<long double>(200);
  check_planted_points<mpfr_float>(200);
  check_planted_points<mpq_rational>(40);
}

TEST_CASE("reverse functions narrow to the outermost solutions") {
  using I = interval<double>;
  const auto near = [](const I& x, double lower, double upper) {
    return std::fabs(x.lower() - lower) < 1e-13 && std::fabs(x.upper() - upper) < 1e-13;
  };
  const double pi = std::acos(-1.0);
  CHECK(near(sin_rev(I(0.5), I(-7, 10)), -11 * pi / 6, 17 * pi / 6));
  CHECK(near(cos_rev(I(0.5), I(-7, 10)), -5 * pi / 3, 7 * pi / 3));
  CHECK(near(tan_rev(I(1), I(-7, 10)), -7 * pi / 4, 9 * pi / 4));
  CHECK(near(atan2_rev1(I(1, 2), I(pi / 4)), 1, 2));
  CHECK(near(atan2_rev2(I(1, 2), I(3 * pi / 4)), -2, -1));
  CHECK(sin_rev(I(0.9, 1), I(3, 6)).is_empty());
  CHECK(atan2_rev1(I(1, 2), I(2, 3)).is_empty());
  CHECK(sqr_rev(I(4, 9), I(-2.5, 1)) == I(-2.5, -2));
  CHECK(mul_rev_to_pair(I(-1, 2), I(4, 5)) == std::pair(I::at_most(-4), I::at_least(2)));
}

}  // namespace reverse_test

// The proofs need nothing of a number type beyond its traits.
#include <compare>
#include <veriroot/local/all.hpp>

#include "support/catch.hpp"
#include "verify/systems.hpp"

namespace own_type_test {

/// A number with no arithmetic operators at all.
class bare {
 public:
  explicit bare(double value = 0) : value_(value) {}
  [[nodiscard]] double get() const { return value_; }
  friend bool operator==(bare a, bare b) { return a.value_ == b.value_; }
  friend std::partial_ordering operator<=>(bare a, bare b) { return a.value_ <=> b.value_; }

 private:
  double value_;
};

}  // namespace own_type_test

template <>
struct veriroot::number_traits<own_type_test::bare> {
  using bare = own_type_test::bare;
  using base = number_traits<double>;
  static bare add(bare a, bare b, rounding way) { return bare(base::add(a.get(), b.get(), way)); }
  static bare multiply(bare a, bare b, rounding way) { return bare(base::multiply(a.get(), b.get(), way)); }
  static bare divide(bare a, bare b, rounding way) { return bare(base::divide(a.get(), b.get(), way)); }
  static bare negate(bare a) { return bare(-a.get()); }
  static int precision() { return base::precision(); }
};

namespace own_type_test {

using namespace veriroot;
using namespace veriroot::testing;

TEST_CASE("a number type with only its traits goes from a start to a refined proof") {
  const auto root = verify(square_minus_two, newton(square_minus_two, std::vector{bare(1)}));
  REQUIRE(root);
  const auto refined = refine(square_minus_two, root->unique_in, bare(1e-15));
  REQUIRE(refined);
  CHECK(holds_root_of(refined->enclosure[0], 2));
  const auto two = [](const auto& x) { return x * x - 2; };
  CHECK(holds_root_of(*verified_bisection(two, interval<bare>(1, 2), bare(1e-9)), 2));
}

}  // namespace own_type_test

// The floating-point state around the lanes and around calls into user code.
#include <cfenv>
#include <stdexcept>
#include <vector>
#include <veriroot/simd/rounding.hpp>

#include "support/catch.hpp"

namespace veriroot::testing::simd {
namespace {

/// The mode in which doubles are added, which std::fegetround need not report.
int mode_in_effect() {
  const volatile double one = 1;
  const volatile double minus_one = -1;
  const volatile double little = 0x1p-60;
  if (one + little > 1) return FE_UPWARD;
  if (minus_one - little < -1) return FE_DOWNWARD;
  return one - little < 1 ? FE_TOWARDZERO : FE_TONEAREST;
}

TEST_CASE("the rounding mode is restored on every way out of the lanes and out of user code") {
  for (const int callers : {FE_TONEAREST, FE_DOWNWARD, FE_TOWARDZERO, FE_UPWARD}) {
    std::vector<int> seen;
    const auto note = [&] { seen.push_back(mode_in_effect()); };
    const auto note_and_throw = [&] {
      note();
      throw std::runtime_error("stop");
    };
    const auto caught = [&](const auto& work) {
      try {
        work();
      } catch (const std::runtime_error&) {
        note();
      }
    };
    std::fesetround(callers);
    caught([&] {
      detail::rounding_upward([&] {
        caught([&] { detail::as_the_caller_rounds(note_and_throw); });
        detail::rounding_upward([&] { detail::as_the_caller_rounds(note); });
        detail::as_the_caller_rounds([&] { caught([&] { detail::rounding_upward(note_and_throw); }); });
        note_and_throw();
      });
    });
    detail::as_the_caller_rounds(note);
    std::fesetround(FE_TONEAREST);
    CHECK(seen == std::vector{callers, FE_UPWARD, callers, FE_UPWARD, callers, FE_UPWARD, callers, callers});
    CHECK(detail::callers_state() == nullptr);
  }
}

}  // namespace
}  // namespace veriroot::testing::simd

// The size of the property tests.
#pragma once

#include <cstdlib>

namespace veriroot::testing {

/// `count` times the environment variable VERIROOT_TEST_SCALE, for longer runs of the same seeded tests.
inline int scaled(int count) {
  const char* text = std::getenv("VERIROOT_TEST_SCALE");
  const double scale = text == nullptr ? 1.0 : std::strtod(text, nullptr);
  const int result = static_cast<int>(count * scale);
  return result < 1 ? 1 : result;
}

}  // namespace veriroot::testing

// The choice of instruction set, at run time.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <veriroot/simd/lanes.hpp>
#include <veriroot/simd/single.hpp>
#include <veriroot/simd/x86.hpp>

namespace veriroot::detail {

enum class lane_set : std::uint8_t { baseline, avx2, avx512 };

[[nodiscard]] inline lane_set widest_lanes() {
#if defined(VERIROOT_AVX_LANES)
  __builtin_cpu_init();
  if (avx512::available()) return lane_set::avx512;
  if (avx2::available()) return lane_set::avx2;
#endif
  return lane_set::baseline;
}

/// The widest set that the processor has, or the narrower one that the environment variable VERIROOT_LANES names.
[[nodiscard]] inline lane_set default_lanes() {
  const char* const given = std::getenv("VERIROOT_LANES");  // NOLINT(concurrency-mt-unsafe)
  const std::string_view name = given == nullptr ? "" : given;
  const lane_set widest = widest_lanes();
  if (name.empty() || name == "avx512") return widest;
  if (name == "avx2") return widest < lane_set::avx2 ? widest : lane_set::avx2;
  if (name == "sse2" || name == "neon" || name == "portable") return lane_set::baseline;
  throw std::invalid_argument("veriroot: VERIROOT_LANES is '" + std::string(name) +
                              "', but must be avx512, avx2, sse2, neon or portable");
}

/// The lane type for work on one or two boxes.
template <interval_number T>
using narrow_lanes = std::conditional_t<std::is_same_v<T, double>, lanes<baseline>, single<T>>;

/// Calls `use` with the std::type_identity of the lane type for T. Requires that the processor has `set`.
template <interval_number T, class Use>
auto with_lanes([[maybe_unused]] lane_set set, const Use& use) {
  if constexpr (std::is_same_v<T, double>) {
#if defined(VERIROOT_AVX_LANES)
    if (set == lane_set::avx512) return use(std::type_identity<lanes<avx512>>());
    if (set == lane_set::avx2) return use(std::type_identity<lanes<avx2>>());
#endif
    return use(std::type_identity<lanes<baseline>>());
  } else {
    return use(std::type_identity<single<T>>());
  }
}

}  // namespace veriroot::detail

// Refuses the compiler options and processor states under which floating-point bounds would be wrong.
#pragma once

#include <cfloat>
#include <concepts>
#include <limits>
#include <stdexcept>

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) || \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "veriroot: -ffast-math, -Ofast and their parts break outward rounding; add -fno-fast-math for this file"
#endif

// The values 16 and 32 only concern half precision.
#if FLT_EVAL_METHOD != 0 && FLT_EVAL_METHOD != 16 && FLT_EVAL_METHOD != 32
#error "veriroot: x87 arithmetic keeps excess precision, which breaks outward rounding; use -mfpmath=sse"
#endif

namespace veriroot::detail {

static_assert(sizeof(0.1) == sizeof(double), "veriroot: -fsingle-precision-constant is not supported");

__extension__ using uint128 = unsigned __int128;
__extension__ using int128 = __int128;

/// x, of which the optimiser then knows nothing: it cannot fold it, fuse it into an FMA or reassociate through it.
template <std::floating_point T>
[[nodiscard, gnu::always_inline]] inline T opaque(T x) {
  if constexpr (sizeof(T) <= sizeof(double)) {
#if defined(__x86_64__)
    asm volatile("" : "+x"(x));
    return x;
#elif defined(__aarch64__)
    asm volatile("" : "+w"(x));
    return x;
#endif
  }
  asm volatile("" : "+m"(x));
  return x;
}

[[noreturn, gnu::cold, gnu::noinline]] inline void refuse_flush_to_zero() {
  throw std::runtime_error(
      "veriroot: this thread flushes subnormal numbers to zero, which breaks outward rounding; "
      "was the program or one of its libraries linked with -ffast-math?");
}

/// Throws if subnormal operands count as zero, or the x87 unit is set to round short. Every interval operation starts
/// with this, since even its comparisons would be wrong.
template <class T>
[[gnu::always_inline]] inline void check_environment() {
  if constexpr (std::floating_point<T>) {
    const double least = opaque(std::numeric_limits<double>::denorm_min());
    if (!(least > 0)) refuse_flush_to_zero();
#if defined(__clang__)
    // No macro tells of -fno-honor-infinities alone. Only under it does Clang know this of an unknown number.
    if (__builtin_constant_p(__builtin_isinf(least))) {
      throw std::runtime_error("veriroot: -fno-honor-infinities breaks outward rounding");
    }
#endif
    if constexpr (std::numeric_limits<T>::digits == 64) {
      if (opaque(opaque(T(1)) + std::numeric_limits<T>::epsilon()) != 1 + std::numeric_limits<T>::epsilon()) {
        throw std::runtime_error("veriroot: the x87 unit is set to less than the precision of long double");
      }
    }
  }
}

/// Throws if subnormal results become zero. Making one is slow on some processors, so only operations on tiny numbers
/// ask.
inline void check_gradual_underflow() {
  if (!(opaque(opaque(std::numeric_limits<double>::min()) / 2) > 0)) refuse_flush_to_zero();
}

}  // namespace veriroot::detail

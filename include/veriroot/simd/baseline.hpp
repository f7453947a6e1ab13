// The two-lane instruction set that every processor has: SSE2, NEON, or whatever the compiler makes of vectors.
#pragma once

#include <cmath>
#include <cstdint>

/// Marks code that is written once for every instruction set. It takes on the set of the kernel that it is inlined in.
#define VERIROOT_LANE_CODE __attribute__((always_inline))

#if defined(VERIROOT_PORTABLE_LANES)
#elif defined(__x86_64__)
#define VERIROOT_X86_LANES
// On Windows, GCC aligns the stack to 16 bytes, and yet may spill wider vectors with aligned moves (its bug 54412).
#if !(defined(_WIN32) || defined(__CYGWIN__)) || defined(__clang__)
#define VERIROOT_AVX_LANES
#endif
#elif defined(__aarch64__)
#define VERIROOT_NEON_LANES
#endif

namespace veriroot::detail {

/// An instruction set gives the operations that the compilers' vector extension lacks or compiles badly. Vectors pass
/// by reference, because the convention for passing them by value depends on the set.
struct baseline {
  static constexpr int width = 2;
  using reals = double __attribute__((vector_size(16)));
  using words = std::uint64_t __attribute__((vector_size(16)));
  using flags = decltype(reals{} < reals{});

  /// Runs `kernel`, with all that it calls inlined and compiled for this set.
  template <class Kernel>
  [[gnu::flatten, gnu::noinline]] static auto run(const Kernel& kernel) {
    return kernel();
  }

  /// x in every lane, hidden from the compiler, which would fold it as if rounding to nearest.
  static void splat(reals& out, double x) {
    reals all{x, x};
#if defined(VERIROOT_X86_LANES)
    asm("" : "+x"(all));
#elif defined(VERIROOT_NEON_LANES)
    asm("" : "+w"(all));
#else
    asm("" : "+m"(all));
#endif
    out = all;
  }
  static void sqrt(reals& out, const reals& x) {
#if defined(VERIROOT_X86_LANES)
    out = __builtin_ia32_sqrtpd(x);
#elif defined(VERIROOT_NEON_LANES)
    asm("fsqrt %0.2d, %1.2d" : "=w"(out) : "w"(x));
#else
    out = reals{std::sqrt(x[0]), std::sqrt(x[1])};
#endif
  }
  static void multiply_add(reals& out, const reals& a, const reals& b, const reals& c) { out = a * b + c; }
  static void max(reals& out, const reals& a, const reals& b) { out = a > b ? a : b; }
  static void min(reals& out, const reals& a, const reals& b) { out = a < b ? a : b; }
  static void less(flags& out, const reals& a, const reals& b) { out = a < b; }
  static void less_equal(flags& out, const reals& a, const reals& b) { out = a <= b; }
  static void equal(flags& out, const reals& a, const reals& b) { out = a == b; }
  static void select(reals& out, const flags& where, const reals& a, const reals& b) {
    out = reals((flags(a) & where) | (flags(b) & ~where));
  }
  static void keep(reals& out, const flags& where, const reals& a) { out = reals(flags(a) & where); }
  static void both(flags& out, const flags& a, const flags& b) { out = a & b; }
  static void either(flags& out, const flags& a, const flags& b) { out = a | b; }
  static void but_not(flags& out, const flags& a, const flags& b) { out = a & ~b; }
  static unsigned bits(const flags& x) {
#if defined(VERIROOT_X86_LANES)
    return static_cast<unsigned>(__builtin_ia32_movmskpd(reals(x)));
#else
    return static_cast<unsigned>((x[0] & 1) | (x[1] & 2));
#endif
  }
  static void from_bits(flags& out, unsigned x) { out = flags{-std::int64_t{x & 1U}, -std::int64_t{(x >> 1U) & 1U}}; }
  /// Exchanges the lanes whose numbers differ by `Distance`.
  template <int Distance>
  static void exchange(reals& out, const reals& x) {
    out = __builtin_shufflevector(x, x, 1, 0);
  }
};

}  // namespace veriroot::detail

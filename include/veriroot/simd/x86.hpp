// AVX2 and AVX-512, usable from code that is compiled for neither. See baseline.hpp for what each member does.
#pragma once

#include <cstdint>
#include <type_traits>
#include <veriroot/simd/baseline.hpp>

#if defined(VERIROOT_AVX_LANES)

// Assembly stands in for <immintrin.h>, which takes longer to compile than the kernels. Each instruction is spelled in
// both of the assembler's dialects.
#define VERIROOT_AVX2 __attribute__((target("avx2,fma")))
#define VERIROOT_AVX512 __attribute__((target("avx2,fma,avx512f,avx512dq")))
// GCC keeps a member in memory if it is an output of assembly, so the output is a variable of its own.
#define VERIROOT_INSTRUCTION(text, output, ...)  \
  std::remove_reference_t<decltype(out)> result; \
  asm(text : output(result) : __VA_ARGS__);      \
  out = result
#define VERIROOT_UNARY(name) name " {%1, %0|%0, %1}"
#define VERIROOT_BINARY(name) name " {%2, %1, %0|%0, %1, %2}"

namespace veriroot::detail {

struct avx2 {
  static constexpr int width = 4;
  using reals = double __attribute__((vector_size(32)));
  using words = std::uint64_t __attribute__((vector_size(32)));
  using flags = words;

  [[nodiscard]] static bool available() { return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"); }
  template <class Kernel>
  [[gnu::flatten, gnu::noinline]] VERIROOT_AVX2 static auto run(const Kernel& kernel) {
    return kernel();
  }

  VERIROOT_AVX2 static void splat(reals& out, double x) { VERIROOT_INSTRUCTION("", "=x", "0"(reals{x, x, x, x})); }
  VERIROOT_AVX2 static void sqrt(reals& out, const reals& x) {
    VERIROOT_INSTRUCTION(VERIROOT_UNARY("vsqrtpd"), "=x", "x"(x));
  }
  VERIROOT_AVX2 static void multiply_add(reals& out, const reals& a, const reals& b, const reals& c) {
    VERIROOT_INSTRUCTION(VERIROOT_BINARY("vfmadd231pd"), "=x", "x"(a), "x"(b), "0"(c));
  }
  VERIROOT_AVX2 static void max(reals& out, const reals& a, const reals& b) {
    VERIROOT_INSTRUCTION(VERIROOT_BINARY("vmaxpd"), "=x", "x"(a), "x"(b));
  }
  VERIROOT_AVX2 static void min(reals& out, const reals& a, const reals& b) {
    VERIROOT_INSTRUCTION(VERIROOT_BINARY("vminpd"), "=x", "x"(a), "x"(b));
  }
  VERIROOT_AVX2 static void less(flags& out, const reals& a, const reals& b) { out = flags(a < b); }
  VERIROOT_AVX2 static void less_equal(flags& out, const reals& a, const reals& b) { out = flags(a <= b); }
  VERIROOT_AVX2 static void equal(flags& out, const reals& a, const reals& b) { out = flags(a == b); }
  VERIROOT_AVX2 static void select(reals& out, const flags& where, const reals& a, const reals& b) {
    VERIROOT_INSTRUCTION("vblendvpd {%3, %2, %1, %0|%0, %1, %2, %3}", "=x", "x"(b), "x"(a), "x"(where));
  }
  VERIROOT_AVX2 static void keep(reals& out, const flags& where, const reals& a) { out = reals(flags(a) & where); }
  VERIROOT_AVX2 static void both(flags& out, const flags& a, const flags& b) { out = a & b; }
  VERIROOT_AVX2 static void either(flags& out, const flags& a, const flags& b) { out = a | b; }
  VERIROOT_AVX2 static void but_not(flags& out, const flags& a, const flags& b) { out = a & ~b; }
  VERIROOT_AVX2 static unsigned bits(const flags& x) {
    unsigned out = 0;
    asm(VERIROOT_UNARY("vmovmskpd") : "=r"(out) : "x"(x));
    return out;
  }
  VERIROOT_AVX2 static void from_bits(flags& out, unsigned x) {
    const flags each{1, 2, 4, 8};
    out = flags((each & std::uint64_t{x}) == each);
  }
  template <int Distance>
  VERIROOT_AVX2 static void exchange(reals& out, const reals& x) {
    out = __builtin_shufflevector(x, x, 0 ^ Distance, 1 ^ Distance, 2 ^ Distance, 3 ^ Distance);
  }
};

struct avx512 {
  static constexpr int width = 8;
  using reals = double __attribute__((vector_size(64)));
  using words = std::uint64_t __attribute__((vector_size(64)));
  using flags = std::uint8_t;

  [[nodiscard]] static bool available() {
    return avx2::available() && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq");
  }
  template <class Kernel>
  [[gnu::flatten, gnu::noinline]] VERIROOT_AVX512 static auto run(const Kernel& kernel) {
    return kernel();
  }

  VERIROOT_AVX512 static void splat(reals& out, double x) {
    VERIROOT_INSTRUCTION("", "=v", "0"(reals{x, x, x, x, x, x, x, x}));
  }
  VERIROOT_AVX512 static void sqrt(reals& out, const reals& x) {
    VERIROOT_INSTRUCTION(VERIROOT_UNARY("vsqrtpd"), "=v", "v"(x));
  }
  VERIROOT_AVX512 static void multiply_add(reals& out, const reals& a, const reals& b, const reals& c) {
    VERIROOT_INSTRUCTION(VERIROOT_BINARY("vfmadd231pd"), "=v", "v"(a), "v"(b), "0"(c));
  }
  VERIROOT_AVX512 static void max(reals& out, const reals& a, const reals& b) {
    VERIROOT_INSTRUCTION(VERIROOT_BINARY("vmaxpd"), "=v", "v"(a), "v"(b));
  }
  VERIROOT_AVX512 static void min(reals& out, const reals& a, const reals& b) {
    VERIROOT_INSTRUCTION(VERIROOT_BINARY("vminpd"), "=v", "v"(a), "v"(b));
  }
  VERIROOT_AVX512 static void less(flags& out, const reals& a, const reals& b) {
    VERIROOT_INSTRUCTION(VERIROOT_BINARY("vcmplt_oqpd"), "=k", "v"(a), "v"(b));
  }
  VERIROOT_AVX512 static void less_equal(flags& out, const reals& a, const reals& b) {
    VERIROOT_INSTRUCTION(VERIROOT_BINARY("vcmple_oqpd"), "=k", "v"(a), "v"(b));
  }
  VERIROOT_AVX512 static void equal(flags& out, const reals& a, const reals& b) {
    VERIROOT_INSTRUCTION(VERIROOT_BINARY("vcmpeqpd"), "=k", "v"(a), "v"(b));
  }
  VERIROOT_AVX512 static void select(reals& out, const flags& where, const reals& a, const reals& b) {
    VERIROOT_INSTRUCTION("vblendmpd {%2, %1, %0%{%3%}|%0%{%3%}, %1, %2}", "=v", "v"(b), "v"(a), "Yk"(where));
  }
  VERIROOT_AVX512 static void keep(reals& out, const flags& where, const reals& a) {
    VERIROOT_INSTRUCTION("vmovapd {%1, %0%{%2%}%{z%}|%0%{%2%}%{z%}, %1}", "=v", "v"(a), "Yk"(where));
  }
  VERIROOT_AVX512 static void both(flags& out, const flags& a, const flags& b) {
    VERIROOT_INSTRUCTION(VERIROOT_BINARY("kandb"), "=k", "k"(a), "k"(b));
  }
  VERIROOT_AVX512 static void either(flags& out, const flags& a, const flags& b) {
    VERIROOT_INSTRUCTION(VERIROOT_BINARY("korb"), "=k", "k"(a), "k"(b));
  }
  VERIROOT_AVX512 static void but_not(flags& out, const flags& a, const flags& b) {
    VERIROOT_INSTRUCTION(VERIROOT_BINARY("kandnb"), "=k", "k"(b), "k"(a));
  }
  static unsigned bits(const flags& x) { return x; }
  static void from_bits(flags& out, unsigned x) { out = static_cast<flags>(x); }
  template <int Distance>
  VERIROOT_AVX512 static void exchange(reals& out, const reals& x) {
    out = __builtin_shufflevector(x, x, 0 ^ Distance, 1 ^ Distance, 2 ^ Distance, 3 ^ Distance, 4 ^ Distance,
                                  5 ^ Distance, 6 ^ Distance, 7 ^ Distance);
  }
};

}  // namespace veriroot::detail

#undef VERIROOT_AVX2
#undef VERIROOT_AVX512
#undef VERIROOT_INSTRUCTION
#undef VERIROOT_UNARY
#undef VERIROOT_BINARY
#endif

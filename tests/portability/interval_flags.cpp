// Checks interval bounds under whatever options it is compiled with, in all four rounding modes. It needs no library.
#include <cfenv>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <limits>
#include <stdexcept>
#include <thread>
#include <veriroot/interval.hpp>

namespace {

using veriroot::interval;
using veriroot::interval_cast;
using veriroot::detail::dyadic;
using I = interval<double>;

int failures = 0;

void expect(bool holds, const char* what) {
  if (!holds && ++failures <= 20) std::printf("wrong: %s, in rounding mode %d\n", what, std::fegetround());
}
#define EXPECT(...) expect(__VA_ARGS__, #__VA_ARGS__)

/// The operands are literals, which invites the compiler to fold.
void check_known_arithmetic() {
  constexpr double least = std::numeric_limits<double>::denorm_min();
  constexpr double greatest = std::numeric_limits<double>::max();
  EXPECT(I(1) / 3 == I(0x1.5555555555555p-2, 0x1.5555555555556p-2));
  EXPECT(I(0.1) + 0.2 == I(0x1.3333333333333p-2, 0x1.3333333333334p-2));
  EXPECT(I(1) - least == I(0x1.fffffffffffffp-1, 1));
  EXPECT(I(41) * 0.1 == -(I(-41) * 0.1) && width(I(41) * 0.1) == 0x1p-50);
  EXPECT(I(1 + 0x1p-30) * (1 - 0x1p-30) - 1 == I(-0x1p-53, 0));
  EXPECT(sqrt(I(2)) == I(0x1.6a09e667f3bccp0, 0x1.6a09e667f3bcdp0));
  EXPECT(I(least) / 2 == I(0, least));
  EXPECT(I(greatest) + greatest == I::at_least(greatest));
  EXPECT(I(greatest) * -2 == I::at_most(-greatest));
  EXPECT(I::at_most(1) + I::at_most(2) == I::at_most(3));
  EXPECT(I::entire() * 0 == I());
  EXPECT(interval<float>(0.1) == interval<float>(0x1.999998p-4F, 0x1.99999ap-4F));
}

/// The true value lies between `below`, which is from Sollya, and the next double.
#define KNOWN(f, x, below) \
  expect(is_close_around(f(I(x)), below) && subset(interval_cast<double>(f(interval<long double>(x))), f(I(x))), #f)

bool is_close_around(const I& y, double below) {
  const auto step = [](double t, double sign) { return std::nextafter(t, sign * std::numeric_limits<double>::max()); };
  return subset(I(below, step(below, 1)), y) && subset(y, I(step(below, -1), step(step(below, 1), 1)));
}

void check_known_functions() {
  KNOWN(exp, 1, 0x1.5bf0a8b145769p1);
  KNOWN(exp, -740, 0x1.5p-1068);
  KNOWN(log, 10, 0x1.26bb1bbb55515p1);
  KNOWN(sin, 1e22, -0x1.b453ab76bf398p-1);
  KNOWN(cos, 2, -0x1.aa22657537205p-2);
  KNOWN(tan, 1.5, 0x1.c33ed50b88777p3);
  KNOWN(asin, 0.75, 0x1.b235315c680dcp-1);
  KNOWN(acos, -0.75, 0x1.359d26f93b6c3p1);
  KNOWN(atan, 3, 0x1.3fc176b7a855fp0);
  KNOWN(sinh, 0.25, 0x1.02accd9d08101p-2);
  KNOWN(cosh, 20, 0x1.ceb088b68e804p27);
  KNOWN(tanh, 2, 0x1.ed9505e1bc3d3p-1);
  KNOWN(asinh, 7, 0x1.52728c91b5f1dp1);
  KNOWN(acosh, 1.5, 0x1.ecc2caec51609p-1);
  KNOWN(atanh, 0.5, 0x1.193ea7aad030ap-1);
}

std::uint64_t random_bits() {
  static std::uint64_t state = 1;
  state = state * 6364136223846793005 + 1442695040888963407;
  return state ^ (state >> 32);
}

/// Half of the numbers are ordinary, and the rest of any size.
template <class T>
T random_number() {
  using limits = std::numeric_limits<T>;
  const int least = random_bits() % 2 == 0 ? -20 : limits::min_exponent - limits::digits + 1;
  const int range = least == -20 ? 40 : limits::max_exponent - least;
  const T significand = T(0.5) + std::ldexp(static_cast<T>(random_bits()), -66);
  const T x = std::ldexp(significand, least + 1 + static_cast<int>(random_bits() % static_cast<unsigned>(range)));
  return random_bits() % 2 == 0 ? x : -x;
}

/// Against the library's integer arithmetic, which no floating-point option touches.
template <class T>
void check_random_arithmetic() {
  for (int i = 0; i < 3000; ++i) {
    const interval<T> a = random_number<T>();
    const interval<T> b = random_number<T>();
    const interval<dyadic> p = interval_cast<dyadic>(a);
    const interval<dyadic> q = interval_cast<dyadic>(b);
    EXPECT(a + b == interval_cast<T>(p + q));
    EXPECT(a * b == interval_cast<T>(p * q));
    EXPECT(a / b == interval_cast<T>(p / q));
    EXPECT(sqrt(a) == interval_cast<T>(sqrt(p)));
    EXPECT(interval_cast<float>(a) == interval_cast<float>(p));
  }
}

#if defined(__x86_64__)
constexpr unsigned flush_settings[] = {0x8000, 0x40, 0x8040};  // Results, operands, both.
void toggle_control(unsigned bits) {
  unsigned control = 0;
  asm volatile("stmxcsr %0" : "=m"(control));
  control ^= bits;
  asm volatile("ldmxcsr %0" : : "m"(control) : "memory");
}
#elif defined(__aarch64__)
constexpr unsigned flush_settings[] = {1U << 24};
void toggle_control(unsigned bits) {
  std::uint64_t control = 0;
  asm volatile("mrs %0, fpcr" : "=r"(control));
  asm volatile("msr fpcr, %0" : : "r"(control ^ bits) : "memory");
}
#endif

/// With subnormal numbers flushed to zero, an operation gives its usual result or throws.
void check_flush_to_zero() {
#if defined(__x86_64__) || defined(__aarch64__)
  using operation = I (*)(const I&, const I&);
  const operation operations[] = {[](const I& a, const I& b) { return a + b; },
                                  [](const I& a, const I& b) { return a * b; },
                                  [](const I& a, const I& b) { return a / b; },
                                  [](const I& a, const I& b) { return hull(a, b); },
                                  [](const I& a, const I&) { return sqrt(a); },
                                  [](const I& a, const I&) { return sin(a); },
                                  [](const I& a, const I&) { return exp(a); },
                                  [](const I& a, const I&) { return interval_cast<double>(interval_cast<float>(a)); }};
  const I operands[] = {0, 1, -740, 1e-40, 1e-160, 1e-300, 3e-308, -2.9e-308, 1e-320, -2e-320};
  for (const unsigned bits : flush_settings) {
    for (const volatile operation f : operations) {
      for (const I& a : operands) {
        for (const I& b : operands) {
          const I wanted = f(a, b);
          I got = wanted;
          toggle_control(bits);
          try {
            got = f(a, b);
          } catch (const std::runtime_error&) {
            got = wanted;
          }
          toggle_control(bits);
          expect(got == wanted, "a result with flush-to-zero");
        }
      }
    }
  }
#endif
}

/// A thread that has used pi and log 2 ends cleanly.
void check_threads() {
  const auto value = [] { return interval_cast<double>(log(acos(interval<dyadic>(-1)))); };
  for (int i = 0; i < 50; ++i) {
    I first;
    I second;
    std::thread one([&] { first = value(); });
    std::thread other([&] { second = value(); });
    one.join();
    other.join();
    EXPECT(subset(first, I(1.14472988584, 1.14472988585)) && first == second);
  }
}

}  // namespace

int main() {
  check_threads();
  for (const int mode : {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
    std::fesetround(mode);
    check_known_arithmetic();
    check_known_functions();
    check_random_arithmetic<float>();
    check_random_arithmetic<double>();
    check_random_arithmetic<long double>();
    check_flush_to_zero();
    EXPECT(std::fegetround() == mode);
  }
  std::printf("%d wrong\n", failures);
  return failures == 0 ? 0 : 1;
}

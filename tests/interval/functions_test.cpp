// Every function over every number type against MPFR, in all rounding modes.
#include <cstddef>
#include <vector>

#include "interval/oracle.hpp"

namespace functions_test {

using namespace oracle;

/// Every function takes two numbers and an integer, and ignores what it does not need.
using reference = void (*)(mpfr_ptr result, mpfr_srcptr x, mpfr_srcptr y, int k, mpfr_rnd_t mode);

/// How many places an end of a floating-point result may lie outside the tightest. A formula in other functions
/// is held to that only at moderate arguments.
enum accuracy { tightest = 0, one_ulp = 1, formula = 8 };

template <class T>
struct function {
  const char* name;
  accuracy excess;
  interval<T> (*under_test)(const interval<T>&, const interval<T>&, int);
  reference expected;
};

inline void real_power(mpfr_ptr r, mpfr_srcptr x, mpfr_srcptr y, mpfr_rnd_t mode) {
  mpfr_pow(r, x, y, mode);
  if (mpfr_sgn(x) < 0 || (mpfr_zero_p(x) != 0 && mpfr_sgn(y) <= 0)) mpfr_set_nan(r);
}

inline void real_root(mpfr_ptr r, mpfr_srcptr x, int k, mpfr_rnd_t mode) {
  real radicand;
  mpfr_pow_si(raw(radicand), x, k < 0 ? -1 : 1, MPFR_RNDN);
  mpfr_rootn_ui(r, raw(radicand), static_cast<unsigned>(std::abs(k)), mode);
}

inline void real_angle(mpfr_ptr r, mpfr_srcptr y, mpfr_srcptr x, mpfr_rnd_t mode) {
  mpfr_atan2(r, y, x, mode);
  if (mpfr_zero_p(y) == 0) return;
  if (mpfr_sgn(x) < 0) mpfr_const_pi(r, mode);
  if (mpfr_zero_p(x) != 0) mpfr_set_nan(r);
}

/// Where MPFR lacks the function, the bound is not directed, and the result is moved outward by more than its error.
inline void widened(mpfr_ptr r, const real& value, mpfr_rnd_t mode) {
  const real end = value + (mode == MPFR_RNDU ? 1 : -1) * ldexp(abs(value), -480);
  mpfr_set(r, raw(end), mode);
}

inline void real_sinc(mpfr_ptr r, mpfr_srcptr x, mpfr_rnd_t mode) {
  widened(r, mpfr_zero_p(x) != 0 ? real(1) : sin(real(x)) / real(x), mode);
  if (mpfr_cmp_si(r, 1) > 0 || mpfr_zero_p(x) != 0) mpfr_set_si(r, 1, mode);
}

inline void real_acoth(mpfr_ptr r, mpfr_srcptr x, mpfr_rnd_t mode) {
  widened(r, atanh(1 / real(x)), mode);
  if (mpfr_cmpabs_ui(x, 1) <= 0) mpfr_set_nan(r);
}

#define FUNCTION(name, excess, ours, theirs)                                                                      \
  function<T> {                                                                                                   \
    name, excess,                                                                                                 \
        [](const interval<T>& x, [[maybe_unused]] const interval<T>& y, [[maybe_unused]] int k) { return ours; }, \
        [](mpfr_ptr r, mpfr_srcptr x, [[maybe_unused]] mpfr_srcptr y, [[maybe_unused]] int k, mpfr_rnd_t m) {     \
          theirs;                                                                                                 \
        }                                                                                                         \
  }
#define UNARY(name, excess) FUNCTION(#name, excess, name(x), (mpfr_##name)(r, x, m))

template <class T>
std::vector<function<T>> functions() {
  return {FUNCTION("+", tightest, x + y, mpfr_add(r, x, y, m)),
          FUNCTION("-", tightest, x - y, mpfr_sub(r, x, y, m)),
          FUNCTION("*", tightest, x * y, mpfr_mul(r, x, y, m)),
          FUNCTION("/", tightest, x / y, mpfr_div(r, x, y, m)),
          FUNCTION("fma", tightest, fma(x, y, -x), mpfr_fms(r, x, y, x, m)),
          FUNCTION("min", tightest, min(x, y), mpfr_min(r, x, y, m)),
          FUNCTION("max", tightest, max(x, y), mpfr_max(r, x, y, m)),
          FUNCTION("sign", tightest, sign(x), mpfr_set_si(r, mpfr_sgn(x), m)),
          FUNCTION("floor", tightest, floor(x), mpfr_rint_floor(r, x, m)),
          FUNCTION("ceil", tightest, ceil(x), mpfr_rint_ceil(r, x, m)),
          FUNCTION("trunc", tightest, trunc(x), mpfr_rint_trunc(r, x, m)),
          FUNCTION("round", tightest, round(x), mpfr_rint_round(r, x, m)),
          FUNCTION("roundeven", tightest, roundeven(x), mpfr_rint_roundeven(r, x, m)),
          FUNCTION("pown", one_ulp, pow(x, k), mpfr_pow_si(r, x, k, m)),
          FUNCTION("pow", one_ulp, pow(x, y), real_power(r, x, y, m)),
          FUNCTION("rootn", one_ulp, rootn(x, k), real_root(r, x, k, m)),
          FUNCTION("atan2", one_ulp, atan2(x, y), real_angle(r, x, y, m)),
          FUNCTION("hypot", formula, hypot(x, y), mpfr_hypot(r, x, y, m)),
          FUNCTION("acot", one_ulp, acot(x), mpfr_atan2(r, raw(real(1)), x, m)),
          FUNCTION("acoth", formula, acoth(x), real_acoth(r, x, m)),
          FUNCTION("sinc", formula, sinc(x), real_sinc(r, x, m)),
          UNARY(expm1, one_ulp),
          UNARY(log1p, one_ulp),
          UNARY(cbrt, one_ulp),
          UNARY(cot, formula),
          UNARY(sec, formula),
          UNARY(csc, formula),
          UNARY(coth, formula),
          UNARY(sech, formula),
          UNARY(csch, formula),
          UNARY(abs, tightest),
          UNARY(sqr, tightest),
          UNARY(sqrt, tightest),
          UNARY(exp, one_ulp),
          UNARY(exp2, one_ulp),
          UNARY(exp10, one_ulp),
          UNARY(log, one_ulp),
          UNARY(log2, one_ulp),
          UNARY(log10, one_ulp),
          UNARY(sin, one_ulp),
          UNARY(cos, one_ulp),
          UNARY(tan, one_ulp),
          UNARY(asin, one_ulp),
          UNARY(acos, one_ulp),
          UNARY(atan, one_ulp),
          UNARY(sinh, one_ulp),
          UNARY(cosh, one_ulp),
          UNARY(tanh, one_ulp),
          UNARY(asinh, one_ulp),
          UNARY(acosh, one_ulp),
          UNARY(atanh, one_ulp)};
}

#undef UNARY
#undef FUNCTION

/// The true value lies in [least, greatest].
struct truth {
  real least;
  real greatest;
  bool defined;

  truth(reference f, const real& x, const real& y, int k) {
    mpfr_clear_flags();
    f(raw(least), raw(x), raw(y), k, MPFR_RNDD);
    f(raw(greatest), raw(x), raw(y), k, MPFR_RNDU);
    defined = mpfr_divby0_p() == 0 && mpfr_nan_p(raw(least)) == 0;
  }
};

/// The place `steps` beyond x rounded to T in the same direction.
template <std::floating_point T>
T beyond(const real& x, int steps, bool up) {
  const T toward = (up ? 1 : -1) * std::numeric_limits<T>::infinity();
  T result = static_cast<T>(mpfr_get_ld(raw(x), up ? MPFR_RNDU : MPFR_RNDD));
  if (up ? to_real(result) < x : to_real(result) > x) ++steps;
  // MinGW's nextafter steps the wrong way from a long double -0.
  for (; steps > 0; --steps) result = std::nextafter(result == 0 ? T(0) : result, toward);
  return result;
}

template <class T>
bool is_tight(const interval<T>& got, const truth& value, accuracy excess, bool moderate_arguments) {
  if (excess == formula && !moderate_arguments) return true;
  if constexpr (std::floating_point<T>) {
    return got.lower() >= beyond<T>(value.least, excess, false) &&
           got.upper() <= beyond<T>(value.greatest, excess, true);
  } else {
    // The general kernel does not follow a result beyond 2^(+-90,000). Fixed point reads its arguments inexactly, and
    // a cancellation in fma has no small relative error.
    const real size = abs(value.least);
    if (size > 1e4000L || size < 1e-4000L) return true;
    const span ends(got);
    if (std::same_as<T, fixed_point>) return !moderate_arguments || size > 100 || ends.upper - ends.lower < 1e-10;
    return excess == tightest ||
           ends.upper - ends.lower <= ldexp(size * int{excess}, 3 - veriroot::working_precision<T>());
  }
}

template <class T>
void check_functions(int count) {
  generator random(1788);
  for (const function<T>& f : functions<T>()) {
    int defined = 0;
    for (int i = 0; i < veriroot::testing::scaled(count); ++i) {
      const auto x = random.interval_and_point<T>();
      const auto y = random.interval_and_point<T>();
      const int k = (i % 2 == 0 ? 1 : -1) * random.between(1, std::floating_point<T> && i % 5 == 0 ? 2000 : 30);
      const real s = to_real(x.second);
      const real t = to_real(y.second);
      const truth value(f.expected, s, t, k);
      const interval<T> over_box = in_mode(i / 2, [&] { return f.under_test(x.first, y.first, k); });
      const interval<T> at_point = in_mode(i / 2, [&] { return f.under_test(x.second, y.second, k); });
      const bool moderate = abs(s) > 1e-3 && abs(s) < 100 && abs(t) < 100 && abs(abs(s) - 1) > 1e-3;
      const bool right = value.defined ? span(over_box).holds(value.least, value.greatest) &&
                                             span(at_point).holds(value.least, value.greatest) &&
                                             is_tight(at_point, value, f.excess, moderate)
                                       : at_point.is_empty();
      defined += int{value.defined};
      if (right) continue;
      FAIL_CHECK(f.name << " in mode " << i / 2 % 4 << " at " << s.str(40) << ", " << t.str(40) << ", " << k << " is "
                        << value.least.str(40) << ", not " << span(at_point).text() << "; over " << span(x.first).text()
                        << ", " << span(y.first).text() << " it gave " << span(over_box).text());
      break;
    }
    CHECK(defined > 0);
  }
}

TEST_CASE("functions over double enclose MPFR's values and are within an ulp of tightest") {
  check_functions<double>(2000);
}
TEST_CASE("functions over float enclose MPFR's values and are within an ulp of tightest") {
  check_functions<float>(400);
}
TEST_CASE("functions over long double enclose MPFR's values and are within an ulp of tightest") {
  check_functions<long double>(200);
}
TEST_CASE("a negative long double that underflows keeps its sign") {
  using wide = interval<long double>;
  const wide least(std::numeric_limits<long double>::min());
  for (const wide& x : {-least * least, -least / wide(std::numeric_limits<long double>::max())}) {
    CHECK((x.lower() < 0 && x.upper() == 0));
  }
}
TEST_CASE("functions over fixed-precision MPFR enclose the true values") { check_functions<mpfr_float_50>(100); }
TEST_CASE("functions over run-time MPFR enclose the true values") {
  const veriroot::precision_scope<mpfr_float> scope(97);
  check_functions<mpfr_float>(100);
}
TEST_CASE("functions over cpp_rational enclose the true values") { check_functions<cpp_rational>(30); }
TEST_CASE("functions over mpq_rational enclose the true values") {
  const veriroot::precision_scope<mpq_rational> scope(300);
  check_functions<mpq_rational>(50);
}
TEST_CASE("functions over a user's type enclose the true values") { check_functions<fixed_point>(20); }

TEST_CASE("the double nearest to a multiple of pi/2 is reduced in full") {
  const double x = std::ldexp(6381956970095103.0, 797);
  const span got = cos(interval<double>(x));
  const real wanted = cos(real(x));
  CHECK(got.holds(wanted, wanted));
  CHECK(got.upper - got.lower < abs(wanted) * 1e-15);
}

TEST_CASE("powers and roots that are doubles come out exactly") {
  using I = interval<double>;
  CHECK(pow(I(10), 22) == I(1e22));
  CHECK(pow(I(-3), 33) == I(-5559060566555523));
  CHECK(pow(I(2), -1074) == I(std::numeric_limits<double>::denorm_min()));
  CHECK(rootn(I(-27, 125), 3) == I(-3, 5));
  CHECK(log10(I(1, 1e15)) == I(0, 15));
  CHECK(pow(I(-2, 1), 2.0) == I(0, 4));
  CHECK(contains(pow(I(-1), 1e30), 1));
  CHECK(pow(I(-2, 1), I(2)) == I(0, 1));
  CHECK(sqrt(interval<cpp_rational>(cpp_rational(4, 9))) == interval<cpp_rational>(cpp_rational(2, 3)));
}

TEST_CASE("a huge power is bounded at once over types of unlimited range") {
  const auto check = [](const auto& three) {
    const auto large = pow(three, std::int64_t{1} << 40);
    CHECK_FALSE(large.is_bounded_above());
    CHECK(span(large).lower > 1e300);
    CHECK(span(pow(three, -(std::int64_t{1} << 40))).holds(0, ldexp(real(1), -5'000'000)));
  };
  check(interval<fixed_point>(3));
  check(interval<mpq_rational>(3));
}

TEST_CASE("MPFR takes exponents that do not fit in 32 bits") {
  using I = interval<mpfr_float_50>;
  // (1 + 1/n)^n rises to e, from which it is less than 2/n away.
  const I power = pow(I(1 + 0x1p-40), I(0x1p40));
  CHECK(subset(power, exp(I(1)) - I(0, 0x1p-39)));

  using veriroot::detail::dyadic;
  const interval<dyadic> huge = veriroot::detail::unchecked_interval(dyadic(1, 1LL << 32), dyadic(1, 1LL << 32));
  const I above = veriroot::interval_cast<mpfr_float_50>(huge);
  const I below = veriroot::interval_cast<mpfr_float_50>(1 / huge);
  CHECK(subset(above, I::at_least(1e300)));
  CHECK(subset(below, I(0, 1e-300)));
}

TEST_CASE("a rational exponential reaches 1,000 digits") {
  using wider = boost::multiprecision::number<boost::multiprecision::mpfr_float_backend<1100>>;
  const veriroot::precision_scope<mpq_rational> scope(3330);
  const interval<mpq_rational> y = exp(interval<mpq_rational>(mpq_rational(567, 100)));
  const wider wanted = exp(wider(567) / 100);
  CHECK(wider(y.lower()) < wanted);
  CHECK(wider(y.upper()) > wanted);
  CHECK(wider(width(y)) < wider("1e-999"));
}

}  // namespace functions_test

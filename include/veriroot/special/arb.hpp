// A function of Arb at one point, as an interval over double or dyadic.
#pragma once

#if __has_include(<flint/arb.h>)  // FLINT 3 has absorbed Arb.
#include <flint/acb.h>
#include <flint/arb.h>
#include <flint/arb_hypgeom.h>
#include <flint/arb_poly.h>
#else
#include <acb.h>
#include <arb.h>
#include <arb_hypgeom.h>
#include <arb_poly.h>
#endif

#include <array>
#include <bit>
#include <cfenv>
#include <concepts>
#include <cstdint>
#include <vector>
#include <veriroot/autodiff/rules.hpp>
#include <veriroot/expression/hash_index.hpp>
#include <veriroot/interval.hpp>

namespace veriroot::detail::special {

static_assert(FLINT_BITS == 64, "veriroot: the special functions need a FLINT with 64-bit words");

/// Owns one of FLINT's values.
template <class Value, void (*Start)(Value*), void (*End)(Value*)>
class held {
 public:
  held() { Start(&value_); }
  held(const held&) = delete;
  held& operator=(const held&) = delete;
  ~held() { End(&value_); }
  operator Value*() { return &value_; }  // NOLINT(*-explicit-*)

 private:
  Value value_{};
};

// FLINT's own are static functions, which differ from one file of a program to the next.
inline void start(arb_struct* x) { arb_init(x); }
inline void start(acb_struct* x) { acb_init(x); }
inline void start(arf_struct* x) { arf_init(x); }
inline void start(arb_poly_struct* x) { arb_poly_init(x); }
inline void start(fmpz* x) { fmpz_init(x); }
inline void finish(arb_struct* x) { arb_clear(x); }
inline void finish(acb_struct* x) { acb_clear(x); }
inline void finish(arf_struct* x) { arf_clear(x); }
inline void finish(arb_poly_struct* x) { arb_poly_clear(x); }
inline void finish(fmpz* x) { fmpz_clear(x); }
template <class Value>
using owned = held<Value, start, finish>;
using ball = owned<arb_struct>;

inline void assign(arf_struct* to, double x) { arf_set_d(to, x); }

inline void assign(arf_struct* to, const dyadic& x) {
  const std::vector<ulong> words(x.significand.limbs().begin(), x.significand.limbs().end());
  owned<fmpz> significand;
  if (!words.empty()) fmpz_set_ui_array(significand, words.data(), static_cast<slong>(words.size()));
  if (x.sign() < 0) fmpz_neg(significand, significand);
  arf_set_fmpz(to, significand);
  arf_mul_2exp_si(to, to, x.exponent);
}

/// Requires a bounded x. A point stays exact.
template <class T>
void assign(arb_struct* to, const interval<T>& x) {
  owned<arf_struct> lower;
  owned<arf_struct> upper;
  assign(lower, x.lower());
  assign(upper, x.upper());
  if (low(x) == high(x)) return arb_set_arf(to, lower);
  arb_set_interval_arf(to, lower, upper, working_precision<T>() + 16);
}

/// Requires a finite x. Beyond the range of `series::exp` only one side is bounded, as there.
template <class T>
[[nodiscard]] end_t<T> end_of(const arf_struct* x, rounding direction) {
  constexpr slong order_limit = 1 << 17;
  if (arf_is_zero(x) != 0) return ends<T>::of(0);
  const bool is_huge = arf_cmpabs_2exp_si(x, order_limit) > 0;
  if (is_huge || arf_cmpabs_2exp_si(x, -order_limit) < 0) {
    return saturated<T>({arf_sgn(x), 1, is_huge ? order_limit : -order_limit}, order_limit, direction, codec<T>::write);
  }
  if constexpr (std::same_as<T, double>) {
    return arf_get_d(x, direction == rounding::up ? ARF_RND_CEIL : ARF_RND_FLOOR);
  } else {
    owned<fmpz> significand;
    owned<fmpz> exponent;
    arf_get_fmpz_2exp(significand, exponent, x);
    fmpz_abs(significand, significand);
    std::vector<ulong> words(static_cast<std::size_t>(fmpz_size(significand)));
    fmpz_get_ui_array(words.data(), static_cast<slong>(words.size()), significand);
    limb_list limbs;
    for (const ulong each : words) limbs.push_back(each);
    return codec<T>::write({big_integer(std::move(limbs), arf_sgn(x) < 0), 1, fmpz_get_si(exponent)}, direction);
  }
}

/// The whole line, if Arb has no finite ball.
template <class T>
[[nodiscard]] interval<T> interval_of(const arb_struct* x) {
  if (arb_is_finite(x) == 0) return interval<T>::entire();
  owned<arf_struct> lower;
  owned<arf_struct> upper;
  arb_get_lbound_arf(lower, x, working_precision<T>());
  arb_get_ubound_arf(upper, x, working_precision<T>());
  return from_ends<T>(end_of<T>(lower, rounding::down), end_of<T>(upper, rounding::up));
}

template <class T>
[[nodiscard]] bool is_at_most(const interval<T>& y, int bound) {
  return subset(y, interval<T>::at_most(T(bound)));
}

/// Sets `value` to a ball that holds a function of x, for each parameter in p.
using ball_function = void (*)(arb_struct* value, const arb_struct* p, const arb_struct* x, slong bits);

/// Arb's own bounds assume that doubles round to nearest. It keeps constants for each thread, which would leak.
class arb_scope {
 public:
  arb_scope() {
    struct cache_owner {  // NOLINT(*-special-member-functions): the one object is never copied
      ~cache_owner() { flint_cleanup(); }
    };
    thread_local const cache_owner cache;
    std::fegetenv(&outer_);
    std::fesetenv(FE_DFL_ENV);
  }
  arb_scope(const arb_scope&) = delete;
  arb_scope& operator=(const arb_scope&) = delete;
  ~arb_scope() { std::fesetenv(&outer_); }

 private:
  std::fenv_t outer_{};
};

/// Every precision gives a valid ball. It is doubled while cancellation, and not the width of p, keeps the ball wide.
template <class T>
[[nodiscard]] interval<T> computed(ball_function f, const interval<T>& p, const interval<T>& x) {
  constexpr slong most_extra_bits = 1 << 13;
  const slong wanted = working_precision<T>() + 2;
  const arb_scope scope;
  ball parameter;
  ball argument;
  ball best;
  ball next;
  assign(parameter, p);
  assign(argument, x);
  arb_indeterminate(best);
  for (slong extra = 9; extra <= most_extra_bits + wanted && arb_rel_accuracy_bits(best) < wanted;
       extra += wanted + extra) {
    f(next, parameter, argument, wanted + extra);
    work_of_rules += static_cast<std::size_t>((wanted + extra) * (wanted + extra) / 16);
    if (arb_is_finite(next) == 0) continue;
    if (arb_is_finite(best) != 0 && arb_contains_zero(best) == 0 &&
        arb_rel_accuracy_bits(next) <= arb_rel_accuracy_bits(best))
      break;
    arb_swap(best, next);
  }
  return interval_of<T>(best);
}

/// Holds f at the finite point t, for each parameter in the bounded p. A search asks for the same few values over and
/// over, so each thread remembers the last ones over double.
template <class T>
[[nodiscard]] interval<T> at(ball_function f, const end_t<T>& t, const interval<T>& p = {}) {
  if constexpr (std::same_as<T, double>) {
    struct memory {
      ball_function f;
      std::array<double, 3> arguments;
      std::array<double, 2> value;
    };
    thread_local std::array<memory, 512> known{};
    const std::array arguments{t, p.lower(), p.upper()};
    const auto key = mix(mix(reinterpret_cast<std::uintptr_t>(f), std::bit_cast<std::uint64_t>(t)),
                         std::bit_cast<std::uint64_t>(p.lower()));
    memory& slot = known[(key >> 32U) % known.size()];
    if (slot.f != f || slot.arguments != arguments) {
      const interval<double> value = computed<double>(f, p, t);
      slot = {f, arguments, {value.lower(), value.upper()}};
    }
    return unchecked_interval(slot.value[0], slot.value[1]);
  } else {
    return computed(f, p, from_ends<T>(t, t));
  }
}

}  // namespace veriroot::detail::special

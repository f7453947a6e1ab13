// Intervals of MPFI as values, and the functions of them. Each result holds every value that the operation has.
#pragma once

#include <mpfi.h>

#include <cmath>
#include <map>
#include <string>

namespace checker {

/// It is never empty. Its ends may be infinite, but its members are real numbers.
class interval {
 public:
  interval(double lower, double upper) : interval(nullptr) { mpfi_interv_d(value_, lower, upper); }
  explicit interval(double point = 0) : interval(point, point) {}
  interval(const interval& other) : interval(nullptr) { mpfi_set(value_, other.value_); }
  interval& operator=(const interval& other) {
    if (this != &other) mpfi_set(value_, other.value_);
    return *this;
  }
  ~interval() { mpfi_clear(value_); }

  /// The result of a function of MPFI. Where that has no answer, it is the whole line.
  static interval of(const auto& function, const auto&... arguments) {
    interval x(nullptr);
    function(x.value_, arguments...);
    const bool is_proper = mpfr_lessequal_p(x.lower(), x.upper()) != 0 && !x.is_at_least(HUGE_VAL);
    if (!is_proper || x.is_at_most(-HUGE_VAL)) mpfi_interv_d(x.value_, -HUGE_VAL, HUGE_VAL);
    return x;
  }
  static interval between(mpfr_srcptr lower, mpfr_srcptr upper) { return of(mpfi_interv_fr, lower, upper); }

  [[nodiscard]] mpfi_srcptr get() const { return value_; }
  [[nodiscard]] mpfr_srcptr lower() const { return &value_->left; }
  [[nodiscard]] mpfr_srcptr upper() const { return &value_->right; }
  [[nodiscard]] bool is_bounded() const { return mpfi_bounded_p(value_) != 0; }
  [[nodiscard]] bool is_above(double x) const { return mpfr_cmp_d(lower(), x) > 0; }
  [[nodiscard]] bool is_below(double x) const { return mpfr_cmp_d(upper(), x) < 0; }
  [[nodiscard]] bool is_at_least(double x) const { return mpfr_cmp_d(lower(), x) >= 0; }
  [[nodiscard]] bool is_at_most(double x) const { return mpfr_cmp_d(upper(), x) <= 0; }
  [[nodiscard]] bool has_zero() const { return mpfi_has_zero(value_) != 0; }
  [[nodiscard]] bool is_zero() const { return mpfr_zero_p(lower()) != 0 && mpfr_zero_p(upper()) != 0; }

 private:
  explicit interval(std::nullptr_t) { mpfi_init2(value_, 120); }
  mpfi_t value_{};
};

inline const interval zero;
inline const interval one(1);
inline const interval entire(-HUGE_VAL, HUGE_VAL);
inline const interval not_negative(0, HUGE_VAL);

inline interval operator+(const interval& a, const interval& b) { return interval::of(mpfi_add, a.get(), b.get()); }
inline interval operator-(const interval& a, const interval& b) { return interval::of(mpfi_sub, a.get(), b.get()); }
inline interval operator-(const interval& a) { return interval::of(mpfi_neg, a.get()); }
inline interval operator*(const interval& a, const interval& b) {
  return a.is_zero() || b.is_zero() ? zero : interval::of(mpfi_mul, a.get(), b.get());
}
inline interval operator*(double a, const interval& b) { return interval(a) * b; }
/// Requires that b does not hold 0.
inline interval operator/(const interval& a, const interval& b) { return interval::of(mpfi_div, a.get(), b.get()); }
inline interval hull(const interval& a, const interval& b) { return interval::of(mpfi_union, a.get(), b.get()); }

inline bool in_order(mpfr_srcptr a, mpfr_srcptr b) { return mpfr_lessequal_p(a, b) != 0; }
inline bool overlap(const interval& a, const interval& b) {
  return in_order(a.lower(), b.upper()) && in_order(b.lower(), a.upper());
}
inline bool is_within(const interval& a, const interval& b) {
  return in_order(b.lower(), a.lower()) && in_order(a.upper(), b.upper());
}

/// Narrows x to what it has in common with y. False means that there is nothing, here and in each `meet_` below.
inline bool meet(interval& x, const interval& y) {
  if (!overlap(x, y)) return false;
  if (!is_within(x, y)) x = interval::of(mpfi_intersect, x.get(), y.get());
  return true;
}

inline bool meet_either(interval& x, const interval& y, const interval& z) {
  interval other = x;
  if (!meet(other, z)) return meet(x, y);
  x = meet(x, y) ? hull(x, other) : other;
  return true;
}

/// Narrows x to the members that some member of `factor` multiplies into `product`.
inline bool meet_quotient(interval& x, const interval& product, const interval& factor) {
  if (!factor.has_zero()) return meet(x, product / factor);
  if (product.has_zero() || factor.is_zero()) return product.has_zero();
  // As the factor runs from one end to 0, the quotient runs off to infinity.
  const auto ray = [&](mpfr_srcptr end) {
    const interval outward = (mpfr_sgn(end) > 0) == product.is_above(0) ? not_negative : -not_negative;
    return mpfr_inf_p(end) != 0 ? outward : product / interval::between(end, end) + outward;
  };
  return meet_either(x, ray(factor.is_at_most(0) ? factor.lower() : factor.upper()),
                     ray(factor.is_at_least(0) ? factor.upper() : factor.lower()));
}

/// From a function of MPFR that rises with its first argument.
inline interval rising(const auto& function, const auto& lower, const auto& upper, auto parameter) {
  return interval::of([&](mpfi_ptr x) {
    function(&x->left, lower, parameter, MPFR_RNDD);
    function(&x->right, upper, parameter, MPFR_RNDU);
    mpfi_interv_fr(x, &x->left, &x->right);  // It gives zeros the signs that MPFI expects.
  });
}
inline interval decimal(const std::string& text) { return rising(mpfr_set_str, text.c_str(), text.c_str(), 10); }

inline interval power(const interval& x, long k) {
  const interval base = k % 2 == 0 ? interval::of(mpfi_abs, x.get()) : x;
  interval result = rising(mpfr_pow_si, base.lower(), base.upper(), std::labs(k));
  interval inverse = entire;
  return k >= 0 ? result : (meet_quotient(inverse, one, result), inverse);
}

/// Narrows x to the members whose k-th power lies in z.
inline bool meet_root(interval& x, const interval& z, long k) {
  interval y = k < 0 ? power(x, -k) : z;
  if ((k < 0 && !meet_quotient(y, one, z)) || (k % 2 == 0 && !meet(y, not_negative))) return false;
  const interval root =
      k == 0 ? entire : rising(mpfr_rootn_ui, y.lower(), y.upper(), static_cast<unsigned long>(std::labs(k)));
  return k % 2 == 0 ? meet_either(x, root, -root) : meet(x, root);
}

inline interval call(const std::string& name, const interval& x);
inline interval inverse_root(const interval& x) { return power(call("sqrt", x), -1); }

/// With y = f(x): f'(x) is `first`, and f''(x) is `factor` times the power `degree` of that.
struct function {
  using of_two = interval (*)(const interval& x, const interval& y);
  int (*value)(mpfi_ptr, mpfi_srcptr);
  std::string inverse;  ///< If that gives the argument from the value.
  of_two first;
  of_two factor;
  long degree = 0;
  double least = -HUGE_VAL;  ///< It is smooth between these, and defined at them unless it `is_open`.
  double most = HUGE_VAL;
  bool is_open = false;

  /// Requires that x lies in the closure of the domain.
  interval operator()(const interval& x) const {
    if (value != mpfi_sin && value != mpfi_cos && value != mpfi_tan) return interval::of(value, x.get());
    if (value == mpfi_tan && call("cos", x).has_zero()) return entire;
    if (!x.is_bounded()) return hull(-one, one);
    // MPFI's search for the quadrant of an end would not stop if that underflowed, so such ends become doubles.
    const auto is_tiny = [](mpfr_srcptr end) { return mpfr_regular_p(end) && mpfr_get_exp(end) < -2000; };
    if (!is_tiny(x.lower()) && !is_tiny(x.upper())) return interval::of(value, x.get());
    return (*this)({mpfr_get_d(x.lower(), MPFR_RNDD), mpfr_get_d(x.upper(), MPFR_RNDU)});
  }
  bool meet_domain(interval& x) const {
    return meet(x, {least, most}) && !(is_open && (x.is_at_most(least) || x.is_at_least(most)));
  }
  [[nodiscard]] bool is_defined_on(const interval& x, bool smoothly) const {
    if (value == mpfi_tan) return !call("cos", x).has_zero();
    if (value == mpfi_abs) return !smoothly || !x.has_zero();
    if (!smoothly && !is_open) return is_within(x, {least, most});
    return (std::isinf(least) || x.is_above(least)) && (std::isinf(most) || x.is_below(most));
  }
};

#define IS(formula) []([[maybe_unused]] const interval& x, [[maybe_unused]] const interval& y) { return formula; }
inline const std::map<std::string, function> functions{
    {"abs", {mpfi_abs, "", IS(x.is_above(0) ? one : -one), IS(zero)}},
    {"sqrt", {mpfi_sqrt, "", IS(0.5 * power(y, -1)), IS(interval(-2)), 3, 0}},
    {"exp", {mpfi_exp, "log", IS(y), IS(y)}},
    {"log", {mpfi_log, "exp", IS(power(x, -1)), IS(-one), 2, 0, HUGE_VAL, true}},
    {"sin", {mpfi_sin, "", IS(call("cos", x)), IS(-y)}},
    {"cos", {mpfi_cos, "", IS(-call("sin", x)), IS(-y)}},
    {"tan", {mpfi_tan, "", IS(one + power(y, 2)), IS(2 * y), 1}},
    {"asin", {mpfi_asin, "sin", IS(inverse_root(one - power(x, 2))), IS(x), 3, -1, 1}},
    {"acos", {mpfi_acos, "cos", IS(-inverse_root(one - power(x, 2))), IS(x), 3, -1, 1}},
    {"atan", {mpfi_atan, "tan", IS(power(one + power(x, 2), -1)), IS(-2 * x), 2}},
    {"sinh", {mpfi_sinh, "asinh", IS(call("cosh", x)), IS(y)}},
    {"cosh", {mpfi_cosh, "", IS(call("sinh", x)), IS(y)}},
    {"tanh", {mpfi_tanh, "atanh", IS(one - power(y, 2)), IS(-2 * y), 1}},
    {"asinh", {mpfi_asinh, "sinh", IS(inverse_root(power(x, 2) + one)), IS(-x), 3}},
    {"acosh", {mpfi_acosh, "cosh", IS(inverse_root(power(x, 2) - one)), IS(-x), 3, 1}},
    {"atanh", {mpfi_atanh, "tanh", IS(power(one - power(x, 2), -1)), IS(2 * x), 2, -1, 1, true}}};
#undef IS

inline interval call(const std::string& name, const interval& x) { return functions.at(name)(x); }

/// Narrows x to the members whose image lies in z. Requires that z lies in f(x).
inline bool meet_preimage(const function& f, interval& x, interval z) {
  if (f.value == mpfi_sqrt) return meet(x, power(z, 2));
  if (f.value == mpfi_abs) return meet_either(x, z, -z);
  if (f.value == mpfi_tan) return (call("sin", x) - z * call("cos", x)).has_zero();
  return f.inverse.empty() || (functions.at(f.inverse).meet_domain(z) && meet(x, call(f.inverse, z)));
}

/// Requires that x has no negative member.
inline interval real_power(const interval& x, const interval& y) {
  return x.is_zero() ? x : call("exp", y * call("log", x));
}

}  // namespace checker

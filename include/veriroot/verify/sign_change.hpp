// Zeros of a function of one variable, proven by the intermediate value theorem.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <type_traits>
#include <veriroot/linalg/approximate.hpp>
#include <veriroot/verify/accuracy.hpp>
#include <veriroot/verify/interval_system.hpp>

namespace veriroot {

namespace detail {

/// The sign of f(x), -1, 0 or 1, if it can be proven. A type that can raise its precision tries a few.
template <class T>
[[nodiscard]] std::optional<int> proven_sign(const interval_system<T>& f, const T& x, std::int64_t bits) {
  constexpr int largest_factor = 16;  // Next to a zero of multiplicity m, the sign takes m times the bits of x.
  for (int factor = 1; factor <= largest_factor; factor *= 2) {
    const precision_scope<T> scope(as_precision(factor * bits));
    const interval<T> y = f.values(box<T>(1, interval<T>(x))).value[0];
    if (y.is_empty()) break;
    if (is_zero(y)) return 0;
    if (disjoint(y, interval<T>::at_most(T(0)))) return 1;
    if (disjoint(y, interval<T>::at_least(T(0)))) return -1;
    if (!has_variable_precision<T>()) break;
  }
  return std::nullopt;
}

/// An interval at whose ends a continuous f has proven and opposite signs, or a point at which it is 0.
template <class T>
class bracket {
 public:
  bracket(const interval_system<T>& f, const interval<T>& x) : f_(&f), ends_(x) {}

  [[nodiscard]] const interval<T>& ends() const { return ends_; }

  [[nodiscard]] proof_failure establish() {
    if (!ends_.is_bounded()) throw std::invalid_argument("veriroot: a sign change needs a bounded interval");
    if (ends_.is_empty()) return proof_failure::no_zero;
    const regularity level = f_->values(box<T>(1, ends_)).level;
    if (level < regularity::continuous) return irregularity(level);
    const std::optional<int> lower = proven_sign(*f_, ends_.lower(), base_bits_);
    const std::optional<int> upper = proven_sign(*f_, ends_.upper(), base_bits_);
    if (lower == 0 || upper == 0) {
      ends_ = interval<T>(lower == 0 ? ends_.lower() : ends_.upper());
    } else if (!lower || !upper || lower == upper) {
      return proof_failure::no_sign_change;
    }
    lower_sign_ = lower.value_or(0);
    return proof_failure::none;
  }

  /// Bisects down to the radius. Where signs are in doubt it closes in on that stretch from both sides.
  void narrow(const T& target) {
    constexpr int gap_share = 64;  // Gaps below this share of the target could add little to the result.
    interval<T> doubtful = interval<T>::empty();
    while (radius(ends_) > target) {
      const std::int64_t bits = base_bits_ + std::max<std::int64_t>(0, binary_order(mag(ends_)) - binary_order(target));
      const precision_scope<T> scope(as_precision(bits));
      if (!interior(doubtful, ends_)) doubtful = interval<T>::empty();
      std::optional<T> x;
      for (const interval<T>& gap : {doubtful.is_empty() ? ends_ : interval<T>(ends_.lower(), doubtful.lower()),
                                     doubtful.is_empty() ? ends_ : interval<T>(doubtful.upper(), ends_.upper())}) {
        if (!x && interior(interval<T>(mid(gap)), gap) && times(T(gap_share), radius(gap)) > target) x = mid(gap);
      }
      if (!x) return;
      const std::optional<int> side = proven_sign(*f_, *x, bits);
      if (!side) {
        doubtful = hull(doubtful, interval<T>(*x));
      } else if (*side == 0) {
        ends_ = interval<T>(*x);
      } else {
        ends_ = *side == lower_sign_ ? interval<T>(*x, ends_.upper()) : interval<T>(ends_.lower(), *x);
      }
    }
  }

 private:
  const interval_system<T>* f_;
  interval<T> ends_;
  std::int64_t base_bits_ = working_precision<T>();
  int lower_sign_ = 0;
};

}  // namespace detail

/// Proves that f has at least one zero in the bounded interval x: f is continuous there, and has opposite signs at the
/// ends. The value is x, or an end at which f is exactly 0.
template <class F, interval_number T>
[[nodiscard]] proof<interval<T>> sign_change(const F& f, const interval<T>& x) {
  const detail::exact_copies<T> exact;
  const auto on_list = detail::on_first_entry(f);
  const detail::interval_system<T> system(on_list, 1);
  detail::bracket<T> found(system, x);
  if (const proof_failure failure = found.establish(); failure != proof_failure::none) return failure;
  return found.ends();
}

/// Narrows a sign change to an interval of at most the given radius that holds a zero, of any odd multiplicity.
/// If rounding hides the signs before that, it gives `radius_not_reached` and the narrowest interval found.
template <class F, interval_number T>
[[nodiscard]] proof<interval<T>> verified_bisection(const F& f, const interval<T>& x,
                                                    const std::type_identity_t<T>& radius) {
  const detail::exact_copies<T> exact;
  const auto on_list = detail::on_first_entry(f);
  const detail::interval_system<T> system(on_list, 1);
  const T target = detail::attainable_radius<T>(radius, detail::is_proper(x) ? mag(x) : T(1));
  detail::bracket<T> found(system, x);
  if (const proof_failure failure = found.establish(); failure != proof_failure::none) return failure;
  found.narrow(target);
  const bool reached = veriroot::radius(found.ends()) <= radius;
  return {found.ends(), reached ? proof_failure::none : proof_failure::radius_not_reached};
}

}  // namespace veriroot

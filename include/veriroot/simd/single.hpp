// The interface of `lanes`, one lane wide, over any number type.
#pragma once

#include <cstddef>
#include <type_traits>
#include <utility>
#include <veriroot/interval.hpp>
#include <veriroot/interval/points.hpp>
#include <veriroot/simd/scale.hpp>

namespace veriroot::detail {

template <interval_number T>
struct single_point {
  T value{0};

  single_point() = default;
  single_point(const T& x) : value(x) {}  // NOLINT(*-explicit-*)
  void set(std::size_t /*lane*/, const T& x) { value = x; }
  [[nodiscard]] single_point tamed() const { return is_finite_number(value) ? value : T(0); }
};

template <interval_number T>
struct single {
  using number = T;
  using point = single_point<T>;
  static constexpr std::size_t width = 1;
  static constexpr unsigned all = 1;

  interval<T> value;

  template <class Kernel>
  static auto run(const Kernel& kernel) {
    return kernel();
  }

  single() = default;
  explicit single(interval<T> x) : value(std::move(x)) {}

  [[nodiscard]] unsigned occupied() const { return value.is_empty() ? 0 : 1; }
  [[nodiscard]] const interval<T>& get(std::size_t /*lane*/) const { return value; }
  void set(std::size_t /*lane*/, const interval<T>& x) { value = x; }
  [[nodiscard]] static single between(const T* cuts) { return single(unchecked_interval(cuts[0], cuts[1])); }
  [[nodiscard]] single only(unsigned /*live*/) const { return *this; }
  [[nodiscard]] single cleared(std::size_t /*lane*/) const { return {}; }
  void widen(const single& other) { value = hull(value, other.value); }
  [[nodiscard]] single joined() const { return *this; }

  [[nodiscard]] unsigned narrower_than(const single& outer) const { return value == outer.value ? 0 : 1; }
  void narrow(const single& other) { value = intersect(value, other.value); }

  friend single operator+(const single& a, const single& b) { return single(shorten(a.value + b.value)); }
  friend single operator-(const single& a, const single& b) { return single(shorten(a.value - b.value)); }
  friend single operator*(const single& a, const single& b) { return single(shorten(a.value * b.value)); }
  friend single operator*(const point& factor, const single& a) { return single(interval<T>(factor.value)) * a; }

  [[nodiscard]] single times(const scale<T>& by) const { return stretched(by.least, by.greatest, by.negative); }
  void narrow_scaled(const single& target, const scale<T>& by) {
    narrow(target.stretched(by.inverse_least, by.inverse_greatest, by.negative));
  }

 private:
  [[nodiscard]] single stretched(const T& least, const T& greatest, bool negative) const {
    const interval<T> product = least == T(1) && greatest == T(1) ? value : value * unchecked_interval(least, greatest);
    return single(shorten(negative ? -product : product));
  }
};

}  // namespace veriroot::detail

// Enclosures of the range of f by expansion about the centre of a box.
#pragma once

#include <cstddef>
#include <vector>
#include <veriroot/autodiff/derivatives.hpp>
#include <veriroot/linalg/enclosures.hpp>

namespace veriroot {

namespace detail {

/// The gradient of y times the offset.
template <class T>
[[nodiscard]] interval<T> linear_term(const autodiff<interval<T>>& y, const box<T>& offset) {
  interval<T> total;
  for (const auto& entry : autodiff_access::derivatives(y)) total += entry.value * offset[entry.index];
  return total;
}

/// Half the Hessian of y times the offset twice. It is symmetric, so the lower triangle is enough.
template <class T>
[[nodiscard]] interval<T> quadratic_term(const autodiff<autodiff<interval<T>>>& y, const box<T>& offset) {
  interval<T> total;
  for (const auto& row : autodiff_access::derivatives(y)) {
    for (const auto& entry : autodiff_access::derivatives(row.value)) {
      if (entry.index == row.index) total += entry.value * sqr(offset[row.index]) / 2;
      if (entry.index < row.index) total += entry.value * (offset[row.index] * offset[entry.index]);
    }
  }
  return total;
}

}  // namespace detail

/// f(c) + f'(X) (X - c) with c = mid(X): one interval for each value of f, which holds its range over the box.
/// A value that is not proven smooth on all of the box gets its plain interval evaluation instead.
template <class F, interval_number T>
[[nodiscard]] box<T> mean_value_form(const F& f, const box<T>& x) {
  const detail::exact_copies<T> exact;
  const auto on_box = detail::values_of(f, detail::variables_at(x));
  if (x.is_empty()) return box<T>(on_box.size(), interval<T>::empty());
  const box<T> c = detail::point_box(mid(x));
  const box<T> offset = detail::difference(x, c);
  const auto at_centre = detail::values_of(f, std::vector<autodiff<interval<T>>>(c.begin(), c.end()));
  box<T> range(on_box.size());
  for (std::size_t i = 0; i < range.size(); ++i) {
    range[i] = on_box[i].value();
    if (on_box[i].is_smooth()) range[i] = at_centre[i].value() + detail::linear_term(on_box[i], offset);
  }
  return range;
}

/// f(c) + f'(c) (X - c) + f''(X) (X - c) (X - c) / 2, which holds the range by Taylor's theorem. Otherwise as above.
template <class F, interval_number T>
[[nodiscard]] box<T> second_order_form(const F& f, const box<T>& x) {
  const detail::exact_copies<T> exact;
  const auto on_box = detail::values_of(f, detail::variables_at(detail::variables_at(x)));
  if (x.is_empty()) return box<T>(on_box.size(), interval<T>::empty());
  const box<T> c = detail::point_box(mid(x));
  const box<T> offset = detail::difference(x, c);
  const auto at_centre = detail::values_of(f, detail::variables_at(c));
  box<T> range(on_box.size());
  for (std::size_t i = 0; i < range.size(); ++i) {
    range[i] = on_box[i].value().value();
    if (!on_box[i].is_smooth()) continue;
    range[i] =
        at_centre[i].value() + detail::linear_term(at_centre[i], offset) + detail::quadratic_term(on_box[i], offset);
  }
  return range;
}

}  // namespace veriroot

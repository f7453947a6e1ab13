// Sums, products and maximum norms of points, boxes and matrices, all exact or rounded outward.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>
#include <veriroot/linalg/abridged.hpp>
#include <veriroot/linalg/matrix.hpp>
#include <veriroot/number/interruption.hpp>

namespace veriroot::detail {

template <class T>
[[nodiscard]] T magnitude(const T& x) {
  return x < T(0) ? negated(x) : x;
}

template <class T>
[[nodiscard]] T largest_magnitude(const std::vector<T>& x) {
  T largest(0);
  for (const T& entry : x) {
    if (magnitude(entry) > largest) largest = magnitude(entry);
  }
  return largest;
}

template <class T>
[[nodiscard]] bool all_finite(const std::vector<T>& x) {
  return std::all_of(x.begin(), x.end(), [](const T& entry) { return is_finite_number(entry); });
}

template <class T>
[[nodiscard]] bool all_finite(const matrix<T>& a) {
  return std::all_of(a.data(), a.data() + a.rows() * a.cols(), [](const T& entry) { return is_finite_number(entry); });
}

/// Throws std::invalid_argument if the point has no coordinate, or one that is NaN or infinite.
template <class T>
void require_start(const std::vector<T>& point) {
  if (point.empty()) throw std::invalid_argument("veriroot: a point needs at least one coordinate");
  if (!all_finite(point)) throw std::invalid_argument("veriroot: a coordinate is NaN or infinite");
}

/// 2^k, or the least positive number if that is larger. Requires that it does not overflow.
template <class T>
[[nodiscard]] T power_of_two(std::int64_t k) {
  constexpr std::int64_t limit = std::numeric_limits<int>::max();
  return pow(interval<T>(2), static_cast<int>(std::clamp(k, -limit, limit))).upper();
}

template <class T>
[[nodiscard]] bool is_zero(const interval<T>& x) {
  return x == interval<T>();
}

/// [-r, r] for the largest magnitude r in x.
template <class T>
[[nodiscard]] interval<T> symmetric(const interval<T>& x) {
  return hull(-x, x);
}

template <class T>
[[nodiscard]] box<T> sum(const box<T>& a, const box<T>& b) {
  return side_by_side(a, b, [](const auto& x, const auto& y) { return x + y; });
}

template <class T>
[[nodiscard]] box<T> difference(const box<T>& a, const box<T>& b) {
  return side_by_side(a, b, [](const auto& x, const auto& y) { return x - y; });
}

/// A x, for a matrix of numbers or of intervals.
template <class Entry, class T>
[[nodiscard]] box<T> product(const matrix<Entry>& a, const box<T>& x) {
  box<T> result(a.rows());
  for (std::size_t i = 0; i < a.rows(); ++i) {
    heed_limits(a.cols());
    for (std::size_t j = 0; j < a.cols(); ++j) result[i] += interval<T>(a(i, j)) * x[j];
  }
  return result;
}

/// R A, at a cost in proportion to the entries of A that are not 0.
template <class T>
[[nodiscard]] matrix<interval<T>> product(const matrix<T>& r, const matrix<interval<T>>& a) {
  matrix<interval<T>> result(r.rows(), a.cols());
  std::vector<std::size_t> filled;
  for (std::size_t k = 0; k < a.rows(); ++k) {
    filled.clear();
    for (std::size_t j = 0; j < a.cols(); ++j) {
      if (!is_zero(a(k, j))) filled.push_back(j);
    }
    heed_limits(a.cols() + r.rows() * filled.size());
    for (std::size_t i = 0; i < r.rows(); ++i) {
      const interval<T> factor(r(i, k));
      for (const std::size_t j : filled) result(i, j) += factor * a(k, j);
    }
  }
  return result;
}

/// E - R A, where E is the identity.
template <class T>
[[nodiscard]] matrix<interval<T>> defect(const matrix<T>& r, const matrix<interval<T>>& a) {
  matrix<interval<T>> result = product(r, a);
  for (std::size_t i = 0; i < result.rows(); ++i) {
    for (std::size_t j = 0; j < result.cols(); ++j) result(i, j) = interval<T>(i == j ? 1 : 0) - result(i, j);
  }
  return result;
}

/// The box [-u, u].
template <class T>
[[nodiscard]] box<T> unit_ball(const std::vector<T>& u) {
  box<T> ball = point_box(u);
  for (auto& side : ball) side = symmetric(side);
  return ball;
}

/// The box c + radius [-u, u], rounded outward.
template <class T>
[[nodiscard]] box<T> ball_around(const std::vector<T>& c, const T& radius, const std::vector<T>& u) {
  box<T> ball = unit_ball(u);
  for (std::size_t i = 0; i < c.size(); ++i) ball[i] = interval<T>(c[i]) + interval<T>(radius) * ball[i];
  return ball;
}

/// An upper bound of max |x_i| / u_i over the box, for u > 0; nothing if it has none.
template <class T>
[[nodiscard]] std::optional<T> scaled_norm(const box<T>& x, const std::vector<T>& u) {
  T norm(0);
  for (std::size_t i = 0; i < x.size(); ++i) {
    const interval<T> ratio = x[i] / interval<T>(u[i]);
    if (!is_proper(ratio)) return std::nullopt;
    if (mag(ratio) > norm) norm = mag(ratio);
  }
  return norm;
}

/// An upper bound below 1 of the operator norm || |A| u ||_u, if there is one.
template <class T>
[[nodiscard]] std::optional<T> contraction_factor(const matrix<interval<T>>& a, const std::vector<T>& u) {
  std::optional<T> norm = scaled_norm(product(a, unit_ball(u)), u);
  return norm && *norm < T(1) ? norm : std::nullopt;
}

template <class T>
[[nodiscard]] T largest_over_sides(const box<T>& x, const auto& measure) {
  T largest(0);
  for (const auto& side : x) {
    T own = measure(side);
    if (own > largest) largest = std::move(own);
  }
  return largest;
}

/// The largest absolute value in a bounded box.
template <class T>
[[nodiscard]] T maximum_norm(const box<T>& x) {
  return largest_over_sides(x, [](const interval<T>& side) { return mag(side); });
}

template <class T>
[[nodiscard]] T largest_radius(const box<T>& x) {
  return largest_over_sides(x, [](const interval<T>& side) { return radius(side); });
}

/// A positive scale in proportion to the radii of a bounded box, with largest entry 1. A point side takes 1.
template <class T>
[[nodiscard]] std::vector<T> scale_of(const box<T>& x) {
  const T largest = largest_radius(x);
  std::vector<T> u(x.size(), T(1));
  for (std::size_t i = 0; i < x.size(); ++i) {
    const T own = radius(x[i]);
    if (own > T(0) && own < largest) u[i] = abridged(interval<T>(own) / interval<T>(largest)).upper();
  }
  return u;
}

/// The caller's scale, checked, or all ones if there is none.
template <class T>
[[nodiscard]] std::vector<T> checked_scale(const std::vector<T>& u, std::size_t size) {
  if (u.empty()) return std::vector<T>(size, T(1));
  require_same_size(u.size(), size, "the scale");
  for (const T& entry : u) {
    if (!(entry > T(0))) throw std::invalid_argument("veriroot: every entry of a scale must be positive");
  }
  return u;
}

}  // namespace veriroot::detail

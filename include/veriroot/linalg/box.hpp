// A box: one interval for each unknown.
#pragma once

#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <ostream>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>
#include <veriroot/interval.hpp>

namespace veriroot {

namespace detail {

/// Throws std::invalid_argument, naming `what`, unless the two sizes agree.
inline void require_same_size(std::size_t found, std::size_t expected, const char* what) {
  if (found != expected) {
    throw std::invalid_argument(std::string("veriroot: wrong dimension of ") + what + ": " + std::to_string(found) +
                                " where " + std::to_string(expected) + " is needed");
  }
}

/// One item of a box's braced list: an interval or a pair of ends, and never a lone number.
template <interval_number T>
struct box_side {
  box_side(interval<T> side) : value(std::move(side)) {}  // NOLINT(*-explicit-*)
  template <class Lower, class Upper>
  requires std::constructible_from < interval<T>,
  const Lower&, const Upper& > box_side(const Lower& lower, const Upper& upper) : value(lower, upper) {}
  template <class Number>
  requires(std::convertible_to<const Number&, interval<T>> && !std::same_as<Number, interval<T>>)
      box_side(const Number&)
  = delete;  // Each side of a box needs its own braces: box<double>{{-2, 2}}.

  interval<T> value;
};

}  // namespace detail

/// The Cartesian product of intervals. It is empty if any side is.
template <interval_number T>
class box {
 public:
  using value_type = interval<T>;
  using iterator = typename std::vector<interval<T>>::iterator;
  using const_iterator = typename std::vector<interval<T>>::const_iterator;

  box() = default;
  /// The origin, in `size` dimensions.
  explicit box(std::size_t size) : sides_(size) {}
  box(std::size_t size, const interval<T>& side) : sides_(size, side) {}
  template <class Lower, class Upper>
  requires(std::is_arithmetic_v<Lower>&& std::is_arithmetic_v<Upper>) box(Lower, Upper)
  = delete;  // Each side of a box needs its own braces: box<double>{{-2, 2}}.
  box(std::initializer_list<detail::box_side<T>> sides) {
    sides_.reserve(sides.size());
    for (const auto& side : sides) sides_.push_back(side.value);
  }
  box(std::vector<interval<T>> sides) : sides_(std::move(sides)) {}  // NOLINT(*-explicit-*)

  [[nodiscard]] std::size_t size() const { return sides_.size(); }
  [[nodiscard]] interval<T>& operator[](std::size_t i) { return sides_[i]; }
  [[nodiscard]] const interval<T>& operator[](std::size_t i) const { return sides_[i]; }
  [[nodiscard]] interval<T>* data() { return sides_.data(); }
  [[nodiscard]] const interval<T>* data() const { return sides_.data(); }
  [[nodiscard]] iterator begin() { return sides_.begin(); }
  [[nodiscard]] iterator end() { return sides_.end(); }
  [[nodiscard]] const_iterator begin() const { return sides_.begin(); }
  [[nodiscard]] const_iterator end() const { return sides_.end(); }

  [[nodiscard]] bool is_empty() const {
    for (const auto& side : sides_) {
      if (side.is_empty()) return true;
    }
    return false;
  }
  [[nodiscard]] bool is_bounded() const {
    for (const auto& side : sides_) {
      if (!side.is_bounded()) return is_empty();
    }
    return true;
  }

  /// Equality side by side.
  friend bool operator==(const box& a, const box& b) { return a.sides_ == b.sides_; }

 private:
  std::vector<interval<T>> sides_;
};

namespace detail {

template <class T, class Operation>
[[nodiscard]] box<T> side_by_side(const box<T>& a, const box<T>& b, Operation operation) {
  require_same_size(b.size(), a.size(), "the second box");
  box<T> result(a.size());
  for (std::size_t i = 0; i < a.size(); ++i) result[i] = operation(a[i], b[i]);
  return result;
}

template <class T, class Predicate>
[[nodiscard]] bool on_every_side(const box<T>& a, const box<T>& b, Predicate holds) {
  require_same_size(b.size(), a.size(), "the second box");
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (!holds(a[i], b[i])) return false;
  }
  return true;
}

/// The box that holds only `point`.
template <interval_number T>
[[nodiscard]] box<T> point_box(const std::vector<T>& point) {
  box<T> result(point.size());
  for (std::size_t i = 0; i < point.size(); ++i) result[i] = interval<T>(point[i]);
  return result;
}

}  // namespace detail

/// The smallest box that holds both.
template <interval_number T>
[[nodiscard]] box<T> hull(const box<T>& a, const box<T>& b) {
  detail::require_same_size(b.size(), a.size(), "the second box");
  if (a.is_empty()) return b;
  if (b.is_empty()) return a;
  return detail::side_by_side(a, b, [](const auto& x, const auto& y) { return hull(x, y); });
}

template <interval_number T>
[[nodiscard]] box<T> intersect(const box<T>& a, const box<T>& b) {
  return detail::side_by_side(a, b, [](const auto& x, const auto& y) { return intersect(x, y); });
}

/// Whether every point of a lies in b.
template <interval_number T>
[[nodiscard]] bool subset(const box<T>& a, const box<T>& b) {
  return detail::on_every_side(a, b, [](const auto& x, const auto& y) { return subset(x, y); }) || a.is_empty();
}

/// Whether every point of a lies in the interior of b.
template <interval_number T>
[[nodiscard]] bool interior(const box<T>& a, const box<T>& b) {
  return detail::on_every_side(a, b, [](const auto& x, const auto& y) { return interior(x, y); }) || a.is_empty();
}

/// Whether a and b share no point.
template <interval_number T>
[[nodiscard]] bool disjoint(const box<T>& a, const box<T>& b) {
  return !detail::on_every_side(a, b, [](const auto& x, const auto& y) { return !disjoint(x, y); });
}

/// A finite point of x, at or next to its centre. Requires that x is not empty.
template <interval_number T>
[[nodiscard]] std::vector<T> mid(const box<T>& x) {
  const detail::exact_copies<T> exact;
  std::vector<T> centre;
  centre.reserve(x.size());
  for (const auto& side : x) centre.push_back(mid(side));
  return centre;
}

template <interval_number T>
[[nodiscard]] bool contains(const box<T>& x, const std::vector<T>& point) {
  detail::require_same_size(point.size(), x.size(), "the point");
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (!contains(x[i], point[i])) return false;
  }
  return true;
}

/// A box over To that holds x.
template <interval_number To, interval_number From>
[[nodiscard]] box<To> box_cast(const box<From>& x) {
  box<To> result(x.size());
  for (std::size_t i = 0; i < x.size(); ++i) result[i] = interval_cast<To>(x[i]);
  return result;
}

namespace detail {

/// Throws `std::out_of_range` if there is no box.
template <interval_number T>
[[nodiscard]] box<T> hull_of(const std::vector<box<T>>& boxes) {
  box<T> all = boxes.at(0);
  for (const box<T>& each : boxes) all = hull(all, each);
  return all;
}

}  // namespace detail

/// Writes ([a, b], [c, d], ...), rounded outward.
template <interval_number T>
std::ostream& operator<<(std::ostream& out, const box<T>& x) {
  out << '(';
  for (std::size_t i = 0; i < x.size(); ++i) out << (i == 0 ? "" : ", ") << x[i];
  return out << ')';
}

}  // namespace veriroot

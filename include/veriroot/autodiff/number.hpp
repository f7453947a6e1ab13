// autodiff<T>: a value with its gradient, and the four operations on it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <stdexcept>
#include <utility>
#include <veriroot/autodiff/operand.hpp>
#include <veriroot/autodiff/partials.hpp>
#include <veriroot/autodiff/regularity.hpp>

namespace veriroot {

namespace detail {

/// Whether autodiff<T> computes with intervals, and so tracks regularity.
template <class T>
concept over_intervals = operand::is_enclosure<operand::innermost_t<T>>;

/// The way in to an autodiff for the derivative rules and the proofs.
struct autodiff_access {
  template <class T>
  [[nodiscard]] static autodiff<T> make(T value, partials<T> derivatives, regularity level) {
    return autodiff<T>(std::move(value), std::move(derivatives), level);
  }
  template <class T>
  [[nodiscard]] static const partials<T>& derivatives(const autodiff<T>& x) {
    return x.derivatives_;
  }
  template <class T>
  [[nodiscard]] static regularity level(const autodiff<T>& x) {
    return x.level_;
  }
};

/// The regularity that `rule` finds for the intervals inside `values`. Other types track none.
template <class Rule, class T, class... Rest>
[[nodiscard]] regularity regularity_on([[maybe_unused]] Rule rule, [[maybe_unused]] const T& value,
                                       [[maybe_unused]] const Rest&... values) {
  if constexpr (over_intervals<T>) {
    return rule(operand::innermost_value(value), operand::innermost_value(values)...);
  } else {
    return regularity::smooth;
  }
}

}  // namespace detail

/// A value and its partial derivatives, by forward automatic differentiation.
/// T is a number, an interval, or another autodiff for higher derivatives. Over intervals the value encloses the range
/// over the variables' box, and so do the derivatives if is_smooth().
template <class T>
class autodiff {
 public:
  using value_type = T;

  autodiff() : value_(0) {}
  /// A constant. Where T is a plain number, an interval or an exact constant is replaced by its midpoint.
  template <detail::operand::mixes_with<T> S>
  autodiff(const S& value)  // NOLINT(*-explicit-*)
      : autodiff(detail::operand::lift<T>(value), {}, detail::regularity::smooth) {}

  /// Variable number `index` of `count`, at `value`.
  [[nodiscard]] static autodiff variable(const T& value, std::size_t index, std::size_t count) {
    if (index >= count) throw std::invalid_argument("veriroot: a variable's index must be less than their count");
    return autodiff(value, {{index, T(1)}}, detail::regularity::smooth);
  }

  [[nodiscard]] const T& value() const { return value_; }
  /// The partial derivative by variable number `index`.
  [[nodiscard]] T derivative(std::size_t index) const {
    const auto* found = std::partition_point(derivatives_.begin(), derivatives_.end(),
                                             [index](const detail::partial<T>& entry) { return entry.index < index; });
    return found != derivatives_.end() && found->index == index ? found->value : T(0);
  }

  /// Whether every operation so far is proven to be defined on all of its arguments.
  [[nodiscard]] bool is_defined() const requires detail::over_intervals<T> {
    return level_ >= detail::regularity::defined;
  }
  /// Whether every operation so far is proven to be defined and continuous on all of its arguments.
  [[nodiscard]] bool is_continuous() const requires detail::over_intervals<T> {
    return level_ >= detail::regularity::continuous;
  }
  /// Whether every operation so far is proven to have derivatives of every order on all of its arguments.
  [[nodiscard]] bool is_smooth() const requires detail::over_intervals<T> {
    return level_ == detail::regularity::smooth;
  }

  friend autodiff operator+(const autodiff& a) { return a; }
  friend autodiff operator-(const autodiff& a) {
    return {-a.value_, detail::transform_partials(a.derivatives_, negated), a.level_};
  }
  friend autodiff operator+(const autodiff& a, const autodiff& b) {
    const auto both = [](const T& da, const T& db) -> T { return da + db; };
    return {a.value_ + b.value_, detail::merge_partials(a.derivatives_, b.derivatives_, kept, kept, both),
            detail::weakest(a.level_, b.level_)};
  }
  friend autodiff operator-(const autodiff& a, const autodiff& b) {
    const auto both = [](const T& da, const T& db) -> T { return da - db; };
    return {a.value_ - b.value_, detail::merge_partials(a.derivatives_, b.derivatives_, kept, negated, both),
            detail::weakest(a.level_, b.level_)};
  }
  friend autodiff operator*(const autodiff& a, const autodiff& b) {
    const auto only_a = [&](const T& da) -> T { return da * b.value_; };
    const auto only_b = [&](const T& db) -> T { return a.value_ * db; };
    const auto both = [&](const T& da, const T& db) -> T { return only_a(da) + only_b(db); };
    return {a.value_ * b.value_, detail::merge_partials(a.derivatives_, b.derivatives_, only_a, only_b, both),
            detail::weakest(a.level_, b.level_)};
  }
  friend autodiff operator/(const autodiff& a, const autodiff& b) {
    const T quotient = a.value_ / b.value_;
    const auto only_a = [&](const T& da) -> T { return da / b.value_; };
    const auto only_b = [&](const T& db) -> T { return -(quotient * db) / b.value_; };
    const auto both = [&](const T& da, const T& db) -> T { return (da - quotient * db) / b.value_; };
    const auto rule = [](const auto& x) { return detail::regularity_of::off_zero(x, detail::regularity::unknown); };
    return {quotient, detail::merge_partials(a.derivatives_, b.derivatives_, only_a, only_b, both),
            detail::weakest(detail::weakest(a.level_, b.level_), detail::regularity_on(rule, b.value_))};
  }

  autodiff& operator+=(const autodiff& b) { return precedes(b) ? append(b) : *this = *this + b; }
  autodiff& operator-=(const autodiff& b) { return precedes(b) ? append(-b) : *this = *this - b; }
  autodiff& operator*=(const autodiff& b) { return *this = *this * b; }
  autodiff& operator/=(const autodiff& b) { return *this = *this / b; }

 private:
  friend struct detail::autodiff_access;

  autodiff(T value, detail::partials<T> derivatives, detail::regularity level)
      : value_(std::move(value)), derivatives_(std::move(derivatives)), level_(level) {
    if constexpr (detail::over_intervals<T>) {
      if (detail::operand::innermost_value(value_).is_empty()) level_ = detail::regularity::unknown;
    }
  }

  static T kept(const T& derivative) { return derivative; }
  static T negated(const T& derivative) { return -derivative; }

  // A sum that takes the variables in order grows in place, and so costs linear time.
  [[nodiscard]] bool precedes(const autodiff& b) const {
    return derivatives_.empty() || b.derivatives_.empty() || derivatives_.back().index < b.derivatives_.front().index;
  }
  autodiff& append(const autodiff& b) {
    value_ = value_ + b.value_;
    for (const auto& entry : b.derivatives_) derivatives_.push_back(entry);
    level_ = detail::weakest(level_, b.level_);
    return *this;
  }

  T value_;
  detail::partials<T> derivatives_;
  detail::regularity level_ = detail::regularity::smooth;
};

namespace detail {

/// The autodiff type in which an operation on an A and a B takes place, if there is one.
template <class A, class B>
struct common_autodiff {};
template <class A, class B>
requires(operand::is_autodiff<A> &&
         (std::same_as<A, B> || operand::mixes_with<B, typename A::value_type>)) struct common_autodiff<A, B> {
  using type = A;
};
template <class A, class B>
requires(operand::is_autodiff<B>&& operand::mixes_with<A, typename B::value_type>) struct common_autodiff<A, B> {
  using type = B;
};
template <class A, class B>
using common_autodiff_t = typename common_autodiff<A, B>::type;

template <class A, class B>
concept has_common_autodiff = requires {
  typename common_autodiff<A, B>::type;
};

/// An autodiff and a constant for it, in either order.
template <class A, class B>
concept autodiff_and_constant = !std::same_as<A, B> && has_common_autodiff<A, B>;

}  // namespace detail
}  // namespace veriroot

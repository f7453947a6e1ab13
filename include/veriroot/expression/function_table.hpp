// The functions that are given by rules, under the numbers by which graphs name them.
#pragma once

#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <utility>
#include <veriroot/autodiff/rules.hpp>
#include <veriroot/simd/rounding.hpp>

namespace veriroot::detail {

class expression;

struct function_entry {
  std::string_view name;
  carried_rules<double> coarse;
  carried_rules<dyadic> fine;
  expression (*derivative)(const expression& x, const expression& p) = nullptr;
  expression (*equivalent)(const expression& x) = nullptr;  ///< If set, equal wherever the function is defined.
  bool is_step = false;                                     ///< It is constant between multiples of 1/2.

  template <interval_number T>
  [[nodiscard]] const carried_rules<carrier_t<T>>& over() const {
    if constexpr (std::same_as<carrier_t<T>, double>) {
      return coarse;
    } else {
      return fine;
    }
  }
};

/// Each type of rules is entered once, when it is first recorded. So its number may differ between runs.
class function_id {
 public:
  explicit function_id(int number) : number_(number) {}

  /// The entry must live for ever.
  [[nodiscard]] static function_id enter(const function_entry& entry) {
    const std::size_t place = count++;
    if (place >= entries.size()) throw std::length_error("veriroot: a program may have at most 4096 custom functions");
    entries[place] = &entry;
    return function_id(static_cast<int>(place));
  }

  [[nodiscard]] int number() const { return number_; }
  [[nodiscard]] const function_entry* operator->() const { return entries[static_cast<std::size_t>(number_)]; }

 private:
  static inline std::array<const function_entry*, 4096> entries{};
  static inline std::atomic<std::size_t> count{0};
  int number_;
};

/// Runs a rule as user code.
template <interval_number T, class Rule, class... X>
[[nodiscard, gnu::noinline]] auto by_rule(Rule rule, const interval<T>& x, const X&... rest) {
  constexpr std::size_t unknown_cost = 1 << 8;
  heed_limits(operation_cost<T> * unknown_cost + std::exchange(work_of_rules, 0));
  decltype(on_carrier(rule, x, rest...)) result{};
  as_the_caller_rounds([&] { result = on_carrier(rule, x, rest...); });
  return result;
}

/// The value at x, for the parameter p. The types that are not intervals have overloads of their own.
template <interval_number T>
[[nodiscard]] interval<T> call(function_id function, const interval<T>& x, const interval<T>& p) {
  return by_rule(function->over<T>().enclosure, x, p);
}

}  // namespace veriroot::detail

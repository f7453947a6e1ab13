// How the library calls a user's function.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace veriroot::detail {

[[noreturn, gnu::cold]] inline void reject_index(std::size_t i, std::size_t size) {
  throw std::invalid_argument("veriroot: wrong dimension: f reads x[" + std::to_string(i) + "], but there are only " +
                              std::to_string(size) + " unknowns");
}

/// A vector that checks its indices, since a point that is too short for f would otherwise go unnoticed.
template <class V>
class argument_list : public std::vector<V> {
 public:
  using std::vector<V>::vector;
  explicit argument_list(std::vector<V> entries) : std::vector<V>(std::move(entries)) {}

  [[nodiscard]] const V& operator[](std::size_t i) const { return this->data()[checked(i)]; }
  [[nodiscard]] V& operator[](std::size_t i) { return this->data()[checked(i)]; }

 private:
  [[nodiscard]] std::size_t checked(std::size_t i) const {
    if (i >= this->size()) reject_index(i, this->size());
    return i;
  }
};

template <class Result>
concept list_of_values = requires(const Result& result) {
  result.size();
  result[0];
};

template <class Result>
concept unevaluated_matrix = !std::is_same_v<Result, typename Result::PlainObject>;

/// f(x), or one short error if f does not take such an x.
template <class F, class X>
[[nodiscard]] auto call_generic(const F& f, const X& x) {
  if constexpr (requires { f(x); }) {
    return f(x);
  } else {
    static_assert(sizeof(F*) == 0,
                  "veriroot: f must be generic and const, as in [](const auto& x) { return ...; }. "
                  "If it is, the cause is the error before this one.");
    return 0;
  }
}

/// The values of f as a vector, whether f returns an array, a vector or one value.
template <class F, class V>
[[nodiscard]] std::vector<V> values_of(const F& f, std::vector<V> x) {
  const argument_list<V> arguments(std::move(x));
  auto result = call_generic(f, arguments);
  static_assert(
      !unevaluated_matrix<decltype(result)>,
      "veriroot: f returns an Eigen expression, which may refer to f's local variables. Return (...).eval().");
  if constexpr (std::is_same_v<decltype(result), std::vector<V>>) {
    return result;
  } else if constexpr (list_of_values<decltype(result)>) {
    std::vector<V> values;
    values.reserve(result.size());
    for (decltype(result.size()) i = 0; i < result.size(); ++i) values.emplace_back(std::move(result[i]));
    return values;
  } else {
    return std::vector<V>(1, V(std::move(result)));
  }
}

/// A function of one variable, as a function of a list that holds it.
template <class F>
[[nodiscard]] auto on_first_entry(const F& f) {
  return [&f](const auto& x) { return call_generic(f, x[0]); };
}

}  // namespace veriroot::detail

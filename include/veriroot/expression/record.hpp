// Calls a user's function once, to turn it into nodes.
#pragma once

#include <concepts>
#include <cstddef>
#include <stdexcept>
#include <string>
#include <vector>
#include <veriroot/expression/expression.hpp>

namespace veriroot::detail {

/// The argument of a user's function. A read past its end is the commonest way to get a dimension wrong.
template <class V>
class unknowns : public std::vector<V> {
 public:
  using std::vector<V>::vector;

  [[nodiscard]] const V& operator[](std::size_t i) const { return this->data()[checked(i)]; }
  [[nodiscard]] V& operator[](std::size_t i) { return this->data()[checked(i)]; }

 private:
  [[nodiscard]] std::size_t checked(std::size_t i) const {
    if (i >= this->size()) reject(i, this->size());
    return i;
  }
  [[noreturn, gnu::cold]] static void reject(std::size_t i, std::size_t size) {
    throw std::invalid_argument("veriroot: wrong dimension: f reads x[" + std::to_string(i) + "], but there are only " +
                                std::to_string(size) + " unknowns");
  }
};

/// f's values as a list of V. A lone value counts as a list of one.
template <class F, class V>
[[nodiscard]] std::vector<V> call_on(const F& f, const unknowns<V>& x) {
  const auto values = f(x);
  if constexpr (requires { values.size(); }) {
    std::vector<V> list;
    list.reserve(static_cast<std::size_t>(values.size()));
    for (const auto& value : values) list.emplace_back(value);
    return list;
  } else {
    return std::vector<V>(1, V(values));
  }
}

template <class F>
concept recordable = std::invocable < const F&,
        const unknowns<expression>
& > ;

/// The nodes of f's values, for `count` variables.
template <recordable F>
[[nodiscard]] std::vector<node_id> record(graph& nodes, const F& f, std::size_t count) {
  const recording scope(nodes);
  unknowns<expression> x(count);
  for (std::size_t i = 0; i < count; ++i) x[i] = expression::of(nodes.variable(i));
  std::vector<node_id> roots;
  for (const expression& value : call_on(f, x)) roots.push_back(value.id());
  return roots;
}

}  // namespace veriroot::detail

// The partial derivatives that a number carries. Only those of variables that it depends on are stored.
#pragma once

#include <cstddef>
#include <veriroot/linalg/buffer.hpp>
#include <veriroot/number/interruption.hpp>

namespace veriroot::detail {

template <class T>
struct partial {
  std::size_t index;
  T value;
};

/// Sorted by index. An absent derivative is exactly 0, so sparse systems stay cheap and 0 never meets an infinity.
template <class T>
using partials = buffer<partial<T>>;

/// Applies `rule` to each derivative.
template <class T, class Rule>
[[nodiscard]] partials<T> transform_partials(const partials<T>& a, Rule rule) {
  heed_limits(a.size());
  partials<T> result;
  result.reserve(a.size());
  for (const auto& entry : a) result.push_back({entry.index, rule(entry.value)});
  return result;
}

/// For each variable, applies the rule that fits whether a, b or both depend on it.
template <class T, class OnlyA, class OnlyB, class Both>
[[nodiscard]] partials<T> merge_partials(const partials<T>& a, const partials<T>& b, OnlyA only_a, OnlyB only_b,
                                         Both both) {
  heed_limits(a.size() + b.size());
  partials<T> result;
  result.reserve(a.size() + b.size());
  auto i = a.begin();
  auto j = b.begin();
  while (i != a.end() || j != b.end()) {
    if (j == b.end() || (i != a.end() && i->index < j->index)) {
      result.push_back({i->index, only_a(i->value)});
      ++i;
    } else if (i == a.end() || j->index < i->index) {
      result.push_back({j->index, only_b(j->value)});
      ++j;
    } else {
      result.push_back({i->index, both(i->value, j->value)});
      ++i;
      ++j;
    }
  }
  return result;
}

}  // namespace veriroot::detail

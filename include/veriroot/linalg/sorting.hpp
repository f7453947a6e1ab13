// One sorting routine for every order that is not hot, so that it is compiled once.
#pragma once

#include <algorithm>
#include <cstddef>
#include <veriroot/linalg/buffer.hpp>

namespace veriroot::detail {

/// A merge sort, which needs no more of `precedes` than that it is a function.
[[gnu::noinline]] inline buffer<std::size_t> sorted_indices(std::size_t count, const void* closure,
                                                            bool (*precedes)(const void*, std::size_t, std::size_t)) {
  buffer<std::size_t> order(count);
  for (std::size_t k = 0; k < count; ++k) order[k] = k;
  for (std::size_t run = 1; run < count; run *= 2) {
    const buffer<std::size_t> from = order;
    for (std::size_t start = 0; start < count; start += 2 * run) {
      const std::size_t middle = std::min(count, start + run);
      const std::size_t end = std::min(count, middle + run);
      for (std::size_t k = start, left = start, right = middle; k < end; ++k) {
        const bool takes_right = left == middle || (right < end && precedes(closure, from[right], from[left]));
        order[k] = from[takes_right ? right++ : left++];
      }
    }
  }
  return order;
}

/// The numbers below `count`, in the order of `precedes(i, j)`.
template <class Order>
[[nodiscard]] buffer<std::size_t> sorted_indices(std::size_t count, const Order& precedes) {
  return sorted_indices(count, &precedes, [](const void* closure, std::size_t i, std::size_t j) -> bool {
    return (*static_cast<const Order*>(closure))(i, j);
  });
}

}  // namespace veriroot::detail

// The 32-bit numbers that name nodes, slots and entries.
#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <vector>

namespace veriroot::detail {

using index_list = std::vector<std::uint32_t>;
inline constexpr std::uint32_t no_index = UINT32_MAX;

/// A count as an index, which also fits an int. Every list is numbered through this, so no two items share a number.
[[nodiscard]] inline std::uint32_t to_index(std::size_t count) {
  if (count >= INT32_MAX) throw std::length_error("veriroot: the problem has over 2^31 parts of one kind");
  return static_cast<std::uint32_t>(count);
}

}  // namespace veriroot::detail

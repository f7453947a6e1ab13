// The largest input that the readers take. docs/models.md lists these.
#pragma once

#include <cstddef>
#include <cstdint>

namespace veriroot::detail::reader {

// The largest public benchmark has 1.4 MB.
inline constexpr std::size_t most_bytes = std::size_t{32} << 20;
// Of brackets, signs and loops together. It keeps the recursion within a thread's usual stack.
inline constexpr int deepest_nesting = 400;
// Of the tree, which has up to five levels for each bracket, and grows where one function calls another.
inline constexpr int deepest_tree = 5 * deepest_nesting + 10;
// Operations, once loops, functions and vectors are written out. A dense system of 1,000 unknowns needs about 8
// million.
inline constexpr std::int64_t most_steps = 20'000'000;
inline constexpr std::int64_t most_variables = 1'000'000;
// Exact arithmetic holds every digit of a number, so these three bound its cost.
inline constexpr std::size_t most_digits = 10'000;
inline constexpr std::int64_t largest_decimal_exponent = 10'000;
inline constexpr std::int64_t largest_power = 1'000'000;
inline constexpr std::size_t most_warnings = 20;

}  // namespace veriroot::detail::reader

// The program under mpirun. These are defined by with_mpi.cpp, or else by without_mpi.cpp.
#pragma once

#include <span>
#include <string>

namespace veriroot {
class model;
namespace detail {
class search_extension;
}
}  // namespace veriroot

namespace veriroot::program {

using command_line = std::span<const std::string>;

/// Runs `whole_program` on the first rank, and returns its status. The others only help with its searches.
[[nodiscard]] int on_first_rank(command_line words, int (*whole_program)(command_line));

/// What makes a search of this model use the other ranks, or null if there are none.
[[nodiscard]] detail::search_extension* other_ranks(const model& system);

}  // namespace veriroot::program

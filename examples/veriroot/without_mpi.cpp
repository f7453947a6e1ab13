// The program as one process.
#include "ranks.hpp"

namespace veriroot::program {

int on_first_rank(command_line words, int (*whole_program)(command_line)) { return whole_program(words); }

detail::search_extension* other_ranks(const model&) { return nullptr; }

}  // namespace veriroot::program

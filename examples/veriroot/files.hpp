// Checks the files that the command line names, before any work is done.
#pragma once

#include "arguments.hpp"

namespace veriroot::program {

/// Throws `usage_error` if one file has two roles that must differ, however its names are spelled.
void require_distinct_files(const arguments& given);

/// Throws if the result or the picture could not be written. A long search must not end in that.
void require_usable_outputs(const arguments& given);

}  // namespace veriroot::program

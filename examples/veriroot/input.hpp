// The model that the command line names or spells out.
#pragma once

#include <veriroot/io/model.hpp>

#include "arguments.hpp"

namespace veriroot::program {

[[nodiscard]] model load_model(const arguments& given);

}  // namespace veriroot::program

// What a run leaves for the twin that may take it over. See to_twin.cpp.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace veriroot::program {

/// If it is set, the model's text is in the open file that has this number.
inline constexpr const char* model_descriptor = "VERIROOT_MODEL_DESCRIPTOR";

struct run_so_far {
  std::function<std::vector<std::string>()> words;  ///< The command line for the rest of the run.
  const std::string* piped_model = nullptr;         ///< While a text is parsed that cannot be read again.
};

inline run_so_far this_run;

}  // namespace veriroot::program

// The model that the command line names or spells out.
#pragma once

#include <functional>
#include <string>
#include <variant>
#include <vector>
#include <veriroot/model/model.hpp>

#include "arguments.hpp"

namespace veriroot::program {

/// What is known of a model whose reading was stopped.
struct partial_model {
  std::vector<std::string> variables;  ///< Those declared so far, which may be none.
};

[[nodiscard]] model load_model(const arguments& given);

/// Gives up soon after `must_stop` comes to hold.
[[nodiscard]] std::variant<model, partial_model> load_model(const arguments& given,
                                                            const std::function<bool()>& must_stop);

}  // namespace veriroot::program

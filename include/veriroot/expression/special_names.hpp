// How a model reaches the special functions, which only some programs have.
#pragma once

#include <string_view>
#include <veriroot/expression/expression.hpp>

namespace veriroot::detail {

/// Records the special function that has this name in models. It is null unless the program includes
/// <veriroot/special.hpp>. `order` is 0 for a function that takes none.
inline expression (*special_by_name)(std::string_view name, const expression& x, const expression& order) = nullptr;

}  // namespace veriroot::detail

// `stationary` is `solve` on the gradient of the objective, with each root classified.
#pragma once

#include <veriroot/io/report.hpp>
#include <veriroot/model/model.hpp>

#include "monitor.hpp"

namespace veriroot::program {

/// The model whose equations are the gradient of the objective, as that was written. Throws `usage_error`.
[[nodiscard]] model gradient_model(const model& system);

/// A result of that model, with the kind of each root and the objective's value there.
[[nodiscard]] detail::report classified(const model& gradient, detail::report found, const monitor& watch);

}  // namespace veriroot::program

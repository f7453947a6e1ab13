// The kernels of the built-in types.
#pragma once

#include <veriroot/interval/kernel.hpp>

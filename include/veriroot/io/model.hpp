// Forwarding header, for programs that name this path.
#pragma once

#include <veriroot/model/model.hpp>
#include <veriroot/search/solve.hpp>

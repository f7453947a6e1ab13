// Forwarding header, for programs that name this path.
#pragma once

#include <veriroot/minimum/search.hpp>

// Forwarding header, for programs that name this path.
#pragma once

#include <veriroot/model/source.hpp>

// Forwarding header, for programs that name this path.
#pragma once

#include <veriroot/zeros/rank_member.hpp>

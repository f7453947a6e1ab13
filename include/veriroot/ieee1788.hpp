// The rest of IEEE 1788's set-based intervals: decorations, literals, order relations and the less common functions.
#pragma once

#include <veriroot/interval.hpp>
#include <veriroot/interval/decorated.hpp>
#include <veriroot/interval/decorated_functions.hpp>
#include <veriroot/interval/literal.hpp>
#include <veriroot/interval/more_functions.hpp>
#include <veriroot/interval/reductions.hpp>
#include <veriroot/interval/relations.hpp>

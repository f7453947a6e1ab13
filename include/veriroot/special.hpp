// The special functions, on Arb. Link veriroot::special. Once any file of a program includes this, its models may use
// them too.
#pragma once

#include <veriroot/special/by_name.hpp>
#include <veriroot/special/functions.hpp>
#include <veriroot/veriroot.hpp>

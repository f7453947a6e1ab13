// Model files, JSON, and searches that are saved and resumed.
#pragma once

#include <veriroot/io/model.hpp>
#include <veriroot/io/optimum.hpp>
#include <veriroot/io/saved.hpp>
#include <veriroot/io/search.hpp>
#include <veriroot/veriroot.hpp>

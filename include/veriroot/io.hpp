// Model files, JSON, and searches that are saved and resumed.
#pragma once

#include <veriroot/io/optimum.hpp>
#include <veriroot/io/saved.hpp>
#include <veriroot/model/model.hpp>
#include <veriroot/model/search.hpp>
#include <veriroot/veriroot.hpp>

// A zero that a search has proven.
#pragma once

#include <veriroot/linalg/box.hpp>

namespace veriroot {

/// One proven zero.
template <interval_number T>
struct root {
  box<T> enclosure;          ///< Holds the zero.
  box<T> unique_in;          ///< Holds `enclosure`, and no other zero.
  bool on_boundary = false;  ///< The zero is not proven to lie in the searched box, or to meet every side condition.
};

}  // namespace veriroot

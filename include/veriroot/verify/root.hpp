// A zero that a search has proven.
#pragma once

#include <optional>
#include <veriroot/linalg/box.hpp>

namespace veriroot {

/// One proven zero.
template <interval_number T>
struct root {
  box<T> enclosure;          ///< Holds the zero.
  box<T> unique_in;          ///< Holds `enclosure`, and no other zero.
  bool on_boundary = false;  ///< The zero is not proven to lie in the searched box, or to meet every side condition.
  /// It is 1 where the Jacobian is regular, and nothing where none is proven, as on the edge of f's domain.
  std::optional<int> multiplicity = 1;
};

}  // namespace veriroot

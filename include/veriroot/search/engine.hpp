// The switches of a search, for tests and benchmarks.
#pragma once

#include <veriroot/simd/dispatch.hpp>

namespace veriroot::detail {

class search_extension;

/// The parts of the search that a test or a benchmark can change. None affects whether an answer is true.
struct engine {
  lane_set lanes = default_lanes();
  bool factoring = true;
  bool shaving = true;
  bool relaxation = true;
  bool newton = true;  ///< As a contractor on wide boxes. Proofs always use it.
  search_extension* extension = nullptr;
  int closer_looks = 3;  ///< How deep the searches of factors may nest. With 0, what the search leaves stays undecided.
};

}  // namespace veriroot::detail

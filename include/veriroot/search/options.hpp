// What a caller can ask of a search, and is told of its course.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <veriroot/search/stop.hpp>

namespace veriroot {

/// The state of a running search.
struct progress {
  double searched = 0;  ///< An estimate, from 0 to 1, of the share of the search that is done.
  std::size_t roots = 0;
  std::uint64_t boxes = 0;
  double seconds = 0;
  /// In a search for an optimum, that lies between these.
  double lower = -std::numeric_limits<double>::infinity();
  double upper = std::numeric_limits<double>::infinity();
};

struct search_statistics {
  std::uint64_t boxes = 0;
  double seconds = 0;

  [[nodiscard]] friend search_statistics operator+(const search_statistics& a, const search_statistics& b) {
    return {a.boxes + b.boxes, a.seconds + b.seconds};
  }
};

/// No option can make an answer false. A limit that ends the search leaves the rest of it in `pending`.
struct options {
  /// The most threads to use; 0 means one for each processor. A short search uses one.
  unsigned threads = 0;
  std::chrono::duration<double> time_limit{std::numeric_limits<double>::infinity()};
  /// The most boxes to visit.
  std::uint64_t box_limit = std::numeric_limits<std::uint64_t>::max();
  /// The search ends once it has this many roots. Several threads may find a few more.
  std::size_t root_limit = std::numeric_limits<std::size_t>::max();
  /// This is `std::stop_token` wherever the standard library has that.
  stop_token stop{};
  /// Called about ten times a second, on the calling thread. An exception from it ends the search.
  std::function<void(const progress&)> on_progress{};
  /// Undecided boxes that touch are merged while their hull is no wider than this, relative to max(1, |x|).
  double cluster_tolerance = 1e-3;
  /// If it is above 0, a search for an optimum ends once the value is known to this, relative to max(1, |value|).
  double gap = 0;
};

}  // namespace veriroot

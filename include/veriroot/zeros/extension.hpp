// The way in for code that watches or steers the search over double, without compiling that search again.
#pragma once

#include <memory>
#include <veriroot/linalg/owner.hpp>
#include <veriroot/search/workers.hpp>
#include <veriroot/zeros/solutions.hpp>

namespace veriroot::detail {

template <interval_number T>
class zero_search;

class search_extension : public polymorphic {
 public:
  /// The explorer that a thread is to use in place of `own`. It is called on that thread.
  [[nodiscard]] virtual std::unique_ptr<explorer<double>> wrap(std::unique_ptr<explorer<double>> own) = 0;
  /// Does the work of `search_from`, with a search that is fresh.
  [[nodiscard]] virtual solutions<double> run(zero_search<double>& search, const solutions<double>& earlier,
                                              limits& bounds) = 0;
};

}  // namespace veriroot::detail

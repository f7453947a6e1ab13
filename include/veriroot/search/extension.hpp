// The way in for code that watches or steers the search over double, without compiling that search again.
#pragma once

#include <memory>
#include <veriroot/search/workers.hpp>

namespace veriroot::detail {

template <interval_number T>
class solver;

class search_extension {
 public:
  search_extension() = default;
  search_extension(const search_extension&) = delete;
  search_extension& operator=(const search_extension&) = delete;
  virtual ~search_extension() = default;

  /// The explorer that a thread is to use in place of `own`. It is called on that thread.
  [[nodiscard]] virtual std::unique_ptr<explorer<double>> wrap(std::unique_ptr<explorer<double>> own) = 0;
  /// Does the work of `search_from`, with a solver that is fresh.
  [[nodiscard]] virtual solutions<double> run(solver<double>& search, const solutions<double>& earlier,
                                              limits& bounds) = 0;
};

}  // namespace veriroot::detail

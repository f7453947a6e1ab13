// Watches over a run: its time limit, Ctrl-C, and the progress line.
#pragma once

#include <chrono>
#include <limits>
#include <veriroot/search/options.hpp>

#include "arguments.hpp"

namespace veriroot::program {

/// A search may run in several legs, with a save after each. While a monitor lives, Ctrl-C and SIGTERM end the leg.
class monitor {
 public:
  explicit monitor(const arguments& given);
  monitor(const monitor&) = delete;
  monitor& operator=(const monitor&) = delete;
  ~monitor();

  /// The options for a leg of at most `seconds`.
  [[nodiscard]] options next_leg(double seconds = std::numeric_limits<double>::infinity());

  // Any thread may call these three.
  /// Whether the time is up, or a signal has come.
  [[nodiscard]] bool must_stop() const { return overdue() >= 0; }
  /// The seconds since then. It is negative before.
  [[nodiscard]] double overdue() const;
  [[nodiscard]] double elapsed() const;

 private:
  void observe(const progress& now);

  unsigned threads_;
  double time_limit_;
  double gap_;
  bool shows_bracket_;
  bool on_terminal_;
  double searched_before_ = 0;  // in the legs before this one
  double searched_ = 0;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace veriroot::program

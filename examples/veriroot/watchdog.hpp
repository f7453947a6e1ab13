// Ends a phase that cannot be interrupted, such as one MPFR call at a million digits, or a read from a silent pipe.
#pragma once

#include <concepts>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

#include "monitor.hpp"
#include "output.hpp"

namespace veriroot::program {

/// If it still lives well after the run had to stop, it calls `conclude` on a thread of its own and ends the process
/// with that status. So `conclude` must deliver a valid result from what was known before the phase. While a watchdog
/// lives, its owner writes no output, and changes what `conclude` reads only through `update`.
class watchdog {
 public:
  watchdog(const monitor& watch, std::function<exit_status()> conclude);
  watchdog(const watchdog&) = delete;
  watchdog& operator=(const watchdog&) = delete;
  /// Never returns if `conclude` has begun.
  ~watchdog();

  template <std::invocable Change>
  void update(const Change& change) {
    const std::lock_guard<std::mutex> lock(mutex_);
    change();
  }

 private:
  std::mutex mutex_;
  std::condition_variable wake_;
  bool dismissed_ = false;
  std::thread thread_;
};

}  // namespace veriroot::program

// The watchdog's thread.
#include "watchdog.hpp"

#include <chrono>
#include <system_error>
#include <utility>

#include "platform.hpp"

namespace veriroot::program {
namespace {

// A phase gets this long to end by itself, which leaves the rest of a second for the output.
constexpr double grace_seconds = 0.6;
constexpr std::chrono::milliseconds between_looks{20};

}  // namespace

watchdog::watchdog(const monitor& watch, std::function<exit_status()> conclude) {
  try {
    thread_ = std::thread([this, &watch, last_words = std::move(conclude)] {
      std::unique_lock<std::mutex> lock(mutex_);
      while (!wake_.wait_for(lock, between_looks, [this] { return dismissed_; })) {
        if (watch.overdue() >= grace_seconds) leave_at_once(static_cast<int>(status_of(last_words)));
      }
    });
  } catch (const std::system_error&) {
    // Where no thread is to be had, the work is still done. It may only end late.
  }
}

watchdog::~watchdog() {
  update([this] { dismissed_ = true; });
  wake_.notify_one();
  if (thread_.joinable()) thread_.join();
}

}  // namespace veriroot::program

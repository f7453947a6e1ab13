// The signal handlers and the progress line.
#include "monitor.hpp"

#include <algorithm>
#include <atomic>
#include <cstdio>

#include "platform.hpp"

namespace veriroot::program {
namespace {

// A search shorter than this shows no progress line.
constexpr double quiet_seconds = 0.5;

std::atomic<bool> interrupted{false};
static_assert(std::atomic<bool>::is_always_lock_free, "a signal handler sets it");

}  // namespace

monitor::monitor(const arguments& given)
    : threads_(given.threads), time_limit_(given.time_limit), on_terminal_(has_terminal()) {
  on_interrupt([] { interrupted = true; });
}

monitor::~monitor() {
  on_interrupt(nullptr);
  if (line_shown_) static_cast<void>(std::fputs("\r\033[K", stderr));
}

double monitor::elapsed() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

bool monitor::must_stop() const { return interrupted || elapsed() >= time_limit_; }

options monitor::next_leg(double seconds) {
  searched_before_ = searched_;
  if (interrupted) stop_.request_stop();
  return {.threads = threads_,
          .time_limit = std::chrono::duration<double>(std::clamp(time_limit_ - elapsed(), 0.0, seconds)),
          .stop = stop_.get_token(),
          .on_progress = [this](const progress& now) { observe(now); }};
}

void monitor::observe(const progress& now) {
  if (interrupted) stop_.request_stop();
  searched_ = searched_before_ + (1 - searched_before_) * now.searched;
  if (!on_terminal_ || elapsed() < quiet_seconds) return;
  line_shown_ = true;
  static_cast<void>(std::fprintf(stderr, "\r%5.1f%% searched, %zu %s, %.0f s\033[K", std::min(100 * searched_, 99.9),
                                 now.roots, now.roots == 1 ? "root" : "roots", elapsed()));
}

}  // namespace veriroot::program

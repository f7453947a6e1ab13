// The answer to Ctrl-C, and the progress line.
#include "monitor.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdio>
#include <string>

#include "output.hpp"
#include "platform.hpp"

namespace veriroot::program {
namespace {

using run_clock = std::chrono::steady_clock;

// A search shorter than this shows no progress line.
constexpr double quiet_seconds = 0.5;

stop_source interruption;
std::atomic<run_clock::time_point> interrupted_at{run_clock::time_point::max()};
static_assert(decltype(interrupted_at)::is_always_lock_free, "a signal handler sets it");

// This is safe in a signal handler: no stop_callback is ever registered, so the request only sets a bit.
void take_interrupt() {
  interrupted_at = std::min(interrupted_at.load(), run_clock::now());
  interruption.request_stop();
}

double seconds_since(run_clock::time_point then) {
  return std::chrono::duration<double>(run_clock::now() - then).count();
}

}  // namespace

monitor::monitor(const arguments& given)
    : threads_(given.threads),
      time_limit_(given.time_limit),
      gap_(given.gap),
      shows_bracket_(given.action == command::minimize),
      on_terminal_(has_terminal()) {
  on_interrupt(take_interrupt);
}

monitor::~monitor() { on_interrupt(nullptr); }

double monitor::elapsed() const { return seconds_since(start_); }

double monitor::overdue() const { return std::max(elapsed() - time_limit_, seconds_since(interrupted_at)); }

options monitor::next_leg(double seconds) {
  searched_before_ = searched_;
  return {.threads = threads_,
          .time_limit = std::chrono::duration<double>(std::clamp(time_limit_ - elapsed(), 0.0, seconds)),
          .stop = interruption.get_token(),
          .on_progress = [this](const progress& now) { observe(now); },
          .gap = gap_};
}

void monitor::observe(const progress& now) {
  searched_ = searched_before_ + (1 - searched_before_) * now.searched;
  if (!on_terminal_ || elapsed() < quiet_seconds) return;
  std::array<char, 80> news{};
  static_cast<void>(shows_bracket_
                        ? std::snprintf(news.data(), news.size(), "value from %.9g to %.9g", now.lower, now.upper)
                        : std::snprintf(news.data(), news.size(), "%s found", std::to_string(now.roots).c_str()));
  std::array<char, 120> line{};
  static_cast<void>(std::snprintf(line.data(), line.size(), "%5.1f%% searched, %s, %.0f s",
                                  std::min(100 * searched_, 99.9), news.data(), elapsed()));
  show_progress(line.data());
}

}  // namespace veriroot::program

// The counters of one call, and the test of its options against them.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <concepts>
#include <cstdint>
#include <limits>
#include <stdexcept>
#include <thread>
#include <veriroot/number/interruption.hpp>
#include <veriroot/search/options.hpp>
#include <veriroot/simd/rounding.hpp>

namespace veriroot::detail {

class limits {
 public:
  static constexpr double usual_report_period = 0.1;

  explicit limits(const options& given) : options_(&given), threads_(given.threads) {
    if (!(given.time_limit.count() >= 0)) throw std::invalid_argument("veriroot: the time limit is negative or NaN");
    if (!(given.cluster_tolerance >= 0))
      throw std::invalid_argument("veriroot: the cluster tolerance is negative or NaN");
    if (!(given.gap >= 0 && given.gap < 1e300))
      throw std::invalid_argument("veriroot: the gap is negative, infinite or NaN");
  }

  [[nodiscard]] const options& given() const { return *options_; }
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }
  [[nodiscard]] double seconds_left() const { return std::max(0.0, options_->time_limit.count() - seconds()); }
  [[nodiscard]] search_statistics statistics() const { return {boxes_.load(), seconds()}; }

  /// Whether the caller's options end the search.
  [[nodiscard]] bool is_reached() const {
    return boxes_.load(std::memory_order_relaxed) >= options_->box_limit || is_interrupted();
  }
  /// Whether they also end the work on a box.
  [[nodiscard]] bool is_interrupted() const {
    return roots_.load(std::memory_order_relaxed) >= options_->root_limit || options_->stop.stop_requested() ||
           (options_->time_limit.count() < 1e300 && seconds() >= options_->time_limit.count());
  }

  /// Whether the time limit or a stop request came so long ago that work in hand is to be dropped. It stays so.
  [[nodiscard]] bool is_overdue() const {
    const double now = seconds();
    if (options_->stop.stop_requested() && now < stopped_at_) stopped_at_ = now;
    return now > std::min(stopped_at_.load(), options_->time_limit.count()) + grace_seconds;
  }
  /// Runs `work`. False means that it was overdue, and so was abandoned or not begun.
  template <std::invocable Work>
  [[nodiscard]] bool completes(const Work& work) const {
    return !is_overdue() && runs_to_its_end([this] { return is_overdue(); }, work);
  }

  /// Counts a box, unless the search is to end.
  [[nodiscard]] bool allows_a_box() {
    if (is_reached() || boxes_.load(std::memory_order_relaxed) >= allowed_until_.load(std::memory_order_relaxed)) {
      return false;
    }
    add_boxes(1);
    return true;
  }
  void add_boxes(std::uint64_t count) { boxes_.fetch_add(count, std::memory_order_relaxed); }

  /// Makes the search end once it has visited this many boxes without a new root, or with them too.
  void allow(std::uint64_t boxes, bool counts_from_roots = true) {
    allowance_ = boxes;
    counts_from_roots_ = counts_from_roots;
    renew();
  }
  void set_roots(std::size_t count) {
    if (count > roots_.exchange(count) && counts_from_roots_) renew();
  }

  /// For a second pass over the same box.
  void start_again() { searched_ = 0; }
  void add_searched(double share) {
    if (!*listener_) return;
    double before = searched_.load(std::memory_order_relaxed);  // libc++ 16 has no fetch_add for double.
    while (!searched_.compare_exchange_weak(before, before + share, std::memory_order_relaxed)) {
    }
  }
  /// Calls the callback if it is due. Only the calling thread may.
  void report() {
    if (!*listener_ || seconds() < next_report_) return;
    as_the_caller_rounds([&] { (*listener_)(state()); });
    next_report_ = seconds() + report_period_;
  }
  /// Makes `report` call this listener, which it refers to, in place of the caller's.
  void report_to(const std::function<void(const progress&)>& listener, double period = usual_report_period) {
    listener_ = &listener;
    report_period_ = period;
    next_report_ = seconds() + period;
  }
  [[nodiscard]] progress state() const {
    return {std::min(1.0, searched_.load()), roots_.load(), boxes_.load(), seconds()};
  }

  [[nodiscard]] bool may_use_threads() const { return threads_ != 1; }
  void forbid_threads() { threads_ = 1; }
  [[nodiscard]] std::size_t threads() {
    if (threads_ == 0) threads_ = std::max(1U, std::thread::hardware_concurrency());
    return std::min(threads_, 4096U);
  }

 private:
  /// Work that is this short is always finished, so that even the briefest search gives bounds or makes headway.
  static constexpr double grace_seconds = 0.2;

  void renew() { allowed_until_ = boxes_.load() + std::min(allowance_.load(), UINT64_MAX / 2); }

  const options* options_;
  unsigned threads_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  const std::function<void(const progress&)>* listener_ = &options_->on_progress;
  double report_period_ = usual_report_period;
  double next_report_ = usual_report_period;
  mutable std::atomic<double> stopped_at_{std::numeric_limits<double>::infinity()};
  std::atomic<std::uint64_t> allowance_{UINT64_MAX};
  std::atomic<bool> counts_from_roots_{true};
  std::atomic<std::uint64_t> allowed_until_{UINT64_MAX};
  std::atomic<std::size_t> roots_{0};
  alignas(64) std::atomic<std::uint64_t> boxes_{0};
  std::atomic<double> searched_{0};
};

}  // namespace veriroot::detail

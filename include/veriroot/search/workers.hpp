// The branch-and-prune loop, on as many threads as pay.
#pragma once

#include <algorithm>
#include <atomic>
#include <cfenv>
#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <exception>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <thread>
#include <vector>
#include <veriroot/linalg/box.hpp>
#include <veriroot/linalg/buffer.hpp>
#include <veriroot/linalg/owner.hpp>
#include <veriroot/search/cell_stack.hpp>
#include <veriroot/search/limits.hpp>
#include <veriroot/simd/rounding.hpp>

VERIROOT_LEAN_BEGIN
namespace veriroot::detail {

/// What one thread does with a cell. It is made, used and finished under `rounding_upward`.
template <interval_number T>
class explorer : public polymorphic {
 public:
  /// Narrows the cell and says where to split it. Nothing means that all it holds is accounted for.
  [[nodiscard]] virtual std::optional<cut<T>> visit(interval<T>* cell) = 0;
  /// Hands in what it has kept back.
  virtual void finish() = 0;
};

/// Each thread searches depth first on a stack of its own, and gives its oldest cell to a thread that has none.
template <interval_number T>
class workers {
 public:
  using factory = std::function<std::unique_ptr<explorer<T>>()>;

  /// A new cell is `blank`, with a box in its first slots.
  workers(std::vector<interval<T>> blank, factory make_explorer)
      : blank_(std::move(blank)), make_explorer_(std::move(make_explorer)), pool_(blank_.size()) {}

  /// Searches the boxes until `bounds` end it, and returns those that are left. Explorers are kept for later runs.
  /// `shares`, if given, holds each box's part of the whole search, on entry and on return.
  [[nodiscard]] std::vector<box<T>> run(const std::vector<box<T>>& boxes, limits& bounds,
                                        std::vector<double>* shares = nullptr) {
    if (boxes.empty()) return {};
    unknowns_ = boxes[0].size();
    for (std::size_t k = boxes.size(); k-- > 0;) {
      std::copy(boxes[k].begin(), boxes[k].end(), blank_.begin());
      const double share = shares != nullptr ? (*shares)[k] : 1.0 / static_cast<double>(boxes.size());
      if (!boxes[k].is_empty()) pool_.push(blank_.data(), share);
    }
    limits_ = &bounds;
    precision_ = working_precision<T>();
    busy_ = 1;
    is_over_ = false;
    explorers_.resize(std::max<std::size_t>(explorers_.size(), 1));
    work(0);
    for (std::thread& each : helpers_) each.join();
    helpers_.clear();
    std::vector<box<T>> left;
    if (shares != nullptr) shares->clear();
    for (; !pool_.empty(); pool_.pop()) {
      left.emplace_back(std::vector(pool_.top(), pool_.top() + unknowns_));
      if (shares != nullptr) shares->push_back(pool_.top_share());
    }
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
    return left;
  }

 private:
  /// Threads start once a search has taken this long, which is some ten times what starting them costs.
  static constexpr double solo_seconds = 0.002;

  void work(std::size_t index) noexcept {
    cell_stack<T> stack(blank_.size());
    try {
      const precision_scope<T> scope(precision_);
      const exact_copies<T> exact;
      rounding_upward([&] {
        while (refill(stack, index)) {
          std::vector<interval<T>> before(stack.top(), stack.top() + unknowns_);
          // A visit that is abandoned counts for nothing: its box is left as it was before.
          if (!limits_->completes([&] { search(stack, index, before); })) {
            std::copy(before.begin(), before.end(), stack.top());
          }
        }
        if (explorers_[index]) explorers_[index]->finish();
      });
    } catch (...) {
      const std::lock_guard lock(mutex_);
      if (!failure_) failure_ = std::current_exception();
      is_over_ = true;
      changed_.notify_all();
    }
  }

  void search(cell_stack<T>& stack, std::size_t index, std::vector<interval<T>>& before) {
    if (!explorers_[index]) explorers_[index] = make_explorer_();
    explorer<T>& own = *explorers_[index];
    while (!stack.empty() && !is_over_.load(std::memory_order_relaxed) && limits_->allows_a_box()) {
      std::copy_n(stack.top(), unknowns_, before.begin());
      if (const std::optional<cut<T>> where = own.visit(stack.top())) {
        stack.split(*where);
      } else {
        limits_->add_searched(stack.top_share());
        stack.pop();
      }
      if (index == 0) {
        limits_->report();
        if (helpers_.empty() && limits_->may_use_threads() && stack.size() + pool_.size() > 1 &&
            limits_->seconds() > solo_seconds) {
          as_the_caller_rounds([this] { start_helpers(); });  // The helpers take on the state that they are started in.
        }
      }
      if (stack.size() > 1 && idle_.load(std::memory_order_relaxed) > 0) {
        const std::lock_guard lock(mutex_);
        if (pool_.size() < idle_) stack.move_oldest_to(pool_);
        changed_.notify_one();
      }
    }
  }

  void start_helpers() {
    if constexpr (requires { number_traits<T>::is_thread_safe(); }) {
      if (!number_traits<T>::is_thread_safe()) return limits_->forbid_threads();
    }
    const std::size_t count = limits_->threads();
    const std::lock_guard lock(mutex_);
    explorers_.resize(std::max(explorers_.size(), count));
    helpers_.reserve(count);
    // On Windows a new thread inherits no floating-point state, and may round long double to 53 bits.
    std::fenv_t state{};
    std::fegetenv(&state);
    try {
      for (std::size_t index = 1; index < count; ++index, ++busy_) {
        helpers_.push_back(std::thread([this, index, state] {
          std::fesetenv(&state);
          work(index);
        }));
      }
    } catch (const std::system_error&) {
      limits_->forbid_threads();  // The search goes on with those that it has.
    }
  }

  /// Waits for a cell. False means that the search is over.
  [[nodiscard]] bool refill(cell_stack<T>& stack, std::size_t index) {
    std::unique_lock lock(mutex_);
    if (!stack.empty()) is_over_ = true;
    while (!stack.empty()) stack.move_oldest_to(pool_);
    --busy_;
    while (!is_over_ && pool_.empty() && busy_ > 0) {
      ++idle_;
      changed_.wait_for(lock, std::chrono::milliseconds(50));
      --idle_;
      lock.unlock();
      if (index == 0) limits_->report();
      lock.lock();
    }
    if (is_over_ || pool_.empty()) {
      is_over_ = true;
      changed_.notify_all();
      return false;
    }
    stack.push(pool_.top(), pool_.top_share());
    pool_.pop();
    ++busy_;
    return true;
  }

  std::vector<interval<T>> blank_;
  factory make_explorer_;
  buffer<std::unique_ptr<explorer<T>>> explorers_;
  buffer<std::thread> helpers_;
  limits* limits_ = nullptr;
  std::size_t unknowns_ = 0;
  int precision_ = 0;

  std::mutex mutex_;  ///< Guards all below, and every change of the atomics.
  std::condition_variable changed_;
  cell_stack<T> pool_;
  std::size_t busy_ = 0;
  std::atomic<std::size_t> idle_{0};
  std::atomic<bool> is_over_{false};
  std::exception_ptr failure_;
};

}  // namespace veriroot::detail
VERIROOT_LEAN_END

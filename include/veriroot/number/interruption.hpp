// Lets a long computation be abandoned from deep inside, when a time limit or a stop request comes.
#pragma once

#include <concepts>
#include <cstddef>
#include <type_traits>
#include <utility>
#include <veriroot/number/lean.hpp>

namespace veriroot::detail {

/// Watches the computations of this thread for as long as it lives.
class interruption_watch {
 public:
  /// Unwinds the stack up to `runs_to_its_end`. It is no std::exception, so that no handler of errors takes it.
  struct interruption {};
  /// From 20 microseconds in double to 20 ms over MPFR. Work that is shorter than this is never interrupted.
  static constexpr std::size_t operations_between_tests = 1 << 16;

  template <std::predicate Test>
  explicit interruption_watch(const Test& must_stop)
      : test_(&must_stop),
        ask_([](const void* test) -> bool { return (*static_cast<const Test*>(test))(); }),
        outer_(std::exchange(current, this)) {}
  interruption_watch(const interruption_watch&) = delete;
  interruption_watch& operator=(const interruption_watch&) = delete;
  ~interruption_watch() { current = outer_; }

  static void spend(std::size_t operations) {
    if (current != nullptr && (current->spent_ += operations) >= operations_between_tests) current->test();
  }

 private:
  static inline thread_local interruption_watch* current = nullptr;

  [[gnu::noinline]] void test() {
    spent_ = 0;
    if (ask_(test_)) throw interruption{};
  }

  const void* test_;
  bool (*ask_)(const void*);
  interruption_watch* outer_;
  std::size_t spent_ = 0;
};

/// What one operation over T counts as.
template <class T>
inline constexpr std::size_t operation_cost = std::is_arithmetic_v<T> ? 1 : 64;

/// Counts work, in rough units of one arithmetic operation, and may abandon the `runs_to_its_end` that it is part of.
/// Outside one it does nothing. Every loop that can take long calls it.
inline void heed_limits(std::size_t operations) { interruption_watch::spend(operations); }

/// Runs `work`, and returns false if it was abandoned because `must_stop` came to hold. Whatever `work` was changing is
/// then half done, and the caller must draw no conclusion from it.
template <std::predicate Test, std::invocable Work>
[[nodiscard]] bool runs_to_its_end(const Test& must_stop, Work&& work) {
  try {
    const interruption_watch watch(must_stop);
    std::forward<Work>(work)();
    return true;
  } catch (const interruption_watch::interruption&) {
    return false;
  }
}

}  // namespace veriroot::detail

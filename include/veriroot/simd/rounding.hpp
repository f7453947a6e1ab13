// The floating-point state that the lanes need: rounding upward, subnormal numbers kept, and no traps.
#pragma once

#include <cfenv>
#include <cstdint>
#include <stdexcept>
#include <veriroot/number/interruption.hpp>

namespace veriroot::detail {

/// The control state of the unit that computes with double.
class float_state {
 public:
  [[nodiscard]] static float_state current() {
    float_state state;
#if defined(__x86_64__)
    asm volatile("stmxcsr %0" : "=m"(state.word_) : : "memory");
#elif defined(__aarch64__)
    asm volatile("mrs %0, fpcr" : "=r"(state.word_) : : "memory");
#else
    std::fegetenv(&state.word_);
#endif
    return state;
  }

  void install() const {
#if defined(__x86_64__)
    asm volatile("ldmxcsr %0" : : "m"(word_) : "memory");
#elif defined(__aarch64__)
    asm volatile("msr fpcr, %0" : : "r"(word_) : "memory");
#else
    std::fesetenv(&word_);
#endif
  }

  static void install_upward() {
    float_state state;
#if defined(__x86_64__)
    state.word_ = 0x5f80;  // Rounding control 2, every exception masked, neither FTZ nor DAZ.
    state.install();
#elif defined(__aarch64__)
    state.word_ = std::uint64_t{1} << 22U;  // RMode 1, and every other control clear.
    state.install();
#else
    if (std::fesetenv(FE_DFL_ENV) != 0 || std::fesetround(FE_UPWARD) != 0) {
      throw std::runtime_error("veriroot: this processor cannot round upward");
    }
#endif
  }

 private:
#if defined(__x86_64__)
  std::uint32_t word_ = 0;
#elif defined(__aarch64__)
  std::uint64_t word_ = 0;
#else
  std::fenv_t word_{};
#endif
};

/// The state that the calling thread had before the innermost `rounding_upward`, or null outside one.
inline const float_state*& callers_state() {
  thread_local const float_state* state = nullptr;
  return state;
}

/// Calls `work` in the state `wanted`, or upward if that is null, and restores the present state on every exit.
/// Compilers move arithmetic across a change of mode, but never into or out of a call through an unknown pointer.
[[gnu::noinline]] inline void call_in_state(const float_state* wanted, void (*work)(const void*), const void* closure) {
  struct restorer {
    float_state state = float_state::current();
    const float_state* outer = callers_state();
    ~restorer() {
      state.install();
      callers_state() = outer;
    }
  } const saved;
  if (wanted != nullptr) {
    callers_state() = nullptr;
    wanted->install();
  } else {
    if (saved.outer == nullptr) callers_state() = &saved.state;
    float_state::install_upward();
  }
  asm volatile("" : "+r"(work) : : "memory");
  work(closure);
}

template <class Work>
void rounding_upward(const Work& work) {
  call_in_state(
      nullptr, [](const void* closure) { (*static_cast<const Work*>(closure))(); }, &work);
}

/// Runs user code in the state that its thread had before `rounding_upward`. No limit interrupts it.
template <class Work>
void as_the_caller_rounds(const Work& work) {
  const auto never = [] { return false; };
  const interruption_watch shield(never);
  const float_state state = callers_state() != nullptr ? *callers_state() : float_state::current();
  call_in_state(
      &state, [](const void* closure) { (*static_cast<const Work*>(closure))(); }, &work);
}

}  // namespace veriroot::detail

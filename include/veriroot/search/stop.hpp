// stop_source and stop_token: those of the standard library, or stand-ins where it has none, as libc++ before 20.
#pragma once

#include <version>

#ifdef __cpp_lib_jthread
#include <stop_token>

namespace veriroot {
using stop_token = std::stop_token;
using stop_source = std::stop_source;
}  // namespace veriroot

#else
#include <atomic>
#include <memory>
#include <utility>

namespace veriroot {

class stop_token {
 public:
  stop_token() = default;

  [[nodiscard]] bool stop_requested() const noexcept { return flag_ && flag_->load(); }

 private:
  friend class stop_source;
  explicit stop_token(std::shared_ptr<const std::atomic<bool>> flag) : flag_(std::move(flag)) {}

  std::shared_ptr<const std::atomic<bool>> flag_;
};

class stop_source {
 public:
  [[nodiscard]] stop_token get_token() const noexcept { return stop_token(flag_); }
  [[nodiscard]] bool stop_requested() const noexcept { return flag_ && flag_->load(); }
  /// Whether this call was the first to ask.
  bool request_stop() noexcept { return flag_ && !flag_->exchange(true); }

 private:
  std::shared_ptr<std::atomic<bool>> flag_ = std::make_shared<std::atomic<bool>>(false);
};

}  // namespace veriroot
#endif

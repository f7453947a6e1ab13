// Objects on the heap, for the library's internal types.
#pragma once

#include <utility>

namespace veriroot::detail {

/// The base of each interface.
struct polymorphic {
  polymorphic() = default;
  polymorphic(const polymorphic&) = delete;
  polymorphic& operator=(const polymorphic&) = delete;
  virtual ~polymorphic() = default;
};

/// The part of std::unique_ptr that the library needs. Each of those brings some forty functions to compile.
template <class T>
class owner {
 public:
  owner() = default;
  explicit owner(T* taken) : object_(taken) {}
  owner(owner&& other) noexcept : object_(other.release()) {}
  owner& operator=(owner other) noexcept {
    reset(other.release());
    return *this;
  }
  ~owner() { delete object_; }

  void reset(T* taken = nullptr) { delete std::exchange(object_, taken); }
  [[nodiscard]] T* release() { return std::exchange(object_, nullptr); }
  [[nodiscard]] T* get() const { return object_; }
  T& operator*() const { return *object_; }
  T* operator->() const { return object_; }
  explicit operator bool() const { return object_ != nullptr; }

 private:
  T* object_ = nullptr;
};

}  // namespace veriroot::detail

// The digits of an integer. Most have up to three, and those need no allocation.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <utility>

namespace veriroot::detail {

class limb_list {
 public:
  using limb = std::uint64_t;

  limb_list() = default;
  /// So many zeros.
  explicit limb_list(std::size_t size) { resize(size); }
  [[gnu::noinline]] limb_list(const limb_list& other) {
    resize(other.size_);
    std::memcpy(data_, other.data_, size_ * sizeof(limb));
  }
  limb_list(limb_list&& other) noexcept { take(other); }
  limb_list& operator=(const limb_list& other) { return *this = limb_list(other); }
  [[gnu::noinline]] limb_list& operator=(limb_list&& other) noexcept {
    if (this == &other) return *this;
    release();
    take(other);
    return *this;
  }
  [[gnu::noinline]] ~limb_list() { release(); }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] limb* data() { return data_; }
  [[nodiscard]] const limb* data() const { return data_; }
  [[nodiscard]] const limb* begin() const { return data_; }
  [[nodiscard]] const limb* end() const { return data_ + size_; }
  [[nodiscard]] limb& operator[](std::size_t k) { return data_[k]; }
  [[nodiscard]] limb operator[](std::size_t k) const { return data_[k]; }
  [[nodiscard]] limb back() const { return data_[size_ - 1]; }
  friend bool operator==(const limb_list& a, const limb_list& b) {
    return a.size_ == b.size_ && std::memcmp(a.data_, b.data_, a.size_ * sizeof(limb)) == 0;
  }

  /// New limbs are 0.
  [[gnu::noinline]] void resize(std::size_t size) {
    if (size > capacity_) {
      const std::size_t capacity = std::max(size + 1, 2 * size_);
      limb* const larger = new limb[capacity];
      std::memcpy(larger, data_, size_ * sizeof(limb));
      release();
      data_ = larger;
      capacity_ = capacity;
    }
    for (std::size_t k = std::exchange(size_, size); k < size; ++k) data_[k] = 0;
  }
  void push_back(limb value) {
    resize(size_ + 1);
    data_[size_ - 1] = value;
  }
  void pop_back() { --size_; }
  void clear() { size_ = 0; }

 private:
  void release() {
    if (data_ != own_.data()) delete[] data_;
  }
  [[gnu::noinline]] void take(limb_list& other) {
    own_ = other.own_;
    data_ = other.data_ == other.own_.data() ? own_.data() : other.data_;
    other.data_ = other.own_.data();
    size_ = std::exchange(other.size_, 0);
    capacity_ = std::exchange(other.capacity_, own_.size());
  }

  std::array<limb, 3> own_{};
  limb* data_ = own_.data();
  std::size_t size_ = 0;
  std::size_t capacity_ = own_.size();
};

}  // namespace veriroot::detail

// A growable array for the library's internal types.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <new>
#include <type_traits>

namespace veriroot::detail {

/// The part of std::vector that the library needs. The search has over forty element types, and each std::vector brings
/// a hundred functions to compile, which together were a fifth of the build time of a user's program.
/// Requires that moving a T does not throw, unless for lack of memory.
template <class T>
class buffer {
 public:
  using value_type = T;

  buffer() = default;
  explicit buffer(std::size_t size) : buffer() { resize(size); }
  buffer(std::size_t size, const T& value) : buffer() { resize(size, value); }
  buffer(std::initializer_list<T> values) : buffer() {
    for (const T& value : values) push_back(value);
  }
  buffer(const buffer& other) : buffer() {
    reserve(other.size_);
    for (; size_ < other.size_; ++size_) new (data_ + size_) T(other.data_[size_]);
  }
  buffer(buffer&& other) noexcept : data_(other.data_), size_(other.size_), capacity_(other.capacity_) {
    other.data_ = nullptr;
    other.size_ = other.capacity_ = 0;
  }
  buffer& operator=(buffer other) noexcept {
    this->~buffer();
    return *new (this) buffer(static_cast<buffer&&>(other));
  }
  ~buffer() {
    truncate(0);
    release(data_);
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] T* data() { return data_; }
  [[nodiscard]] const T* data() const { return data_; }
  [[nodiscard]] T* begin() { return data_; }
  [[nodiscard]] const T* begin() const { return data_; }
  [[nodiscard]] T* end() { return data_ + size_; }
  [[nodiscard]] const T* end() const { return data_ + size_; }
  [[nodiscard]] T& operator[](std::size_t k) { return data_[k]; }
  [[nodiscard]] const T& operator[](std::size_t k) const { return data_[k]; }
  [[nodiscard]] const T& front() const { return data_[0]; }
  [[nodiscard]] T& back() { return data_[size_ - 1]; }
  [[nodiscard]] const T& back() const { return data_[size_ - 1]; }

  void push_back(T value) {
    if (size_ == capacity_) reserve(size_ + 1);
    new (data_ + size_) T(static_cast<T&&>(value));
    ++size_;
  }
  void pop_back() { truncate(size_ - 1); }
  void clear() { truncate(0); }

  /// Keeps the first `size` elements.
  void truncate(std::size_t size) {
    if constexpr (!std::is_trivially_destructible_v<T>) {
      while (size_ > size) data_[--size_].~T();
    }
    size_ = size;
  }
  /// New elements are copies of `value`, which must not be one of the old ones, or are value-initialised.
  template <class... Value>
  void resize(std::size_t size, const Value&... value) {
    if (size > capacity_) reserve(size);
    for (; size_ < size; ++size_) new (data_ + size_) T(value...);
    truncate(size);
  }
  void insert(std::size_t at, T value) {
    push_back(value);
    for (std::size_t k = size_ - 1; k > at; --k) data_[k] = static_cast<T&&>(data_[k - 1]);
    data_[at] = static_cast<T&&>(value);
  }
  template <class Test>
  void erase_if(const Test& test) {
    std::size_t kept = 0;
    for (std::size_t k = 0; k < size_; ++k) {
      if (!test(data_[k]) && kept++ != k) data_[kept - 1] = static_cast<T&&>(data_[k]);
    }
    truncate(kept);
  }
  void erase(T* at) {
    for (; at + 1 != end(); ++at) *at = static_cast<T&&>(at[1]);
    pop_back();
  }

  [[gnu::noinline]] void reserve(std::size_t least) {
    if (least <= capacity_) return;
    const std::size_t capacity = least < 2 * capacity_ ? 2 * capacity_ : (least < 4 ? 4 : least);
    T* const larger =
        static_cast<T*>(is_over_aligned ? ::operator new (capacity * sizeof(T), std::align_val_t{alignof(T)})
                                        : ::operator new(capacity * sizeof(T)));
    for (std::size_t k = 0; k < size_; ++k) new (larger + k) T(static_cast<T&&>(data_[k]));
    for (std::size_t k = 0; k < size_; ++k) data_[k].~T();
    release(data_);
    data_ = larger;
    capacity_ = capacity;
  }

 private:
  static constexpr bool is_over_aligned = alignof(T) > __STDCPP_DEFAULT_NEW_ALIGNMENT__;

  static void release(T* block) {
    if constexpr (is_over_aligned) {
      ::operator delete (block, std::align_val_t{alignof(T)});
    } else {
      ::operator delete(block);
    }
  }

  T* data_ = nullptr;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

}  // namespace veriroot::detail

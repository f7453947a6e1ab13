// An open-addressed index over items that are stored elsewhere.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <veriroot/linalg/buffer.hpp>

namespace veriroot::detail {

[[nodiscard]] constexpr std::uint64_t mix(std::uint64_t hash, std::uint64_t word) {
  hash = (hash ^ word) * 0x9e3779b97f4a7c15U;
  return hash ^ (hash >> 29U);
}

class hash_index {
 public:
  /// The item with this hash that `matches` accepts. If there is none, `fresh` is entered and returned.
  template <class Matches>
  [[nodiscard]] std::uint32_t find_or_add(std::uint64_t hash, std::uint32_t fresh, Matches matches) {
    if (2 * count_ >= slots_.size()) grow();
    const auto key = static_cast<std::uint32_t>(hash >> 32U);
    for (std::size_t at = key;; ++at) {
      slot& here = slots_[at & (slots_.size() - 1)];
      if (here.item == vacant) {
        here = {key, fresh};
        ++count_;
        return fresh;
      }
      if (here.key == key && matches(here.item)) return here.item;
    }
  }

 private:
  static constexpr std::uint32_t vacant = UINT32_MAX;
  struct slot {
    std::uint32_t key = 0;
    std::uint32_t item = vacant;
  };

  void grow() {
    buffer<slot> larger(slots_.empty() ? 256 : 4 * slots_.size());
    for (const slot& entry : slots_) {
      if (entry.item == vacant) continue;
      std::size_t at = entry.key;
      while (larger[at & (larger.size() - 1)].item != vacant) ++at;
      larger[at & (larger.size() - 1)] = entry;
    }
    slots_ = std::move(larger);
  }

  buffer<slot> slots_;
  std::size_t count_ = 0;
};

}  // namespace veriroot::detail

// Makes the start of the heap cheap to touch.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>

#if defined(__linux__) && defined(__GLIBC__)
#include <malloc.h>
#include <sys/mman.h>
#endif

namespace veriroot::program {

/// A search of a few milliseconds spends a third of them in page faults on its first megabyte. On huge pages that is
/// one fault. Every step here is only advice: if one fails, the heap is as it would have been.
inline void prepare_heap() {
#if defined(__linux__) && defined(__GLIBC__)
  constexpr std::size_t huge_page = std::size_t{2} << 20U;
  constexpr std::size_t length = 2 * huge_page;
  // Blocks of this size must come from the heap, and stay part of it once they are freed.
  ::mallopt(M_MMAP_THRESHOLD, 2 * length);
  ::mallopt(M_TRIM_THRESHOLD, 4 * length);
  char* const block = static_cast<char*>(std::malloc(huge_page + length));
  if (block == nullptr) return;
  const std::size_t gap = huge_page - reinterpret_cast<std::uintptr_t>(block) % huge_page;
  ::madvise(block + gap, length, MADV_HUGEPAGE);
  // What lies before the first huge page stays allocated and untouched, so that the next blocks come after it.
  [[maybe_unused]] static void* volatile const padding = std::realloc(block, gap);
#endif
}

}  // namespace veriroot::program

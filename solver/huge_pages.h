#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <memory>

namespace crackfront {

// Asks for large pages under an array that is not yet written to. Faulting in small ones costs a tenth of a solve.
template <class Value>
void prefer_huge_pages([[maybe_unused]] Value* data, [[maybe_unused]] std::size_t size) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t page = std::size_t{1} << 21U;
  void* start = data;
  std::size_t bytes = size * sizeof(Value);
  if (std::align(page, page, start, bytes) != nullptr) madvise(start, bytes - bytes % page, MADV_HUGEPAGE);
#endif
}

}  // namespace crackfront

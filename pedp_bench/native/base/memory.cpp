#include "base/memory.hpp"

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace bnr {
namespace {

constexpr std::int64_t kOverhead = 16;  // what `malloc` adds to a block

// On a graph of a million vertices, small pages cost more time than the solver does.
void prefer_huge_pages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
    constexpr std::uintptr_t kPage = 4096, kLarge = 3 << 20;
    if (bytes < kLarge) return;
    const auto start = (reinterpret_cast<std::uintptr_t>(block) + kPage - 1) / kPage * kPage;
    madvise(reinterpret_cast<void*>(start), bytes - kPage, MADV_HUGEPAGE);
#endif
}

}  // namespace

void* allocate_counted(std::size_t bytes) {
    const std::int64_t charge = static_cast<std::int64_t>(bytes) + kOverhead;
    if (charge > bytes_left || --allocations_left < 0) throw std::bad_alloc();
    void* block = ::operator new(bytes);
    bytes_left -= charge;
    prefer_huge_pages(block, bytes);
    return block;
}

void release_counted(void* block, std::size_t bytes) noexcept {
    bytes_left += static_cast<std::int64_t>(bytes) + kOverhead;
    ::operator delete(block);
}

}  // namespace bnr

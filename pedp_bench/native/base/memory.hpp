// Containers that count their bytes, so that a memory limit is met by `std::bad_alloc`.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <new>
#include <utility>
#include <vector>

namespace bnr {

constexpr std::int64_t kUnlimitedBytes = std::numeric_limits<std::int64_t>::max() / 2;

// What this thread may still allocate. `Budget` sets both.
inline thread_local std::int64_t bytes_left = kUnlimitedBytes;
inline thread_local std::int64_t allocations_left = std::numeric_limits<std::int64_t>::max();

void* allocate_counted(std::size_t bytes);
void release_counted(void* block, std::size_t bytes) noexcept;

template <class T>
struct Counted {
    using value_type = T;

    Counted() = default;
    template <class U>
    Counted(const Counted<U>&) {}

    T* allocate(std::size_t count) { return static_cast<T*>(allocate_counted(count * sizeof(T))); }
    void deallocate(T* block, std::size_t count) { release_counted(block, count * sizeof(T)); }

    template <class U>
    void construct(U* place) {
        new (place) U;
    }

    friend bool operator==(Counted, Counted) { return true; }
    friend bool operator!=(Counted, Counted) { return false; }
};

// Unlike `std::vector<int>(n)`, `Vec<int>(n)` leaves its items unset, and their pages untouched.
template <class T>
using Vec = std::vector<T, Counted<T>>;

inline void prefetch(const void* address) {
    __builtin_prefetch(address);
    asm volatile("");  // or GCC drops the calls of a function that only prefetches
}

template <class Container>
int length(const Container& container) {
    return static_cast<int>(container.size());
}

}  // namespace bnr

#pragma once

namespace bnr {

// Runs a loop with the widest vectors that the processor has. A build with assertions
// keeps to the portable code, so that the tests meet both.
#if defined(__x86_64__) && defined(NDEBUG)
template <class Loop>
__attribute__((target("avx2"), flatten)) void run_with_avx2(Loop& loop) {
    loop();
}

template <class Loop>
void vectorised(Loop loop) {
    if (__builtin_cpu_supports("avx2")) run_with_avx2(loop);
    else loop();
}
#else
template <class Loop>
void vectorised(Loop loop) {
    loop();
}
#endif

}  // namespace bnr

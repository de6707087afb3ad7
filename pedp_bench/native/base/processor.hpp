// A build can meet an older processor than the one that made it, as on a cluster.
#pragma once

#include <stdexcept>

namespace bnr {

// Python turns what this throws into an `ImportError`. `define` must not be inlined, or some of its
// instructions may come before the check.
template <class Module>
void define_if_supported(void (*volatile define)(Module&), Module& module) {
#ifdef __SSE4_2__
    if (!__builtin_cpu_supports("sse4.2") || !__builtin_cpu_supports("popcnt"))
        throw std::runtime_error("this processor lacks SSE4.2, which bnr was built for");
#endif
    define(module);
}

}  // namespace bnr

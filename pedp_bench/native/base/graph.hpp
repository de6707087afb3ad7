// The solver's input.
#pragma once

#include <array>
#include <cstdint>

#include "base/memory.hpp"

namespace bnr {

using Cost = std::int64_t;

// The absolute costs must sum to less than this, which leaves room for every intermediate sum.
constexpr Cost kMaxTotalCost = Cost{1} << 56;

// A simple graph on the vertices 0 .. order - 1.
struct Graph {
    int order = 0;
    Vec<std::array<int, 2>> edges;
    Vec<Cost> costs;         // one an edge; counting ignores them
    bool efficient = false;  // whether the chosen edges must form an induced matching
};

}  // namespace bnr

// A brief try at a small graph as it is, with sets of vertices as bits.
//
// Most small graphs have so few solutions that meeting them all costs less than building a kernel.
// Both functions return nothing if the graph is too large for that, or its solutions too many.
#pragma once

#include "solver.hpp"

namespace bnr {

std::optional<Outcome> solve_small(const Graph& graph);

std::optional<std::uint64_t> count_small(const Graph& graph);

}  // namespace bnr

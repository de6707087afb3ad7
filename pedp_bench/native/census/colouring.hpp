// What a census asks about perfect and efficient edge domination.
#pragma once

#include <cstdint>

#include "small_graph.hpp"

namespace census {

constexpr std::int64_t kInfeasible = -1;

std::int64_t count_solutions(const SmallGraph& graph, bool efficient, Steps& steps);

// The fewest edges of a solution, or kInfeasible.
std::int64_t smallest_solution(const SmallGraph& graph, bool efficient, Steps& steps);

}  // namespace census

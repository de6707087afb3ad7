// Perfect and efficient edge domination, by deciding which vertices are white.
//
// A vertex is white if no chosen edge touches it. The solutions correspond one to one to the
// independent sets of white vertices in which every other vertex has either no white neighbour, or
// exactly one that is not white (docs/bnr.md has the proof). Efficient domination allows only the
// second kind. The chosen edges are those with no white end.
#pragma once

#include <cstdint>

#include "small_graph.hpp"

namespace census {

constexpr std::int64_t kInfeasible = -1;

std::int64_t count_solutions(const SmallGraph& graph, bool efficient, Steps& steps);

// The fewest edges of a solution, or kInfeasible.
std::int64_t smallest_solution(const SmallGraph& graph, bool efficient, Steps& steps);

}  // namespace census

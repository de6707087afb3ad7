// Maximal matchings, found greedily.
//
// Offer first the edges of a dominating set D, and then all others. An edge of D that is turned
// down leaves at most one end unmatched, and each other edge that is taken needs such an end, since
// D dominates it. So the matching has no more edges than D: where all edges cost the same, plain
// domination solves the minimum maximal matching too.
#pragma once

#include <optional>

#include "base/graph.hpp"

namespace bnr {

// Whether every smallest maximal matching is optimal, because no edge is forced or dearer.
bool asks_for_fewest_edges(const Graph& graph);

// Takes the included edges, then those of `preferred`, then the cheapest. Forced edges can make
// this fail, even if there is a solution.
std::optional<Vec<int>> greedy_matching(const Graph& graph, const Vec<int>& preferred = {});

}  // namespace bnr

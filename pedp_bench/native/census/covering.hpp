// The edge domination number, from the minimal vertex covers.
//
// Edges dominate the graph exactly when their ends contain a minimal vertex cover C. The fewest
// edges that touch all of C are a largest matching inside C, and one more edge for each vertex that
// it leaves out. So the number is the least, over those covers, of (|C| + unmatched vertices) / 2.
#pragma once

#include <cstdint>

#include "small_graph.hpp"

namespace census {

std::int64_t edge_domination_number(const SmallGraph& graph, Steps& steps);

}  // namespace census

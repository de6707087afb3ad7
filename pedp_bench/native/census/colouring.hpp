// What a census asks about perfect and efficient edge domination.
#pragma once

#include "figures.hpp"
#include "small_graph.hpp"

namespace census {

// The count alone is quicker than all figures.
std::int64_t count_colourings(const SmallGraph& graph, bool efficient, Steps& steps);

Figures figures_of_colourings(const SmallGraph& graph, bool efficient, Steps& steps);

}  // namespace census

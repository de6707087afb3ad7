// The maximal matchings of a small graph, met one by one.
#pragma once

#include "figures.hpp"
#include "small_graph.hpp"

namespace census {

Figures figures_of_matchings(const SmallGraph& graph, Steps& steps);

}  // namespace census

// The edge dominating sets of a small graph, counted by inclusion and exclusion.
//
// Edges dominate exactly if the vertices that they leave untouched are independent. The sets of
// edges that leave exactly W untouched are counted by summing over all T that hold W, with the sign
// of |T| - |W|, the sets with no end in T. Summing that over all independent W gives each T a
// factor: the number of independent sets W in it, with those signs. It takes a step for each set T.
#pragma once

#include <optional>

#include "figures.hpp"
#include "small_graph.hpp"

namespace census {

// Nothing if the graph is too large.
std::optional<Figures> figures_of_dominating_sets(const SmallGraph& graph);

}  // namespace census

// Counting by tables alone, for maximal matchings and plain solutions.
//
// There are always very many of these, so a search that meets them one by one is of no use. Nor do
// the labels of the search describe a vertex with several chosen edges.
#pragma once

#include "tables/filling.hpp"

namespace bnr {

// Throws `TooWide` if the tables cannot fit.
Counting::Value count_by_tables(const Graph& graph, bool eliminate, Budget& budget);

}  // namespace bnr

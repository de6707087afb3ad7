// Cuts a graph into pieces at small separators, again and again. Any such cutting is correct.
//
// A separator is a least set of vertices between two balls, found by flow. It must be small beside
// what it cuts off, and one of several vertices must cut off a good part, since it multiplies the
// work on both sides.
#pragma once

#include "base/budget.hpp"
#include "base/graph.hpp"

namespace bnr {

struct Dissection {
    Dissection(const Graph& graph, Budget& budget);

    // Each cut has a run of pieces on either side.
    Vec<int> piece;  // of each edge
    Vec<int> depth;  // of the cut before each piece, in the tree of cuts
    int largest_separator = 1;
};

}  // namespace bnr

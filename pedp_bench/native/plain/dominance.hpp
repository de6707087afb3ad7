// Dominance, for plain edge domination.
//
// Let u and v be adjacent, and let both still be free to be white. Suppose that v is adjacent to
// every other neighbour of u that may be white, and can have any mate of u at no greater cost. If v
// is white in a solution, u is not; then u can be white in its place, and v take over its mate. So
// v need never be white. This covers the neighbour of a leaf, adjacent twins, and the neighbours of
// a simplicial vertex.
//
// A vertex that may be white, and whose neighbours may not, is white: its mate can have its own
// mate instead, which costs no more. Its edges then matter no longer.
#pragma once

#include "base/budget.hpp"
#include "base/graph.hpp"

namespace bnr {

// Forbids vertices to be white, and returns for each edge whether it still matters.
Vec<char> apply_dominance(Graph& graph, Budget& budget);

}  // namespace bnr

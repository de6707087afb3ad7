// Plain edge domination in the solver's labels.
//
// Edges dominate all others exactly if they touch a vertex cover. Included edges, and those of
// negative cost, are taken first, and their ends need nothing more. For the rest, some cheapest way
// to touch a given set of vertices is a matching within the set, and for each vertex that it
// misses, that vertex's cheapest edge. So a vertex is white (not in the cover), or has its mate
// across an edge, or has its *own* mate at the price of its cheapest edge. An own mate's other end
// may be white: being touched does it no harm.
#pragma once

#include "base/budget.hpp"
#include "base/graph.hpp"

namespace bnr {

struct Covering {
    // With `dominance` off, no vertex is forced into the cover.
    Covering(const Graph& input, bool dominance, Budget& budget);

    // From a solution of `graph`, as `cheapest_expansion` gives it.
    Vec<int> input_edges(const Vec<int>& chosen) const;
    Cost input_cost(Cost cost) const { return taken_cost + unit * cost; }

    Graph graph;  // the same vertices, and the edges that still matter
    Cost taken_cost = 0;
    Cost unit = 1;  // which divides all costs, and so lets bounds be rounded up further
    Vec<int> taken, origin, own_edge;  // edges of the input: taken, behind an edge, at a vertex
};

// A solution and a lower bound in linear time, or nothing if there is no solution.
struct Estimate {
    Vec<int> chosen;
    Cost bound;
};
std::optional<Estimate> greedy_estimate(const Graph& input);

}  // namespace bnr

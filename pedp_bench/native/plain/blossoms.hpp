// A largest matching among the touched vertices, by Edmonds's method of shrinking odd cycles.
//
// With unit costs, the cheapest way to touch a set of vertices is such a matching, and an own mate
// for each vertex that it misses.
#pragma once

#include "base/budget.hpp"
#include "base/incidence.hpp"

namespace bnr {

// Whether all own mates and all edges that may be chosen cost 1.
bool has_unit_costs(const Graph& graph);

class Blossoms {
public:
    Blossoms(const Graph& graph, Budget& budget);

    // Takes each vertex's mate as `project` does, and pairs up those with their own as far as
    // possible. Returns the cost of the result.
    Cost match(Vec<int>& mates);

private:
    enum Side : char { kUnseen, kOuter, kInner, kHopeless };
    struct Node {
        int partner, before, base, stamp;
        Side side;
    };

    bool augment(int root);
    void see(int vertex, Side side);
    int base_of(int vertex);
    int meeting_point(int u, int v);
    void shrink(int from, int across, int base);

    const Graph& graph_;
    Budget& budget_;
    Incidence arcs_;
    Vec<Node> nodes_;
    Vec<int> seen_, queue_;
    int stamp_ = 0;
};

}  // namespace bnr

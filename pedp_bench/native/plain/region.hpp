// The component of the graph that holds a part, for engines that work on edges and not on links.
//
// The cost of a region is that of the part plus that of a rest, and the two are independent. So a
// cheapest solution of the region is one of the part.
#pragma once

#include "schedule/engine.hpp"

namespace bnr {

class Region {
public:
    explicit Region(const Round& round);

    // Whether every vertex has its own mate, so that no subproblem lacks a solution.
    bool has_own_mates() const;

    // Hands the part a solution of `graph` with this cost, as `project` takes it.
    void offer(const Vec<int>& mates, Cost cost);

    // After an offer: if the region has no solution below this, the part's best is optimal.
    Cost cutoff() const { return part_.upper + rest_; }

    Graph graph;

private:
    const Graph& whole_;
    Part& part_;
    Budget& budget_;
    Vec<int> vertices_, edges_;  // their numbers in the whole
    Cost rest_ = kInfinite;
};

}  // namespace bnr

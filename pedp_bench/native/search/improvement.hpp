// Good solutions early: free a ball of vertices, keep the rest of a solution, and solve exactly.
//
// The result is a solution like any other, so this can only lower the cutoff of the search. The
// ball grows while such subproblems are easy and shrinks when they are not.
#pragma once

#include <random>

#include "search/search.hpp"

namespace bnr {

class Improver {
public:
    // Copies the domains, which must be those at the root of the search.
    Improver(const Kernel<Cheapest>& kernel, const Domains& domains, const Ordering& ordering,
             const Techniques& techniques, Component root);

    // `labelling` is a solution of the root and `cost` its cost, whenever this stops.
    void improve(Vec<Labels>& labelling, Cost& cost, Work work, bool relaxed);

private:
    void mark_ball();
    void improve_ball(Vec<Labels>& labelling, Cost& cost, bool relaxed);

    const Kernel<Cheapest>& kernel_;
    Component root_;
    Domains domains_;
    Parity parity_;
    Splitter splitter_;
    Search search_;
    Partition parts_;
    Vec<Labels> outside_;  // the live ports of each vertex that is not in the ball
    Vec<int> ball_;
    double ball_size_ = 30;
    std::minstd_rand random_;  // the standard fixes its sequence
};

}  // namespace bnr

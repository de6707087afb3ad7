// Lists the cheapest plain solutions or maximal matchings, by solving with ever more forced edges.
//
// No maximal matching holds another. Nor does a cheapest plain solution, if it is given every edge
// that is free of charge and not excluded. So each further solution lacks one of the edges of the
// last, and the first that it lacks divides them into cases: those before are included, and that
// one is excluded. Each case is solved, and divided in turn if its optimum is no higher.
#pragma once

#include "solver.hpp"

namespace bnr {

class ListingBySolving {
public:
    ListingBySolving(Graph graph, Limits limits);

    std::optional<Vec<int>> next();

private:
    struct Cases {
        Vec<int> edges;
        int excluded;  // the position of the current case, going down
    };

    std::optional<Vec<int>> solve_case();
    std::optional<Vec<int>> cheapest(const Graph& graph);
    bool next_case();

    Graph graph_;  // with the forced edges of the current case
    Limits limits_;
    Budget budget_;  // for the clock and for interruptions; each solve has one of its own
    bool started_ = false, is_costless_;
    std::optional<Cost> optimum_;
    Vec<Cases> stack_;
};

}  // namespace bnr

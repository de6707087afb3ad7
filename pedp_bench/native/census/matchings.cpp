#include "matchings.hpp"

namespace census {
namespace {

struct MatchingSearch {
    // An open vertex takes a mate or stays without one. In that case its neighbours are `waiting`:
    // they must have one. Those go first, as they are the ones that can fail.
    void extend(Set open, Set waiting, int edges) {
        if (!steps.take()) return;
        if (!open) return found.add(edges, 1);
        const int vertex = first(waiting ? waiting : open);
        open ^= only(vertex);
        const Set around = graph.neighbours[vertex] & open;
        if (!waiting) extend(open, around, edges);
        for (Set mates = around; mates;) {
            const Set left = open ^ only(take_first(mates));
            extend(left, waiting & left, edges + 1);
        }
    }

    const SmallGraph& graph;
    Steps& steps;
    Figures found;
};

}  // namespace

Figures figures_of_matchings(const SmallGraph& graph, Steps& steps) {
    MatchingSearch search{graph, steps, {}};
    search.extend(graph.ends(), 0, 0);
    return search.found;
}

}  // namespace census

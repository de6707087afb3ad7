#include "covering.hpp"

namespace census {
namespace {

class CoverSearch {
public:
    CoverSearch(const SmallGraph& graph, Steps& steps)
        : graph_(graph), steps_(steps), best_(size(graph.ends()) / 2) {}

    // It starts from the most edges that a maximal matching, which dominates, can have.
    int run() {
        visit_covers(0, graph_.ends(), 0);
        return best_;
    }

private:
    // Bron and Kerbosch's search for maximal independent sets, whose complements are the minimal
    // covers. `unneeded` are the vertices of `cover` that have no neighbour outside it yet.
    void visit_covers(Set cover, Set open, Set unneeded) {
        if (!steps_.take() || size(cover) + greedy_matching(open) > 2 * (best_ - 1)) return;
        if (!(open | unneeded)) {
            while (has_matching(cover, 2 * (best_ - 1) - size(cover))) --best_;
            return;
        }
        for (Set choices = fewest_choices(open, unneeded); choices;) {
            const int outside = take_first(choices);
            const Set around = graph_.neighbours[outside];
            open &= ~only(outside);
            visit_covers(cover | around, open & ~around, unneeded & ~around);
            cover |= only(outside);
            unneeded |= only(outside);
        }
    }

    // Each of these vertices stays outside a minimal cover itself, or has a neighbour that does.
    Set fewest_choices(Set open, Set unneeded) const {
        Set fewest = open;
        for (Set rest = open | unneeded; rest && several(fewest);) {
            const int vertex = take_first(rest);
            const Set choices = (graph_.neighbours[vertex] | only(vertex)) & open;
            if (size(choices) < size(fewest)) fewest = choices;
        }
        return fewest;
    }

    // A cover needs an end of each of these edges.
    int greedy_matching(Set vertices) const {
        int edges = 0;
        while (vertices) {
            const int vertex = take_first(vertices);
            const Set around = graph_.neighbours[vertex] & vertices;
            vertices ^= around & -around;
            edges += around != 0;
        }
        return edges;
    }

    // Whether a matching among the vertices leaves out at most `spare` of them. A vertex that has
    // a neighbour is matched by some largest matching, so only an isolated one is ever left out.
    bool has_matching(Set vertices, int spare) {
        if (spare < 0 || !steps_.take()) return false;
        if (size(vertices) <= spare) return true;
        int loneliest = first(vertices);
        Set partners = graph_.neighbours[loneliest] & vertices;
        for (Set rest = vertices; rest && several(partners);) {
            const int vertex = take_first(rest);
            const Set around = graph_.neighbours[vertex] & vertices;
            if (size(around) < size(partners)) loneliest = vertex, partners = around;
        }
        vertices ^= only(loneliest);
        if (!partners) return has_matching(vertices, spare - 1);
        while (partners) {
            if (has_matching(vertices ^ only(take_first(partners)), spare)) return true;
        }
        return false;
    }

    const SmallGraph& graph_;
    Steps& steps_;
    int best_;
};

}  // namespace

std::int64_t edge_domination_number(const SmallGraph& graph, Steps& steps) {
    return CoverSearch(graph, steps).run();
}

}  // namespace census

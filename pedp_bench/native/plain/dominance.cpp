#include "plain/dominance.hpp"

#include "base/incidence.hpp"
#include "base/semiring.hpp"
#include "schedule/options.hpp"

namespace bnr {
namespace {

class Dominance {
public:
    Dominance(Graph& graph, Budget& budget)
        : graph_(graph),
          budget_(budget),
          arcs_(graph.order, graph.edges),
          white_(graph.order, false),
          seen_from_(graph.order, Arc{-1, -1}) {}

    Vec<char> run() {
        const Work until = budget_.spent() + tuning::kMostDominance;
        for (int changes = 1; changes && budget_.spent() < until;) {
            budget_.spend(graph_.order);
            changes = 0;
            for (int v = 0; v < graph_.order; ++v)
                if (is_open(v) && dominates_a_neighbour(v)) graph_.vertices[v].may_be_white = false;
            for (int v = 0; v < graph_.order; ++v)
                if (is_open(v) && !has_open_neighbour(v)) white_[v] = true, ++changes;
        }
        Vec<char> matters(graph_.edges.size());
        for (int edge = 0; edge < length(matters); ++edge) {
            const auto [u, v] = graph_.edges[edge];
            matters[edge] = !white_[u] && !white_[v] && (pairs(edge) || (is_open(u) && is_open(v)));
        }
        return matters;
    }

private:
    bool is_open(int v) const { return graph_.vertices[v].may_be_white && !white_[v]; }
    bool pairs(int edge) const { return graph_.forces[edge] != Force::kExcluded; }
    Cost own(int v) const { return graph_.vertices[v].own_mate; }

    bool has_open_neighbour(int v) const {
        const auto open = [&](Arc arc) { return is_open(arc.neighbour); };
        return std::any_of(arcs_[v].begin(), arcs_[v].end(), open);
    }

    bool dominates_a_neighbour(int v) {
        for (const auto [w, edge] : arcs_[v]) seen_from_[w] = {v, edge};
        budget_.spend(2 * arcs_[v].size());
        const auto dominated = [&](Arc arc) { return can_replace(v, arc.neighbour); };
        return std::any_of(arcs_[v].begin(), arcs_[v].end(), dominated);
    }

    bool can_replace(int v, int u) const {
        if (!is_open(u) || own(v) > own(u)) return false;
        for (const auto [w, edge] : arcs_[u]) {
            budget_.spend(1);
            if (w == v || white_[w]) continue;
            const int from_v = seen_from_[w].neighbour == v ? seen_from_[w].edge : -1;
            if (from_v < 0 && is_open(w)) return false;
            const Cost instead =
                from_v >= 0 && pairs(from_v) ? graph_.costs[from_v] : own(v) + own(w);
            if (pairs(edge) && instead > graph_.costs[edge]) return false;
        }
        return true;
    }

    Graph& graph_;
    Budget& budget_;
    Incidence arcs_;
    Vec<char> white_;
    Vec<Arc> seen_from_;  // the vertex under test, at each of its neighbours
};

}  // namespace

Vec<char> apply_dominance(Graph& graph, Budget& budget) { return Dominance(graph, budget).run(); }

}  // namespace bnr

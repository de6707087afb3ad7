#include "plain/blossoms.hpp"

#include "plain/projection.hpp"

namespace bnr {

bool has_unit_costs(const Graph& graph) {
    for (int edge = 0; edge < length(graph.edges); ++edge) {
        const auto [u, v] = graph.edges[edge];
        if (graph.vertices[u].own_mate != 1 || graph.vertices[v].own_mate != 1) return false;
        if (graph.force(edge) != Force::kExcluded && graph.costs[edge] != 1) return false;
    }
    return true;
}

Blossoms::Blossoms(const Graph& graph, Budget& budget)
    : graph_(graph), budget_(budget), arcs_(graph.order, graph.edges), nodes_(graph.order) {}

Cost Blossoms::match(Vec<int>& mates) {
    const auto across = [&](int v, int edge) {
        return graph_.edges[edge][graph_.edges[edge][0] == v];
    };
    stamp_ = 0;
    for (int v = 0; v < graph_.order; ++v)
        nodes_[v] = {mates[v] < 0 ? mates[v] : across(v, mates[v]), -1, v, 0,
                     mates[v] == kNoMate ? kHopeless : kUnseen};
    for (int root = 0; root < graph_.order; ++root) {
        if (nodes_[root].partner != kOwnMate) continue;
        // No later path enters a tree that had none.
        const Side after = augment(root) ? kUnseen : kHopeless;
        for (const int v : seen_) nodes_[v].side = after, nodes_[v].base = v;
    }
    budget_.spend(3 * graph_.order);
    Cost twice = 0;
    for (int v = 0; v < graph_.order; ++v) {
        const int partner = nodes_[v].partner;
        twice += partner >= 0 ? 1 : partner == kOwnMate ? 2 : 0;
        if (partner < 0 || (mates[v] >= 0 && across(v, mates[v]) == partner)) continue;
        for (const auto [other, edge] : arcs_[v])
            if (other == partner) mates[v] = edge;
    }
    return twice / 2;
}

bool Blossoms::augment(int root) {
    seen_.clear(), queue_.clear();
    see(root, kOuter);
    for (int next = 0; next < length(queue_); ++next) {
        const int v = queue_[next];
        budget_.spend(2 + arcs_[v].size());
        for (const auto [other, edge] : arcs_[v]) {
            Node& node = nodes_[other];
            if (node.side >= kInner || graph_.force(edge) == Force::kExcluded) continue;
            if (node.side == kOuter) {
                if (base_of(v) == base_of(other)) continue;
                const int base = meeting_point(v, other);
                shrink(v, other, base), shrink(other, v, base);
                continue;
            }
            node.before = v;
            if (node.partner >= 0) {
                see(other, kInner), see(node.partner, kOuter);
                continue;
            }
            for (int end = other; end >= 0;) {
                const int before = nodes_[end].before;
                nodes_[end].partner = before;
                end = std::exchange(nodes_[before].partner, end);
            }
            return true;
        }
    }
    return false;
}

void Blossoms::see(int vertex, Side side) {
    if (std::exchange(nodes_[vertex].side, side) == kUnseen) seen_.push_back(vertex);
    if (side == kOuter) queue_.push_back(vertex);
}

int Blossoms::base_of(int vertex) {
    while (nodes_[vertex].base != vertex)
        vertex = nodes_[vertex].base = nodes_[nodes_[vertex].base].base;
    return vertex;
}

// Of the paths from two outer vertices to the root.
int Blossoms::meeting_point(int u, int v) {
    for (++stamp_;; std::swap(u, v)) {
        if (u < 0) continue;
        u = base_of(u);
        if (std::exchange(nodes_[u].stamp, stamp_) == stamp_) return u;
        u = nodes_[u].partner < 0 ? -1 : nodes_[nodes_[u].partner].before;
    }
}

// One half of an odd cycle. Its inner vertices can now be reached the other way round.
void Blossoms::shrink(int from, int across, int base) {
    while (base_of(from) != base) {
        nodes_[from].before = across;
        across = nodes_[from].partner;
        if (nodes_[across].side == kInner) see(across, kOuter);
        for (const int v : {from, across})
            if (nodes_[v].base == v) nodes_[v].base = base;
        from = nodes_[across].before;
    }
}

}  // namespace bnr

#include "plain/covering.hpp"

#include <numeric>

#include "base/semiring.hpp"
#include "plain/dominance.hpp"

namespace bnr {
namespace {

// What follows from single edges: those to take, and each vertex's cheapest way to be touched.
struct Start {
    explicit Start(const Graph& input)
        : touched(input.order, false), own_edge(input.order, -1), own_cost(input.order, kInfinite) {
        for (int edge = 0; edge < length(input.edges); ++edge) {
            if (input.force(edge) == Force::kExcluded) continue;
            const Cost cost = input.costs[edge];
            const bool take = cost < 0 || input.force(edge) == Force::kIncluded;
            if (take) taken.push_back(edge), taken_cost += cost;
            for (const int end : input.edges[edge])
                if (take) touched[end] = true;
                else if (cost < own_cost[end]) own_cost[end] = cost, own_edge[end] = edge;
        }
    }

    Vec<int> taken;
    Cost taken_cost = 0;
    Vec<char> touched;
    Vec<int> own_edge;
    Vec<Cost> own_cost;
};

// Keeps the edges for which `matters` holds.
template <class Matters>
void filter_edges(Graph& graph, Vec<int>& origin, Matters matters) {
    int kept = 0;
    for (int edge = 0; edge < length(origin); ++edge) {
        if (!matters(edge)) continue;
        graph.edges[kept] = graph.edges[edge];
        graph.costs[kept] = graph.costs[edge];
        graph.forces[kept] = graph.forces[edge];
        origin[kept++] = origin[edge];
    }
    graph.edges.resize(kept);
    graph.costs.resize(kept);
    graph.forces.resize(kept);
    origin.resize(kept);
}

}  // namespace

Covering::Covering(const Graph& input, bool dominance, Budget& budget)
    : graph(input), origin(input.edges.size()) {
    Start start(input);
    graph.kind = &kPlain;
    taken_cost = start.taken_cost;
    std::iota(origin.begin(), origin.end(), 0);
    graph.forces.resize(graph.edges.size(), Force::kNone);
    filter_edges(graph, origin, [&](int edge) {
        return !start.touched[graph.edges[edge][0]] && !start.touched[graph.edges[edge][1]];
    });

    unit = 0;
    for (int edge = 0; unit != 1 && edge < length(input.edges); ++edge)
        unit = std::gcd(unit, input.costs[edge]);
    unit = std::max<Cost>(unit, 1);
    graph.vertices.resize(graph.order);
    for (int vertex = 0; vertex < graph.order; ++vertex) {
        const Cost own = start.own_cost[vertex];
        graph.vertices[vertex] = {own == kInfinite || unit == 1 ? own : own / unit, true};
    }
    for (int edge = 0; edge < length(origin); ++edge) {
        const auto [u, v] = graph.edges[edge];
        if (unit != 1) graph.costs[edge] /= unit;
        if (graph.costs[edge] >= graph.vertices[u].own_mate + graph.vertices[v].own_mate)
            graph.forces[edge] = Force::kExcluded;
    }
    budget.spend(length(input.edges));
    if (dominance) {
        const Vec<char> matters = apply_dominance(graph, budget);
        filter_edges(graph, origin, [&](int edge) { return matters[edge]; });
    }
    taken = std::move(start.taken);
    own_edge = std::move(start.own_edge);
}

Vec<int> Covering::input_edges(const Vec<int>& chosen) const {
    Vec<int> edges = taken;
    for (const int item : chosen)
        edges.push_back(item < length(origin) ? origin[item] : own_edge[item - length(origin)]);
    // Two vertices can have the same cheapest edge.
    const int most = edges.empty() ? 0 : *std::max_element(edges.begin(), edges.end());
    Vec<char> is_chosen(most + 1, false);
    for (const int edge : edges) is_chosen[edge] = true;
    edges.clear();
    for (int edge = 0; edge <= most; ++edge)
        if (is_chosen[edge]) edges.push_back(edge);
    return edges;
}

// The solution: cheap edges first, each undominated edge gets the cheapest edge that dominates it.
// The bound: each edge of a matching needs a touched end, and an edge touches two vertices only.
std::optional<Estimate> greedy_estimate(const Graph& input) {
    Start start(input);
    Vec<int> by_cost(input.edges.size());
    std::iota(by_cost.begin(), by_cost.end(), 0);
    std::stable_sort(by_cost.begin(), by_cost.end(),
                     [&](int a, int b) { return input.costs[a] < input.costs[b]; });
    Estimate estimate{start.taken, 0};
    Vec<char> matched = start.touched;
    Cost twice_bound = 0;
    for (const int edge : by_cost) {
        const auto [u, v] = input.edges[edge];
        const int cheaper = start.own_cost[u] <= start.own_cost[v] ? u : v;
        const Cost least = start.own_cost[cheaper];
        if (least == kInfinite && !start.touched[u] && !start.touched[v]) return std::nullopt;
        if (!matched[u] && !matched[v]) {
            matched[u] = matched[v] = true;
            twice_bound += least;
        }
        if (start.touched[u] || start.touched[v]) continue;
        const bool itself = input.force(edge) != Force::kExcluded && input.costs[edge] == least;
        estimate.chosen.push_back(itself ? edge : start.own_edge[cheaper]);
        for (const int end : input.edges[estimate.chosen.back()]) start.touched[end] = true;
    }
    std::sort(estimate.chosen.begin(), estimate.chosen.end());
    estimate.bound = start.taken_cost + (twice_bound + 1) / 2;
    return estimate;
}

}  // namespace bnr

#include "plain/matching.hpp"

#include <algorithm>
#include <numeric>

namespace bnr {

bool asks_for_fewest_edges(const Graph& graph) {
    const auto is_usual = [&](Cost cost) { return cost >= 0 && cost == graph.costs[0]; };
    return graph.forces.empty() && std::all_of(graph.costs.begin(), graph.costs.end(), is_usual);
}

std::optional<Vec<int>> greedy_matching(const Graph& graph, const Vec<int>& preferred) {
    Vec<int> by_cost(graph.edges.size()), matching;
    std::iota(by_cost.begin(), by_cost.end(), 0);
    std::stable_sort(by_cost.begin(), by_cost.end(),
                     [&](int a, int b) { return graph.costs[a] < graph.costs[b]; });
    Vec<char> matched(graph.order, false);
    const auto is_free = [&](int edge) {
        return !matched[graph.edges[edge][0]] && !matched[graph.edges[edge][1]];
    };
    const auto take = [&](int edge) {
        if (graph.force(edge) == Force::kExcluded || !is_free(edge)) return false;
        matching.push_back(edge);
        for (const int end : graph.edges[edge]) matched[end] = true;
        return true;
    };
    for (int edge = 0; edge < length(graph.forces); ++edge)
        if (graph.forces[edge] == Force::kIncluded && !take(edge)) return std::nullopt;
    for (const int edge : preferred) take(edge);
    for (const int edge : by_cost) take(edge);
    if (std::any_of(by_cost.begin(), by_cost.end(), is_free)) return std::nullopt;
    std::sort(matching.begin(), matching.end());
    return matching;
}

}  // namespace bnr

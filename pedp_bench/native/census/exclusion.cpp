#include "exclusion.hpp"

#include <algorithm>

namespace census {
namespace {

constexpr int kMostVertices = 16;
constexpr int kMostEdges = 62;  // the sums wrap around on their way, but the results then fit

using Binomials = std::array<std::array<std::uint64_t, kMostEdges + 1>, kMostEdges + 1>;
constexpr Binomials kChoose = [] {
    Binomials choose{};
    for (int n = 0; n <= kMostEdges; ++n)
        for (int k = 0; k <= n; ++k) choose[n][k] = k ? choose[n - 1][k - 1] + choose[n - 1][k] : 1;
    return choose;
}();

}  // namespace

std::optional<Figures> figures_of_dominating_sets(const SmallGraph& graph) {
    if (graph.order > kMostVertices || graph.edges > kMostEdges) return std::nullopt;
    std::array<std::int16_t, 1 << kMostVertices> factors;  // of each T
    std::array<std::uint8_t, 1 << kMostVertices> edges;    // with no end in it
    std::array<std::int64_t, kMostEdges + 1> by_edges{};
    factors[0] = 1, edges[0] = graph.edges, by_edges[graph.edges] = 1;
    for (int vertex = 0; vertex < graph.order; ++vertex)
        for (Set rest = 0; rest < only(vertex); ++rest) {
            const Set around = graph.neighbours[vertex], set = rest | only(vertex);
            // An independent set lacks the vertex, or else all its neighbours.
            const int with_it = size(rest & around) % 2 ? -1 : 1;
            factors[set] = with_it * factors[rest & ~around] - factors[rest];
            edges[set] = edges[rest] - size(around & ~rest);
            by_edges[edges[set]] += factors[set];
        }
    Figures found;
    for (int chosen = 0; chosen <= graph.edges; ++chosen) {
        std::uint64_t sets = 0;
        for (int free = chosen; free <= graph.edges; ++free)
            sets += by_edges[free] * kChoose[free][chosen];
        found.add(chosen, sets);
    }
    return found;
}

}  // namespace census
